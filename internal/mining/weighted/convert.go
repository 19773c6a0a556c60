package weighted

import (
	"context"
	"math"
	"slices"
	"strconv"

	"dvig/internal/graph"
	"dvig/internal/mining"
)

const (
	// noise is the relative error that adding up decimals leaves, as in 0.1 + 0.2 = 0.30000000000000004.
	noise = 0x1p-48
	// maxSteps bounds a weight. Beyond it the noise is so large a part of a step that any number would pass for whole.
	maxSteps = 0x1p40
	// maxDecimals keeps the step and its inverse among the floats.
	maxDecimals = 300
)

// convert fills in the whole weights, at the coarsest step that is exact, or else at the finest that fits.
func (g *Graph) convert(ctx context.Context, weights []float64) error {
	finest, err := finestDecimals(ctx, g.Graph, weights)
	if err != nil {
		return err
	}
	g.decimals = min(0, finest)
	factor, exact := math.Pow10(g.decimals), true
	for i := 0; i < len(weights) && exact; i++ {
		for !isWhole(weights[i], factor) {
			if g.decimals == finest {
				exact = false
				break
			}
			g.decimals++
			factor = math.Pow10(g.decimals)
		}
	}
	if !exact {
		g.rounding = roundingError(g.Graph, weights, factor)
	}
	if vanishes := func(w float64) bool { return w*factor < 0.5 }; slices.ContainsFunc(weights, vanishes) {
		var pairs []graph.Pair
		for e, p := range g.Pairs() {
			if !vanishes(weights[e]) {
				pairs = append(pairs, p)
			}
		}
		if g.Graph, err = graph.Build(ctx, g.Vertices(), pairs); err != nil {
			return err
		}
		weights = slices.DeleteFunc(slices.Clone(weights), vanishes)
	}
	return g.fillArcs(ctx, weights, factor)
}

// finestDecimals returns the most decimals that the weights can keep without overflowing a method.
func finestDecimals(ctx context.Context, g *graph.Graph, weights []float64) (int, error) {
	degrees, largest := make([]float64, g.Vertices()), 0.0
	for u := range int32(g.Vertices()) {
		if u&0xfff == 0 && ctx.Err() != nil {
			return 0, ctx.Err()
		}
		later, first := g.Forward(u)
		degree := degrees[u]
		for i, w := range weights[first:][:len(later)] {
			degree += w
			degrees[later[i]] += w
		}
		largest = max(largest, degree)
	}
	if math.IsInf(largest, 0) || math.IsNaN(largest) {
		return 0, mining.InputError("the weights are too large to add up; choose another column with --weight")
	}
	// Rounding at most doubles a weight, which the other half of the 2⁶² allows for.
	room := 0x1p61 / float64(max(g.Vertices(), MaxRounds)) * (1 - 0x1p-20)
	return int(min(math.Floor(math.Log10(room/largest)), maxDecimals)), nil
}

// isWhole tells whether a weight is a whole number of steps, of which factor make 1.
func isWhole(weight, factor float64) bool {
	steps := weight * factor
	nearest := math.RoundToEven(steps)
	return steps == nearest && (steps > 0 || weight == 0) || math.Abs(steps-nearest) < min(steps, maxSteps)*noise
}

// roundingError returns the largest sum of the changes to one vertex's edges. No
// vertex's level, and no group's weight per vertex, can change by more than that.
func roundingError(g *graph.Graph, weights []float64, factor float64) float64 {
	changes := make([]float64, g.Vertices())
	for e, p := range g.Pairs() {
		w := weights[e]
		// The second term covers the error of this arithmetic itself.
		change := math.Abs(float64(steps(w, factor))/factor-w) + w*0x1p-51
		changes[p.U] += change
		changes[p.V] += change
	}
	// Two digits, rounded up, are all that a reader needs.
	most, _ := strconv.ParseFloat(strconv.FormatFloat(slices.Max(changes)*1.051, 'g', 2, 64), 64)
	return most
}

func steps(weight, factor float64) int64 { return int64(float64(weight*factor) + 0.5) }

// fillArcs writes each edge's whole weight into the rows of both its ends.
func (g *Graph) fillArcs(ctx context.Context, weights []float64, factor float64) error {
	arcs, degrees := make([]int64, len(g.Adjacent)), make([]int64, g.Vertices())
	next := slices.Clone(g.Offsets) // by vertex: the place of its next smaller neighbour
	heaviest, total := int64(1), int64(0)
	for u := range int32(g.Vertices()) {
		if u&0xfff == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		later, first := g.Forward(u)
		row, sum := arcs[next[u]:][:len(later)], int64(0)
		for i, v := range later {
			w := steps(weights[int(first)+i], factor)
			row[i], arcs[next[v]] = w, w
			next[v]++
			sum, heaviest = sum+w, max(heaviest, w)
		}
		total += sum
		for _, w := range arcs[g.Offsets[u]:next[u]] {
			sum += w
		}
		degrees[u] = sum
	}
	g.Arcs, g.Degrees, g.Heaviest, g.Total = arcs, degrees, heaviest, total
	return nil
}
