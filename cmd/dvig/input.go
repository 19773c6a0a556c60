package main

import (
	"context"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"dvig/internal/formats"
	"dvig/internal/graph"
)

// input holds the flags of every command that reads a graph file.
type input struct {
	options formats.Options
}

func newInput(_ *cobra.Command) *input { return &input{} }

// read opens path, or standard input for "-".
func (in *input) read(ctx context.Context, cmd *cobra.Command, path string) (*graph.Network, *formats.Report, error) {
	source := cmd.InOrStdin()
	if path != "-" {
		file, err := os.Open(path)
		if err != nil {
			return nil, nil, err
		}
		defer file.Close()
		source = file
	}
	network, report, err := formats.Read(ctx, formats.Source{Name: path, Reader: source}, in.options)
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", path, err)
	}
	return network, report, nil
}
