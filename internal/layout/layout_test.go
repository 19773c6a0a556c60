package layout_test

import (
	"context"
	"errors"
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

func plain(n int, pairs []graph.Pair) layout.Input {
	return layout.Input{Graph: graph.FromPairs(n, pairs), Radius: slices.Repeat([]float32{1.5}, n)}
}

// cliques returns equal cliques, each joined to the next by one edge if they are chained.
func cliques(count, size int32, chained bool) (pairs []graph.Pair) {
	for i := range count {
		pairs = append(pairs, graphtest.Clique(i*size, size)...)
		if chained && i > 0 {
			pairs = append(pairs, graph.Pair{U: i*size - 1, V: i * size})
		}
	}
	return pairs
}

func generated(n int32, other func(v int32) int32) (pairs []graph.Pair) {
	for v := int32(1); v < n; v++ {
		pairs = append(pairs, graph.Pair{U: v, V: other(v)})
	}
	return pairs
}

func star(n int32) []graph.Pair { return generated(n, func(int32) int32 { return 0 }) }

// settle runs the layout and checks what must hold of every drawing.
func settle(t *testing.T, in layout.Input) (first, last []layout.Point) {
	t.Helper()
	var shown []layout.Point
	last, err := layout.Run(t.Context(), in, func(frame []layout.Point) {
		if first == nil {
			first = slices.Clone(frame)
		}
		for v, p := range frame {
			if !(layouttest.Distance(p, layout.Point{}) < 1e7) {
				t.Fatalf("vertex %d is at %v", v, p)
			}
		}
		for v, pin := range in.Pinned {
			if frame[v] != pin {
				t.Fatalf("vertex %d is pinned at %v but drawn at %v", v, pin, frame[v])
			}
		}
		shown = append(shown[:0], frame...)
	})
	if err != nil {
		t.Fatal(err)
	}
	if len(last) != in.Graph.Vertices() || !slices.Equal(shown, last) {
		t.Fatal("the last frame is not the result")
	}
	if count := layouttest.Overlapping(last, in.Radius); count > 0 {
		t.Fatalf("%d of %d vertices overlap", count, len(last))
	}
	return first, last
}

func everywhere(n int, p layout.Point) map[int32]layout.Point {
	return asStart(slices.Repeat([]layout.Point{p}, n))
}

func TestAwkwardGraphsSettle(t *testing.T) {
	large := int32(500)
	if testing.Short() {
		large = 150
	}
	for name, in := range map[string]layout.Input{
		"nothing":    plain(0, nil),
		"one vertex": plain(1, nil),
		"one edge":   plain(2, star(2)),
		"no edges":   plain(300, nil),
		"star":       plain(int(large), star(large)),
		"clique":     plain(int(large), graphtest.Clique(0, large)),
		"path":       plain(200, generated(200, func(v int32) int32 { return v - 1 })),
	} {
		t.Run(name, func(t *testing.T) {
			n, nan := in.Graph.Vertices(), float32(math.NaN())
			for _, in.Start = range []map[int32]layout.Point{nil, everywhere(n, layout.Point{X: 7}), everywhere(n, layout.Point{X: nan, Y: 1e30})} {
				settle(t, in)
			}
		})
	}
}

func TestRandomGraphsWithDiscsStartsAndPinsSettle(t *testing.T) {
	seeds := uint64(80)
	if testing.Short() {
		seeds = 10
	}
	for seed := range seeds {
		random := rand.New(rand.NewPCG(seed, 1))
		g := graphtest.Random(seed, 10+int(seed%5)*50)
		in := layout.Input{Graph: g, Seed: seed, Start: map[int32]layout.Point{}, Pinned: map[int32]layout.Point{}}
		known, spread := random.Float32(), float32(math.Pow(10, 5*random.Float64()))
		for v := range int32(g.Vertices()) {
			in.Radius, in.Group = append(in.Radius, 1+random.Float32()), append(in.Group, random.Int32N(5)-1)
			if random.IntN(8) == 0 {
				in.Radius[v] = 1 + 29*random.Float32()
			}
			if random.Float32() < known {
				in.Start[v] = layout.Point{X: spread * random.Float32(), Y: spread * random.Float32()}
			}
			if seed%3 == 0 && v < 2 {
				in.Pinned[v] = layout.Point{X: (61 + spread) * float32(v)}
			}
		}
		settle(t, in)
	}
}

func nearest(at []layout.Point, u int, among func(v int) bool) float64 {
	least := math.Inf(1)
	for v := range at {
		if v != u && among(v) {
			least = min(least, layouttest.Distance(at[u], at[v]))
		}
	}
	return least
}

func TestCliquesOfAnySizeLeaveRoomForLabels(t *testing.T) {
	for _, size := range []int32{10, 20, 150} {
		_, at := settle(t, plain(int(size), graphtest.Clique(0, size)))
		for u := range at {
			if gap := nearest(at, u, func(int) bool { return true }); gap < 7 || gap > 13 {
				t.Fatalf("in a clique of %d, vertex %d is %.1f from the next", size, u, gap)
			}
		}
	}
}

func TestGroupsStandApart(t *testing.T) {
	const count, size = 12, 15
	for _, chained := range []bool{false, true} {
		in := plain(count*size, cliques(count, size, chained))
		_, at := settle(t, in)
		for u := range at {
			inside := nearest(at, u, func(v int) bool { return v/size == u/size })
			if outside := nearest(at, u, func(v int) bool { return v/size != u/size }); outside < 1.5*inside {
				t.Fatalf("vertex %d is %.1f from its group and %.1f from another", u, inside, outside)
			}
		}
	}
}

func TestAMeshUnfolds(t *testing.T) {
	const side = 20
	var pairs []graph.Pair
	for v := range int32(side * side) {
		if v%side > 0 {
			pairs = append(pairs, graph.Pair{U: v, V: v - 1})
		}
		if v >= side {
			pairs = append(pairs, graph.Pair{U: v, V: v - side})
		}
	}
	in := plain(side*side, pairs)
	_, at := settle(t, in)
	if share := layouttest.NeighbourShare(in.Graph, at); share < 0.85 {
		t.Errorf("only %.2f of the nearest vertices are neighbours", share)
	}
}

func TestComponentsFillASquare(t *testing.T) {
	for _, count := range []int32{4, 9, 30, 200} {
		_, one := settle(t, plain(6, cliques(1, 6, false)))
		_, at := settle(t, plain(int(6*count), cliques(count, 6, false)))
		width, height := layouttest.Size(at)
		room := math.Ceil(math.Sqrt(float64(count))) * (math.Max(layouttest.Size(one)) + 34)
		if max(width, height) > room || max(width, height) > 1.5*min(width, height) {
			t.Errorf("%d components take %.0f by %.0f; a grid would take %.0f", count, width, height, room)
		}
	}
}

func TestTheSeedDecidesAndTheThreadsDoNot(t *testing.T) {
	in := plain(1200, append(cliques(70, 10, true), cliques(240, 5, false)...))
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	_, alone := settle(t, in)
	runtime.GOMAXPROCS(5)
	if _, shared := settle(t, in); !slices.Equal(alone, shared) {
		t.Error("five threads draw otherwise than one")
	}
	in.Seed++
	if _, other := settle(t, in); slices.Equal(alone, other) {
		t.Error("the seed changes nothing")
	}
}

func TestCancellationStopsAtTheNextStep(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	frames := 0
	_, err := layout.Run(ctx, plain(50, star(50)), func([]layout.Point) {
		if frames++; frames == 3 {
			cancel()
		}
	})
	if !errors.Is(err, context.Canceled) || frames != 3 {
		t.Errorf("got %v after %d frames", err, frames)
	}
}

func TestBadInputIsRefused(t *testing.T) {
	nan := float32(math.NaN())
	for name, spoil := range map[string]func(*layout.Input){
		"too few radii":  func(in *layout.Input) { in.Radius = in.Radius[1:] },
		"too few groups": func(in *layout.Input) { in.Group = []int32{0} },
		"NaN radius":     func(in *layout.Input) { in.Radius[0] = nan },
		"NaN pin":        func(in *layout.Input) { in.Pinned = everywhere(1, layout.Point{X: nan}) },
		"too large":      func(in *layout.Input) { *in = plain(layout.MaxVertices+1, nil) },
	} {
		in := plain(3, star(3))
		spoil(&in)
		if _, err := layout.Run(t.Context(), in, nil); err == nil {
			t.Errorf("%s: no error", name)
		}
	}
}

func BenchmarkRun(b *testing.B) {
	for _, c := range []struct {
		name string
		in   layout.Input
	}{
		{"chained cliques/1000", plain(1000, cliques(50, 20, true))},
		{"chained cliques/5000", plain(5000, cliques(250, 20, true))},
		{"clique/1000", plain(1000, graphtest.Clique(0, 1000))},
		{"million edges/5000", plain(5000, cliques(12, 410, true))},
		{"star/5000", plain(5000, star(5000))},
		{"triangles/5000", plain(5000, cliques(1600, 3, false))},
		{"no edges/5000", plain(5000, nil)},
	} {
		b.Run(c.name, func(b *testing.B) {
			var toFirstFrame float64
			for b.Loop() {
				started, waiting := b.Elapsed(), true
				_, err := layout.Run(b.Context(), c.in, func([]layout.Point) {
					if waiting {
						toFirstFrame, waiting = toFirstFrame+(b.Elapsed()-started).Seconds(), false
					}
				})
				if err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(1000*toFirstFrame/float64(b.N), "ms/first-frame")
		})
	}
}

func TestSwappingKeepsThePlacesAndGainsTrueNeighbours(t *testing.T) {
	for seed := range uint64(20) {
		random := rand.New(rand.NewPCG(seed, 3))
		in := plain(60, append(generated(60, random.Int32N), cliques(5, 8, false)...))
		before := make([]layout.Point, 60)
		for v := range before {
			before[v] = layout.Point{X: random.Float32(), Y: random.Float32()}
		}
		after := slices.Clone(before)
		layout.SwapPlaces(in.Graph, after)
		if slices.ContainsFunc(before, func(p layout.Point) bool { return !slices.Contains(after, p) }) {
			t.Fatalf("seed %d: a place is lost", seed)
		}
		if was, is := layouttest.NeighbourShare(in.Graph, before), layouttest.NeighbourShare(in.Graph, after); is <= was {
			t.Errorf("seed %d: the share went from %.3f to %.3f", seed, was, is)
		}
	}
}
