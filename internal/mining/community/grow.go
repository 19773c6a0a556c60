package community

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"dvig/internal/graph"
	"dvig/internal/mining"
	"dvig/internal/progress"
)

// grow chooses at most l.size vertices, ascending. It joins the query vertices by
// short paths, and then keeps giving the members with the fewest neighbours
// inside those of their other neighbours that have the most.
func (l limits) grow(ctx context.Context, g *graph.Graph, query []int32) ([]int32, error) {
	near := walk(g, query, l.distance, make([]bool, g.Vertices()))
	seeds := connect(g, query, near)
	if len(seeds) > l.size {
		return nil, mining.InputError(fmt.Sprintf("the shortest paths found between the query vertices take %d vertices; raise max-size from %d", len(seeds), l.size))
	}
	var members, candidates []int32
	inside, links := make([]bool, g.Vertices()), make([]int32, g.Vertices())
	// waiting[k] holds the members that had k neighbours inside when they were last seen.
	waiting, weakest := make([][]int32, min(l.size, g.Vertices())+1), int32(0)
	wait := func(v int32) {
		waiting[links[v]], weakest = append(waiting[links[v]], v), min(weakest, links[v])
	}
	add := func(vertices []int32) {
		for _, u := range vertices {
			members, inside[u] = append(members, u), true
			wait(u)
			for _, v := range g.Neighbours(u) {
				links[v]++
			}
		}
	}
	add(seeds)
	for len(members) < l.size && int(weakest) < len(waiting) {
		if len(waiting[weakest]) == 0 {
			weakest++
			continue
		}
		u := waiting[weakest][0]
		if waiting[weakest] = waiting[weakest][1:]; links[u] > weakest {
			wait(u)
			continue
		}
		if err := progress.Report(ctx, shrinkingStage, len(members), l.size); err != nil {
			return nil, err
		}
		candidates = slices.DeleteFunc(append(candidates[:0], g.Neighbours(u)...), func(v int32) bool { return inside[v] || near.steps[v] == none })
		if len(candidates) > 0 {
			slices.SortFunc(candidates, func(a, b int32) int {
				return cmp.Or(cmp.Compare(links[b], links[a]), cmp.Compare(near.steps[a], near.steps[b]), g.Degree(b)-g.Degree(a), cmp.Compare(a, b))
			})
			// A member that already has many takes several, or a hub's row would be sorted once per neighbour.
			add(candidates[:min(1+int(links[u])/32, len(candidates), l.size-len(members))])
			wait(u)
		}
	}
	slices.Sort(members)
	return members, nil
}

// connect returns the query vertices and short paths between them. Each vertex belongs to
// its nearest query vertex, and the shortest bridges join those regions (Mehlhorn's Steiner tree).
func connect(g *graph.Graph, query []int32, near paths) []int32 {
	region, joined := make([]int32, g.Vertices()), make([]int32, len(query)) // joined is a union-find
	for i, v := range near.reached {
		if i < len(query) {
			region[v], joined[i] = int32(i), int32(i)
		} else {
			region[v] = region[near.parent[v]]
		}
	}
	root := func(v int32) int32 {
		r := region[v]
		for ; joined[r] != r; r = joined[r] {
			joined[r] = joined[joined[r]]
		}
		return r
	}
	bridges := make([][]graph.Pair, 2*near.steps[near.reached[len(near.reached)-1]]+1) // by length
	for _, p := range g.Pairs() {
		if a, b := near.steps[p.U], near.steps[p.V]; a != none && b != none && region[p.U] != region[p.V] {
			bridges[a+b] = append(bridges[a+b], p)
		}
	}
	chosen := slices.Clone(query)
	for _, p := range slices.Concat(bridges...) {
		if a, b := root(p.U), root(p.V); a != b {
			joined[a] = b
			for _, v := range []int32{p.U, p.V} {
				for ; v != none; v = near.parent[v] {
					chosen = append(chosen, v)
				}
			}
		}
	}
	slices.Sort(chosen)
	return slices.Compact(chosen)
}
