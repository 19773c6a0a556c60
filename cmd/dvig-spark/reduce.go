package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"dvig/internal/cli"
	"dvig/internal/reduce"
)

func newReduce() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "reduce --remote sc://HOST:PORT INPUT -o OUT",
		Short: "Shrink a table of edges on a cluster, and keep its densest group",
		Long: "Shrink a table of edges on a cluster, and keep its densest group\n\n" +
			"INPUT is CSV, an edge list or Parquet: a file, folder or glob as the cluster sees it. OUT is written on this machine,\n" +
			"and `dvig mine densest OUT` gives the exact answer for INPUT. It needs a Spark Connect server of version 4 or later.",
		Example: "  dvig-spark reduce --remote sc://localhost:15002 hdfs:///data/edges.parquet -o small.txt",
	}
	address := cmd.Flags().String("remote", "", "the `URL` of the Spark Connect server, as in sc://HOST:15002/;use_ssl=true;token=TOKEN")
	_ = cmd.MarkFlagRequired("remote") // it exists
	scratch := cmd.Flags().String("scratch", "", "a `FOLDER` that all of the cluster can write, for the passes' Parquet (default Spark's warehouse)")
	in, reduction := newInput(cmd), cli.NewReduction(cmd)
	var server *remote
	// It is parsed with the arguments, because a flag's own error would repeat its value.
	cmd.Args = cobra.MatchAll(cmd.Args, func(cmd *cobra.Command, _ []string) (err error) {
		if cmd.Flags().Changed("remote") {
			server, err = parseRemote(*address)
		}
		return err
	})
	cmd.RunE = func(cmd *cobra.Command, words []string) error {
		ctx := cmd.Context()
		say := func(line string) { fmt.Fprintln(cmd.ErrOrStderr(), cli.Printable(line)) }
		return withEngine(ctx, server, *scratch, say, func(engine *engine) error {
			return reduction.Run(ctx, cmd, say, func() (reduce.Engine, error) {
				ends, notes, err := in.query(ctx, engine.spark, words[0])
				if err != nil {
					return nil, fmt.Errorf("%s: %w", words[0], err)
				}
				cli.PrintNotes(cmd.ErrOrStderr(), notes)
				notes, err = engine.load(ctx, ends)
				cli.PrintNotes(cmd.ErrOrStderr(), notes)
				return engine, err
			})
		})
	}
	return cmd
}
