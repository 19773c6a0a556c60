// Package history follows the groups of a network through time. It mines evenly
// spaced moments, and takes patterns that share most of their members for one group.
package history

import (
	"cmp"
	"context"
	"slices"

	"dvig/internal/graph"
	"dvig/internal/mining"
	"dvig/internal/preprocess"
	"dvig/internal/progress"
)

// Options says how to follow groups. The zero value takes 60 steps and keeps 12 tracks.
type Options struct {
	Steps  int
	Tracks int
}

// Miner returns the graph at one moment, on all of the network's vertices, and its ranked patterns.
// Their names, if they have any, name the tracks.
type Miner func(ctx context.Context, moment float64) (*graph.Graph, []preprocess.Pattern, error)

// History is the life of the top groups. It does not change once built.
type History struct {
	Times  []float64 `json:"times"`  // the moment of each step, ascending
	Tracks []Track   `json:"tracks"` // in order of appearance
}

// Track is one group over time.
type Track struct {
	Number int     `json:"number"` // from 1
	Name   string  `json:"name"`   // its last pattern's, or else its longest-standing and best-connected members
	Points []Point `json:"points"` // by step; a step at which it was no pattern is missing
	Events []Event `json:"events"` // by step
	// Activity counts, by step, the rows among the members that it has at its peak.
	Activity []int   `json:"activity"`
	Busy     *Period `json:"busy,omitempty"`
	// Rank and Colour are left for the caller, to tie the track to its own list.
	Rank, Colour int `json:"-"`
}

// Point is a group at one step.
type Point struct {
	Step    int     `json:"step"`
	Height  float64 `json:"height"`
	Size    int     `json:"size"`
	Members []int32 `json:"-"` // ascending

	rank int
	name string
}

// Follow mines the network at every step and links the patterns into tracks.
func Follow(ctx context.Context, network *graph.Network, options Options, mine Miner) (*History, error) {
	extent, found := ExtentOf(network.Timeline)
	if !found {
		return nil, mining.InputError("this dataset has no times; import it with a time column to follow its groups")
	}
	kept := cmp.Or(options.Tracks, 12)
	h := &History{Times: extent.Ends(cmp.Or(options.Steps, 60))}
	follower := follower{patience: 1 + len(h.Times)/10}
	quiet := progress.Listen(ctx, nil)
	for step, moment := range h.Times {
		if err := progress.Report(ctx, "Following groups", step, len(h.Times)); err != nil {
			return nil, err
		}
		g, patterns, err := mine(quiet, moment)
		if err != nil {
			return nil, err
		}
		// Following more than are kept lets a group slip down the ranks without seeming to end.
		follower.advance(step, g, preprocess.Top(patterns, 4*kept))
	}
	h.Tracks = describe(network, follower.top(kept, len(h.Times)), len(h.Times))
	return h, nil
}

// Identify returns, for each track, the rank of the pattern of the whole time that is the same group, or 0.
func (h *History) Identify(patterns []preprocess.Pattern) []int {
	groups := make([][]int32, len(h.Tracks))
	for i, track := range h.Tracks {
		point := track.Points[len(track.Points)-1]
		if point.Step < len(h.Times)-1 {
			point = track.Points[(&life{points: track.Points}).peak()]
		}
		groups[i] = point.Members
	}
	ranks := pair(sortedMembers(patterns), groups)
	for i := range ranks {
		ranks[i]++
	}
	return ranks
}

// Match returns the track number of each pattern of any moment, or 0 where it has none.
// No number is given twice.
func (h *History) Match(moment float64, patterns []preprocess.Pattern) []int {
	after, _ := slices.BinarySearch(h.Times, moment)
	after = min(after, len(h.Times)-1)
	steps := []int{after, after - 1}
	if after > 0 && moment-h.Times[after-1] < h.Times[after]-moment {
		slices.Reverse(steps)
	}
	known := make([][]int32, len(h.Tracks))
	for i, track := range h.Tracks {
		for _, step := range steps {
			if at := slices.IndexFunc(track.Points, func(p Point) bool { return p.Step == step }); at >= 0 {
				known[i] = track.Points[at].Members
				break
			}
		}
	}
	numbers := pair(known, sortedMembers(patterns))
	for i := range numbers {
		numbers[i]++
	}
	return numbers
}
