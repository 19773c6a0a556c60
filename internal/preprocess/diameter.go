package preprocess

import (
	"context"
	"slices"

	"dvig/internal/graph"
	"dvig/internal/parallel"
)

// diameter returns the longest shortest path of a connected graph.
func diameter(ctx context.Context, g *graph.Graph) (int, error) {
	longest := make([]int, parallel.Workers())
	err := parallel.For(g.Vertices(), 64, func(worker, from, to int) error {
		if !surelyWithin(g, from, to, longest[worker]) {
			longest[worker] = max(longest[worker], farthest(g, from, to))
		}
		return ctx.Err()
	})
	return slices.Max(longest), err
}

// surelyWithin tries to show cheaply that up to 64 sources reach everything within a distance. In a dense
// graph a few edges of each vertex carry the middle steps nearly as far as all do. False proves nothing.
func surelyWithin(g *graph.Graph, from, to, distance int) bool {
	const few = 16
	n := g.Vertices()
	if distance < 3 || g.Edges() < 2*few*n {
		return false
	}
	all := ^uint64(0) >> (64 - (to - from))
	reached, before := make([]uint64, n), make([]uint64, n)
	for u := from; u < to; u++ {
		for _, v := range g.Neighbours(int32(u)) {
			reached[v] |= 1 << (u - from)
		}
		reached[u] |= 1 << (u - from)
	}
	for range distance - 2 {
		reached, before = before, reached
		for v, bits := range before {
			row := g.Neighbours(int32(v))
			for i, stride := 0, len(row)/few+1; i < len(row); i += stride {
				bits |= before[row[i]]
			}
			reached[v] = bits
		}
	}
	for v := range int32(n) {
		bits := gather(g, reached, v, all)
		// For the odd source that the few edges missed, take the last two steps in full.
		for row := g.Neighbours(v); bits != all; row = row[1:] {
			if len(row) == 0 {
				return false
			}
			bits |= gather(g, before, row[0], all)
		}
	}
	return true
}

// gather returns the sources that have reached v or a neighbour.
func gather(g *graph.Graph, reached []uint64, v int32, all uint64) uint64 {
	bits := reached[v]
	for _, u := range g.Neighbours(v) {
		if bits == all {
			break
		}
		bits |= reached[u]
	}
	return bits
}

// farthest searches breadth first from up to 64 sources at once, one bit each.
// A small frontier pushes its bits out; otherwise each vertex pulls until it has them all.
func farthest(g *graph.Graph, from, to int) int {
	n := g.Vertices()
	all := ^uint64(0) >> (64 - (to - from))
	reached, arriving := make([]uint64, n), make([]uint64, n)
	var frontier, next []int32
	for v := from; v < to; v++ {
		reached[v] = 1 << (v - from)
		frontier = append(frontier, int32(v))
	}
	for distance := 0; ; distance++ {
		volume := 0
		for _, u := range frontier {
			volume += g.Degree(u)
		}
		next = next[:0]
		if volume < g.Edges()/2 {
			for _, u := range frontier {
				for _, v := range g.Neighbours(u) {
					if news := reached[u] &^ reached[v]; news != 0 {
						if arriving[v] == 0 {
							next = append(next, v)
						}
						arriving[v] |= news
					}
				}
			}
		} else {
			for v := range int32(n) {
				if bits := gather(g, reached, v, all); bits != reached[v] {
					arriving[v], next = bits, append(next, v)
				}
			}
		}
		if len(next) == 0 {
			return distance
		}
		for _, v := range next {
			reached[v] |= arriving[v]
			arriving[v] = 0
		}
		frontier, next = next, frontier
	}
}
