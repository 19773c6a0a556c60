package truss

import (
	"slices"
	"testing"

	"dvig/internal/graph"
	"dvig/internal/graph/graphtest"
)

// slowSupport counts each edge's triangles among the edges that are kept.
func slowSupport(g *graph.Graph, kept func(e int32) bool) []int32 {
	support := make([]int32, g.Edges())
	for e, p := range g.Pairs() {
		for _, w := range g.Neighbours(p.U) {
			a, _ := g.EdgeBetween(p.U, w)
			if b, found := g.EdgeBetween(p.V, w); found && kept(a) && kept(b) {
				support[e]++
			}
		}
	}
	return support
}

// slowLambda follows the definition: for each level, drop edges with too few triangles until none is left to drop.
func slowLambda(g *graph.Graph) []int32 {
	lambda := make([]int32, g.Edges())
	for level := int32(1); slices.Contains(lambda, level-1); level++ {
		for e := range lambda {
			if lambda[e] == level-1 {
				lambda[e] = level
			}
		}
		for dropped := true; dropped; {
			dropped = false
			for e, count := range slowSupport(g, func(e int32) bool { return lambda[e] == level }) {
				if lambda[e] == level && count < level {
					lambda[e], dropped = level-1, true
				}
			}
		}
	}
	return lambda
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func seeds(full uint64) uint64 {
	if testing.Short() {
		return full / 8
	}
	return full
}

func TestSupportAndLambdaFollowTheirDefinitions(t *testing.T) {
	for seed := range seeds(300) {
		g := graphtest.Random(seed, 40)
		if got, want := must(Support(t.Context(), g)), slowSupport(g, func(int32) bool { return true }); !slices.Equal(got, want) {
			t.Fatalf("seed %d: support %v, want %v", seed, got, want)
		}
		if got, want := must(Lambda(t.Context(), g)), slowLambda(g); !slices.Equal(got, want) {
			t.Fatalf("seed %d: λ %v, want %v", seed, got, want)
		}
	}
}
