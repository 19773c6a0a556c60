package main

import (
	"context"
	"time"

	"github.com/spf13/cobra"

	"dvig/internal/export"
	"dvig/internal/graph"
	"dvig/internal/mining"
	"dvig/internal/preprocess"
	"dvig/internal/progress"
	"dvig/internal/reduce"
)

// newStreamDN is the one method that mines without a graph in memory. It shares the flags of mine.
func newStreamDN(in *input, m *miner, asJSON, withOrder *bool) *cobra.Command {
	var disk *diskInput
	cmd := newMethodCommand(reduce.StreamDN, func(cmd *cobra.Command, method *mining.Method, args mining.Args, path string) error {
		if err := m.check(cmd); err != nil {
			return err
		}
		ctx, erase := withProgressBar(cmd.Context(), cmd.ErrOrStderr())
		defer erase()
		defer disk.close()
		defer collectEagerly()()
		started := time.Now()
		notes, err := disk.load(ctx, cmd, path)
		if err != nil {
			return err
		}
		read := time.Since(started)
		result, err := m.mineFromDisk(ctx, disk.graph, args, *withOrder)
		if err != nil {
			return err
		}
		result.Seconds.Read = read.Seconds()
		erase()
		return printResult(cmd, method, result, notes, *asJSON)
	})
	cmd.Long += "\n\n" + diskHelp
	disk = newDiskInput(cmd, in)
	return cmd
}

func (m *miner) mineFromDisk(ctx context.Context, g *reduce.DiskGraph, args mining.Args, withOrder bool) (*export.Result, error) {
	started, method := time.Now(), *reduce.StreamDN
	var skyline *preprocess.Skyline
	method.Mine = func(ctx context.Context, _ mining.Job) (_ *mining.Result, err error) {
		found := &mining.Result{}
		skyline, found.Quality, err = reduce.EstimateLambda(ctx, g, args)
		return found, err
	}
	found, err := m.withTimeout(ctx, &method, mining.Job{})
	if err != nil {
		return nil, err
	}
	patterns := skyline.Patterns
	if found.Level = m.level; m.level > 0 {
		patterns = skyline.GroupsAt(m.level)
	}
	patterns = preprocess.Top(patterns, m.top)
	result := &export.Result{
		Method:   method.Name,
		Graph:    export.Size{Vertices: g.Vertices(), Edges: int(g.Edges())},
		Quality:  found.Quality,
		Seconds:  export.Seconds{Mine: time.Since(started).Seconds()},
		Patterns: make([]export.Pattern, len(patterns)),
	}
	names := &graph.Network{IDs: g.IDs}
	for i, p := range patterns {
		if err := progress.Report(ctx, "Measuring patterns", i, len(patterns)); err != nil {
			return nil, err
		}
		measures, err := g.Measure(ctx, skyline, p)
		if err != nil {
			return nil, err
		}
		result.Patterns[i] = export.NewPattern(names, p, measures)
	}
	if withOrder {
		result.AddOrder(names, skyline)
	}
	return result, nil
}
