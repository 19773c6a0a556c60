// Package clique finds the largest cliques exactly, and bounds the cliques through every edge.
package clique

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"dvig/internal/mining"
	"dvig/internal/parallel"
	"dvig/internal/progress"
)

// Largest lists the largest maximal cliques.
var Largest = &mining.Method{
	Name:    "cliques",
	Title:   "Largest cliques",
	Purpose: "The largest groups in which everyone is linked to everyone. They may overlap.",
	Height:  "clique size",
	Meaning: "Height is the size of a clique: every two of its vertices are linked, and no vertex can be added.",
	Empty:   "This network has no edges, so it has no cliques.",
	Anytime: true,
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
	best := newPool(job.Top, room, seed)
	if err := ranks.orient(ctx, best.need); err != nil {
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
		result.Exact, result.UpperBound = false, new(float64(max(ranks.colours, len(seed))))
		result.Notes = []string{"The search was stopped: these are maximal cliques, but larger ones may exist."}
	case err != nil:
		return nil, err
	case best.overflowed:
		result.Notes = []string{fmt.Sprintf("Only the %d largest cliques are listed, as the list may hold %d members in all.", best.count, room)}
	}
	return result, nil
}

// searchRoots searches around each vertex in turn, innermost first. Nearly all the work is
// in proving that a root has nothing to add, so workers sift the roots, and only those that
// pass are searched again, in order. The result is that of one thread.
func searchRoots(ctx context.Context, ranks *ranking, best *pool, interrupted func() error) error {
	searchers := make([]*searcher, parallel.Workers())
	for i := range searchers {
		searchers[i] = &searcher{ranks: ranks, best: best, interrupted: interrupted, place: make([]int32, len(ranks.upper))}
	}
	keep := func(clique []int32) error {
		best.add(clique)
		return nil
	}
	var roots []int32
	for next := 0; len(roots) > 0 || next < ranks.within(best.need); {
		if len(roots) == 0 {
			for end := min(next+min(64+next, 4096), ranks.within(best.need)); next < end; next++ {
				roots = append(roots, int32(next))
			}
		}
		err := parallel.For(len(roots), 1+len(roots)/64, func(worker, from, to int) error {
			for i := from; i < to; i++ {
				err := searchers[worker].search(roots[i], func([]int32) error { return errFound })
				if err == nil {
					roots[i] = none
				} else if !errors.Is(err, errFound) {
					return err
				}
			}
			return progress.Report(ctx, "Searching for cliques", next-len(roots)+to, ranks.within(best.need))
		})
		if err != nil {
			return err
		}
		roots = slices.DeleteFunc(roots, func(root int32) bool { return root == none })
		for sifted := best.need; len(roots) > 0 && best.need == sifted; roots = roots[1:] {
			if err := searchers[0].search(roots[0], keep); err != nil {
				return err
			}
		}
	}
	return nil
}
