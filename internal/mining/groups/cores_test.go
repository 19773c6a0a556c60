package groups

import (
	"slices"
	"testing"

	"dvig/internal/mining/leiden"
	"dvig/internal/mining/miningtest"
)

func TestPeelingAgreesWithDroppingOneMemberAtATime(t *testing.T) {
	kept := 0
	for seed := range miningtest.Seeds(20) {
		s := newSketch(seed, 60).noise(400, 0)
		n := s.network()
		p, want := newPolisher(newNetwork(leiden.NewGraph(n.Graph, nil), nil)), s.some(0, 60, 30)
		got := slices.Clone(want)
		p.load(got)
		for k := int32(minEdges); len(want) > 0; k++ {
			for {
				inner, loose := n.Induced(want), -1
				for i := range want {
					if inner.Degree(int32(i)) < int(k) {
						loose = i
					}
				}
				if loose < 0 {
					break
				}
				want = slices.Delete(want, loose, loose+1)
			}
			if got = p.peel(got, k); !slices.Equal(got, want) || int(p.size) != len(want) {
				t.Fatalf("seed %d: the %d-core is %v, want %v", seed, k, got, want)
			}
			kept += len(want)
		}
	}
	if kept == 0 {
		t.Error("no set had a core")
	}
}
