package formats

import (
	"slices"
	"strings"
	"unicode"
)

// plainName reduces a column's name to its lower-case letters and digits, without Neo4j's type or a unit in brackets.
func plainName(name string) string {
	if open, end := strings.IndexByte(name, '('), strings.LastIndexByte(name, ')'); open > 0 && end > open {
		name = name[:open] + name[end+1:]
	}
	name = strings.ToLower(name)
	if before, after, found := strings.Cut(name, ":"); found && before != "" {
		if strings.HasSuffix(after, "id") {
			name = after
		} else if oneOf(after, "int long float double string date datetime localdatetime boolean") {
			name = before
		}
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return -1
	}, name)
}

// oneOf tells whether word is among the words of a list.
func oneOf(word, list string) bool {
	for listed := range strings.FieldsSeq(list) {
		if word == listed {
			return true
		}
	}
	return false
}

// ends is a pair of columns that may be the two ends of the edges.
type ends struct {
	source, target int
	rank           int
}

// How surely two names are those of the ends.
const (
	noEnds      = iota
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

// findEnds returns the best pair of columns for the ends, going by their names alone.
func findEnds(header []string) (best ends) {
	for _, pair := range endCandidates(header) {
		if pair.rank > best.rank {
			best = pair
		}
	}
	return best
}

// endCandidates lists the pairs of columns whose names belong together, from left to right.
func endCandidates(header []string) (pairs []ends) {
	if len(header) < 2 || !slices.ContainsFunc(header, func(name string) bool { return strings.ContainsFunc(name, unicode.IsLetter) }) {
		return nil
	}
	names := make([]string, min(len(header), 64))
	for i := range names {
		names[i] = plainName(excerpt(header[i]))
	}
	for source, name := range names {
		add := func(rank int, isPartner func(string) bool) {
			if target := slices.IndexFunc(names, isPartner); target >= 0 && target != source {
				pairs = append(pairs, ends{source, target, rank})
			}
		}
		if oneOf(name, sourceWords) {
			add(namedEnds, func(other string) bool { return oneOf(other, targetWords) })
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

// The names of other columns, the surest first.
const (
	weightNames = "weight weights edgeweight combinedscore gewicht poids peso value score count strength w n freq frequency " +
		"confidence correlation corr similarity rating amount"
	timeNames = "timeset time timestamp date datetime start starttime startdate begin onset year interval timeinterval " +
		"t ts when day month created createdat unixtime unixts epoch datum zeit fecha jahr since"
	endTimeNames = "end endtime enddate until stop terminus"
	// thingNames are what else stands above columns of ids.
	thingNames = "id node nodes vertex name label author authors paper papers user item person actor movie film gene protein group member " +
		"friend character word document article title product customer company team student course project drug disease page " +
		"species site event tag hashtag cluster community module complex class type interaction relation country city"
)

// isThingName tells whether a cell is a general word, such as author or user_id, rather than somebody's name.
func isThingName(cell string) bool {
	name := plainName(cell)
	return oneOf(name, thingNames) || oneOf(strings.TrimSuffix(name, "id"), thingNames) || oneOf(strings.TrimSuffix(name, "name"), thingNames) ||
		strings.HasSuffix(strings.ToLower(cell), "_id") || oneOf(name, sourceWords) || oneOf(name, targetWords)
}

// columnsNamed lists the columns that have one of the names, in the order of the names.
func columnsNamed(header []string, names string) (columns []int) {
	plain := make([]string, min(len(header), 256))
	for i := range plain {
		plain[i] = plainName(header[i])
	}
	for name := range strings.FieldsSeq(names) {
		if column := slices.Index(plain, name); column >= 0 {
			columns = append(columns, column)
		}
	}
	return columns
}
