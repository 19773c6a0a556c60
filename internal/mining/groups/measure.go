package groups

import "math"

// totals are the sums over a set of vertices from which all its measures follow.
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

// keptShare is how much of the set's weight stays inside.
//
// The share of the set's total lets one heavy edge speak for all its members, and the mean of the members' own
// shares lets leaves outvote a hub. Their geometric mean is high only where both are.
func (t *totals) keptShare() float64 {
	return math.Sqrt(t.inside / t.volume * t.shares / float64(t.size))
}

// separation is keptShare, rescaled to 0 for what a random set of its volume keeps, and 1 for all.
func (n *network) separation(t *totals) float64 {
	share, expected := t.keptShare(), min(t.volume/n.total, 1-1e-9)
	if !(share > expected) || int(t.size) == n.Vertices() {
		return 0
	}
	return min((share-expected)/(1-expected), 1)
}

// cohesion is 1 for a clique that stands alone.
func (n *network) cohesion(t *totals) float64 { return n.separation(t) * math.Sqrt(n.density(t)) }

// strength is the height of a group. Where each member has a fixed number of ties, cohesion falls with the
// square root of size; the fourth root gives half of that back, so neither small nor large groups always win.
func (n *network) strength(t *totals) float64 { return n.separation(t) * n.strengthAlone(t) }

// strengthAlone is the strength that the set would have if it kept all its weight inside.
func (n *network) strengthAlone(t *totals) float64 {
	return math.Sqrt(n.density(t) * math.Sqrt(float64(t.size)))
}

// worth is what a group adds to a cut of the tree. Its first member counts for nothing, since one vertex is no group.
func (n *network) worth(t *totals) float64 { return float64(t.size-1) * n.cohesion(t) }
