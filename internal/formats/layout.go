package formats

import (
	"context"
	"strings"
)

// Layout is how the lines of a table of edges are cut, for an engine that reads them itself.
type Layout struct {
	Separator, Quote byte // a space for Separator means any run of spaces and tabs
	Preamble         int  // the lines above the first edge, the header included
	Source, Target   int  // columns, from 0
	// MarksAreNames means that a line such as "#go,rust" is an edge, and not a comment.
	MarksAreNames bool
}

// GuessLayout says how Read would understand a table that begins with the sample.
func GuessLayout(ctx context.Context, sample string, options Options) (Layout, error) {
	options.Format = "table"
	c, err := collect(ctx, Source{Reader: strings.NewReader(sample)}, options, func(_, _ []byte) error { return nil })
	if err != nil {
		return Layout{}, err
	}
	e := c.edgeTable
	if e.wrapped || e.twoSided || e.pointZero {
		return Layout{}, inputErrorf(0, "the ids must be rewritten before they are compared (whole lines in quotes, two sides numbered apart, or 7.0 for 7), which only dvig does")
	}
	return Layout{e.separator, e.quote, max(e.firstLine-1, 0), e.source, e.target, e.marksAreNames}, nil
}
