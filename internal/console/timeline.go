package console

import (
	"context"
	"math"

	"dvig/internal/graph"
	"dvig/internal/history"
	"dvig/internal/preprocess"
	"dvig/internal/view"
)

const (
	timeSteps   = 80
	tracksShown = 8 // as many as there are colours
)

type timeline struct {
	Dated     bool      `json:"dated"`
	Start     float64   `json:"start"`
	Times     []float64 `json:"times"` // the end of each step
	Histogram []int     `json:"histogram"`
}

type track struct {
	Number int             `json:"number"`
	Name   string          `json:"name"`
	Colour int             `json:"colour"`
	Sizes  []int           `json:"sizes"` // by step
	Events []history.Event `json:"events"`
}

func answerTimeline(_ context.Context, l *look, _ *request) (any, error) {
	times := l.stored.network.Timeline
	extent, found := history.ExtentOf(times)
	if !found {
		return nil, badInput("this dataset has no times")
	}
	ends := extent.Ends(timeSteps)
	return timeline{extent.Dated, extent.From, ends, history.Histogram(times, extent, len(ends))}, nil
}

func answerTracks(ctx context.Context, l *look, _ *request) (any, error) {
	h, err := l.history(ctx)
	if err != nil {
		return nil, err
	}
	tracks := make([]track, len(h.Tracks))
	for i, t := range h.Tracks {
		tracks[i] = track{t.Number, t.Name, t.Number - 1, make([]int, len(h.Times)), t.Events}
		for _, point := range t.Points {
			tracks[i].Sizes[point.Step] = point.Size
		}
	}
	return tracks, nil
}

type historyKey struct {
	result
	level, width float64
}

func (l *look) historyKey() historyKey { return historyKey{l.stored, l.level, l.at.moment.width} }

func (l *look) history(ctx context.Context) (*history.History, error) {
	return share(ctx, l.memo, l.historyKey(), func(ctx context.Context) (*history.History, error) {
		release, err := l.reserveMining()
		if err != nil {
			return nil, err
		}
		defer release()
		lambda := &movingLambda{}
		options := history.Options{Steps: timeSteps, Tracks: tracksShown, Width: l.at.moment.width}
		return history.Follow(ctx, l.stored.network, options, func(ctx context.Context, g *graph.Graph) ([]preprocess.Pattern, error) {
			r, err := l.mine(ctx, g, lambda)
			switch {
			case err != nil:
				return nil, err
			case l.level > 0:
				return r.skyline.GroupsAt(l.level), nil
			}
			return r.skyline.Patterns, nil
		})
	})
}

// tracksOf returns the track number of each of a view's best patterns, or 0.
func (l *look) tracksOf(v *view.View, h *history.History) []int {
	time := h.Times[len(h.Times)-1]
	if l.at.moment.isSet {
		time = l.at.moment.time
	}
	return h.Match(time, preprocess.Top(v.Patterns, 8*tracksShown))
}

// colourByTrack gives each followed group its own colour. While time moves the others are grey, as any colour of theirs would flicker.
func (l *look) colourByTrack(v *view.View, h *history.History) {
	numbers := l.tracksOf(v, h)
	for i := range v.Colours {
		if i < len(numbers) && numbers[i] > 0 {
			v.Colours[i] = numbers[i] - 1
		} else if l.at.moment.isSet {
			v.Colours[i] = view.Grey
		}
	}
}

// selectTrack selects a followed group or, while it is no pattern, the members that it has at the nearest time when it is.
func (l *look) selectTrack(ctx context.Context, v *view.View) (*view.Selected, error) {
	h, err := l.history(ctx)
	if err != nil {
		return nil, err
	}
	if l.at.track > len(h.Tracks) {
		return nil, badInput("there is no followed group %d", l.at.track)
	}
	for i, number := range l.tracksOf(v, h) {
		if number == l.at.track {
			return v.Select(view.Selection{Pattern: i + 1, Around: l.at.selection.Around})
		}
	}
	points := h.Tracks[l.at.track-1].Points
	nearest := points[len(points)-1]
	for _, point := range points {
		if time := l.at.moment.time; l.at.moment.isSet && math.Abs(h.Times[point.Step]-time) < math.Abs(h.Times[nearest.Step]-time) {
			nearest = point
		}
	}
	return v.SelectVertices(nearest.Members), nil
}
