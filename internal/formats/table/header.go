package table

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"dvig/internal/formats/evidence"
	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
)

// findNamedHeader finds a row that names the ends, or the columns that the options name, below any titles.
func (t *Table) findNamedHeader() bool {
	if t.Options.Header == "no" {
		return false
	}
	reach := min(len(t.Sample), 60)
	if t.Options.Skip != "" {
		reach = min(reach, 1)
	}
	seen := cellCounts(t.Sample)
	for i, row := range t.Sample[:reach] {
		if t.namesEnds(row.Cells, seen, t.Sample[i+1:]) {
			t.StartAt(i, true)
			return true
		}
		if i > 2 && !slices.ContainsFunc(t.Sample[i-3:i], func(row Row) bool { return !t.isData(row, seen) }) {
			break
		}
	}
	return false
}

// isData tells whether a row is surely one of the table's own: it has its width, and an id that others have too.
func (t *Table) isData(row Row, seen map[string]int) bool {
	return len(row.Cells) == t.Width && t.Width > 1 && (seen[row.Cells[0]] > 1 || seen[row.Cells[1]] > 1 || lex.IsWhole(row.Cells[0]))
}

func (t *Table) namesEnds(cells []string, seen map[string]int, body []Row) bool {
	for _, name := range []string{t.Options.Source, t.Options.Target} {
		if name != "" && !lex.IsWhole(name) && slices.ContainsFunc(cells, func(cell string) bool { return strings.EqualFold(cell, name) }) {
			return true
		}
	}
	found := evidence.FindEnds(cells)
	if found.Rank == evidence.NoEnds || len(body) > 0 && len(cells) > t.Width+1 && t.Separator == ' ' && found.Rank != evidence.NamedEnds {
		return false
	}
	source, target := cells[found.Source], cells[found.Target]
	// Files that were joined together repeat their header.
	copies := 1 + int(lex.Share(body, func(row Row) bool { return slices.Equal(row.Cells, cells) })*float64(len(body))+0.5)
	if seen[source] > copies && (found.Rank != evidence.NamedEnds || seen[target] > copies) || found.Rank != evidence.NamedEnds && seen[target] > copies {
		return false
	}
	if found.Rank != evidence.NamedEnds && len(cells) > 3 && t.Options.Format == "" && t.matrixLayout(false) != nil {
		return false
	}
	if found.Rank == evidence.MatchedEnds {
		// n1 and n2 are vertices if n3 follows, or if the row holds numbers as the others do.
		stem := strings.TrimRight(source[:len(source)-1], "0123456789")
		isSibling := func(cell string) bool {
			rest, found := strings.CutPrefix(cell, stem)
			return found && (lex.IsWhole(rest) || len(rest) == 1)
		}
		return !slices.ContainsFunc(cells, lex.IsNumber) && len(stem) > 0 && !recurs(cells, body) &&
			lex.Share(Column(body, found.Source), isSibling) < 0.3 &&
			(len(stem) > 2 || t.contrasts(cells, body) || strings.EqualFold(stem, "v"))
	}
	// A title such as "Mail from Ada to Bo" has the words, but not the width.
	return t.Separator != ' ' || len(body) == 0 || len(cells) <= len(body[len(body)-1].Cells)+1
}

// recurs tells whether a long row is one of data, in which two names may happen to match: many of its cells occur again below.
func recurs(cells []string, body []Row) bool {
	own, again := Distinct(cells), map[string]bool{}
	for _, row := range body[:min(len(body), 100)] {
		for _, cell := range row.Cells {
			if own[cell] && cell != "" && !slices.Equal(row.Cells, cells) {
				again[cell] = true
			}
		}
	}
	return len(again) >= 4 && 4*len(again) >= len(own)
}

// findCommentedHeader takes the names from the last comment, as SNAP, STRING, BioGRID and NumPy write them.
func (t *Table) findCommentedHeader() bool {
	if len(t.comments) == 0 || len(t.Sample) == 0 || t.Options.Header == "no" {
		return false
	}
	raw := t.comments[len(t.comments)-1].Raw
	for _, separator := range []byte{t.Separator, '\t', ' '} {
		names := t.lastComment(separator)
		fits := len(names) == t.Width || separator != ' ' && len(names) == t.Sample[0].Slots
		if fits && (t.namesEnds(names, nil, t.Sample) || t.Options.Header == "yes" && mayBeName(raw) || mayBeName(raw) && separator != ' ' && t.IsHeader(names, t.Sample)) {
			t.Header = names
			return true
		}
	}
	return false
}

// lastComment splits the comment just above the first row.
func (t *Table) lastComment(separator byte) []string {
	raw := t.comments[len(t.comments)-1].Raw
	return lex.WithoutPadding(splitLines([]string{raw[markLength(raw):]}, lex.Splitter{Separator: separator, Quote: '"'})[0])
}

// guessHeader passes over titles, and judges whether the row after them is a header whose names are unknown.
func (t *Table) guessHeader() {
	start, seen := 0, cellCounts(t.Sample)
	for t.Options.Skip == "" && start < min(len(t.Sample)-1, 30) && !t.headsUnits(start) && t.isTitle(t.Sample[start], t.Sample[start+1:], seen) {
		start++
	}
	first := t.Sample[start]
	isHeader := t.Options.Header == "yes" || t.Options.Header == "" && (t.headsUnits(start) || t.IsHeader(first.Cells, t.Sample[start+1:]))
	usual := 1.0
	if !isHeader && t.Options.Header == "" {
		usual = chanceOfRow(first.Cells, t.Sample[start+1:])
		isHeader = usual < 0.005
	}
	if !isHeader && start >= len(t.Sample)-start && start > 1 {
		start, first = 0, t.Sample[0] // more titles than rows make no table
	}
	t.StartAt(start, isHeader)
	switch {
	case t.Options.Header != "":
	case isHeader:
		t.Notef("The first row, %q, was read as a header; --header no makes it an edge.", phrase.Excerpt(strings.Join(first.Cells, ", ")))
	case usual < 0.1:
		t.Doubt(input.Doubt{
			Message:   fmt.Sprintf("The first row, %q, was read as an edge, but its names occur nowhere else, so it may be a header.", phrase.Excerpt(strings.Join(first.Cells, ", "))),
			Overrides: map[string]string{"header": "yes"},
			Action:    "Read the first row as a header",
		})
	case len(t.Sample) > 1 && !lex.IsWhole(first.Cells[0]) && seen[first.Cells[0]] <= 1 && seen[lex.CellAt(first.Cells, 1)] <= 1:
		t.Notef("The first row, %q, was read as an edge; if it is a header, set --header yes.", phrase.Excerpt(strings.Join(first.Cells, ", ")))
	}
}

// chanceOfRow estimates how often a row of data would have only words that no other row has, as this one does. It is 1 if it does not.
func chanceOfRow(cells []string, body []Row) float64 {
	if len(cells) < 2 || slices.ContainsFunc(cells, lex.IsNumber) || strings.ContainsAny(cells[0]+cells[1], "0123456789") {
		return 1
	}
	seen, chance := cellCounts(body), 1.0
	for i, cell := range cells[:min(len(cells), 16)] {
		if seen[cell] > 0 {
			return 1
		}
		below := Column(body, i)
		lone := lex.Share(below, func(cell string) bool { return seen[cell] == 1 }) * float64(len(below))
		chance *= min(1, (lone+2)/float64(len(below)+2))
	}
	// The cells of a row are not independent: a pair apart from all others is rare, but has both its names alone.
	alone := lex.Share(body, func(row Row) bool { return seen[row.Cells[0]] == 1 && seen[lex.CellAt(row.Cells, 1)] == 1 })
	if len(cells) == 2 {
		return max(chance, alone)
	}
	return chance
}

func (t *Table) isTitle(row Row, rest []Row, seen map[string]int) bool {
	width, even := lex.Commonest(rest, func(row Row) int { return len(row.Cells) })
	cells := row.Cells
	switch {
	case width < 2:
		return false
	case len(Distinct(cells))-lex.OneIf(slices.Contains(cells, "")) < 2 && len(cells) != width || len(cells) == 1:
		return true
	case len(cells) == 3 && width == 2 && even == 1 && cells[0] == cells[1] && lex.IsWhole(cells[0]):
		return true // the size line of a Matrix Market file that lost its banner
	case lex.IsNumber(cells[0]) && lex.IsNumber(cells[1]) || seen[cells[0]] > 1 && seen[cells[1]] > 1:
		return false
	case len(rest) > 1 && len(rest[0].Cells) >= width && t.IsHeader(rest[0].Cells, rest[1:]):
		return true
	case seen[cells[0]] > 1 || seen[cells[1]] > 1:
		return false
	}
	fits := len(cells) == width || t.Separator != ' ' && row.Slots == rest[len(rest)-1].Slots || t.hasRowNames(len(cells), rest)
	return !fits && even >= 0.6 && (t.Separator == ' ' && len(cells) > width && !lex.IsNumber(cells[width]) || t.numericIDs && !t.IsHeader(cells, rest) || rest[0].line > row.line+1)
}

// IsHeader judges a row by how it differs from those below it.
func (t *Table) IsHeader(cells []string, body []Row) bool {
	if len(cells) < 2 {
		return false
	}
	if len(body) == 0 {
		return evidence.IsThingName(cells[0]) && evidence.IsThingName(cells[1]) && !slices.ContainsFunc(cells, lex.IsNumber)
	}
	seen := cellCounts(body)
	switch {
	case cells[0] == "" && len(cells) > 2 && !slices.Contains(Column(body, 0), ""):
		return true // above an index
	case cells[0] == "0" && cells[1] == "1" && lex.Share(Column(body, 0), lex.IsNumber) == 0 && lex.Share(Column(body, 1), lex.IsNumber) == 0:
		return true // the names that pandas gives to unnamed columns
	case seen[cells[0]] > 0 || seen[cells[1]] > 0 || lex.IsNumber(cells[0]) || lex.IsNumber(cells[1]):
		return false
	}
	return t.contrasts(cells, body) || differsInCase(cells, body) || evidence.AreHeadings(cells) ||
		evidence.IsThingName(cells[0]) && evidence.IsThingName(cells[1]) || t.hasRowNames(len(cells), body) && t.Separator != ',' ||
		len(evidence.ColumnsNamed(cells[2:], "weight weights score time timestamp date year")) > 0 && seen[cells[2]] == 0
}

// differsInCase tells whether a row begins its first two cells in lower case and all others do not, or the other way about.
func differsInCase(cells []string, body []Row) bool {
	isLower := func(cell string) bool { first, _ := utf8.DecodeRuneInString(cell); return unicode.IsLower(first) }
	differs := func(i int) bool {
		return lex.Share(Present(body[:min(len(body), 100)], i), func(cell string) bool { return isLower(cell) != isLower(cells[i]) }) == 1
	}
	return (len(body) >= 8 || len(body) >= 3 && evidence.IsThingName(cells[0])) && differs(0) && differs(1)
}

// contrasts tells whether some cell is a word above a column of numbers, dates or codes.
func (t *Table) contrasts(cells []string, body []Row) bool {
	hasDigit := func(cell string) bool { return strings.ContainsFunc(cell, unicode.IsDigit) }
	body = body[:min(len(body), 50)]
	found, codes := false, 0
	for i, cell := range cells[:min(len(cells), 64)] {
		below := Present(body, i)
		if isValue(cell) {
			return false
		}
		if !lex.IsMissing(cell) && len(below) > 0 {
			found = found || lex.Share(below, isValue) >= 0.9
			codes += lex.OneIf(i < 2 && len(below) >= 3 && !hasDigit(cell) && lex.Share(below, hasDigit) == 1 && (evidence.IsThingName(cell) || len(below) >= 20))
		}
	}
	return found || codes == 2
}
