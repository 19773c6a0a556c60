package main

import (
	"context"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"dvig/internal/cli"
	"dvig/internal/formats"
	"dvig/internal/graph"
	"dvig/internal/memory"
	"dvig/internal/terminal"
)

// input holds the flags of every command that reads a graph file.
type input struct {
	options            formats.Options
	nodes              string
	memory             memory.Size
	maxExpanded, maxID memory.Size
	// dropWeights saves their memory, for a command that never looks at them.
	dropWeights bool
	doubts      []formats.Doubt // of the file that was read
}

func newInput(cmd *cobra.Command) *input {
	in := &input{memory: memory.Size(memory.DefaultBudget()), maxExpanded: formats.DefaultExpandedBytes, maxID: formats.DefaultIDBytes}
	flags := cmd.PersistentFlags()
	for _, override := range formats.Overrides {
		cli.AddOverride(cmd, &in.options, override)
	}
	flags.StringVar(&in.nodes, "nodes", "", "a `FILE` of vertices with their labels and attributes")
	flags.Var(&in.memory, "memory", "the most memory to use, as in 512MB or 2GiB")
	flags.Var(&in.maxExpanded, "max-expanded", "the most that a compressed file may expand to")
	flags.Var(&in.maxID, "max-id", "the longest id to accept")
	// After the result, where a warning is not scrolled away.
	cmd.PersistentPostRun = func(cmd *cobra.Command, _ []string) { terminal.PrintDoubts(cmd.ErrOrStderr(), in.doubts) }
	return in
}

// budget is the memory that the command may use, in bytes.
func (in *input) budget() int64 { return int64(in.memory) }

// open opens path, or standard input for "-", under the limits of the flags.
func (in *input) open(cmd *cobra.Command, path string) (formats.Source, io.Closer, error) {
	source := formats.Source{Name: path, DropWeights: in.dropWeights, Limits: formats.Limits{
		ExpandedBytes: int64(in.maxExpanded), IDBytes: int(in.maxID), MemoryBytes: in.budget(),
	}}
	if path == "-" {
		source.Reader = cmd.InOrStdin()
		return source, io.NopCloser(nil), nil
	}
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return source, nil, fmt.Errorf("%s is a folder; name a file in it", path)
	}
	file, err := os.Open(path)
	source.Reader = file
	return source, file, err
}

// read reads the network at path, with the node table of --nodes.
func (in *input) read(ctx context.Context, cmd *cobra.Command, path string) (*graph.Network, *formats.Report, error) {
	if path == "-" && in.nodes == "-" {
		return nil, nil, usagef("the graph and --nodes cannot both come from standard input")
	}
	source, file, err := in.open(cmd, path)
	if err != nil {
		return nil, nil, err
	}
	defer file.Close()
	if in.nodes != "" {
		nodes, file, err := in.open(cmd, in.nodes)
		if err != nil {
			return nil, nil, err
		}
		defer file.Close()
		source.Nodes = &nodes
	}
	network, report, err := formats.Read(ctx, source, in.options)
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", path, err)
	}
	in.doubts = report.Doubts
	return network, report, nil
}
