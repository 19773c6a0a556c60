// Package layouttest judges drawings, slowly and plainly, for tests and benchmarks.
package layouttest

import (
	"cmp"
	"math"
	"slices"

	"dvig/internal/graph"
	"dvig/internal/layout"
)

// Distance is the distance between two points.
func Distance(p, q layout.Point) float64 {
	return math.Hypot(float64(p.X)-float64(q.X), float64(p.Y)-float64(q.Y))
}

// Size returns the width and height of the least rectangle around the points.
func Size(at []layout.Point) (width, height float64) {
	low, high := at[0], at[0]
	for _, p := range at {
		low = layout.Point{X: min(low.X, p.X), Y: min(low.Y, p.Y)}
		high = layout.Point{X: max(high.X, p.X), Y: max(high.Y, p.Y)}
	}
	return float64(high.X - low.X), float64(high.Y - low.Y)
}

// Overlapping counts the vertices that overlap another. A vertex at NaN overlaps all.
func Overlapping(at []layout.Point, radius []float32) int {
	count := 0
	for u := range at {
		for v := range at {
			if apart := Distance(at[u], at[v]) >= float64(radius[u]+radius[v]); u != v && !apart {
				count++
				break
			}
		}
	}
	return count
}

// NeighbourShare is the mean, over vertices of degree k > 0, of the share of
// the k nearest vertices in the drawing that are neighbours in the graph.
func NeighbourShare(g *graph.Graph, at []layout.Point) float64 {
	var sum, counted float64
	distance := make([]float64, len(at))
	for u := range int32(len(at)) {
		if g.Degree(u) == 0 {
			continue
		}
		var furthest float64
		for _, v := range g.Neighbours(u) {
			furthest = max(furthest, Distance(at[u], at[v]))
		}
		var others []int32
		for v := range int32(len(at)) {
			if distance[v] = Distance(at[u], at[v]); v != u && distance[v] <= furthest {
				others = append(others, v)
			}
		}
		slices.SortFunc(others, func(v, w int32) int { return cmp.Compare(distance[v], distance[w]) })
		for _, v := range others[:g.Degree(u)] {
			if _, linked := g.EdgeBetween(u, v); linked {
				sum += 1 / float64(g.Degree(u))
			}
		}
		counted++
	}
	return sum / counted
}
