package scene

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"dvig/internal/graph"
	"dvig/internal/mining/truss"
	"dvig/internal/view"
)

// PlainWidth is the entry of Scene.Widths for an edge of ordinary width.
const PlainWidth = 32

// mostAmounts bounds Scene.Amounts.
const mostAmounts = 2000

// link sets the graph among some vertices, with its weights and directions.
func (s *Scene) link(v *view.View, vertices []int32) {
	s.Graph = v.Network.Induced(vertices)
	s.Edges = s.Graph.Edges()
	weights := v.Weights()
	if weights == nil && !v.Network.Directed {
		return
	}
	for _, p := range s.Graph.Pairs() {
		from, to := vertices[p.U], vertices[p.V]
		edge, _ := v.Network.EdgeBetween(from, to)
		if weights != nil {
			s.weights = append(s.weights, weights[edge])
		}
		if v.Network.Directed {
			s.arrows = append(s.arrows, arrowsOf(v.Network.Direction(edge), from < to))
		}
	}
}

// arrowsOf restates a direction for an edge whose ends may be given in descending order.
func arrowsOf(direction graph.Direction, ascending bool) byte {
	if !ascending && direction != graph.Both {
		direction ^= graph.Both
	}
	return byte(direction)
}

// chooseEdges draws every edge, or those whose ends share the most neighbours. Each vertex keeps its best one.
func (s *Scene) chooseEdges(ctx context.Context) error {
	pairs, edges := make([]graph.Pair, s.Graph.Edges()), make([]int32, s.Graph.Edges())
	for e, p := range s.Graph.Pairs() {
		pairs[e], edges[e] = p, e
	}
	if len(edges) > MaxEdges {
		shared, err := truss.Support(ctx, s.Graph)
		if err != nil {
			return err
		}
		slices.SortFunc(edges, func(a, b int32) int { return cmp.Or(int(shared[b]-shared[a]), int(a-b)) })
		touched := make([]bool, len(s.Nodes))
		var firsts, others []int32
		for _, e := range edges {
			if p := pairs[e]; !touched[p.U] || !touched[p.V] {
				firsts, touched[p.U], touched[p.V] = append(firsts, e), true, true
			} else {
				others = append(others, e)
			}
		}
		edges = append(firsts, others...)[:MaxEdges]
		s.Notes = append(s.Notes, fmt.Sprintf("The strongest %s of %s edges are drawn. The matrix shows them all.", comma(MaxEdges), comma(len(pairs))))
	}
	var weights []float64
	s.Ends = make([]int32, 0, 2*len(edges))
	for _, e := range edges {
		s.Ends = append(s.Ends, pairs[e].U, pairs[e].V)
		if s.weights != nil {
			weights = append(weights, s.weights[e])
		}
		if s.arrows != nil {
			s.Arrows = append(s.Arrows, s.arrows[e])
		}
	}
	s.Widths = widthsOf(weights)
	s.chooseAmounts(weights)
	return nil
}

// chooseAmounts keeps all weights if they are few, or else those inside groups if these are.
func (s *Scene) chooseAmounts(weights []float64) {
	if !slices.ContainsFunc(weights, func(weight float64) bool { return weight != 1 }) {
		return
	}
	amounts := map[int]float64{}
	for e, weight := range weights {
		a, b := s.Nodes[s.Ends[2*e]].island, s.Nodes[s.Ends[2*e+1]].island
		if len(weights) <= mostAmounts || a >= 0 && a == b {
			if amounts[e] = weight; len(amounts) > mostAmounts {
				return
			}
		}
	}
	s.Amounts = amounts
}

// widthsOf grows with the square root of the weight, and keeps the mean near the plain width. It is nil if all weights are equal.
func widthsOf(weights []float64) []byte {
	const thinnest, widest, highestMean = 0.4, 5, 1.25
	if len(weights) == 0 || slices.Min(weights) == slices.Max(weights) {
		return nil
	}
	high, mean := root(slices.Max(weights)), 0.0
	shareOf := func(weight float64) float64 { return root(weight) / max(high, math.SmallestNonzeroFloat64) }
	for _, weight := range weights {
		mean += shareOf(weight) / float64(len(weights))
	}
	gain := min(widest-thinnest, (highestMean-thinnest)/mean)
	widths := make([]byte, len(weights))
	for e, weight := range weights {
		widths[e] = byte(math.Round(PlainWidth * (thinnest + gain*shareOf(weight))))
	}
	return widths
}

// tempered gives the layout the square roots of the weights, with a mean of about 1, so that a few heavy edges do not decide everything.
func tempered(weights []float64) []float32 {
	if weights == nil {
		return nil
	}
	const least = 0.01
	mean := math.SmallestNonzeroFloat64
	for _, weight := range weights {
		mean += root(weight) / float64(len(weights))
	}
	roots := make([]float32, len(weights))
	for e, weight := range weights {
		roots[e] = float32(max(least, root(weight)/mean))
	}
	return roots
}

// root takes weights of zero or less, which are no tie, for zero.
func root(weight float64) float64 { return math.Sqrt(min(max(weight, 0), math.MaxFloat64)) }
