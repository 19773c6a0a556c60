package graph_test

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"dvig/internal/graph"
	"dvig/internal/graph/graphtest"
)

func edgeSet(g *graph.Graph) map[graph.Pair]bool {
	set := map[graph.Pair]bool{}
	for _, p := range g.Pairs() {
		set[p] = true
	}
	return set
}

func TestEditsApplyInOrder(t *testing.T) {
	for seed := range uint64(300) {
		g, random := graphtest.Random(seed, 8), rand.New(rand.NewPCG(seed, 5))
		want := edgeSet(g)
		var edits []graph.Edit
		for range random.IntN(12) {
			u, v := random.Int32N(int32(g.Vertices())), random.Int32N(int32(g.Vertices())+1)-1
			edit := graph.Edit{Pair: graph.Pair{U: u, V: v}, Add: v >= 0 && random.IntN(2) == 0}
			edits = append(edits, edit)
			maps.DeleteFunc(want, func(p graph.Pair, _ bool) bool {
				return v < 0 && (p.U == u || p.V == u) || p == graph.Pair{U: min(u, v), V: max(u, v)}
			})
			if edit.Add && u != v {
				want[graph.Pair{U: min(u, v), V: max(u, v)}] = true
			}
		}
		edited := g.Edited(edits)
		if got := edgeSet(edited); !maps.Equal(got, want) {
			t.Fatalf("seed %d: %v gave %v, want %v", seed, edits, got, want)
		}
		var lost []graph.Pair
		for _, p := range g.Pairs() {
			if !want[p] {
				lost = append(lost, p)
			}
		}
		if got := g.Without(edited); !slices.Equal(got, lost) {
			t.Fatalf("seed %d: lost %v, want %v", seed, got, lost)
		}
	}
}

func TestRewiredKeepsWeightsAndTimes(t *testing.T) {
	pairs := []graph.Pair{{U: 0, V: 1}, {U: 1, V: 2}}
	n := graphtest.Numbered(graph.FromPairs(3, pairs))
	n.Weights, n.Timeline = []float64{5, 7}, &graph.Timeline{Pairs: pairs, Start: []float64{10, 20}}
	got := n.Rewired(graph.FromPairs(3, []graph.Pair{{U: 1, V: 2}, {U: 0, V: 2}}), math.Inf(-1), 30)
	if !slices.Equal(got.Weights, []float64{1, 7}) || !slices.Equal(got.Timeline.Start, []float64{20, 30}) ||
		!slices.Equal(got.Timeline.Pairs, []graph.Pair{{U: 1, V: 2}, {U: 0, V: 2}}) {
		t.Errorf("weights %v, times %+v", got.Weights, got.Timeline)
	}
}
