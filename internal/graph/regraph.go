package graph

import "slices"

// In this file, vertex i of a new graph is n's original[i]. A nil original means that the numbers are the same.

// regraph describes g with all that n knows, but for its times. An edge that n lacks weighs 1 and has no direction.
func (n *Network) regraph(g *Graph, original []int32) *Network {
	out := &Network{Graph: g}
	n.describeVertices(out, original)
	if n.Weights == nil && n.Records == nil && n.EdgeAttributes == nil {
		return out
	}
	old := n.oldEdges(g, original)
	out.EdgeAttributes = pickAttributes(n.EdgeAttributes, old)
	if n.Weights != nil {
		out.Weights = make([]float64, len(old))
		for e, was := range old {
			if out.Weights[e] = 1; was >= 0 {
				out.Weights[e] = n.Weights[was]
			}
		}
	}
	if n.Records != nil {
		out.SetRecords(n.Records.pick(old))
	}
	return out
}

func (n *Network) describeVertices(out *Network, original []int32) {
	if out.Directed = n.Directed; original == nil && out.Vertices() == n.Vertices() {
		out.IDs, out.Labels, out.Attributes, out.Kinds = n.IDs, n.Labels, n.Attributes, n.Kinds
		return
	}
	out.IDs, out.Labels, out.Attributes = n.IDs.Pick(original), n.Labels.Pick(original), pickAttributes(n.Attributes, original)
	if n.Kinds != nil {
		out.Kinds = &Kinds{n.Kinds.Names, make([]bool, len(original))}
		for v, was := range original {
			out.Kinds.Second[v] = n.Kinds.Second[was]
		}
	}
}

func pickAttributes(attributes []Attribute, rows []int32) (picked []Attribute) {
	for _, a := range attributes {
		if a.Values.Len() == 0 { // it has no edges yet, and may gain some
			picked = append(picked, Attribute{a.Name, Texts{Ends: make([]uint32, len(rows))}})
		} else {
			picked = append(picked, Attribute{a.Name, a.Values.Pick(rows)})
		}
	}
	return picked
}

// oldEdges gives each edge of g its number in n, or -1.
func (n *Network) oldEdges(g *Graph, original []int32) []int32 {
	old := make([]int32, g.Edges())
	for e, p := range g.Pairs() {
		if original != nil {
			p = Pair{original[p.U], original[p.V]}
		}
		was, found := n.EdgeBetween(p.U, p.V)
		if old[e] = was; !found {
			old[e] = -1
		}
	}
	return old
}

// pick returns the records of some edges, whose ends must have kept their order. Those numbered -1 are new.
func (r *Records) pick(old []int32) *Records {
	out := &Records{Rule: r.Rule, Weighted: r.Weighted, Ways: newWays(len(old)), Undirected: r.pickUndirected(old)}
	for e, was := range old {
		if was < 0 {
			continue
		}
		out.Ways.set(int32(e), r.Ways.at(was))
		if i, listed := slices.BinarySearch(r.Listed, was); listed {
			out.Listed, out.Counts = append(out.Listed, int32(e)), append(out.Counts, r.Counts[i])
			if r.Total != nil {
				out.Largest, out.Total = append(out.Largest, r.Largest[i]), append(out.Total, r.Total[i])
			}
		}
	}
	return out
}

func (r *Records) pickUndirected(old []int32) (undirected []bool) {
	for e, was := range old {
		if was < 0 || r.undirected(was) {
			if undirected == nil {
				undirected = make([]bool, len(old))
			}
			undirected[e] = true
		}
	}
	return undirected
}
