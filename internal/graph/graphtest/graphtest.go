// Package graphtest makes small graphs for tests.
package graphtest

import (
	"math/rand/v2"
	"strconv"

	"dvig/internal/graph"
)

// Random returns a graph of 1 to maxVertices vertices that depends only on the seed.
// Its density varies from seed to seed, and it may hold cliques, so that ties,
// nested groups and several components all turn up.
func Random(seed uint64, maxVertices int) *graph.Graph {
	random := rand.New(rand.NewPCG(seed, 0))
	n := 1 + random.IntN(maxVertices)
	chance := random.Float64() * random.Float64()
	var pairs []graph.Pair
	for u := range int32(n) {
		for v := range u {
			if random.Float64() < chance {
				pairs = append(pairs, graph.Pair{U: u, V: v})
			}
		}
	}
	for range random.IntN(4) {
		members := random.Perm(n)[:random.IntN(n/3+1)]
		for i, u := range members {
			for _, v := range members[:i] {
				pairs = append(pairs, graph.Pair{U: int32(u), V: int32(v)})
			}
		}
	}
	return graph.FromPairs(n, pairs)
}

// Clique lists the edges among the vertices first to first+size-1.
func Clique(first, size int32) []graph.Pair {
	var pairs []graph.Pair
	for u := first; u < first+size; u++ {
		for v := first; v < u; v++ {
			pairs = append(pairs, graph.Pair{U: v, V: u})
		}
	}
	return pairs
}

// Numbered gives each vertex its number as its id.
func Numbered(g *graph.Graph) *graph.Network {
	network := &graph.Network{Graph: g}
	for v := range g.Vertices() {
		network.IDs.Append(strconv.Itoa(v))
	}
	return network
}
