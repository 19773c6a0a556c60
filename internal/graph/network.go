package graph

import "slices"

// Network is a graph with what its file said about it.
//
// Weights, Records and EdgeAttributes go by the numbers of the edges. So a network with other edges comes from a
// method such as Subnetwork, During, AtLeast or WithEdits, never from a copy with another Graph.
type Network struct {
	*Graph
	IDs            Texts       // one per vertex, distinct
	Labels         Texts       // one per vertex, "" for none; empty if the file had no labels
	Attributes     []Attribute // of vertices
	Weights        []float64   // one per edge; nil if every edge weighs 1
	Timeline       *Timeline   // nil if the file had no times
	Kinds          *Kinds      // nil if all vertices are of one kind
	Directed       bool        // the order of an edge's ends means something, and is shown
	Records        *Records    // nil if the rows behind the edges are not known; see SetRecords
	EdgeAttributes []Attribute // the other columns of the edges
}

// Attribute is a named text per vertex or per edge, "" where the value is missing.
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

// AtLeast returns the network of the edges whose Weight is at least least. Every vertex stays, under its own number.
func (n *Network) AtLeast(least float64) *Network {
	var pairs []Pair
	for e, p := range n.Pairs() {
		if n.Weight(e) >= least {
			pairs = append(pairs, p)
		}
	}
	if len(pairs) == n.Edges() {
		return n
	}
	out := n.regraph(FromPairs(n.Vertices(), pairs), nil)
	if out.Weights = nilIfAllOne(out.Weights); out.Records != nil {
		out.SetRecords(out.Records)
	}
	if n.Timeline != nil {
		out.Timeline = n.Timeline.among(out.Graph)
	}
	return out
}

// Bytes is the memory that the network occupies.
func (n *Network) Bytes() int64 {
	total := n.Graph.Bytes() + n.IDs.Bytes() + n.Labels.Bytes() + 8*int64(len(n.Weights)) + n.Records.bytes(n.Weights)
	for _, a := range slices.Concat(n.Attributes, n.EdgeAttributes) {
		total += a.Values.Bytes()
	}
	if t := n.Timeline; t != nil {
		total += 8 * int64(len(t.Pairs)+len(t.Start)+len(t.End)+len(t.Weights))
	}
	if n.Kinds != nil {
		total += int64(len(n.Kinds.Second))
	}
	return total
}
