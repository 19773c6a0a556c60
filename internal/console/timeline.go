package console

import (
	"context"
	"math"
	"slices"

	"dvig/internal/graph"
	"dvig/internal/history"
	"dvig/internal/preprocess"
	"dvig/internal/recipe"
	"dvig/internal/view"
)

const (
	timeSteps       = 80
	tracksShown     = 8
	matchedPatterns = 8 * tracksShown // the best of a moment, among which the tracks are looked for
)

// Timeline is the steps of time, with the rows in each.
type Timeline struct {
	Dated     bool      `json:"dated"`
	Start     float64   `json:"start"`
	Times     []float64 `json:"times"` // the end of each step
	Histogram []int     `json:"histogram"`
}

// Track is one group followed through time.
type Track struct {
	Number int             `json:"number"`
	Name   string          `json:"name"`
	Colour int             `json:"colour"`
	Sizes  []int           `json:"sizes"` // by step
	Events []history.Event `json:"events"`
	// Rank is that of the same group in the list of the whole time, or 0.
	Rank     int             `json:"rank"`
	Activity []int           `json:"activity"` // rows among its members, by step
	Busy     *history.Period `json:"busy,omitempty"`
}

func answerTimeline(_ context.Context, s *state, _ *Request) (*Timeline, error) {
	times := s.stored.network.Timeline
	extent, found := history.ExtentOf(times)
	if !found {
		return nil, badInput("this dataset has no times")
	}
	ends := extent.Ends(timeSteps)
	return &Timeline{extent.Dated, extent.From, ends, history.Histogram(times, extent, len(ends))}, nil
}

func answerTracks(ctx context.Context, s *state, _ *Request) ([]Track, error) {
	h, err := s.history(ctx)
	if err != nil {
		return nil, err
	}
	tracks := make([]Track, len(h.Tracks))
	for i, t := range h.Tracks {
		tracks[i] = Track{t.Number, t.Name, t.Colour, make([]int, len(h.Times)), t.Events, t.Rank, t.Activity, t.Busy}
		if t.Rank > 0 && !s.place.moment.isSet && len(s.place.edits) == 0 {
			tracks[i].Name, tracks[i].Colour = s.view.PatternName(t.Rank), s.view.Colours[t.Rank-1]
		} else if s.place.display.colours.Attribute != "" {
			tracks[i].Colour = view.Grey
		}
		for _, point := range t.Points {
			tracks[i].Sizes[point.Step] = point.Size
		}
	}
	return tracks, nil
}

type historyKey struct {
	cutHeight, width float64
	threshold        string
}

func (s *state) historyKey() historyKey {
	return historyKey{s.cutHeight, s.place.moment.width, recipe.Changes{MinWeight: s.place.minWeight}.Key()}
}

func (s *state) history(ctx context.Context) (*history.History, error) {
	return perRun(ctx, s, s.historyKey(), func(ctx context.Context) (h *history.History, bytes int64, err error) {
		err = s.mineMoments(ctx, func(ctx context.Context, mine momentMiner) error {
			width := s.place.moment.width
			options := history.Options{Steps: timeSteps, Tracks: tracksShown}
			h, err = history.Follow(ctx, s.stored.network, options, func(ctx context.Context, time float64) (*graph.Graph, []preprocess.Pattern, error) {
				r, err := mine(ctx, moment{isSet: true, time: time, width: width})
				if err != nil {
					return nil, nil, err
				}
				v := view.New(r.network, r.skyline, s.cutHeight)
				patterns := slices.Clone(preprocess.Top(v.Patterns, matchedPatterns))
				for i := range patterns {
					patterns[i].Name = v.PatternName(i + 1)
				}
				return r.network.Graph, patterns, nil
			})
			return err
		})
		if err != nil {
			return nil, 0, err
		}
		whole, err := s.resultAfter(ctx, recipe.Changes{MinWeight: s.place.minWeight})
		if err != nil {
			return nil, 0, err
		}
		labelTracks(h, view.New(whole.network, whole.skyline, s.cutHeight))
		for _, track := range h.Tracks {
			for _, point := range track.Points {
				bytes += 64 + 4*int64(len(point.Members))
			}
		}
		return h, bytes, nil
	})
}

// tracksOf returns the track number of each of a view's best patterns, or 0.
func (s *state) tracksOf(v *view.View, h *history.History) []int {
	time := h.Times[len(h.Times)-1]
	if s.place.moment.isSet {
		time = s.place.moment.time
	}
	return h.Match(time, preprocess.Top(v.Patterns, matchedPatterns))
}

// labelTracks gives each track the name and the colour that its group has in the list of the whole time.
// The others take hues that the best of that list do not have, as far as there are any.
func labelTracks(h *history.History, whole *view.View) {
	var taken [view.Hues]bool
	ranks := h.Identify(preprocess.Top(whole.Patterns, matchedPatterns))
	for i, rank := range ranks {
		if t := &h.Tracks[i]; rank > 0 && whole.Colours[rank-1] != view.Grey {
			t.Rank, t.Name, t.Colour = rank, whole.PatternName(rank), whole.Colours[rank-1]
			taken[t.Colour] = true
		}
	}
	for i := range h.Tracks {
		if t := &h.Tracks[i]; t.Rank == 0 {
			for t.Colour = view.Hues - 1; taken[t.Colour]; {
				t.Colour--
			}
			taken[t.Colour] = true
		}
	}
}

// matchTracks gives each followed group of a moment the name and the colour of its track.
func (s *state) matchTracks(v *view.View, h *history.History) {
	colours := map[int]int{}
	for i, number := range s.tracksOf(v, h) {
		if number > 0 {
			colours[i+1] = h.Tracks[number-1].Colour
			v.SetName(i+1, h.Tracks[number-1].Name)
		}
	}
	v.FixColours(colours)
}

// selectTrack selects a followed group or, while it is no pattern, the members that it has at the nearest time when it is.
func (s *state) selectTrack(ctx context.Context, v *view.View) (*view.Selected, error) {
	h, err := s.history(ctx)
	if err != nil {
		return nil, err
	}
	if s.place.track > len(h.Tracks) {
		return nil, badInput("there is no followed group %d", s.place.track)
	}
	for i, number := range s.tracksOf(v, h) {
		if number == s.place.track {
			return v.Select(view.Selection{Pattern: i + 1, Around: s.place.selection.Around})
		}
	}
	points := h.Tracks[s.place.track-1].Points
	nearest := points[len(points)-1]
	for _, point := range points {
		if time := s.place.moment.time; s.place.moment.isSet && math.Abs(h.Times[point.Step]-time) < math.Abs(h.Times[nearest.Step]-time) {
			nearest = point
		}
	}
	return v.SelectVertices(nearest.Members), nil
}
