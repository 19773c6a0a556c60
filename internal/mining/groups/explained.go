package groups

import (
	"math/bits"

	"dvig/internal/mining/leiden"
)

// explained holds the edges inside some groups. Shuffling spreads those over the network, and so makes a
// loose background look more clustered than its copies; weaker groups are therefore judged without them.
// The zero value holds none.
type explained struct {
	inside []uint64 // a bit for each end of an edge
	arcs   int
	degree []int32 // by vertex
	volume []float64
}

// explain collects the edges inside those of some groups that beat chance.
func (n *network) explain(found []group) *explained {
	e := &explained{inside: make([]uint64, len(n.Adjacent)/64+1), degree: make([]int32, n.Vertices()), volume: make([]float64, n.Vertices())}
	holder := make([]int, n.Vertices()) // the latest group with each vertex, plus 1
	for i, g := range found {
		if g.chance {
			continue
		}
		for _, v := range g.members {
			holder[v] = i + 1
		}
		for _, v := range g.members {
			for arc := int(n.Offsets[v]); arc < int(n.Offsets[v+1]); arc++ {
				if holder[n.Adjacent[arc]] == i+1 && !e.holds(arc) {
					e.inside[arc>>6] |= 1 << (arc & 63)
					e.degree[v]++
					e.volume[v] += leiden.WeightAt(n.Weights, arc)
				}
			}
		}
	}
	for _, word := range e.inside {
		e.arcs += bits.OnesCount64(word)
	}
	return e
}

func (e *explained) holds(arc int) bool { return e.inside != nil && e.inside[arc>>6]>>(arc&63)&1 == 1 }

func (e *explained) degreeOf(v int32) int {
	if e.degree == nil {
		return 0
	}
	return int(e.degree[v])
}
