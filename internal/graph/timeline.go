package graph

// Timeline says when edges exist: a row per timed record, in the file's order
// and direction. An edge may have many rows, and a row may be a loop.
type Timeline struct {
	Dated bool // times are seconds since 1970 UTC, rather than plain numbers
	Pairs []Pair
	Start []float64 // -Inf if the row has no beginning
	End   []float64 // inclusive, +Inf if it has no end; nil if every row is an instant
	// Weights is nil if every row weighs 1, or if the network has no Records and so only its edges have weights.
	Weights []float64
}

// Span returns the first and last moment of a row.
func (t *Timeline) Span(row int) (start, end float64) {
	if t.End == nil {
		return t.Start[row], t.Start[row]
	}
	return t.Start[row], t.End[row]
}

// Within tells whether a row meets the window from..to, both ends included.
func (t *Timeline) Within(row int, from, to float64) bool {
	start, end := t.Span(row)
	return start <= to && end >= from
}

// filter keeps the rows that keep accepts, with the ends that it gives them.
func (t *Timeline) filter(keep func(row int) (Pair, bool)) *Timeline {
	out := &Timeline{Dated: t.Dated}
	for row := range t.Pairs {
		if p, ok := keep(row); ok {
			out.Pairs = append(out.Pairs, p)
			out.Start = append(out.Start, t.Start[row])
			if t.End != nil {
				out.End = append(out.End, t.End[row])
			}
			if t.Weights != nil {
				out.Weights = append(out.Weights, t.Weights[row])
			}
		}
	}
	return out
}

// during keeps the rows that meet from..to.
func (t *Timeline) during(from, to float64) *Timeline {
	return t.filter(func(row int) (Pair, bool) { return t.Pairs[row], t.Within(row, from, to) })
}

// among keeps the loops, and the rows of the edges that g has.
func (t *Timeline) among(g *Graph) *Timeline {
	return t.filter(func(row int) (Pair, bool) {
		p := t.Pairs[row]
		_, found := g.EdgeBetween(p.U, p.V)
		return p, found || p.U == p.V
	})
}

// add appends a row of weight 1 at one moment.
func (t *Timeline) add(p Pair, moment float64) {
	if t.End != nil {
		t.End = append(t.End, moment)
	}
	if t.Weights != nil {
		t.Weights = append(t.Weights, 1)
	}
	t.Pairs, t.Start = append(t.Pairs, p), append(t.Start, moment)
}
