package preprocess

import (
	"context"
	"slices"

	"dvig/internal/graph"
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
