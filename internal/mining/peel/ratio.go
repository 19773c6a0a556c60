package peel

import (
	"cmp"
	"math/big"
	"math/bits"
)

// Ratio is an exact density: edges, or their whole weight, over vertices. Neither is negative.
type Ratio struct{ Edges, Vertices int64 }

// Compare orders ratios by value.
func (r Ratio) Compare(other Ratio) int {
	high, low := bits.Mul64(uint64(r.Edges), uint64(other.Vertices))
	otherHigh, otherLow := bits.Mul64(uint64(other.Edges), uint64(r.Vertices))
	if high != otherHigh {
		return cmp.Compare(high, otherHigh)
	}
	return cmp.Compare(low, otherLow)
}

// Float is the nearest floating-point number, as long as Edges is below 2⁵³.
func (r Ratio) Float() float64 { return float64(r.Edges) / float64(r.Vertices) }

// Ceiling rounds up. Every vertex of a densest subgraph has at least the ceiling of its density as its degree there.
func (r Ratio) Ceiling() int64 { return (r.Edges + r.Vertices - 1) / r.Vertices }

// String gives the lowest terms: "21/8".
func (r Ratio) String() string { return big.NewRat(r.Edges, r.Vertices).String() }
