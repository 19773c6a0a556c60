package groups

import (
	"math"
	"slices"
	"sort"
)

// rarityUnit is the step in which an edge's rarity is kept, so that it fits a byte.
const rarityUnit = 1.0 / 16

// surprise is minus the logarithm of a first-moment bound: how many sets of this size would, in a network with the same
// degrees and shuffled weights, hold so many and such heavy edges. Above 0, fewer than one is expected.
// rarity is the sum of the rarities of the set's edges, counted from both ends.
func (n *network) surprise(members []int32, edges int64, rarity int) float64 {
	var degrees [2]float64
	squares := 0.0
	for _, v := range members {
		degree := float64(n.degree(v))
		degrees[n.kind(v)] += degree
		squares += degree * degree
	}
	arcs, count := float64(len(n.Adjacent)), float64(edges)
	expected := (degrees[0]*degrees[0] - squares) / 2 / arcs
	if n.second != nil {
		expected = degrees[0] * degrees[1] * 2 / arcs
	}
	surprise := -logChoose(n.Vertices(), len(members))
	// Chernoff's bounds, for a Poisson number of edges and for a sum of exponential rarities.
	if count > expected && expected > 0 {
		surprise += count*math.Log(count/expected) - count + expected
	}
	if sum := float64(rarity) * rarityUnit / 2; sum > count {
		surprise += sum - count - count*math.Log(sum/count)
	}
	return surprise
}

func logChoose(n, k int) float64 {
	logFactorial := func(x int) float64 {
		value, _ := math.Lgamma(float64(x + 1))
		return value
	}
	return logFactorial(n) - logFactorial(k) - logFactorial(n-k)
}

// rarities gives each end of each edge minus the logarithm of the share of edges that are as heavy, in units of
// rarityUnit. An edge's weight is taken against its ends' usual ones, so that two large accounts that
// exchange large amounts are no surprise. It returns nil without weights.
func (n *network) rarities() []uint8 {
	if n.Weights == nil {
		return nil
	}
	usual := make([]float32, n.Vertices())
	for v := range usual {
		_, weights := n.Row(int32(v))
		sum := 0.0
		for _, weight := range weights {
			sum += float64(roughLog(weight))
		}
		usual[v] = float32(sum / float64(max(len(weights), 1)))
	}
	eachExcess := func(step uint32, use func(arc uint32, excess float32)) {
		for v, arc := 0, uint32(0); int(arc) < len(n.Adjacent); arc += step {
			for n.Offsets[v+1] <= arc {
				v++
			}
			use(arc, roughLog(n.Weights[arc])-(usual[v]+usual[n.Adjacent[arc]]))
		}
	}
	const sampled = 1 << 16
	var sample []float32
	eachExcess(uint32(1+len(n.Adjacent)/sampled), func(_ uint32, excess float32) { sample = append(sample, excess) })
	slices.Sort(sample)
	var above []float32 // an excess above above[i] has a rarity of more than i units
	for count := float64(len(sample)); count >= 2; {
		count *= math.Exp(-rarityUnit)
		above = append(above, sample[len(sample)-1-int(count)])
	}
	rarity := make([]uint8, len(n.Adjacent))
	eachExcess(1, func(arc uint32, excess float32) {
		rarity[arc] = uint8(sort.Search(len(above), func(i int) bool { return above[i] >= excess }))
	})
	return rarity
}

// roughLog is a positive number's logarithm to base 2, plus a constant, to within 0.05.
func roughLog(x float32) float32 { return float32(math.Float32bits(x)) / (1 << 23) }
