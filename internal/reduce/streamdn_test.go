package reduce

import (
	"math"
	"reflect"
	"slices"
	"strconv"
	"testing"

	"dvig/internal/graph"
	"dvig/internal/graph/graphtest"
	"dvig/internal/mining"
	"dvig/internal/preprocess"
)

// plainEstimates follows algorithm 5.4, one edge and one permutation at a time.
func plainEstimates(g *graph.Graph, count int) []int32 {
	least := func(u int32, p permutation) int32 {
		return slices.MinFunc(g.Neighbours(u), func(v, w int32) int { return int(p.of(scramble(v))) - int(p.of(scramble(w))) })
	}
	levels, permutations := make([]int32, g.Edges()), newPermutations(count, 1)
	for e, pair := range g.Pairs() {
		matches, du, dv := 0, g.Degree(pair.U), g.Degree(pair.V)
		for _, p := range permutations {
			if least(pair.U, p) == least(pair.V, p) {
				matches++
			}
		}
		levels[e] = int32(min(int(math.Round(float64(matches*(du+dv))/float64(matches+count))), du-1, dv-1))
	}
	return levels
}

// plainRefine lowers by one each edge that an end does not support, until none is left.
func plainRefine(g *graph.Graph, levels []int32) {
	supported := func(u, e int32) bool {
		others := int32(0)
		for _, w := range g.Neighbours(u) {
			if other, _ := g.EdgeBetween(u, w); other != e && levels[other] >= levels[e] {
				others++
			}
		}
		return others >= levels[e]
	}
	for changed := true; changed; {
		changed = false
		for e, p := range g.Pairs() {
			for !supported(p.U, e) || !supported(p.V, e) {
				levels[e]--
				changed = true
			}
		}
	}
}

func estimate(t *testing.T, g *DiskGraph, permutations int) *preprocess.Skyline {
	t.Helper()
	skyline, quality, err := EstimateLambda(t.Context(), g, must(StreamDN.Parse(map[string][]string{"permutations": {strconv.Itoa(permutations)}})))
	if err != nil || quality.Exact {
		t.Fatalf("exact: %v, error: %v", quality.Exact, err)
	}
	return skyline
}

func describe(patterns []preprocess.Pattern) (described []any) {
	for _, p := range patterns {
		described = append(described, p.Height, p.Prominence, slices.Sorted(slices.Values(p.Members)))
	}
	return described
}

func TestStreamDNEqualsThePlainVersion(t *testing.T) {
	for seed := range seeds(100) {
		g, permutations := graphtest.Random(seed, 50), int(1+seed*7%50)
		levels := plainEstimates(g, permutations)
		plainRefine(g, levels)
		want := must(preprocess.Build(t.Context(), g, mining.Landscape{Edge: levels}))
		disk := spilled(t, g, 2, ample)
		if seed%2 == 0 { // the least that is accepted, so that the permutations come in batches
			disk.limits.Memory = disk.IDs.Bytes() + streamBytesPerVertex*int64(g.Vertices())
		}
		got := estimate(t, disk, permutations)
		if !reflect.DeepEqual(describe(got.Patterns), describe(want.Patterns)) {
			t.Fatalf("seed %d: peaks %v, want %v", seed, describe(got.Patterns), describe(want.Patterns))
		}
		for level := 1.0; level < float64(g.Vertices()); level++ {
			if got, want := describe(got.GroupsAt(level)), describe(want.GroupsAt(level)); !reflect.DeepEqual(got, want) {
				t.Fatalf("seed %d: groups at %v are %v, want %v", seed, level, got, want)
			}
		}
	}
}

func TestManyPermutationsFindTheTrueLambda(t *testing.T) {
	pairs := append(graphtest.Clique(0, 20), graphtest.Clique(20, 12)...)
	for v := int32(1); v < 200; v++ {
		pairs = append(pairs, graph.Pair{U: v - 1, V: v})
	}
	peaks := estimate(t, spilled(t, graph.FromPairs(200, pairs), 2, ample), 8192).Patterns
	if len(peaks) != 2 || peaks[0].Height != 18 || len(peaks[0].Members) != 20 || peaks[1].Height != 10 || len(peaks[1].Members) != 12 {
		t.Fatalf("got %v", describe(peaks))
	}
}

func TestMeasuresEqualThoseInMemory(t *testing.T) {
	const chained = preprocess.MaxDiameterSize + 100 // one group too large for memory
	var pairs []graph.Pair
	for v := int32(0); v < chained; v += 3 {
		pairs = append(pairs, graphtest.Clique(v, 5+v%4)...)
	}
	graphs := []*graph.Graph{graph.FromPairs(chained+10, pairs)}
	for seed := range seeds(30) {
		graphs = append(graphs, graphtest.Random(seed, 60))
	}
	largest := 0
	for i, g := range graphs {
		disk := spilled(t, g, 1, 1<<20)
		skyline := estimate(t, disk, 32)
		disk.limits.Memory = 0 // so that the triangles take several passes
		for _, p := range slices.Concat(preprocess.Top(skyline.Patterns, 5), skyline.GroupsAt(1)) {
			got, want := must(disk.Measure(t.Context(), skyline, p)), must(preprocess.Measure(t.Context(), g, p.Members))
			if !reflect.DeepEqual(got, want) {
				t.Fatalf("graph %d: got %+v, want %+v", i, got, want)
			}
			largest = max(largest, got.Size)
		}
	}
	if largest <= preprocess.MaxDiameterSize {
		t.Fatalf("the largest group has only %d vertices", largest)
	}
}
