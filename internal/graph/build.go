package graph

import "slices"

// FromPairs builds the graph on vertices 0 to n-1. Loops are dropped and repeats merge.
func FromPairs(n int, pairs []Pair) *Graph {
	offsets := make([]uint32, n+1)
	for _, p := range pairs {
		if p.U != p.V {
			offsets[p.U+1]++
			offsets[p.V+1]++
		}
	}
	for v := range n {
		offsets[v+1] += offsets[v]
	}
	adjacent := make([]int32, offsets[n])
	next := slices.Clone(offsets)
	for _, p := range pairs {
		if p.U != p.V {
			adjacent[next[p.U]], adjacent[next[p.V]] = p.V, p.U
			next[p.U]++
			next[p.V]++
		}
	}
	kept := uint32(0)
	for v := range n {
		row := adjacent[offsets[v]:next[v]]
		slices.Sort(row)
		offsets[v] = kept
		kept += uint32(copy(adjacent[kept:], slices.Compact(row)))
	}
	offsets[n] = kept
	return FromRows(offsets, adjacent[:kept:kept])
}
