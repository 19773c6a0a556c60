package main

import (
	"time"

	"github.com/spf13/cobra"

	"dvig/internal/memory"
	"dvig/internal/mining"
	"dvig/internal/reduce"
)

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
