package evidence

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
	MatchedEnds // gene_a and gene_b
	LikelyEnds  // u and v; source_id and target_id
	NamedEnds   // source and target
)

// SourceWords are the usual names of an edge's first end, and targetWords of its second.
const (
	SourceWords = "source src from startid sender origin quelle von origen origem fuente bron источник 源"
	targetWords = "target dst dest tgt trg destination to endid receiver recipient ziel nach cible destino doel цель 目标"
)

// endPairs are names that mean the ends only together.
var endPairs = [][2]string{
	{"source", "target"}, {"source", "destination"}, {"from", "to"}, {"src", "dst"}, {"src", "dest"}, {"src", "tgt"}, {"origin", "dest"},
	{"origin", "destination"}, {"sender", "receiver"}, {"sender", "recipient"}, {"start", "end"}, {"head", "tail"}, {"parent", "child"},
	{"ego", "alter"}, {"bait", "prey"}, {"subject", "object"}, {"citing", "cited"}, {"caller", "callee"}, {"follower", "followee"},
	{"regulator", "target"}, {"tf", "target"}, {"payer", "payee"}, {"send", "receive"}, {"orig", "dest"}, {"lender", "borrower"},
	{"exporter", "importer"}, {"winner", "loser"}, {"donor", "recipient"}, {"home", "away"}, {"pre", "post"}, {"buyer", "seller"},
	{"predator", "prey"}, {"consumer", "resource"}, {"attacker", "victim"}, {"mentor", "mentee"}, {"ligand", "receptor"},
	{"发送方", "接收方"}, {"付款方", "收款方"},
	{"row", "col"}, {"row", "column"}, {"u", "v"}, {"i", "j"}, {"h", "t"},
}

var endSuffixes = [][2]string{{"a", "b"}, {"1", "2"}, {"0", "1"}, {"x", "y"}, {"one", "two"}, {"i", "j"}, {"u", "v"}, {"first", "second"}, {"left", "right"}}

// FindEnds returns the best pair of columns for the ends, going by their names alone.
func FindEnds(header []string) (best Ends) {
	for _, pair := range EndCandidates(header) {
		// BioGRID's own ids are the only ones that none of its rows lacks.
		if pair.Rank > best.Rank || pair.Rank == best.Rank && strings.Contains(lex.PlainName(header[pair.Source]), "biogridid") {
			best = pair
		}
	}
	return best
}

// EndCandidates lists the pairs of columns whose names belong together, from left to right.
func EndCandidates(header []string) (pairs []Ends) {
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
		if lex.OneOf(name, SourceWords) {
			add(NamedEnds, func(other string) bool { return lex.OneOf(other, targetWords) })
		}
		if strings.Contains(name, "date") || strings.Contains(name, "time") || strings.Contains(name, "year") {
			continue
		}
		for _, pair := range endPairs {
			if name == pair[0] || len(pair[0]) > 2 && (strings.HasPrefix(name, pair[0]) || strings.HasSuffix(name, pair[0])) {
				partner := strings.Replace(name, pair[0], pair[1], 1)
				add(LikelyEnds, func(other string) bool { return other == partner })
			}
		}
		for _, pair := range endSuffixes {
			for _, tail := range []string{"", "id", "name"} {
				if stem, found := strings.CutSuffix(name, pair[0]+tail); found && strings.ContainsFunc(stem, unicode.IsLetter) && (pair[0] != "0" || len(stem) > 2) {
					add(MatchedEnds, func(other string) bool { return other == stem+pair[1]+tail })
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
		strings.HasSuffix(strings.ToLower(cell), "_id") || lex.OneOf(name, SourceWords) || lex.OneOf(name, targetWords)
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

// Words in a column's name, each only one piece of evidence.
const (
	indexNames   = "unnamed0 index edgeid rowid rownames pk no nr"
	measureWords = "weight weights score count counts cnt n num amount amt value values price cost total sum quantity qty freq frequency " +
		"rating stars rank age size length distance dist duration lat latitude lon long lng longitude percent pct rate ratio mean avg min max " +
		"time timestamp ts t date year month day hour minute week seconds secs sec minutes hours step season round start end"
	categoryWords = "type kind interaction relation relationship predicate status category method mode role currency sex gender " +
		"description comment comments note notes memo text url link color colour line layer"
	authorWords = "authors author au inventors"
	listWords   = "keywords tags hashtags mentions cast actors stars members participants attendees recipients ingredients items genes players"
	// provenanceWords say how a row is known. Such a column lists databases or papers, and the row is about something else.
	provenanceWords = "source sources resource resources evidence reference references ref refs xref xrefs citation citations pubmed pmid pmids doi dois url urls"
	// peerWords name one who is of the same kind as the other end.
	peerWords = "friend follower followed followee following neighbor neighbour partner contact manager parent other counter counterparty peer reports"
	// counterpartWords name the other party of a row.
	counterpartWords = "opponent partner counterparty correspondent"
	// senderWords name the end that a direction leaves from. Source does not: many programs call any first end so.
	senderWords = "from payer sender send origin orig caller citing follower lender exporter winner donor regulator von"
)

// wordsOf cuts a name such as "homeTeam_ID2" into its words, in lower case.
func wordsOf(name string) (words []string) {
	var word []rune
	runes := []rune(phrase.Excerpt(name) + " ")
	for i, r := range runes {
		inWord := unicode.IsLetter(r) || unicode.IsDigit(r)
		if len(word) > 0 && (!inWord || unicode.IsUpper(r) && unicode.IsLower(runes[i-1]) || unicode.IsDigit(r) != unicode.IsDigit(runes[i-1])) {
			words, word = append(words, string(word)), word[:0]
		}
		if inWord {
			word = append(word, unicode.ToLower(r))
		}
	}
	return words
}

// NamesCategory tells whether a column's name says that it sorts the rows into kinds, even if it does so by numbers.
func (c *Column) NamesCategory() bool {
	return lex.OneOf(c.subject(), categoryWords+" class group route index version")
}

// NamesMoment tells whether a column's name says when something was, or at what age. Trips per year are a rate.
func (c *Column) NamesMoment() bool { return c.NamedAs("age date year timestamp") && !c.NamedAs("per") }

// IsAmount tells whether a column says how much passed. A flow with few values is a code, as for imports and exports.
func (c *Column) IsAmount() bool {
	return c.Numeric() && (c.NamedAs("amount amt weight cnt") || c.subject() == "flow" && len(c.distinct) > 8)
}

// IsCoordinate tells whether a column says where on a map something is.
func (c *Column) IsCoordinate() bool {
	return c.Kind == Fractions && c.least >= -180 && c.most <= 180 && slices.ContainsFunc([]string{"lat", "lon", "lng", "latitude", "longitude"}, func(word string) bool {
		return strings.HasSuffix(c.subject(), word)
	})
}

// subject is the last word of a column's name that says what it holds: "user" in user_id.
func (c *Column) subject() string {
	for _, word := range slices.Backward(c.words) {
		if !lex.OneOf(word, "id ids name code key pk fk no num number col") && !lex.IsWhole(word) {
			return word
		}
	}
	return ""
}

// differInOneWord tells whether two names are alike but for one word before a telling one, as home team and away team are.
func differInOneWord(a, b []string) bool {
	if len(a) != len(b) || len(a) < 2 {
		return false
	}
	differing, telling := 0, false
	for i, word := range a {
		differing += lex.OneIf(word != b[i])
		telling = telling || word == b[i] && i > 0 && !lex.OneOf(word, "id name code key col")
	}
	return differing == 1 && telling
}

// nameOneThing tells whether two names differ only in words such as id and name.
func nameOneThing(a, b []string) bool {
	isForm := func(word string) bool { return lex.OneOf(word, "id name code key no num number label title") }
	first, second := slices.DeleteFunc(slices.Clone(a), isForm), slices.DeleteFunc(slices.Clone(b), isForm)
	return len(first) > 0 && slices.Equal(first, second) && !slices.Equal(a, b)
}

// namesPeriod tells whether a heading is only a word such as week.
func (c *Column) namesPeriod() bool {
	return len(c.words) == 1 && c.NamedAs("year quarter month week weekday day date period")
}

// isPartOfName tells whether a column holds only first names or only surnames, which many people share.
func (c *Column) isPartOfName() bool {
	return lex.OneOf(strings.Join(c.words, ""), "firstname givenname forename middlename lastname familyname surname")
}

// endAlike tells whether two words that were run together end in one thing, as homecountry and travelcountry do.
func endAlike(a, b string) bool {
	for thing := range strings.FieldsSeq(thingNames) {
		if len(thing) >= 4 && !lex.OneOf(thing, "name type label class title") && strings.HasSuffix(a, thing) && strings.HasSuffix(b, thing) {
			return true
		}
	}
	return false
}

// namesOnePlace tells whether a heading promises one name or place, in which a comma is usual.
func (c *Column) namesOnePlace() bool {
	return len(c.words) > 0 && slices.ContainsFunc([]string{"name", "address", "location", "place", "city"}, func(word string) bool {
		return strings.HasSuffix(c.words[len(c.words)-1], word)
	})
}

// idSpace returns the kind of vertex that a heading of Neo4j's declares, as :END_ID(Film) does.
func idSpace(header []string, column int) string {
	_, space, _ := strings.Cut(lex.CellAt(header, column), "_ID(")
	return space
}

// SaysDirection tells whether the name of a first end says that edges run from it.
func SaysDirection(name string) bool {
	return slices.ContainsFunc(wordsOf(name), func(word string) bool { return lex.OneOf(word, senderWords) })
}

// NamesList tells whether a heading is one word that promises several names in each cell.
func NamesList(heading string) bool {
	return lex.OneOf(strings.ToLower(heading), "authors inventors "+listWords)
}

// NamesMeasure tells whether a heading speaks of something measured or counted.
func NamesMeasure(heading string) bool {
	c := Column{words: wordsOf(heading)}
	return c.NamedAs(measureWords) && !c.NamedAs("id node vertex station")
}

// AreHeadings tells whether most of three or more cells end in a word that columns are named by.
func AreHeadings(cells []string) bool {
	return len(cells) >= 3 && lex.Share(cells, func(cell string) bool {
		words := wordsOf(cell)
		return len(words) > 0 && len(words) <= 3 && lex.OneOf(words[len(words)-1], thingNames+" "+measureWords+" "+authorWords+" "+listWords)
	}) > 0.6
}
