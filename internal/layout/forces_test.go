package layout

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"dvig/internal/graph"
	"dvig/internal/graph/graphtest"
)

func TestCommonNeighboursAgreeWithCounting(t *testing.T) {
	for seed := range uint64(20) {
		g := graphtest.Random(seed, 90)
		common, err := commonNeighbours(t.Context(), g)
		if err != nil {
			t.Fatal(err)
		}
		for e, p := range g.Pairs() {
			want := int32(0)
			for _, w := range g.Neighbours(p.U) {
				if slices.Contains(g.Neighbours(p.V), w) {
					want++
				}
			}
			if common[e] != want {
				t.Fatalf("seed %d, edge %v: got %d, want %d", seed, p, common[e], want)
			}
		}
	}
}

func TestSpringsSumToOneInACliqueEvenWhenSampled(t *testing.T) {
	for _, size := range []int32{5, 400} {
		g := graph.FromPairs(int(size), graphtest.Clique(0, size))
		all, err := newSprings(t.Context(), g, nil, slices.Repeat([]float32{1}, int(size)), rand.New(rand.NewPCG(1, 1)))
		if err != nil {
			t.Fatal(err)
		}
		kept, total := slices.Concat(all...), 0.0
		for _, s := range kept {
			total += float64(s.strength) / float64(size)
		}
		if math.Abs(total-1) > 0.03 || len(kept) > int(size)*(springsPerVertex+5) {
			t.Errorf("clique of %d: %d springs, which sum to %.3f a vertex", size, len(kept), total)
		}
	}
}

func TestTheTreeIsCloseToExactRepulsion(t *testing.T) {
	for seed := range uint64(5) {
		const n = 800
		random := rand.New(rand.NewPCG(seed, 2))
		b := &body{push: make([]Point, n), radius: slices.Repeat([]float32{1.5}, n)}
		for i := range n {
			cluster := sunflower(i % 7).times(150)
			b.at = append(b.at, cluster.plus(Point{float32(random.NormFloat64()), float32(random.NormFloat64())}.times(30)))
			b.charge = append(b.charge, 1+random.Float32())
		}
		b.tree.repel(b)
		var wrong, all float32
		for _, p := range b.tree.particles {
			exact := p.pushFrom(b.tree.particles, nil)
			wrong, all = wrong+b.push[p.vertex].minus(exact).length(), all+exact.length()
		}
		if !(wrong > 0 && wrong < 0.03*all) {
			t.Errorf("seed %d: the error is %.3f of the force", seed, wrong/all)
		}
	}
}
