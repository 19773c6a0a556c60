package main

import (
	"slices"

	"github.com/spf13/cobra"

	"dvig/internal/formats"
)

func newConvert() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "convert FILE -o OUT",
		Short:   "Write a graph file in another format",
		Example: "  dvig convert edges.xlsx --nodes people.csv -o network.graphml\n  dvig convert payments.csv --directed --repeats sum -o flows.gexf\n  dvig convert papers.csv --project --min-weight 2 -o coauthors.csv.gz",
		Args:    oneFile,
	}
	in, out := newInput(cmd), newGraphOutput(cmd)
	cmd.RunE = func(cmd *cobra.Command, words []string) error {
		format, err := out.format()
		if err != nil {
			return err
		}
		ctx, erase := withProgressBar(cmd.Context(), cmd.ErrOrStderr())
		network, report, err := in.read(ctx, cmd, words[0])
		erase()
		if err != nil {
			return err
		}
		notes, directed := slices.Concat(report.Notes, format.Losses(network)), in.options.On("directed")
		if network.Directed && !directed {
			notes = append(notes, "The edges have a direction, and are written without it; --directed writes each direction with its own weight.")
		}
		printNotes(cmd.ErrOrStderr(), notes)
		return writeNetwork(cmd, out.path, format, network, formats.Extras{Directed: directed})
	}
	return cmd
}
