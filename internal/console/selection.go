package console

import (
	"context"
	"slices"

	"dvig/internal/view"
)

// selection is the vertices that a place selects, with their colours.
type selection struct {
	selected  *view.Selected
	colouring *view.Colouring
}

// selection resolves the place's selection and its colours. Edits reorder the plot, but the same vertices stay selected.
func (s *state) selection(ctx context.Context) (selection, error) {
	then, err := s.viewAfter(ctx, s.place.edits[:s.place.selectedAfter])
	if err != nil {
		return selection{}, err
	}
	selected, err := s.selectIn(ctx, then)
	if err != nil {
		return selection{}, err
	}
	if later := s.place.edits[s.place.selectedAfter:]; len(later) > 0 {
		vertices := slices.Clone(selected.Vertices)
		for _, edit := range later {
			if edit.Add {
				vertices = append(vertices, edit.U, edit.V)
			} else if edit.V < 0 {
				vertices = slices.DeleteFunc(vertices, func(v int32) bool { return v == edit.U })
			}
		}
		selected = s.view.SelectWithPatterns(vertices, selected.Focus > 0)
	}
	colouring, err := s.view.Colour(selected, s.place.colour)
	return selection{selected, colouring}, err
}

func (s *state) selectIn(ctx context.Context, v *view.View) (*view.Selected, error) {
	wanted := s.place.selection
	switch {
	case s.place.track > 0:
		return s.selectTrack(ctx, v)
	case s.place.moment.isSet && len(v.Patterns) > 0 && (wanted.IsZero() || wanted.Pattern > len(v.Patterns)):
		wanted = view.Selection{Top: tracksShown}
	case s.place.moment.isSet || s.run.State.Active():
		// Patterns come and go with time, and with rounds.
		wanted.Pattern = min(wanted.Pattern, len(v.Patterns))
	}
	return v.Select(wanted)
}
