// Command dvig-spark shrinks an edge table on Apache Spark, as `dvig reduce` does on one machine.
// It is a program of its own so that dvig does not link the Spark client.
package main

import (
	"context"
	"io"

	"github.com/spf13/cobra"

	"dvig/internal/cli"
)

func main() { cli.Main(run) }

func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	root := &cobra.Command{Use: "dvig-spark", Short: "Shrink a huge network on Apache Spark, for dvig to mine"}
	root.AddCommand(newReduce())
	return cli.Run(ctx, root, args, stdin, stdout, hideTokens(stderr, args))
}
