package generate

import (
	"fmt"
	"math"
	"math/rand/v2"

	"dvig/internal/graph"
)

// Planted links each pair of vertices with the chance density, and plants cliques of the given sizes.
func Planted(vertices int, density float64, cliques []int, seed uint64) (*Model, error) {
	if vertices < 1 || vertices > graph.MaxCount {
		return nil, fmt.Errorf("vertices must be from 1 to %d, not %d", graph.MaxCount, vertices)
	}
	if !(density >= 0 && density <= 1) {
		return nil, fmt.Errorf("density is the share of pairs that are linked, from 0 to 1 (0.04 for 4%%), not %v", density)
	}
	return newModel(vertices, func(yield func(graph.Pair) bool) {
		if density == 0 {
			return
		}
		random := rand.New(rand.NewPCG(seed, backgroundStream))
		// Gaps between edges are geometric, so the cost is per edge and not per pair.
		rate, n := -math.Log1p(-density), int64(vertices)
		for u, v := int64(0), int64(0); ; {
			v += 1 + int64(min(random.ExpFloat64()/rate, 1<<62))
			for v >= n {
				if u++; u >= n-1 {
					return
				}
				v += u + 1 - n
			}
			if !yield(graph.Pair{U: int32(u), V: int32(v)}) {
				return
			}
		}
	}, cliques, seed)
}
