package groups

import (
	"cmp"
	"reflect"
	"slices"
	"testing"

	"dvig/internal/mining/miningtest"
)

// slowOnCycles drops an edge that ends in a leaf, until there is none.
func slowOnCycles(edges []edge) []edge {
	for {
		degree := map[int32]int{}
		for _, e := range edges {
			degree[e.u]++
			degree[e.v]++
		}
		leaf := slices.IndexFunc(edges, func(e edge) bool { return degree[e.u] == 1 || degree[e.v] == 1 })
		if leaf < 0 {
			return edges
		}
		edges = slices.Delete(edges, leaf, leaf+1)
	}
}

func inOrder(sets [][]int32) [][]int32 {
	for _, set := range sets {
		slices.Sort(set)
	}
	slices.SortFunc(sets, func(a, b []int32) int { return cmp.Compare(a[0], b[0]) })
	return sets
}

func TestCyclesAgreeWithPeelingOneLeafAtATime(t *testing.T) {
	const vertices = 120
	finder, kept := newCycleFinder(vertices), 0 // one for all seeds, since each use must leave it clean
	for seed := range miningtest.Seeds(40) {
		n := newSketch(seed, vertices).noise(140-3*int(seed), 0).network()
		var edges []edge
		for _, p := range n.Pairs() {
			edges = append(edges, edge{p.U, p.V, 1})
		}
		want := slices.DeleteFunc(n.Components(), func(set []int32) bool { return len(set) == 1 })
		if got := finder.components(edges); !reflect.DeepEqual(inOrder(got), inOrder(want)) {
			t.Errorf("seed %d: components %v, want %v", seed, got, want)
		}
		onCycles := slowOnCycles(slices.Clone(edges))
		if got := finder.onCycles(edges); !slices.Equal(got, onCycles) {
			t.Errorf("seed %d: edges on cycles %v, want %v", seed, got, onCycles)
		}
		kept += len(onCycles)
	}
	if kept == 0 {
		t.Error("no network had a cycle")
	}
}
