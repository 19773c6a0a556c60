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
	sides     [2][]int32 // the members of the two ends of the place's tie
}

// selection resolves the place's selection and its colours. Edits reorder the plot, but the same vertices stay selected.
func (s *state) selection(ctx context.Context) (selection, error) {
	then, err := s.viewAfter(ctx, s.place.edits[:s.place.selectedAfter])
	if err != nil {
		return selection{}, err
	}
	sides, err := s.sidesIn(ctx, then)
	if err != nil {
		return selection{}, err
	}
	selected, err := s.selectIn(ctx, then, sides)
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
	colouring, err := s.view.ColourBy(selected, s.place.display.colours)
	return selection{selected, colouring, sides}, err
}

func (s *state) selectIn(ctx context.Context, v *view.View, sides [2][]int32) (*view.Selected, error) {
	wanted := s.place.selection
	wanted.Vertices = slices.Concat(wanted.Vertices, sides[0], sides[1])
	ranks := len(v.Patterns) + len(v.Unlisted)
	switch {
	case s.place.track > 0:
		return s.selectTrack(ctx, v)
	case s.place.other.run != "":
		other, err := s.loadOther(ctx, s.place.other.run)
		if err != nil {
			return nil, err
		}
		theirs, err := other.view.Select(view.Selection{Patterns: []int{s.place.other.rank}})
		if err != nil {
			return nil, err
		}
		wanted.Vertices = theirs.Vertices
	case s.place.moment.isSet && len(v.Patterns) > 0 && (wanted.IsZero() || wanted.Pattern > ranks):
		wanted = view.Selection{Top: tracksShown}
	case s.place.moment.isSet || s.run.State.Active():
		// Patterns come and go with time, and with rounds.
		wanted.Pattern = min(wanted.Pattern, ranks)
		wanted.Patterns = slices.DeleteFunc(slices.Clone(wanted.Patterns), func(rank int) bool { return rank > ranks })
	}
	return v.Select(wanted)
}

func (s *state) sidesIn(ctx context.Context, v *view.View) (sides [2][]int32, _ error) {
	for i, side := range s.place.tie {
		if side == 0 {
			break
		}
		ranks := []int{side}
		if side < 0 {
			families, err := s.familiesOf(ctx, v)
			if err == nil {
				ranks, err = families.Ranks(side)
			}
			if err != nil {
				return sides, err
			}
		}
		selected, err := v.Select(view.Selection{Patterns: ranks})
		if err != nil {
			return sides, err
		}
		sides[i] = selected.Vertices
	}
	return sides, nil
}
