package groups

import "slices"

// Shuffling cannot tell whether a set with most of the edges is a group, since every copy holds that set too.
// This file has the two cases in which it is.

// asOneClique returns the whole network as a group if all its possible pairs are linked, and equally.
func (n *network) asOneClique() (whole group, ok bool) {
	whole.size, whole.edges = int32(n.Vertices()), int64(len(n.Adjacent)/2)
	for v := range whole.size {
		whole.second += n.kind(v)
	}
	if !whole.hasCycle() || n.density(&whole.totals) < 1 || n.Weights != nil && slices.Min(n.Weights) < slices.Max(n.Weights) {
		return group{}, false
	}
	for v := range whole.size {
		whole.members = append(whole.members, v)
	}
	whole.strength = n.strengthAlone(&whole.totals)
	return whole, true
}

// fewLinked is the share of the vertices that have a tie, below which they stand out by that alone.
const fewLinked = 0.05

// onlyLinked returns the set whose cycles hold most of the edges, where nearly all of some vertices have no tie.
// So it is when a weight threshold has left nothing but a ring.
func (t *tree) onlyLinked(vertices int) (g group, ok bool) {
	if float64(t.Vertices()) > fewLinked*float64(vertices) {
		return group{}, false
	}
	finder, p := newCycleFinder(t.Vertices()), t.polisher(0)
	for _, members := range finder.components(finder.onCycles(t.edgesWhere(func(uint32) bool { return true }))) {
		if p.load(members); 4*p.edges > int64(len(t.Adjacent)) && p.keptShare() > ringSeparation {
			g = p.largestPart()
			g.strength = g.keptShare() * t.strengthAlone(&g.totals)
			return g, true
		}
	}
	return group{}, false
}
