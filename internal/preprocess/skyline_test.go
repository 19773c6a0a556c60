package preprocess

import (
	"cmp"
	"context"
	"errors"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"dvig/internal/graph"
	"dvig/internal/graph/graphtest"
	"dvig/internal/mining"
)

// randomLandscape returns a landscape in each form by turns, with the height of every edge.
func randomLandscape(seed uint64, g *graph.Graph) (mining.Landscape, []float64) {
	random := rand.New(rand.NewPCG(seed, 1))
	heights := make([]float64, g.Edges())
	var l mining.Landscape
	switch seed % 3 {
	case 0:
		for e := range heights {
			heights[e] = float64(random.IntN(7)) / 4
		}
		l.Edge, l.Scale = mining.Rank(heights)
	case 1:
		l.Vertex = make([]int32, g.Vertices())
		for v := range l.Vertex {
			l.Vertex[v] = random.Int32N(6)
		}
		for e, p := range g.Pairs() {
			heights[e] = float64(min(l.Vertex[p.U], l.Vertex[p.V]))
		}
	default:
		for range random.IntN(6) {
			set := mining.Set{Score: float64(1 + random.IntN(4))}
			for _, v := range random.Perm(g.Vertices())[:1+random.IntN(1+g.Vertices()/3)] {
				set.Members = append(set.Members, int32(v))
			}
			l.Sets = append(l.Sets, set)
			for e, p := range g.Pairs() {
				if slices.Contains(set.Members, p.U) && slices.Contains(set.Members, p.V) {
					heights[e] = max(heights[e], set.Score)
				}
			}
		}
	}
	return l, heights
}

type slowGroup struct {
	members []int32 // ascending
	top     float64
}

// slowGroups lists the connected groups of edges of at least a height.
func slowGroups(g *graph.Graph, heights []float64, level float64) []slowGroup {
	var pairs []graph.Pair
	for e, p := range g.Pairs() {
		if heights[e] >= level {
			pairs = append(pairs, p)
		}
	}
	var groups []slowGroup
	for _, members := range graph.FromPairs(g.Vertices(), pairs).Components() {
		group := slowGroup{members: slices.Sorted(slices.Values(members))}
		for e, p := range g.Pairs() {
			if heights[e] >= level && slices.Contains(members, p.U) {
				group.top = max(group.top, heights[e])
			}
		}
		if len(members) > 1 {
			groups = append(groups, group)
		}
	}
	return groups
}

// slowProminence lowers the level until some member's group holds a taller edge.
func slowProminence(g *graph.Graph, heights []float64, members []int32, height float64) float64 {
	for level := height; level > 0; level -= 0.25 {
		for _, group := range slowGroups(g, heights, level) {
			if group.top > height && slices.ContainsFunc(members, func(v int32) bool { return slices.Contains(group.members, v) }) {
				return height - level
			}
		}
	}
	return height
}

func eachSkyline(t *testing.T, check func(seed uint64, g *graph.Graph, l mining.Landscape, heights []float64, s *Skyline)) {
	t.Helper()
	for seed := range uint64(600) {
		g := graphtest.Random(seed, 40)
		l, heights := randomLandscape(seed, g)
		s, err := Build(t.Context(), g, l)
		if err != nil {
			t.Fatal(err)
		}
		check(seed, g, l, heights, s)
	}
}

func memberLists(patterns []Pattern) [][]int32 {
	var lists [][]int32
	for _, p := range patterns {
		lists = append(lists, slices.Sorted(slices.Values(p.Members)))
	}
	return lists
}

func TestEveryGroupAtEveryLevelIsOneRun(t *testing.T) {
	eachSkyline(t, func(seed uint64, g *graph.Graph, _ mining.Landscape, heights []float64, s *Skyline) {
		if len(s.Order) != g.Vertices() || len(slices.Compact(slices.Sorted(slices.Values(s.Order)))) != g.Vertices() {
			t.Fatalf("seed %d: order %v is no permutation", seed, s.Order)
		}
		want := make([]float64, len(s.Links))
		for level := 0.0; level <= 5; level += 0.25 {
			for _, group := range slowGroups(g, heights, level) {
				first := slices.IndexFunc(s.Order, func(v int32) bool { return slices.Contains(group.members, v) })
				if run := s.Order[first:][:len(group.members)]; !slices.Equal(slices.Sorted(slices.Values(run)), group.members) {
					t.Fatalf("seed %d: group %v at level %v is not a run of %v", seed, group.members, level, s.Order)
				}
				if s.Height(s.LevelAt(first)) != group.top {
					t.Fatalf("seed %d: group %v does not begin with its tallest part", seed, group.members)
				}
				for i := range len(group.members) - 1 {
					want[first+i] = level
				}
			}
		}
		if got := s.LinkHeights(); !slices.Equal(got, want) {
			t.Fatalf("seed %d: links %v, want %v", seed, got, want)
		}
	})
}

func TestPatternsAreTheRankedPeaksOrSets(t *testing.T) {
	eachSkyline(t, func(seed uint64, g *graph.Graph, l mining.Landscape, heights []float64, s *Skyline) {
		var want []slowGroup
		for _, set := range l.Sets {
			want = append(want, slowGroup{slices.Sorted(slices.Values(set.Members)), set.Score})
		}
		for level := 0.25; level <= 5 && !l.OfSets(); level += 0.25 {
			want = append(want, slices.DeleteFunc(slowGroups(g, heights, level), func(group slowGroup) bool { return group.top > level })...)
		}
		slices.SortStableFunc(want, func(a, b slowGroup) int {
			return cmp.Or(cmp.Compare(b.top, a.top), len(b.members)-len(a.members), int(a.members[0]-b.members[0]))
		})
		results := [][]Pattern{s.Patterns}
		if l.OfSets() {
			quick, err := RankSets(t.Context(), g, l.Sets)
			if err != nil {
				t.Fatal(err)
			}
			results = append(results, quick)
		}
		for _, patterns := range results {
			if len(patterns) != len(want) {
				t.Fatalf("seed %d: %d patterns, want %d", seed, len(patterns), len(want))
			}
			for i, members := range memberLists(patterns) {
				p, prominence := patterns[i], slowProminence(g, heights, want[i].members, want[i].top)
				if p.Rank != i+1 || p.Height != want[i].top || p.Prominence != prominence || !slices.Equal(members, want[i].members) {
					t.Fatalf("seed %d: got %+v, want %+v with prominence %v", seed, p, want[i], prominence)
				}
			}
		}
	})
}

func TestGroupsAtALevel(t *testing.T) {
	eachSkyline(t, func(seed uint64, g *graph.Graph, _ mining.Landscape, heights []float64, s *Skyline) {
		for _, level := range []float64{0.1, 1, 1.3, 3, 99} {
			var want [][]int32
			for _, group := range slowGroups(g, heights, level) {
				want = append(want, group.members)
			}
			got := memberLists(s.GroupsAt(level))
			slices.SortFunc(got, slices.Compare)
			if !reflect.DeepEqual(got, want) {
				t.Fatalf("seed %d, level %v: got %v, want %v", seed, level, got, want)
			}
		}
	})
}

func TestPyramidMatchesAScan(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for n := 1; n < 70; n++ {
		values := make([]int32, n)
		for i := range values {
			values[i] = random.Int32N(1000)
		}
		p := NewPyramid(values)
		for from := range n {
			for to := from + 1; to <= n; to++ {
				if low, high := p.Range(from, to); low != slices.Min(values[from:to]) || high != slices.Max(values[from:to]) {
					t.Fatalf("Range(%d, %d) of %v = %d, %d", from, to, values, low, high)
				}
			}
		}
	}
}

func TestBuildHandlesNoVerticesAndCancellation(t *testing.T) {
	s, err := Build(t.Context(), graph.FromPairs(0, nil), mining.Landscape{Edge: []int32{}})
	if err != nil || len(s.Order) != 0 || len(s.Patterns) != 0 || s.Top() != 0 {
		t.Errorf("empty graph: %+v, %v", s, err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Build(ctx, graph.FromPairs(3, graphtest.Clique(0, 3)), mining.Landscape{Edge: []int32{1, 1, 1}}); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
}
