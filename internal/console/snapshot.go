package console

import (
	"context"
	"fmt"
	"net/url"

	"dvig/internal/view"
	"dvig/internal/workspace"
)

// Snapshot gives a session's answers about one result, to code that has no connection.
type Snapshot struct {
	Hello   Hello
	Dataset workspace.Dataset
	Run     workspace.Run // with the quality of what is on show
	View    *view.View
	// Notes say how the network on show differs from the file's.
	Notes []string

	console *Console
	dataset *openDataset
	place   string
}

// Snapshot loads a place that selects nothing.
func (c *Console) Snapshot(ctx context.Context, datasetID string, place url.Values) (*Snapshot, error) {
	d, err := c.openDataset(datasetID)
	if err != nil {
		return nil, err
	}
	s, err := d.loadQuery(ctx, place.Encode())
	if err != nil {
		return nil, err
	}
	if s.run.State.Active() {
		return nil, fmt.Errorf("%w that will stay: wait for its end, or stop it", workspace.ErrNoResult)
	}
	snapshot := &Snapshot{Hello: hello(), Run: s.run, View: s.view, Notes: s.changeNotes(), console: c, dataset: d, place: place.Encode()}
	if snapshot.Run.Quality = s.shown.quality; s.shown.source != s.stored.source {
		snapshot.Run.History = nil
	}
	snapshot.Dataset, err = c.workspace.Dataset(datasetID)
	return snapshot, err
}

// Ask answers a request, whose place adds to the snapshot's. A scene comes laid out, with its Places.
func (s *Snapshot) Ask(ctx context.Context, r Request) (data any, err error) {
	loaded, err := s.dataset.loadQuery(ctx, s.place+"&"+r.Place)
	if err != nil {
		return nil, err
	}
	if r.Type != "scene" {
		err = requestTypes[r.Type].answer(ctx, nil, loaded, &r, func(reply any) { data = reply })
		return data, err
	}
	chosen, err := loaded.selection(ctx)
	if err != nil {
		return nil, err
	}
	select {
	case s.console.layoutSlots <- struct{}{}:
		defer func() { <-s.console.layoutSlots }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	drawn, points, err := loaded.drawingOf(ctx, chosen, nil)
	for _, p := range points {
		drawn.Places = append(drawn.Places, p.X, p.Y)
	}
	return drawn, err
}
