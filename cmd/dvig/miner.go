package main

import (
	"context"
	"math"
	"time"

	"github.com/spf13/cobra"

	"dvig/internal/export"
	"dvig/internal/formats"
	"dvig/internal/graph"
	"dvig/internal/memory"
	"dvig/internal/mining"
	"dvig/internal/recipe"
)

// miner holds the flags that say how any method runs.
type miner struct {
	in      *input
	top     int
	level   float64
	timeout time.Duration
	edits   []string
}

// mined is a recipe's result, with how it came about.
type mined struct {
	*recipe.Result
	recipe  recipe.Recipe
	report  *formats.Report
	seconds export.Seconds
}

func newMiner(cmd *cobra.Command, in *input) *miner {
	m := &miner{in: in}
	flags := cmd.PersistentFlags()
	flags.IntVar(&m.top, "top", 10, "how many patterns; 0 means all")
	flags.Float64Var(&m.level, "level", 0, "take the groups at this height instead of the peaks")
	flags.DurationVar(&m.timeout, "timeout", 0, "stop mining after this long, as in 30s; methods that can, give their result so far")
	flags.StringArrayVar(&m.edits, "edit", nil, "change the graph before mining, by an `EDIT` such as "+recipe.EditForms+"; it repeats")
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

func (m *miner) recipe(method *mining.Method, args mining.Args) recipe.Recipe {
	return recipe.Recipe{Reading: m.in.options, Method: method, Args: args, Top: m.top, Level: m.level, Timeout: m.timeout}
}

// mine reads the file at path, and follows the recipe that the flags give.
func (m *miner) mine(ctx context.Context, cmd *cobra.Command, method *mining.Method, args mining.Args, path string, withOrder bool) (_ *mined, err error) {
	edits := make([]recipe.NamedEdit, len(m.edits))
	for i, text := range m.edits {
		if edits[i], err = recipe.ParseEdit(text); err != nil {
			return nil, usageError{err}
		}
	}
	out, started := &mined{recipe: m.recipe(method, args)}, time.Now()
	network, err := out.recipe.ReadWith(edits, func(options formats.Options) (network *graph.Network, err error) {
		m.in.options = options
		network, out.report, err = m.in.read(ctx, cmd, path)
		return network, err
	})
	if err != nil {
		return nil, err
	}
	needed := network.Bytes() + out.recipe.Memory(network.Vertices(), network.Edges(), network.Bytes())
	if err := memory.Check("mining "+method.Name, needed, m.in.budget()); err != nil {
		return nil, err
	}
	read := time.Since(started)
	out.Result, err = out.recipe.Run(ctx, network, recipe.Controls{PatternsOnly: !withOrder, Alone: true})
	out.seconds = export.Seconds{Read: read.Seconds(), Mine: (time.Since(started) - read).Seconds()}
	return out, err
}
