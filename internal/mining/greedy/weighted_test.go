package greedy_test

import (
	"testing"

	"dvig/internal/mining"
	"dvig/internal/mining/greedy"
	"dvig/internal/mining/miningtest"
)

func TestEveryWeightedRoundBracketsTheOptimum(t *testing.T) {
	for seed := range miningtest.Seeds(500) {
		g := miningtest.Archipelago(seed, 1+int(seed%2), 12/(1+int(seed%2)))
		weights := miningtest.WholeWeights(seed, g)
		sums := miningtest.SubsetWeights(g, weights)
		height := func(set int) float64 { return float64(sums[set]) / float64(100*len(miningtest.Subset(set))) }
		optimum := 0.0
		for set := 1; set < len(sums); set++ {
			optimum = max(optimum, height(set))
		}
		found, bound := optimum/2, 2*optimum
		check := func(result *mining.Result) {
			if !result.Weighted || topScore(result) < found || topScore(result) > optimum || *result.UpperBound < optimum || *result.UpperBound > bound {
				t.Fatalf("seed %d, round %d: %v to %v after %v to %v; the optimum is %v", seed, result.Rounds, topScore(result), *result.UpperBound, found, bound, optimum)
			}
			found, bound = topScore(result), *result.UpperBound
			for _, set := range result.Landscape.Sets {
				bits := 0
				for _, v := range set.Members {
					bits |= 1 << v
				}
				if set.Score != height(bits) || set.Score == 0 || len(g.Induced(miningtest.Subset(bits)).Components()) != 1 {
					t.Fatalf("seed %d: %+v is not connected, or has another density", seed, set)
				}
			}
		}
		check(miningtest.Run(t, greedy.Once, miningtest.WeightedJob(t, greedy.Once, g, weights, 100)))
		job := miningtest.WeightedJob(t, greedy.Repeated, g, weights, 100, "rounds", "200")
		job.OnRound = check
		check(miningtest.Run(t, greedy.Repeated, job))
		if found < optimum*0.99 || bound > optimum*1.05 {
			t.Fatalf("seed %d: 200 rounds left %v to %v around %v", seed, found, bound, optimum)
		}
	}
}
