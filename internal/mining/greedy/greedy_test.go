package greedy_test

import (
	"cmp"
	"slices"
	"testing"

	"dvig/internal/graph"
	"dvig/internal/graph/graphtest"
	"dvig/internal/mining"
	"dvig/internal/mining/density"
	"dvig/internal/mining/greedy"
	"dvig/internal/mining/miningtest"
)

func topScore(result *mining.Result) float64 {
	if len(result.Landscape.Sets) == 0 {
		return 0
	}
	return slices.MaxFunc(result.Landscape.Sets, func(a, b mining.Set) int { return cmp.Compare(a.Score, b.Score) }).Score
}

func TestEveryRoundBracketsTheOptimum(t *testing.T) {
	for seed := range miningtest.Seeds(500) {
		g := miningtest.Archipelago(seed, 1+int(seed%2), 12/(1+int(seed%2)))
		optimum := 0.0
		for set, edges := range miningtest.SubsetEdges(g)[1:] {
			optimum = max(optimum, float64(edges)/float64(len(miningtest.Subset(set+1))))
		}
		found, bound := optimum/2, 2*optimum
		check := func(result *mining.Result) {
			if topScore(result) < found || topScore(result) > optimum || *result.UpperBound < optimum || *result.UpperBound > bound {
				t.Fatalf("seed %d, round %d: %v to %v after %v to %v; the optimum is %v", seed, result.Rounds, topScore(result), *result.UpperBound, found, bound, optimum)
			}
			found, bound = topScore(result), *result.UpperBound
			for _, set := range result.Landscape.Sets {
				if inner := g.Induced(set.Members); inner.Edges() == 0 || len(inner.Components()) != 1 || set.Score != float64(inner.Edges())/float64(inner.Vertices()) {
					t.Fatalf("seed %d: %+v is not connected, or has another density", seed, set)
				}
			}
		}
		check(miningtest.Mine(t, greedy.Once, g))
		job := miningtest.Job(t, greedy.Repeated, g, "rounds", "200")
		job.OnRound = check
		check(miningtest.Run(t, greedy.Repeated, job))
		if found != optimum || bound > optimum*1.05 {
			t.Fatalf("seed %d: 200 rounds left %v to %v around %v", seed, found, bound, optimum)
		}
	}
}

// Peeling once gives up the sparse side of the biclique first, and ends up among the cliques.
func TestRoundsMendWhatOnePeelingMisses(t *testing.T) {
	var pairs []graph.Pair
	for v := range int32(4 * 200) {
		pairs = append(pairs, graph.Pair{U: v % 4, V: 4 + v/4})
	}
	for i := range int32(50) {
		pairs = append(pairs, graphtest.Clique(204+6*i, 6)...)
		pairs = append(pairs, graph.Pair{U: 0, V: 204 + 6*i})
	}
	g := graph.FromPairs(504, pairs)
	optimum := topScore(miningtest.Mine(t, density.Densest, g))
	if once, again := topScore(miningtest.Mine(t, greedy.Once, g)), topScore(miningtest.Mine(t, greedy.Repeated, g)); once >= optimum || again != optimum {
		t.Errorf("greedy gives %v and greedy++ %v; the optimum is %v", once, again, optimum)
	}
}

func TestStopGivesTheRoundSoFar(t *testing.T) {
	job, stop := miningtest.Job(t, greedy.Repeated, miningtest.Archipelago(3, 5, 100)), make(chan struct{})
	var rounds []int
	job.Stop, job.OnRound = stop, func(result *mining.Result) {
		if rounds = append(rounds, result.Rounds); result.Rounds == 3 {
			close(stop)
		}
	}
	if result := miningtest.Run(t, greedy.Repeated, job); result.Rounds != 3 || !slices.Equal(rounds, []int{1, 2, 3}) || topScore(result) == 0 {
		t.Errorf("rounds %v ended in %+v", rounds, result.Quality)
	}
}

func TestCancellation(t *testing.T) {
	miningtest.CheckCancels(t, greedy.Once, miningtest.Archipelago(3, 5, 100))
	miningtest.CheckCancels(t, greedy.Repeated, miningtest.Archipelago(3, 5, 100))
}
