package core

import (
	"slices"
	"testing"

	"dvig/internal/graph"
	"dvig/internal/graph/generate"
	"dvig/internal/mining/miningtest"
)

// slowNumbers follows the definition: for each k, drop vertices with fewer than k neighbours until none is left to drop.
func slowNumbers(g *graph.Graph) []int32 {
	numbers := make([]int32, g.Vertices())
	inside := make([]int32, g.Vertices())
	for v := range inside {
		inside[v] = int32(v)
	}
	for k := 1; len(inside) > 0; {
		sub, kept := g.Induced(inside), []int32{}
		for i, v := range inside {
			if sub.Degree(int32(i)) >= k {
				kept = append(kept, v)
			}
		}
		if len(kept) == len(inside) {
			for _, v := range kept {
				numbers[v] = int32(k)
			}
			k++
		}
		inside = kept
	}
	return numbers
}

func TestNumbersFollowTheDefinitionAndTheOrderIsADegeneracyOrder(t *testing.T) {
	graphs := []*graph.Graph{graph.FromPairs(0, nil), graph.FromPairs(3, nil)}
	for seed := range miningtest.Seeds(300) {
		graphs = append(graphs, miningtest.Archipelago(seed, 3, 40))
	}
	for i, g := range graphs {
		numbers, order, err := Decompose(t.Context(), g)
		if want := slowNumbers(g); err != nil || !slices.Equal(numbers, want) || len(order) != len(want) {
			t.Fatalf("graph %d: %v, %v, want %v", i, numbers, err, want)
		}
		passed := make([]bool, g.Vertices())
		for at, u := range order {
			later := int32(0)
			for _, v := range g.Neighbours(u) {
				if !passed[v] {
					later++
				}
			}
			if passed[u] || later > numbers[u] || at > 0 && numbers[order[at-1]] > numbers[u] {
				t.Fatalf("graph %d: vertex %d is out of place in %v", i, u, order)
			}
			passed[u] = true
		}
	}
}

func TestCancellation(t *testing.T) {
	model, err := generate.RMAT(10, 5000, nil, 1)
	if err != nil {
		t.Fatal(err)
	}
	miningtest.CheckCancels(t, Method, model.Graph())
}
