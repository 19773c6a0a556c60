package truss

import (
	"context"
	"fmt"
	"math"

	"dvig/internal/graph"
	"dvig/internal/mining"
)

// TriDN lowers each failing bound by one a round (Wang, algorithm 5.2).
var TriDN = anytime("tridn", "Tight groups, round by round",
	"The groups of dn, from upper bounds that fall by one each round; stop when the picture is clear enough.", false)

// BiTriDN lowers the bounds by bisection (Wang, algorithm 5.3, mended so that it ends at λ).
var BiTriDN = anytime("bitridn", "Tight groups, by halving",
	"The groups of dn, from upper bounds found by bisection: far fewer rounds than tridn where there are hubs.", true)

func anytime(name, title, purpose string, bisect bool) *mining.Method {
	return &mining.Method{
		Name:    name,
		Title:   title,
		Purpose: purpose,
		Height:  "λ",
		Meaning: "Height is an upper bound on λ, and λ itself after the last round. " + lambdaMeaning,
		Empty:   noTriangles,
		Params: []mining.Param{{
			Name: "rounds", Title: "Rounds", Kind: mining.Integer, Min: 1, Max: math.MaxInt32,
			Help: "stop after this many rounds, with upper bounds; by default go on until they are exact",
		}},
		Anytime: true,
		Memory:  func(vertices, edges int64) int64 { return 32*vertices + stampMemory(vertices) + 38*edges },
		Mine: func(ctx context.Context, job mining.Job) (*mining.Result, error) {
			result := mineInRounds(ctx, job, bisect)
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			if !result.Exact {
				top := int32(0)
				for _, bound := range result.Landscape.Edge {
					top = max(top, bound)
				}
				result.UpperBound = new(float64(top))
			}
			return result, nil
		},
	}
}

// mineInRounds returns the bounds as they stand at the end, at a Stop or at a cancellation.
func mineInRounds(ctx context.Context, job mining.Job, bisect bool) *mining.Result {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	go func() {
		select {
		case <-job.Stop:
			cancel()
		case <-ctx.Done():
		}
	}()
	b, err := newBounder(ctx, job.Network.Graph, bisect)
	if err != nil {
		return boundsResult(degreeBounds(job.Network.Graph), 0, false)
	}
	result := boundsResult(b.bound, 0, b.converged())
	for limit := job.Args.Integer("rounds"); !result.Exact && !job.Stopped() && (limit == 0 || result.Rounds < limit); {
		round := result.Rounds + 1
		if b.round(ctx, fmt.Sprintf("Round %d", round)) != nil {
			break
		}
		result = boundsResult(b.bound, round, b.converged())
		if job.OnRound != nil {
			job.OnRound(result)
		}
	}
	return result
}

func boundsResult(bounds []int32, rounds int, exact bool) *mining.Result {
	return &mining.Result{
		Landscape: mining.Landscape{Edge: bounds},
		Quality:   mining.Quality{Exact: exact, Bounding: !exact, Rounds: rounds},
	}
}

// degreeBounds is what can be said of λ before any triangle is counted.
func degreeBounds(g *graph.Graph) []int32 {
	bounds := make([]int32, g.Edges())
	for e, p := range g.Pairs() {
		bounds[e] = int32(min(g.Degree(p.U), g.Degree(p.V)) - 1)
	}
	return bounds
}
