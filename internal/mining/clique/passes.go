package clique

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"dvig/internal/parallel"
	"dvig/internal/progress"
)

// passes go over the roots in batches. Workers only read the pool, which changes between
// their turns in the order of the roots, so the result does not depend on their number.
type passes struct {
	ranks     *ranking
	best      *pool
	searchers []*searcher
	ceiling   int // earlier passes have found the cliques of this size or more
}

// searchRoots fills the pool. Proving that a root has no clique of a size takes far longer the
// smaller the size. So it guesses at every root before it branches at any, and then
// looks for the largest sizes first, in ever wider bands, until the pool is full.
func searchRoots(ctx context.Context, ranks *ranking, best *pool, interrupted func() error) error {
	p := passes{ranks: ranks, best: best}
	for range parallel.Workers() {
		p.searchers = append(p.searchers, &searcher{ranks: ranks, best: best, interrupted: interrupted, place: make([]int32, len(ranks.upper))})
	}
	roots, err := p.guess(ctx)
	p.ceiling, best.floor = math.MaxInt, len(best.bySize)-1
	for step := 1; err == nil && p.ceiling > best.entry; step *= 2 {
		for done := 0; err == nil && done < len(roots); done += batchAfter(done) {
			err = p.search(ctx, slices.Clone(roots[done:min(done+batchAfter(done), len(roots))]), done, len(roots))
		}
		p.ceiling, best.floor = best.floor, best.floor-step
	}
	return err
}

// batchAfter starts small, while the pool changes quickly.
func batchAfter(done int) int { return min(32+done/2, 4096) }

// guess offers the pool a greedy clique from each root, and returns the roots that the bounds leave open.
func (p *passes) guess(ctx context.Context) (open []int32, err error) {
	type outcome struct {
		open   bool
		clique []int32
	}
	var outcomes []outcome
	for done := 0; done < p.ranks.within(p.best.need()); done += len(outcomes) {
		total := p.ranks.within(p.best.need())
		outcomes = zeroed(outcomes, min(batchAfter(done), total-done))
		err := p.each(len(outcomes), func(s *searcher, i int) (err error) {
			if outcomes[i].open, err = s.open(int32(done + i)); outcomes[i].open {
				outcomes[i].clique = s.guess(int32(done + i))
			}
			return err
		})
		if err = cmp.Or(err, progress.Report(ctx, "Guessing cliques", done, total)); err != nil {
			return nil, err
		}
		for i, o := range outcomes {
			if p.best.addGuess(o.clique); o.open {
				open = append(open, int32(done+i))
			}
		}
	}
	return open, nil
}

// search has the workers sift a batch of roots for those with a clique for the pool,
// which few have, and then searches these again to keep what it finds.
func (p *passes) search(ctx context.Context, roots []int32, done, total int) error {
	keep := func(clique []int32) error {
		if len(clique) < p.ceiling {
			p.best.add(clique)
		}
		return nil
	}
	signal := func(clique []int32) error {
		if len(clique) < p.ceiling {
			return errFound
		}
		return nil
	}
	for len(roots) > 0 {
		err := p.each(len(roots), func(s *searcher, i int) error {
			switch err := s.search(roots[i], signal); {
			case err == nil:
				roots[i] = none
			case !errors.Is(err, errFound):
				return err
			}
			return nil
		})
		if err = cmp.Or(err, progress.Report(ctx, "Searching for cliques", done, total)); err != nil {
			return err
		}
		roots = slices.DeleteFunc(roots, func(root int32) bool { return root == none })
		for sifted := p.best.need(); len(roots) > 0 && p.best.need() == sifted; roots = roots[1:] {
			if err := p.searchers[0].search(roots[0], keep); err != nil {
				return err
			}
		}
	}
	return nil
}

func (p *passes) each(count int, body func(s *searcher, i int) error) error {
	return parallel.For(count, 1+count/64, func(worker, from, to int) error {
		for i := from; i < to; i++ {
			if err := body(p.searchers[worker], i); err != nil {
				return err
			}
		}
		return nil
	})
}
