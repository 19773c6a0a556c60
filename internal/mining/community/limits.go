package community

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"dvig/internal/graph"
	"dvig/internal/mining"
	"dvig/internal/progress"
)

const (
	shrinkingStage = "Shrinking the group"
	unlimited      = graph.MaxCount
)

// limits bound a group's size, and each member's distance inside it from the nearest query vertex.
type limits struct {
	distance int32
	size     int
}

func limitsOf(args mining.Args) limits {
	l := limits{unlimited, unlimited}
	if args.Has("max-distance") {
		l.distance = int32(args.Integer("max-distance"))
	}
	if args.Has("max-size") {
		l.size = args.Integer("max-size")
	}
	return l
}

// apply shrinks the whole group to the limits. Where its own paths between the
// query vertices are too long for them, the rest of the component may help.
func (l limits) apply(ctx context.Context, g *graph.Graph, cores *hierarchy, query []int32, whole group) (group, error) {
	if l.distance == unlimited && len(whole.members) <= l.size {
		return whole, nil
	}
	if len(query) > l.size {
		return group{}, mining.InputError(fmt.Sprintf("max-size %d cannot hold the %d query vertices; raise it", l.size, len(query)))
	}
	found, err := l.within(ctx, g, whole.members, query)
	if errors.As(err, new(mining.InputError)) {
		return l.within(ctx, g, cores.members(query[0], 0), query)
	}
	return found, err
}

// within finds a group among the given vertices.
func (l limits) within(ctx context.Context, g *graph.Graph, vertices, query []int32) (found group, err error) {
	sub, query := g.Induced(vertices), placesIn(vertices, query)
	if len(vertices) <= l.size || l.distance != unlimited {
		found, err = strongest(ctx, sub, query, l.distance)
		if err != nil || len(found.members) <= l.size {
			return found.renumbered(vertices), err
		}
	}
	grown, err := l.grow(ctx, sub, query)
	if err != nil {
		return found, err
	}
	found, err = strongest(ctx, sub.Induced(grown), placesIn(grown, query), l.distance)
	return found.renumbered(grown).renumbered(vertices), err
}

// renumbered converts a group of the subgraph induced by vertices.
func (g group) renumbered(vertices []int32) group {
	for i, place := range g.members {
		g.members[i] = vertices[place]
	}
	return g
}

// strongest returns the largest of the groups of highest minimum degree within the distance.
// Whatever allows one degree allows every lower one, so it bisects.
func strongest(ctx context.Context, g *graph.Graph, query []int32, distance int32) (group, error) {
	var best group
	for low, high := int32(0), int32(g.Degree(query[0])); low <= high; {
		degree := (low + high) / 2
		members, err := largest(ctx, g, query, degree, distance)
		if err != nil {
			return best, err
		}
		if members == nil {
			high = degree - 1
		} else {
			best, low = group{members, degree}, degree+1
		}
	}
	if best.members == nil {
		return best, mining.InputError(fmt.Sprintf("the query vertices are too far apart for max-distance %d; raise it", distance))
	}
	return best, nil
}

// largest drops vertices that are too far or too weak until none is. It returns
// those left, ascending, or nil if they no longer join the query vertices.
func largest(ctx context.Context, g *graph.Graph, query []int32, degree, distance int32) ([]int32, error) {
	dropped := make([]bool, g.Vertices())
	for {
		if err := progress.Report(ctx, shrinkingStage, 0, 0); err != nil {
			return nil, err
		}
		near := walk(g, query, distance, dropped)
		for v, steps := range near.steps {
			dropped[v] = steps == none
		}
		weakened := dropWeak(g, near.reached, degree, dropped)
		if slices.ContainsFunc(query, func(v int32) bool { return dropped[v] }) {
			return nil, nil
		}
		if !weakened {
			if len(walk(g, query[:1], unlimited, dropped).reached) < len(near.reached) {
				return nil, nil
			}
			slices.Sort(near.reached)
			return near.reached, nil
		}
	}
}

// dropWeak peels the vertices left to a minimum degree, and tells whether any went.
func dropWeak(g *graph.Graph, left []int32, degree int32, dropped []bool) bool {
	inner := make([]int32, g.Vertices())
	var weak []int32
	for _, u := range left {
		for _, v := range g.Neighbours(u) {
			if !dropped[v] {
				inner[u]++
			}
		}
		if inner[u] < degree {
			weak = append(weak, u)
		}
	}
	for i := 0; i < len(weak); i++ {
		dropped[weak[i]] = true
		for _, v := range g.Neighbours(weak[i]) {
			if inner[v]--; inner[v] == degree-1 && !dropped[v] {
				weak = append(weak, v)
			}
		}
	}
	return len(weak) > 0
}

// paths are the shortest ones to the nearest of some sources.
type paths struct {
	reached []int32 // nearest first
	steps   []int32 // none if out of reach
	parent  []int32 // the next vertex on the way; none for a source
}

func walk(g *graph.Graph, sources []int32, distance int32, dropped []bool) paths {
	p := paths{slices.Clone(sources), slices.Repeat([]int32{none}, g.Vertices()), make([]int32, g.Vertices())}
	for _, v := range sources {
		p.steps[v], p.parent[v] = 0, none
	}
	for i := 0; i < len(p.reached) && p.steps[p.reached[i]] < distance; i++ {
		u := p.reached[i]
		for _, v := range g.Neighbours(u) {
			if p.steps[v] == none && !dropped[v] {
				p.steps[v], p.parent[v] = p.steps[u]+1, u
				p.reached = append(p.reached, v)
			}
		}
	}
	return p
}
