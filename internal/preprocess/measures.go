package preprocess

import (
	"context"
	"slices"

	"dvig/internal/graph"
	"dvig/internal/parallel"
)

// MaxDiameterSize is the largest group whose diameter is computed.
const MaxDiameterSize = 5000

// Counts are the measures that need only one pass over the members' neighbours.
type Counts struct {
	Size            int     `json:"size"`
	Edges           int     `json:"edges"`            // induced
	Density         float64 `json:"density"`          // edges per vertex
	EdgeDensity     float64 `json:"edge_density"`     // share of the pairs that are linked
	RelativeDensity float64 `json:"relative_density"` // inner edges over inner plus outgoing ones
}

// Measures describe a group of vertices.
type Measures struct {
	Counts
	Diameter        *int    `json:"diameter"`         // nil if the group is too large, or not connected
	TriangleDensity float64 `json:"triangle_density"` // triangles per vertex
}

// NewCounts derives the ratios from a group's size, inner edges and total degree.
func NewCounts(size, edges, volume int) Counts {
	return Counts{
		Size:            size,
		Edges:           edges,
		Density:         ratio(edges, size),
		EdgeDensity:     ratio(edges, size*(size-1)/2),
		RelativeDensity: ratio(edges, volume-edges),
	}
}

// Measure computes every measure of a group.
func Measure(ctx context.Context, g *graph.Graph, members []int32) (Measures, error) {
	inner := g.Induced(slices.Sorted(slices.Values(members)))
	volume := 0
	for _, v := range members {
		volume += g.Degree(v)
	}
	size := len(members)
	m := Measures{Counts: NewCounts(size, inner.Edges(), volume)}
	if m.EdgeDensity == 1 {
		m.TriangleDensity = float64(size-1) * float64(size-2) / 6
		if size <= MaxDiameterSize {
			m.Diameter = new(1)
		}
		return m, nil
	}
	triangles, err := countTriangles(ctx, inner)
	if err != nil {
		return m, err
	}
	m.TriangleDensity = ratio(triangles, size)
	if size <= MaxDiameterSize && len(inner.Components()) == 1 {
		longest, err := diameter(ctx, inner)
		if err != nil {
			return m, err
		}
		m.Diameter = &longest
	}
	return m, nil
}

func ratio(above, below int) float64 {
	if below == 0 {
		return 0
	}
	return float64(above) / float64(below)
}

// countTriangles points each edge at its end of higher degree, which keeps the lists short.
func countTriangles(ctx context.Context, g *graph.Graph) (int, error) {
	n := g.Vertices()
	starts, upward := make([]uint32, n+1), make([]int32, 0, g.Edges())
	for u := range int32(n) {
		degree := g.Degree(u)
		for _, v := range g.Neighbours(u) {
			if other := g.Degree(v); other > degree || other == degree && v > u {
				upward = append(upward, v)
			}
		}
		starts[u+1] = uint32(len(upward))
	}
	marks, counts := make([][]uint8, parallel.Workers()), make([]int, parallel.Workers())
	err := parallel.For(n, 256, func(worker, from, to int) error {
		if marks[worker] == nil {
			marks[worker] = make([]uint8, n)
		}
		marked, count := marks[worker], 0
		for u := from; u < to; u++ {
			row := upward[starts[u]:starts[u+1]]
			for _, v := range row {
				marked[v] = 1
			}
			for _, v := range row {
				for _, w := range upward[starts[v]:starts[v+1]] {
					count += int(marked[w])
				}
			}
			for _, v := range row {
				marked[v] = 0
			}
		}
		counts[worker] += count
		return ctx.Err()
	})
	total := 0
	for _, count := range counts {
		total += count
	}
	return total, err
}
