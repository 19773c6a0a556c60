package main

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"
)

// usageError is a mistake in the command line that a command finds after cobra has accepted it.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

func newRoot() *cobra.Command {
	root := &cobra.Command{
		Use:           "dvig",
		Short:         "Find the dense groups in a network, and see who is in them",
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.AddCommand(
		newInfo(),
		newMine(),
		newConvert(),
	)
	return root
}

// run executes a command line and returns its exit status: 0 done, 1 bad input or failure, 2 wrong usage.
func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	root := newRoot()
	root.SetArgs(args)
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)
	accepted := false
	root.PersistentPreRunE = func(cmd *cobra.Command, _ []string) error {
		err := errors.Join(cmd.ValidateRequiredFlags(), cmd.ValidateFlagGroups())
		accepted = err == nil
		return err
	}
	cmd, err := root.ExecuteContextC(ctx)
	switch {
	case err == nil:
		return 0
	case !accepted || errors.As(err, &usageError{}):
		fmt.Fprintf(stderr, "dvig: %s\nRun '%s --help' for usage.\n", printable(err.Error()), cmd.CommandPath())
		return 2
	case errors.Is(err, context.Canceled):
		fmt.Fprintln(stderr, "dvig: interrupted")
	default:
		fmt.Fprintln(stderr, "dvig:", printable(err.Error()))
	}
	return 1
}
