package main

import (
	"encoding/json"
	"io"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"dvig/internal/export"
	"dvig/internal/formats"
	"dvig/internal/memory"
	"dvig/internal/mining"
	"dvig/internal/reduce"
	"dvig/internal/terminal"
)

func newMine() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "mine METHOD FILE",
		Short:   "List the groups of a graph file",
		Example: "  dvig mine groups coauthors.csv\n  dvig mine densest edges.txt.gz --json",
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
		// With edits the recipe takes the window, and needs the weights to apply a threshold within it.
		in.dropWeights = !method.NeedsWeights(args) && (len(m.edits) == 0 || in.options.MinWeight == nil)
		found, err := m.mine(ctx, cmd, method, args, path, *withOrder)
		if err != nil {
			return err
		}
		result, err := found.recipe.Export(ctx, found.Result, *withOrder)
		if err != nil {
			return err
		}
		result.Seconds, result.Doubts = found.seconds, found.report.Doubts
		erase()
		return printResult(cmd, method, result, found.Total(), found.report.Notes, *asJSON)
	})
	cmd.AddCommand(newStreamDN(in, m, asJSON, withOrder))
	return cmd
}

func printResult(cmd *cobra.Command, method *mining.Method, result *export.Result, total int, readingNotes []string, asJSON bool) error {
	// The result itself says which weights it used.
	printNotes(cmd.ErrOrStderr(), slices.DeleteFunc(slices.Clone(readingNotes), formats.IsTiesNote))
	printNotes(cmd.ErrOrStderr(), result.Notes)
	if asJSON {
		return writeJSON(cmd.OutOrStdout(), result)
	}
	return terminal.WritePatternTable(cmd.OutOrStdout(), method, result, total)
}

func writeJSON(w io.Writer, value any) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}

// newStreamDN is the one method that mines without a graph in memory. It shares the flags of mine.
func newStreamDN(in *input, m *miner, asJSON, withOrder *bool) *cobra.Command {
	var disk *diskInput
	cmd := newMethodCommand(reduce.StreamDN, func(cmd *cobra.Command, method *mining.Method, args mining.Args, path string) error {
		if err := m.check(cmd); err != nil {
			return err
		}
		if len(m.edits) > 0 {
			return usagef("--edit needs the graph in memory; use it with `dvig mine dn`")
		}
		in.dropWeights = true
		ctx, erase := withProgressBar(cmd.Context(), cmd.ErrOrStderr())
		defer erase()
		defer disk.close()
		defer memory.CollectEagerly()()
		started := time.Now()
		notes, err := disk.load(ctx, cmd, path)
		if err != nil {
			return err
		}
		read := time.Since(started)
		r := m.recipe(method, args)
		result, err := r.RunOnDisk(ctx, disk.graph, *withOrder)
		if err != nil {
			return err
		}
		result.Seconds.Read = read.Seconds()
		erase()
		return printResult(cmd, method, result, 0, notes, *asJSON)
	})
	cmd.Long += "\n\n" + diskHelp
	disk = newDiskInput(cmd, in)
	return cmd
}
