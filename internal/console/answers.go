package console

import (
	"context"

	"dvig/internal/preprocess"
	"dvig/internal/view"
)

// These bound an answer, whatever a client asks for.
const (
	maxColumns    = 4000
	maxMatrixBins = 600
	maxRows       = 1000
	maxMatches    = 200
	searchResults = 12
)

// Summary is the plot of the whole order, with what the page needs to know of the result.
type Summary struct {
	*view.Summary
	Edges        int      `json:"edges"`
	Ceiling      float64  `json:"ceiling"` // for an axis that stands still while time moves
	WholeHeights bool     `json:"whole_heights"`
	Attributes   []string `json:"attributes"`
	// ChanceLevel is that of the result on show, which may be of a window or a threshold; 0 if it has none.
	ChanceLevel float64 `json:"chance_level"`
}

func answerSummary(ctx context.Context, s *state, r *Request) (*Summary, error) {
	overlays, err := s.overlays(ctx)
	if err != nil {
		return nil, err
	}
	plot := s.view.Summary(within(r.Columns, 600, maxColumns), s.stretchesAxis(), overlays)
	return &Summary{
		Summary: plot, Edges: s.view.Network.Edges(), Ceiling: max(plot.Top, s.stored.skyline.Top()),
		WholeHeights: s.view.HasWholeHeights(), Attributes: s.view.AttributeNames(), ChanceLevel: s.shown.quality.ChanceLevel,
	}, nil
}

func answerZoom(ctx context.Context, s *state, chosen selection, r *Request) (*view.Zoom, error) {
	overlays, err := s.overlays(ctx)
	if err != nil {
		return nil, err
	}
	return s.view.Zoom(chosen.selected, chosen.colouring, within(r.Columns, 300, maxColumns), overlays), nil
}

func answerPatterns(_ context.Context, s *state, r *Request) (*view.List, error) {
	return s.view.List(view.ListQuery{
		Sort: s.place.sort, Offset: r.Offset, Count: within(r.Count, 100, maxRows), Find: r.Find,
		Attribute: s.place.display.colours.Attribute, WithUnlisted: s.place.display.withChance, Marked: s.place.display.marked,
	})
}

// Measures is a pattern's row with the measures that are too slow for the list.
type Measures struct {
	view.Row
	Diameter        *int    `json:"diameter"`
	TriangleDensity float64 `json:"triangle_density"`
}

func answerMeasures(ctx context.Context, s *state, chosen selection, _ *Request) (*Measures, error) {
	rank := chosen.selected.Focus
	if rank == 0 {
		return nil, nil
	}
	measures, err := preprocess.Measure(ctx, s.view.Network.Graph, s.view.Group(rank).Members)
	return &Measures{s.view.Row(rank, s.place.display.colours.Attribute), measures.Diameter, measures.TriangleDensity}, err
}

func answerMatrix(ctx context.Context, s *state, chosen selection, r *Request) (*view.Matrix, error) {
	return s.view.Matrix(ctx, chosen.selected, chosen.colouring, within(r.Columns, 300, maxMatrixBins))
}

func answerMembers(_ context.Context, s *state, chosen selection, r *Request) (*view.Members, error) {
	return s.view.Members(chosen.selected, chosen.colouring, s.place.display.order, r.Offset, within(r.Count, 100, maxRows))
}

func answerVertex(_ context.Context, s *state, chosen selection, _ *Request) (*view.Card, error) {
	if err := s.view.CheckVertex(s.place.vertex); err != nil {
		return nil, err
	}
	return s.view.Card(chosen.selected, s.place.vertex), nil
}

func answerSearch(ctx context.Context, s *state, r *Request) (*view.Matches, error) {
	index, err := s.searchIndex(ctx)
	if err != nil {
		return nil, err
	}
	return s.view.Search(ctx, index, r.Text, within(r.Count, searchResults, maxRows))
}

func (s *state) searchIndex(ctx context.Context) (*view.Index, error) {
	return perDataset(ctx, s, "search index", func(context.Context) (*view.Index, int64, error) {
		network := s.stored.network
		return view.NewIndex(network), 3*network.IDs.Bytes() + 2*network.Labels.Bytes(), nil
	})
}

// answerLocate finds the selection that shows a vertex, or the best pattern between two positions.
func answerLocate(_ context.Context, s *state, _ *Request) (string, error) {
	if s.place.vertex >= 0 {
		if err := s.view.CheckVertex(s.place.vertex); err != nil {
			return "", err
		}
		return selectionQuery(s.view.GroupOf(s.place.vertex)), nil
	}
	const fewest = 20
	from, to := s.place.selection.From, s.place.selection.To
	margin := max(0, fewest-(to-from)) / 2
	return selectionQuery(view.Selection{Pattern: s.view.PeakIn(from, to), From: max(0, from-margin), To: min(to+margin, s.view.Length)}), nil
}

// Comparison sets the place's run beside another.
type Comparison struct {
	Run string `json:"run"`
	*view.Comparison
}

func answerCompare(ctx context.Context, s *state, _ *Request) ([]Comparison, error) {
	others, err := s.compared(ctx)
	comparisons := make([]Comparison, len(others))
	for i, other := range others {
		comparisons[i].Run = other.run.ID
		if comparisons[i].Comparison, err = s.view.Compare(ctx, other.view, maxMatches); err != nil {
			break
		}
	}
	return comparisons, err
}
