package density

import (
	"context"
	"slices"

	"dvig/internal/graph"
	"dvig/internal/mining"
	"dvig/internal/mining/peel"
	"dvig/internal/mining/weighted"
	"dvig/internal/progress"
)

// Densest is the method that finds the subgraph with the most edges per vertex.
var Densest = weighted.Allow(&mining.Method{
	Name:    "densest",
	Title:   "The densest group",
	Purpose: "When you need the one group with the most edges per vertex, and proof that none is denser.",
	Height:  "edges per vertex",
	Meaning: "Height is the number of edges inside a group divided by its vertices.",
	Empty:   "This network has no edges, so it has no groups.",
	Memory:  func(vertices, edges int64) int64 { return peel.Memory(vertices) + arenaMemory(vertices, edges) },
	Mine:    mineDensest,
}, "Height is the total weight of the edges inside a group divided by its vertices.", wideBytes)

func mineDensest(ctx context.Context, job mining.Job) (*mining.Result, error) {
	g, err := weighted.Of(ctx, job)
	if err != nil {
		return nil, err
	}
	if g.Edges() == 0 {
		return &mining.Result{Quality: g.Optimal(peel.Ratio{Vertices: 1})}, nil
	}
	core, density, err := prune(ctx, g)
	if err != nil {
		return nil, err
	}
	find := densestGroups[int64]
	if fits32(g, max(len(core), int(density.Vertices))) {
		find = densestGroups[int32]
	}
	groups, density, err := find(ctx, g, core, density)
	if err != nil {
		return nil, err
	}
	result := &mining.Result{Quality: g.Optimal(density)}
	for _, members := range groups {
		result.Landscape.Sets = append(result.Landscape.Sets, mining.Set{Members: members, Score: g.Height(density)})
	}
	return result, nil
}

// densestGroups returns the connected components of the largest densest subgraph, given a core that holds it and the density
// of some subgraph. It cuts at the best density so far and keeps the upper side, until that is level (Dinkelbach).
func densestGroups[L load](ctx context.Context, g *weighted.Graph, core []int32, best peel.Ratio) (groups [][]int32, _ peel.Ratio, err error) {
	a := newArena[L](g)
	whole, err := a.load(ctx, core, nil)
	if err != nil {
		return nil, best, err
	}
	var open []piece[L]
	take := func(part piece[L]) { open = append(open, part) }
	err = a.above(ctx, whole, best, take)
	for cuts := 1; err == nil && len(open) > 0; cuts++ {
		if err := progress.Report(ctx, "Cutting", cuts, 0); err != nil {
			return nil, best, err
		}
		p := open[len(open)-1]
		open = open[:len(open)-1]
		if p.mean().Compare(best) > 0 {
			groups, best = nil, p.mean()
		}
		level := false
		if p.mean().Compare(best) < 0 {
			err = a.above(ctx, p, best, take)
		} else if level, err = a.split(ctx, p, false, take); level {
			groups = append(groups, p.vertices())
		}
	}
	return groups, best, err
}

// prune returns the density of some subgraph, and the core that holds all that are as dense.
// The k-core lies among the vertices of degree k or more, so it peels only those, lowering
// k until the density found vouches for it. Most of a skewed graph is never looked at.
func prune(ctx context.Context, g *weighted.Graph) (core []int32, density peel.Ratio, err error) {
	if g.Arcs != nil {
		return pruneWith(ctx, g, peel.NewWeighted(g.Graph, g.Arcs).Peel)
	}
	return pruneWith(ctx, g, peel.New(g.Graph).Peel)
}

func pruneWith[D peel.Degree](ctx context.Context, g *weighted.Graph, peelOnce peel.Func[D]) (core []int32, density peel.Ratio, err error) {
	density = peel.Ratio{Edges: g.Total, Vertices: int64(g.Vertices())}
	if edge := (peel.Ratio{Edges: g.Heaviest, Vertices: 2}); edge.Compare(density) > 0 {
		density = edge
	}
	meanWeight := g.Total / int64(g.Edges())
	for k := max(int64(degreeIndex(g.Graph)/2)*meanWeight, density.Ceiling()); ; k = max(k/4, density.Ceiling()) {
		stages, err := peelOnce(ctx, g.OfDegree(k), nil)
		if err != nil {
			return nil, density, err
		}
		if _, found := stages.Densest(); found.Compare(density) > 0 {
			density = found
		}
		if density.Ceiling() >= k {
			return stages.Core(density.Ceiling()), density, nil
		}
	}
}

// degreeIndex is the largest h such that h vertices have degree h or more.
func degreeIndex(g *graph.Graph) int32 {
	const most = 1 << 16 // h² is at most twice the edges
	counts := make([]int32, min(g.Vertices(), most)+1)
	for v := range int32(g.Vertices()) {
		counts[min(g.Degree(v), most)]++
	}
	atLeast := int32(0)
	for h, count := range slices.Backward(counts) {
		if atLeast += count; atLeast >= int32(h) {
			return int32(h)
		}
	}
	return 0
}
