package console

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"slices"
	"strings"
	"testing"

	"dvig/internal/graph/graphtest"
	"dvig/internal/layout"
	"dvig/internal/scene"
	"dvig/internal/view"
)

// chainedCliques has count cliques of four, each joined to the next by one edge.
func chainedCliques(count int32) string {
	var text strings.Builder
	for i := range count {
		for _, p := range graphtest.Clique(4*i, 4) {
			fmt.Fprintf(&text, "v%d v%d\n", p.U, p.V)
		}
		fmt.Fprintf(&text, "v%d v%d\n", 4*i+3, (4*i+4)%(4*count))
	}
	return text.String()
}

func (c *client) drawing(place string) (scene.Scene, []layout.Point) {
	drawn := ask[scene.Scene](c, Request{Type: "scene", Place: place})
	points := make([]layout.Point, len(drawn.Nodes))
	must(binary.Decode(c.settledFrame()[8:], binary.LittleEndian, points))
	return drawn, points
}

func TestTheWholeIsDrawnOnlyOnRequestAndAlwaysTheSame(t *testing.T) {
	c := connectText(t, chainedCliques(30))
	if opening, _ := c.drawing(""); len(opening.Nodes) >= 120 {
		t.Errorf("a place without show draws all %d vertices", len(opening.Nodes))
	}
	whole, first := c.drawing("show=whole&pattern=2")
	if len(whole.Nodes) != 120 || len(whole.Outlines) != 30 {
		t.Fatalf("%d nodes in %d outlines", len(whole.Nodes), len(whole.Outlines))
	}
	for vertex := range 2 * keptLayouts {
		c.drawing(fmt.Sprint("show=whole&edit=drop.", vertex))
	}
	if _, again := c.drawing("show=whole&size=same&marked=3"); !slices.Equal(first, again) {
		t.Error("the drawing depends on what was seen before, or on the sizes")
	}
}

func TestMovesShiftAVertexOrAGroupAndBadOnesAreRefused(t *testing.T) {
	drawn := &scene.Scene{
		Nodes:    []scene.Node{{Kind: scene.VertexNode, Vertex: 7}, {Kind: scene.VertexNode, Vertex: 3}, {Kind: scene.VertexNode}},
		Outlines: []scene.Outline{{Rank: 2, Nodes: []int32{0, 1}}},
	}
	points := make([]layout.Point, 3)
	must(parsePlace("show=whole&move=3_1.5_-2&move=g2_10_0&move=99_5_5&move_selected=0_4_4")).picture.applyMoves(drawn, points)
	if want := []layout.Point{{X: 10}, {X: 11.5, Y: -2}, {}}; !slices.Equal(points, want) {
		t.Errorf("got %v, want %v", points, want)
	}
	for _, place := range []string{"show=all", "move_selected=3_1", "move_selected=3_NaN_0", "move_selected=x_1_1", "viewport=0_0_0_0", "viewport=0_0_1e9_1", "family=-1"} {
		key, _, _ := strings.Cut(place, "=")
		if _, err := parsePlace(place); err == nil || !strings.HasPrefix(err.Error(), key+" must be") {
			t.Errorf("%s: %v", place, err)
		}
	}
}

func TestATieBetweenFamiliesListsItsEdges(t *testing.T) {
	c := connectText(t, chainedCliques(200))
	top := ask[scene.Scene](c, Request{Type: "map"})
	a, b := top.Nodes[top.Ends[0]], top.Nodes[top.Ends[1]]
	edges := ask[view.Edges](c, Request{Type: "edges", Place: fmt.Sprintf("tie=-%d.-%d", a.Family, b.Family)})
	if a.Kind != scene.FamilyNode || float64(edges.Total) != top.Amounts[0] {
		t.Errorf("the tie of %+v weighs %g and lists %d edges", a, top.Amounts[0], edges.Total)
	}
	opened := ask[scene.Scene](c, Request{Type: "map", Place: fmt.Sprint("family=", a.Family)})
	if len(opened.Nodes) != len(top.Nodes)+a.Groups {
		t.Errorf("opening a family of %d groups adds %d discs", a.Groups, len(opened.Nodes)-len(top.Nodes))
	}
}

func TestAFigureTakesItsPanelsAndTitleFromThePlace(t *testing.T) {
	c := connectText(t, chainedCliques(5))
	for place, want := range map[string]string{"": "summary zoom network", "tab=groups": "map summary zoom", "panels=map,network&title=Ours&show=whole": "network map"} {
		var svg bytes.Buffer
		if err := c.console.Export(t.Context(), &svg, c.dataset, place, "figure.svg", nil); err != nil {
			t.Fatal(err)
		}
		var panels []string
		for _, group := range strings.Split(svg.String(), `<g id="`)[1:] {
			id, _, _ := strings.Cut(group, `"`)
			panels = append(panels, id)
		}
		if got := strings.Join(panels, " "); got != want+" legend" || strings.Contains(svg.String(), ">Ours<") != strings.Contains(place, "title") {
			t.Errorf("%q gives %q", place, got)
		}
	}
}
