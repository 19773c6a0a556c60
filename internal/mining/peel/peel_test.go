package peel_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"dvig/internal/graph/graphtest"
	"dvig/internal/mining/core"
	"dvig/internal/mining/miningtest"
	"dvig/internal/mining/peel"
)

func TestPeelAlwaysTakesALeastVertex(t *testing.T) {
	for seed := range miningtest.Seeds(200) {
		g, random := graphtest.Random(seed, 40), rand.New(rand.NewPCG(seed, 1))
		peeler, loads := peel.New(g), make([]int32, g.Vertices())
		for round := range int32(3) {
			vertices := peel.Where(g, func(v int32) bool {
				loads[v] = 100*round + random.Int32N(1+5*round)
				return random.Int32N(5) >= round
			})
			stages, err := peeler.Peel(t.Context(), vertices, loads)
			if err != nil || !slices.Equal(slices.Sorted(slices.Values(stages.Order)), vertices) {
				t.Fatalf("seed %d: peeled %v of %v, error %v", seed, stages.Order, vertices, err)
			}
			for i, u := range stages.Order {
				stage := g.Induced(stages.Order[i:])
				if int(stages.Degrees[i]) != stage.Degree(0) {
					t.Fatalf("seed %d: step %d has degree %d, want %d", seed, i, stages.Degrees[i], stage.Degree(0))
				}
				for j, v := range stages.Order[i:] {
					if loads[v]+int32(stage.Degree(int32(j))) < loads[u]+stages.Degrees[i] {
						t.Fatalf("seed %d: step %d took %d before %d", seed, i, u, v)
					}
				}
			}
		}
	}
}

func TestCoreIsTheKCore(t *testing.T) {
	for seed := range miningtest.Seeds(100) {
		g := graphtest.Random(seed, 40)
		numbers, _, _ := core.Decompose(t.Context(), g)
		stages, _ := peel.New(g).Peel(t.Context(), peel.Numbers(g.Vertices()), nil)
		for k := range slices.Max(numbers) + 2 {
			if got, want := stages.Core(int64(k)), peel.Where(g, func(v int32) bool { return numbers[v] >= k }); !slices.Equal(got, want) {
				t.Fatalf("seed %d: the %d-core is %v, want %v", seed, k, got, want)
			}
		}
	}
}

func TestRatiosAreExactAtTheLargestCounts(t *testing.T) {
	const most = 1<<31 - 2
	a, b := peel.Ratio{Edges: most, Vertices: most - 1}, peel.Ratio{Edges: most - 1, Vertices: most - 2}
	if a.Float() != b.Float() || a.Compare(b) >= 0 || b.Compare(a) <= 0 || a.Ceiling() != 2 {
		t.Errorf("%v and %v should round to one float, yet compare as less and greater", a, b)
	}
	if got := (peel.Ratio{Edges: 42, Vertices: 16}).String(); got != "21/8" {
		t.Errorf("42/16 is written %s", got)
	}
}

func TestWeightedPeelAlwaysTakesALeastVertex(t *testing.T) {
	weight := func(u, v int32) int64 { return int64(u^v)%7<<32 + int64(u*v%3) }
	for seed := range miningtest.Seeds(200) {
		g, random := graphtest.Random(seed, 40), rand.New(rand.NewPCG(seed, 1))
		var weights []int64
		for u := range int32(g.Vertices()) {
			for _, v := range g.Neighbours(u) {
				weights = append(weights, weight(u, v))
			}
		}
		peeler, loads := peel.NewWeighted(g, weights), make([]int64, g.Vertices())
		for round := range int64(3) {
			vertices := peel.Where(g, func(v int32) bool {
				loads[v] = random.Int64N(1 + round<<34)
				return random.Int64N(5) >= round
			})
			stages, err := peeler.Peel(t.Context(), vertices, loads)
			if err != nil || !slices.Equal(slices.Sorted(slices.Values(stages.Order)), vertices) {
				t.Fatalf("seed %d: peeled %v of %v, error %v", seed, stages.Order, vertices, err)
			}
			for i, taken := range stages.Order {
				for _, u := range stages.Order[i:] {
					degree := int64(0)
					for _, v := range g.Neighbours(u) {
						if slices.Contains(stages.Order[i:], v) {
							degree += weight(u, v)
						}
					}
					if u == taken && degree != stages.Degrees[i] || loads[u]+degree < loads[taken]+stages.Degrees[i] {
						t.Fatalf("seed %d: step %d took %d at degree %d, while %d had %d", seed, i, taken, stages.Degrees[i], u, degree)
					}
				}
			}
		}
	}
}
