package main

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"dvig/internal/formats"
	"dvig/internal/mining"
	"dvig/internal/mining/imported"
)

// newImported gives the subcommand that stands beside the methods, and takes its landscape from another tool's file.
func newImported(in *input, run methodRunner) *cobra.Command {
	var (
		path    string
		options formats.ResultOptions
		method  = imported.Describe()
		kinds   = strings.Join(formats.ResultKinds, ", ")
	)
	cmd := newMethodCommand(method, func(cmd *cobra.Command, method *mining.Method, args mining.Args, graphPath string) error {
		if options.Kind != "" && !slices.Contains(formats.ResultKinds, options.Kind) {
			return usagef("--results-kind must be one of %s, not %q", kinds, options.Kind)
		}
		if path == "-" && graphPath == "-" {
			return usagef("the graph and --results cannot both come from standard input")
		}
		if cmd.Flags().Changed("edit") {
			return usagef("--edit needs a method that can mine the edited graph; another tool's results stay as they are")
		}
		source, file, err := in.open(cmd, path)
		if err != nil {
			return err
		}
		defer file.Close()
		method.Mine = func(ctx context.Context, job mining.Job) (*mining.Result, error) {
			results, report, err := formats.ReadResults(ctx, source, job.Network, options)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", path, err)
			}
			return imported.New(results, report).Mine(ctx, job)
		}
		return run(cmd, method, args, graphPath)
	})
	cmd.Use += " --results RESULTS"
	flags := cmd.Flags()
	flags.StringVar(&path, "results", "", "the `FILE` of sets, clusters or scores")
	flags.StringVar(&options.Kind, "results-kind", "", "what the results are, if the guess is wrong: "+kinds)
	flags.StringVar(&options.Column, "results-column", "", "the `COLUMN` of the scores or clusters, by name or number")
	flags.StringVar(&options.Encoding, "results-encoding", "", "the `ENCODING` of the results")
	_ = cmd.MarkFlagRequired("results") // it exists
	return cmd
}
