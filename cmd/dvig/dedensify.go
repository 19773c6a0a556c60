package main

import (
	"context"
	"fmt"
	"io"

	"github.com/dustin/go-humanize"
	"github.com/spf13/cobra"

	"dvig/internal/dedensify"
	"dvig/internal/formats"
	"dvig/internal/graph"
	"dvig/internal/memory"
)

func newDedensify() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "dedensify FILE -o OUT",
		Short: "Compress a graph by bundling the edges that hubs share, or expand it again",
		Long: "Where several hubs are linked to the same neighbours, a vertex named compressor-N takes the place of\n" +
			"those edges. Its edges to the hubs weigh 2, and all other edges 1. --expand gives back the same\n" +
			"vertices and edges. The original's weights and times are not kept.",
		Example: "  dvig dedensify web.txt -o small.txt\n  dvig dedensify small.txt --expand -o web-again.txt",
		Args:    oneFile,
	}
	in, out := newInput(cmd), newGraphOutput(cmd)
	expand := cmd.Flags().Bool("expand", false, "restore the graph from which FILE was compressed")
	cmd.RunE = func(cmd *cobra.Command, words []string) error {
		format, err := out.format()
		if err != nil {
			return err
		}
		convert := expandNetwork
		if !*expand {
			if convert = compressNetwork; !format.KeepsIDs() {
				return usagef("%s only numbers its vertices, and compressors are known by their ids; choose another format, such as .tsv", format.Title)
			}
		}
		ctx, erase := withProgressBar(cmd.Context(), cmd.ErrOrStderr())
		defer erase()
		network, report, err := in.read(ctx, cmd, words[0])
		if err != nil {
			return err
		}
		converted, summary, err := convert(ctx, network, in.budget())
		if err != nil {
			return fmt.Errorf("%s: %w", words[0], err)
		}
		erase()
		printNotes(cmd.ErrOrStderr(), report.Notes)
		if !*expand && (network.Weights != nil || network.Timeline != nil) {
			printNotes(cmd.ErrOrStderr(), []string{"The compressed file keeps which edges exist, not their weights, repeats or times."})
		}
		err = writeOutput(cmd, out.path, func(w io.Writer) error {
			return formats.Compress(w, out.path, func(w io.Writer) error {
				notes, err := format.WriteWhole(w, converted)
				printNotes(cmd.ErrOrStderr(), notes)
				return err
			})
		})
		if err != nil {
			return err
		}
		summaryTo := cmd.OutOrStdout()
		if out.path == "-" {
			summaryTo = cmd.ErrOrStderr()
		}
		_, err = fmt.Fprintln(summaryTo, summary)
		return err
	}
	return cmd
}

func compressNetwork(ctx context.Context, network *graph.Network, budget int64) (_ *graph.Network, summary string, err error) {
	needed := 2*network.Bytes() + dedensify.Memory(int64(network.Vertices()), int64(network.Edges()))
	if err := memory.Check("dedensifying", needed, budget); err != nil {
		return nil, "", err
	}
	compressed, err := dedensify.Compress(ctx, network.Graph)
	if err != nil {
		return nil, "", err
	}
	out := compressed.Network(network)
	return out, fmt.Sprintf("%s\nedges saved: %s (%.1f%%)\ncompressors added: %s", edgeChange(network, out), humanize.Comma(int64(compressed.Saved())),
		100*float64(compressed.Saved())/float64(max(network.Edges(), 1)), humanize.Comma(int64(len(compressed.Blocks)))), nil
}

func expandNetwork(_ context.Context, network *graph.Network, budget int64) (_ *graph.Network, summary string, err error) {
	out, err := dedensify.Restore(network, func(bytes int64) error { return memory.Check("expanding", 2*network.Bytes()+bytes, budget) })
	if err != nil {
		return nil, "", err
	}
	return out, fmt.Sprintf("%s\ncompressors removed: %s", edgeChange(network, out), humanize.Comma(int64(network.Vertices()-out.Vertices()))), nil
}

func edgeChange(before, after *graph.Network) string {
	return fmt.Sprintf("edges: %s before, %s after", humanize.Comma(int64(before.Edges())), humanize.Comma(int64(after.Edges())))
}
