package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"time"

	"github.com/spf13/cobra"

	"dvig/internal/graph"
	"dvig/internal/memory"
	"dvig/internal/mining"
	"dvig/internal/preprocess"
)

// miner holds the flags that say how any method runs.
type miner struct {
	in      *input
	top     int
	level   float64
	timeout time.Duration
}

// mined is a method's result, preprocessed.
type mined struct {
	quality  mining.Quality
	skyline  *preprocess.Skyline // may be nil unless the order was asked for
	patterns []preprocess.Pattern
}

func newMiner(cmd *cobra.Command, in *input) *miner {
	m := &miner{in: in}
	flags := cmd.PersistentFlags()
	flags.IntVar(&m.top, "top", 10, "how many patterns; 0 means all")
	flags.Float64Var(&m.level, "level", 0, "take the groups at this height instead of the peaks")
	flags.DurationVar(&m.timeout, "timeout", 0, "stop mining after this long, as in 30s; methods that can, give their result so far")
	return m
}

func (m *miner) check(cmd *cobra.Command) error {
	switch {
	case m.top < 0:
		return usagef("--top must be 0 (all) or more, not %d", m.top)
	case cmd.Flags().Changed("level") && (!(m.level > 0) || math.IsInf(m.level, 1)):
		return usagef("--level must be a height above 0, not %v", m.level)
	case m.timeout < 0:
		return usagef("--timeout must not be negative")
	}
	return nil
}

func (m *miner) mine(ctx context.Context, network *graph.Network, method *mining.Method, args mining.Args, withOrder bool) (*mined, error) {
	needed := preprocess.RunMemory(method, network.Vertices(), network.Edges())
	if err := memory.Check("mining "+method.Name, network.Bytes()+needed, m.in.budget()); err != nil {
		return nil, err
	}
	large := network.Edges() > 1<<21
	if large {
		defer collectEagerly()()
	}
	job := mining.Job{Network: network, Args: args, Top: m.top, PatternsOnly: !withOrder && m.level == 0}
	result, err := m.withTimeout(ctx, method, job)
	if err != nil {
		return nil, err
	}
	out := &mined{quality: result.Quality}
	if m.level > 0 {
		out.quality.Level = m.level
	}
	if result.Landscape.OfSets() && job.PatternsOnly {
		out.patterns, err = preprocess.RankSets(ctx, network.Graph, result.Landscape.Sets)
		return out, err
	}
	if large {
		runtime.GC() // so that ordering reuses the method's memory instead of adding to it
	}
	if out.skyline, err = preprocess.Build(ctx, network.Graph, result.Landscape); err != nil {
		return nil, err
	}
	out.patterns = out.skyline.Patterns
	if out.quality.Level > 0 {
		out.patterns = out.skyline.GroupsAt(out.quality.Level)
	}
	return out, nil
}

func (m *miner) withTimeout(ctx context.Context, method *mining.Method, job mining.Job) (*mining.Result, error) {
	if m.timeout == 0 {
		return method.Mine(ctx, job)
	}
	limited, cancel := context.WithTimeout(ctx, m.timeout)
	defer cancel()
	if method.Anytime {
		job.Stop = limited.Done()
		return method.Mine(ctx, job)
	}
	result, err := method.Mine(limited, job)
	if errors.Is(err, context.DeadlineExceeded) {
		return nil, fmt.Errorf("%s did not finish within %s, and has no partial result; raise --timeout", method.Name, m.timeout)
	}
	return result, err
}
