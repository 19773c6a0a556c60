package truss

import (
	"context"

	"dvig/internal/graph"
	"dvig/internal/parallel"
)

// rows is the part of a graph that peeling has left: sorted rows of neighbours
// with their edge numbers. Peeled edges linger until their row is compacted.
type rows struct {
	vertices  []vertex
	neighbour []int32
	edge      []int32
}

type vertex struct {
	start uint32
	size  int32 // entries in the row
	live  int32 // those that are neither peeled nor in the batch
	head  int32 // 1 + the place in the batch of the last edge that it owns, or 0
}

// newRows keeps the edges that lie in a triangle. It takes over numbers, from numberSlots.
func newRows(ctx context.Context, g *graph.Graph, numbers, support []int32) (rows, error) {
	r := rows{vertices: make([]vertex, g.Vertices()), neighbour: make([]int32, len(numbers)), edge: numbers}
	return r, parallel.For(g.Vertices(), 1024, func(_, from, to int) error {
		for v := int32(from); v < int32(to); v++ {
			r.vertices[v].start = g.Offsets[v]
			r.keep(v, g.Neighbours(v), support, 1)
		}
		return ctx.Err()
	})
}

func (r *rows) row(v int32) (neighbours, edges []int32) {
	x := &r.vertices[v]
	end := x.start + uint32(x.size)
	return r.neighbour[x.start:end], r.edge[x.start:end]
}

// keep rewrites v's row with those of its neighbours whose edge has a state of at least floor.
func (r *rows) keep(v int32, neighbours, state []int32, floor int64) {
	x := &r.vertices[v]
	kept, edges := r.neighbour[x.start:][:len(neighbours)], r.edge[x.start:][:len(neighbours)]
	count := 0
	for i, w := range neighbours {
		e := edges[i]
		kept[count], edges[count] = w, e
		count += int(uint64(floor-1-int64(state[e])) >> 63)
	}
	x.size, x.live = int32(count), int32(count)
}

// endFinder finds the ends of an edge from its number, in a quarter of a byte per edge.
type endFinder struct {
	g       *graph.Graph
	smaller []int32 // the smaller end of every edge whose number is a multiple of endStride
}

const endStride = 16

func newEndFinder(g *graph.Graph) endFinder {
	smaller := make([]int32, 0, g.Edges()/endStride+2)
	for u := range int32(g.Vertices()) {
		for later, first := g.Forward(u); len(smaller)*endStride < int(first)+len(later); {
			smaller = append(smaller, u)
		}
	}
	return endFinder{g, append(smaller, int32(g.Vertices()-1))}
}

func (f *endFinder) ends(e int32) (u, v int32) {
	u, last := f.smaller[e/endStride], f.smaller[e/endStride+1]
	for u < last {
		middle := last - (last-u)/2
		if _, first := f.g.Forward(middle); first <= e {
			u = middle
		} else {
			last = middle - 1
		}
	}
	later, first := f.g.Forward(u)
	return u, later[e-first]
}
