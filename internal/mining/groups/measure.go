package groups

import "math"

// totals are the sums over a set of vertices from which its cohesion and strength follow.
type totals struct {
	size, second int32 // its members, and those of the second kind
	edges        int64
	volume       float64
	inside       float64 // the part of volume that stays in the set
	shares       float64 // the sum, over members, of the share of their own volume that stays in the set
}

// hasCycle tells whether a connected set is more than a tree.
func (t *totals) hasCycle() bool { return t.edges >= int64(t.size) }

// density is the share of the set's possible pairs that are linked.
func (n *network) density(t *totals) float64 {
	size, second := float64(t.size), float64(t.second)
	pairs := size * (size - 1) / 2
	if n.second != nil {
		pairs = second * (size - second)
	}
	return min(float64(t.edges)/max(pairs, 1), 1)
}

func pow(x, p float64) float64 {
	switch p {
	case 0:
		return 1
	case 1:
		return x
	case 0.5:
		return math.Sqrt(x)
	case 0.25:
		return math.Sqrt(math.Sqrt(x))
	}
	return math.Exp(math.Log(x) * p)
}

func (n *network) separation(t *totals, mean float64) float64 {
	share := pow(t.inside/t.volume, 1-mean) * pow(t.shares/float64(t.size), mean)
	expected := t.volume / n.total * kNorm
	if !(share > expected) || expected > 1-1e-9 {
		return 0
	}
	return (share - expected) / (1 - expected)
}

func (n *network) cohesion(t *totals) float64 {
	return n.separation(t, kMean) * pow(n.density(t), kDens)
}

func (n *network) strength(t *totals) float64 {
	return n.separation(t, kPMean) * pow(n.density(t), kPDens) * pow(float64(t.size), kSize)
}
