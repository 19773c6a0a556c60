// Package greedy approaches the densest subgraph by peeling: once, as Charikar
// does, or round after round with loads, as in Greedy++ of Boob et al.
package greedy

import (
	"cmp"
	"context"
	"math"
	"slices"

	"dvig/internal/graph"
	"dvig/internal/mining"
	"dvig/internal/mining/density"
	"dvig/internal/mining/peel"
	"dvig/internal/progress"
)

// Once is Charikar's peeling.
var Once = &mining.Method{
	Name:    "greedy",
	Title:   "Fast densest",
	Purpose: "When one quick pass is enough: a group at least half as dense as the densest, and usually much closer.",
	Height:  density.Densest.Height,
	Meaning: density.Densest.Meaning,
	Empty:   density.Densest.Empty,
	Memory:  memory,
	Mine:    func(ctx context.Context, job mining.Job) (*mining.Result, error) { return mine(ctx, job, 1) },
}

// Repeated is Greedy++.
var Repeated = &mining.Method{
	Name:    "greedy++",
	Title:   "Fast densest, round by round",
	Purpose: "When you want to trade time for certainty: each round narrows the proven gap to the densest group.",
	Height:  density.Densest.Height,
	Meaning: density.Densest.Meaning,
	Empty:   density.Densest.Empty,
	Params: []mining.Param{{
		Name: "rounds", Title: "Rounds", Help: "how many times to peel, unless the gap closes first",
		Kind: mining.Integer, Default: "20", Min: 1, Max: 10_000, // loads then fit in 32 bits
	}},
	Anytime: true,
	Memory:  memory,
	Mine: func(ctx context.Context, job mining.Job) (*mining.Result, error) {
		return mine(ctx, job, job.Args.Integer("rounds"))
	},
}

// A graph of lone edges has a set, kept and new, for every two vertices.
func memory(vertices, _ int64) int64 { return peel.Memory(vertices) + 96*vertices }

// mine peels for some rounds. Each round charges every edge to the end that leaves first. The edges
// of the densest subgraph are charged to its own vertices, so the largest load per round bounds its density.
func mine(ctx context.Context, job mining.Job, rounds int) (*mining.Result, error) {
	g := job.Network.Graph
	if g.Edges() == 0 {
		return &mining.Result{Quality: mining.Quality{UpperBound: new(0.0)}}, nil
	}
	peeler, loads := peel.New(g), make([]int32, g.Vertices())
	vertices := peel.Numbers(g.Vertices())
	best, bound := peel.Ratio{Vertices: 1}, math.Inf(1)
	var sets []mining.Set
	peeling := ctx // after the first round, progress is counted in rounds
	for round := 1; ; round++ {
		stages, err := peeler.Peel(peeling, vertices, loads)
		if err != nil {
			return nil, err
		}
		stage, _ := stages.Densest()
		parts, densest, err := connectedParts(ctx, g, stage)
		if err != nil {
			return nil, err
		}
		if densest.Compare(best) > 0 {
			sets, best = parts, densest
		}
		for i, v := range stages.Order {
			loads[v] += stages.Degrees[i]
		}
		if round == 1 {
			// The densest subgraph lies in this core, so later rounds need nothing else.
			vertices = stages.Core(best.Ceiling())
		}
		heaviest := slices.MaxFunc(vertices, func(u, v int32) int { return cmp.Compare(loads[u], loads[v]) })
		bound = min(bound, float64(loads[heaviest])/float64(round))
		result := &mining.Result{Landscape: mining.Landscape{Sets: sets}, Quality: mining.Quality{UpperBound: new(bound), Rounds: round}}
		if job.OnRound != nil {
			job.OnRound(result)
		}
		if round == rounds || bound == best.Float() || job.Stopped() {
			return result, nil
		}
		peeling = progress.Listen(ctx, nil)
		if err := progress.Report(ctx, "Peeling again", round, rounds); err != nil {
			return nil, err
		}
	}
}

// connectedParts returns the components of the subgraph on some vertices, and the density of the densest.
func connectedParts(ctx context.Context, g *graph.Graph, vertices []int32) (parts []mining.Set, densest peel.Ratio, err error) {
	const outside, waiting, reached = 0, 1, 2
	state := make([]uint8, g.Vertices())
	for _, v := range vertices {
		state[v] = waiting
	}
	densest = peel.Ratio{Vertices: 1}
	queue := make([]int32, 0, len(vertices))
	for _, root := range vertices {
		if state[root] == reached {
			continue
		}
		start, ends := len(queue), int64(0)
		state[root], queue = reached, append(queue, root)
		for head := start; head < len(queue); head++ {
			if head&0x3ff == 0 && ctx.Err() != nil {
				return nil, densest, ctx.Err()
			}
			for _, v := range g.Neighbours(queue[head]) {
				if state[v] == waiting {
					state[v], queue = reached, append(queue, v)
				}
				if state[v] != outside {
					ends++
				}
			}
		}
		if ends == 0 {
			continue // a high load can keep a vertex after all its neighbours have gone
		}
		ratio := peel.Ratio{Edges: ends / 2, Vertices: int64(len(queue) - start)}
		parts = append(parts, mining.Set{Members: slices.Clip(queue[start:]), Score: ratio.Float()})
		if ratio.Compare(densest) > 0 {
			densest = ratio
		}
	}
	return parts, densest, nil
}
