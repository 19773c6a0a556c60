package dedensify

import (
	"slices"

	"dvig/internal/graph"
)

// remainder holds the edges that no block has taken yet.
type remainder struct {
	starts, ends []uint32
	adjacent     []int32
	taken        []bool // beside adjacent, until the row is compacted
}

func newRemainder(g *graph.Graph) *remainder {
	return &remainder{g.Offsets[:g.Vertices()], slices.Clone(g.Offsets[1:]), slices.Clone(g.Adjacent), make([]bool, len(g.Adjacent))}
}

func (r *remainder) row(v int32) (neighbours []int32, taken []bool) {
	return r.adjacent[r.starts[v]:r.ends[v]], r.taken[r.starts[v]:r.ends[v]]
}

// compact drops the taken edges from v's row, and returns the others.
func (r *remainder) compact(v int32) []int32 {
	neighbours, taken := r.row(v)
	kept := neighbours[:0]
	for i, w := range neighbours {
		if !taken[i] {
			kept = append(kept, w)
		}
	}
	clear(taken)
	r.ends[v] = r.starts[v] + uint32(len(kept))
	return kept
}

// take only flags the edges, since a small block may touch a very long row.
func (r *remainder) take(from, to []int32) {
	for _, v := range from {
		neighbours, taken := r.row(v)
		at := 0
		for _, w := range to {
			if neighbours[at] != w {
				skip, _ := slices.BinarySearch(neighbours[at:], w)
				at += skip
			}
			taken[at] = true
			at++
		}
	}
}

// withCompressors builds the graph of the remaining edges and a compressor per block.
func (r *remainder) withCompressors(blocks []Block) *graph.Graph {
	n := len(r.starts)
	var pairs []graph.Pair
	for u := range int32(n) {
		for _, v := range r.compact(u) {
			if u < v {
				pairs = append(pairs, graph.Pair{U: u, V: v})
			}
		}
	}
	for i, block := range blocks {
		for _, v := range slices.Concat(block.Hubs, block.Common) {
			pairs = append(pairs, graph.Pair{U: v, V: int32(n + i)})
		}
	}
	return graph.FromPairs(n+len(blocks), pairs)
}
