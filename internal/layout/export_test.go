package layout

import "dvig/internal/graph"

// SwapPlaces lets the vertices of a connected graph trade the given places.
func SwapPlaces(g *graph.Graph, at []Point) {
	n := len(at)
	(&body{graph: g, at: at, radius: make([]float32, n), group: make([]int32, n), hold: make([]hold, n)}).swapPlaces()
}
