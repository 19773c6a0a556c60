package preprocess

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"dvig/internal/graph"
	"dvig/internal/graph/graphtest"
)

func TestMakeupMatchesItsDefinition(t *testing.T) {
	for seed := range uint64(200) {
		network, random := graphtest.Numbered(graphtest.Random(seed, 30)), rand.New(rand.NewPCG(seed, 4))
		for range network.Edges() * int(seed%2) {
			network.Weights = append(network.Weights, float64(random.IntN(9)-2))
		}
		var members []int32
		for _, v := range random.Perm(network.Vertices())[:1+random.IntN(network.Vertices())] {
			members = append(members, int32(v))
		}
		var inner, volume float64
		edges := 0
		for e, p := range network.Pairs() {
			ends := 0
			for _, v := range []int32{p.U, p.V} {
				if slices.Contains(members, v) {
					ends, volume = ends+1, volume+max(0, network.Weight(e))
				}
			}
			if ends == 2 {
				edges, inner = edges+1, inner+max(0, network.Weight(e))
			}
		}
		got := MakeupOf(network, members, edges)
		if got.InnerWeight != inner || math.Abs(got.WeightInside-2*inner/max(1, volume)) > 1e-12 {
			t.Fatalf("seed %d: got %+v, want %v inside of %v", seed, got, inner, volume)
		}
	}
}

func TestACompleteRingOfTwoKindsIsFullyLinked(t *testing.T) {
	network := graphtest.Numbered(graph.FromPairs(6, []graph.Pair{{U: 0, V: 3}, {U: 0, V: 4}, {U: 1, V: 3}, {U: 1, V: 4}, {U: 2, V: 3}, {U: 2, V: 4}, {U: 2, V: 5}}))
	network.Kinds = &graph.Kinds{Names: [2]string{"customer", "merchant"}, Second: []bool{false, false, false, true, true, true}}
	got := MakeupOf(network, []int32{0, 1, 2, 3, 4}, 6)
	if got.PairsLinked != 1 || !reflect.DeepEqual(got.Kinds, []KindCount{{"customer", 3}, {"merchant", 2}}) {
		t.Errorf("got %+v", got)
	}
}
