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
	phases    phases
}

// span is where a row lies.
type span struct{ start, size uint32 }

func (s span) of(entries []int32) []int32 { return entries[s.start : s.start+s.size] }

type vertex struct {
	span
	live  uint32 // entries that are neither removed nor in the batch
	owned uint32 // scratch for sorting a batch by owner
}

// phases holds two bits per edge, so that it stays in the cache when the counts do not.
type phases []uint32

// The phases of an edge, in the order in which it passes through them.
const (
	live = iota
	inBatch
	removed
)

func (f phases) of(e int32) uint32 { return f[uint32(e)/16] >> (uint32(e) * 2 % 32) & 3 }

// advance moves an edge on by so many phases.
func (f phases) advance(e int32, by uint32) { f[uint32(e)/16] += by << (uint32(e) * 2 % 32) }

// newRows keeps the live edges of g. It takes over numbers, from numberSlots.
func newRows(ctx context.Context, g *graph.Graph, numbers []int32, phases phases, crew *parallel.Crew) (rows, error) {
	r := rows{make([]vertex, g.Vertices()), make([]int32, len(numbers)), numbers, phases}
	return r, crew.For(g.Vertices(), 1024, func(_, from, to int) error {
		for v := int32(from); v < int32(to); v++ {
			r.vertices[v].start = g.Offsets[v]
			r.keepLive(&r.vertices[v], g.Neighbours(v))
		}
		return ctx.Err()
	})
}

// keepLive rewrites a vertex's row with those of its neighbours whose edge is live.
func (r *rows) keepLive(x *vertex, neighbours []int32) {
	kept, edges, phases := r.neighbour[x.start:][:len(neighbours)], r.edge[x.start:][:len(neighbours)], r.phases
	count := uint32(0)
	for i, w := range neighbours {
		e := edges[i]
		kept[count], edges[count] = w, e
		count += bit(phases.of(e) == live)
	}
	x.size, x.live = count, count
}

// bit lets a loop count what holds where a branch would be a coin toss. It compiles to no branch.
func bit(holds bool) uint32 {
	if holds {
		return 1
	}
	return 0
}
