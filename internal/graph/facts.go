package graph

import (
	"math"
	"slices"
	"sync"
)

// Kinds tells apart the two kinds of vertex of a two-mode network, such as customers and merchants.
type Kinds struct {
	Names  [2]string
	Second []bool // one per vertex
}

// Count counts the vertices of each kind among some.
func (k *Kinds) Count(vertices []int32) (counts [2]int) {
	for _, v := range vertices {
		if k.Second[v] {
			counts[1]++
		}
	}
	counts[0] = len(vertices) - counts[1]
	return counts
}

// Of names the kind of v.
func (k *Kinds) Of(v int32) string {
	if k.Second[v] {
		return k.Names[1]
	}
	return k.Names[0]
}

// Direction says which way the rows of an edge run.
type Direction uint8

// The directions.
const (
	Forward  Direction = 1 // from the end with the smaller number to the other
	Backward Direction = 2
	Both               = Forward | Backward
)

// Tally sums up the rows that run one way along an edge. It is zero if there are none.
type Tally struct {
	Rows           int32
	Largest, Total float64
}

func (t Tally) weight(total bool) float64 {
	if total {
		return t.Total
	}
	return t.Largest
}

func finiteSum(a, b float64) float64 { return max(-math.MaxFloat64, min(a+b, math.MaxFloat64)) }

// Records is what the rows of a file said about each edge. Its fields are exported for storage; other
// packages ask the Network. Most edges have one row, or one each way of the same weight, and cost two bits.
type Records struct {
	Rule
	Weighted bool // some row weighs other than 1
	Ways     Ways
	// Listed numbers the edges, ascending, whose rows do not follow from their way and their weight.
	Listed []int32
	Counts [][2]int32 // the rows of each listed edge, forward and backward
	// Largest and Total go with Counts. They are nil if those rows all weigh 1.
	Largest, Total [][2]float64
	// Undirected marks the edges that have no direction although others have. It is nil if there are none.
	Undirected []bool

	ties []float64
	// countLater means that ties follow from Counts, and take no memory until they are asked for.
	countLater bool
	counting   sync.Once
}

// tallies sums up the rows of the edge at a place in Listed.
func (r *Records) tallies(place int) (tallies [2]Tally) {
	for way, rows := range r.Counts[place] {
		if tallies[way] = (Tally{rows, float64(min(rows, 1)), float64(rows)}); r.Total != nil {
			tallies[way].Largest, tallies[way].Total = r.Largest[place][way], r.Total[place][way]
		}
	}
	return tallies
}

// Ends returns the ends p of edge e, as Pairs yields them, in the order of the edge's first row.
func (n *Network) Ends(e int32, p Pair) Pair {
	if n.Records != nil && n.Records.Ways.at(e)&firstBackward != 0 {
		return Pair{p.V, p.U}
	}
	return p
}

// Direction says which way the rows of edge e run. It is Both if the edge has no direction, or none is known.
func (n *Network) Direction(e int32) Direction {
	r := n.Records
	if r == nil || r.undirected(e) || r.Ways.at(e)&bothWays != 0 {
		return Both
	}
	return Forward << (r.Ways.at(e) & firstBackward)
}

func (r *Records) undirected(e int32) bool { return r.Undirected != nil && r.Undirected[e] }

// Weight returns the entry of Weights for edge e, or 1 if there are none.
func (n *Network) Weight(e int32) float64 {
	if n.Weights == nil {
		return 1
	}
	return n.Weights[e]
}

// Tallies sums up the rows of edge e: those from its smaller end, then those from its larger end.
// Where the rows are not known, there is one, from the smaller end.
func (n *Network) Tallies(e int32) [2]Tally {
	r := n.Records
	if r == nil {
		return [2]Tally{{1, n.Weight(e), n.Weight(e)}}
	}
	if i, listed := slices.BinarySearch(r.Listed, e); listed {
		return r.tallies(i)
	}
	return n.unlistedTallies(e)
}

func (n *Network) unlistedTallies(e int32) (tallies [2]Tally) {
	r := n.Records
	way, weight := r.Ways.at(e), 1.0
	if r.Weighted {
		if weight = n.Weight(e); r.Sum && way&bothWays != 0 {
			weight /= 2
		}
	}
	if tallies[way&firstBackward] = (Tally{1, weight, weight}); way&bothWays != 0 {
		tallies[1-way&firstBackward] = tallies[way&firstBackward]
	}
	return tallies
}

// Arc is one direction of an edge, from U to V.
type Arc struct {
	Pair
	Tally
	Weight float64 // its rows combined as those of an edge are for Weights
}

// AppendArcs appends the one or two directions of edge e, whose ends Pairs yields as p, in the file's order.
// An edge without a direction runs both ways with its whole weight.
func (n *Network) AppendArcs(arcs []Arc, e int32, p Pair) []Arc {
	r, first, tallies := n.Records, n.Ends(e, p), n.Tallies(e)
	second := Pair{first.V, first.U}
	if first != p {
		tallies[0], tallies[1] = tallies[1], tallies[0]
	}
	if r == nil || r.undirected(e) && tallies[1].Rows == 0 {
		return append(arcs, Arc{first, tallies[0], n.Weight(e)}, Arc{second, tallies[0], n.Weight(e)})
	}
	if arcs = append(arcs, Arc{first, tallies[0], tallies[0].weight(r.Sum)}); tallies[1].Rows > 0 {
		arcs = append(arcs, Arc{second, tallies[1], tallies[1].weight(r.Sum)})
	}
	return arcs
}

func (r *Records) bytes(weights []float64) int64 {
	if r == nil {
		return 0
	}
	total := int64(len(r.Ways) + 12*len(r.Listed) + 32*len(r.Total) + len(r.Undirected))
	if r.countLater {
		return total + 8*4*int64(len(r.Ways))
	}
	if len(r.ties) > 0 && (len(weights) == 0 || &r.ties[0] != &weights[0]) {
		total += 8 * int64(len(r.ties))
	}
	return total
}
