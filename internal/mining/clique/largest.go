// Package clique finds the largest cliques exactly, and bounds the cliques through every edge.
package clique

import (
	"context"
	"errors"
	"fmt"

	"dvig/internal/mining"
	"dvig/internal/parallel"
)

// Largest lists the largest maximal cliques.
var Largest = &mining.Method{
	Name:       "cliques",
	Title:      "Largest cliques",
	Purpose:    "The largest groups in which everyone is linked to everyone. They may overlap.",
	Height:     "clique size",
	Meaning:    "Height is the size of a clique: every two of its vertices are linked, and no vertex can be added.",
	Empty:      "This network has no edges, so it has no cliques.",
	Anytime:    true,
	DefaultTop: 100,
	Memory: func(vertices, edges int64) int64 {
		return (40+4*int64(parallel.Workers()))*vertices + 8*edges + 8*min(maxMembers, 32*edges)
	},
	Mine: func(ctx context.Context, job mining.Job) (*mining.Result, error) {
		return largest(ctx, job, maxMembers)
	},
}

// maxMembers bounds the members of all the cliques kept: a few thousand vertices can hold billions of cliques.
const maxMembers = 5_000_000

// These unwind a search.
var (
	errStopped = errors.New("stopped")
	errFound   = errors.New("found")
)

func largest(ctx context.Context, job mining.Job, room int) (*mining.Result, error) {
	g, result := job.Network.Graph, &mining.Result{Quality: mining.Quality{Exact: true}}
	if g.Edges() == 0 {
		return result, nil
	}
	ranks, seed, err := prepare(ctx, g, job.Top)
	if err != nil {
		return nil, err
	}
	best := newPool(job.Top, room)
	best.addGuess(seed)
	if err := ranks.orient(ctx, best.need()); err != nil {
		return nil, err
	}
	err = searchRoots(ctx, ranks, best, func() error {
		if job.Stopped() {
			return errStopped
		}
		return ctx.Err()
	})
	result.Landscape.Sets = best.sets()
	switch {
	case errors.Is(err, errStopped):
		result.Exact, result.UpperBound = false, new(float64(max(ranks.colours, len(result.Landscape.Sets[0].Members))))
		result.Notes = []string{"The search was stopped: these are maximal cliques, but larger ones may exist."}
	case err != nil:
		return nil, err
	case best.overflowed:
		result.Notes = []string{fmt.Sprintf("Only the %d largest cliques are listed, as the list may hold %d members in all.", best.count, room)}
	}
	return result, nil
}
