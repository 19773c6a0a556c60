package scene

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"dvig/internal/graph"
	"dvig/internal/graph/graphtest"
	"dvig/internal/mining"
	"dvig/internal/view"
	"dvig/internal/view/viewtest"
)

// triangles makes each of count triangles a group, and links each to the groups that tiedTo names.
func triangles(t *testing.T, count int32, tiedTo func(group int32) []int32) *view.View {
	var pairs []graph.Pair
	var sets [][]int32
	for i := range count {
		pairs, sets = append(pairs, graphtest.Clique(3*i, 3)...), append(sets, []int32{3 * i, 3*i + 1, 3*i + 2})
		for j, other := range tiedTo(i) {
			pairs = append(pairs, graph.Pair{U: 3*i + int32(j%3), V: 3 * other})
		}
	}
	return ofSets(t, graphtest.Numbered(graph.FromPairs(int(3*count), pairs)), sets...)
}

func TestFamiliesHoldEachGroupOnceAndFitOnAScreen(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for name, tiedTo := range map[string]func(int32) []int32{
		"no ties": func(int32) []int32 { return nil },
		"one tie": func(i int32) []int32 { return map[int32][]int32{1: {0}}[i] },
		"a star":  func(int32) []int32 { return []int32{0} },
		"a chain": func(i int32) []int32 { return []int32{max(i-1, 0)} },
		"pairs":   func(i int32) []int32 { return []int32{i ^ 1} },
		"random":  func(int32) []int32 { return []int32{random.Int32N(3000), random.Int32N(3000)} },
	} {
		v := triangles(t, 3000, tiedTo)
		f := viewtest.Must(NewFamilies(t.Context(), v))
		for number, family := range f.all {
			var held []int
			itemOf := map[int]int{}
			for i, item := range family.items {
				for _, rank := range viewtest.Must(f.Ranks(item)) {
					held, itemOf[rank] = append(held, rank), i+1
				}
			}
			depth := 0
			for above := number; above > 0; above = f.all[above].parent {
				depth++
			}
			if slices.Sort(held); !slices.Equal(held, slices.Sorted(slices.Values(family.ranks))) || len(family.items) > mostInFamily || depth > 4 {
				t.Fatalf("%s: family %d, at depth %d, has %d of its %d groups in %d items", name, number, depth, len(held), len(family.ranks), len(family.items))
			}
			edges := map[[2]int]int{}
			for _, p := range v.Network.Pairs() {
				if a, b := itemOf[v.PatternOf(p.U)], itemOf[v.PatternOf(p.V)]; a > 0 && b > 0 && a != b {
					edges[[2]int{min(a, b) - 1, max(a, b) - 1}]++
				}
			}
			wrong := func(tie view.GroupTie) bool { return tie.Edges != edges[[2]int{tie.A, tie.B}] }
			if len(family.ties) != len(edges) || slices.ContainsFunc(family.ties, wrong) {
				t.Fatalf("%s: family %d has the ties %v, not %v", name, number, family.ties, edges)
			}
		}
	}
}

func TestRelatedGroupsAreOneFamily(t *testing.T) {
	const size = 15
	v := triangles(t, 20*size, func(i int32) []int32 {
		first := i / size * size
		tied := []int32{first + (i+1)%size, first + (i+2)%size, first + (i+5)%size}
		if i == first {
			tied = append(tied, (first+size)%(20*size))
		}
		return tied
	})
	f, together := viewtest.Must(NewFamilies(t.Context(), v)), 0
	for rank := 1; rank <= 20*size; rank++ {
		if f.familyOf[rank] == f.familyOf[(rank-1)/size*size+size/2] {
			together++
		}
	}
	if together < 19*size || len(f.all[0].items) < 15 {
		t.Errorf("%d of %d groups are with their own, in %d families", together, 20*size, len(f.all[0].items))
	}
}

func TestOpeningADiscFillsItAndMovesNothing(t *testing.T) {
	v := triangles(t, 3000, func(i int32) []int32 { return []int32{i / 2, i / 50} })
	f := viewtest.Must(NewFamilies(t.Context(), v))
	closed := viewtest.Must(Map(t.Context(), v, f, Opened{}, plain(v)))
	opened := viewtest.Must(Map(t.Context(), v, f, Opened{Ranks: []int{777}}, plain(v)))
	if !slices.Equal(opened.Places[:len(closed.Places)], closed.Places) || len(opened.Widths) != len(opened.Ends)/2 {
		t.Fatal("the outer discs have moved")
	}
	at := Points(opened.Places)
	var members []int32
	for i, node := range opened.Nodes {
		if node.Kind == VertexNode {
			members = append(members, int32(i))
		}
		for j, earlier := range opened.Nodes[:i] {
			apart := distance(at[i], at[j])
			within, outside := apart+node.Radius <= earlier.Radius, apart >= node.Radius+earlier.Radius
			if !outside && (!within || !earlier.Open) || earlier.Open && node.Kind == VertexNode && !within {
				t.Fatalf("%+v lies across %+v", node, earlier)
			}
		}
	}
	if got := opened.verticesOf(members); !slices.Equal(got, []int32{2328, 2329, 2330}) {
		t.Errorf("the open group shows %v", got)
	}
	if _, err := Map(t.Context(), v, f, Opened{Family: 99999}, plain(v)); !errors.As(err, new(mining.InputError)) {
		t.Errorf("a family that does not exist: %v", err)
	}
}

func TestAMapOfNoGroupIsEmptyAndOneOfAFewIsOpen(t *testing.T) {
	for groups, nodes := range map[int32]int{0: 0, 2: 8, 4: 4} {
		v := viewtest.Of(t, chain(slices.Repeat([]int32{3}, int(groups))...), 0)
		s := viewtest.Must(Map(t.Context(), v, viewtest.Must(NewFamilies(t.Context(), v)), Opened{}, plain(v)))
		if len(s.Nodes) != nodes || len(viewtest.Must(s.Layout(t.Context()))) != nodes {
			t.Errorf("%d groups give %d nodes", groups, len(s.Nodes))
		}
	}
}
