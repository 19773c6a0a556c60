package console

import (
	"context"
	"slices"
	"time"

	"dvig/internal/mining"
	"dvig/internal/mining/methods"
	"dvig/internal/view"
	"dvig/internal/workspace"
)

// statusPause spaces out the news of a run that reports all the time.
const statusPause = 100 * time.Millisecond

// Hello is the first message of a session.
type Hello struct {
	Methods   []*mining.Method   `json:"methods"`
	Imported  mining.Method      `json:"imported"`
	Questions []methods.Question `json:"questions"`
	Default   string             `json:"default"` // the method of a place that names no run
	Opening   string             `json:"opening"` // the method that people are shown first
	Palette   []string           `json:"palette"`
	Grey      string             `json:"grey"`
}

func hello() Hello {
	return Hello{
		Methods: methods.All, Imported: *methods.Imported, Questions: methods.Questions,
		Default: methods.Default, Opening: methods.Opening, Palette: view.Palette, Grey: view.GreyColour,
	}
}

// Status describes a dataset. A session gets one after every change.
type Status struct {
	Dataset   workspace.Dataset     `json:"dataset"`
	Ancestors []workspace.Dataset   `json:"ancestors"`
	Runs      []workspace.Run       `json:"runs"`
	Views     []workspace.SavedView `json:"views"`
}

func (d *openDataset) status() (*Status, error) {
	dataset, err := d.workspace.Dataset(d.id)
	ancestors := []workspace.Dataset{}
	for child := dataset; err == nil && child.Parent != ""; child = ancestors[0] {
		parent, missing := d.workspace.Dataset(child.Parent)
		ancestors, err = slices.Insert(ancestors, 0, parent), missing
	}
	if err != nil {
		return nil, err
	}
	return &Status{dataset, ancestors, d.workspace.Runs(d.id), d.workspace.Views(d.id)}, nil
}

// sendStatuses sends the dataset's status now and after every change.
func (s *session) sendStatuses(ctx context.Context) {
	changes := s.dataset.workspace.Watch(ctx, s.dataset.id)
	for {
		if status, err := s.dataset.status(); err != nil {
			s.send(reply{Type: "status", Error: err.Error()})
		} else {
			s.send(reply{Type: "status", Data: status})
		}
		select {
		case <-time.After(statusPause):
		case <-ctx.Done():
		}
		select {
		case <-changes:
		case <-ctx.Done():
			return
		}
	}
}
