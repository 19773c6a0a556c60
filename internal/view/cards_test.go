package view

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"dvig/internal/graph"
	"dvig/internal/graph/graphtest"
	"dvig/internal/mining"
	"dvig/internal/preprocess"
)

// overlapping is a random weighted network with random sets, which may share members.
func overlapping(t *testing.T, seed uint64) *View {
	random, network := rand.New(rand.NewPCG(seed, 2)), graphtest.Numbered(graphtest.Random(seed, 40))
	for range network.Edges() {
		network.Weights = append(network.Weights, float64(1+random.IntN(9)))
	}
	sets := make([]mining.Set, 5)
	for i := range sets {
		sets[i].Score = float64(i + 1)
		for _, vertex := range random.Perm(network.Vertices())[:1+network.Vertices()/4] {
			sets[i].Members = append(sets[i].Members, int32(vertex))
		}
	}
	return ofSets(t, network, sets...)
}

func weightBetween(v *View, from, to []int32) (weight float64) {
	for _, a := range from {
		for _, b := range to {
			if edge, found := v.Network.EdgeBetween(a, b); found {
				weight += v.Network.Weights[edge]
			}
		}
	}
	return weight
}

func TestCardsAgreeWithPlainSums(t *testing.T) {
	for seed := range uint64(60) {
		v := overlapping(t, seed)
		all := sequence(v.Network.Vertices())
		for _, p := range v.Patterns {
			card := v.GroupCard(p.Rank)
			inner := weightBetween(v, p.Members, p.Members)
			if card.Weight != inner/2 || card.Inside != share(inner, weightBetween(v, p.Members, all)) {
				t.Fatalf("seed %d: %+v", seed, card)
			}
			for i, b := range card.Members {
				own := []int32{b.Vertex}
				if b.Share != share(weightBetween(v, own, p.Members), weightBetween(v, own, all)) || i > 0 && b.Weight > card.Members[i-1].Weight {
					t.Fatalf("seed %d: member %+v", seed, b)
				}
			}
			for _, tie := range card.Ties {
				rest := slices.DeleteFunc(slices.Clone(v.Group(tie.Rank).Members), func(u int32) bool { return slices.Contains(p.Members, u) })
				own := slices.DeleteFunc(slices.Clone(p.Members), func(u int32) bool { return slices.Contains(v.Group(tie.Rank).Members, u) })
				both := slices.DeleteFunc(slices.Clone(p.Members), func(u int32) bool { return slices.Contains(own, u) })
				most := 0.0
				for _, sides := range [][2][]int32{{own, slices.Concat(both, rest)}, {rest, p.Members}, {both, slices.Concat(own, rest)}} {
					for _, u := range sides[0] {
						most = max(most, weightBetween(v, []int32{u}, sides[1]))
					}
				}
				if tie.Weight != weightBetween(v, p.Members, rest)+weightBetween(v, own, both) || tie.Shared != tie.Size-len(rest) || tie.Share != share(most, tie.Weight) {
					t.Fatalf("seed %d: tie %+v of group %d", seed, tie, p.Rank)
				}
			}
		}
	}
}

func TestTheOverviewBothCardsAndTheTableGiveATieOneWeight(t *testing.T) {
	checked := 0
	for seed := range uint64(60) {
		v := overlapping(t, seed)
		selected, colouring := choose(v, Selection{To: v.Length})
		for _, tie := range v.Gist().Ties {
			a, b := tie.Ends[0].Rank, tie.Ends[1].Rank
			onCard := func(of, to int) float64 {
				ties := v.GroupCard(of).Ties
				return ties[slices.IndexFunc(ties, func(t Tie) bool { return t.Rank == to })].Weight
			}
			listed := must(v.Edges(t.Context(), selected, colouring, EdgeQuery{Count: 1, Sides: [2][]int32{v.Group(a).Members, v.Group(b).Members}}))
			if checked++; tie.Weight != listed.Weight || tie.Edges != listed.Total || tie.Weight != onCard(a, b) || tie.Weight != onCard(b, a) {
				t.Fatalf("seed %d: %+v, in the table %v, on the cards %v and %v", seed, tie, listed.Weight, onCard(a, b), onCard(b, a))
			}
		}
	}
	if checked == 0 {
		t.Error("no groups were tied")
	}
}

func TestBridgingAndTiesBetweenGroups(t *testing.T) {
	for seed := range uint64(60) {
		v := overlapping(t, seed)
		owned := make([][]int32, len(v.Patterns)+1)
		for vertex, rank := range v.owner {
			owned[rank] = append(owned[rank], int32(vertex))
		}
		selected, colouring := choose(v, Selection{To: v.Length})
		page := must(v.Members(selected, colouring, "-bridging", 0, 100))
		for i, row := range page.Rows {
			var sum, most float64
			for _, members := range owned[1:] {
				weight := weightBetween(v, []int32{row.Vertex}, members)
				sum, most = sum+weight, max(most, weight)
			}
			if page.Bridging[i] != sum-most || i > 0 && page.Bridging[i] > page.Bridging[i-1] {
				t.Fatalf("seed %d: vertex %d bridges %v, want %v", seed, row.Vertex, page.Bridging[i], sum-most)
			}
		}
		for _, tie := range v.GroupTies() {
			listed := must(v.Edges(t.Context(), selected, colouring, EdgeQuery{Count: 1, Sides: [2][]int32{owned[tie.A], owned[tie.B]}}))
			if want := weightBetween(v, owned[tie.A], owned[tie.B]); tie.Weight != want || listed.Weight != want || listed.Total != tie.Edges {
				t.Fatalf("seed %d: %+v and %+v, want weight %v", seed, tie, listed, want)
			}
		}
	}
}

func TestPagesOfEdgesAreThoseOfTheSortedWhole(t *testing.T) {
	for seed := range uint64(30) {
		v := overlapping(t, seed)
		selected, colouring := choose(v, Selection{To: v.Length})
		var got []float64
		for offset := 0; offset < v.Network.Edges(); offset += 7 {
			for _, row := range must(v.Edges(t.Context(), selected, colouring, EdgeQuery{Offset: offset, Count: 7})).Rows {
				got = append(got, row.Weight)
			}
		}
		if want := slices.SortedFunc(slices.Values(v.Network.Weights), func(a, b float64) int { return cmp.Compare(b, a) }); !slices.Equal(got, want) {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
	}
}

func TestDirectedEdgesAreListedEachWay(t *testing.T) {
	rows := graph.Rows{Pairs: []graph.Pair{{U: 1, V: 0}, {U: 1, V: 0}, {U: 0, V: 1}, {U: 2, V: 1}}, Weights: []float64{10, 20, 5, 7}}
	network := graph.Merge(3, rows, graph.Rule{AddRepeats: true, AddReverse: true})
	network.IDs, network.Directed = graph.TextsOf("a", "b", "c"), true
	v := ofSets(t, network, mining.Set{Score: 1, Members: []int32{0, 1, 2}})
	selected, colouring := choose(v, Selection{Pattern: 1})
	var got []string
	for _, row := range must(v.Edges(t.Context(), selected, colouring, EdgeQuery{Count: 9})).Rows {
		got = append(got, fmt.Sprint(row.From.Name, ">", row.To.Name, " ", row.Weight, " in ", row.Rows))
	}
	if want := []string{"b>a 30 in 2", "c>b 7 in 1", "a>b 5 in 1"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if c := v.Card(selected, 1).Contacts; c[0].Weight != 35 || *c[0].Sent != 30 || *c[0].Received != 5 || c[1].Sent != nil {
		t.Errorf("contacts: %+v", c)
	}
}

func TestTwoKindsCountOnlyPairsAcrossThem(t *testing.T) {
	network := graphtest.Numbered(graph.FromPairs(5, []graph.Pair{{U: 0, V: 3}, {U: 0, V: 4}, {U: 1, V: 3}, {U: 1, V: 4}, {U: 2, V: 3}}))
	network.Kinds = &graph.Kinds{Second: []bool{false, false, false, true, true}}
	v := ofSets(t, network, mining.Set{Score: 1, Members: sequence(5)})
	if row := v.Row(1, ""); row.Linked != 5.0/6 || row.Second != 2 {
		t.Errorf("%+v", row)
	}
	selected, colouring := choose(v, Selection{Pattern: 1})
	sides := must(v.Matrix(t.Context(), selected, colouring, 50)).Sides
	for i, row := range sides.Rows {
		for j, column := range sides.Columns {
			if _, linked := network.EdgeBetween(row.Vertex, column.Vertex); linked != (sides.Cells[2*i+j] == 255) || len(sides.Cells) != 6 {
				t.Errorf("cell %d, %d of %+v", i, j, sides)
			}
		}
	}
}

func TestWeightStepsCountWhatEachThresholdKeeps(t *testing.T) {
	for name, weight := range map[string]func(x float64) float64{
		"counts": func(x float64) float64 { return math.Ceil(6 * x) }, "scores": func(x float64) float64 { return 2*x - 1 },
		"amounts": func(x float64) float64 { return math.Exp(12 * x) }, "huge": func(x float64) float64 { return (2*x - 1) * math.MaxFloat64 },
	} {
		random, network := rand.New(rand.NewPCG(1, 2)), graphtest.Numbered(chain(30))
		for range network.Edges() {
			network.Weights = append(network.Weights, weight(random.Float64()))
		}
		s, kept := StepsOfWeights(network), network.Edges()
		for i, step := range s.Steps {
			if got := network.AtLeast(step).Edges(); got != kept || len(s.Steps) < 6 || s.Counts[i] > network.Edges()/4 {
				t.Fatalf("%s: %d edges from %v, want %d: %+v", name, got, step, kept, s)
			}
			kept -= s.Counts[i]
		}
	}
}

func withAttribute(t *testing.T, valueOf func(vertex int) string) *View {
	v := tightGroups(t, chain(slices.Repeat([]int32{10}, 30)...))
	var values graph.Texts
	for vertex := range 300 {
		values.Append(valueOf(vertex))
	}
	v.Network.Attributes = []graph.Attribute{{Name: "a", Values: values}}
	return New(v.Network, v.Skyline, 0)
}

func TestValuesKeepTheirColoursAndMarkTheirGroups(t *testing.T) {
	v := withAttribute(t, func(vertex int) string { return strconv.Itoa(vertex / 10) })
	whole := must(v.Colour(must(v.Select(Selection{To: 300})), "a"))
	for _, p := range v.Patterns {
		member := p.Members[0]
		if got := must(v.Colour(must(v.Select(Selection{Pattern: p.Rank})), "a")).Of(member); got != whole.Of(member) {
			t.Errorf("group %d has colour %d alone and %d in the whole", p.Rank, got, whole.Of(member))
		}
		if got := v.Tinted(ColourChoice{Attribute: "a"}).Label(p.Rank).Colour; got != whole.Of(member) {
			t.Errorf("group %d has colour %d, and its members %d", p.Rank, got, whole.Of(member))
		}
		if trait := v.Row(p.Rank, "").Trait; trait == nil || trait.Value != strconv.Itoa(int(member/10)) || trait.Inside != 1 || trait.Elsewhere != 0 {
			t.Errorf("group %d: %+v", p.Rank, trait)
		}
	}
	picked := must(v.ColourBy(whole.selected, ColourChoice{Attribute: "a", Picked: []string{"13", "1"}}))
	if whole.Key().Ramp || whole.Of(130) != Grey || picked.Of(10) != whole.Of(10) || picked.Of(0) != Grey || picked.Of(130) == Grey || picked.Of(130) == picked.Of(10) {
		t.Errorf("picked: %+v", picked.Key())
	}
	if mixed := withAttribute(t, func(vertex int) string { return "xyz"[vertex%3:][:1] }); len(mixed.GroupCard(1).Traits) > 0 {
		t.Errorf("a value that is everywhere marks a group: %+v", mixed.GroupCard(1).Traits)
	}
}

func TestQuantitiesGetARampAndAMean(t *testing.T) {
	v := withAttribute(t, func(vertex int) string {
		return cmp.Or(map[int]string{299: "NA"}[vertex], strconv.Itoa(20+vertex*vertex))
	})
	c, size := must(v.Colour(must(v.Select(Selection{To: 300})), "a")), must(v.SizeBy("@a"))
	for vertex := int32(1); vertex < 299; vertex++ {
		if c.Of(vertex) < max(c.Of(vertex-1), Hues) || size(vertex) <= size(vertex-1) {
			t.Fatalf("vertex %d has colour %d and size %v", vertex, c.Of(vertex), size(vertex))
		}
	}
	if key := c.Key(); !key.Ramp || len(key.Entries) != 8 || key.Entries[0].Label != "20 to 1784" || c.Of(299) != Grey {
		t.Errorf("%+v", key)
	}
	if traits := v.GroupCard(v.PatternOf(0)).Traits; len(traits) != 1 || traits[0].Inside != 48.5 {
		t.Errorf("%+v", traits)
	}
}

func TestTiedGroupsDifferInColourAndOnlyChanceIsGrey(t *testing.T) {
	var pairs []graph.Pair
	var sets []mining.Set
	for i := range int32(60) {
		pairs = append(append(pairs, graphtest.Clique(3*i, 3)...), graph.Pair{U: 3 * i, V: 3 * ((i + Hues) % 60)})
		sets = append(sets, mining.Set{Score: float64(100 - i), Members: []int32{3 * i, 3*i + 1, 3*i + 2}})
	}
	network := graphtest.Numbered(graph.FromPairs(180, pairs))
	v := New(network, must(preprocess.Build(t.Context(), network.Graph, mining.Landscape{Sets: sets[:58], Unlisted: sets[58:], Order: sequence(180)})), 0)
	for _, tie := range v.GroupTies() {
		if v.Colours[tie.A-1] == v.Colours[tie.B-1] {
			t.Errorf("%+v share a colour", tie)
		}
	}
	if slices.Index(v.Colours, Grey) != 58 || len(must(v.Select(Selection{Patterns: []int{1, 60}})).Vertices) != 6 {
		t.Errorf("colours: %v", v.Colours)
	}
	if v.PeakIn(178, 180) != 60 || v.PeakIn(170, 180) != 57 {
		t.Errorf("a click on the plot finds %d", v.PeakIn(178, 180))
	}
	list := must(v.List(ListQuery{Offset: 57, Count: 9, WithUnlisted: true}))
	if list.Total != 58 || list.Unlisted != 2 || len(list.Rows) != 3 || list.Rows[0].Chance || !list.Rows[1].Chance {
		t.Errorf("%+v", list)
	}
	if s := v.Summary(500, false, nil); !slices.Equal(s.Colours[:6], []int{0, 0, Grey, 1, 1, Grey}) || s.Peaks[1] != (Peak{2, 4.5, 99}) {
		t.Errorf("summary: %v, %v", s.Colours[:6], s.Peaks[:2])
	}
}

func TestANameFollowsItsGroupToOtherRanks(t *testing.T) {
	before, after := tightGroups(t, chain(4, 6, 5)), tightGroups(t, chain(4, 6, 5, 9))
	names := []Name{{before.AnchorOf(1), "mine"}, {Anchor{1, [2]int32{99, 99}}, "nobody's"}}
	if got := after.Renamed(names); got.PatternName(2) != "mine" || got.PatternName(1) != after.PatternName(1) || after.PatternName(2) == "mine" {
		t.Errorf("%q, %q", got.PatternName(1), got.PatternName(2))
	}
}

func TestPastedListsInAnyStyle(t *testing.T) {
	v := tightGroups(t, chain(4, 3))
	v.Network.Labels = graph.TextsOf("NEWMAN, M", "Jon Snow", "Jon", "YAL001C", "Zoë", "ybr2", "x")
	index := NewIndex(v.Network)
	for list, want := range map[string]string{
		"newman, m\r\nJon Snow\n\nzoe\n":  `[0 1 4] []`,
		"NEWMAN, M; SMITH, J":             `[0] ["SMITH, J"]`,
		"yal001c, YBR2,nope":              `[3 5] ["nope"]`,
		"YAL001C ybr2 nope":               `[3 5] ["nope"]`,
		`["Jon Snow", "Ann Lee", "Jon"]`:  `[1 2] ["Ann Lee"]`,
		"Jon Arryn\nybr2\tYAL001C\nybr2":  `[3 5] ["Jon Arryn"]`,
		strings.Repeat("no, ", 3) + "non": `[] ["no" "no" "no" "non"]`,
	} {
		if found := index.FindAll(list); fmt.Sprintf("%v %q", found.Vertices, found.Missing) != want {
			t.Errorf("%q: got %+v, want %s", list, found, want)
		}
	}
	list := must(v.List(ListQuery{Count: 9, Marked: []int32{0, 4, 5}}))
	if list.Rows[0].Rank != 2 || list.Rows[0].Marked != 2 || list.Rows[1].Marked != 1 {
		t.Errorf("%+v", list.Rows)
	}
}

func TestStandingTellsStrongGroupsFromWeakOnesAndChance(t *testing.T) {
	v := ofSets(t, graphtest.Numbered(graph.FromPairs(8, graphtest.Clique(0, 8))),
		mining.Set{Score: 4, Members: []int32{0, 1}}, mining.Set{Score: 3, Members: []int32{2, 3}},
		mining.Set{Score: 1, Members: []int32{4, 5}}, mining.Set{Score: 1.5, Members: []int32{6, 7}, Chance: true})
	if got := *v.StandingAt(2); got != (Standing{Above: 2, Below: 1, Chance: 1}) || v.StandingAt(0) != nil {
		t.Errorf("%+v", got)
	}
}
