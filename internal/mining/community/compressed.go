package community

import (
	"cmp"
	"context"
	"slices"

	"dvig/internal/dedensify"
	"dvig/internal/graph"
	"dvig/internal/progress"
)

// compressedHierarchy builds the original graph's hierarchy without expanding it.
func compressedHierarchy(ctx context.Context, c *dedensify.Compressed) (*hierarchy, error) {
	numbers, order, err := peelCompressed(ctx, c)
	if err != nil {
		return nil, err
	}
	// In every core a block is held together by the innermost vertex of each side.
	pairs := c.Direct()
	byNumber := func(u, v int32) int { return cmp.Compare(numbers[u], numbers[v]) }
	for _, block := range c.Blocks {
		for _, sides := range [][2][]int32{{block.Hubs, block.Common}, {block.Common, block.Hubs}} {
			innermost := slices.MaxFunc(sides[0], byNumber)
			for _, v := range sides[1] {
				pairs = append(pairs, graph.Pair{U: innermost, V: v})
			}
		}
	}
	return newHierarchy(ctx, graph.FromPairs(c.Originals(), pairs), numbers, order)
}

// side is the hubs of a block, or their common neighbours. Side i faces side i^1.
type side struct {
	vertices []int32
	lost     int32 // neighbours that each of them has lost across the block and not yet been charged for
}

// peelCompressed finds the core numbers of the original graph. Degrees count the
// neighbours behind each compressor; the compressed graph's own would give other cores.
// A wave of removals costs a block one pass, however many of its vertices went.
func peelCompressed(ctx context.Context, c *dedensify.Compressed) (numbers, order []int32, err error) {
	n := int32(c.Originals())
	degree, alive := make([]int32, n), make([]int32, n)
	for v := range n {
		degree[v], alive[v] = int32(c.Graph.Degree(v)), v
	}
	sides := make([]side, 0, 2*len(c.Blocks))
	for _, block := range c.Blocks {
		sides = append(sides, side{vertices: block.Hubs}, side{vertices: block.Common})
	}
	for i := range sides {
		for _, v := range sides[i].vertices {
			degree[v] += int32(len(sides[i^1].vertices)) - 1
		}
	}
	var level int32
	lower := func(v, by int32) {
		if degree[v] > level {
			if degree[v] = max(degree[v]-by, level); degree[v] == level {
				order = append(order, v)
			}
		}
	}
	var charged []*side
	for head := 0; len(order) < int(n); level++ {
		alive = slices.DeleteFunc(alive, func(v int32) bool {
			if degree[v] == level {
				order = append(order, v)
			}
			return degree[v] <= level
		})
		for ; head < len(order); head++ {
			if head&0xfff == 0 {
				if err := progress.Report(ctx, "Peeling the compressed graph", head, int(n)); err != nil {
					return nil, nil, err
				}
			}
			u := order[head]
			for _, v := range c.Graph.Neighbours(u) {
				if v < n {
					lower(v, 1)
					continue
				}
				facing := &sides[2*(v-n)]
				if _, isHub := slices.BinarySearch(facing.vertices, u); isHub {
					facing = &sides[2*(v-n)+1]
				}
				if facing.lost++; facing.lost == 1 {
					charged = append(charged, facing)
				}
			}
			if head == len(order)-1 {
				for _, s := range charged {
					for _, v := range s.vertices {
						lower(v, s.lost)
					}
					s.lost = 0
				}
				charged = charged[:0]
			}
		}
	}
	return degree, order, nil
}
