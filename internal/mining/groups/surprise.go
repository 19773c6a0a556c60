package groups

import (
	"math"
	"slices"
	"sort"
)

const (
	// beyondChance is the surprise above which a set needs no shuffled copies: under one network in a hundred has one of its size.
	beyondChance = 5
	// wellWithinChance is the surprise below which the bound allows tens of thousands of such sets.
	wellWithinChance = -10
	// rarityUnit is the step in which an edge's rarity is kept, so that it fits a byte.
	rarityUnit = 1.0 / 16
)

// surprise is minus the logarithm of a first-moment bound: how many sets of this size would, in a network with the same
// degrees and shuffled weights, hold so many and such heavy edges. Above 0, fewer than one is expected.
// rarity is the sum of the rarities of the set's edges, counted from both ends.
func (n *network) surprise(members []int32, edges int64, rarity int) float64 {
	return n.surpriseBeside(&explained{}, members, edges, rarity)
}

// surpriseBeside is surprise in the network without some edges.
func (n *network) surpriseBeside(gone *explained, members []int32, edges int64, rarity int) float64 {
	var degrees [2]float64
	squares := 0.0
	for _, v := range members {
		degree := float64(n.degree(v) - gone.degreeOf(v))
		degrees[n.kind(v)] += degree
		squares += degree * degree
	}
	all, count, surprise := float64(max(len(n.Adjacent)-gone.arcs, 2))/2, float64(edges), -logChoose(n.Vertices(), len(members))
	// Chernoff's bounds. The first is for the numbers of edges inside the set, leaving it and outside it.
	// Where the set is nearly everything, the last two speak of the few vertices outside it, and are left out.
	rest := 1.0
	if degrees[0]+degrees[1] > 1.5*all {
		rest = 0
	}
	if first, second := degrees[0], degrees[1]; n.second == nil {
		inside, leaving := (first*first-squares)/4/all, first*(1-first/2/all)
		if count > inside {
			surprise += deviance(count, inside) + rest*(deviance(first-2*count, leaving)+deviance(all-first+count, all-first*first/4/all-leaving))
		}
	} else if inside := first * second / all; count > inside {
		surprise += deviance(count, inside) + rest*(deviance(first-count, first-inside)+deviance(second-count, second-inside)+
			deviance(all-first-second+count, all-first-second+inside))
	}
	// The second is for a sum of exponential rarities.
	if sum := float64(rarity) * rarityUnit / 2; sum > count {
		surprise += deviance(count, sum)
	}
	return surprise
}

// deviance is half the Poisson deviance of a count from its mean.
func deviance(count, mean float64) float64 {
	if count <= 0 || mean <= 0 {
		return max(mean, 0)
	}
	return count*math.Log(count/mean) - count + mean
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
