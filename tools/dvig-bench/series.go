package main

import (
	"maps"
	"math"
	"slices"
)

// series is our time over one peer's, for one job and one clock.
type series struct {
	job, against string
	ratios       map[string]float64 // by graph
}

func (t *timing) seconds(clock string) float64 {
	if clock == wholeClock {
		return t.whole
	}
	return t.compute
}

// compareAll returns, for each job, a series for each of its peers that go by the clock.
func compareAll(rows []row, clock string) (jobs [][]series) {
	for _, r := range rows {
		for _, rival := range r.rivals {
			if r.ours.failure != nil || rival.failure != nil || rival.clock() != clock {
				continue
			}
			job := slices.IndexFunc(jobs, func(peers []series) bool { return peers[0].job == r.job })
			if job < 0 {
				job, jobs = len(jobs), append(jobs, nil)
			}
			i := slices.IndexFunc(jobs[job], func(s series) bool { return s.against == rival.Name })
			if i < 0 {
				i, jobs[job] = len(jobs[job]), append(jobs[job], series{r.job, rival.Name, map[string]float64{}})
			}
			jobs[job][i].ratios[r.graph] = r.ours.seconds(clock) / rival.seconds(clock)
		}
	}
	return jobs
}

func fastestOnEach(peers []series) series {
	fastest := series{peers[0].job, "the fastest on each graph", map[string]float64{}}
	for _, s := range peers {
		for graph, ratio := range s.ratios {
			fastest.ratios[graph] = max(fastest.ratios[graph], ratio)
		}
	}
	return fastest
}

// mean is the geometric mean.
func (s series) mean() float64 {
	logs := 0.0
	for _, ratio := range s.ratios {
		logs += math.Log(ratio)
	}
	return math.Exp(logs / float64(len(s.ratios)))
}

func (s series) worst() float64 { return slices.Max(slices.Collect(maps.Values(s.ratios))) }
