package formats

import (
	"context"
	"fmt"
	"iter"

	"dvig/internal/formats/build"
	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/results"
	"dvig/internal/formats/structured"
	"dvig/internal/formats/table"
	"dvig/internal/formats/unpack"
	"dvig/internal/formats/workbook"
	"dvig/internal/graph"
)

// Read builds the network that a file describes. Vertices are numbered by first appearance.
func Read(ctx context.Context, source Source, options Options) (*graph.Network, *Report, error) {
	c, err := collect(ctx, source, options, nil)
	if err != nil {
		return nil, nil, err
	}
	c.SelectRows()
	readNodeTable(c, source.Nodes)
	network := c.Finish()
	if c.Err != nil {
		return nil, nil, c.Err
	}
	if c.Review != nil {
		c.Review(network)
	}
	return network, c.Report, nil
}

// Scan calls row with the two ids of each record of an edge, loops and repeats included, in the file's
// order. It builds no graph, and for a table holds nothing in memory. The ids are valid only during the call.
// Options that need the whole file, such as Project, are refused, and a node table is not read.
func Scan(ctx context.Context, source Source, options Options, row func(u, v []byte) error) (*Report, error) {
	if options.Project || options.Repeats == "sum" && options.MinWeight != nil {
		return nil, input.Errorf(0, "--project and --repeats sum need the whole graph in memory; apply them with `dvig convert` first")
	}
	c, err := collect(ctx, source, options, row)
	if err != nil {
		return nil, err
	}
	if options.MinWeight != nil && !c.Weighted {
		return nil, input.Errorf(0, "the file has no weights, and counting repeats for --min-weight needs the whole graph in memory; apply it with `dvig convert` first")
	}
	c.NoteRows()
	return c.Report, nil
}

func collect(ctx context.Context, source Source, options Options, stream func(u, v []byte) error) (*build.Collector, error) {
	if err := options.Validate(); err != nil {
		return nil, err
	}
	c := build.NewCollector(input.NewReading(ctx, options, source.Limits), stream)
	c.OnlyTies = source.DropWeights
	defer c.Close()
	if t := openText(c.Reading, source); c.Err == nil {
		parse(c, t)
	}
	c.CheckComplete()
	return c, c.Err
}

// openText returns the text inside a source. It is empty if r has failed.
func openText(r *input.Reading, source Source) *input.Text {
	return unpack.Open(r, source, workbook.Open)
}

// parse hands the text to the parser of its format.
func parse(c *build.Collector, t *input.Text) {
	format := c.Options.Format
	if len(lex.Trim(t.Start())) == 0 && t.Ended {
		c.Refusef("the file is empty")
	}
	if format == "" && !c.FromSheet && c.Err == nil {
		format = structured.Detect(c.Reading, t)
	}
	if c.Err != nil {
		return
	}
	if format == "sif" || format == "" && c.Named(".sif") {
		table.SeparateAsSIF(c.Reading, t)
	}
	if c.Report.Format = format; !structured.Read(c.Reading, recordSink{c}, t, format) {
		table.Read(c, table.Open(c.Reading, t), format)
	}
	c.Assume("format", c.Report.Format)
	if hasColumns := c.Report.Assumed["source"] != ""; !hasColumns && (c.Options.Source != "" || c.Options.Target != "") {
		c.Refusef("--source and --target choose the columns of a table, and this file is %s", c.Report.Format)
	}
}

// recordSink lets a structured format hand its records to the reader of tables.
type recordSink struct{ *build.Collector }

func (s recordSink) Records(header []string, records iter.Seq[[][]byte]) {
	table.ReadRecords(s.Collector, header, records)
}

// readNodeTable reads the node table that was given, or else one that was found beside the edges.
// Nobody asked for the second, so it may be no such thing.
func readNodeTable(c *build.Collector, given *Source) {
	switch {
	case c.Err != nil:
	case given != nil:
		if err := addNodeTable(c, *given); err != nil {
			c.Fail(fmt.Errorf("node table %s: %w", lex.BaseName(given.Name), err))
		}
	case c.NodeTable != nil:
		if err := addNodeTable(c, *c.NodeTable); err != nil && c.Err == nil {
			c.Notef("Passed over %s as a node table: %v.", c.NodeTable.Name, err)
		}
	}
}

// ErrListsSets refuses a node table that is really another tool's result. ReadResults reads it.
var ErrListsSets = input.Errorf(0, "it lists a set of vertices in each row, so it is another tool's result; "+
	"add it as results (dvig mine imported --results), or set --node-id if it is a node table")

func addNodeTable(c *build.Collector, source Source) error {
	limits := c.Limits
	limits.MemoryBytes = c.SpareMemory()
	r := input.NewReading(c.Ctx, Options{Encoding: c.Options.Encoding}, limits)
	r.WantsNodes = true
	defer r.Close()
	t := table.Open(r, openText(r, source))
	if c.Options.NodeID == "" && results.ListsSets(t, c.HasVertex) {
		return ErrListsSets
	}
	return table.ReadNodes(c, t, lex.BaseName(source.Name))
}
