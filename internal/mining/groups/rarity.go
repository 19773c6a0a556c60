package groups

import (
	"math"
	"slices"
	"sort"
)

// rarityUnit is the step in which an edge's rarity is kept, so that it fits a byte.
const rarityUnit = 1.0 / 16

// rarityScale gives a value its rarity: minus the logarithm of the share of a sample that is as large, in units of
// rarityUnit. A value above entry i has a rarity of more than i units.
type rarityScale []float32

func newRarityScale(sample []float32) (scale rarityScale) {
	slices.Sort(sample)
	for count := float64(len(sample)); count >= 2; {
		count *= math.Exp(-rarityUnit)
		scale = append(scale, sample[len(sample)-1-int(count)])
	}
	return scale
}

func (s rarityScale) of(value float32) int {
	return sort.Search(len(s), func(i int) bool { return s[i] >= value })
}

// sampleStep is the step between the ends of edges that a rarityScale is made of.
func (n *network) sampleStep() int { return 1 + len(n.Adjacent)>>16 }

// usualWeights gives each vertex the mean roughLog of its edges' weights.
func (n *network) usualWeights() []float32 {
	usual := make([]float32, n.Vertices())
	for v := range usual {
		_, weights := n.Row(int32(v))
		sum := 0.0
		for _, weight := range weights {
			sum += float64(roughLog(weight))
		}
		usual[v] = float32(sum / float64(max(len(weights), 1)))
	}
	return usual
}

// rarities gives each end of each edge the rarity of its excess, which is its weight against its ends' usual ones.
// So two large accounts that exchange large amounts are no surprise.
func (n *network) rarities() (rarity []uint8, scale rarityScale) {
	eachExcess := func(step uint32, use func(arc uint32, excess float32)) {
		for v, arc := 0, uint32(0); int(arc) < len(n.Adjacent); arc += step {
			for n.Offsets[v+1] <= arc {
				v++
			}
			use(arc, roughLog(n.Weights[arc])-(n.usual[v]+n.usual[n.Adjacent[arc]]))
		}
	}
	var sample []float32
	eachExcess(uint32(n.sampleStep()), func(_ uint32, excess float32) { sample = append(sample, excess) })
	rarity, scale = make([]uint8, len(n.Adjacent)), newRarityScale(sample)
	eachExcess(1, func(arc uint32, excess float32) { rarity[arc] = uint8(scale.of(excess)) })
	return rarity, scale
}

// plainWeights describes the weights without regard to the edges' ends.
type plainWeights struct {
	scale  rarityScale
	median float32
}

func (n *network) plainWeights() plainWeights {
	var sample []float32
	for arc := 0; arc < len(n.Weights); arc += n.sampleStep() {
		sample = append(sample, n.Weights[arc])
	}
	scale := newRarityScale(sample) // which sorts it
	return plainWeights{scale, sample[len(sample)/2]}
}

// raritiesFromOutside lists the rarities of the set's edges, where a member's usual weight is that of its
// edges that leave the set, and one ordinary edge. Else accounts that do little but pass large amounts round would
// make those amounts usual. No edge counts as rarer than its plain weight is.
func (p *polisher) raritiesFromOutside(members []int32, plain plainWeights) (rarities []int) {
	usual := make([]float32, len(members))
	for i, v := range members {
		neighbours, weights := p.Row(v)
		logs, count := float64(roughLog(plain.median)), 1.0
		for j, u := range neighbours {
			if !p.ties[u].member {
				logs, count = logs+float64(roughLog(weights[j])), count+1
			}
		}
		usual[i] = float32(logs / count)
	}
	for i, v := range members {
		neighbours, weights := p.Row(v)
		for j, u := range neighbours {
			if p.ties[u].member && v < u {
				other, _ := slices.BinarySearch(members, u)
				rarities = append(rarities, min(p.excess.of(roughLog(weights[j])-(usual[i]+usual[other])), plain.scale.of(weights[j])))
			}
		}
	}
	return rarities
}

// roughLog is a positive number's logarithm to base 2, plus a constant, to within 0.05.
func roughLog(x float32) float32 { return float32(math.Float32bits(x)) / (1 << 23) }
