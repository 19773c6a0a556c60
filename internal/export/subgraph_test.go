package export

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"testing"

	"dvig/internal/graph"
	"dvig/internal/graph/graphtest"
	"dvig/internal/layout"
	"dvig/internal/scene"
	"dvig/internal/view"
	"dvig/internal/view/viewtest"
)

func TestASubgraphCarriesItsDrawingAndPatterns(t *testing.T) {
	// The triangle comes first in the file and second in the order.
	v := viewtest.Of(t, graphtest.Numbered(graph.FromPairs(8, append(graphtest.Clique(0, 3), graphtest.Clique(3, 4)...))), 0)
	selected := viewtest.Must(v.Select(view.Selection{From: 2, To: 6}))
	drawn := viewtest.Must(scene.Of(t.Context(), v, selected, scene.Options{Colouring: viewtest.Must(v.Colour(selected, ""))}))
	positions := []layout.Point{{X: 1, Y: 2}, {X: 3, Y: 4}, {X: 5, Y: 6}, {X: 7, Y: 8}}
	subgraph := func(format string) string {
		return written(t, func(w io.Writer) error {
			return Subgraph(w, format, v, selected, SubgraphLook{Colouring: viewtest.Must(v.Colour(selected, "")), Scene: drawn, Positions: positions})
		}).String()
	}
	var got struct {
		Nodes []struct {
			ID                              any
			X, Y, Pattern, Height, Position float64
		}
	}
	if err := json.Unmarshal([]byte(subgraph("json")), &got); err != nil {
		t.Fatal(err)
	}
	if want := "[{0 25 -30 2 1 4} {1 35 -40 2 1 5} {5 5 -10 1 2 2} {6 15 -20 1 2 3}]"; fmt.Sprint(got.Nodes) != want {
		t.Errorf("got %v, want %s", got.Nodes, want)
	}
	if gexf := subgraph("gexf"); strings.Count(gexf, "<edge ") != 2 || strings.Count(gexf, "viz:position") != 4 || strings.Count(gexf, "viz:color") != 4 {
		t.Errorf("got %s", gexf)
	}
	drawn.Nodes[0].Vertex = -1 // as in a collapsed scene
	if gexf := subgraph("gexf"); strings.Contains(gexf, "viz:position") {
		t.Errorf("a scene that lacks a vertex gave positions: %s", gexf)
	}
}
