package quasiclique

import (
	"math"
	"reflect"
	"slices"
	"strconv"
	"testing"

	"dvig/internal/graph"
	"dvig/internal/graph/generate"
	"dvig/internal/graph/graphtest"
	"dvig/internal/mining/miningtest"
	"dvig/internal/mining/peel"
)

var alphas = []float64{0.001, 0.1, 1.0 / 3, 0.5, 0.9, 0.999}

func surplusOf(g *graph.Graph, members []int32, alpha float64) float64 {
	size := float64(len(members))
	return float64(g.Induced(members).Edges()) - alpha*size*(size-1)/2
}

func TestEachSetIsALocalOptimumOfWhatWasLeft(t *testing.T) {
	for seed := range miningtest.Seeds(180) {
		g, alpha := miningtest.Archipelago(seed, 1+int(seed%7), 25), alphas[seed%6]
		sets, err := findAll(t.Context(), g, alpha)
		if err != nil {
			t.Fatal(err)
		}
		left := peel.Numbers(g.Vertices())
		for i, set := range sets {
			if set.Score <= 0 || math.Abs(set.Score-surplusOf(g, set.Members, alpha)) > 1e-9 {
				t.Fatalf("seed %d: %+v has surplus %v", seed, set, surplusOf(g, set.Members, alpha))
			}
			for _, v := range left {
				moved := slices.DeleteFunc(slices.Clone(set.Members), func(u int32) bool { return u == v })
				if len(moved) == len(set.Members) {
					moved = append(moved, v)
				}
				if surplusOf(g, moved, alpha) > set.Score+1e-6 {
					t.Fatalf("seed %d: moving %d improves set %d", seed, v, i)
				}
			}
			before := len(left)
			if left = slices.DeleteFunc(left, func(v int32) bool { return slices.Contains(set.Members, v) }); before-len(left) != len(set.Members) {
				t.Fatalf("seed %d: set %d overlaps another", seed, i)
			}
		}
		if edges := g.Induced(left).Edges(); edges > 0 {
			t.Fatalf("seed %d: %d edges are left", seed, edges)
		}
	}
}

// The problem is NP-hard and the search a heuristic, so it may miss now and then.
func TestFirstSetAgainstEverySubset(t *testing.T) {
	tried, missed := 0, 0
	for seed := range miningtest.Seeds(900) {
		g, alpha := miningtest.Archipelago(seed, 1+int(seed%5%2), 12/(1+int(seed%5%2))), alphas[seed%6]
		optimum, found := 0.0, 0.0
		for set, edges := range miningtest.SubsetEdges(g) {
			size := float64(len(miningtest.Subset(set)))
			optimum = max(optimum, float64(edges)-alpha*size*(size-1)/2)
		}
		if sets := miningtest.Mine(t, Method, g, "alpha", strconv.FormatFloat(alpha, 'g', -1, 64)).Landscape.Sets; len(sets) > 0 {
			found = sets[0].Score
		}
		if found > optimum+1e-9 || found < optimum*0.75 {
			t.Fatalf("seed %d: surplus %v, optimum %v", seed, found, optimum)
		}
		if tried++; found < optimum-1e-9 {
			missed++
		}
	}
	if missed*50 > tried {
		t.Errorf("missed the optimum in %d of %d graphs", missed, tried)
	}
}

// The background's cores are deeper than the clique's, so peeling alone would lose it.
func TestSeedsFindACliqueThatPeelingLoses(t *testing.T) {
	background, err := generate.Planted(600, 0.06, nil, 1)
	if err != nil {
		t.Fatal(err)
	}
	pairs := append(graphtest.Clique(600, 15), graph.Pair{U: 0, V: 600})
	for _, pair := range background.Graph().Pairs() {
		pairs = append(pairs, pair)
	}
	top := miningtest.Mine(t, Method, graph.FromPairs(615, pairs)).Landscape.Sets[0]
	if len(top.Members) != 15 || slices.Min(top.Members) != 600 || top.Score != 70 {
		t.Errorf("the top set is %+v", top)
	}
}

func TestTopIsTheStartOfAll(t *testing.T) {
	job := miningtest.Job(t, Method, miningtest.Archipelago(1, 40, 30))
	all := miningtest.Run(t, Method, job).Landscape.Sets
	for _, job.Top = range []int{1, 10, 25} {
		if got := miningtest.Run(t, Method, job).Landscape.Sets; !reflect.DeepEqual(got, all[:job.Top]) {
			t.Errorf("top %d is %v, want %v", job.Top, got, all[:job.Top])
		}
	}
}

func TestCancellation(t *testing.T) {
	miningtest.CheckCancels(t, Method, miningtest.Archipelago(1, 10, 20))
}
