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

// Rewired returns the network with the edges of g, a graph on the same vertices. Edges that stay
// keep their weights, and their rows that meet the window from..to. A new edge weighs 1 and appears at to.
func (n *Network) Rewired(g *Graph, from, to float64) *Network {
	all := make([]int32, n.Vertices())
	for v := range all {
		all[v] = int32(v)
	}
	out := n.regraph(g, all)
	if n.Timeline == nil {
		return out
	}
	timed := make([]bool, g.Edges())
	t := n.Timeline.filter(func(row int) (Pair, bool) {
		p := n.Timeline.Pairs[row]
		edge, kept := g.EdgeBetween(p.U, p.V)
		if kept = kept && n.Timeline.Within(row, from, to); kept {
			timed[edge] = true
		}
		return p, kept
	})
	for edge, p := range g.Pairs() {
		if !timed[edge] {
			if t.End != nil {
				t.End = append(t.End, to)
			}
			t.Pairs, t.Start = append(t.Pairs, p), append(t.Start, to)
		}
	}
	if len(t.Pairs) > 0 {
		out.Timeline = t
	}
	return out
}
