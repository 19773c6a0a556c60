package clique

import (
	"context"
	"math/bits"
	"slices"

	"dvig/internal/graph"
)

// neighbourhood is the graph among one vertex's neighbours, numbered by their places in its row.
type neighbourhood struct {
	g           *graph.Graph
	coordinates [][]uint8
	place       []int32 // by vertex, plus 1

	// Rows hold only their non-zero words, as a hub's full bit matrix would not fit.
	words  []word
	starts []int
	sides  []sides

	inCell  bitset
	common  []int32
	degrees []int32
	index   hIndex
}

type word struct {
	at   int32
	bits uint64
}

// tighten lowers the bounds of the edges of which u is the end of lower degree.
func (h *neighbourhood) tighten(ctx context.Context, u int32, bounds []int32) error {
	g, loaded := h.g, false
	for i, v := range g.Neighbours(u) {
		if g.Degree(v) < g.Degree(u) || g.Degree(v) == g.Degree(u) && v < u {
			continue
		}
		e, _ := g.EdgeBetween(u, v)
		if bounds[e] <= 3 { // a triangle is a clique
			continue
		}
		if !loaded {
			h.load(u)
			loaded = true
		}
		h.common = h.common[:0]
		for _, w := range h.row(int32(i)) {
			for rest := w.bits; rest != 0; rest &= rest - 1 {
				h.common = append(h.common, w.at<<6+int32(bits.TrailingZeros64(rest)))
			}
		}
		bounds[e] = 2 + h.bestCell(h.common, 0, bounds[e]-2)
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}

func (h *neighbourhood) row(i int32) []word { return h.words[h.starts[i]:h.starts[i+1]] }

func (h *neighbourhood) load(u int32) {
	around := h.g.Neighbours(u)
	h.words, h.starts, h.sides = h.words[:0], append(h.starts[:0], 0), h.sides[:0]
	h.inCell = zeroed(h.inCell, wordsFor(len(around)))
	for i, v := range around {
		h.place[v] = int32(i) + 1
	}
	for _, v := range around {
		start, row := len(h.words), h.g.Neighbours(v)
		link := func(i int32) {
			if len(h.words) == start || h.words[len(h.words)-1].at != i>>6 {
				h.words = append(h.words, word{at: i >> 6})
			}
			h.words[len(h.words)-1].bits |= 1 << (i & 63)
		}
		if len(row) < 32*len(around) {
			for _, w := range row {
				if i := h.place[w]; i > 0 {
					link(i - 1)
				}
			}
		} else {
			for i, w := range around {
				if _, found := slices.BinarySearch(row, w); found {
					link(int32(i))
				}
			}
		}
		h.starts, h.sides = append(h.starts, len(h.words)), append(h.sides, sidesOf(h.coordinates, u, v))
	}
	for _, v := range around {
		h.place[v] = 0
	}
}

// bestCell bounds the largest clique among an edge's common neighbours, between best and limit.
// A clique lies in one unit cell, so it cannot have members on both sides of the edge
// in any dimension. Splitting on just the dimensions where both sides are
// occupied visits the cells that matter, and needs no index of cells.
func (h *neighbourhood) bestCell(common []int32, best, limit int32) int32 {
	if int32(len(common)) <= best || best == limit {
		return best
	}
	var occupied sides
	for _, i := range common {
		occupied.nearer |= h.sides[i].nearer
		occupied.farther |= h.sides[i].farther
	}
	both := occupied.nearer & occupied.farther
	if both == 0 {
		return max(best, min(limit, h.degreeBound(common)))
	}
	dimension := both & -both
	for _, barred := range []sides{{nearer: dimension}, {farther: dimension}} {
		kept := 0
		for j, i := range common {
			if h.sides[i].nearer&barred.nearer|h.sides[i].farther&barred.farther == 0 {
				common[kept], common[j] = i, common[kept]
				kept++
			}
		}
		best = h.bestCell(common[:kept], best, limit)
	}
	return best
}

// degreeBound uses that a clique of k vertices needs k with k - 1 neighbours each.
func (h *neighbourhood) degreeBound(cell []int32) int32 {
	for _, i := range cell {
		h.inCell.add(i)
	}
	h.degrees = h.degrees[:0]
	for _, i := range cell {
		size := 1
		for _, w := range h.row(i) {
			size += bits.OnesCount64(w.bits & h.inCell[w.at])
		}
		h.degrees = append(h.degrees, int32(size))
	}
	for _, i := range cell {
		h.inCell.remove(i)
	}
	return h.index.of(h.degrees)
}
