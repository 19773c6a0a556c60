package export

import (
	"io"
	"math"
	"slices"
	"strconv"

	"dvig/internal/formats"
	"dvig/internal/graph"
	"dvig/internal/layout"
	"dvig/internal/scene"
	"dvig/internal/view"
)

// Subgraph writes the network that a selection induces, in any of formats.OutputFormats,
// with each vertex's pattern, height and position in the order. It adds the drawing,
// if positions are given for a scene that shows every vertex.
func Subgraph(w io.Writer, format string, v *view.View, selected *view.Selected, drawn *scene.Scene, positions []layout.Point) error {
	vertices := slices.Sorted(slices.Values(selected.Vertices)) // as Subnetwork numbers them
	var patterns, heights, places graph.Texts
	for _, vertex := range vertices {
		m, rank := v.Member(selected, vertex), ""
		if m.Pattern > 0 {
			rank = strconv.Itoa(m.Pattern)
		}
		patterns.Append(rank)
		heights.Append(decimal(m.Height))
		places.Append(strconv.Itoa(m.Position))
	}
	extras := formats.Extras{Columns: []graph.Attribute{{Name: "pattern", Values: patterns}, {Name: "height", Values: heights}, {Name: "position", Values: places}}}
	if drawn != nil && len(positions) == len(drawn.Nodes) {
		extras.X, extras.Y = coordinates(vertices, drawn.Nodes, positions)
	}
	return formats.Write(w, format, v.Network.Subnetwork(vertices), extras)
}

// coordinates suit Gephi, whose y runs upwards and whose vertices are about five times as large as the layout's.
func coordinates(vertices []int32, nodes []scene.Node, positions []layout.Point) (x, y []float64) {
	scaled := func(length float32) float64 { return math.Round(500*float64(length)) / 100 }
	x, y = make([]float64, len(vertices)), make([]float64, len(vertices))
	placed := 0
	for i, node := range nodes {
		if at, found := slices.BinarySearch(vertices, node.Vertex); found {
			x[at], y[at] = scaled(positions[i].X), scaled(-positions[i].Y)
			placed++
		}
	}
	if placed < len(vertices) {
		return nil, nil
	}
	return x, y
}
