package console

import (
	"context"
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

// look is a place with its run loaded.
type look struct {
	*desk
	at     *place
	run    workspace.Run
	method *mining.Method
	stored result
	level  float64
	view   *view.View // with all of the place's edits
}

func (d *desk) look(ctx context.Context, at *place) (*look, error) {
	l := &look{desk: d, at: at}
	var err error
	if l.run, err = d.findRun(at.run); err != nil {
		return nil, err
	}
	l.method, l.level = d.workspace.MethodOf(l.run), l.run.Quality.Level
	if at.hasLevel {
		l.level = at.level
	}
	if l.stored.network, err = d.workspace.Network(ctx, d.dataset); err != nil {
		return nil, err
	}
	if l.stored.skyline, err = d.workspace.Skyline(ctx, l.run.ID); err != nil {
		return nil, err
	}
	l.view, err = l.viewAfter(ctx, at.edits)
	return l, err
}

// findRun returns one of the dataset's runs, or for no id the default method's.
func (d *desk) findRun(id string) (workspace.Run, error) {
	runs := d.workspace.Runs(d.dataset)
	i := slices.IndexFunc(runs, func(r workspace.Run) bool { return r.ID == id || id == "" && r.Method == methods.Default })
	if i < 0 {
		return workspace.Run{}, badInput("this dataset has no run %.40q; it may have been deleted", id)
	}
	return runs[i], nil
}

// viewAfter returns the view at the place's moment and level, after some edits.
func (l *look) viewAfter(ctx context.Context, edits []graph.Edit) (*view.View, error) {
	r, err := l.variant(ctx, edits)
	if err != nil {
		return nil, err
	}
	var original *view.View
	if len(edits) > 0 {
		if original, err = l.viewAfter(ctx, nil); err != nil {
			return nil, err
		}
	}
	// Colours follow the tracks once those are known; a large timeline does not wait for them.
	tracks := ready[*history.History](l.memo, l.historyKey())
	type key struct {
		result
		level    float64
		tracks   *history.History
		original *view.View
	}
	return share(ctx, l.memo, key{r, l.level, tracks, original}, func(context.Context) (*view.View, error) {
		v := view.New(r.network, r.skyline, l.level)
		if l.at.moment.isSet {
			v.HideLoneVertices()
		}
		if original != nil {
			v.InheritColours(original)
		} else if tracks != nil {
			l.colourByTrack(v, tracks)
		}
		return v, nil
	})
}

// choose resolves the place's selection and its colours. Edits reorder the plot, but the same vertices stay selected.
func (l *look) choose(ctx context.Context) (chosen, error) {
	then, err := l.viewAfter(ctx, l.at.edits[:l.at.selectedAfter])
	if err != nil {
		return chosen{}, err
	}
	selected, err := l.selectIn(ctx, then)
	if err != nil {
		return chosen{}, err
	}
	if later := l.at.edits[l.at.selectedAfter:]; len(later) > 0 {
		vertices := slices.Clone(selected.Vertices)
		for _, edit := range later {
			if edit.Add {
				vertices = append(vertices, edit.U, edit.V)
			} else if edit.V < 0 {
				vertices = slices.DeleteFunc(vertices, func(v int32) bool { return v == edit.U })
			}
		}
		selected = l.view.SelectWithPatterns(vertices, selected.Focus > 0)
	}
	colouring, err := l.view.Colour(selected, l.at.colour)
	return chosen{l, selected, colouring}, err
}

func (l *look) selectIn(ctx context.Context, v *view.View) (*view.Selected, error) {
	selection := l.at.selection
	switch {
	case l.at.track > 0:
		return l.selectTrack(ctx, v)
	case l.at.moment.isSet && len(v.Patterns) > 0 && (selection.IsZero() || selection.Pattern > len(v.Patterns)):
		selection = view.Selection{Top: tracksShown}
	case l.at.moment.isSet || l.run.State.Active():
		// Patterns come and go with time, and with rounds.
		selection.Pattern = min(selection.Pattern, len(v.Patterns))
	}
	return v.Select(selection)
}

// others returns the compared runs that have a result, at the place's moment and after its edits.
func (l *look) others(ctx context.Context) ([]*look, error) {
	var others []*look
	for _, id := range l.at.compare {
		other, err := l.look(ctx, &place{run: id, moment: l.at.moment, edits: l.at.edits})
		if err == nil {
			others = append(others, other)
		} else if ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	return others, nil
}

// overlays lists the lines to draw over the plots: the original under edits, or else the first round; then the compared runs.
func (l *look) overlays(ctx context.Context) ([]view.Overlay, error) {
	var overlays []view.Overlay
	if len(l.at.edits) > 0 {
		original, err := l.variant(ctx, nil)
		if err != nil {
			return nil, err
		}
		overlays = append(overlays, view.Overlay{Title: "Before the edits", Skyline: original.skyline, Faint: true})
	} else if !l.at.moment.isSet && l.run.Quality.Rounds > 1 {
		first, err := l.workspace.FirstRound(ctx, l.run.ID)
		if err != nil {
			return nil, err
		}
		if first != nil {
			overlays = append(overlays, view.Overlay{Title: "Round 1", Skyline: first, Faint: true})
		}
	}
	others, err := l.others(ctx)
	for _, other := range others {
		overlays = append(overlays, view.Overlay{Title: other.run.Title, Skyline: other.view.Skyline})
	}
	return overlays, err
}

func (l *look) stretches() bool {
	return l.at.axis == "stretched" || l.at.axis == "" && l.view.StretchesByDefault()
}
