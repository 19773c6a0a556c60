package table

import (
	"bytes"
	"slices"
	"strings"

	"dvig/internal/formats/evidence"
	"dvig/internal/formats/lex"
)

// guessDialect chooses the separator, unless it is known, and the quote, from a table's first lines.
func (t *Table) guessDialect(head []byte) {
	lines := tellingLines(head)
	t.Quote = '"'
	if lex.Share(lines, func(line string) bool { return line[0] == '\'' && strings.Count(line, "'") >= 4 }) > 0.6 {
		t.Quote = '\''
	}
	// A spreadsheet that failed to split a file saves each of its lines as one quoted cell.
	var inner []string
	for _, cells := range splitLines(lines, lex.Splitter{Quote: '"'}) {
		if i := len(inner); lines[i][0] != '"' || len(cells) != 1 || cells[0] == strings.TrimSpace(lines[i]) || !strings.ContainsAny(cells[0], ",;\t") {
			break
		}
		inner = append(inner, cells[0])
	}
	if t.wrapped = len(inner) > 1 && len(inner) == len(lines); t.wrapped {
		lines = inner
	}
	if t.Separator == 0 || t.wrapped && t.FromSheet {
		t.Separator = guessSeparator(lines, t.Quote)
	}
}

// tellingLines returns the first lines that are neither empty nor comments.
func tellingLines(head []byte) (lines []string) {
	const enough = 100
	var marked []string
	for line := range bytes.Lines(head) {
		line = bytes.TrimSuffix(line[:min(len(line), 4096)], lex.Newline)
		switch trimmed := lex.Trim(line); {
		case len(bytes.Trim(trimmed, ",;|\"\t")) == 0:
		case markLength(trimmed) == 0 && len(lines) > 0 && bytes.Count(line, []byte(`"`))%2 == 1: // part of a cell with a line break
		case markLength(trimmed) == 0:
			lines = append(lines, string(line))
		case mayBeName(trimmed) && len(marked) < enough:
			marked = append(marked, string(line))
		}
		if len(lines) == enough {
			break
		}
	}
	if len(lines) == 0 {
		return marked
	}
	return lines
}

func splitLines(lines []string, s lex.Splitter) [][]string {
	rows := make([][]string, len(lines))
	for i, line := range lines {
		cells, _ := s.Split([]byte(line))
		for _, cell := range cells {
			rows[i] = append(rows[i], string(cell))
		}
	}
	return rows
}

// guessSeparator takes the mark that splits the most lines cleanly and evenly. Spaces are the last resort, as names hold them.
func guessSeparator(lines []string, quote byte) byte {
	bySpace := splitLines(lines, lex.Splitter{Separator: ' ', Quote: quote})
	// MovieLens writes two colons, which leave an empty column between each two.
	if lex.Share(lines, func(line string) bool { return strings.Count(line, "::") >= 2 && !strings.ContainsAny(line, " \t,;") }) == 1 {
		return ':'
	}
	best, bestScore := byte(' '), 0.0
	needsTitle := false // the best mark leaves the first line whole
	for _, separator := range []byte("\t;|,") {
		if !slices.ContainsFunc(lines, func(line string) bool { return strings.IndexByte(line, separator) >= 0 }) {
			continue
		}
		rows := splitLines(lines, lex.Splitter{Separator: separator, Quote: quote})
		if score := separatorScore(separator, rows, bySpace); score > bestScore+0.01 || needsTitle && len(rows[0]) > 2 && score > bestScore {
			best, bestScore, needsTitle = separator, score, len(rows[0]) == 1
		}
	}
	return best
}

// separatorScore is 0 for a mark that is not the separator.
func separatorScore(separator byte, rows, bySpace [][]string) float64 {
	splits := func(cells []string) bool { return len(cells) >= 2 && !slices.ContainsFunc(cells, isTorn) }
	if slices.ContainsFunc(rows[:min(len(rows), 10)], func(cells []string) bool { return evidence.FindEnds(cells).Rank == evidence.NamedEnds }) {
		return 3
	}
	if len(rows[0]) == 1 && evidence.FindEnds(bySpace[0]).Rank == evidence.NamedEnds && len(bySpace[0]) == len(bySpace[len(bySpace)-1]) {
		return 0
	}
	// Lines above the first that splits are titles, if there are few.
	first := slices.IndexFunc(rows, splits)
	if first < 0 || first > 2 && first > len(rows)/2 {
		return 0
	}
	_, even := lex.Commonest(rows[first:], func(cells []string) int { return len(cells) })
	_, evenBySpace := lex.Commonest(bySpace, func(cells []string) int { return len(cells) })
	spacesSplitAll := lex.Share(bySpace, func(cells []string) bool { return len(cells) >= 2 }) == 1
	covered := lex.Share(rows[first:], splits)
	switch {
	case covered < 0.5 && spacesSplitAll, covered < 0.3:
		return 0
	case spacesSplitAll && evenBySpace == 1 && (first > 0 || covered < 1 || even < 1 && separator == '\t') && !holdsBetweenWords(bySpace, separator):
		return 0
	case lex.Share(rows, func(cells []string) bool { return beginsWithTwoNumbers(cells[0]) }) > 0.5:
		return 0
	case separator == ',' && lex.Share(bySpace, hasOnlyDecimalCommas) > 0.6:
		return 0
	}
	return covered + even/2 + 0.5*float64(lex.OneIf(separator == '\t')) - float64(first)/float64(len(rows))
}

// holdsBetweenWords tells whether most rows, split by spaces, still have the mark in one of their first two cells.
func holdsBetweenWords(bySpace [][]string, mark byte) bool {
	return lex.Share(bySpace, func(cells []string) bool { return strings.IndexByte(cells[0]+cells[1], mark) >= 0 }) > 0.6
}

// isTorn tells whether a cell has half a pair of brackets or quotes at its end, as a wrong separator leaves.
func isTorn(cell string) bool {
	if !strings.ContainsAny(cell, `"([{`) {
		return false
	}
	return strings.Count(cell, "(") > strings.Count(cell, ")") && cell[0] == '(' || strings.Count(cell, "[") > strings.Count(cell, "]") ||
		strings.Contains(cell, " {'") || strings.Count(cell, `"`) == 1 && strings.Contains(cell, ` "`) || strings.Count(cell, `"`) > 1 && strings.Contains(cell, `" "`)
}

func beginsWithTwoNumbers(cell string) bool {
	words := strings.Fields(cell)
	return len(words) >= 2 && lex.IsWhole(words[0]) && lex.IsWhole(words[1])
}

// hasOnlyDecimalCommas tells whether a row split by spaces is two names and then numbers, as in: Ada Bo 0,5.
func hasOnlyDecimalCommas(cells []string) bool {
	return len(cells) >= 3 && !strings.Contains(cells[0]+cells[1], ",") && lex.Share(cells[2:], lex.IsNumber) == 1
}

// Glance tells whether comma-separated text has any rows, is a table, and has a header that names the ends of edges.
func Glance(content []byte) (hasRows, isTable, namesEnds bool) {
	rows := splitLines(tellingLines(content), lex.Splitter{Separator: ',', Quote: '"'})
	namesEnds = slices.ContainsFunc(rows[:min(len(rows), 10)], func(cells []string) bool { return evidence.FindEnds(cells).Rank >= evidence.LikelyEnds })
	isTable = len(rows) > 1 && lex.Share(rows, func(cells []string) bool { return len(cells) > 1 }) > 0.5
	return len(rows) > 0, isTable, namesEnds
}
