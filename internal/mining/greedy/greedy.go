// Package greedy approaches the densest subgraph by peeling: once, as Charikar
// does, or round after round with loads, as in Greedy++ of Boob et al.
package greedy

import (
	"cmp"
	"context"
	"slices"

	"dvig/internal/mining"
	"dvig/internal/mining/density"
	"dvig/internal/mining/peel"
	"dvig/internal/mining/weighted"
	"dvig/internal/progress"
)

// Once is Charikar's peeling.
var Once = weighted.Allow(&mining.Method{
	Name:    "greedy",
	Title:   "Fast densest",
	Purpose: "When one quick pass is enough: a group at least half as dense as the densest, and usually much closer.",
	Height:  density.Densest.Height,
	Meaning: density.Densest.Meaning,
	Empty:   density.Densest.Empty,
	Memory:  memory,
	Mine:    func(ctx context.Context, job mining.Job) (*mining.Result, error) { return mine(ctx, job, 1) },
}, density.Densest.IfWeighted.Meaning, 0)

// Repeated is Greedy++.
var Repeated = weighted.Allow(&mining.Method{
	Name:    "greedy++",
	Title:   "Fast densest, round by round",
	Purpose: "When you want to trade time for certainty: each round narrows the proven gap to the densest group.",
	Height:  density.Densest.Height,
	Meaning: density.Densest.Meaning,
	Empty:   density.Densest.Empty,
	Params: []mining.Param{{
		Name: "rounds", Title: "Rounds", Help: "how many times to peel, unless the gap closes first",
		Kind: mining.Integer, Default: "20", Min: 1, Max: weighted.MaxRounds, // unweighted loads then fit in 32 bits
	}},
	Anytime: true,
	Memory:  memory,
	Mine: func(ctx context.Context, job mining.Job) (*mining.Result, error) {
		return mine(ctx, job, job.Args.Integer("rounds"))
	},
}, density.Densest.IfWeighted.Meaning, 0)

// A graph of lone edges has a set, kept and new, for every two vertices.
func memory(vertices, _ int64) int64 { return peel.Memory(vertices) + 96*vertices }

func mine(ctx context.Context, job mining.Job, rounds int) (*mining.Result, error) {
	g, err := weighted.Of(ctx, job)
	switch {
	case err != nil:
		return nil, err
	case g.Edges() == 0:
		return resultOf(g, nil, peel.Ratio{Vertices: 1}, 0), nil
	case g.Arcs != nil:
		return peelRounds(ctx, job, g, peel.NewWeighted(g.Graph, g.Arcs).Peel, rounds)
	}
	return peelRounds(ctx, job, g, peel.New(g.Graph).Peel, rounds)
}

func resultOf(g *weighted.Graph, sets []mining.Set, bound peel.Ratio, rounds int) *mining.Result {
	result := &mining.Result{Landscape: mining.Landscape{Sets: sets}, Quality: g.Quality()}
	result.UpperBound, result.Rounds = new(g.Bound(bound)), rounds
	return result
}

// peelRounds peels for some rounds. Each round charges every edge to the end that leaves first. The edges
// of the densest subgraph are charged to its own vertices, so the largest load per round bounds its density.
func peelRounds[D peel.Degree](ctx context.Context, job mining.Job, g *weighted.Graph, peelOnce peel.Func[D], rounds int) (*mining.Result, error) {
	vertices, loads := peel.Numbers(g.Vertices()), make([]D, g.Vertices())
	best, bound := peel.Ratio{Vertices: 1}, peel.Ratio{Edges: g.Total, Vertices: 1}
	var sets []mining.Set
	peeling := ctx // after the first round, progress is counted in rounds
	for round := 1; ; round++ {
		stages, err := peelOnce(peeling, vertices, loads)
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
		if load := (peel.Ratio{Edges: int64(loads[heaviest]), Vertices: int64(round)}); load.Compare(bound) < 0 {
			bound = load
		}
		result := resultOf(g, sets, bound, round)
		if job.OnRound != nil {
			job.OnRound(result)
		}
		if round == rounds || bound.Compare(best) == 0 || job.Stopped() {
			return result, nil
		}
		peeling = progress.Listen(ctx, nil)
		if err := progress.Report(ctx, "Peeling again", round, rounds); err != nil {
			return nil, err
		}
	}
}

// connectedParts returns the components of the subgraph on some vertices, and the density of the densest.
func connectedParts(ctx context.Context, g *weighted.Graph, vertices []int32) (parts []mining.Set, densest peel.Ratio, err error) {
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
			weights := g.ArcsOf(queue[head])
			for i, v := range g.Neighbours(queue[head]) {
				if state[v] == waiting {
					state[v], queue = reached, append(queue, v)
				}
				if state[v] != outside {
					ends += weights.At(i)
				}
			}
		}
		if ends == 0 {
			continue // a high load can keep a vertex after all its neighbours have gone
		}
		ratio := peel.Ratio{Edges: ends / 2, Vertices: int64(len(queue) - start)}
		parts = append(parts, mining.Set{Members: slices.Clip(queue[start:]), Score: g.Height(ratio)})
		if ratio.Compare(densest) > 0 {
			densest = ratio
		}
	}
	return parts, densest, nil
}
