package graph

// Edit is one change to a graph. It removes every edge of U if V is negative.
type Edit struct {
	Pair
	Add bool
}

// Edited returns the graph after some edits, in their order. Every vertex keeps its number.
func (g *Graph) Edited(edits []Edit) *Graph {
	lastDrop, lastChange := map[int32]int{}, map[Pair]int{} // index + 1
	for i, edit := range edits {
		if edit.V < 0 {
			lastDrop[edit.U] = i + 1
		} else {
			lastChange[Pair{min(edit.U, edit.V), max(edit.U, edit.V)}] = i + 1
		}
	}
	touched := make([]bool, g.Vertices())
	for _, edit := range edits {
		touched[edit.U], touched[max(edit.U, edit.V)] = true, true
	}
	pairs := make([]Pair, 0, g.Edges()+len(lastChange))
	for _, p := range g.Pairs() {
		if !touched[p.U] && !touched[p.V] || lastDrop[p.U]+lastDrop[p.V]+lastChange[p] == 0 {
			pairs = append(pairs, p)
		}
	}
	for p, when := range lastChange {
		if edits[when-1].Add && when > max(lastDrop[p.U], lastDrop[p.V]) {
			pairs = append(pairs, p)
		}
	}
	return FromPairs(g.Vertices(), pairs)
}

// Without lists the edges that other, a graph on the same vertices, lacks.
func (g *Graph) Without(other *Graph) []Pair {
	var missing []Pair
	for u := range int32(g.Vertices()) {
		ours, _ := g.Forward(u)
		theirs, _ := other.Forward(u)
		for _, v := range ours {
			for len(theirs) > 0 && theirs[0] < v {
				theirs = theirs[1:]
			}
			if len(theirs) == 0 || theirs[0] != v {
				missing = append(missing, Pair{u, v})
			}
		}
	}
	return missing
}

// WithEdits returns the network after some edits. Every vertex keeps its number, and every edge that stays
// keeps all that is known of it. A new edge weighs 1, has no direction, and appears at the given moment.
func (n *Network) WithEdits(edits []Edit, moment float64) *Network {
	if len(edits) == 0 {
		return n
	}
	return n.withGraph(n.Edited(edits), moment)
}

// Rewired returns the network with the edges of g, a graph on the same vertices. Edges that stay
// keep their rows that meet the window from..to. A new edge weighs 1 and appears at to.
func (n *Network) Rewired(g *Graph, from, to float64) *Network {
	if n.Timeline != nil {
		n = n.During(from, to)
	}
	return n.withGraph(g, to)
}

func (n *Network) withGraph(g *Graph, moment float64) *Network {
	out := n.regraph(g, nil)
	if n.Timeline == nil {
		return out
	}
	t := n.Timeline.among(g)
	for _, p := range g.Without(n.Graph) {
		t.add(p, moment)
	}
	if len(t.Pairs) > 0 {
		out.Timeline = t
	}
	return out
}
