package density_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"dvig/internal/graph"
	"dvig/internal/mining"
	"dvig/internal/mining/density"
	"dvig/internal/mining/miningtest"
)

// grid is a square lattice, in which every vertex has the same level.
func grid(edges int) *graph.Graph {
	side := int32(math.Sqrt(float64(edges / 2)))
	var pairs []graph.Pair
	for v := range side * side {
		if v%side < side-1 {
			pairs = append(pairs, graph.Pair{U: v, V: v + 1})
		}
		if v/side < side-1 {
			pairs = append(pairs, graph.Pair{U: v, V: v + side})
		}
	}
	return graph.FromPairs(int(side*side), pairs)
}

// preferential links each new vertex to up to five others, chosen in proportion to their degrees.
func preferential(edges int) *graph.Graph {
	random, pairs := rand.New(rand.NewPCG(1, 1)), []graph.Pair{{U: 0, V: 1}}
	v := int32(2)
	for ; len(pairs) < edges; v++ {
		earlier := pairs
		for range 5 {
			p := earlier[random.IntN(len(earlier))]
			pairs = append(pairs, graph.Pair{U: []int32{p.U, p.V}[random.IntN(2)], V: v})
		}
	}
	return graph.FromPairs(int(v), pairs)
}

// BenchmarkEvenGraphs times the graphs on which cores prune nothing, so that every cut covers the whole graph.
func BenchmarkEvenGraphs(b *testing.B) {
	for _, kind := range []struct {
		name     string
		generate func(edges int) *graph.Graph
	}{
		{"grid", grid},
		{"preferential", preferential},
		{"mesh", func(edges int) *graph.Graph { return mesh(1, int32(math.Sqrt(float64(edges)/2.1))) }},
	} {
		for _, method := range []*mining.Method{density.Densest, density.LDS} {
			for _, edges := range []int{200_000, 2_000_000} {
				b.Run(fmt.Sprint(kind.name, "/", method.Name, "/", edges), func(b *testing.B) {
					g := kind.generate(edges)
					for b.Loop() {
						miningtest.Mine(b, method, g)
					}
				})
			}
		}
	}
}
