package main

import (
	"io"
	"strings"

	"github.com/spf13/cobra"

	"dvig/internal/cli"
	"dvig/internal/formats"
	"dvig/internal/graph"
	"dvig/internal/terminal"
)

var (
	writeOutput     = cli.WriteOutput
	printable       = cli.Printable
	printNotes      = cli.PrintNotes
	isTerminal      = terminal.Is
	withProgressBar = terminal.WithProgress
)

// writeNetwork writes a network to path, compressed as its name asks.
func writeNetwork(cmd *cobra.Command, path string, format *formats.OutputFormat, network *graph.Network, extras formats.Extras) error {
	return writeOutput(cmd, path, func(w io.Writer) error {
		return formats.Compress(w, path, func(w io.Writer) error { return formats.Write(w, format.Name, network, extras) })
	})
}

// graphOutput holds the flags of a command that writes a graph file.
type graphOutput struct {
	path, formatName string
}

func newGraphOutput(cmd *cobra.Command) *graphOutput {
	out := &graphOutput{}
	var names []string
	for _, format := range formats.OutputFormats {
		names = append(names, format.Name)
	}
	cmd.Flags().StringVarP(&out.path, "output", "o", "", "the `FILE` to write, or - for standard output; .gz, .zst or .xz compresses it")
	cmd.Flags().StringVar(&out.formatName, "output-format", "", "the format to write, if not the one that the name asks for: "+strings.Join(names, ", "))
	_ = cmd.MarkFlagRequired("output") // it exists
	return out
}

func (out *graphOutput) format() (*formats.OutputFormat, error) {
	format, err := formats.OutputFormatOf(out.path)
	if out.formatName != "" {
		format, err = formats.OutputFormatNamed(out.formatName)
	}
	if err != nil {
		return nil, usageError{err}
	}
	return format, nil
}
