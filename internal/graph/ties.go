package graph

import (
	"cmp"
	"slices"
)

// Rule says how the rows of one edge combine. It is settled once for a whole file, and holds for every part of it.
type Rule struct {
	// Name is what the weights are called, such as "amount". It may be empty.
	Name string
	// Sum makes an edge's entry in Weights the total of its rows, rather than the largest.
	Sum bool
	// AddRepeats and AddReverse make up an edge's tie. Rows that run the same way add up if they are
	// events, and the two ways add up unless they mirror each other. Otherwise the larger counts.
	AddRepeats, AddReverse bool
}

func (r Rule) tie(tallies [2]Tally) float64 {
	forward, backward := tallies[0].weight(r.AddRepeats), tallies[1].weight(r.AddRepeats)
	switch {
	case tallies[1].Rows == 0:
		return forward
	case tallies[0].Rows == 0:
		return backward
	case r.AddReverse:
		return finiteSum(forward, backward)
	}
	return max(forward, backward)
}

// Ties returns how strongly each edge ties its ends, or nil if all weigh 1, and a phrase that says which weights
// those are. An edge weighs the total of its rows where they are events, such as payments, and one of them where
// they only mirror or repeat each other. A tie may be zero or negative. The slice is shared, and is made at most once.
func (n *Network) Ties() (weights []float64, how string) {
	r := n.Records
	if r == nil {
		return n.Weights, n.TiesName()
	}
	if r.countLater {
		r.counting.Do(func() { r.ties = n.allTies() })
	}
	return r.ties, n.TiesName()
}

// TiesName is the phrase of Ties, or "" if all edges weigh 1.
func (n *Network) TiesName() string {
	switch r := n.Records; {
	case r == nil:
		return n.WeightsName()
	case r.countLater || r.ties != nil:
		return r.phrase(r.AddRepeats || r.AddReverse)
	default:
		return ""
	}
}

// WeightsName is a phrase that says what Weights holds, or "" if it is nil.
func (n *Network) WeightsName() string {
	switch r := n.Records; {
	case n.Weights == nil:
		return ""
	case r == nil:
		return "the file's weights"
	default:
		return r.phrase(r.Sum)
	}
}

func (r *Records) phrase(total bool) string {
	switch name := cmp.Or(r.Name, "weight"); {
	case !r.Weighted:
		return "each pair's " + cmp.Or(r.Name, "number of rows")
	case total:
		return "each pair's total " + name
	case len(r.Listed) > 0:
		return "each pair's largest " + name
	default:
		return "each pair's " + name
	}
}

// SetRecords gives the records of its rows to a network that has its graph and its weights.
func (n *Network) SetRecords(r *Records) {
	n.Records = r
	switch {
	case r.AddRepeats == r.Sum && r.AddReverse == r.Sum, r.Weighted && !r.Sum && !r.AddReverse && len(r.Listed) == 0:
		r.ties = n.Weights
	case r.even(r.Rule):
		r.ties = nil
	case !r.Weighted && n.Weights == nil:
		r.countLater = true
	default:
		ties := n.allTies()
		if r.ties = nilIfAllOne(ties); slices.Equal(ties, n.Weights) {
			r.ties = n.Weights
		}
	}
}

// even tells whether no row has a weight, and every edge has a tie of 1 under a rule.
func (r *Records) even(rule Rule) bool {
	return !r.Weighted && (!rule.AddRepeats || len(r.Listed) == 0) && (!rule.AddReverse || r.Ways.countBoth() == 0)
}

func (n *Network) allTies() []float64 {
	r, ties, next := n.Records, make([]float64, n.Edges()), 0
	for e := range int32(len(ties)) {
		if next < len(r.Listed) && r.Listed[next] == e {
			ties[e] = r.tie(r.tallies(next))
			next++
		} else {
			ties[e] = r.tie(n.unlistedTallies(e))
		}
	}
	return ties
}

func nilIfAllOne(weights []float64) []float64 {
	if slices.ContainsFunc(weights, func(weight float64) bool { return weight != 1 }) {
		return weights
	}
	return nil
}

// nearlyAll is the share of the edges that must agree for their rows to count as copies. It is below 1 because
// lists that were put together by hand or from several sources have strays.
const nearlyAll = 0.95

// strays is the share of the edges that may be listed twice, in a file without weights or times, and still be slips.
const strays = 0.01

// Judge tells from the rows whether they are events or copies of each other. It leaves Name and Sum to the caller.
//
// Rows that run the same way are events unless they repeat one weight, are a few slips, or the weights are scores between -1 and 1.
// The two ways mirror each other if they have the same rows. Rows at different moments are events in any case.
func (m *Merger) Judge() (rule Rule) {
	r := m.records
	twoWay := r.Ways.countBoth()
	mirrored, repeated, copied, most := twoWay, 0, 0, int32(0)
	for place := range r.Listed {
		tallies := r.tallies(place)
		forward, backward := tallies[0], tallies[1]
		if forward.Rows > 0 && backward.Rows > 0 && (forward.Rows != backward.Rows || !nearlyEqual(forward.Total, backward.Total)) {
			mirrored--
		}
		for _, t := range tallies {
			if most = max(most, t.Rows); t.Rows > 1 {
				if repeated++; nearlyEqual(t.Total, float64(t.Rows)*t.Largest) {
					copied++
				}
			}
		}
	}
	if twoWay+repeated == 0 {
		return rule
	}
	moments := m.rows.Moments != nil
	constant, scores := weightRange(m.rows.Weights)
	if scores && !constant && !moments {
		return rule
	}
	if constant && !moments && most <= 2 && float64(repeated) <= strays*float64(m.graph.Edges()) {
		return rule
	}
	rule.AddRepeats = repeated > 0 && (constant || moments || float64(copied) < nearlyAll*float64(repeated))
	rule.AddReverse = twoWay > 0 && (float64(mirrored) < nearlyAll*float64(twoWay) || moments && !m.sameMomentsBothWays())
	return rule
}

// nearlyEqual allows for the rounding of a sum.
func nearlyEqual(a, b float64) bool { return max(a-b, b-a) <= 1e-9*max(a, -a) }

func weightRange(weights []float64) (constant, scores bool) {
	if len(weights) == 0 {
		return true, false
	}
	least, most := slices.Min(weights), slices.Max(weights)
	fractions := slices.ContainsFunc(weights, func(weight float64) bool { return weight != float64(int64(weight)) })
	return least == most, least >= -1 && most <= 1 && fractions
}

// Weigh adds up the ties among some distinct vertices, and those between them and the rest.
// A tie of zero or less counts for nothing.
func (n *Network) Weigh(vertices []int32) (inner, outgoing float64) {
	var tie func(e int32) float64
	if r := n.Records; r != nil && r.countLater {
		tie = func(e int32) float64 { return r.tie(n.Tallies(e)) }
	} else if ties, _ := n.Ties(); ties != nil {
		tie = func(e int32) float64 { return max(0, ties[e]) }
	}
	local := newLocalNumbers(n.Vertices(), vertices)
	for _, u := range vertices {
		if tie == nil {
			inside := int(local.count(n.Neighbours(u)))
			inner, outgoing = inner+float64(inside)/2, outgoing+float64(n.Degree(u)-inside)
			continue
		}
		for _, v := range n.Neighbours(u) {
			inside := local.of(v) >= 0
			if inside && v < u {
				continue
			}
			if e, _ := n.EdgeBetween(u, v); inside {
				inner = finiteSum(inner, tie(e))
			} else {
				outgoing = finiteSum(outgoing, tie(e))
			}
		}
	}
	return inner, outgoing
}
