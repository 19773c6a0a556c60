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
		Use:   "dvig",
		Short: "Find the dense groups in a network, and see who is in them",
	}
	root.AddCommand(
		newInfo(),
		newMine(),
		newPlot(),
		newConvert(),
		newReduce(),
	)
	return root
}

func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	return cli.Run(ctx, newRoot(), args, stdin, stdout, stderr)
}
