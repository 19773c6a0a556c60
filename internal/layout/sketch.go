package layout

import (
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/mat"

	"dvig/internal/graph"
)

const pivots = 24

// sketch gives a connected graph its rough shape, at no particular scale, from the distances
// to a few far-flung vertices: pivot multidimensional scaling.
// Springs alone would leave a mesh or a long chain folded over itself.
func sketch(g *graph.Graph, random *rand.Rand) []Point {
	n, k := g.Vertices(), min(pivots, g.Vertices())
	points := make([]Point, n)
	if n < 4 {
		return points
	}
	squares := mat.NewDense(k, n, nil)
	nearest := slices.Repeat([]int32{int32(n)}, n)
	mean := make([]float64, n)
	pivot := random.IntN(n)
	for p := range k {
		row, sum := squares.RawRowView(p), 0.0
		for v, hops := range distances(g, int32(pivot)) {
			row[v] = float64(hops) * float64(hops)
			sum += row[v]
			nearest[v] = min(nearest[v], hops)
		}
		for v := range row {
			row[v] -= sum / float64(n)
			mean[v] += row[v] / float64(k)
		}
		pivot = slices.Index(nearest, slices.Max(nearest))
	}
	squares.Apply(func(_, v int, x float64) float64 { return x - mean[v] }, squares)

	var product mat.SymDense
	product.SymOuterK(1, squares)
	var eigen mat.EigenSym
	if !eigen.Factorize(&product, true) {
		return points // the caller's jitter is then the start
	}
	var axes mat.Dense
	eigen.VectorsTo(&axes)
	for p := range k {
		axis := Point{float32(axes.At(p, k-1)), float32(axes.At(p, k-2))}
		for v, x := range squares.RawRowView(p) {
			points[v] = points[v].plus(axis.times(float32(x)))
		}
	}
	return points
}

// distances counts the hops from the source to each vertex of a connected graph.
func distances(g *graph.Graph, source int32) []int32 {
	hops := slices.Repeat([]int32{-1}, g.Vertices())
	hops[source] = 0
	queue := append(make([]int32, 0, len(hops)), source)
	for head := 0; len(queue) < len(hops); head++ {
		for _, v := range g.Neighbours(queue[head]) {
			if hops[v] < 0 {
				hops[v] = hops[queue[head]] + 1
				queue = append(queue, v)
			}
		}
	}
	return hops
}
