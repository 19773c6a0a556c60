package scene

import (
	"math"
	"slices"
	"strings"
	"testing"

	"dvig/internal/graph"
	"dvig/internal/graph/graphtest"
	"dvig/internal/mining"
	"dvig/internal/preprocess"
	"dvig/internal/view"
	"dvig/internal/view/viewtest"
)

// chain joins cliques of the given sizes by single edges.
func chain(sizes ...int32) *graph.Network {
	var pairs []graph.Pair
	n := int32(0)
	for _, size := range sizes {
		pairs = append(pairs, graphtest.Clique(n, size)...)
		if n > 0 {
			pairs = append(pairs, graph.Pair{U: n - 1, V: n})
		}
		n += size
	}
	return graphtest.Numbered(graph.FromPairs(int(n), pairs))
}

// ofSets ranks the sets in the order given.
func ofSets(t *testing.T, network *graph.Network, members ...[]int32) *view.View {
	var sets []mining.Set
	for i, m := range members {
		sets = append(sets, mining.Set{Members: m, Score: float64(len(members) - i)})
	}
	return view.New(network, viewtest.Must(preprocess.Build(t.Context(), network.Graph, mining.Landscape{Sets: sets})), 0)
}

func plain(v *view.View) Options {
	return Options{Colouring: viewtest.Must(v.Colour(&view.Selected{}, ""))}
}

func everything(t *testing.T, v *view.View) *Scene {
	return viewtest.Must(Of(t.Context(), v, viewtest.Must(v.Select(view.Selection{To: v.Length})), plain(v)))
}

func (s *Scene) verticesOf(nodes []int32) (vertices []int32) {
	for _, node := range nodes {
		vertices = append(vertices, s.Nodes[node].Vertex)
	}
	slices.Sort(vertices)
	return vertices
}

func TestLargeSelectionsCollapseIntoDiscsThatOpen(t *testing.T) {
	v := viewtest.Of(t, chain(slices.Repeat([]int32{5}, 1500)...), 0)
	s, total := everything(t, v), 0
	for _, node := range s.Nodes {
		if total += node.Size; node.Kind != DiscNode || node.Last-node.Position >= MaxVertices {
			t.Fatalf("%+v", node)
		}
	}
	if total != 7500 || s.Edges != v.Network.Edges() || !strings.Contains(s.Notes[0], "7,500 vertices are collapsed") {
		t.Errorf("%d vertices, %d edges, %q", total, s.Edges, s.Notes)
	}
	whole := viewtest.Must(Whole(t.Context(), v, plain(v)))
	if len(whole.Outlines) != 40 || len(whole.Nodes) != 200 || !strings.Contains(whole.Notes[0], "too many vertices") {
		t.Errorf("the whole has %d outlines round %d nodes, and says %q", len(whole.Outlines), len(whole.Nodes), whole.Notes)
	}
}

func TestDenseScenesKeepTheStrongestEdgesAndLeaveNoVertexLoose(t *testing.T) {
	s := everything(t, ofSets(t, chain(460, 3, 1), []int32{0, 1}))
	touched := slices.Compact(slices.Sorted(slices.Values(s.Ends)))
	if len(s.Ends) != 2*MaxEdges || len(touched) != 464 || len(s.Notes) != 1 {
		t.Errorf("%d ends on %d vertices, %q", len(s.Ends), len(touched), s.Notes)
	}
}

func TestOverlappingGroupsShareMembersOrAnIsland(t *testing.T) {
	s := everything(t, ofSets(t, chain(12), []int32{0, 1, 2, 3, 4}, []int32{4, 5, 6, 7}, []int32{0, 1, 2, 8}))
	for i, want := range [][2][]int32{{{0, 1, 2, 3, 4}, nil}, {{5, 6, 7}, {4}}, {{0, 1, 2, 8}, nil}} {
		if o := s.Outlines[i]; !slices.Equal(s.verticesOf(o.Nodes), want[0]) || !slices.Equal(s.verticesOf(o.Shared), want[1]) {
			t.Errorf("group %d is drawn round %v and shares %v", o.Rank, s.verticesOf(o.Nodes), s.verticesOf(o.Shared))
		}
	}
	in := s.LayoutInput()
	for i, node := range s.Nodes {
		if want := []int32{1, 1, 1, 1, 1, 2, 2, 2, 1, -1, -1, -1}[node.Vertex]; in.Group[i] != want {
			t.Errorf("vertex %d is on island %d, not %d", node.Vertex, in.Group[i], want)
		}
	}
	if !in.Outlined || len(in.Shared) != 1 || len(in.Guests) != 1 {
		t.Errorf("the layout is told of %v and %v", in.Shared, in.Guests)
	}
}

func TestEdgesKeepTheirDirectionsAndAmountsInAnyOrder(t *testing.T) {
	rows := graph.Rows{Pairs: []graph.Pair{{U: 0, V: 1}, {U: 2, V: 1}, {U: 2, V: 3}, {U: 3, V: 2}, {U: 3, V: 0}}, Weights: []float64{10, 4000, 7, 7, -5}}
	paid := map[graph.Pair]bool{}
	for _, p := range rows.Pairs {
		paid[p] = true
	}
	network := graph.Merge(4, rows, graph.Rule{})
	network.IDs, network.Directed = graph.TextsOf("a", "b", "c", "d"), true
	network.Kinds = &graph.Kinds{Names: [2]string{"even", "odd"}, Second: []bool{false, true, false, true}}
	v := ofSets(t, network, []int32{2, 3})
	s := everything(t, v)
	if len(s.Ends) != 8 || s.Nodes[0].Vertex < 2 || !slices.Equal(s.Kinds, []string{"even", "odd"}) {
		t.Fatalf("%+v", s)
	}
	for e, arrows := range s.Arrows {
		a, b := s.Nodes[s.Ends[2*e]], s.Nodes[s.Ends[2*e+1]]
		edge, _ := network.EdgeBetween(a.Vertex, b.Vertex)
		forward, backward := paid[graph.Pair{U: a.Vertex, V: b.Vertex}], paid[graph.Pair{U: b.Vertex, V: a.Vertex}]
		if forward != (arrows&1 != 0) || backward != (arrows&2 != 0) || s.Amounts[e] != v.Weights()[edge] || a.Second != (a.Vertex%2 == 1) {
			t.Errorf("%s–%s has the arrows %d and the amount %g", a.Name, b.Name, arrows, s.Amounts[e])
		}
		if isWidest := s.Widths[e] == slices.Max(s.Widths); isWidest != (s.Amounts[e] == 4000) || s.Widths[e] == 0 {
			t.Errorf("the amount %g has the width %d of %v", s.Amounts[e], s.Widths[e], s.Widths)
		}
	}
}

func TestAnyWeightsGiveUsableWidthsAndSprings(t *testing.T) {
	for _, weights := range [][]float64{{0, 0}, {-3, -1}, {1e-320, 0}, {1e308, 1e308, 1}, {math.Inf(1), 2}} {
		if slices.Contains(widthsOf(weights), 0) || slices.ContainsFunc(tempered(weights), func(w float32) bool { return !(w > 0 && w < 10) }) {
			t.Errorf("%v gives %v and %v", weights, widthsOf(weights), tempered(weights))
		}
	}
}

func TestFirstWordsStandForNamesOnlyWhereMostCan(t *testing.T) {
	for names, want := range map[string]string{
		"Ada Byron;Éva-Kovács;Jon Snow;Jon Arryn;Cher":  "Ada;Éva;;;",
		"San Diego;Oslo;Lima;Paris;Rome":                ";;;;",
		"YPR070W;YHR058C;Station 4;Depot 12;Li Wei":     ";;;;",
		"NEWMAN, M;BARABASI, A;WATTS, D;WATTS, P;x\xff": "NEWMAN;BARABASI;;;",
	} {
		s := &Scene{}
		for name := range strings.SplitSeq(names, ";") {
			s.Nodes = append(s.Nodes, Node{Name: name})
		}
		s.shortenNames()
		var got []string
		for _, node := range s.Nodes {
			got = append(got, node.Short)
		}
		if strings.Join(got, ";") != want {
			t.Errorf("%q are shortened to %q", names, got)
		}
	}
}

func TestAGroupIsTitledByWhatMostMembersHaveIfThatSaysMore(t *testing.T) {
	for _, c := range []struct{ label, value, want string }{
		{"", "7", "90% team 7"},
		{"", "Sales", "90% Sales"},
		{"Ada", "Sales", "90% Sales"},
		{"Ada", "7", ""},
	} {
		network := chain(10, 10, 10)
		network.Labels = graph.TextsOf(slices.Repeat([]string{c.label}, 30)...)
		values := slices.Concat(slices.Repeat([]string{c.value}, 9), slices.Repeat([]string{"x", "y", "z"}, 7))
		network.Attributes = []graph.Attribute{{Name: "team", Values: graph.TextsOf(values...)}}
		s := everything(t, viewtest.Of(t, network, 0))
		for _, o := range s.Outlines {
			want := ""
			if slices.Contains(s.verticesOf(o.Nodes), 0) {
				want = c.want
			}
			if o.Trait != want || len(s.Outlines) != 3 {
				t.Errorf("%+v: group %d of %d has the title %q", c, o.Rank, len(s.Outlines), o.Trait)
			}
		}
	}
}

func TestHubsAndLeadersGetRoomForTheirNames(t *testing.T) {
	const hub = 12
	pairs := slices.Concat(graphtest.Clique(0, 4), graphtest.Clique(4, 4), []graph.Pair{{U: 2, V: hub}, {U: 7, V: hub}})
	for leaf := int32(8); leaf < hub; leaf++ {
		pairs = append(pairs, graph.Pair{U: leaf, V: hub})
	}
	v := ofSets(t, graphtest.Numbered(graph.FromPairs(13, pairs)), []int32{0, 1, 2, 3}, []int32{4, 5, 6, 7})
	s := everything(t, v)
	var named []int32
	for _, label := range s.LayoutInput().Labels {
		named = append(named, label.Vertex)
	}
	want := []int32{v.AnchorOf(1).Leaders[0], v.AnchorOf(2).Leaders[0], hub}
	if got := s.verticesOf(named); !slices.Equal(got, want) || s.Nodes[named[0]].Vertex != hub {
		t.Errorf("room is asked for %v, want %v with the hub first", got, want)
	}
}
