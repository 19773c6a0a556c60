package density

import (
	"context"
	"slices"

	"dvig/internal/graph"
	"dvig/internal/mining"
	"dvig/internal/mining/peel"
	"dvig/internal/progress"
)

// Densest is the method that finds the subgraph with the most edges per vertex.
var Densest = &mining.Method{
	Name:    "densest",
	Title:   "The densest group",
	Purpose: "When you need the one group with the most edges per vertex, and proof that none is denser.",
	Height:  "edges per vertex",
	Meaning: "Height is the number of edges inside a group divided by its vertices.",
	Empty:   "This network has no edges, so it has no groups.",
	Memory:  func(vertices, edges int64) int64 { return peel.Memory(vertices) + arenaMemory(vertices, edges) },
	Mine: func(ctx context.Context, job mining.Job) (*mining.Result, error) {
		groups, density, err := densestGroups(ctx, job.Network.Graph)
		if err != nil {
			return nil, err
		}
		result := &mining.Result{Quality: mining.Quality{Exact: true}}
		for _, members := range groups {
			result.Landscape.Sets = append(result.Landscape.Sets, mining.Set{Members: members, Score: density.Float()})
		}
		if len(groups) > 0 {
			result.Fraction = density.String()
		}
		return result, nil
	},
}

// densestGroups returns the connected components of the largest densest subgraph.
// It cuts at the best density so far and keeps the upper side, until that is level (Dinkelbach).
func densestGroups(ctx context.Context, g *graph.Graph) (groups [][]int32, best peel.Ratio, err error) {
	if g.Edges() == 0 {
		return nil, best, nil
	}
	core, best, err := prune(ctx, g)
	if err != nil {
		return nil, best, err
	}
	a := newArena(g)
	whole, err := a.load(ctx, core, nil)
	if err != nil {
		return nil, best, err
	}
	open, err := a.above(ctx, whole, best)
	for cuts := 1; err == nil && len(open) > 0; cuts++ {
		if err := progress.Report(ctx, "Cutting", cuts, 0); err != nil {
			return nil, best, err
		}
		p := open[len(open)-1]
		open = open[:len(open)-1]
		if p.mean().Compare(best) > 0 {
			groups, best = nil, p.mean()
		}
		var parts []piece
		if p.mean().Compare(best) < 0 {
			parts, err = a.above(ctx, p, best)
		} else if parts, err = a.split(ctx, p, false); len(parts) == 0 {
			groups = append(groups, p.vertices())
		}
		open = append(open, parts...)
	}
	return groups, best, err
}

// prune returns the density of some subgraph, and the core that holds all that are as dense.
// The k-core lies among the vertices of degree k or more, so it peels only those, lowering
// k until the density found vouches for it. Most of a skewed graph is never looked at.
func prune(ctx context.Context, g *graph.Graph) (core []int32, density peel.Ratio, err error) {
	peeler := peel.New(g)
	density = peel.Ratio{Edges: int64(g.Edges()), Vertices: int64(g.Vertices())}
	for k := max(degreeIndex(g)/2, density.Ceiling()); ; k = max(k/4, density.Ceiling()) {
		stages, err := peeler.Peel(ctx, peel.Where(g, func(v int32) bool { return g.Degree(v) >= int(k) }), nil)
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
