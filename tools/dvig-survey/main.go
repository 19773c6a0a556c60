// Command dvig-survey compares what the density methods find, as the survey of Singh et al. does.
// See docs/methods.md.
package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"dvig/internal/cli"
	"dvig/internal/formats"
	"dvig/internal/graph"
	"dvig/internal/mining"
	"dvig/internal/mining/cliquegraph"
	"dvig/internal/mining/density"
	"dvig/internal/mining/greedy"
	"dvig/internal/mining/quasiclique"
	"dvig/internal/preprocess"
)

var compared = []*mining.Method{density.Densest, greedy.Repeated, quasiclique.Method, cliquegraph.Method}

func main() { cli.Main(run) }

func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	return cli.Run(ctx, &cobra.Command{
		Use:   "dvig-survey FILE...",
		Short: "Print a Markdown table of the size and edge density of each density method's top pattern",
		Args:  cobra.MinimumNArgs(1),
		RunE:  func(cmd *cobra.Command, paths []string) error { return writeTable(cmd.Context(), stdout, paths) },
	}, args, stdin, stdout, stderr)
}

func writeTable(ctx context.Context, w io.Writer, paths []string) error {
	header := "| Graph | Whole |"
	for _, method := range compared {
		header += " `" + method.Name + "` |"
	}
	lines := []string{header, "|" + strings.Repeat(" --- |", 2+len(compared))}
	for _, path := range paths {
		cells, err := compare(ctx, path)
		if err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
		lines = append(lines, "| "+cli.Printable(filepath.Base(path))+" | "+strings.Join(cells, " | ")+" |")
	}
	_, err := fmt.Fprintln(w, strings.Join(lines, "\n"))
	return err
}

// compare describes a whole graph, and then each method's top pattern with default parameters.
func compare(ctx context.Context, path string) ([]string, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	network, _, err := formats.Read(ctx, formats.Source{Name: path, Reader: file}, formats.Options{})
	if err != nil {
		return nil, err
	}
	cells := []string{describe(network.Graph)}
	for _, method := range compared {
		args, err := method.Parse(nil)
		if err != nil {
			return nil, err
		}
		result, err := method.Mine(ctx, mining.Job{Network: network, Args: args, Top: 1})
		if err != nil {
			return nil, err
		}
		patterns, err := preprocess.RankSets(ctx, network.Graph, result.Landscape.Sets)
		if err != nil {
			return nil, err
		}
		cell := "none"
		if len(patterns) > 0 {
			cell = describe(network.Induced(patterns[0].Members))
		}
		cells = append(cells, cell)
	}
	return cells, nil
}

func describe(g *graph.Graph) string {
	counts := preprocess.NewCounts(g.Vertices(), g.Edges(), 2*g.Edges())
	return fmt.Sprintf("%d (%.3g)", counts.Size, counts.EdgeDensity)
}
