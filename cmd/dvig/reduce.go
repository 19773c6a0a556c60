package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"dvig/internal/cli"
	"dvig/internal/memory"
	"dvig/internal/reduce"
)

func newReduce() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "reduce FILE -o OUT",
		Short: "Shrink an edge file that is too large for memory, and keep its densest group",
		Long: "Shrink an edge file that is too large for memory, and keep its densest group\n\n" +
			"The output holds every vertex and edge of the densest group under their own ids, so `dvig mine densest OUT`\n" +
			"gives the exact answer for FILE. For the other methods, --core K keeps the K-core.\n" + diskHelp,
		Example: "  dvig reduce huge.txt.gz -o small.txt && dvig mine densest small.txt\n  dvig reduce huge.csv --core 50 -o core.csv --memory 2GiB",
	}
	disk, reduction := newDiskInput(cmd, newInput(cmd)), cli.NewReduction(cmd)
	cmd.RunE = func(cmd *cobra.Command, words []string) error {
		ctx, erase := withProgressBar(cmd.Context(), cmd.ErrOrStderr())
		defer erase()
		defer disk.close()
		defer memory.CollectEagerly()()
		say := func(line string) {
			erase()
			fmt.Fprintln(cmd.ErrOrStderr(), line)
		}
		return reduction.Run(ctx, cmd, say, func() (reduce.Engine, error) {
			notes, err := disk.load(ctx, cmd, words[0])
			if err != nil {
				return nil, err
			}
			erase()
			printNotes(cmd.ErrOrStderr(), notes)
			return reduce.NewPeeler(disk.graph), nil
		})
	}
	return cmd
}
