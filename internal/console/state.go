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
	"dvig/internal/preprocess"
	"dvig/internal/view"
	"dvig/internal/workspace"
)

// result is a network with a skyline of it: as stored, or after a window of time or edits.
type result struct {
	network *graph.Network
	skyline *preprocess.Skyline
}

// state is a place with its run loaded.
type state struct {
	dataset *openDataset
	place   *place
	run     workspace.Run
	method  *mining.Method
	stored  result
	// cutHeight is the height at which the skyline is cut into groups, or 0 for its peaks.
	cutHeight float64
	view      *view.View // at the place's moment, and after all its edits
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
	if s.view, err = s.viewAfter(ctx, at.edits); err != nil {
		return nil, err
	}
	s.view = s.view.Renamed(at.display.names[s.run.ID])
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

// viewAfter returns the view at the place's moment and cut height, after some edits.
func (s *state) viewAfter(ctx context.Context, edits []graph.Edit) (*view.View, error) {
	r, err := s.variant(ctx, edits)
	if err != nil {
		return nil, err
	}
	var original *view.View
	if len(edits) > 0 {
		if original, err = s.viewAfter(ctx, nil); err != nil {
			return nil, err
		}
	}
	// Colours follow the tracks once those are known; a large timeline does not wait for them.
	tracks := readyPerRun[*history.History](s, s.historyKey())
	type key struct {
		result
		cutHeight float64
		tracks    *history.History
		original  *view.View
	}
	return share(ctx, s.dataset.memo, key{r, s.cutHeight, tracks, original}, func(context.Context) (*view.View, error) {
		v := view.New(r.network, r.skyline, s.cutHeight)
		if s.place.moment.isSet {
			v.HideLoneVertices()
		}
		if original != nil {
			v.InheritColours(original)
		} else if tracks != nil {
			s.matchTracks(v, tracks)
		}
		return v, nil
	})
}

// loadOther loads another run as the place would show it.
func (s *state) loadOther(ctx context.Context, id string) (*state, error) {
	return s.dataset.load(ctx, &place{run: id, moment: s.place.moment, edits: s.place.edits, display: s.place.display})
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
func (s *state) overlays(ctx context.Context) ([]view.Overlay, error) {
	var overlays []view.Overlay
	if len(s.place.edits) > 0 {
		original, err := s.variant(ctx, nil)
		if err != nil {
			return nil, err
		}
		overlays = append(overlays, view.Overlay{Title: "Before the edits", Skyline: original.skyline, Faint: true})
	} else if !s.place.moment.isSet && s.run.Quality.Rounds > 1 {
		first, err := s.dataset.workspace.FirstRound(ctx, s.run.ID)
		if err != nil {
			return nil, err
		}
		if first != nil {
			overlays = append(overlays, view.Overlay{Title: "Round 1", Skyline: first, Faint: true})
		}
	}
	others, err := s.compared(ctx)
	for _, other := range others {
		overlays = append(overlays, view.Overlay{Title: other.run.Title, Skyline: other.view.Skyline})
	}
	return overlays, err
}

func (s *state) stretchesAxis() bool {
	// Methods that divide the network put related groups side by side, not the tall ones on the left.
	divides := s.run.Quality.ChanceLevel > 0 || s.run.Quality.Modularity != nil
	return s.place.axis == "stretched" || s.place.axis == "" && !divides && s.view.StretchesByDefault()
}
