package clique

import (
	"cmp"
	"slices"

	"dvig/internal/graph"
)

// greedyClique grows a maximal clique from each start, always by the candidate of lowest cost, and returns the largest.
func greedyClique(g *graph.Graph, starts []int32, cost func(v int32) int32) (best []int32) {
	for _, start := range starts {
		clique, candidates := []int32{start}, slices.Clone(g.Neighbours(start))
		for len(candidates) > 0 && len(clique)+len(candidates) > len(best) {
			next := slices.MinFunc(candidates, func(u, v int32) int { return cmp.Compare(cost(u), cost(v)) })
			clique, candidates = append(clique, next), keepShared(candidates, g.Neighbours(next))
		}
		if len(clique) > len(best) {
			best = clique
		}
	}
	return best
}

// keepShared intersects ascending lists into the first. The second may be far longer.
func keepShared(list, other []int32) []int32 {
	kept := list[:0]
	for _, v := range list {
		if len(other) > 0 && other[0] < v {
			skip, _ := slices.BinarySearch(other, v)
			other = other[skip:]
		}
		if len(other) > 0 && other[0] == v {
			kept, other = append(kept, v), other[1:]
		}
	}
	return kept
}

// cliqueAmongHubs is a quick first guess, grown from the vertex of highest degree in each of a few stretches of the graph.
func cliqueAmongHubs(g *graph.Graph) []int32 {
	const stretches = 8
	var hubs []int32
	n, length := int32(g.Vertices()), int32(g.Vertices()/stretches+1)
	for first := int32(0); first < n; first += min(length, n-first) {
		hub := first
		for v := range min(length, n-first) {
			if g.Degree(first+v) > g.Degree(hub) {
				hub = first + v
			}
		}
		hubs = append(hubs, hub)
	}
	return greedyClique(g, hubs, func(v int32) int32 { return -int32(g.Degree(v)) })
}
