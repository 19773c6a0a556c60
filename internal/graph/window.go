package graph

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
)

// Range returns the first and last moment that any row names. Both are 0 if none names one.
func (t *Timeline) Range() (first, last float64) {
	first, last = math.Inf(1), math.Inf(-1)
	for _, moments := range [][]float64{t.Start, t.End} {
		for _, moment := range moments {
			if !math.IsInf(moment, 0) {
				first, last = min(first, moment), max(last, moment)
			}
		}
	}
	if first > last {
		return 0, 0
	}
	return first, last
}

// FormatTime writes a moment for people, in a form that ParseTime reads.
func (t *Timeline) FormatTime(moment float64) string {
	if !t.Dated || math.Abs(moment) > 2e11 {
		return strconv.FormatFloat(moment, 'f', -1, 64)
	}
	layout := "2006-01-02T15:04:05.999999Z"
	if math.Mod(moment, 24*3600) == 0 {
		layout = time.DateOnly
	}
	return time.UnixMicro(int64(math.Round(moment * 1e6))).UTC().Format(layout)
}

// ParseTime reads a time that a user typed, and returns the first and last moment that it
// covers: a date without a time of day covers the whole day, and likewise a month or a year.
func (t *Timeline) ParseTime(text string) (first, last float64, err error) {
	text = strings.TrimSpace(text)
	number, err := strconv.ParseFloat(text, 64)
	isNumber := err == nil && !math.IsNaN(number)
	if !t.Dated {
		if !isNumber {
			return 0, 0, fmt.Errorf("%q is not a number, and the times of this file are plain numbers, not dates", text)
		}
		return number, number, nil
	}
	if year, digits := leadingNumber(text); digits == 4 && len(text) == 4 {
		start := time.Date(year, time.January, 1, 0, 0, 0, 0, time.UTC)
		return float64(start.Unix()), justBefore(start.AddDate(1, 0, 0)), nil
	}
	date, ok := ParseDate(text, true)
	other, otherOK := ParseDate(text, false)
	switch {
	case ok && otherOK && date != other:
		return 0, 0, fmt.Errorf("%q could be %s or %s; write it as one of those", text, t.FormatTime(date.Start), t.FormatTime(other.Start))
	case ok:
		return date.Start, date.Last, nil
	case otherOK:
		return other.Start, other.Last, nil
	case isNumber:
		perSecond, _ := UnixTicks(number)
		return number / perSecond, number / perSecond, nil
	}
	return 0, 0, fmt.Errorf("%q is not a time; write a date such as 2024-03-01 or 2024-03-01T09:30, or a Unix time", text)
}

// ParseWindow reads the two ends of a window. An empty end is open.
func (t *Timeline) ParseWindow(fromText, toText string) (from, to float64, err error) {
	from, to = math.Inf(-1), math.Inf(1)
	if fromText != "" {
		if from, _, err = t.ParseTime(fromText); err != nil {
			return 0, 0, err
		}
	}
	if toText != "" {
		if _, to, err = t.ParseTime(toText); err != nil {
			return 0, 0, err
		}
	}
	if from > to {
		return 0, 0, fmt.Errorf("the window begins at %s, after its end at %s", fromText, toText)
	}
	return from, to, nil
}

// Window returns the network of the timeline's rows that meet from..to, both ends included. Its
// vertices are numbered as in a file holding only those rows, and its vertex i is n's original[i].
// An edge has the weight, the tie and the directions of those rows alone.
func (n *Network) Window(from, to float64) (window *Network, original []int32) {
	timeline := n.Timeline.during(from, to)
	original = Renumber(n.Vertices(), timeline.Pairs)
	return n.ofRows(timeline, len(original), original), original
}

// During is Window, but every vertex stays, under its own number.
func (n *Network) During(from, to float64) *Network {
	return n.ofRows(n.Timeline.during(from, to), n.Vertices(), nil)
}

// ofRows describes the network of some of n's rows. Without Records, its edges keep the weights that they have in n.
func (n *Network) ofRows(timeline *Timeline, vertices int, original []int32) (out *Network) {
	if n.Records == nil {
		out = n.regraph(FromPairs(vertices, timeline.Pairs), original)
	} else {
		out = Merge(vertices, Rows{Pairs: timeline.Pairs, Weights: timeline.Weights}, n.Records.Rule)
		out.Records.Weighted = n.Records.Weighted
		n.describeVertices(out, original)
		if n.EdgeAttributes != nil || n.Records.Undirected != nil {
			old := n.oldEdges(out.Graph, original)
			out.EdgeAttributes, out.Records.Undirected = pickAttributes(n.EdgeAttributes, old), n.Records.pickUndirected(old)
		}
	}
	out.Timeline = timeline
	return out
}

// Renumber numbers the ends of pairs, which are below n, by first appearance. It returns their old numbers.
func Renumber(n int, pairs []Pair) (original []int32) {
	place := make([]int32, n) // the new number + 1
	number := func(v int32) int32 {
		if place[v] == 0 {
			original = append(original, v)
			place[v] = int32(len(original))
		}
		return place[v] - 1
	}
	for i, p := range pairs {
		pairs[i] = Pair{number(p.U), number(p.V)}
	}
	return original
}
