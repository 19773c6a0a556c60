package table

import "dvig/internal/formats/input"

// Layout is how the lines of a table of edges are cut, for an engine that reads them itself.
type Layout struct {
	Separator, Quote byte // a space for Separator means any run of spaces and tabs
	Preamble         int  // the lines above the first edge, the header included
	Source, Target   int  // columns, from 0
	// MarksAreNames means that a line such as "#go,rust" is an edge, and not a comment.
	MarksAreNames bool
}

// Layout describes a table that has been read as edges.
func (t *Table) Layout() (Layout, error) {
	e := t.edges
	if !e.ends.IsPair() || e.dropsZeros || e.missing != "" || e.needsEveryRow() {
		return Layout{}, input.Errorf(0, "not every row is one edge (lists of names, weights of zero, subtotals, merged cells, or a word for a missing end), which only dvig reads; rewrite the file with `dvig convert`")
	}
	if e.wrapped || e.twoSided || e.pointZero || e.plainSpaces {
		return Layout{}, input.Errorf(0, "the ids must be rewritten before they are compared (whole lines in quotes, two sides numbered apart, no-break spaces, or 7.0 for 7), which only dvig does")
	}
	return Layout{e.Separator, e.Quote, max(e.firstLine-1, 0), e.source, e.target, e.marksAreNames}, nil
}
