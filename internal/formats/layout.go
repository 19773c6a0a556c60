package formats

import (
	"context"
	"strings"

	"dvig/internal/formats/build"
	"dvig/internal/formats/input"
	"dvig/internal/formats/table"
)

// GuessLayout says how Read would understand a table that begins with the sample.
func GuessLayout(ctx context.Context, sample string, options Options) (Layout, error) {
	options.Format = "table"
	if err := options.Validate(); err != nil {
		return Layout{}, err
	}
	c := build.NewCollector(input.NewReading(ctx, options, Limits{}), func(_, _ []byte) error { return nil })
	defer c.Close()
	t := table.Open(c.Reading, openText(c.Reading, Source{Reader: strings.NewReader(sample)}))
	table.Read(c, t, "table")
	if c.CheckComplete(); c.Err != nil {
		return Layout{}, c.Err
	}
	return t.Layout()
}
