package main

import (
	"context"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"dvig/internal/cli"
)

// usageError is a mistake in the command line that a command finds after cobra has accepted it.
type usageError struct{ error }

func (usageError) WrongUsage() {}

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

func newRoot() *cobra.Command {
	root := &cobra.Command{
		Use:   "dvig [FILE...]",
		Short: "Find the groups in a network, and see who is in them",
		Long:  "Find the groups in a network, and see who is in them.\n\nWithout a command, dvig runs serve: it opens the browser console, on FILE if one is given.",
		Args:  cobra.ArbitraryArgs,
		RunE:  unknownCommand,
		// Beside its commands, complete files.
		ValidArgsFunction: cobra.FixedCompletions(nil, cobra.ShellCompDirectiveDefault),
	}
	root.FParseErrWhitelist.UnknownFlags = true // an unknown command is the fault to report, not its flags
	root.AddCommand(
		newServe(),
		newStore(),
		newInfo(),
		newMine(),
		newMethods(),
		newPlot(),
		newConvert(),
		newGenerate(),
		newDedensify(),
		newReduce(),
	)
	return root
}

func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	root := newRoot()
	return cli.Run(ctx, root, serveByDefault(root, args), stdin, stdout, stderr)
}
