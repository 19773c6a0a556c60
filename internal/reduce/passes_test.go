package reduce

import (
	"context"
	"math/bits"
	"slices"
	"testing"

	"dvig/internal/graph"
	"dvig/internal/graph/graphtest"
)

// stepwise never cascades, as on a cluster.
type stepwise struct{ *Peeler }

func (s stepwise) Drop(ctx context.Context, degree int64, _ bool) (Size, error) {
	return s.Peeler.Drop(ctx, degree, false)
}

// eachEngine shrinks g both ways, and checks the outcome's counts against the edges that are left.
func eachEngine(t *testing.T, g *graph.Graph, k int64, check func(left *graph.Graph, outcome Outcome)) {
	t.Helper()
	peeler := NewPeeler(spilled(t, g, 5, tight))
	for _, engine := range []Engine{peeler, stepwise{peeler}} {
		outcome := must(Shrink(t.Context(), engine, k, func(Pass) {}))
		var pairs []graph.Pair
		ends := map[int32]bool{}
		err := peeler.Edges(t.Context(), func(source, target []byte) error {
			pairs = append(pairs, graph.Pair{U: number(source), V: number(target)})
			ends[number(source)], ends[number(target)] = true, true
			return nil
		})
		if want := (Size{int64(len(ends)), int64(len(pairs))}); err != nil || outcome.Left != want || outcome.Whole.Edges != int64(g.Edges()) {
			t.Fatalf("outcome %#v, but %v are left: %v", outcome, want, err)
		}
		check(graph.FromPairs(g.Vertices(), pairs), outcome)
	}
}

// densestByBruteForce returns the union of all the densest vertex sets, and its size.
func densestByBruteForce(g *graph.Graph) (union uint, best Size) {
	for set := uint(1); set < 1<<g.Vertices(); set++ {
		size := Size{Vertices: int64(bits.OnesCount(set))}
		for _, p := range g.Pairs() {
			size.Edges += int64(set >> p.U & (set >> p.V) & 1)
		}
		if size.Density() > best.Density() {
			union, best = set, size
		} else if size.Density() == best.Density() {
			union |= set
		}
	}
	return union, best
}

func TestEveryDensestSubgraphSurvives(t *testing.T) {
	shrunk := 0
	for seed := range seeds(300) {
		g := graphtest.Random(seed, 13)
		union, best := densestByBruteForce(g)
		eachEngine(t, g, 0, func(left *graph.Graph, outcome Outcome) {
			for _, p := range g.Pairs() {
				if _, kept := left.EdgeBetween(p.U, p.V); !kept && union>>p.U&(union>>p.V)&1 == 1 {
					t.Fatalf("seed %d: lost the edge %v", seed, p)
				}
			}
			if bound := outcome.Densest.Density(); bound > best.Density() || 2*(1+epsilon)*bound < best.Density() {
				t.Fatalf("seed %d: the bound is %v, and the optimum %v", seed, bound, best.Density())
			}
			shrunk += g.Edges() - left.Edges()
		})
	}
	if shrunk == 0 {
		t.Fatal("no graph lost an edge")
	}
}

func TestCoreEqualsPlainPeeling(t *testing.T) {
	for seed := range seeds(100) {
		g, k := graphtest.Random(seed, 80), int(1+seed%9)
		want := g
		for before := -1; want.Edges() != before; {
			var pairs []graph.Pair
			for _, p := range want.Pairs() {
				if want.Degree(p.U) >= k && want.Degree(p.V) >= k {
					pairs = append(pairs, p)
				}
			}
			before, want = want.Edges(), graph.FromPairs(g.Vertices(), pairs)
		}
		eachEngine(t, g, int64(k), func(left *graph.Graph, _ Outcome) {
			if !slices.Equal(left.Offsets, want.Offsets) || !slices.Equal(left.Adjacent, want.Adjacent) {
				t.Fatalf("seed %d: the %d-core has %d edges, want %d", seed, k, left.Edges(), want.Edges())
			}
		})
	}
}

func TestALongTailTakesNoMorePasses(t *testing.T) {
	const n = 20_000
	pairs := graphtest.Clique(0, 6)
	for v := int32(6); v < n; v++ {
		pairs = append(pairs, graph.Pair{U: v - 1, V: v})
	}
	outcome := must(Shrink(t.Context(), NewPeeler(must(build(t, pairs, ample))), 2, func(Pass) {}))
	if outcome.Left != (Size{6, 15}) || outcome.Passes != 2 {
		t.Fatalf("got %#v", outcome)
	}
}

func TestDensitiesCompareWithoutOverflow(t *testing.T) {
	a, b := Size{Vertices: 1 << 33, Edges: 1 << 40}, Size{Vertices: 1<<33 + 1, Edges: 1<<40 + 127}
	if !a.denserThan(b) || b.denserThan(a) || a.denserThan(a) {
		t.Fatal("128 is not above 128 − 1/(2³³+1)")
	}
}
