package console

import (
	"context"
	"fmt"
	"io"
	"slices"

	"dvig/internal/figure"
	"dvig/internal/layout"
	"dvig/internal/scene"
	"dvig/internal/workspace"
)

// drawingOf returns the place's network with its nodes where shown has them, or else laid out and moved as the place says.
func (s *state) drawingOf(ctx context.Context, chosen selection, shown []float32) (*scene.Scene, []layout.Point, error) {
	drawn, err := s.scene(ctx, chosen, s.place.picture.show)
	if err != nil {
		return nil, nil, err
	}
	if len(shown) == 0 {
		points, err := drawn.Layout(ctx)
		if err == nil {
			s.place.picture.applyMoves(drawn, points)
		}
		return drawn, points, err
	}
	if len(shown) != 2*len(drawn.Nodes) {
		return nil, nil, badInput("the drawing has %d nodes, so it needs %d coordinates, not %d", len(drawn.Nodes), 2*len(drawn.Nodes), len(shown))
	}
	return drawn, scene.Points(shown), nil
}

func (s *state) writeFigure(ctx context.Context, chosen selection, w io.Writer, dataset workspace.Dataset, shown []float32) (err error) {
	wanted := s.place.picture
	f := figure.Figure{
		Title: dataset.Name, Method: s.method, View: s.view, Selected: chosen.selected, Colouring: chosen.colouring,
		Stretch: s.stretchesAxis(), Size: s.place.display.size, Notes: s.figureNotes(), ChanceLevel: s.shown.quality.ChanceLevel,
		Whole: wanted.show == showWhole, Unselected: wanted.show != "" && !s.selects(),
	}
	if wanted.hasTitle {
		f.Title, f.Untitled = wanted.title, wanted.title == ""
	}
	if f.Overlays, err = s.overlays(ctx); err != nil {
		return err
	}
	if f.Panels, err = figure.ParsePanels(wanted.panels); err != nil {
		return err
	}
	onShow, zoomed := figure.Network, &f.Network
	switch s.place.tab {
	case "matrix":
		onShow = figure.Matrix
	case "groups":
		onShow, zoomed = figure.Map, &f.Map
	}
	zoomed.Viewport = wanted.viewport
	if len(f.Panels) == 0 {
		f.Panels = []figure.Panel{figure.Summary, figure.Zoom, onShow}
	}
	if slices.Contains(f.Panels, figure.Network) {
		if f.Network.Scene, f.Network.Positions, err = s.drawingOf(ctx, chosen, shown); err != nil {
			return err
		}
	}
	if slices.Contains(f.Panels, figure.Map) {
		if f.Map.Scene, err = s.scene(ctx, chosen, showMap); err != nil {
			return err
		}
	}
	return figure.Write(ctx, w, f)
}

// figureNotes say how the network on show differs from the file's, and how far to trust the result.
func (s *state) figureNotes() (notes []string) {
	if s.method.Mine != nil {
		notes = figure.NotesOn(s.shown.quality)
	}
	return append(notes, s.changeNotes()...)
}

func (s *state) changeNotes() (notes []string) {
	if from, to := s.window(); from != "" {
		notes = append(notes, fmt.Sprintf("Edges from %s to %s.", from, to))
	} else if to != "" {
		notes = append(notes, fmt.Sprintf("Edges up to %s.", to))
	}
	if least := s.place.minWeight; least != nil {
		notes = append(notes, fmt.Sprintf("Edges that weigh at least %v.", *least))
	}
	if len(s.place.edits) > 0 {
		notes = append(notes, fmt.Sprintf("What-if edits applied: %d.", len(s.place.edits)))
	}
	return notes
}

// window spells the ends of the place's moment; an open end is empty.
func (s *state) window() (from, to string) {
	at, times := s.place.moment, s.stored.network.Timeline
	if at.isSet {
		to = times.FormatTime(at.time)
		if at.width > 0 {
			from = times.FormatTime(at.start())
		}
	}
	return from, to
}
