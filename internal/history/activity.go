package history

import (
	"math"
	"slices"
	"sort"

	"dvig/internal/graph"
)

// Period is a stretch of time that holds far more of a group's rows than of the network's.
type Period struct {
	From  float64 `json:"from"`
	To    float64 `json:"to"`
	Share float64 `json:"share"` // of the rows among its members
}

// rowsAmong returns the rows with both ends among some vertices.
func rowsAmong(network *graph.Network, members []int32) *graph.Timeline {
	inside := make([]bool, network.Vertices())
	for _, v := range members {
		inside[v] = true
	}
	t, inner := network.Timeline, &graph.Timeline{}
	for row, p := range t.Pairs {
		if inside[p.U] && inside[p.V] && p.U != p.V {
			inner.Pairs, inner.Start = append(inner.Pairs, p), append(inner.Start, t.Start[row])
			if t.End != nil {
				inner.End = append(inner.End, t.End[row])
			}
		}
	}
	return inner
}

// Activity counts the rows among some vertices in each of a number of equal steps.
func Activity(network *graph.Network, members []int32, steps int) []int {
	extent, _ := ExtentOf(network.Timeline)
	return Histogram(rowsAmong(network, members), extent, len(extent.Ends(steps)))
}

// BusyPeriod finds the stretch in which a group's share of its own rows most exceeds the network's share of all
// (Kuiper's statistic). It is nil if the group is active much as the network is, or if the rows are not instants.
func BusyPeriod(network *graph.Network, members []int32) *Period {
	// Evenly spread rows pass leastScore about once in 5,000 times.
	const leastExcess, leastScore = 0.4, 2.5
	if network.Timeline == nil || network.Timeline.End != nil {
		return nil
	}
	times := slices.DeleteFunc(rowsAmong(network, members).Start, func(t float64) bool { return math.IsInf(t, 0) })
	slices.Sort(times)
	// before[i] counts the network's rows earlier than times[i], and upTo[i] those no later.
	before, upTo := make([]int, len(times)+1), make([]int, len(times)+1)
	for _, t := range network.Timeline.Start {
		before[sort.Search(len(times), func(i int) bool { return times[i] > t })]++
		upTo[sort.SearchFloat64s(times, t)]++
	}
	own, all := float64(len(times)), float64(len(network.Timeline.Start))
	var best Period
	first, lowest, most := 0, math.Inf(1), 0.0
	for i := range times {
		before[i+1] += before[i]
		upTo[i+1] += upTo[i]
		if lead := float64(i)/own - float64(before[i])/all; lead < lowest {
			first, lowest = i, lead
		}
		if excess := float64(i+1)/own - float64(upTo[i])/all - lowest; excess > most {
			most, best = excess, Period{times[first], times[i], float64(i+1-first) / own}
		}
	}
	if most < leastExcess || most*math.Sqrt(own) < leastScore {
		return nil
	}
	return &best
}
