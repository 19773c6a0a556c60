package figure

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"dvig/internal/graph"
	"dvig/internal/graph/graphtest"
	"dvig/internal/layout"
	"dvig/internal/scene"
	"dvig/internal/view"
	"dvig/internal/view/viewtest"
)

func TestTheHullHoldsEveryPointAndHasNoNeedlessCorner(t *testing.T) {
	for seed := range uint64(50) {
		random := rand.New(rand.NewPCG(seed, 0))
		points := []point{{0, 0}, {1, 0}, {0, 1}}
		for range random.IntN(20) {
			points = append(points, point{float64(random.IntN(6)), float64(random.IntN(6))})
		}
		hull := convexHull(slices.Clone(points))
		for i, corner := range hull {
			if !slices.Contains(points, corner) || turn(corner, hull[(i+1)%len(hull)], hull[(i+2)%len(hull)]) <= 0 {
				t.Fatalf("%v is no hull of %v", hull, points)
			}
		}
		if slices.ContainsFunc(points, func(p point) bool { return !contains(hull, p) }) {
			t.Fatalf("%v leaves out some of %v", hull, points)
		}
	}
}

func TestAnOutlineReachesASharedMemberUnlessAStrangerIsInTheWay(t *testing.T) {
	for stranger, reaches := range map[layout.Point]bool{{X: 15, Y: 5}: false, {X: 15, Y: 30}: true} {
		d := Drawing{
			Scene:     &scene.Scene{Nodes: make([]scene.Node, 5), Outlines: []scene.Outline{{Rank: 1, Nodes: []int32{0, 1, 2}, Shared: []int32{3}}}},
			Positions: []layout.Point{{}, {X: 10}, {X: 10, Y: 10}, {X: 30, Y: 5}, stranger},
		}
		p := d.fit(rect{0, 0, 600, 600})
		if p.findRegions(nil); slices.Contains(p.regions[0].corners, p.marks[3].point) != reaches {
			t.Errorf("with a stranger at %v the corners are %v", stranger, p.regions[0].corners)
		}
	}
}

func TestTheNetworkAloneHasItsNumbersNamesAndNothingElse(t *testing.T) {
	v := viewtest.Of(t, viewtest.TwoCliques("Ada", "Bo", "Cy", "Di", "Éva", "Flo", "Gus", "Hal", "Ivy", "Jo"), 0)
	f := figureOf(v.Renamed([]view.Name{{Anchor: v.AnchorOf(2), Text: "<b>Ours</b>"}}), view.Selection{}, "")
	f.Panels, f.Whole, f.Unselected, f.Untitled = []Panel{Network}, true, true, true
	_, texts := render(t, f)
	for _, want := range []string{"1", "2", "<b>Ours</b>", "<b>Ours</b> (4 members)", "Jo"} {
		if !slices.Contains(texts, want) {
			t.Errorf("%q is not among %q", want, texts)
		}
	}
	if all := strings.Join(texts, " "); slices.Contains(texts, "Test") || strings.Contains(all, "pale") || strings.Contains(all, "The network") {
		t.Errorf("it says too much: %q", texts)
	}
}

func TestAMarkedVertexInACrowdIsNamedAtTheEndOfALine(t *testing.T) {
	d := Drawing{Scene: &scene.Scene{}, Viewport: [4]float64{-300, -300, 300, 300}}
	for i := range 49 {
		d.Scene.Nodes = append(d.Scene.Nodes, scene.Node{Kind: scene.VertexNode, Name: "protein", Radius: 2, Asked: i == 24})
		d.Positions = append(d.Positions, layout.Point{X: float32(i%7*10 - 30), Y: float32(i/7*10 - 30)})
	}
	d.Scene.Nodes[24].Priority = 4
	p := d.fit(rect{0, 0, 600, 600})
	if first := p.placeLabels()[0]; first.pointsAt != &p.marks[24] || first.meets(rect{270, 270, 60, 60}) {
		t.Errorf("the first label is %+v", first)
	}
}

func TestATitleDoesNotStandByAnotherGroup(t *testing.T) {
	disc := func(x, y, radius float64) region { return region{corners: []point{{x, y}}, margin: radius} }
	own, other, host := disc(0, 0, 30), disc(130, 50, 40), disc(0, 0, 90)
	l := labeller{picture: &picture{regions: []region{own, other, host}}}
	if above := (rect{-70, -50, 140, 18}); l.misleads(above, own) {
		t.Error("a title may not stand above its group, inside one that holds it")
	}
	if beside := (rect{32, -9, 180, 18}); !l.misleads(beside, own) {
		t.Error("a title may stand right above another group")
	}
}

func TestAZoomedFigureShowsOnlyWhatIsInSight(t *testing.T) {
	f := figureOf(viewtest.Of(t, viewtest.TwoCliques("Ada", "", "", "", "", "", "", "", "", "Jo"), 0), view.Selection{To: 10}, "")
	f.Panels, f.Network.Viewport = []Panel{Network}, [4]float64{150, -20, 210, 20}
	for i := range 10 {
		f.Network.Positions = append(f.Network.Positions, layout.Point{X: float32(20 * i)})
	}
	if svg, texts := render(t, f); slices.Contains(texts, "Ada") || !slices.Contains(texts, "Jo") || bytes.Count(svg, []byte("<circle")) != 2 {
		t.Errorf("%d circles, and %q", bytes.Count(svg, []byte("<circle")), texts)
	}
}

func TestPaymentsHaveArrowsAmountsAndAShapeForEachKind(t *testing.T) {
	network := graph.Merge(3, graph.Rows{Pairs: []graph.Pair{{U: 0, V: 1}, {U: 2, V: 1}}, Weights: []float64{9500, 12.5}}, graph.Rule{})
	network.IDs, network.Directed = graph.TextsOf("a", "shop", "c"), true
	network.Kinds = &graph.Kinds{Names: [2]string{"customer", "merchant"}, Second: []bool{false, true, false}}
	f := figureOf(viewtest.Of(t, network, 0), view.Selection{To: 3}, "")
	f.Panels = []Panel{Network}
	svg, texts := render(t, f)
	for _, want := range []string{"9,500", "12.5", "customer", "merchant"} {
		if !slices.Contains(texts, want) {
			t.Errorf("%q is not among %q", want, texts)
		}
	}
	p := viewtest.Must(f.complete(t.Context(), Network)).fit(rect{0, 0, 600, 600})
	shop := p.marks[slices.IndexFunc(p.marks, func(m mark) bool { return m.Second })]
	for edge := range 2 {
		var strokes, heads path
		var tip point
		p.line(edge).trace(&strokes, &heads, true)
		viewtest.Must(fmt.Sscanf(heads.String(), "M%g %g", &tip.x, &tip.y))
		if math.Abs(tip.distance(shop.point)-shop.radius) > 0.1 || strings.Count(heads.String(), "z") != 1 {
			t.Errorf("the arrow %s does not point at the shop, at %v", &heads, shop.point)
		}
	}
	if circles := bytes.Count(svg, []byte("<circle")); circles != 3 {
		t.Errorf("%d circles for two customers and their key", circles)
	}
}

func TestTheAxisReachesTheLineOfBeforeARemoval(t *testing.T) {
	before := viewtest.Of(t, graphtest.Numbered(graph.FromPairs(12, graphtest.Clique(0, 12))), 0)
	after := viewtest.Of(t, graphtest.Numbered(graph.FromPairs(12, graphtest.Clique(0, 5))), 0)
	for _, panel := range []Panel{Summary, Zoom} {
		f := figureOf(after, view.Selection{To: 8}, "")
		f.Panels, f.Overlays = []Panel{panel}, []view.Overlay{after.Overlay("Before", before.Skyline, true)}
		if svg, _ := render(t, f); !bytes.Contains(svg, []byte(`text-anchor="end">10</text>`)) {
			t.Errorf("the axis of the %s does not reach the earlier height, 10", panel)
		}
	}
}
