package reduce

import (
	"context"

	"dvig/internal/graph"
)

// spanningForest finds a maximum spanning forest of the edges with a positive estimate, by
// Borůvka's method: each pass gives every tree its highest edge to another, and halves the trees.
func (e *estimates) spanningForest(ctx context.Context) (pairs []graph.Pair, heights []int32, err error) {
	type candidate struct {
		graph.Pair
		height int32
	}
	g := e.graph
	trees, best := make(unionFind, g.Vertices()), make([]candidate, g.Vertices())
	for v := range trees {
		trees[v] = int32(v)
	}
	border := g.where(func(v int32) bool { return e.ceilings[v] > 0 })
	pairs, heights = make([]graph.Pair, 0, len(border)), make([]int32, 0, len(border))
	for len(border) > 0 {
		still := border[:0] // overwrites only vertices that the sweep has passed
		err := g.sweep(ctx, "Joining groups", border, e.triangles, func(b *block) error {
			for _, u := range b.vertices {
				tree, triangles, leadsOut := trees.root(u), b.valuesOf(u), false
				for i, v := range b.row(u) {
					if triangles[i] == 0 || trees.root(v) == tree {
						continue
					}
					height := e.at(u, v, triangles[i])
					leadsOut = leadsOut || height > 0
					if height > best[tree].height {
						best[tree] = candidate{graph.Pair{U: u, V: v}, height}
					}
				}
				if leadsOut {
					still = append(still, u)
				}
			}
			return nil
		})
		if err != nil {
			return nil, nil, err
		}
		for _, c := range best {
			if c.height > 0 && trees.unite(c.U, c.V) {
				pairs, heights = append(pairs, c.Pair), append(heights, c.height)
			}
		}
		clear(best)
		border = still
	}
	return pairs, heights, nil
}

// unionFind holds each vertex's parent. A root is its own.
type unionFind []int32

func (parents unionFind) root(v int32) int32 {
	for parents[v] != v {
		parents[v] = parents[parents[v]]
		v = parents[v]
	}
	return v
}

// unite tells whether u and v were apart.
func (parents unionFind) unite(u, v int32) bool {
	u, v = parents.root(u), parents.root(v)
	parents[max(u, v)] = min(u, v)
	return u != v
}
