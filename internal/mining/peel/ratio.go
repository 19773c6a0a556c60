package peel

import (
	"cmp"
	"math/big"
)

// Ratio is an exact density. Both counts are below 2³¹, as in any graph, so cross products fit in 64 bits.
type Ratio struct{ Edges, Vertices int64 }

// Compare orders ratios by value.
func (r Ratio) Compare(other Ratio) int {
	return cmp.Compare(r.Edges*other.Vertices, other.Edges*r.Vertices)
}

// Float is the nearest floating-point number.
func (r Ratio) Float() float64 { return float64(r.Edges) / float64(r.Vertices) }

// Ceiling rounds up. Every vertex of a densest subgraph has at least the ceiling of its density as its degree there.
func (r Ratio) Ceiling() int32 { return int32((r.Edges + r.Vertices - 1) / r.Vertices) }

// String gives the lowest terms: "21/8".
func (r Ratio) String() string { return big.NewRat(r.Edges, r.Vertices).String() }
