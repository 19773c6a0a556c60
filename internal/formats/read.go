// Package formats reads and writes graph files.
//
// Reading is a chain: unpack takes off compression and archives, decode turns the bytes into UTF-8
// with one kind of line end, detect names the format, and that format's parser hands vertices and
// rows to a collector, which builds the network. Whatever is guessed on the way goes in the Report,
// and has an override in Options. A file that is damaged is refused, never read in part.
package formats

import (
	"context"

	"dvig/internal/graph"
)

// Read builds the network that a file describes. Vertices are numbered by first appearance.
func Read(ctx context.Context, source Source, options Options) (*graph.Network, *Report, error) {
	c, err := collect(ctx, source, options, nil)
	if err != nil {
		return nil, nil, err
	}
	network := c.finish(source)
	if c.err != nil {
		return nil, nil, c.err
	}
	return network, c.report, nil
}

// Scan calls row with the two ids of each record of an edge, loops and repeats included, in the file's
// order. It builds no graph, and for a table holds nothing in memory. The ids are valid only during the call.
// Options that need the whole file, such as Project, are refused, and a node table is not read.
func Scan(ctx context.Context, source Source, options Options, row func(u, v []byte) error) (*Report, error) {
	if options.Project || options.Repeats == "sum" && options.MinWeight != nil {
		return nil, inputErrorf(0, "--project and --repeats sum need the whole graph in memory; apply them with `dvig convert` first")
	}
	c, err := collect(ctx, source, options, row)
	if err != nil {
		return nil, err
	}
	if options.MinWeight != nil && !c.weighted {
		return nil, inputErrorf(0, "the file has no weights, and counting repeats for --min-weight needs the whole graph in memory; apply it with `dvig convert` first")
	}
	c.noteRows()
	return c.report, nil
}

func collect(ctx context.Context, source Source, options Options, stream func(u, v []byte) error) (*collector, error) {
	if err := options.Validate(); err != nil {
		return nil, err
	}
	c := newCollector(newReading(ctx, options, source.Limits), stream)
	defer c.close()
	if t := c.open(source); c.err == nil {
		c.parse(t)
	}
	c.checkComplete()
	return c, c.err
}
