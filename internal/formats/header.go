package formats

import (
	"slices"
	"strings"
	"unicode"
)

// findNamedHeader finds a row that names the ends, or the columns that the options name, below any titles.
func (t *table) findNamedHeader() bool {
	if t.options.Header == "no" {
		return false
	}
	reach := min(len(t.sample), 60)
	if t.options.Skip != "" {
		reach = min(reach, 1)
	}
	seen := cellCounts(t.sample)
	for i, row := range t.sample[:reach] {
		if t.namesEnds(row.cells, seen, t.sample[i+1:]) {
			t.startAt(i, true)
			return true
		}
		if i > 2 && !slices.ContainsFunc(t.sample[i-3:i], func(row sampleRow) bool { return !t.isData(row, seen) }) {
			break
		}
	}
	return false
}

// isData tells whether a row is surely one of the table's own: it has its width, and an id that others have too.
func (t *table) isData(row sampleRow, seen map[string]int) bool {
	return len(row.cells) == t.width && t.width > 1 && (seen[row.cells[0]] > 1 || seen[row.cells[1]] > 1 || isWhole(row.cells[0]))
}

func (t *table) namesEnds(cells []string, seen map[string]int, body []sampleRow) bool {
	for _, name := range []string{t.options.Source, t.options.Target} {
		if name != "" && !isWhole(name) && slices.ContainsFunc(cells, func(cell string) bool { return strings.EqualFold(cell, name) }) {
			return true
		}
	}
	found := findEnds(cells)
	if found.rank == noEnds || len(body) > 0 && len(cells) > t.width+1 && t.separator == ' ' && found.rank != namedEnds {
		return false
	}
	source, target := cells[found.source], cells[found.target]
	// Files that were joined together repeat their header.
	copies := 1 + int(share(body, func(row sampleRow) bool { return slices.Equal(row.cells, cells) })*float64(len(body))+0.5)
	if seen[source] > copies && (found.rank != namedEnds || seen[target] > copies) || found.rank != namedEnds && seen[target] > copies {
		return false
	}
	if found.rank != namedEnds && len(cells) > 3 && t.options.Format == "" && t.matrixLayout(false) != nil {
		return false
	}
	if found.rank == matchedEnds {
		// n1 and n2 are vertices if n3 follows, or if the row holds numbers as the others do.
		stem := strings.TrimRight(source[:len(source)-1], "0123456789")
		isSibling := func(cell string) bool {
			rest, found := strings.CutPrefix(cell, stem)
			return found && (isWhole(rest) || len(rest) == 1)
		}
		return !slices.ContainsFunc(cells, isNumber) && len(stem) > 0 &&
			share(column(body, found.source), isSibling) < 0.3 &&
			(len(stem) > 2 || t.contrasts(cells, body) || strings.EqualFold(stem, "v"))
	}
	// A title such as "Mail from Ada to Bo" has the words, but not the width.
	return t.separator != ' ' || len(body) == 0 || len(cells) <= len(body[len(body)-1].cells)+1
}

// findCommentedHeader takes the names from the last comment, as SNAP, STRING, BioGRID and NumPy write them.
func (t *table) findCommentedHeader() bool {
	if len(t.comments) == 0 || len(t.sample) == 0 || t.options.Header == "no" {
		return false
	}
	raw := t.comments[len(t.comments)-1].raw
	for _, separator := range []byte{t.separator, '\t', ' '} {
		names := t.lastComment(separator)
		fits := len(names) == t.width || separator != ' ' && len(names) == t.sample[0].slots
		if fits && (t.namesEnds(names, nil, t.sample) || t.options.Header == "yes" && mayBeName(raw) || mayBeName(raw) && separator != ' ' && t.isHeader(names, t.sample)) {
			t.header = names
			return true
		}
	}
	return false
}

// lastComment splits the comment just above the first row.
func (t *table) lastComment(separator byte) []string {
	raw := t.comments[len(t.comments)-1].raw
	return withoutPadding(splitLines([]string{raw[markLength(raw):]}, splitter{separator: separator, quote: '"'})[0])
}

// guessHeader passes over titles, and judges whether the row after them is a header whose names are unknown.
func (t *table) guessHeader() {
	start, seen := 0, cellCounts(t.sample)
	for t.options.Skip == "" && start < min(len(t.sample)-1, 30) && t.isTitle(t.sample[start], t.sample[start+1:], seen) {
		start++
	}
	first := t.sample[start]
	isHeader := t.options.Header == "yes" || t.options.Header == "" && t.isHeader(first.cells, t.sample[start+1:])
	if !isHeader && start >= len(t.sample)-start && start > 1 {
		start, first = 0, t.sample[0] // more titles than rows make no table
	}
	t.startAt(start, isHeader)
	switch {
	case t.options.Header != "":
	case isHeader:
		t.notef("The first row, %q, was read as a header; --header no makes it an edge.", excerpt(first.raw))
	case len(t.sample) > 1 && !isWhole(first.cells[0]) && seen[first.cells[0]] <= 1 && seen[cellAt(first.cells, 1)] <= 1:
		t.notef("The first row, %q, was read as an edge; if it is a header, set --header yes.", excerpt(first.raw))
	}
}

func (t *table) isTitle(row sampleRow, rest []sampleRow, seen map[string]int) bool {
	width, even := commonest(rest, func(row sampleRow) int { return len(row.cells) })
	cells := row.cells
	switch {
	case width < 2:
		return false
	case len(distinct(cells))-oneIf(slices.Contains(cells, "")) < 2 && len(cells) != width || len(cells) == 1:
		return true
	case len(cells) == 3 && width == 2 && even == 1 && cells[0] == cells[1] && isWhole(cells[0]):
		return true // the size line of a Matrix Market file that lost its banner
	case isNumber(cells[0]) && isNumber(cells[1]) || seen[cells[0]] > 1 && seen[cells[1]] > 1:
		return false
	case len(rest) > 1 && len(rest[0].cells) >= width && t.isHeader(rest[0].cells, rest[1:]):
		return true
	case seen[cells[0]] > 1 || seen[cells[1]] > 1:
		return false
	}
	fits := len(cells) == width || t.separator != ' ' && row.slots == rest[len(rest)-1].slots || t.hasRowNames(len(cells), rest)
	return !fits && even >= 0.6 && (t.separator == ' ' && len(cells) > width && !isNumber(cells[width]) || t.numericIDs && !t.isHeader(cells, rest) || rest[0].line > row.line+1)
}

// isHeader judges a row by how it differs from those below it.
func (t *table) isHeader(cells []string, body []sampleRow) bool {
	if len(cells) < 2 {
		return false
	}
	if len(body) == 0 {
		return share(cells, isThingName) == 1
	}
	seen := cellCounts(body)
	switch {
	case cells[0] == "" && len(cells) > 2 && !slices.Contains(column(body, 0), ""):
		return true // above an index
	case cells[0] == "0" && cells[1] == "1" && share(column(body, 0), isNumber) == 0 && share(column(body, 1), isNumber) == 0:
		return true // the names that pandas gives to unnamed columns
	case seen[cells[0]] > 0 || seen[cells[1]] > 0 || isNumber(cells[0]) || isNumber(cells[1]):
		return false
	}
	return t.contrasts(cells, body) || isThingName(cells[0]) && isThingName(cells[1]) || t.hasRowNames(len(cells), body) && t.separator != ',' ||
		len(columnsNamed(cells[2:], "weight weights score time timestamp date year")) > 0 && seen[cells[2]] == 0
}

// contrasts tells whether some cell is a word above a column of numbers, dates or codes.
func (t *table) contrasts(cells []string, body []sampleRow) bool {
	hasDigit := func(cell string) bool { return strings.ContainsFunc(cell, unicode.IsDigit) }
	isValue := func(cell string) bool { return hasDigit(cell) && kindOfTime(cell) != unknownTimes }
	body = body[:min(len(body), 50)]
	found, codes := false, 0
	for i, cell := range cells[:min(len(cells), 64)] {
		below := present(body, i)
		if isValue(cell) {
			return false
		}
		if !isMissing(cell) && len(below) > 0 {
			found = found || share(below, isValue) >= 0.9
			codes += oneIf(i < 2 && len(below) >= 3 && !hasDigit(cell) && share(below, hasDigit) == 1 && (isThingName(cell) || len(below) >= 20))
		}
	}
	return found || codes == 2
}
