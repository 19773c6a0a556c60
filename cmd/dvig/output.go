package main

import (
	"io"

	"github.com/spf13/cobra"

	"dvig/internal/cli"
	"dvig/internal/formats"
	"dvig/internal/graph"
)

var writeOutput = cli.WriteOutput

// writeNetwork writes a network to path, compressed as its name asks.
func writeNetwork(cmd *cobra.Command, path string, format *formats.OutputFormat, network *graph.Network, extras formats.Extras) error {
	return writeOutput(cmd, path, func(w io.Writer) error {
		return formats.Compress(w, path, func(w io.Writer) error { return formats.Write(w, format.Name, network, extras) })
	})
}
