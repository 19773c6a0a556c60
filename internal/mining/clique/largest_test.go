package clique

import (
	"fmt"
	"maps"
	"reflect"
	"runtime"
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"

	"dvig/internal/graph"
	"dvig/internal/graph/generate"
	"dvig/internal/graph/graphtest"
	"dvig/internal/mining"
	"dvig/internal/mining/miningtest"
)

// maximalCliques asks gonum for every maximal clique with an edge, and puts the largest first.
func maximalCliques(g *graph.Graph) (cliques [][]int32) {
	oracle := simple.NewUndirectedGraph()
	for _, p := range g.Pairs() {
		oracle.SetEdge(simple.Edge{F: simple.Node(p.U), T: simple.Node(p.V)})
	}
	for _, nodes := range topo.BronKerbosch(oracle) {
		var clique []int32
		for _, node := range nodes {
			clique = append(clique, int32(node.ID()))
		}
		if slices.Sort(clique); len(clique) > 1 {
			cliques = append(cliques, clique)
		}
	}
	slices.SortFunc(cliques, func(a, b []int32) int { return len(b) - len(a) })
	return cliques
}

func planted(t testing.TB, vertices int, density float64, cliques []int, seed uint64) *graph.Graph {
	t.Helper()
	model, err := generate.Planted(vertices, density, cliques, seed)
	if err != nil {
		t.Fatal(err)
	}
	return model.Graph()
}

// testGraphs are small ones of every density, and a few whose bitsets take several words.
func testGraphs(t *testing.T) (graphs []*graph.Graph) {
	small, wide := uint64(200), uint64(2)
	if testing.Short() {
		small, wide = 30, 0
	}
	for seed := range small {
		graphs = append(graphs, graphtest.Random(seed, 32))
	}
	for seed := range small / 4 {
		// Vertices without edges lower the mean degree, so that the hubs are tried first.
		graphs = append(graphs, miningtest.Archipelago(seed, 3, 24), graph.FromPairs(100, slices.Collect(maps.Values(maps.Collect(graphtest.Random(seed, 32).Pairs())))))
	}
	for seed := range wide {
		graphs = append(graphs, planted(t, 200, 0.04, []int{68, 12}, seed))
	}
	return graphs
}

func jobFor(g *graph.Graph, top int) mining.Job {
	return mining.Job{Network: &graph.Network{Graph: g}, Top: top}
}

// checkLargest wants the sets to be distinct maximal cliques, as large as any.
func checkLargest(t *testing.T, sets []mining.Set, all [][]int32) {
	t.Helper()
	unused := map[string]bool{}
	for _, clique := range all {
		unused[fmt.Sprint(clique)] = true
	}
	for i, set := range sets {
		if key := fmt.Sprint(set.Members); !unused[key] || len(set.Members) != len(all[i]) || set.Score != float64(len(all[i])) {
			t.Fatalf("set %d, %v, is not a new maximal clique of the right size", i, set)
		}
		delete(unused, fmt.Sprint(set.Members))
	}
}

func TestLargestMatchesBronKerbosch(t *testing.T) {
	for i, g := range testGraphs(t) {
		all := maximalCliques(g)
		for _, top := range []int{0, 1, 2, 3, 10, 50} {
			result, err := Largest.Mine(t.Context(), jobFor(g, top))
			want := len(all)
			if top > 0 {
				want = min(want, top)
			}
			if err != nil || !result.Exact || len(result.Notes) > 0 || len(result.Landscape.Sets) != want {
				t.Fatalf("graph %d, top %d: got %+v (%v), want %d cliques", i, top, result, err, want)
			}
			checkLargest(t, result.Landscape.Sets, all)
		}
	}
}

func TestAFullListKeepsTheLargestAndSaysSo(t *testing.T) {
	const room = 100
	for seed := range uint64(20) {
		g := planted(t, 30, 0.5, nil, seed)
		all := maximalCliques(g)
		for _, top := range []int{0, 1000} {
			result, err := largest(t.Context(), jobFor(g, top), room)
			if err != nil {
				t.Fatal(err)
			}
			checkLargest(t, result.Landscape.Sets, all)
			members := len(slices.Concat(all[:len(result.Landscape.Sets)]...))
			if members > room || members < room/2 || len(result.Notes) != 1 {
				t.Fatalf("seed %d: %d members, notes %q", seed, members, result.Notes)
			}
		}
	}
}

func TestTiesDoNotDependOnThreads(t *testing.T) {
	g := planted(t, 300, 0.3, nil, 1)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	want, _ := Largest.Mine(t.Context(), jobFor(g, 40))
	runtime.GOMAXPROCS(5)
	if got, err := Largest.Mine(t.Context(), jobFor(g, 40)); err != nil || !reflect.DeepEqual(got, want) {
		t.Fatalf("five threads give other cliques than one (%v)", err)
	}
}

func TestStopGivesTheBestSoFar(t *testing.T) {
	g := planted(t, 600, 0.9, nil, 1) // far beyond any exact search
	stop := make(chan struct{})
	close(stop)
	job := jobFor(g, 3)
	job.Stop = stop
	result, err := Largest.Mine(t.Context(), job)
	if err != nil || result.Exact || len(result.Landscape.Sets) == 0 || *result.UpperBound <= result.Landscape.Sets[0].Score {
		t.Fatalf("got %+v (%v)", result, err)
	}
	for _, set := range result.Landscape.Sets {
		if size := int64(len(set.Members)); int64(g.Induced(set.Members).Edges()) != pairs(size) {
			t.Fatalf("%v is no clique", set)
		}
	}
}

func TestCancelling(t *testing.T) {
	g := planted(t, 100, 0.3, nil, 1)
	miningtest.CheckCancels(t, Largest, g)
	miningtest.CheckCancels(t, CSV, g)
}

// The thesis's experiment.
func TestFindsAPlantedClique(t *testing.T) {
	for _, density := range []float64{0.04, 0.12} {
		result, err := Largest.Mine(t.Context(), jobFor(planted(t, 3000, density, []int{40}, 1), 1))
		if err != nil || result.Landscape.Sets[0].Score != 40 {
			t.Fatalf("density %v: got %+v (%v)", density, result, err)
		}
	}
}
