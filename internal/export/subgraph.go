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

// SubgraphLook is what a subgraph takes from the console. Each part may be left out.
type SubgraphLook struct {
	Colouring *view.Colouring
	// Positions are of the scene's nodes, and are written only if it shows every vertex.
	Scene     *scene.Scene
	Positions []layout.Point
	Directed  bool // write each direction with its own weight
}

// Subgraph writes the network that a selection induces, in any of formats.OutputFormats,
// with each vertex's pattern and its name, its height and its position in the order.
func Subgraph(w io.Writer, format string, v *view.View, selected *view.Selected, look SubgraphLook) error {
	vertices := slices.Sorted(slices.Values(selected.Vertices)) // as Subnetwork numbers them
	var patterns, names, heights, places graph.Texts
	extras := formats.Extras{Directed: look.Directed}
	for _, vertex := range vertices {
		m, rank, name := v.Member(selected, vertex), "", ""
		if m.Pattern > 0 {
			rank, name = strconv.Itoa(m.Pattern), v.PatternName(m.Pattern)
		}
		if look.Colouring != nil {
			extras.Colours = append(extras.Colours, view.Hex(look.Colouring.Of(vertex)))
		}
		patterns.Append(rank)
		names.Append(name)
		heights.Append(decimal(m.Height))
		places.Append(strconv.Itoa(m.Position))
	}
	extras.Columns = []graph.Attribute{{Name: "pattern", Values: patterns}, {Name: "height", Values: heights}, {Name: "position", Values: places}, {Name: "group_name", Values: names}}
	if look.Scene != nil && len(look.Positions) == len(look.Scene.Nodes) {
		extras.X, extras.Y = coordinates(vertices, look.Scene.Nodes, look.Positions)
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
