package main

import (
	"context"
	"fmt"
	"math"

	"github.com/spf13/cobra"

	"dvig/internal/formats"
	"dvig/internal/reduce"
)

const diskHelp = "Memory follows the vertices; the edges go to spill files. --max-expanded applies only if it is given."

// diskInput reads a graph file into spill files instead of memory.
type diskInput struct {
	*input
	scratch string
	graph   *reduce.DiskGraph // once loaded
}

func newDiskInput(cmd *cobra.Command, in *input) *diskInput {
	d := &diskInput{input: in}
	cmd.Flags().StringVar(&d.scratch, "scratch", "", "the `FOLDER` for spill files (default $TMPDIR, or /var/tmp)")
	_ = cmd.MarkFlagDirname("scratch") // it exists
	return d
}

// load returns the notes on how the file was read.
func (d *diskInput) load(ctx context.Context, cmd *cobra.Command, path string) (notes []string, err error) {
	if d.nodes != "" {
		return nil, usagef("%s reads only edges; give --nodes to the command that opens the reduced file", cmd.Name())
	}
	if !cmd.Flags().Changed("max-expanded") {
		d.maxExpanded = math.MaxInt64 / 2
	}
	if d.scratch == "" {
		d.scratch = reduce.DefaultScratch()
	}
	source, file, err := d.open(cmd, path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	builder, err := reduce.NewBuilder(ctx, reduce.Limits{Memory: d.budget(), Scratch: d.scratch})
	if err != nil {
		return nil, err
	}
	defer builder.Close()
	report, err := formats.Scan(ctx, source, d.options, builder.Add)
	if err == nil {
		d.graph, err = builder.Finish()
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	d.doubts = report.Doubts
	return append(report.Notes, reduce.CleaningNote(builder.Rows, d.graph.Edges())), nil
}

func (d *diskInput) close() {
	if d.graph != nil {
		d.graph.Close()
	}
}
