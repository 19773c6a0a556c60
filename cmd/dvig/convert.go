package main

import (
	"strings"

	"github.com/spf13/cobra"

	"dvig/internal/formats"
)

func newConvert() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "convert FILE -o OUT",
		Short:   "Write a graph file in another format",
		Example: "  dvig convert edges.xlsx --nodes people.csv -o network.graphml\n  dvig convert papers.csv --project --min-weight 2 -o coauthors.csv.gz",
		Args:    oneFile,
	}
	var names []string
	for _, format := range formats.OutputFormats {
		names = append(names, format.Name)
	}
	in := newInput(cmd)
	path := cmd.Flags().StringP("output", "o", "", "the `FILE` to write, or - for standard output; .gz or .zst compresses it")
	formatName := cmd.Flags().String("output-format", "", "the format to write, if not the one that the name asks for: "+strings.Join(names, ", "))
	_ = cmd.MarkFlagRequired("output") // it exists
	cmd.RunE = func(cmd *cobra.Command, words []string) error {
		format, err := formats.OutputFormatOf(*path)
		if *formatName != "" {
			format, err = formats.OutputFormatNamed(*formatName)
		}
		if err != nil {
			return usageError{err}
		}
		ctx, erase := withProgressBar(cmd.Context(), cmd.ErrOrStderr())
		network, report, err := in.read(ctx, cmd, words[0])
		erase()
		if err != nil {
			return err
		}
		printNotes(cmd.ErrOrStderr(), append(report.Notes, format.Losses(network)...))
		return writeNetwork(cmd, *path, format, network, formats.Extras{})
	}
	return cmd
}
