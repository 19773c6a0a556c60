package build

import (
	"strings"

	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
)

// IsEntry tells whether a matrix may hold a cell.
func IsEntry(cell string) bool {
	return lex.IsNumber(cell) || lex.IsMissing(cell) || lex.OneOf(strings.ToLower(cell), "true false x")
}

// Entry records a cell of a matrix, in which zero and nothing are no edge.
func (c *Collector) Entry(u, v int32, cell []byte, decimalComma bool) {
	weight, ok := lex.ParseNumber(cell, decimalComma)
	if !ok && len(cell) > 0 {
		if !IsEntry(string(cell)) {
			c.Failf("the matrix holds %q, which is not a number", phrase.Excerpt(cell))
		}
		weight = float64(lex.OneIf(lex.OneOf(strings.ToLower(string(cell)), "true x")))
	}
	if weight != 0 {
		c.Link(u, v, Facts{Weight: weight, Weighted: weight != 1})
	}
}

// WeightIn reads a row's weight, and tallies a cell that holds none.
func (c *Collector) WeightIn(cell []byte, decimalComma bool) Facts {
	weight, ok := lex.ParseNumber(cell, decimalComma)
	if !ok {
		c.unweighed.Add(c.Line, cell)
	}
	return Facts{Weight: weight, Weighted: ok}
}
