package graph

// Kinds tells apart the two kinds of vertex of a two-mode network, such as customers and merchants.
type Kinds struct {
	Names  [2]string
	Second []bool // one per vertex
}

// Ties returns how strongly each edge ties its ends, or nil if all weigh 1, and a phrase that says which weights those are.
func (n *Network) Ties() (weights []float64, how string) {
	if n.Weights == nil {
		return nil, ""
	}
	return n.Weights, "the file's weights"
}
