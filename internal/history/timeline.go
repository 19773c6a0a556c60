package history

import (
	"math"

	"dvig/internal/graph"
)

// Extent is the first and last finite moment of a timeline.
type Extent struct {
	From  float64 `json:"from"`
	To    float64 `json:"to"`
	Dated bool    `json:"dated"` // times are seconds since 1970 UTC
}

// ExtentOf measures a timeline. found is false if it is nil.
func ExtentOf(t *graph.Timeline) (extent Extent, found bool) {
	if t == nil {
		return Extent{}, false
	}
	from, to := t.Range()
	return Extent{from, to, t.Dated}, true
}

// halfSpan cannot overflow, as the span can.
func (e Extent) halfSpan() float64 { return e.To/2 - e.From/2 }

// Ends cuts the extent into equal parts and returns the last moment of each.
func (e Extent) Ends(parts int) []float64 {
	if e.From == e.To {
		parts = 1
	}
	ends := make([]float64, parts)
	for i := range ends {
		ends[i] = 2 * (e.From/2 + e.halfSpan()/float64(parts)*float64(i+1))
	}
	ends[parts-1] = e.To
	return ends
}

// Histogram counts the rows in each of bins equal parts of the extent.
// A row that lasts counts in every bin that it meets.
func Histogram(t *graph.Timeline, extent Extent, bins int) []int {
	bin := func(moment float64) int {
		if moment >= extent.To {
			return bins - 1
		}
		if moment <= extent.From {
			return 0
		}
		return min(int((moment/2-extent.From/2)/extent.halfSpan()*float64(bins)), bins-1)
	}
	counts := make([]int, bins+1)
	for row := range t.Pairs {
		if t.Within(row, extent.From, extent.To) {
			start, end := t.Span(row)
			counts[bin(start)]++
			counts[bin(end)+1]--
		}
	}
	for i := 1; i < bins; i++ {
		counts[i] += counts[i-1]
	}
	return counts[:bins]
}

// Window returns the graph of the rows that meet the width before a moment, both ends
// included; a width of 0 takes all rows so far. Every vertex stays, under its own number.
func Window(network *graph.Network, moment, width float64) *graph.Graph {
	from := math.Inf(-1)
	if width > 0 {
		from = moment - width
	}
	var pairs []graph.Pair
	for row, p := range network.Timeline.Pairs {
		if network.Timeline.Within(row, from, moment) {
			pairs = append(pairs, p)
		}
	}
	return graph.FromPairs(network.Vertices(), pairs)
}
