package recipe

import (
	"context"
	"math"

	"dvig/internal/graph"
	"dvig/internal/mining"
)

type miner = func(context.Context, mining.Job) (*mining.Result, error)

// renumbers tells whether the method must be given a window's vertices in the order of its rows. A heuristic
// breaks ties by the vertices' numbers, and those differ between a window that was read and one that was cut later.
func (r *Recipe) renumbers() bool {
	windowed := r.Window != nil || r.Reading.From != "" || r.Reading.To != ""
	return windowed && !r.Method.KeepsNumbers && !r.Method.Local
}

// inRowOrder mines the vertices that have a row, numbered by their first one, and answers in the job's own numbers.
func inRowOrder(mine miner) miner {
	return func(ctx context.Context, job mining.Job) (*mining.Result, error) {
		whole, onRound := job.Network, job.OnRound
		if whole.Timeline == nil || isInRowOrder(whole) {
			return mine(ctx, job)
		}
		part, original := whole.Window(math.Inf(-1), math.Inf(1))
		restore := func(result *mining.Result) *mining.Result {
			return &mining.Result{Landscape: renumbered(result.Landscape, part.Graph, whole.Graph, original), Quality: result.Quality}
		}
		if job.Network, job.Cache = part, nil; onRound != nil {
			job.OnRound = func(round *mining.Result) { onRound(restore(round)) }
		}
		result, err := mine(ctx, job)
		if err != nil {
			return nil, err
		}
		return restore(result), nil
	}
}

func isInRowOrder(network *graph.Network) bool {
	next := int32(0)
	for _, p := range network.Timeline.Pairs {
		for _, v := range [2]int32{p.U, p.V} {
			if v > next {
				return false
			}
			next = max(next, v+1)
		}
	}
	return int(next) == network.Vertices()
}

// renumbered turns a landscape of part into one of whole, whose vertex original[i] is part's vertex i.
func renumbered(in mining.Landscape, part, whole *graph.Graph, original []int32) mining.Landscape {
	vertices := func(list []int32) []int32 {
		out := make([]int32, len(list))
		for i, v := range list {
			out[i] = original[v]
		}
		return out
	}
	sets := func(list []mining.Set) (out []mining.Set) {
		for _, set := range list {
			set.Members = vertices(set.Members)
			out = append(out, set)
		}
		return out
	}
	out := in
	out.Sets, out.Unlisted = sets(in.Sets), sets(in.Unlisted)
	if in.Vertex != nil {
		out.Vertex = make([]int32, whole.Vertices())
		for v, level := range in.Vertex {
			out.Vertex[original[v]] = level
		}
	}
	if in.Edge != nil {
		out.Edge = make([]int32, whole.Edges())
		for e, p := range part.Pairs() {
			edge, _ := whole.EdgeBetween(original[p.U], original[p.V])
			out.Edge[edge] = in.Edge[e]
		}
	}
	if in.Order != nil {
		out.Order = vertices(in.Order)
		ordered := make([]bool, whole.Vertices())
		for _, v := range original {
			ordered[v] = true
		}
		for v := range int32(len(ordered)) {
			if !ordered[v] {
				out.Order = append(out.Order, v)
			}
		}
	}
	return out
}
