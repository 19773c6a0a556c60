package clique

import (
	"errors"
	"slices"
	"testing"

	"dvig/internal/graph"
	"dvig/internal/graph/graphtest"
	"dvig/internal/mining"
	"dvig/internal/mining/truss"
	"dvig/internal/preprocess"
)

func TestBoundsLieBetweenTheCliquesAndLambda(t *testing.T) {
	belowLambda := 0
	for i, g := range testGraphs(t) {
		bounds, err := edgeBounds(t.Context(), g, 1+i%maxPivots)
		if err != nil {
			t.Fatal(err)
		}
		lambda, _ := truss.Lambda(t.Context(), g)
		for e := range bounds {
			if bounds[e] > lambda[e]+2 {
				t.Fatalf("graph %d: edge %d has bound %d and λ %d", i, e, bounds[e], lambda[e])
			} else if bounds[e] < lambda[e]+2 {
				belowLambda++
			}
		}
		skyline, _ := preprocess.Build(t.Context(), g, mining.Landscape{Edge: bounds})
		for _, clique := range maximalCliques(g) {
			size, first, last := int32(len(clique)), int32(g.Vertices()), int32(0)
			for j, u := range clique {
				first, last = min(first, skyline.Position[u]), max(last, skyline.Position[u])
				for _, v := range clique[:j] {
					if e, _ := g.EdgeBetween(u, v); bounds[e] < size {
						t.Fatalf("graph %d: edge %d has bound %d but lies in %v", i, e, bounds[e], clique)
					}
				}
			}
			if slices.Min(skyline.Links[first:last]) < size {
				t.Fatalf("graph %d: %v does not lie in a run of links of its size", i, clique)
			}
		}
	}
	if belowLambda == 0 {
		t.Fatal("no bound was tighter than λ + 2")
	}
}

// slowBounds tries every unit cell around each edge, as the thesis does.
func slowBounds(g *graph.Graph, coordinates [][]uint8, lambda []int32) []int32 {
	bounds := make([]int32, g.Edges())
	for e, p := range g.Pairs() {
		for corner := range 1 << len(coordinates) {
			outside := func(v int32) bool {
				for pivot, distance := range coordinates {
					if offset := int(distance[v]) - int(distance[p.U]) + corner>>pivot&1; offset != 0 && offset != 1 {
						return true
					}
				}
				return false
			}
			if outside(p.V) {
				continue
			}
			cell := g.Induced(append(slices.DeleteFunc(slices.Clone(g.Neighbours(p.U)), func(v int32) bool {
				return outside(v) || !slices.Contains(g.Neighbours(p.V), v)
			}), p.U, p.V))
			var sizes []int32
			for v := range int32(cell.Vertices()) {
				sizes = append(sizes, int32(cell.Degree(v))+1)
			}
			bounds[e] = max(bounds[e], min(new(hIndex).of(sizes), lambda[e]+2))
		}
	}
	return bounds
}

func TestSplittingFindsTheBestCell(t *testing.T) {
	// The hub makes some rows far longer than others.
	hub := graphtest.Clique(0, 5)
	for v := range int32(300) {
		hub = append(hub, graph.Pair{U: 0, V: v})
	}
	graphs := []*graph.Graph{graph.FromPairs(300, hub)}
	for seed := range uint64(60) {
		graphs = append(graphs, graphtest.Random(seed, 30))
	}
	for i, g := range graphs {
		coordinates, _ := mapByPivots(t.Context(), g, 4)
		lambda, _ := truss.Lambda(t.Context(), g)
		want := slowBounds(g, coordinates, lambda)
		if err := capByEnds(t.Context(), g, want); err != nil {
			t.Fatal(err)
		}
		if got, err := edgeBounds(t.Context(), g, 4); !slices.Equal(got, want) {
			t.Fatalf("graph %d: got %v (%v), want %v", i, got, err, want)
		}
	}
}

func TestHIndex(t *testing.T) {
	// The first is where the thesis's Algorithm 4.4 gives 4.
	for want, values := range map[int32][]int32{5: {8, 8, 6, 6, 6, 4, 4, 4}, 0: nil, 1: {9}, 2: {2, 2, 2}, 3: {3, 1, 3, 3}} {
		if got := new(hIndex).of(values); got != want {
			t.Errorf("%v: got %d, want %d", values, got, want)
		}
	}
}

func TestTuranLevels(t *testing.T) {
	const refused = -1
	for _, c := range []struct {
		size, density, connectivity string
		level                       float64
	}{
		{"", "", "", 0},
		{"10", "0.8", "", 4}, // the thesis says 5, but parts of 3, 3, 2 and 2 have 37 of the 45 pairs between them
		{"10", "37/45", "", 4},
		{"10", "38/45", "", 5},
		{"10", "25/45", "", 2},
		{"10", "26/45", "", 3},
		{"10", "0", "", 2},
		{"100000", "1", "", 100000},
		{"", "", "6", 7},
		{"8", "", "6", 4},
		{"12", "", "6", 2}, // the complete bipartite graph
		{"10", "0.9", "2", 6},
		{"10", "", "", refused},
		{"", "0.5", "", refused},
	} {
		given := map[string][]string{}
		for name, value := range map[string]string{"min-size": c.size, "min-density": c.density, "min-connectivity": c.connectivity} {
			if value != "" {
				given[name] = []string{value}
			}
		}
		job := jobFor(graph.FromPairs(3, graphtest.Clique(0, 3)), 0)
		job.Args, _ = CSV.Parse(given)
		result, err := CSV.Mine(t.Context(), job)
		if errors.As(err, new(mining.InputError)) != (c.level == refused) || err == nil && result.Level != c.level {
			t.Errorf("%+v: got %+v (%v)", c, result, err)
		}
	}
}
