package view

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"dvig/internal/graph"
	"dvig/internal/graph/graphtest"
	"dvig/internal/mining"
	"dvig/internal/mining/truss"
	"dvig/internal/preprocess"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func tightGroups(tb testing.TB, g *graph.Graph) *View {
	landscape := mining.Landscape{Edge: must(truss.Lambda(tb.Context(), g))}
	return New(graphtest.Numbered(g), must(preprocess.Build(tb.Context(), g, landscape)), 0)
}

func ofSets(t *testing.T, network *graph.Network, sets ...mining.Set) *View {
	return New(network, must(preprocess.Build(t.Context(), network.Graph, mining.Landscape{Sets: sets})), 0)
}

// chain joins cliques of the given sizes by single edges.
func chain(sizes ...int32) *graph.Graph {
	var pairs []graph.Pair
	n := int32(0)
	for _, size := range sizes {
		pairs = append(pairs, graphtest.Clique(n, size)...)
		if n > 0 {
			pairs = append(pairs, graph.Pair{U: n - 1, V: n})
		}
		n += size
	}
	return graph.FromPairs(int(n), pairs)
}

func choose(v *View, selection Selection) (*Selected, *Colouring) {
	selected := must(v.Select(selection))
	return selected, must(v.Colour(selected, ""))
}

func TestSelections(t *testing.T) {
	v := tightGroups(t, chain(4, 6, 5))
	for _, c := range []struct {
		selection Selection
		want      []int32
	}{
		{Selection{Pattern: 3}, []int32{0, 1, 2, 3}},
		{Selection{From: 6, To: 11}, []int32{10, 11, 12, 13, 14}},
		{Selection{From: 11, To: 999}, []int32{0, 1, 2, 3}},
		{Selection{Top: 1, Around: []int32{3}}, []int32{0, 1, 2, 3, 4, 5, 6, 7, 8, 9}},
		{Selection{}, sequence(15)},
		{v.GroupOf(12), []int32{10, 11, 12, 13, 14}},
	} {
		if got := slices.Sorted(slices.Values(must(v.Select(c.selection)).Vertices)); !slices.Equal(got, c.want) {
			t.Errorf("%+v: got %v, want %v", c.selection, got, c.want)
		}
	}
	for _, bad := range []Selection{{Pattern: 4}, {Pattern: -1}, {Around: []int32{15}}} {
		if _, err := v.Select(bad); !errors.As(err, new(mining.InputError)) {
			t.Errorf("%+v: %v", bad, err)
		}
	}
}

func TestOpeningEndsInADip(t *testing.T) {
	v := tightGroups(t, chain(slices.Repeat([]int32{7}, 40)...))
	if s := must(v.Select(Selection{})); s.From != 0 || s.To <= 7 || s.To > 70 || s.To%7 != 0 || s.Focus != 1 {
		t.Errorf("opens on %d..%d, focus %d", s.From, s.To, s.Focus)
	}
}

func TestPlotsLoseNoPeakAndNoDip(t *testing.T) {
	for seed := range uint64(60) {
		v := tightGroups(t, graphtest.Random(seed, 200))
		links, own := v.Skyline.LinkHeights(), []Overlay{v.Overlay("", v.Skyline, true)}
		s := v.Summary(2, seed%2 == 0, own)
		if s.Starts[len(s.Starts)-1] != len(links) || !slices.Equal(s.Lines[0].Values, s.High) {
			t.Fatalf("seed %d: %+v", seed, s)
		}
		for i := range s.High {
			if part := links[s.Starts[i]:s.Starts[i+1]]; s.Low[i] != slices.Min(part) || s.High[i] != slices.Max(part) {
				t.Fatalf("seed %d: summary column %d of %+v", seed, i, s)
			}
		}
		selected, colouring := choose(v, Selection{To: v.Length})
		covered := 0
		for _, c := range v.Zoom(selected, colouring, 1+int(seed%9), nil).Columns {
			want := 0.0
			for _, vertex := range v.Skyline.Order[covered:][:c.Count] {
				want = max(want, v.HeightOf(vertex))
			}
			part := links[covered:min(covered+c.Count, len(links))]
			if c.Position != covered || c.Height != want || len(part) > 0 && c.Link != slices.Min(part) {
				t.Fatalf("seed %d: zoom column %+v, want height %v", seed, c, want)
			}
			covered += c.Count
		}
		if covered != v.Length {
			t.Fatalf("seed %d: zoom covers %d of %d", seed, covered, v.Length)
		}
	}
}

func TestMatrixMatchesTheGraph(t *testing.T) {
	for seed := range uint64(40) {
		v := tightGroups(t, graphtest.Random(seed, 60))
		selected, colouring := choose(v, Selection{From: 2, To: 9, Around: []int32{0}})
		m := must(v.Matrix(t.Context(), selected, colouring, 100))
		for i, a := range selected.Vertices {
			for j, b := range selected.Vertices {
				if _, linked := v.Network.EdgeBetween(a, b); linked != (m.Cells[i*m.Size+j] == 255) {
					t.Fatalf("seed %d: cell %d, %d", seed, i, j)
				}
			}
		}
	}
	v := tightGroups(t, chain(6, 6))
	selected, colouring := choose(v, Selection{To: 12})
	if m := must(v.Matrix(t.Context(), selected, colouring, 2)); !slices.Equal(m.Cells, []byte{255, 8, 8, 255}) || m.Edges != 31 {
		t.Errorf("binned: %+v", m)
	}
}

func TestListSortsNamesAndFindsTheCommonestValue(t *testing.T) {
	g := chain(4, 6, 5)
	network := graphtest.Numbered(g)
	network.Attributes = []graph.Attribute{{Name: "team", Values: graph.TextsOf(strings.Split("a,a,a,b,b,b,b,b,b,,c,c,c,c,c", ",")...)}}
	v := New(network, tightGroups(t, g).Skyline, 0)
	list := must(v.List(ListQuery{Sort: "relative_density", Count: 2, Find: 3}))
	if list.Total != 3 || list.Place != 2 || list.Rows[0].Rank != 2 || list.Rows[1].Name != "4 · 9" {
		t.Errorf("%+v", list)
	}
	if got := *v.Row(3, "").Commonest; got != (Commonest{"team", "a", 0.75}) {
		t.Errorf("commonest: %+v", got)
	}
	legend := must(v.Colour(must(v.Select(Selection{Pattern: 1})), "team")).Legend()
	if !slices.Equal(legend, []LegendEntry{{Colour: 0, Label: "b", Count: 5}, {Colour: Grey, Label: "other or none", Count: 1}}) {
		t.Errorf("legend: %+v", legend)
	}
}

func TestSearchIgnoresCaseAndAccents(t *testing.T) {
	v := tightGroups(t, chain(4))
	v.Network.Labels = graph.TextsOf("Zoë Müller", "Ørsted, H", "Mullerin", "muller")
	index := NewIndex(v.Network)
	for query, want := range map[string]string{"MÜLLER": "[3 2 0]", "muller zoe": "[0]", "h orsted": "[1]", "2": "[2]", "nobody": "[]", " ": "[]"} {
		var got []int32
		for _, row := range must(v.Search(t.Context(), index, query, 5)).Rows {
			got = append(got, row.Vertex)
		}
		if fmt.Sprint(got) != want {
			t.Errorf("%q: got %v, want %s", query, got, want)
		}
	}
}

func TestCompareFindsTheBestMatches(t *testing.T) {
	v := tightGroups(t, chain(4, 6, 5))
	known := ofSets(t, v.Network,
		mining.Set{Name: "half", Score: 3, Members: []int32{4, 5, 6}},
		mining.Set{Name: "most", Score: 2, Members: []int32{5, 6, 7, 8, 9, 10}},
		mining.Set{Name: "all", Score: 1, Members: []int32{0, 1, 2, 3}})
	c := must(v.Compare(t.Context(), known, 10))
	var got []string
	for _, m := range c.Matches {
		got = append(got, fmt.Sprintf("%d %s %.2f", m.Ours.Rank, m.Theirs.Name, m.Jaccard))
	}
	if want := []string{"3 all 1.00", "1 most 0.71", "2 most 0.10"}; !slices.Equal(got, want) || c.Ours.Matched != 2 || c.Theirs.Matched != 3 {
		t.Errorf("got %q, %+v, %+v", got, c.Ours, c.Theirs)
	}
	selected, colouring := choose(known, Selection{Pattern: 2})
	if colouring.Of(5) != known.Colours[1] || len(selected.Vertices) != 6 {
		t.Errorf("a selected set must colour the members that it shares")
	}
}
