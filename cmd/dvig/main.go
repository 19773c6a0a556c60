// Command dvig finds the groups in a network and shows them.
package main

import (
	"context"
	"io"

	"github.com/spf13/cobra"

	"dvig/internal/cli"
)

// On Windows, cobra would refuse a double-click on the program, and a file dropped on it.
func init() { cobra.MousetrapHelpText = "" }

func main() {
	cli.Main(func(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
		ctx, stop := whileCallerLives(ctx)
		defer stop()
		status := run(ctx, args, stdin, stdout, stderr)
		if status != 0 && ctx.Err() == nil {
			keepWindowOpen()
		}
		return status
	})
}
