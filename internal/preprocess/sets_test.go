package preprocess

import (
	"math/rand/v2"
	"slices"
	"testing"

	"dvig/internal/graph"
	"dvig/internal/mining"
)

func TestAMethodsOwnOrderIsLinkedByItsSets(t *testing.T) {
	for seed := range uint64(100) {
		random := rand.New(rand.NewPCG(seed, 0))
		n := 1 + random.IntN(12)
		draw := func(count int) (vertices []int32) {
			for _, v := range random.Perm(n)[:count] {
				vertices = append(vertices, int32(v))
			}
			return vertices
		}
		sets := make([]mining.Set, 6)
		for i := range sets {
			sets[i] = mining.Set{Members: draw(1 + random.IntN(n)), Score: float64(1 + random.IntN(4)), Chance: i >= 3}
		}
		order := draw(n)
		skyline, err := Build(t.Context(), graph.FromPairs(n, nil), mining.Landscape{Sets: sets[:4], Unlisted: sets[4:], Order: order})
		if err != nil {
			t.Fatal(err)
		}
		want := make([]float64, n-1)
		for i := range want {
			for _, set := range sets {
				if slices.Contains(set.Members, order[i]) && slices.Contains(set.Members, order[i+1]) {
					want[i] = max(want[i], set.Score)
				}
			}
		}
		if !slices.Equal(skyline.Order, order) || !slices.Equal(skyline.LinkHeights(), want) {
			t.Fatalf("seed %d: order %v with links %v, want %v with %v", seed, skyline.Order, skyline.LinkHeights(), order, want)
		}
		for i, p := range slices.Concat(skyline.Patterns, skyline.Unlisted) {
			if len(skyline.Patterns) != 4 || p.Rank != i+1 || p.Chance != (i >= 3) {
				t.Fatalf("seed %d: of %d patterns, number %d has rank %d and chance %v", seed, len(skyline.Patterns), i+1, p.Rank, p.Chance)
			}
		}
	}
}
