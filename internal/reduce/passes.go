// Package reduce works on graphs whose edges do not fit in memory. It shrinks them without
// losing the densest subgraph (phase one of Wu and Shen), extracts their cores, and estimates
// their λ. The edges lie in spill files; memory is proportional to the vertices.
package reduce

import (
	"context"
	"fmt"
	"math/bits"

	"github.com/dustin/go-humanize"
)

const (
	// epsilon trades passes for the quality of the lower bound, which is at least the optimum over 2(1+ε).
	epsilon = 0.05
	// A pass that drops no more than one edge in negligible is the last.
	negligible = 100
)

// Size counts a simple graph's edges, and the vertices that have one.
type Size struct{ Vertices, Edges int64 }

func (s Size) String() string {
	return humanize.Comma(s.Vertices) + " vertices and " + humanize.Comma(s.Edges) + " edges"
}

// Density is the edges per vertex.
func (s Size) Density() float64 { return float64(s.Edges) / float64(max(s.Vertices, 1)) }

func (s Size) denserThan(other Size) bool {
	high, low := bits.Mul64(uint64(s.Edges), uint64(max(other.Vertices, 1)))
	otherHigh, otherLow := bits.Mul64(uint64(other.Edges), uint64(s.Vertices))
	return high > otherHigh || high == otherHigh && low > otherLow
}

// leastDegree rounds the density up. Each vertex of a densest subgraph has at least that
// many neighbours inside it, or the subgraph would be denser without the vertex.
func (s Size) leastDegree() int64 { return (s.Edges + s.Vertices - 1) / max(s.Vertices, 1) }

// CleaningNote accounts for the rows of an input.
func CleaningNote(rows, edges int64) string {
	return fmt.Sprintf("%s rows gave %s edges, without repeats and self-loops.", humanize.Comma(rows), humanize.Comma(edges))
}

// Engine holds a simple graph, and what is left of it.
type Engine interface {
	// Restore brings back every vertex.
	Restore(ctx context.Context) (Size, error)
	// Drop removes the vertices with fewer than degree neighbours left. With
	// cascade, it is free to go on to those that fall below degree as a result.
	Drop(ctx context.Context, degree int64, cascade bool) (Size, error)
	// Edges yields the ids of each edge that is left.
	Edges(ctx context.Context, yield func(source, target []byte) error) error
}

// Pass reports one call of Engine.Drop.
type Pass struct {
	Number  int
	Probing bool // it looks for a lower bound, and what it drops comes back
	Degree  int64
	Left    Size
}

func (p Pass) String() string {
	purpose := "shrinking"
	if p.Probing {
		purpose = "bounding"
	}
	return fmt.Sprintf("pass %d (%s): dropping degree < %d leaves %s, density %.4g", p.Number, purpose, p.Degree, p.Left, p.Left.Density())
}

// Outcome describes a reduction. The engine holds its edges.
type Outcome struct {
	Whole, Left Size
	Passes      int
	Densest     Size // the densest subgraph met, whose density is a lower bound on the optimum
}

func (o Outcome) String() string {
	return fmt.Sprintf("kept %s (%.3g%% of %s edges) after %d passes; the densest group has at least %.4g edges per vertex",
		o.Left, 100*float64(o.Left.Edges)/float64(max(o.Whole.Edges, 1)), humanize.Comma(o.Whole.Edges), o.Passes, o.Densest.Density())
}

// Shrink leaves in the engine exactly the k-core if k is positive, and otherwise
// a subgraph that holds every densest subgraph.
func Shrink(ctx context.Context, engine Engine, k int64, onPass func(Pass)) (Outcome, error) {
	l := &loop{engine: engine, onPass: onPass}
	err := l.restore(ctx)
	switch {
	case err != nil:
	case k > 0:
		err = l.keepCore(ctx, k)
	default:
		err = l.keepDensest(ctx)
	}
	return l.Outcome, err
}

type loop struct {
	Outcome
	engine Engine
	onPass func(Pass)
}

func (l *loop) keepCore(ctx context.Context, k int64) error {
	for before := int64(-1); l.Left.Edges > 0 && l.Left.Edges != before; {
		before = l.Left.Edges
		if err := l.pass(ctx, k, false); err != nil {
			return err
		}
	}
	return nil
}

func (l *loop) keepDensest(ctx context.Context) error {
	// No subgraph of what is left can beat the bound once even a clique on its vertices would not.
	for l.Left.Edges > 0 && float64(l.Left.Vertices-1)/2 > l.Densest.Density() {
		if err := l.pass(ctx, int64(2*(1+epsilon)*l.Left.Density())+1, true); err != nil {
			return err
		}
	}
	if err := l.restore(ctx); err != nil {
		return err
	}
	for l.Left.Edges > 0 {
		before, degree := l.Left.Edges, l.Densest.leastDegree()
		if err := l.pass(ctx, degree, false); err != nil {
			return err
		}
		if before-l.Left.Edges <= before/negligible && l.Densest.leastDegree() == degree {
			break
		}
	}
	return nil
}

func (l *loop) restore(ctx context.Context) (err error) {
	l.Whole, err = l.engine.Restore(ctx)
	l.meet(l.Whole)
	return err
}

func (l *loop) pass(ctx context.Context, degree int64, probing bool) error {
	left, err := l.engine.Drop(ctx, degree, !probing)
	if err != nil {
		return err
	}
	l.meet(left)
	l.Passes++
	l.onPass(Pass{l.Passes, probing, degree, left})
	return nil
}

func (l *loop) meet(left Size) {
	l.Left = left
	if left.denserThan(l.Densest) {
		l.Densest = left
	}
}
