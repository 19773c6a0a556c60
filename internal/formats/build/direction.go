package build

import (
	"slices"

	"dvig/internal/graph"
)

// MarkSymmetric says that the rows are half of a symmetric matrix, so that the order of their ends can mean nothing.
func (c *Collector) MarkSymmetric() { c.symmetric = true }

// mixesDirections tells whether some rows have a direction and others have none.
func (c *Collector) mixesDirections() bool {
	return !c.directed && slices.Contains(c.rows.directed, false)
}

// describeDirection decides whether the order of the ends is shown. It is kept either way.
func (c *Collector) describeDirection(network *graph.Network) {
	switch given := c.Options.Directed; {
	case c.Options.Project:
	case given != nil:
		network.Directed = *given
	default:
		network.Directed = c.directed || c.rows.directed != nil || c.Report.Format == "matrix" && network.Kinds == nil && isAsymmetric(network)
	}
	if network.Directed {
		c.Assume("directed", "true")
	}
	if network.Records != nil && network.Directed && c.symmetric {
		network.Records.Undirected = slices.Repeat([]bool{true}, network.Edges())
	}
	if network.Records == nil || !c.mixesDirections() {
		return
	}
	undirected := make([]bool, network.Edges())
	for row, p := range c.rows.pairs {
		if e, found := network.EdgeBetween(p.U, p.V); found && !c.rows.directed[row] {
			undirected[e] = true
		}
	}
	network.Records.Undirected = undirected
}

// isAsymmetric tells a matrix of who names whom from a symmetric one, of which only a triangle may be given.
func isAsymmetric(network *graph.Network) bool {
	for e := range int32(network.Edges()) {
		if network.Direction(e) != network.Direction(0) {
			return true
		}
	}
	return false
}
