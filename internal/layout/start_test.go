package layout_test

import (
	"math"
	"slices"
	"testing"

	"dvig/internal/graph"
	"dvig/internal/layout"
	"dvig/internal/layout/layouttest"
)

func asStart(at []layout.Point) map[int32]layout.Point {
	start := map[int32]layout.Point{}
	for v, p := range at {
		start[int32(v)] = p
	}
	return start
}

// mixed has a chain of ten cliques, and then ten smaller ones on their own.
func mixed() (int, []graph.Pair) {
	pairs := cliques(10, 12, true)
	for _, p := range cliques(10, 6, false) {
		pairs = append(pairs, graph.Pair{U: 120 + p.U, V: 120 + p.V})
	}
	return 180, pairs
}

// stretch selects the vertices from..to-1, starting from a drawing that begins at drawnFrom.
func stretch(g *graph.Graph, from, to int, drawn []layout.Point, drawnFrom int) layout.Input {
	var vertices []int32
	in := plain(to-from, nil)
	in.Start = map[int32]layout.Point{}
	for v := from; v < to; v++ {
		vertices = append(vertices, int32(v))
		if v >= drawnFrom && v-drawnFrom < len(drawn) {
			in.Start[int32(v-from)] = drawn[v-drawnFrom]
		}
	}
	in.Graph = g.Induced(vertices)
	return in
}

// moves settles a drawing, and returns how far the median and the farthest vertex went from their starts.
func moves(t *testing.T, in layout.Input) (median, most float64, at []layout.Point) {
	t.Helper()
	first, at := settle(t, in)
	var distances []float64
	for v, p := range in.Start {
		if _, pinned := in.Pinned[v]; pinned {
			continue
		}
		if first[v] != p {
			t.Fatalf("vertex %d was at %v but starts at %v", v, p, first[v])
		}
		distances = append(distances, layouttest.Distance(p, at[v]))
	}
	slices.Sort(distances)
	return distances[len(distances)/2], slices.Max(distances), at
}

func TestASettledDrawingStaysPut(t *testing.T) {
	in := plain(mixed())
	_, at := settle(t, in)
	for range 5 {
		in.Start = asStart(at)
		var most float64
		if _, most, at = moves(t, in); most > 1 {
			t.Fatalf("a vertex moved %.1f though nothing changed", most)
		}
	}
}

func TestOneEditMovesLittle(t *testing.T) {
	n, pairs := mixed()
	_, at := settle(t, plain(n, pairs))
	for name, edited := range map[string][]graph.Pair{
		"an edge less":          pairs[1:],
		"a bridge less":         slices.DeleteFunc(slices.Clone(pairs), func(p graph.Pair) bool { return p == graph.Pair{U: 59, V: 60} }),
		"a bridge more":         append(slices.Clone(pairs), graph.Pair{U: 3, V: 100}),
		"two components joined": append(slices.Clone(pairs), graph.Pair{U: 3, V: 179}),
	} {
		in := plain(n, edited)
		in.Start = asStart(at)
		median, most, _ := moves(t, in)
		t.Logf("%s: median %.1f, most %.1f", name, median, most)
		if median > 5 || most > 40 {
			t.Errorf("%s: the median vertex moved %.1f, and one moved %.1f", name, median, most)
		}
	}
}

func TestAPinMovesLittleElse(t *testing.T) {
	in := plain(mixed())
	_, at := settle(t, in)
	in.Start, in.Pinned = asStart(at), map[int32]layout.Point{5: {X: at[5].X - 300, Y: at[5].Y}}
	if median, most, _ := moves(t, in); median > 1 || most > 20 {
		t.Errorf("the median vertex moved %.1f, and one moved %.1f", median, most)
	}
}

func TestASlidingSelectionStaysRecognisableAndCompact(t *testing.T) {
	const width, stride = 90, 5
	for _, chained := range []bool{false, true} {
		g := graph.FromPairs(400, cliques(40, 10, chained))
		_, at := settle(t, stretch(g, 0, width, nil, 0))
		side, jumps := math.Max(layouttest.Size(at)), 0
		for from := stride; from+width <= g.Vertices(); from += stride {
			var median float64
			if median, _, at = moves(t, stretch(g, from, from+width, at, from-stride)); median > 9 {
				jumps++
			}
			if now := math.Max(layouttest.Size(at)); now > 2*side {
				t.Fatalf("chained %v: at %d the drawing has grown from %.0f to %.0f", chained, from, side, now)
			}
		}
		if jumps > 0 {
			t.Errorf("chained %v: the drawing jumped %d times", chained, jumps)
		}
	}
}

func TestAFewVerticesOfALargeDrawingComeTogether(t *testing.T) {
	for _, chained := range []bool{false, true} {
		in := plain(40, cliques(4, 10, chained))
		_, fresh := settle(t, in)
		scattered := slices.Clone(fresh)
		for v := range scattered {
			scattered[v].X += 600 * float32(v/10)
		}
		in.Start = asStart(scattered)
		_, _, at := moves(t, in)
		if got, want := math.Max(layouttest.Size(at)), math.Max(layouttest.Size(fresh)); got > 1.3*want {
			t.Errorf("chained %v: the drawing is %.0f wide, and %.0f from a fresh start", chained, got, want)
		}
	}
}

func TestAWiderSelectionStartsFromTheNarrowOne(t *testing.T) {
	g := graph.FromPairs(200, cliques(20, 10, true))
	_, narrow := settle(t, stretch(g, 0, 20, nil, 0))
	_, _, at := moves(t, stretch(g, 0, 200, narrow, 0))
	if share := layouttest.NeighbourShare(g, at); share < 0.95 {
		t.Errorf("only %.2f of the nearest vertices are neighbours", share)
	}
}

func TestAVertexThatChangesGroupGoesOver(t *testing.T) {
	const count, size = 8, 12
	pairs := cliques(count, size, true)
	_, at := settle(t, plain(count*size, pairs))
	// Vertices 5 and 65 exchange all their edges.
	exchange := func(v int32) int32 {
		if v == 5 || v == 65 {
			return 70 - v
		}
		return v
	}
	for i, p := range pairs {
		pairs[i] = graph.Pair{U: exchange(p.U), V: exchange(p.V)}
	}
	in := plain(count*size, pairs)
	in.Start = asStart(at)
	median, _, at := moves(t, in)
	if gap := nearest(at, 5, func(v int) bool { return v/size == 65/size && v != 65 }); gap > 12 || median > 1 {
		t.Errorf("the vertex is %.1f from its new group, and the median vertex moved %.1f", gap, median)
	}
}
