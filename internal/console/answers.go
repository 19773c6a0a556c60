package console

import (
	"context"

	"dvig/internal/graph"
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

// request is a client's message. docs/websocket.md says which types use which fields.
type request struct {
	ID      uint32               `json:"id"`
	Type    string               `json:"type"`
	View    string               `json:"view"` // a place
	Columns int                  `json:"columns"`
	Offset  int                  `json:"offset"`
	Count   int                  `json:"count"`
	Find    int                  `json:"find"`
	Text    string               `json:"text"`
	Pins    map[int32][2]float32 `json:"pins"`
}

// within returns a requested amount, or a usual one if none was given.
func within(amount, usual, most int) int {
	if amount <= 0 {
		return usual
	}
	return min(amount, most)
}

// answers holds every type of request but "scene", which streams.
var answers = map[string]func(context.Context, *look, *request) (any, error){
	"summary":  answerSummary,
	"zoom":     ofSelection(answerZoom),
	"patterns": answerPatterns,
	"measures": ofSelection(answerMeasures),
	"matrix":   ofSelection(answerMatrix),
	"members":  ofSelection(answerMembers),
	"vertex":   ofSelection(answerVertex),
	"search":   answerSearch,
	"locate":   answerLocate,
	"compare":  answerCompare,
	"timeline": answerTimeline,
	"tracks":   answerTracks,
}

// chosen is a look with its selection resolved.
type chosen struct {
	*look
	selected  *view.Selected
	colouring *view.Colouring
}

func ofSelection(answer func(context.Context, chosen, *request) (any, error)) func(context.Context, *look, *request) (any, error) {
	return func(ctx context.Context, l *look, r *request) (any, error) {
		c, err := l.choose(ctx)
		if err != nil {
			return nil, err
		}
		return answer(ctx, c, r)
	}
}

func answerSummary(ctx context.Context, l *look, r *request) (any, error) {
	overlays, err := l.overlays(ctx)
	if err != nil {
		return nil, err
	}
	summary := l.view.Summary(within(r.Columns, 600, maxColumns), l.stretches(), overlays)
	return struct {
		*view.Summary
		Edges        int      `json:"edges"`
		Ceiling      float64  `json:"ceiling"` // for an axis that stands still while time moves
		WholeHeights bool     `json:"whole_heights"`
		Attributes   []string `json:"attributes"`
	}{summary, l.view.Network.Edges(), max(summary.Top, l.stored.skyline.Top()), l.view.HasWholeHeights(), l.view.AttributeNames()}, nil
}

func answerZoom(ctx context.Context, c chosen, r *request) (any, error) {
	overlays, err := c.overlays(ctx)
	if err != nil {
		return nil, err
	}
	return c.view.Zoom(c.selected, c.colouring, within(r.Columns, 300, maxColumns), overlays), nil
}

func answerPatterns(_ context.Context, l *look, r *request) (any, error) {
	return l.view.List(l.at.sort, r.Offset, within(r.Count, 100, maxRows), r.Find, l.at.colour)
}

func answerMeasures(ctx context.Context, c chosen, _ *request) (any, error) {
	rank := c.selected.Focus
	if rank == 0 {
		return nil, nil
	}
	measures, err := preprocess.Measure(ctx, c.view.Network.Graph, c.view.Patterns[rank-1].Members)
	return struct {
		view.Row
		Diameter        *int    `json:"diameter"`
		TriangleDensity float64 `json:"triangle_density"`
	}{c.view.Row(rank, c.at.colour), measures.Diameter, measures.TriangleDensity}, err
}

func answerMatrix(ctx context.Context, c chosen, r *request) (any, error) {
	return c.view.Matrix(ctx, c.selected, c.colouring, within(r.Columns, 300, maxMatrixBins))
}

func answerMembers(_ context.Context, c chosen, r *request) (any, error) {
	return c.view.Members(c.selected, c.colouring, r.Offset, within(r.Count, 100, maxRows)), nil
}

func answerVertex(_ context.Context, c chosen, _ *request) (any, error) {
	if err := c.view.CheckVertex(c.at.vertex); err != nil {
		return nil, err
	}
	return c.view.Card(c.selected, c.at.vertex), nil
}

func answerSearch(ctx context.Context, l *look, r *request) (any, error) {
	type key struct{ *graph.Network }
	index, err := share(ctx, l.memo, key{l.stored.network}, func(context.Context) (*view.Index, error) {
		return view.NewIndex(l.stored.network), nil
	})
	if err != nil {
		return nil, err
	}
	return l.view.Search(ctx, index, r.Text, within(r.Count, searchResults, maxRows))
}

// answerLocate finds the selection that shows a vertex, or the best pattern between two positions.
func answerLocate(_ context.Context, l *look, _ *request) (any, error) {
	if l.at.vertex >= 0 {
		if err := l.view.CheckVertex(l.at.vertex); err != nil {
			return nil, err
		}
		return selectionQuery(l.view.GroupOf(l.at.vertex)), nil
	}
	const fewest = 20
	from, to := l.at.selection.From, l.at.selection.To
	margin := max(0, fewest-(to-from)) / 2
	return selectionQuery(view.Selection{Pattern: l.view.PeakIn(from, to), From: max(0, from-margin), To: min(to+margin, l.view.Length)}), nil
}

func answerCompare(ctx context.Context, l *look, _ *request) (any, error) {
	type comparison struct {
		Run string `json:"run"`
		*view.Comparison
	}
	others, err := l.others(ctx)
	comparisons := make([]comparison, len(others))
	for i, other := range others {
		comparisons[i].Run = other.run.ID
		if comparisons[i].Comparison, err = l.view.Compare(ctx, other.view, maxMatches); err != nil {
			break
		}
	}
	return comparisons, err
}
