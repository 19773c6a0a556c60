package layout_test

import (
	"cmp"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"dvig/internal/graph"
	"dvig/internal/graph/graphtest"
	"dvig/internal/layout"
	"dvig/internal/layout/layouttest"
)

// outlinedCliques has chained cliques as groups, and further vertices in none, each linked to two members.
func outlinedCliques(count, size, loose int32) layout.Input {
	pairs, members := cliques(count, size, true), count*size
	for v := members; v < members+loose; v++ {
		pairs = append(pairs, graph.Pair{U: v, V: v * 7 % members}, graph.Pair{U: v, V: v * 13 % members})
	}
	in := plain(int(members+loose), pairs)
	in.Outlined, in.Group = true, slices.Repeat([]int32{-1}, int(members+loose))
	for v := range members {
		in.Group[v] = v / size
	}
	return in
}

// separable tells whether some line has all of the first points on one side, and all of the second beyond a gap on the other.
func separable(first, second []layout.Point, gap float64) bool {
	for step := range 720 {
		sin, cos := math.Sincos(float64(step) * math.Pi / 360)
		along := func(p layout.Point) float64 { return cos*float64(p.X) + sin*float64(p.Y) }
		farthest := math.Inf(-1)
		for _, p := range first {
			farthest = max(farthest, along(p))
		}
		if !slices.ContainsFunc(second, func(p layout.Point) bool { return along(p) < farthest+gap }) {
			return true
		}
	}
	return false
}

func TestAnOutlineHoldsNothingButItsGroup(t *testing.T) {
	seeds := uint64(30)
	if testing.Short() {
		seeds = 6
	}
	for seed := range seeds {
		// The groups ignore the edges, which is the hardest case.
		random, g := rand.New(rand.NewPCG(seed, 2)), graphtest.Random(seed, 200)
		in := layout.Input{Graph: g, Outlined: true, Seed: seed, Start: map[int32]layout.Point{}}
		groups, known := 1+random.Int32N(30), random.Float32()*float32(seed%2)
		for v := range int32(g.Vertices()) {
			in.Radius, in.Group = append(in.Radius, 1+2*random.Float32()), append(in.Group, max(-1, random.Int32N(2*groups)-groups))
			if random.Float32() < known {
				in.Start[v] = layout.Point{X: 200 * random.Float32(), Y: 200 * random.Float32()}
			}
			if in.Group[v] >= 0 && random.IntN(10) == 0 {
				in.Shared = append(in.Shared, layout.Share{Vertex: v, Group: random.Int32N(groups)})
			}
		}
		for v := range int32(min(g.Vertices(), 10)) {
			in.Labels = append(in.Labels, layout.Label{Vertex: v, Letters: int(v)})
		}
		for range g.Edges() {
			in.Weights = append(in.Weights, 0.01+10*random.Float32())
		}
		_, at := settle(t, in)
		members := map[int32][]layout.Point{}
		for v, group := range in.Group {
			members[group] = append(members[group], at[v])
		}
		for group := range groups {
			for other := range group {
				if !separable(members[group], members[other], 1.5*layout.OutlineMargin) {
					t.Fatalf("seed %d: the outlines of groups %d and %d overlap", seed, group, other)
				}
			}
			for _, p := range members[-1] {
				if !separable(members[group], []layout.Point{p}, 0.8*layout.OutlineMargin) {
					t.Fatalf("seed %d: the outline of group %d holds the stranger at %v", seed, group, p)
				}
			}
		}
	}
}

func centreOf(points []layout.Point) (centre layout.Point) {
	for _, p := range points {
		centre = layout.Point{X: centre.X + p.X/float32(len(points)), Y: centre.Y + p.Y/float32(len(points))}
	}
	return centre
}

func TestTiedGroupsLieSideBySideInAWideDrawing(t *testing.T) {
	const count, size = 30, 8
	_, at := settle(t, outlinedCliques(count, size, 0))
	var tied, all float64
	for i := range count {
		for j := range i {
			apart := layouttest.Distance(centreOf(at[i*size:][:size]), centreOf(at[j*size:][:size]))
			if all += apart / (count * (count - 1) / 2); j == i-1 {
				tied += apart / (count - 1)
			}
		}
	}
	if width, height := layouttest.Size(at); tied > all/2 || width < 1.2*height || width > 2*height {
		t.Errorf("tied groups are %.0f apart and any two %.0f, in %.0f by %.0f", tied, all, width, height)
	}
}

func TestASharedMemberFacesItsOtherGroup(t *testing.T) {
	const size = 20
	in := outlinedCliques(3, size, 0)
	in.Shared = []layout.Share{{Vertex: 5, Group: 2}}
	_, at := settle(t, in)
	other, nearer := centreOf(at[2*size:]), 0
	for _, p := range at[:size] {
		if layouttest.Distance(p, other) < layouttest.Distance(at[5], other) {
			nearer++
		}
	}
	if nearer > 2 {
		t.Errorf("%d members are nearer to the other group than the shared one", nearer)
	}
}

func TestGroupsKeepTheirPlacesWhenAnotherAppears(t *testing.T) {
	for _, count := range []int32{4, 24} {
		_, before := settle(t, outlinedCliques(count, 10, 0))
		in := outlinedCliques(count+1, 10, 0)
		in.Start = asStart(before)
		_, after := settle(t, in)
		var mean float64
		for v := range before {
			mean += layouttest.Distance(before[v], after[v]) / float64(len(before))
		}
		if mean > 8 {
			t.Errorf("of %d groups, the members moved %.1f on average", count, mean)
		}
	}
}

func TestGroupsDoNotDriftOverManyChanges(t *testing.T) {
	_, first := settle(t, outlinedCliques(4, 10, 0))
	at := first
	for step := range int32(20) {
		in := outlinedCliques(4+step/10, 10, step%10)
		in.Start = asStart(at[:40])
		_, at = settle(t, in)
	}
	for v := range first {
		if moved := layouttest.Distance(first[v], at[v]); moved > 10 {
			t.Fatalf("vertex %d has moved %.1f", v, moved)
		}
	}
}

func TestAnOutlinedDrawingDoesNotDependOnTheThreads(t *testing.T) {
	in := outlinedCliques(40, 8, 600)
	in.Pinned = map[int32]layout.Point{3: {X: 500, Y: 9}}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	_, alone := settle(t, in)
	runtime.GOMAXPROCS(5)
	if _, shared := settle(t, in); !slices.Equal(alone, shared) {
		t.Error("five threads draw otherwise than one")
	}
}

// within counts the points in the box from low to high.
func within(points []layout.Point, low, high layout.Point) (count int) {
	for _, p := range points {
		if low.X < p.X && p.X < high.X && low.Y < p.Y && p.Y < high.Y {
			count++
		}
	}
	return count
}

func topAndHeight(points []layout.Point) (top, height float32) {
	top, bottom := points[0].Y, points[0].Y
	for _, p := range points {
		top, bottom = min(top, p.Y), max(bottom, p.Y)
	}
	return top, bottom - top
}

func TestEachOfAFewGroupsHasRoomAboveItForATitle(t *testing.T) {
	const groups, size = 14, 30
	_, at := settle(t, outlinedCliques(groups, size, 300))
	_, height := topAndHeight(at)
	for group := range groups {
		members := at[group*size:][:size]
		top, _ := topAndHeight(members)
		top -= layout.OutlineMargin
		x := centreOf(members).X
		if n := within(at, layout.Point{X: x - 0.12*height, Y: top - 0.035*height}, layout.Point{X: x + 0.12*height, Y: top}); n > 0 {
			t.Errorf("%d vertices stand where the title of group %d goes", n, group)
		}
	}
}

func TestMembersMakeRoomForAName(t *testing.T) {
	in := outlinedCliques(3, 60, 20)
	_, before := settle(t, in)
	centre := centreOf(before[:60])
	far := func(p layout.Point) float64 { return math.Hypot(float64(p.X-centre.X), float64(p.Y-centre.Y)) }
	hub := slices.Index(before, slices.MinFunc(before[:60], func(a, b layout.Point) int { return cmp.Compare(far(a), far(b)) }))
	in.Labels = []layout.Label{{Vertex: int32(hub), Letters: 12}}
	_, after := settle(t, in)
	_, height := topAndHeight(before)
	low, high := layout.Point{X: before[hub].X - 0.08*height, Y: before[hub].Y + 3}, layout.Point{X: before[hub].X + 0.08*height, Y: before[hub].Y + 3 + 0.04*height}
	if was, is := within(before, low, high), within(after, low, high); was == 0 || is > 0 {
		t.Errorf("%d members stood under the hub, and %d still do", was, is)
	}
	if after[hub] != before[hub] || !slices.Equal(after[60:], before[60:]) {
		t.Error("the hub, or a vertex outside its group, has moved")
	}
}

func TestAFewGroupsUseTheWidthOfAScreen(t *testing.T) {
	for groups := int32(6); groups <= layout.MostTitled; groups++ {
		_, at := settle(t, outlinedCliques(groups, 10, 0))
		byX := func(a, b layout.Point) int { return cmp.Compare(a.X, b.X) }
		_, height := topAndHeight(at)
		if width := slices.MaxFunc(at, byX).X - slices.MinFunc(at, byX).X; width < 1.4*height {
			t.Errorf("%d groups are %.0f wide and %.0f high", groups, width, height)
		}
	}
}
