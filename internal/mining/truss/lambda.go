package truss

import (
	"context"
	"slices"

	"dvig/internal/graph"
	"dvig/internal/progress"
)

// Support counts the triangles on each edge, by edge number.
func Support(ctx context.Context, g *graph.Graph) ([]int32, error) {
	support := make([]int32, g.Edges())
	for e, p := range g.Pairs() {
		if e&0xff == 0 {
			if err := progress.Report(ctx, "Counting triangles", int(e), len(support)); err != nil {
				return nil, err
			}
		}
		common(g, p, func(int32) { support[e]++ })
	}
	return support, nil
}

func common(g *graph.Graph, p graph.Pair, visit func(w int32)) {
	short, long := g.Neighbours(p.U), g.Neighbours(p.V)
	if len(short) > len(long) {
		short, long = long, short
	}
	for _, w := range short {
		i, found := 0, true
		if len(long) == 0 || long[0] != w {
			i, found = slices.BinarySearch(long, w)
		}
		if found {
			visit(w)
			i++
		}
		long = long[i:]
	}
}

// Lambda returns each edge's λ, by edge number.
func Lambda(ctx context.Context, g *graph.Graph) ([]int32, error) {
	support, err := Support(ctx, g)
	if err != nil {
		return nil, err
	}
	ends, alive, dead := make([]graph.Pair, g.Edges()), make([]int32, g.Edges()), make([]bool, g.Edges())
	for e, p := range g.Pairs() {
		ends[e], alive[e] = p, e
	}
	var queue []int32
	for level, head := int32(0), 0; len(alive) > 0; level++ {
		alive = slices.DeleteFunc(alive, func(e int32) bool {
			if support[e] == level {
				queue = append(queue, e)
			}
			return support[e] <= level
		})
		for ; head < len(queue); head++ {
			if head&0xff == 0 {
				if err := progress.Report(ctx, "Peeling edges", head, len(support)); err != nil {
					return nil, err
				}
			}
			p := ends[queue[head]]
			dead[queue[head]] = true
			common(g, p, func(w int32) {
				a, _ := g.EdgeBetween(p.U, w)
				b, _ := g.EdgeBetween(p.V, w)
				for _, e := range [2]int32{a, b} {
					if !dead[a] && !dead[b] && support[e] > level {
						if support[e]--; support[e] == level {
							queue = append(queue, e)
						}
					}
				}
			})
		}
	}
	return support, nil
}
