package miningtest

import (
	"math/rand/v2"
	"testing"

	"dvig/internal/graph"
	"dvig/internal/mining"
)

// WholeWeights draws a whole weight for each edge. By the seed, the weights are few
// and tie often, include 0, or span so many digits that loads need 64 bits.
func WholeWeights(seed uint64, g *graph.Graph) []int64 {
	random := rand.New(rand.NewPCG(seed, 3))
	draw := []func() int64{
		func() int64 { return 1 + random.Int64N(3) },
		func() int64 { return random.Int64N(3) },
		func() int64 { return 1 + random.Int64N(1000) },
		func() int64 { return 1 + random.Int64N(1<<random.IntN(36)) },
		func() int64 { return 1<<34 + random.Int64N(3) },
	}[seed%5]
	weights := make([]int64, g.Edges())
	for e := range weights {
		weights[e] = draw()
	}
	return weights
}

// WeightedJob makes a job that asks for the weights, each of which is divided by the divisor.
func WeightedJob(t testing.TB, method *mining.Method, g *graph.Graph, weights []int64, divisor float64, params ...string) mining.Job {
	t.Helper()
	job := Job(t, method, g, append([]string{"weighted", "true"}, params...)...)
	job.Network.Weights = make([]float64, len(weights))
	for e, w := range weights {
		job.Network.Weights[e] = float64(w) / divisor
	}
	return job
}

// SubsetWeights adds up the inner weights of every subset of a small graph's vertices, indexed as Subset reads.
func SubsetWeights(g *graph.Graph, weights []int64) []int64 {
	sums := make([]int64, 1<<g.Vertices())
	for bits := range sums {
		for e, p := range g.Pairs() {
			sums[bits] += weights[e] * int64(bits>>p.U&(bits>>p.V)&1)
		}
	}
	return sums
}
