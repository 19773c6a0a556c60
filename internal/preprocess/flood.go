package preprocess

import (
	"context"

	"dvig/internal/graph"
	"dvig/internal/progress"
)

const (
	orderingStage = "Ordering vertices"
	reportMask    = 1<<16 - 1
)

// floodEdges feeds the tree every edge, from the highest level down.
func (t *mergeTree) floodEdges(ctx context.Context, g *graph.Graph, levels []int32) error {
	cursor := descendingStarts(levels)
	sorted := make([]graph.Pair, len(levels))
	for u := range int32(g.Vertices()) {
		if u&0xfff == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		later, first := g.Forward(u)
		for i, level := range levels[first:][:len(later)] {
			sorted[cursor[level]] = graph.Pair{U: u, V: later[i]}
			cursor[level]++
		}
	}
	i := int32(0)
	for level := int32(len(cursor)) - 1; level >= 0; level-- {
		// Edges of one vertex are adjacent, so its root is looked up once.
		u, root := int32(none), int32(none)
		for ; i < cursor[level]; i++ {
			if i&reportMask == 0 {
				if err := progress.Report(ctx, orderingStage, int(i), len(sorted)); err != nil {
					return err
				}
			}
			p := sorted[i]
			if p.U != u {
				u, root = p.U, t.root(p.U)
			}
			if t.parent[p.V] != root {
				if other := t.root(p.V); other != root {
					root = t.unite(root, other)
				}
			}
		}
		t.closeLevel(level)
	}
	return nil
}

// floodVertices does the same where an edge has the lower level of its ends.
func (t *mergeTree) floodVertices(ctx context.Context, g *graph.Graph, levels []int32) error {
	cursor := descendingStarts(levels)
	sorted := make([]int32, len(levels))
	for v, level := range levels {
		sorted[cursor[level]] = int32(v)
		cursor[level]++
	}
	i := int32(0)
	for level := int32(len(cursor)) - 1; level >= 0; level-- {
		for ; i < cursor[level]; i++ {
			if i&0xfff == 0 {
				if err := progress.Report(ctx, orderingStage, int(i), len(sorted)); err != nil {
					return err
				}
			}
			u := sorted[i]
			root := t.root(u)
			for _, v := range g.Neighbours(u) {
				if t.parent[v] != root && levels[v] >= level {
					if other := t.root(v); other != root {
						root = t.unite(root, other)
					}
				}
			}
		}
		t.closeLevel(level)
	}
	return nil
}

// descendingStarts returns where each level begins when items are sorted from the highest level down.
func descendingStarts(levels []int32) []int32 {
	top := int32(0)
	for _, level := range levels {
		top = max(top, level)
	}
	starts := make([]int32, top+1)
	for _, level := range levels {
		starts[level]++
	}
	sum := int32(0)
	for level := top; level >= 0; level-- {
		starts[level], sum = sum, sum+starts[level]
	}
	return starts
}
