package cliquegraph

import (
	"context"
	"slices"
	"sync/atomic"

	"dvig/internal/parallel"
	"dvig/internal/progress"
)

// stage is a stage's number and the sum of its cliques' strengths.
type stage struct {
	number int
	total  int64
}

// density is a stage's mean strength.
func (p *peeling) density(s stage) float64 {
	return float64(s.total) / float64(len(p.strengths)-s.number)
}

// beats orders stages by density, and then by size.
func (p *peeling) beats(a, b stage) bool {
	x, y := p.density(a), p.density(b)
	return x > y || x == y && a.number < b.number
}

// score sums the strengths of a stage, in one pass over its cliques.
func (p *peeling) score(ctx context.Context, number int) (stage, error) {
	if err := p.moveTo(ctx, number); err != nil {
		return stage{}, err
	}
	faces := p.faces[number*p.size:]
	var total atomic.Int64
	err := parallel.For(len(faces), faceChunk, func(_, from, to int) error {
		sum := int64(0)
		for i := from; i < to; i += p.size {
			sum += p.strength(faces[i : i+p.size])
		}
		total.Add(sum)
		return ctx.Err()
	})
	return stage{number, total.Load()}, err
}

// bestStage finds the densest stage by branch and bound: keeping every stage's total up to date would visit
// every edge of the clique graph. If it has scored effort cliques first, it returns the best so far as not proven.
func (p *peeling) bestStage(ctx context.Context, effort int64) (best stage, proven bool, err error) {
	type span struct {
		after stage // scored
		end   int   // the stages between are not
	}
	// The stage whose weakest clique is strongest is a good first guess.
	if best, err = p.score(ctx, slices.Index(p.strengths, slices.Max(p.strengths))); err != nil {
		return best, false, err
	}
	open := []span{{best, len(p.strengths)}}
	next := func(number, end int) error {
		scored, err := p.score(ctx, number)
		if p.beats(scored, best) {
			best = scored
		}
		open, effort = append(open, span{scored, end}), effort-int64(len(p.strengths)-number)
		return err
	}
	err = next(0, best.number)
	for scored := 0; err == nil && len(open) > 0 && effort > 0; scored++ {
		s := open[0]
		open = open[1:]
		if first := p.firstHope(s.after, s.end, best); first.number < s.end {
			middle := (first.number + s.end) / 2
			if err = next(middle, s.end); err == nil {
				open = append(open, span{s.after, middle})
				err = progress.Report(ctx, "Scoring stages", scored, 0)
			}
		}
	}
	return best, len(open) == 0, err
}

// firstHope returns the first stage between two that might beat the best, with a bound on its total.
// A clique of strength s takes s with it, and weakens by one each of the s others on its weakest face.
func (p *peeling) firstHope(after stage, end int, best stage) stage {
	for s := after; ; {
		s = stage{s.number + 1, s.total - 2*int64(p.strengths[s.number])}
		if s.number >= end || p.beats(s, best) {
			return s
		}
	}
}
