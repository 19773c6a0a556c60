package table

import (
	"slices"
	"strings"

	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
)

// Column returns a cell of each row, empty where the row is shorter.
func Column(rows []Row, i int) []string {
	cells := make([]string, len(rows))
	for r, row := range rows {
		cells[r] = lex.CellAt(row.Cells, i)
	}
	return cells
}

func cellsOf(rows []Row) [][]string {
	cells := make([][]string, len(rows))
	for r, row := range rows {
		cells[r] = row.Cells
	}
	return cells
}

func textsOf(cells [][]byte) []string {
	texts := make([]string, len(cells))
	for i, cell := range cells {
		texts[i] = string(cell)
	}
	return texts
}

// Present returns the cells of a column that hold a value.
func Present(rows []Row, i int) []string { return slices.DeleteFunc(Column(rows, i), lex.IsMissing) }

// Distinct returns the set of some cells.
func Distinct(cells []string) map[string]bool {
	set := make(map[string]bool, len(cells))
	for _, cell := range cells {
		set[cell] = true
	}
	return set
}

// cellCounts counts how often each text occurs among the first cells of rows.
func cellCounts(rows []Row) map[string]int {
	counts := make(map[string]int, len(rows))
	for _, row := range rows {
		for _, cell := range row.Cells[:min(len(row.Cells), 16)] {
			counts[cell]++
		}
	}
	delete(counts, "")
	return counts
}

// GuessDecimalComma finds the decimal mark of some numbers, and says so where they do not settle it.
func GuessDecimalComma(r *input.Reading, cells []string, separator byte) (comma bool) {
	if r.Options.Decimal != "" {
		return r.Options.Decimal == "comma"
	}
	votes, doubtful := 0, ""
	for _, cell := range cells {
		mark := strings.LastIndexAny(cell, ".,")
		switch {
		case mark < 0 || !lex.IsNumber(cell):
		case !lex.GroupsThousands(cell, cell[mark:mark+1]):
			votes += 2*lex.OneIf(cell[mark] == ',') - 1
		case strings.Count(cell, cell[mark:mark+1]) > 1:
			votes += 2*lex.OneIf(cell[mark] == '.') - 1
		case cell[mark] == ',' || separator == ';':
			doubtful = cell
		}
	}
	if comma = votes > 0; votes == 0 && doubtful != "" {
		comma = separator == ';' && strings.Contains(doubtful, ",")
		value, _ := lex.ParseNumber([]byte(doubtful), comma)
		r.Notef("The number %s was read as %s; --decimal changes that.", doubtful, lex.FormatNumber(value))
	}
	r.Assume("decimal", phrase.Either(comma, "comma", "point"))
	return comma
}
