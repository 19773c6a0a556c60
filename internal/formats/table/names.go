package table

import (
	"slices"
	"strings"
	"unicode"

	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
)

// Ends is a pair of columns that may be the two ends of the edges.
type Ends struct {
	Source, Target int
	Rank           int
}

// How surely two names are those of the ends.
const (
	NoEnds      = iota
	matchedEnds // gene_a and gene_b
	likelyEnds  // u and v; source_id and target_id
	namedEnds   // source and target
)

const (
	sourceWords = "source src from startid sender origin quelle von origen origem fuente bron источник 源"
	targetWords = "target dst dest tgt trg destination to endid receiver recipient ziel nach cible destino doel цель 目标"
)

// endPairs are names that mean the ends only together.
var endPairs = [][2]string{
	{"source", "target"}, {"source", "destination"}, {"from", "to"}, {"src", "dst"}, {"src", "dest"}, {"src", "tgt"}, {"origin", "dest"},
	{"origin", "destination"}, {"sender", "receiver"}, {"sender", "recipient"}, {"start", "end"}, {"head", "tail"}, {"parent", "child"},
	{"ego", "alter"}, {"bait", "prey"}, {"subject", "object"}, {"citing", "cited"}, {"caller", "callee"}, {"follower", "followee"},
	{"regulator", "target"}, {"tf", "target"}, {"row", "col"}, {"row", "column"}, {"u", "v"}, {"i", "j"},
}

var endSuffixes = [][2]string{{"a", "b"}, {"1", "2"}, {"x", "y"}, {"one", "two"}, {"i", "j"}, {"u", "v"}, {"first", "second"}, {"left", "right"}}

// FindEnds returns the best pair of columns for the ends, going by their names alone.
func FindEnds(header []string) (best Ends) {
	for _, pair := range endCandidates(header) {
		if pair.Rank > best.Rank {
			best = pair
		}
	}
	return best
}

// endCandidates lists the pairs of columns whose names belong together, from left to right.
func endCandidates(header []string) (pairs []Ends) {
	if len(header) < 2 || !slices.ContainsFunc(header, func(name string) bool { return strings.ContainsFunc(name, unicode.IsLetter) }) {
		return nil
	}
	names := make([]string, min(len(header), 64))
	for i := range names {
		names[i] = lex.PlainName(phrase.Excerpt(header[i]))
	}
	for source, name := range names {
		add := func(rank int, isPartner func(string) bool) {
			if target := slices.IndexFunc(names, isPartner); target >= 0 && target != source {
				pairs = append(pairs, Ends{source, target, rank})
			}
		}
		if lex.OneOf(name, sourceWords) {
			add(namedEnds, func(other string) bool { return lex.OneOf(other, targetWords) })
		}
		if strings.Contains(name, "date") || strings.Contains(name, "time") || strings.Contains(name, "year") {
			continue
		}
		for _, pair := range endPairs {
			if name == pair[0] || len(pair[0]) > 2 && (strings.HasPrefix(name, pair[0]) || strings.HasSuffix(name, pair[0])) {
				partner := strings.Replace(name, pair[0], pair[1], 1)
				add(likelyEnds, func(other string) bool { return other == partner })
			}
		}
		for _, pair := range endSuffixes {
			for _, tail := range []string{"", "id", "name"} {
				if stem, found := strings.CutSuffix(name, pair[0]+tail); found && strings.ContainsFunc(stem, unicode.IsLetter) {
					add(matchedEnds, func(other string) bool { return other == stem+pair[1]+tail })
				}
			}
		}
	}
	return pairs
}

// thingNames are what else stands above columns of ids.
const thingNames = "id node nodes vertex name label author authors paper papers user item person actor movie film gene protein group member " +
	"friend character word document article title product customer company team student course project drug disease page " +
	"species site event tag hashtag cluster community module complex class type interaction relation country city"

// IsThingName tells whether a cell is a general word, such as author or user_id, rather than somebody's name.
func IsThingName(cell string) bool {
	name := lex.PlainName(cell)
	return lex.OneOf(name, thingNames) || lex.OneOf(strings.TrimSuffix(name, "id"), thingNames) || lex.OneOf(strings.TrimSuffix(name, "name"), thingNames) ||
		strings.HasSuffix(strings.ToLower(cell), "_id") || lex.OneOf(name, sourceWords) || lex.OneOf(name, targetWords)
}

// ColumnsNamed lists the columns that have one of the names, in the order of the names.
func ColumnsNamed(header []string, names string) (columns []int) {
	plain := make([]string, min(len(header), 256))
	for i := range plain {
		plain[i] = lex.PlainName(header[i])
	}
	for name := range strings.FieldsSeq(names) {
		if column := slices.Index(plain, name); column >= 0 {
			columns = append(columns, column)
		}
	}
	return columns
}
