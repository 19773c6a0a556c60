package main

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"runtime"
	"time"

	"github.com/spf13/cobra"

	"dvig/internal/export"
	"dvig/internal/formats"
	"dvig/internal/graph"
	"dvig/internal/mining/core"
)

// newChild makes a hidden command that reads a graph and prints JSON. The harness itself must
// never hold a graph: Linux counts a parent's memory in the peak of each process that it starts.
func newChild(name string, args int, answer func(ctx context.Context, g *graph.Graph, words []string) (any, error)) *cobra.Command {
	return &cobra.Command{Use: name, Hidden: true, Args: cobra.ExactArgs(args), RunE: func(cmd *cobra.Command, words []string) error {
		file, err := os.Open(words[0])
		if err != nil {
			return err
		}
		defer file.Close()
		network, _, err := formats.Read(cmd.Context(), formats.Source{Name: words[0], Reader: file, DropWeights: true}, formats.Options{})
		if err != nil {
			return err
		}
		value, err := answer(cmd.Context(), network.Graph, words)
		if err != nil {
			return err
		}
		return json.NewEncoder(cmd.OutOrStdout()).Encode(value)
	}}
}

// newPrepare writes the graph as other programs get it: cleaned, and numbered as dvig numbers it.
func newPrepare() *cobra.Command {
	return newChild("prepare", 2, func(_ context.Context, g *graph.Graph, words []string) (any, error) {
		file, err := os.Create(words[1])
		if err != nil {
			return nil, err
		}
		w := bufio.NewWriter(file)
		for _, p := range g.Pairs() {
			fmt.Fprintln(w, p.U, p.V)
		}
		return export.Size{Vertices: g.Vertices(), Edges: g.Edges()}, errors.Join(w.Flush(), file.Close())
	})
}

func newCoreKernel() *cobra.Command {
	return newChild("core-kernel", 1, func(ctx context.Context, g *graph.Graph, _ []string) (any, error) {
		runtime.GC() // of the reader's garbage
		started := time.Now()
		_, _, err := core.Decompose(ctx, g)
		return time.Since(started).Seconds(), err
	})
}
