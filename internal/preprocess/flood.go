package preprocess

import (
	"context"
	"math/bits"
	"slices"

	"dvig/internal/graph"
	"dvig/internal/progress"
)

const (
	orderingStage = "Ordering vertices"
	reportMask    = 1<<16 - 1
)

// floodEdges feeds the tree the edges that can join two groups, from the highest level down.
func (t *mergeTree) floodEdges(ctx context.Context, g *graph.Graph, levels []int32) error {
	sorted, ends, err := sortUsefulEdges(ctx, g, levels)
	if err != nil {
		return err
	}
	i := int32(0)
	for level := int32(len(ends)) - 1; level >= 0; level-- {
		// Edges of one vertex are adjacent, so its root is looked up once.
		u, root := int32(-1), int32(lone)
		for ; i < ends[level]; i++ {
			if i&reportMask == 0 {
				if err := progress.Report(ctx, orderingStage, int(i), len(sorted)); err != nil {
					return err
				}
			}
			p := sorted[i]
			if p.U != u {
				u, root = p.U, t.rootOf(p.U)
			}
			if t.groupOf[p.V] != root {
				root = t.join(u, root, p.V)
			}
		}
		t.closeLevel(level)
	}
	return nil
}

// sortUsefulEdges sorts the useful edges by falling level, and returns where each level ends among them.
func sortUsefulEdges(ctx context.Context, g *graph.Graph, levels []int32) (sorted []graph.Pair, ends []int32, err error) {
	useful, err := usefulEdges(ctx, g, levels)
	if err != nil {
		return nil, nil, err
	}
	for i, word := range useful {
		for ; word != 0; word &= word - 1 {
			ends = countLevel(ends, levels[i*64+bits.TrailingZeros64(word)])
		}
	}
	sorted = make([]graph.Pair, startsFromTop(ends))
	u, first, later := int32(-1), int32(0), []int32(nil)
	for i, word := range useful {
		if i&0xfff == 0 && ctx.Err() != nil {
			return nil, nil, ctx.Err()
		}
		for ; word != 0; word &= word - 1 {
			e := int32(i*64 + bits.TrailingZeros64(word))
			for int(e-first) >= len(later) {
				u++
				later, first = g.Forward(u)
			}
			sorted[ends[levels[e]]] = graph.Pair{U: u, V: later[e-first]}
			ends[levels[e]]++
		}
	}
	return sorted, ends, nil
}

// usefulEdges returns a bit for each edge, which is clear if earlier edges that are no lower surely join its ends.
// That holds for most edges in a clique or a dense block, and the tree would pass over them.
func usefulEdges(ctx context.Context, g *graph.Graph, levels []int32) ([]uint64, error) {
	// Each vertex remembers one earlier vertex that it has reached, and the level of that path.
	// The level is in the upper half, so that a higher path is a larger number. 0 is none.
	paths, useful := make([]uint64, g.Vertices()), make([]uint64, (len(levels)+63)/64)
	word := uint64(0)
	for u := range int32(g.Vertices()) {
		if u&0xfff == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		later, first := g.Forward(u)
		ownLevel, ownSource := int32(paths[u]>>32)-1, int32(paths[u])
		for i, level := range levels[first:][:len(later)] {
			source := u
			if ownLevel >= level {
				source = ownSource
			}
			e, had, found := uint32(first)+uint32(i), paths[later[i]], pack(level+1, source)
			// The same source at no lower a level leaves a difference with a lower half of 0 and no sign.
			news := (had - found) & (1<<63 | (1<<32 - 1))
			if e%64 == 0 {
				word = 0
			}
			word |= (news | -news) >> 63 << (e % 64)
			useful[e/64], paths[later[i]] = word, max(had, found)
		}
	}
	return useful, nil
}

// floodVertices does the same where an edge has the lower level of its ends.
func (t *mergeTree) floodVertices(ctx context.Context, g *graph.Graph, levels []int32) error {
	var ends []int32
	for _, level := range levels {
		ends = countLevel(ends, level)
	}
	sorted := make([]int32, startsFromTop(ends))
	for v, level := range levels {
		sorted[ends[level]] = int32(v)
		ends[level]++
	}
	groupOf, start := t.groupOf, int32(0)
	for level := int32(len(ends)) - 1; level >= 0; level-- {
		for _, u := range sorted[start:ends[level]] {
			groupOf[u] = lone
		}
		for ; start < ends[level]; start++ {
			if start&0xfff == 0 {
				if err := progress.Report(ctx, orderingStage, int(start), len(sorted)); err != nil {
					return err
				}
			}
			u := sorted[start]
			root := t.rootOf(u)
			own := root
			if root == lone {
				own = absent
			}
			for _, v := range g.Neighbours(u) {
				// One rare branch, instead of two even ones, for a neighbour that is neither absent nor in u's group.
				if other := groupOf[v]; min(other, other^own) != 0 {
					root = t.join(u, root, v)
					own = root
				}
			}
		}
		t.closeLevel(level)
	}
	return nil
}

// countLevel adds one to a level's count.
func countLevel(counts []int32, level int32) []int32 {
	if int(level) >= len(counts) {
		counts = append(counts, make([]int32, int(level)+1-len(counts))...)
	}
	counts[level]++
	return counts
}

// startsFromTop turns the levels' counts into where each begins when sorted from the highest down, and returns the total.
func startsFromTop(counts []int32) (total int32) {
	for level, count := range slices.Backward(counts) {
		counts[level], total = total, total+count
	}
	return total
}
