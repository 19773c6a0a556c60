package layout

import (
	"slices"
	"testing"

	"dvig/internal/graph"
	"dvig/internal/graph/graphtest"
)

func plain(g *graph.Graph) Input {
	return Input{Graph: g, Radius: slices.Repeat([]float32{1.5}, g.Vertices())}
}

// settle runs the layout and checks what must hold of every drawing.
func settle(t *testing.T, in Input) []Point {
	t.Helper()
	at, err := Run(t.Context(), in, func(frame []Point) {
		if i := slices.IndexFunc(frame, func(p Point) bool { return p != p }); i >= 0 {
			t.Fatalf("vertex %d is at %v", i, frame[i])
		}
	})
	if err != nil {
		t.Fatal(err)
	}
	for u := range at {
		for v := range u {
			if d := at[u].minus(at[v]).length(); !(d >= in.Radius[u]+in.Radius[v]) {
				t.Fatalf("vertices %d and %d overlap: %g apart", u, v, d)
			}
		}
	}
	return at
}

func TestRandomGraphsSettleWithoutOverlap(t *testing.T) {
	for seed := range uint64(30) {
		settle(t, plain(graphtest.Random(seed, 200)))
	}
}
