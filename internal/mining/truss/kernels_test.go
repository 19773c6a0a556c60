package truss

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"dvig/internal/mining/miningtest"
)

func randomRow(random *rand.Rand, length int, below int32) []int32 {
	row := make([]int32, length)
	for i := range row {
		row[i] = random.Int32N(below)
	}
	return row
}

// Each pair of kernels must agree at every length, whichever of them this processor runs for the other tests.
func TestTheKernelsInUseAgreeWithThePortableOnes(t *testing.T) {
	const vertices, edgeCount = 50, 200
	for seed := range miningtest.Seeds(2000) {
		random := rand.New(rand.NewPCG(seed, 3))
		base := 1 + vertices + random.Uint32N(math.MaxUint32-2*vertices-1)
		stamps, entries, phases := make([]uint32, vertices), randomRow(random, vertices, edgeCount), make(phases, edgeCount/16+1)
		for v := range stamps {
			stamps[v] = base + random.Uint32N(2*vertices) - vertices
		}
		for e := range int32(edgeCount) {
			phases.advance(e, random.Uint32N(removed+1))
		}
		var got, want hits
		for range 3 {
			length, tag := random.IntN(4*lanes), random.Int32N(edgeCount)
			neighbours, edges := randomRow(random, length, vertices), randomRow(random, length, edgeCount)
			got.makeRoom(length)
			want.makeRoom(length)
			probe(&got, neighbours, edges, stamps, base, -base, tag)
			probePortable(&want, neighbours, edges, stamps, base, -base, tag)
		}
		n := want.count
		if got.count != n || !slices.Equal(got.held[:n], want.held[:n]) || !slices.Equal(got.other[:n], want.other[:n]) || !slices.Equal(got.tag[:n], want.tag[:n]) {
			t.Fatalf("seed %d: hits %v, want %v", seed, got, want)
		}
		decrements, wanted := make([]int32, 2*n+lanes), make([]int32, 2*n+lanes)
		decrements, wanted = decrements[:listDecrements(&got, entries, phases, decrements)], wanted[:listDecrementsPortable(&want, entries, phases, wanted)]
		slices.Sort(decrements)
		if slices.Sort(wanted); !slices.Equal(decrements, wanted) {
			t.Fatalf("seed %d: decrements %v, want %v", seed, decrements, wanted)
		}
	}
}
