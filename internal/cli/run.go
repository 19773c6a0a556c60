// Package cli holds what the programs dvig and dvig-spark share: exit statuses, the version,
// safe terminal text, output files that appear whole, and the reduce command's flags.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"
)

// WrongUsage marks a mistake in the command line that a command finds after cobra has accepted it.
type WrongUsage interface {
	error
	WrongUsage()
}

// Main runs a program as this process. An interrupt cancels its context.
func Main(run func(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second interrupt ends the process at once
	os.Exit(run(ctx, os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

// Run executes a command line and returns its exit status: 0 done, 1 bad input or failure, 2 wrong usage.
func Run(ctx context.Context, root *cobra.Command, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	addVersion(root)
	root.SilenceErrors, root.SilenceUsage = true, true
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
	case !accepted || errors.As(err, new(WrongUsage)):
		fmt.Fprintf(stderr, "%s: %s\nRun '%s --help' for usage.\n", root.Name(), Printable(err.Error()), cmd.CommandPath())
		return 2
	case errors.Is(err, context.Canceled):
		fmt.Fprintln(stderr, root.Name()+": interrupted")
	default:
		fmt.Fprintln(stderr, root.Name()+":", Printable(err.Error()))
	}
	return 1
}
