package graph

import "slices"

// Network is a graph with what its file said about it.
type Network struct {
	*Graph
	IDs        Texts       // one per vertex, distinct
	Labels     Texts       // one per vertex, "" for none; empty if the file had no labels
	Attributes []Attribute // of vertices
	Weights    []float64   // one per edge; nil if every edge weighs 1
	Timeline   *Timeline   // nil if the file had no times
	Kinds      *Kinds      // nil if all vertices are of one kind
	Directed   bool        // the order of an edge's ends means something, and is shown
}

// Attribute is a named text per vertex, "" where the value is missing.
type Attribute struct {
	Name   string
	Values Texts
}

// Name is what people see for v: its label, or else its id.
func (n *Network) Name(v int32) string {
	if n.Labels.Len() > 0 && len(n.Labels.View(v)) > 0 {
		return n.Labels.At(v)
	}
	return n.IDs.At(v)
}

// Subnetwork returns the induced network on distinct vertices, which keep their relative order.
func (n *Network) Subnetwork(vertices []int32) *Network {
	vertices = slices.Sorted(slices.Values(vertices))
	sub := n.regraph(n.Induced(vertices), vertices)
	if n.Timeline != nil {
		local := newLocalNumbers(n.Vertices(), vertices)
		sub.Timeline = n.Timeline.filter(func(row int) (Pair, bool) {
			p := Pair{local.of(n.Timeline.Pairs[row].U), local.of(n.Timeline.Pairs[row].V)}
			return p, p.U >= 0 && p.V >= 0
		})
	}
	return sub
}

// regraph describes g, whose vertex i is n's original[i], with n's texts and weights.
// An edge that n lacks weighs 1.
func (n *Network) regraph(g *Graph, original []int32) *Network {
	out := &Network{Graph: g, IDs: n.IDs.Pick(original), Labels: n.Labels.Pick(original)}
	for _, a := range n.Attributes {
		out.Attributes = append(out.Attributes, Attribute{a.Name, a.Values.Pick(original)})
	}
	if n.Weights != nil {
		out.Weights = make([]float64, g.Edges())
		for e, p := range g.Pairs() {
			out.Weights[e] = 1
			if old, found := n.EdgeBetween(original[p.U], original[p.V]); found {
				out.Weights[e] = n.Weights[old]
			}
		}
	}
	return out
}

// Bytes is the memory that the network occupies.
func (n *Network) Bytes() int64 {
	total := n.Graph.Bytes() + n.IDs.Bytes() + n.Labels.Bytes() + 8*int64(len(n.Weights))
	for _, a := range n.Attributes {
		total += a.Values.Bytes()
	}
	if t := n.Timeline; t != nil {
		total += 8 * int64(len(t.Pairs)+len(t.Start)+len(t.End))
	}
	return total
}
