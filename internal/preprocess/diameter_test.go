package preprocess

import (
	"math/rand/v2"
	"slices"
	"testing"

	"dvig/internal/graph"
)

// band links vertices that lie near each other on a line, so that it is dense and yet wide.
func band(seed uint64) *graph.Graph {
	random := rand.New(rand.NewPCG(seed, 0))
	n, reach := 200+random.Int32N(200), 70+random.Int32N(100)
	var pairs []graph.Pair
	for u := range n {
		for v := u + 1; v < min(n, u+reach); v++ {
			if random.IntN(3) > 0 {
				pairs = append(pairs, graph.Pair{U: u, V: v})
			}
		}
	}
	return graph.FromPairs(int(n), pairs)
}

func TestTheDiameterShortcutClaimsOnlyWhatIsSo(t *testing.T) {
	shown := 0
	for seed := range uint64(20) {
		g := band(seed)
		var distances []int
		for v := range g.Vertices() {
			distances = append(distances, farthest(g, v, v+1))
		}
		for from := 0; from+8 <= g.Vertices(); from += 8 {
			longest := slices.Max(distances[from : from+8])
			if surelyWithin(g, from, from+8, longest-1) {
				t.Fatalf("seed %d: sources from %d need %d steps, but were said to need fewer", seed, from, longest)
			}
			if surelyWithin(g, from, from+8, longest) {
				shown++
			}
		}
		if got, _ := diameter(t.Context(), g); got != slices.Max(distances) {
			t.Fatalf("seed %d: diameter %d, want %d", seed, got, slices.Max(distances))
		}
	}
	if shown == 0 {
		t.Error("the shortcut never applied")
	}
}
