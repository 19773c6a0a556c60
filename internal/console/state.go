package console

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"dvig/internal/graph"
	"dvig/internal/history"
	"dvig/internal/mining"
	"dvig/internal/mining/methods"
	"dvig/internal/view"
	"dvig/internal/workspace"
)

// state is a place with its run loaded.
type state struct {
	dataset *openDataset
	place   *place
	run     workspace.Run
	method  *mining.Method
	stored  result
	shown   result // at the place's moment and threshold, and after all its edits
	// cutHeight is the height at which the skyline is cut into groups, or 0 for its peaks.
	cutHeight  float64
	view       *view.View // of shown, with the names and colours that the place gives
	cachedView *view.View // without those
}

func (d *openDataset) loadQuery(ctx context.Context, query string) (*state, error) {
	at, err := parsePlace(query)
	if err != nil {
		return nil, err
	}
	return d.load(ctx, at)
}

func (d *openDataset) load(ctx context.Context, at *place) (*state, error) {
	s := &state{dataset: d, place: at}
	var err error
	if s.run, err = d.findRun(at.run); err != nil {
		return nil, err
	}
	s.method, s.cutHeight = d.workspace.MethodOf(s.run).With(s.run.Args), s.run.Quality.Level
	if at.hasCutHeight {
		s.cutHeight = at.cutHeight
	}
	if s.stored.network, err = d.workspace.Network(ctx, d.id); err != nil {
		return nil, err
	}
	if s.stored.skyline, err = d.workspace.Skyline(ctx, s.run.ID); err != nil {
		return nil, err
	}
	s.stored.quality, s.stored.source = s.run.Quality, s.stored.skyline
	if s.shown, err = s.resultAfter(ctx, at.changes(at.edits)); err != nil {
		return nil, err
	}
	if s.cachedView, err = s.viewOf(ctx, s.shown, len(at.edits) > 0); err != nil {
		return nil, err
	}
	s.view = s.cachedView.Renamed(at.display.names[s.run.ID]).Tinted(at.display.colours)
	return s, nil
}

// findRun returns one of the dataset's runs, or for no id the default method's.
func (d *openDataset) findRun(id string) (workspace.Run, error) {
	runs := d.workspace.Runs(d.id)
	i := slices.IndexFunc(runs, func(r workspace.Run) bool { return r.ID == id || id == "" && r.Method == methods.Default })
	if i < 0 {
		return workspace.Run{}, fmt.Errorf("this dataset has no run %.40q: it %w", cmp.Or(id, methods.Default), workspace.ErrNotFound)
	}
	return runs[i], nil
}

// viewAfter returns the view at the place's moment, threshold and cut height, after the first few of its edits.
func (s *state) viewAfter(ctx context.Context, edits []graph.Edit) (*view.View, error) {
	if len(edits) == len(s.place.edits) {
		return s.cachedView, nil
	}
	r, err := s.resultAfter(ctx, s.place.changes(edits))
	if err != nil {
		return nil, err
	}
	return s.viewOf(ctx, r, len(edits) > 0)
}

func (s *state) viewOf(ctx context.Context, r result, edited bool) (_ *view.View, err error) {
	var original *view.View
	if edited {
		if original, err = s.viewAfter(ctx, nil); err != nil {
			return nil, err
		}
	}
	// Colours follow the tracks once those are known. Until then, and under a threshold, they follow the stored result.
	var tracks *history.History
	if s.place.moment.isSet && r.source != s.stored.source {
		tracks = readyPerRun[*history.History](s, s.historyKey())
	}
	if original == nil && tracks == nil && r.source != s.stored.source {
		if original, err = s.viewOf(ctx, s.stored, false); err != nil {
			return nil, err
		}
	}
	type key struct{ cutHeight float64 }
	sources := []any{s.stored.network, r.source, orNil(tracks), orNil(original)}
	return cached(ctx, s.dataset, keyOf(key{s.cutHeight}, sources...), func(context.Context) (*view.View, int64, error) {
		v := view.New(r.network, r.skyline, s.cutHeight)
		if (s.place.moment.isSet || s.place.minWeight != nil) && r.source != s.stored.source {
			v.HideLoneVertices()
		}
		if original != nil {
			v.InheritColours(original)
		} else if tracks != nil {
			s.matchTracks(v, tracks)
		}
		return v, v.Bytes(), nil
	})
}

// loadOther loads another run as the place would show it.
func (s *state) loadOther(ctx context.Context, id string) (*state, error) {
	return s.dataset.load(ctx, &place{run: id, moment: s.place.moment, minWeight: s.place.minWeight, edits: s.place.edits, display: s.place.display})
}

// compared returns the compared runs that have a result, at the place's moment and after its edits.
func (s *state) compared(ctx context.Context) ([]*state, error) {
	var others []*state
	for _, id := range s.place.compare {
		other, err := s.loadOther(ctx, id)
		if err == nil {
			others = append(others, other)
		} else if ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	return others, nil
}

// overlays lists the lines to draw over the plots: the original under edits, or else the first round; then the compared runs.
func (s *state) overlays(ctx context.Context) (overlays []view.Overlay, err error) {
	add := func(title string, other result, faint bool) error {
		type key struct{ faint bool }
		overlay, err := cached(ctx, s.dataset, keyOf(key{faint}, s.shown.source, other.source), func(context.Context) (view.Overlay, int64, error) {
			overlay := s.view.Overlay("", other.skyline, faint)
			return overlay, overlay.Bytes(), nil
		})
		overlay.Title = title
		overlays = append(overlays, overlay)
		return err
	}
	title, earlier, err := s.earlierResult(ctx)
	if err == nil && earlier.skyline != nil {
		err = add(title, earlier, true)
	}
	if err != nil {
		return nil, err
	}
	others, err := s.compared(ctx)
	for _, other := range others {
		err = cmp.Or(err, add(other.run.Title, other.shown, false))
	}
	return overlays, err
}

// earlierResult returns the result before the edits, or else after the first round. It is zero if there is neither.
func (s *state) earlierResult(ctx context.Context) (title string, earlier result, err error) {
	switch {
	case len(s.place.edits) > 0:
		earlier, err = s.resultAfter(ctx, s.place.changes(nil))
		return "Before the edits", earlier, err
	case !s.place.changes(nil).Any() && s.run.Quality.Rounds > 1:
		first, err := s.dataset.workspace.FirstRound(ctx, s.run.ID)
		return "Round 1", result{skyline: first, source: first}, err
	}
	return "", result{}, nil
}

func (s *state) stretchesAxis() bool {
	// Methods that divide the network put related groups side by side, not the tall ones on the left.
	divides := s.run.Method == methods.Opening || s.run.Quality.Modularity != nil
	return s.place.axis == "stretched" || s.place.axis == "" && !divides && s.view.StretchesByDefault()
}
