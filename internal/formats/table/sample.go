package table

import (
	"slices"

	"dvig/internal/formats/lex"
)

// Column returns a cell of each row, empty where the row is shorter.
func Column(rows []Row, i int) []string {
	cells := make([]string, len(rows))
	for r, row := range rows {
		cells[r] = lex.CellAt(row.Cells, i)
	}
	return cells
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
