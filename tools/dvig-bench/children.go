package main

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"math/rand/v2"
	"os"
	"runtime"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"dvig/internal/export"
	"dvig/internal/formats"
	"dvig/internal/graph"
	"dvig/internal/mining/core"
)

// newChild makes a hidden command that reads a graph and prints JSON. The harness itself must
// never hold a graph: Linux counts a parent's memory in the peak of each process that it starts.
func newChild(name string, args cobra.PositionalArgs, answer func(ctx context.Context, g *graph.Graph, words []string) (any, error)) *cobra.Command {
	return &cobra.Command{Use: name, Hidden: true, Args: args, RunE: func(cmd *cobra.Command, words []string) error {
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
// Given a second file to write, it puts the same edges there with seeded whole weights.
func newPrepare() *cobra.Command {
	return newChild("prepare", cobra.RangeArgs(2, 3), func(_ context.Context, g *graph.Graph, words []string) (any, error) {
		err := writeEdges(words[1], g, nil)
		if len(words) == 3 && err == nil {
			err = writeEdges(words[2], g, rand.New(rand.NewPCG(1, 1)))
		}
		return export.Size{Vertices: g.Vertices(), Edges: g.Edges()}, err
	})
}

const heaviest = 100

func writeEdges(path string, g *graph.Graph, weights *rand.Rand) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	w := bufio.NewWriterSize(file, 1<<20)
	var line []byte
	for _, p := range g.Pairs() {
		line = strconv.AppendInt(append(strconv.AppendInt(line[:0], int64(p.U), 10), ' '), int64(p.V), 10)
		if weights != nil {
			line = strconv.AppendInt(append(line, ' '), 1+weights.Int64N(heaviest), 10)
		}
		line = append(line, '\n')
		_, _ = w.Write(line) // Flush returns the error
	}
	return errors.Join(w.Flush(), file.Close())
}

func newCoreKernel() *cobra.Command {
	return newChild("core-kernel", cobra.ExactArgs(1), func(ctx context.Context, g *graph.Graph, _ []string) (any, error) {
		runtime.GC() // of the reader's garbage
		started := time.Now()
		_, _, err := core.Decompose(ctx, g)
		return time.Since(started).Seconds(), err
	})
}
