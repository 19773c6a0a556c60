package build

import (
	"slices"
	"strings"

	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
	"dvig/internal/graph"
)

// YesMarks and NoMarks stand for 1 and 0 in a matrix, in lower case.
const (
	YesMarks = "true x yes y yea aye + ✓ ✔"
	NoMarks  = "false no n nay – — −"
)

// IsEntry tells whether a matrix may hold a cell.
func IsEntry(cell string) bool {
	return lex.IsNumber(cell) || lex.IsMissing(cell) || lex.OneOf(strings.ToLower(cell), YesMarks+" "+NoMarks)
}

// Entry records a cell of a matrix, in which zero and nothing are no edge.
func (c *Collector) Entry(u, v int32, cell []byte, decimalComma bool) {
	weight, ok := lex.ParseNumber(cell, decimalComma)
	if !ok && len(cell) > 0 {
		if !IsEntry(string(cell)) {
			c.Failf("the matrix holds %q, which is not a number", phrase.Excerpt(cell))
		}
		weight = float64(lex.OneIf(lex.OneOf(strings.ToLower(string(cell)), YesMarks)))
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

// signed gives a weight the sign that the options ask for, and tallies those that stay negative.
func (c *Collector) signed(weight float64) float64 {
	if weight >= 0 {
		return weight
	}
	if c.Options.Absolute {
		return -weight
	}
	c.negative.Count++
	return weight
}

// sums tells whether the weights of repeated rows add up. Where every row weighs 1, that counts them.
func (c *Collector) sums() bool {
	if c.Options.Repeats != "" {
		return c.Options.Repeats == "sum"
	}
	return c.rows.weights == nil && !c.mirrored
}

// scoreWords, within the name of the weights, say that they rate a tie and do not measure a flow.
var scoreWords = []string{"score", "confidence", "correlation", "similarity", "probability", "rating"}

// judge settles how the rows of an edge make up its tie: as the user says, or else as the rows and their name suggest.
func (c *Collector) judge(merger *graph.Merger) *graph.Rule {
	var rule graph.Rule
	name := ""
	if c.Options.Project {
		name = "number of shared targets"
	} else if c.rows.weights != nil {
		name = c.columnName("weight")
	}
	switch plain := lex.PlainName(name); {
	case c.Options.Repeats != "":
		rule.AddRepeats, rule.AddReverse = c.sums(), c.sums()
	case c.mirrored && c.rows.weights == nil: // nor are its repeats counted for Weights
	case !slices.ContainsFunc(scoreWords, func(word string) bool { return strings.Contains(plain, word) }):
		rule = merger.Judge()
	}
	rule.Name = name
	return &rule
}

// columnName is the name of the column or attribute that has a role, or "" if it has only a number.
func (c *Collector) columnName(role string) string {
	if name := c.Report.Assumed[role]; name != input.None && !lex.IsWhole(name) {
		return phrase.Excerpt(name)
	}
	return ""
}
