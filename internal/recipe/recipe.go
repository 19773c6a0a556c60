// Package recipe is the one path from a network to a result. The command line, the workspace and the
// console all take it, so the command that a console exports finds what the console shows.
//
// A recipe applies its window, then its threshold, then its edits. It mines what is left, and preprocesses that.
package recipe

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"time"

	"dvig/internal/export"
	"dvig/internal/formats"
	"dvig/internal/graph"
	"dvig/internal/memory"
	"dvig/internal/mining"
	"dvig/internal/preprocess"
)

// Recipe says what to compute of a network.
type Recipe struct {
	// Reading is how the network was read. Its threshold applies again within a window.
	Reading formats.Options
	Changes
	Method *mining.Method
	Args   mining.Args
	Top    int     // how many patterns are wanted; 0 means all
	Level  float64 // if positive, the patterns are the groups at this height instead of the peaks
	// Timeout, if positive, stops an anytime method after so long, and fails any other.
	Timeout time.Duration
}

// Controls says how to run a recipe. Apart from Stop, nothing here changes the patterns.
type Controls struct {
	// Stop, once closed, asks an anytime method for its result so far, and fails any other with ErrStopped.
	Stop <-chan struct{}
	// OnRound receives an anytime method's result after each round. It must copy what it keeps.
	OnRound func(*mining.Result)
	// Cache belongs to the network that Run is given.
	Cache *mining.Cache
	// Updater, from the method's NewUpdater, belongs to that network too.
	Updater mining.Updater
	// PatternsOnly allows a result without a skyline, which can cost far less.
	PatternsOnly bool
	// Alone says that the process does nothing else, so that garbage may be collected eagerly.
	Alone bool
}

// ErrStopped is the failure of a method that was stopped and has no partial result.
var ErrStopped = errors.New("mining was stopped before it had a result")

// Result is what a recipe finds.
type Result struct {
	Network  *graph.Network // after the changes
	Quality  mining.Quality
	Skyline  *preprocess.Skyline // nil only under PatternsOnly
	Patterns []preprocess.Pattern

	partial bool // there may be more patterns than these
}

// Total is how many patterns there are, or 0 if the method may have stopped at the top ones.
func (r *Result) Total() int {
	if r.partial {
		return 0
	}
	return len(r.Patterns)
}

// Memory estimates the peak bytes that Run needs, beyond a network of the given size.
func (r *Recipe) Memory(vertices, edges int, networkBytes int64) int64 {
	total := preprocess.Memory(int64(vertices), int64(edges))
	if estimate := r.Method.With(r.Args).Memory; estimate != nil {
		total += estimate(int64(vertices), int64(edges))
	}
	if r.Any() || r.renumbers() {
		total += 2 * networkBytes // each change makes a new network of the last
	}
	return total
}

// Run follows the recipe.
func (r *Recipe) Run(ctx context.Context, network *graph.Network, c Controls) (*Result, error) {
	if c.Alone && network.Edges() > 1<<21 {
		defer memory.CollectEagerly()()
	}
	changed, err := r.Apply(network)
	if err != nil {
		return nil, err
	}
	if changed != network {
		c.Cache = nil
	}
	c.PatternsOnly = c.PatternsOnly && r.Level == 0
	found, err := r.mine(ctx, changed, c)
	if r.Any() && errors.As(err, new(mining.InputError)) {
		// Arguments that suit the whole network may find nothing in a part, as when a query is not connected yet.
		found, err = &mining.Result{Quality: mining.Quality{Notes: []string{err.Error()}}}, nil
	}
	if err != nil {
		return nil, err
	}
	result := &Result{Network: changed, Quality: found.Quality, partial: c.PatternsOnly && r.Top > 0 && found.Landscape.Order == nil}
	if landscape := &found.Landscape; c.PatternsOnly && landscape.OfSets() && landscape.Order == nil {
		result.Patterns, err = preprocess.RankSets(ctx, changed.Graph, landscape.Sets)
		return result, err
	}
	if c.Alone && network.Edges() > 1<<17 {
		runtime.GC() // so that ordering reuses the method's memory instead of adding to it
	}
	if result.Skyline, err = preprocess.Build(ctx, changed.Graph, found.Landscape); err != nil {
		return nil, err
	}
	result.choosePatterns(r.Level)
	return result, nil
}

func (r *Result) choosePatterns(level float64) {
	r.Patterns = r.Skyline.Patterns
	if r.Quality.Level = cmp.Or(level, r.Quality.Level); r.Quality.Level > 0 {
		r.Patterns = r.Skyline.GroupsAt(r.Quality.Level)
	}
}

// Export measures the result's top patterns, for JSON or a table.
func (r *Recipe) Export(ctx context.Context, found *Result, withOrder bool) (*export.Result, error) {
	result, err := export.NewResult(ctx, found.Network, r.Method.Name, found.Quality, preprocess.Top(found.Patterns, r.Top))
	if err == nil && withOrder {
		result.AddOrder(found.Network, found.Skyline)
	}
	return result, err
}

func (r *Recipe) mine(ctx context.Context, network *graph.Network, c Controls) (*mining.Result, error) {
	job := mining.Job{Network: network, Args: r.Args, Top: r.Top, PatternsOnly: c.PatternsOnly, OnRound: c.OnRound, Cache: c.Cache}
	mine := r.Method.With(r.Args).Mine
	if c.Updater != nil {
		mine = c.Updater.Update
	} else if r.renumbers() {
		mine = inRowOrder(mine)
	}
	return r.within(ctx, c.Stop, func(ctx context.Context, stop <-chan struct{}) (*mining.Result, error) {
		job.Stop = stop
		return mine(ctx, job)
	})
}

// within holds mining to the timeout and to stop, in the way that the method allows.
func (r *Recipe) within(ctx context.Context, stop <-chan struct{}, mine func(context.Context, <-chan struct{}) (*mining.Result, error)) (*mining.Result, error) {
	limited, end := context.WithCancelCause(ctx)
	defer end(nil)
	if r.Timeout > 0 {
		late := fmt.Errorf("%s did not finish within %s, and has no partial result; raise --timeout", r.Method.Name, r.Timeout)
		defer time.AfterFunc(r.Timeout, func() { end(late) }).Stop()
	}
	go func() {
		select {
		case <-stop:
			end(ErrStopped)
		case <-limited.Done():
		}
	}()
	if r.Method.Anytime {
		return mine(ctx, limited.Done())
	}
	result, err := mine(limited, nil)
	if errors.Is(err, context.Canceled) && ctx.Err() == nil {
		return nil, context.Cause(limited)
	}
	return result, err
}
