package groups

import (
	"cmp"
	"math/bits"
	"math/rand/v2"
	"slices"
	"sort"

	"dvig/internal/graph"
	"dvig/internal/mining/leiden"
)

// repairTries is how many swaps a loop or a repeated edge is offered before it is dropped.
const repairTries = 64

// shuffled returns a random network with the same degrees, kinds and weights. If share is below 1,
// it has only that share of the vertices, each with its whole degree. The edges that are gone are not
// shuffled, and only add to their ends' volumes.
func (n *network) shuffled(random *rand.Rand, share float64, gone *explained) *network {
	var ends [2][]int32 // a vertex for each end of an edge, by kind
	var second []bool
	var kept []int32
	for v := range int32(n.Vertices()) {
		if share < 1 && random.Float64() >= share {
			continue
		}
		kind := n.kind(v)
		if n.second != nil {
			second = append(second, n.second[v])
		}
		for range n.degree(v) - gone.degreeOf(v) {
			ends[kind] = append(ends[kind], int32(len(kept)))
		}
		kept = append(kept, v)
	}
	for _, list := range ends {
		random.Shuffle(len(list), func(i, j int) { list[i], list[j] = list[j], list[i] })
	}
	if half := len(ends[0]) / 2; n.second == nil {
		ends[0], ends[1] = ends[0][:half], ends[0][half:]
	}
	g := graph.FromPairs(len(kept), simplePairs(random, ends[0], ends[1]))
	var weights []float64
	scale := 1.0
	if n.Weights != nil && g.Edges() > 0 {
		weights = n.drawWeights(random, g, kept, gone)
		scale = slices.Max(weights) // NewGraph divides by it
	}
	out := leiden.NewGraph(g, weights)
	if gone.volume != nil {
		for i, v := range kept {
			out.Volume[i] += gone.volume[v] / scale
		}
	}
	return newNetwork(out, second)
}

// drawWeights draws at random from the weights of the edges that are not gone, for a copy whose vertices are those kept.
// Weights from between vertices that usually have heavy edges go between such vertices again. Else the count of two main
// characters would land on two minor ones, and make a group that is stronger than any real one.
func (n *network) drawWeights(random *rand.Rand, g *graph.Graph, kept []int32, gone *explained) []float64 {
	type ranked struct {
		usual float32
		index int
	}
	var arcs, edges []ranked
	for len(arcs) < g.Edges() {
		if arc := random.IntN(len(n.Weights)); !gone.holds(arc) {
			v := sort.Search(n.Vertices(), func(v int) bool { return int(n.Offsets[v+1]) > arc })
			arcs = append(arcs, ranked{n.usual[v] + n.usual[n.Adjacent[arc]], arc})
		}
	}
	for e, p := range g.Pairs() {
		edges = append(edges, ranked{n.usual[kept[p.U]] + n.usual[kept[p.V]], int(e)})
	}
	for _, list := range [][]ranked{arcs, edges} {
		slices.SortStableFunc(list, func(a, b ranked) int { return cmp.Compare(a.usual, b.usual) })
	}
	weights := make([]float64, len(edges))
	for i, e := range edges {
		weights[e.index] = float64(n.Weights[arcs[i].index])
	}
	return weights
}

// simplePairs joins the ends in their order. Where that gives a loop or a repeat, it swaps ends with a
// random earlier edge: merely dropping those would leave the copy of a dense network sparser than the original.
func simplePairs(random *rand.Rand, us, vs []int32) []graph.Pair {
	count := min(len(us), len(vs))
	pairs, linked := make([]graph.Pair, 0, count), newPairSet(2*count)
	for i := range count {
		p := graph.Pair{U: us[i], V: vs[i]}
		for try := 0; !linked.allows(p) && try < repairTries && len(pairs) > 0; try++ {
			other := &pairs[random.IntN(len(pairs))]
			a, b := graph.Pair{U: p.U, V: other.V}, graph.Pair{U: other.U, V: p.V}
			if linked.allows(a) && linked.allows(b) && pairKey(a) != pairKey(b) {
				linked.set(*other, false)
				linked.set(a, true)
				*other, p = a, b
			}
		}
		if linked.allows(p) {
			linked.set(p, true)
			pairs = append(pairs, p)
		}
	}
	return pairs
}

// pairSet is an open-addressed set of edges. A removed edge keeps its slot, with the top bit set.
type pairSet []uint64

const removed = 1 << 63

func newPairSet(most int) pairSet { return make(pairSet, 1<<bits.Len(uint(most+most/4))) }

func pairKey(p graph.Pair) uint64 { return uint64(min(p.U, p.V))<<32 | uint64(max(p.U, p.V)) }

func (s pairSet) slot(key uint64) *uint64 {
	for i := key * 0x9E3779B97F4A7C15 >> 32; ; i++ {
		if slot := &s[i&uint64(len(s)-1)]; *slot == 0 || *slot&^removed == key {
			return slot
		}
	}
}

// allows tells whether p is neither a loop nor in the set.
func (s pairSet) allows(p graph.Pair) bool { return p.U != p.V && *s.slot(pairKey(p)) != pairKey(p) }

func (s pairSet) set(p graph.Pair, present bool) {
	slot := s.slot(pairKey(p))
	if *slot = pairKey(p); !present {
		*slot |= removed
	}
}
