package density

import (
	"slices"

	"dvig/internal/mining/weighted"
)

// load is the type of an edge's load: its weight times a unit, which is a multiple of a level's
// denominator. 32 bits serve where they fit, since cuts spend most of their time waiting for memory.
type load interface{ int32 | int64 }

// wideBytes is what an edge takes in an arena beyond arenaMemory, with weights and loads of 64 bits.
const wideBytes = 36

// fits32 tells whether 32 bits hold an edge's load, and a vertex's credit, for pieces and denominators of up to so many vertices.
func fits32(g *weighted.Graph, vertices int) bool { return g.Heaviest*int64(vertices) < 1<<31 }

// finestUnit bounds the unit, unless a piece has more vertices than that. A fine unit lets edges even out
// their ends closely. It keeps an edge's load within L, and a vertex's load, which is an int64, below 2⁶².
func finestUnit[L load](g *weighted.Graph) int64 {
	if _, narrow := any(L(0)).(int32); narrow {
		return 1 << 30 / g.Heaviest
	}
	return 1 << 61 / slices.Max(g.Degrees)
}

// weights lies beside a list of edges or arcs. It is nil if all of them weigh 1.
type weights[L load] []L

func (w weights[L]) at(i int) int64 {
	if w == nil {
		return 1
	}
	return int64(w[i])
}

func (w weights[L]) from(i int) weights[L] {
	if w == nil {
		return nil
	}
	return w[i:]
}

// sum adds up the first so many.
func (w weights[L]) sum(count int) (total int64) {
	if w == nil {
		return int64(count)
	}
	for _, weight := range w[:count] {
		total += int64(weight)
	}
	return total
}
