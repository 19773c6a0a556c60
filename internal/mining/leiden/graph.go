// Package leiden clusters a graph by weighted modularity, with the Leiden algorithm of Traag, Waltman and
// van Eck (2019). It works on flat arrays, and gives the same clusters on any number of threads.
package leiden

import (
	"math"
	"slices"

	"dvig/internal/graph"
)

// Graph is an undirected graph in compressed sparse rows, without loops. Its rows need not be sorted.
type Graph struct {
	Offsets  []uint32
	Adjacent []int32
	Weights  []float32 // beside Adjacent, all positive; nil if all are 1
	// Volume is each vertex's weighted degree in the whole network, of which this graph may be a part.
	Volume []float64
}

// Vertices counts the vertices.
func (g *Graph) Vertices() int { return len(g.Volume) }

// Row lists the neighbours of v and the weights of the edges to them, nil if all are 1.
func (g *Graph) Row(v int32) (neighbours []int32, weights []float32) {
	from, to := g.Offsets[v], g.Offsets[v+1]
	if g.Weights == nil {
		return g.Adjacent[from:to], nil
	}
	return g.Adjacent[from:to], g.Weights[from:to]
}

// WeightAt is weights[i] of a Row.
func WeightAt(weights []float32, i int) float64 {
	if weights == nil {
		return 1
	}
	return float64(weights[i])
}

// SumVolumes sets Volume from the rows.
func (g *Graph) SumVolumes() {
	g.Volume = make([]float64, len(g.Offsets)-1)
	for v := range g.Volume {
		neighbours, weights := g.Row(int32(v))
		if weights == nil {
			g.Volume[v] = float64(len(neighbours))
		}
		for _, weight := range weights {
			g.Volume[v] += float64(weight)
		}
	}
}

// TotalVolume sums Volume.
func (g *Graph) TotalVolume() (total float64) {
	for _, volume := range g.Volume {
		total += volume
	}
	return total
}

// lightest is the least weight that is told apart, as a share of the greatest. It keeps sums and products
// of weights within the range of a float32.
const lightest = 1e-30

// NewGraph weighs the edges of g, and leaves out those that weigh zero or less. Weights are scaled so that
// the greatest is 1. Without weights it shares g's rows.
func NewGraph(g *graph.Graph, weights []float64) *Graph {
	out := &Graph{Offsets: g.Offsets, Adjacent: g.Adjacent}
	if len(weights) > 0 {
		greatest := min(slices.Max(weights), math.MaxFloat64)
		out.Weights = make([]float32, len(g.Adjacent))
		next := slices.Clone(g.Offsets) // rows ascend, so edges in their order fill each row from its start
		for e, p := range g.Pairs() {
			if weights[e] > 0 {
				weight := float32(max(min(weights[e], greatest)/greatest, lightest))
				out.Weights[next[p.U]], out.Weights[next[p.V]] = weight, weight
			}
			next[p.U]++
			next[p.V]++
		}
		if slices.Contains(out.Weights, 0) {
			out = out.withoutZeros()
		}
	}
	out.SumVolumes()
	return out
}

func (g *Graph) withoutZeros() *Graph {
	out := &Graph{Offsets: make([]uint32, 1, len(g.Offsets)), Weights: g.Weights[:0]}
	for v := range int32(len(g.Offsets) - 1) {
		neighbours, weights := g.Row(v)
		for i, weight := range weights {
			if weight > 0 {
				out.Adjacent, out.Weights = append(out.Adjacent, neighbours[i]), append(out.Weights, weight)
			}
		}
		out.Offsets = append(out.Offsets, uint32(len(out.Adjacent)))
	}
	return out
}

// resized returns a slice of n elements with any contents, in the old one's memory if that is large enough.
func resized[T any](slice []T, n int) []T {
	if cap(slice) < n {
		return make([]T, n)
	}
	return slice[:n]
}

// vertexAtShare cuts the vertices, in blocks of a given size, into pieces with about as many
// edges each, and returns the block at which a piece begins.
func (g *Graph) vertexAtShare(piece, pieces, block int) int {
	v := g.Vertices()
	if piece < pieces {
		v, _ = slices.BinarySearch(g.Offsets, uint32(int64(g.Offsets[v])*int64(piece)/int64(pieces)))
	}
	return (v + block - 1) / block
}
