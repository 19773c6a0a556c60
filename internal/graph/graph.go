// Package graph holds the simple undirected graph that every other package
// works on, and the ids, labels, attributes, weights and times beside it.
//
// Vertices are numbered from 0 in order of first appearance in the file. Edges
// are numbered from 0 in order of their smaller end, then their larger end.
// Nothing here changes once it is built, so goroutines may share it.
package graph

import (
	"iter"
	"math"
	"slices"
)

// MaxCount bounds the vertices, and the edges, of a graph: both have 32-bit numbers.
const MaxCount = math.MaxInt32 - 1

// Pair is the two ends of an edge.
type Pair struct{ U, V int32 }

// Graph is a simple undirected graph in compressed sparse rows.
type Graph struct {
	// Offsets and Adjacent are exported for kernels and storage, which must not write to them.
	// The neighbours of v are Adjacent[Offsets[v]:Offsets[v+1]], ascending.
	Offsets  []uint32
	Adjacent []int32

	firstEdge []int32 // firstEdge[u] numbers the first edge whose smaller end is u
}

// FromRows wraps rows that are already sorted, symmetric and free of loops and repeats.
func FromRows(offsets []uint32, adjacent []int32) *Graph {
	g := &Graph{Offsets: offsets, Adjacent: adjacent, firstEdge: make([]int32, len(offsets))}
	for u := range int32(g.Vertices()) {
		row := g.Neighbours(u)
		smaller, _ := slices.BinarySearch(row, u)
		g.firstEdge[u+1] = g.firstEdge[u] + int32(len(row)-smaller)
	}
	return g
}

// Vertices counts the vertices.
func (g *Graph) Vertices() int { return len(g.Offsets) - 1 }

// Edges counts the edges.
func (g *Graph) Edges() int { return len(g.Adjacent) / 2 }

// Degree counts the neighbours of v.
func (g *Graph) Degree(v int32) int { return int(g.Offsets[v+1] - g.Offsets[v]) }

// Neighbours lists the neighbours of v, ascending.
func (g *Graph) Neighbours(v int32) []int32 { return g.Adjacent[g.Offsets[v]:g.Offsets[v+1]] }

// Forward lists the neighbours of u that are larger than u. The edge to later[i] is number first+i.
func (g *Graph) Forward(u int32) (later []int32, first int32) {
	first, end := g.firstEdge[u], g.Offsets[u+1]
	return g.Adjacent[end-uint32(g.firstEdge[u+1]-first) : end], first
}

// EdgeBetween returns the number of the edge between u and v, if there is one.
func (g *Graph) EdgeBetween(u, v int32) (edge int32, found bool) {
	later, first := g.Forward(min(u, v))
	i, found := slices.BinarySearch(later, max(u, v))
	return first + int32(i), found
}

// Pairs yields every edge's number and ends, in order, with U < V.
func (g *Graph) Pairs() iter.Seq2[int32, Pair] {
	return func(yield func(int32, Pair) bool) {
		for u := range int32(g.Vertices()) {
			later, first := g.Forward(u)
			for i, v := range later {
				if !yield(first+int32(i), Pair{u, v}) {
					return
				}
			}
		}
	}
}

// Bytes is the memory that the graph occupies.
func (g *Graph) Bytes() int64 {
	return 4 * int64(len(g.Offsets)+len(g.Adjacent)+len(g.firstEdge))
}
