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
		longest[worker] = max(longest[worker], farthest(g, from, to))
		return ctx.Err()
	})
	return slices.Max(longest), err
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
				bits := reached[v]
				for _, u := range g.Neighbours(v) {
					if bits == all {
						break
					}
					bits |= reached[u]
				}
				if bits != reached[v] {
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
