package clique

import (
	"cmp"
	"context"
	"slices"

	"dvig/internal/graph"
)

// prepare ranks the vertices that can matter, and finds a first maximal clique.
//
// Where only one clique is wanted, a larger one needs more neighbours than the first has
// members. That often rules out nearly every vertex, so the hubs are tried on their own first.
func prepare(ctx context.Context, g *graph.Graph, top int) (ranks *ranking, seed []int32, err error) {
	const hubFactor = 4 // times the mean degree
	leastDegree := 0
	if top == 1 {
		leastDegree = hubFactor * 2 * g.Edges() / g.Vertices()
	}
	for {
		if ranks, err = rank(ctx, g, leastDegree); err != nil {
			return nil, nil, err
		}
		if found := ranks.innermostClique(g); len(found) > len(seed) {
			seed = found
		}
		if len(seed) >= ranks.leastDegree {
			return ranks, seed, nil
		}
		leastDegree = len(seed)
	}
}

// innermostClique returns a maximal clique of the original graph: the best of a few, each grown innermost neighbour first.
func (r *ranking) innermostClique(original *graph.Graph) []int32 {
	const tries = 4
	var best []int32
	for _, start := range r.vertex[:min(tries, len(r.vertex))] {
		if clique := extend(r.g, []int32{start}, func(u, v int32) int { return cmp.Compare(r.rank[u], r.rank[v]) }); len(clique) > len(best) {
			best = clique
		}
	}
	if best == nil {
		return nil
	}
	return extend(original, r.originals(best), cmp.Compare)
}

// extend makes a clique maximal, always by the first candidate in the given order.
func extend(g *graph.Graph, clique []int32, order func(u, v int32) int) []int32 {
	candidates := slices.Clone(g.Neighbours(clique[0]))
	for linked := 1; len(candidates) > 0; linked++ {
		if linked == len(clique) {
			clique = append(clique, slices.MinFunc(candidates, order))
		}
		candidates = keepShared(candidates, g.Neighbours(clique[linked]))
	}
	return clique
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
