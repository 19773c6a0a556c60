package groups

import (
	"math"
	"slices"
)

const (
	// beyondChance is the surprise above which a set needs no shuffled copies: under one network in a hundred has one of its size.
	beyondChance = 5
	// wellWithinChance is the surprise below which the bound allows tens of thousands of such sets.
	wellWithinChance = -10
)

// surprise is minus the logarithm of a first-moment bound: how many sets of this size would, in a network with the same
// degrees and shuffled weights, hold so many and such heavy edges. Above 0, fewer than one is expected.
// rarity is the sum of the rarities of the set's edges, counted from both ends.
func (n *network) surprise(members []int32, edges int64, rarity int) float64 {
	return n.surpriseBeside(&explained{}, members, edges, rarity)
}

// surpriseBeside is surprise in the network without some edges.
func (n *network) surpriseBeside(gone *explained, members []int32, edges int64, rarity int) float64 {
	degrees, inside, all := n.expectedEdges(gone, members)
	count, surprise := float64(edges), -logChoose(n.Vertices(), len(members))
	// Chernoff's bounds. The first is for the numbers of edges inside the set, leaving it and outside it.
	// Where the set is nearly everything, the last two speak of the few vertices outside it, and are left out.
	rest := 1.0
	if degrees[0]+degrees[1] > 1.5*all {
		rest = 0
	}
	if first, second := degrees[0], degrees[1]; n.second == nil {
		if leaving := first * (1 - first/2/all); count > inside {
			surprise += deviance(count, inside) + rest*(deviance(first-2*count, leaving)+deviance(all-first+count, all-first*first/4/all-leaving))
		}
	} else if count > inside {
		surprise += deviance(count, inside) + rest*(deviance(first-count, first-inside)+deviance(second-count, second-inside)+
			deviance(all-first-second+count, all-first-second+inside))
	}
	// The second is for a sum of exponential rarities.
	if sum := float64(rarity) * rarityUnit / 2; sum > count {
		surprise += deviance(count, sum)
	}
	return surprise
}

// heavySurprise is the same bound for the set's heaviest edges alone, in a network of the edges that are as rare.
// It is far tighter where they are all about equally rare.
func (n *network) heavySurprise(members []int32, rarities []int) (surprise float64) {
	_, inside, _ := n.expectedEdges(&explained{}, members)
	slices.Sort(rarities)
	// Fewer edges than members could not hold the set together.
	for i, rarity := range rarities[:max(len(rarities)-len(members)+1, 0)] {
		if count, mean := float64(len(rarities)-i), inside*math.Exp(-float64(rarity)*rarityUnit); count > mean {
			surprise = max(surprise, deviance(count, mean))
		}
	}
	return surprise - logChoose(n.Vertices(), len(members)) - math.Log(float64(len(rarities)))
}

// expectedEdges returns a set's degrees by kind, the edges that shuffling would put inside it, and the edges in all.
func (n *network) expectedEdges(gone *explained, members []int32) (degrees [2]float64, inside, all float64) {
	squares := 0.0
	for _, v := range members {
		degree := float64(n.degree(v) - gone.degreeOf(v))
		degrees[n.kind(v)] += degree
		squares += degree * degree
	}
	all = float64(max(len(n.Adjacent)-gone.arcs, 2)) / 2
	if n.second != nil {
		return degrees, degrees[0] * degrees[1] / all, all
	}
	return degrees, (degrees[0]*degrees[0] - squares) / 4 / all, all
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
