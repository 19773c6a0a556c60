package main

import (
	"encoding/json"
	"io"
	"time"

	"github.com/spf13/cobra"

	"dvig/internal/export"
	"dvig/internal/mining"
	"dvig/internal/preprocess"
)

func newMine() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "mine METHOD FILE",
		Short:   "List the dense groups of a graph file",
		Example: "  dvig mine dn coauthors.csv\n  dvig mine densest edges.txt.gz --json",
	}
	in := newInput(cmd)
	m := newMiner(cmd, in)
	asJSON := cmd.PersistentFlags().Bool("json", false, "print JSON instead of a table")
	withOrder := cmd.PersistentFlags().Bool("order", false, "add the order of all vertices, and its links, to the JSON")
	addMethodCommands(cmd, in, func(cmd *cobra.Command, method *mining.Method, args mining.Args, path string) error {
		if err := m.check(cmd); err != nil {
			return err
		}
		ctx, erase := withProgressBar(cmd.Context(), cmd.ErrOrStderr())
		defer erase()
		started := time.Now()
		in.dropWeights = !method.UsesWeights
		network, report, err := in.read(ctx, cmd, path)
		if err != nil {
			return err
		}
		built := time.Now()
		found, err := m.mine(ctx, network, method, args, *withOrder)
		if err != nil {
			return err
		}
		seconds := export.Seconds{Read: built.Sub(started).Seconds(), Mine: time.Since(built).Seconds()}
		shown := preprocess.Top(found.patterns, m.top)
		result, err := export.NewResult(ctx, network, method.Name, found.quality, shown)
		if err != nil {
			return err
		}
		result.Seconds = seconds
		if *withOrder {
			result.AddOrder(network, found.skyline)
		}
		erase()
		return printResult(cmd, method, result, report.Notes, *asJSON)
	})
	cmd.AddCommand(newStreamDN(in, m, asJSON, withOrder))
	return cmd
}

func printResult(cmd *cobra.Command, method *mining.Method, result *export.Result, readingNotes []string, asJSON bool) error {
	printNotes(cmd.ErrOrStderr(), readingNotes)
	printNotes(cmd.ErrOrStderr(), result.Notes)
	if asJSON {
		return writeJSON(cmd.OutOrStdout(), result)
	}
	return writePatternTable(cmd.OutOrStdout(), method, result)
}

func writeJSON(w io.Writer, value any) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}
