// Package generate makes seeded random graphs with planted cliques. Edges are
// streamed, each once and never a loop, so a graph need not fit in memory.
package generate

import (
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"

	"dvig/internal/graph"
)

// Model is a random graph. Every pass over its edges gives the same ones in the same order.
type Model struct {
	Vertices int       // numbered from 0; some may have no edge
	Cliques  [][]int32 // disjoint, each ascending

	background iter.Seq[graph.Pair]
}

// Streams of one seed, so that planting a clique leaves the background as it was.
const (
	backgroundStream = iota
	cliqueStream
)

func newModel(vertices int, background iter.Seq[graph.Pair], cliques []int, seed uint64) (*Model, error) {
	free := vertices
	for _, size := range cliques {
		if size < 2 {
			return nil, fmt.Errorf("a clique needs at least 2 vertices, not %d", size)
		}
		if size > maxClique {
			return nil, fmt.Errorf("a clique can have at most %d vertices, not %d", maxClique, size)
		}
		if free -= size; free < 0 {
			return nil, fmt.Errorf("the cliques share no vertex, and need more than the graph's %d", vertices)
		}
	}
	m := &Model{Vertices: vertices, background: background}
	random := rand.New(rand.NewPCG(seed, cliqueStream))
	taken := map[int32]bool{}
	for _, size := range cliques {
		var members []int32
		for len(members) < size {
			if v := random.Int32N(int32(vertices)); !taken[v] {
				taken[v], members = true, append(members, v)
			}
		}
		slices.Sort(members)
		m.Cliques = append(m.Cliques, members)
	}
	return m, nil
}

// maxClique is the largest clique whose edges a graph can number.
const maxClique = 1 << 16

// Edges yields the background's edges, then the cliques'.
func (m *Model) Edges() iter.Seq[graph.Pair] {
	return func(yield func(graph.Pair) bool) {
		cliqueOf := map[int32]int{}
		for i, members := range m.Cliques {
			for _, v := range members {
				cliqueOf[v] = i + 1
			}
		}
		for p := range m.background {
			if clique := cliqueOf[p.U]; (clique == 0 || clique != cliqueOf[p.V]) && !yield(p) {
				return
			}
		}
		for _, members := range m.Cliques {
			for i, u := range members {
				for _, v := range members[i+1:] {
					if !yield(graph.Pair{U: u, V: v}) {
						return
					}
				}
			}
		}
	}
}

// Graph builds the whole graph in memory.
func (m *Model) Graph() *graph.Graph { return graph.FromPairs(m.Vertices, slices.Collect(m.Edges())) }
