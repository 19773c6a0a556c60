// Package weighted prepares a network for the methods that measure weight per vertex.
// It turns the weights into whole numbers, so that those methods can stay exact.
package weighted

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"

	"dvig/internal/graph"
	"dvig/internal/mining"
	"dvig/internal/mining/peel"
)

// Allow gives a method of edges per vertex the switch that makes it count weights. With that on,
// its height has the given meaning, and it needs so many more bytes an edge than Of does.
func Allow(m *mining.Method, meaning string, bytesPerEdge int64) *mining.Method {
	m.Params = append(m.Params, mining.Param{
		Name: mining.WeightedSwitch, Title: "Use the weights", Kind: mining.Switch,
		Help: "count each edge's weight in place of 1, so that the height is weight per vertex",
	})
	on := *m
	on.UsesWeights, on.Height, on.Meaning = true, "weight per vertex", meaning
	on.Empty = "No edge of this network weighs more than 0, so it has no groups."
	on.Memory = func(vertices, edges int64) int64 {
		return m.Memory(vertices, edges) + 64*vertices + (32+bytesPerEdge)*edges
	}
	m.IfWeighted = &on
	return m
}

// Graph is a graph whose edges have positive whole weights, in steps of a power of ten.
// A weighted degree, times the number of vertices or MaxRounds, is below 2⁶².
type Graph struct {
	*graph.Graph // without the edges of weight 0, which join nothing

	Arcs     []int64 // the weights, beside Adjacent; nil if every edge counts 1
	Degrees  []int64 // weighted, by vertex; nil if Arcs is
	Heaviest int64   // of the edges
	Total    int64

	decimals int     // a step is 10 to the minus this
	rounding float64 // the most that rounding changed the weights at one vertex, in the file's unit
	which    string  // the weights, in words
	notes    []string
}

// MaxRounds is how many weighted degrees a vertex's load may add up.
const MaxRounds = 10_000

// Of returns the job's graph, with its weights if the job asks for them.
func Of(ctx context.Context, job mining.Job) (*Graph, error) {
	n := job.Network
	g := &Graph{Graph: n.Graph, Heaviest: 1, Total: int64(n.Edges())}
	if !job.Args.Switch(mining.WeightedSwitch) {
		return g, nil
	}
	weights, which := n.Weights, n.WeightsName()
	if r := n.Records; r != nil && !r.Weighted {
		// Rows stand in for weights, and a list that only gives each edge both ways must not double every height.
		weights, which = n.Ties()
	} else if ties, _ := n.Ties(); r != nil && !r.Sum && !slices.Equal(ties, weights) {
		g.notes = []string{"A pair with several rows counts only its largest weight; --repeats sum counts their total."}
	}
	if weights == nil {
		g.notes = []string{"This network has no weights, so every edge counts 1."}
		return g, nil
	}
	if err := checkSigns(n, weights); err != nil {
		return nil, err
	}
	g.which = which
	return g, g.convert(ctx, weights)
}

func checkSigns(n *graph.Network, weights []float64) error {
	negative := 0
	for _, w := range weights {
		if w < 0 {
			negative++
		}
	}
	if negative == 0 {
		return nil
	}
	var example string
	for e, p := range n.Pairs() {
		if weights[e] < 0 {
			example = fmt.Sprintf("%v between %q and %q", weights[e], n.Name(p.U), n.Name(p.V))
			break
		}
	}
	return mining.InputError(fmt.Sprintf("weight per vertex is not defined for negative weights, which %d of the %d edges have (the first is %s); "+
		"give --absolute to take the weights without their sign, or --min-weight 0 to leave those edges out", negative, len(weights), example))
}

// Weights lists the weights of some edges. It is nil if every edge counts 1.
type Weights []int64

// At returns one weight.
func (w Weights) At(i int) int64 {
	if w == nil {
		return 1
	}
	return w[i]
}

// ArcsOf returns the weights of the edges to Neighbours(v).
func (g *Graph) ArcsOf(v int32) Weights {
	if g.Arcs == nil {
		return nil
	}
	return g.Arcs[g.Offsets[v]:g.Offsets[v+1]]
}

// OfDegree lists, ascending, the vertices whose edges weigh at least so much together.
func (g *Graph) OfDegree(least int64) []int32 {
	if degrees := g.Degrees; degrees != nil {
		return peel.Where(g.Graph, func(v int32) bool { return degrees[v] >= least })
	}
	offsets := g.Offsets
	return peel.Where(g.Graph, func(v int32) bool { return int64(offsets[v+1]-offsets[v]) >= least })
}

// Height converts a density in steps to the file's unit.
func (g *Graph) Height(density peel.Ratio) float64 {
	// With one division, the height is the nearest float whenever both operands are exact.
	if g.decimals > 0 && g.decimals <= 22 {
		return float64(density.Edges) / (float64(density.Vertices) * math.Pow10(g.decimals))
	}
	return density.Float() * math.Pow10(-g.decimals)
}

// Quality says which weights counted, and how they were rounded. The result is not marked as exact.
func (g *Graph) Quality() mining.Quality {
	q := mining.Quality{Weighted: g.Arcs != nil, Weights: g.which, HeightError: g.rounding, Notes: slices.Clone(g.notes)}
	if g.rounding > 0 {
		q.Notes = append(q.Notes, fmt.Sprintf("The weights were rounded to steps of %s to fit in whole numbers, so a height can be off by up to %s.",
			strconv.FormatFloat(math.Pow10(-g.decimals), 'g', 1, 64), strconv.FormatFloat(g.rounding, 'g', 2, 64)))
	}
	return q
}

// Optimal is the quality of a result that is exact for the whole weights, and whose top height is given.
func (g *Graph) Optimal(top peel.Ratio) mining.Quality {
	q := g.Quality()
	if q.Exact = g.rounding == 0; !q.Exact {
		q.UpperBound = new(g.Bound(top))
	} else if top.Edges > 0 {
		step := new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(max(g.decimals, -g.decimals))), nil))
		if g.decimals > 0 {
			step.Inv(step)
		}
		q.Fraction = step.Mul(step, big.NewRat(top.Edges, top.Vertices)).String()
	}
	return q
}

// Bound converts a bound on the density of the whole weights into one for the file's weights.
func (g *Graph) Bound(density peel.Ratio) float64 { return g.Height(density) + g.rounding }
