package graph_test

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"testing"

	"dvig/internal/graph"
)

// row is a record of an edge between two ids, for the slow versions below.
type row struct {
	u, v         int32
	weight, time float64
}

func randomRows(seed uint64, vertices int32, most int) (rows []row, rule graph.Rule) {
	random := rand.New(rand.NewPCG(seed, 9))
	weights := 1 + random.IntN(4)
	for range random.IntN(most) {
		rows = append(rows, row{random.Int32N(vertices), random.Int32N(vertices), 1 - float64(random.IntN(weights))/2, float64(random.IntN(10))})
	}
	return rows, graph.Rule{Sum: seed&1 != 0, AddRepeats: seed&2 != 0, AddReverse: seed&4 != 0}
}

func networkOf(vertices int32, rows []row, rule graph.Rule) *graph.Network {
	t := &graph.Timeline{}
	for _, r := range rows {
		t.Pairs, t.Weights, t.Start = append(t.Pairs, graph.Pair{U: r.u, V: r.v}), append(t.Weights, r.weight), append(t.Start, r.time)
	}
	n := graph.Merge(int(vertices), graph.Rows{Pairs: t.Pairs, Weights: t.Weights}, rule)
	n.Timeline, n.Directed, n.Kinds = t, true, &graph.Kinds{Names: [2]string{"even", "odd"}}
	for v := range vertices {
		n.IDs.Append(strconv.Itoa(int(v)))
		n.Kinds.Second = append(n.Kinds.Second, v%2 == 1)
	}
	n.EdgeAttributes = []graph.Attribute{{Name: "product"}}
	for _, p := range n.Pairs() {
		n.EdgeAttributes[0].Values.Append(strconv.Itoa(int(p.U * p.V)))
	}
	return n
}

type edgeFacts struct {
	arcs        []graph.Arc
	weight, tie float64
}

// slowFacts describes each edge by the ends of its first row.
func slowFacts(rows []row, rule graph.Rule) map[graph.Pair]edgeFacts {
	combine := func(add bool, a, b float64) float64 {
		if add {
			return a + b
		}
		return max(a, b)
	}
	edges := map[graph.Pair]edgeFacts{}
	for _, r := range rows {
		p := graph.Pair{U: r.u, V: r.v}
		key := p
		if _, found := edges[graph.Pair{U: r.v, V: r.u}]; found {
			key = graph.Pair{U: r.v, V: r.u}
		}
		edge := edges[key]
		if i := slices.IndexFunc(edge.arcs, func(a graph.Arc) bool { return a.Pair == p }); i < 0 {
			edge.arcs = append(edge.arcs, graph.Arc{Pair: p, Tally: graph.Tally{Rows: 1, Largest: r.weight, Total: r.weight}, Weight: r.weight})
		} else {
			a := &edge.arcs[i]
			a.Rows, a.Largest, a.Total, a.Weight = a.Rows+1, max(a.Largest, r.weight), a.Total+r.weight, combine(rule.Sum, a.Weight, r.weight)
		}
		for i, a := range edge.arcs {
			tie := map[bool]float64{true: a.Total, false: a.Largest}[rule.AddRepeats]
			if i == 0 {
				edge.weight, edge.tie = a.Weight, tie
			} else {
				edge.weight, edge.tie = combine(rule.Sum, edge.weight, a.Weight), combine(rule.AddReverse, edge.tie, tie)
			}
		}
		if r.u != r.v {
			edges[key] = edge
		}
	}
	return edges
}

func holdsFacts(t *testing.T, what string, n *graph.Network, want map[graph.Pair]edgeFacts) {
	t.Helper()
	id := func(v int32) int32 { number, _ := strconv.Atoi(n.IDs.At(v)); return int32(number) }
	ids := func(p graph.Pair) graph.Pair { return graph.Pair{U: id(p.U), V: id(p.V)} }
	ties, _ := n.Ties()
	got := map[graph.Pair]edgeFacts{}
	for e, p := range n.Pairs() {
		edge := edgeFacts{n.AppendArcs(nil, e, p), n.Weight(e), 1}
		var direction graph.Direction
		for i, arc := range edge.arcs {
			direction |= map[bool]graph.Direction{true: graph.Forward, false: graph.Backward}[arc.Pair == p]
			edge.arcs[i].Pair = ids(arc.Pair)
		}
		if ties != nil {
			edge.tie = ties[e]
		}
		got[ids(n.Ends(e, p))] = edge
		if product := n.EdgeAttributes[0].Values.At(e); n.Direction(e) != direction || product != strconv.Itoa(int(id(p.U)*id(p.V))) {
			t.Fatalf("%s: edge %v has direction %d and attribute %q", what, ids(p), n.Direction(e), product)
		}
	}
	if !reflect.DeepEqual(got, want) {
		t.Fatalf("%s:\n got %v\nwant %v", what, got, want)
	}
	for v := range int32(n.Vertices()) {
		if n.Kinds.Second[v] != (id(v)%2 == 1) || !n.Directed {
			t.Fatalf("%s: vertex %d lost its kind, or the network its direction", what, id(v))
		}
	}
}

func TestEveryPartOfANetworkHasTheFactsOfItsOwnRows(t *testing.T) {
	for seed := range uint64(600) {
		vertices, most := int32(7), 40
		if seed >= 597 {
			vertices, most = 600, 8000 // several workers' pieces
		}
		rows, rule := randomRows(seed, vertices, most)
		n, whole := networkOf(vertices, rows, rule), slowFacts(rows, rule)
		check := func(what string, part *graph.Network, keep func(row) bool) {
			kept := slices.DeleteFunc(slices.Clone(rows), func(r row) bool { return !keep(r) })
			holdsFacts(t, fmt.Sprint("seed ", seed, ", ", what), part, slowFacts(kept, rule))
			holdsFacts(t, fmt.Sprint("seed ", seed, ", the rows of ", what), part.During(math.Inf(-1), math.Inf(1)), slowFacts(kept, rule))
		}
		wantInner := 0.0
		for p, edge := range whole {
			if max(p.U, p.V) < 4 {
				wantInner += max(0, edge.tie)
			}
		}
		if inner, _ := n.Weigh([]int32{0, 1, 2, 3}); inner != wantInner {
			t.Fatalf("seed %d: the inner weight is %v, not %v", seed, inner, wantInner)
		}
		check("the whole", n, func(row) bool { return true })
		within := func(r row) bool { return r.time >= 3 && r.time <= 6 }
		window, _ := n.Window(3, 6)
		check("a window", window, within)
		check("a window with all vertices", n.During(3, 6), within)
		check("a subnetwork", n.Subnetwork([]int32{6, 0, 2, 3}), func(r row) bool {
			return slices.Contains([]int32{0, 2, 3, 6}, r.u) && slices.Contains([]int32{0, 2, 3, 6}, r.v)
		})
		check("a threshold", n.AtLeast(1), func(r row) bool {
			return whole[graph.Pair{U: r.u, V: r.v}].weight+whole[graph.Pair{U: r.v, V: r.u}].weight >= 1
		})
		if edited := n.WithEdits([]graph.Edit{{Pair: graph.Pair{U: 2, V: -1}}}, 9); edited.Timeline != nil {
			check("an edit", edited, func(r row) bool { return r.u != 2 && r.v != 2 })
		}
	}
}

func TestANewEdgeWeighsOneAndHasNoDirection(t *testing.T) {
	n := networkOf(3, []row{{1, 0, 5, 1}, {1, 0, 7, 2}}, graph.Rule{AddRepeats: true})
	edited := n.WithEdits([]graph.Edit{{Pair: graph.Pair{U: 2, V: 1}, Add: true}}, 8)
	for _, n := range []*graph.Network{edited, edited.During(0, 8)} {
		ties, _ := n.Ties()
		if !slices.Equal(ties, []float64{12, 1}) || n.Direction(0) != graph.Backward || n.Direction(1) != graph.Both || n.EdgeAttributes[0].Values.At(1) != "" {
			t.Errorf("ties %v, directions %v and %v", ties, n.Direction(0), n.Direction(1))
		}
	}
	if before := edited.During(0, 7); before.Edges() != 1 {
		t.Errorf("%d edges before the new one appears", before.Edges())
	}
}

func TestTiesAddEventsButNotCopies(t *testing.T) {
	// In each case, the edge 0-1 has the ties wanted, and 1-2 has one row.
	for name, test := range map[string]struct {
		rows  []row
		timed bool
		want  []float64
		how   string
	}{
		"a list with some edges both ways": {[]row{{0, 1, 1, 0}, {1, 0, 1, 0}, {1, 2, 1, 0}}, false, nil, ""},
		"messages":                         {[]row{{0, 1, 1, 0}, {0, 1, 1, 0}, {1, 0, 1, 0}, {1, 2, 1, 0}}, false, []float64{3, 1}, "each pair's number of rows"},
		"events, each listed both ways":    {[]row{{0, 1, 1, 0}, {0, 1, 1, 0}, {1, 0, 1, 0}, {1, 0, 1, 0}, {1, 2, 1, 0}}, false, []float64{2, 1}, "each pair's number of rows"},
		"a message and its reply":          {[]row{{0, 1, 1, 5}, {1, 0, 1, 6}, {1, 2, 1, 7}}, true, []float64{2, 1}, "each pair's number of rows"},
		"a contact listed from both sides": {[]row{{0, 1, 1, 5}, {1, 0, 1, 5}, {1, 2, 1, 7}}, true, nil, ""},
		"payments":                         {[]row{{0, 1, 20, 0}, {0, 1, 30, 0}, {1, 0, 5, 0}, {1, 2, 9, 0}}, false, []float64{55, 9}, "each pair's total weight"},
		"flows each way":                   {[]row{{0, 1, 20, 0}, {1, 0, 5, 0}, {1, 2, 9, 0}}, false, []float64{25, 9}, "each pair's total weight"},
		"one amount paid twice":            {[]row{{0, 1, 20, 1}, {0, 1, 20, 2}, {1, 2, 9, 3}}, true, []float64{40, 9}, "each pair's total weight"},
		"a score listed both ways":         {[]row{{0, 1, 900, 0}, {1, 0, 900, 0}, {1, 2, 400, 0}}, false, []float64{900, 400}, "each pair's weight"},
		"a score repeated":                 {[]row{{0, 1, 900, 0}, {0, 1, 900, 0}, {1, 2, 400, 0}}, false, []float64{900, 400}, "each pair's largest weight"},
		"confidences from two experiments": {[]row{{0, 1, 0.5, 0}, {0, 1, 0.75, 0}, {1, 2, 0.25, 0}}, false, []float64{0.75, 0.25}, "each pair's largest weight"},
	} {
		timeline := networkOf(3, test.rows, graph.Rule{}).Timeline
		rows := graph.Rows{Pairs: timeline.Pairs, Weights: timeline.Weights}
		if test.timed {
			rows.Moments = timeline.Start
		}
		m := graph.NewMerger(context.Background(), 3, rows)
		if _, err := m.Tally(); err != nil {
			t.Fatal(err)
		}
		if ties, how := m.Network(m.Judge()).Ties(); !slices.Equal(ties, test.want) || how != test.how {
			t.Errorf("%s: %v, %q", name, ties, how)
		}
	}
}

func TestAFewDuplicatesAreSlipsButAFewBusyPairsAreNot(t *testing.T) {
	for extra, want := range map[int]bool{1: false, 2: true} {
		pairs := slices.Repeat([]graph.Pair{{U: 0, V: 1}}, extra)
		for v := range int32(200) {
			pairs = append(pairs, graph.Pair{U: v, V: v + 1})
		}
		m := graph.NewMerger(context.Background(), 201, graph.Rows{Pairs: pairs})
		if _, err := m.Tally(); err != nil || m.Judge().AddRepeats != want {
			t.Errorf("with %d more rows of one edge: %+v, %v", extra, m.Judge(), err)
		}
	}
}

func TestAPlainListCostsTwoBitsAnEdge(t *testing.T) {
	var pairs []graph.Pair
	for v := range int32(4000) {
		pairs = append(pairs, graph.Pair{U: v + 1, V: v / 2})
	}
	n := graph.Merge(4001, graph.Rows{Pairs: pairs}, graph.Rule{Sum: true})
	if extra := n.Bytes() - n.Graph.Bytes(); extra != 1000 {
		t.Errorf("the facts of 4000 edges take %d bytes", extra)
	}
}
