package clique

import (
	"context"
	"slices"

	"dvig/internal/graph"
	"dvig/internal/mining"
	"dvig/internal/mining/truss"
	"dvig/internal/parallel"
	"dvig/internal/progress"
)

// CSV is Wang's cohesive subgraph visualisation: a bound on the largest clique through each edge.
var CSV = &mining.Method{
	Name:    "csv",
	Title:   "Clique bounds",
	Purpose: "Shows where cliques of each size can lie, without searching for them.",
	Height:  "clique bound",
	Meaning: "Height bounds clique size: no clique through an edge has more vertices than the edge's height.",
	Empty:   "This network has no edges, so it has no cliques.",
	Params: append([]mining.Param{
		{Name: "pivots", Title: "Pivots", Kind: mining.Integer, Default: "4", Min: 1, Max: maxPivots,
			Help: "far-apart vertices in each component by which the others are mapped; more can tighten the bounds"},
	}, turanParams...),
	Memory: func(vertices, edges int64) int64 {
		return truss.Memory(vertices, edges) + (32+maxPivots+4*int64(parallel.Workers()))*vertices
	},
	Mine: func(ctx context.Context, job mining.Job) (*mining.Result, error) {
		level, notes, err := turanLevel(job.Args)
		if err != nil {
			return nil, err
		}
		bounds, err := edgeBounds(ctx, job.Network.Graph, job.Args.Integer("pivots"))
		if err != nil {
			return nil, err
		}
		quality := mining.Quality{Bounding: true, Level: float64(level), Notes: notes}
		if len(bounds) > 0 {
			quality.UpperBound = new(float64(slices.Max(bounds)))
		}
		return &mining.Result{Landscape: mining.Landscape{Edge: bounds}, Quality: quality}, nil
	},
}

const boundingStage = "Bounding cliques"

// edgeBounds returns the thesis's η for every edge, lowered to λ + 2 where that is less.
func edgeBounds(ctx context.Context, g *graph.Graph, pivots int) ([]int32, error) {
	bounds, err := truss.Lambda(ctx, g)
	if err != nil {
		return nil, err
	}
	for e := range bounds {
		bounds[e] += 2
	}
	coordinates, err := mapByPivots(ctx, g, pivots)
	if err != nil {
		return nil, err
	}
	hoods := make([]*neighbourhood, parallel.Workers())
	err = parallel.For(g.Vertices(), 64, func(worker, from, to int) error {
		if hoods[worker] == nil {
			hoods[worker] = &neighbourhood{g: g, coordinates: coordinates, place: make([]int32, g.Vertices())}
		}
		for u := from; u < to; u++ {
			if err := hoods[worker].tighten(ctx, int32(u), bounds); err != nil {
				return err
			}
		}
		return progress.Report(ctx, boundingStage, to, g.Vertices())
	})
	if err != nil {
		return nil, err
	}
	return bounds, capByEnds(ctx, g, bounds)
}

// capByEnds uses that a member of a clique of k vertices has k - 1 edges whose bounds reach k.
func capByEnds(ctx context.Context, g *graph.Graph, bounds []int32) error {
	others := make([]int32, len(g.Adjacent)) // each vertex's edges' bounds, less the vertex itself
	next := slices.Clone(g.Offsets)
	for e, p := range g.Pairs() {
		if e&0xffff == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		others[next[p.U]], others[next[p.V]] = bounds[e]-1, bounds[e]-1
		next[p.U]++
		next[p.V]++
	}
	caps := make([]int32, g.Vertices())
	var index hIndex
	for v := range caps {
		caps[v] = index.of(others[g.Offsets[v]:g.Offsets[v+1]]) + 1
	}
	for e, p := range g.Pairs() {
		bounds[e] = min(bounds[e], caps[p.U], caps[p.V])
	}
	return ctx.Err()
}

// hIndex is scratch space for its one method.
type hIndex []int32

// of returns the largest h such that h of the values are at least h. It stands
// in for the thesis's Algorithm 4.4, which can fall below the largest clique.
func (counts *hIndex) of(values []int32) int32 {
	n := int32(len(values))
	*counts = zeroed(*counts, len(values)+1)
	for _, value := range values {
		(*counts)[min(value, n)]++
	}
	h := n
	for reach := (*counts)[h]; reach < h; reach += (*counts)[h] {
		h--
	}
	return h
}
