// Package console answers the browser's console: it turns a place, the query string
// of the console's URL, into plots, lists, drawings and exports. It knows no HTTP.
//
// Every request carries its whole place, so a session needs no restoring after a
// lost connection, and a link, a saved view and an export all mean the same thing.
// A request's place is loaded into a state, and the function that requestTypes
// names for it computes the reply from that state.
package console

import (
	"context"
	"errors"
	"log/slog"
	"runtime/debug"

	"dvig/internal/budget"
	"dvig/internal/graph"
	"dvig/internal/mining"
	"dvig/internal/parallel"
	"dvig/internal/preprocess"
	"dvig/internal/recipe"
	"dvig/internal/workspace"
)

// Workspace is what the console uses of a *workspace.Workspace.
type Workspace interface {
	Dataset(id string) (workspace.Dataset, error)
	Runs(datasetID string) []workspace.Run
	MethodOf(run workspace.Run) *mining.Method
	Network(ctx context.Context, datasetID string) (*graph.Network, error)
	Skyline(ctx context.Context, runID string) (*preprocess.Skyline, error)
	FirstRound(ctx context.Context, runID string) (*preprocess.Skyline, error)
	Budget() *budget.Budget

	// Only sessions use these.
	Children(datasetID string) []workspace.Dataset
	Views(datasetID string) []workspace.SavedView
	Watch(ctx context.Context, datasetID string) <-chan struct{}

	// Only places that change the network, commands and drill-downs use these.
	Repeat(ctx context.Context, run workspace.Run, changes recipe.Changes) (*recipe.Result, error)
	RepeatMany(ctx context.Context, run workspace.Run, use func(context.Context, workspace.Miner) error) error
	RecipeOf(run workspace.Run) recipe.Recipe
	StartOpeningRun(datasetID string)
	Derive(ctx context.Context, parentID, name string, network *graph.Network, parentView string) (workspace.Dataset, error)
	StartRun(datasetID, method string, args map[string][]string) (workspace.Run, error)
}

// Console is safe for concurrent use.
type Console struct {
	workspace Workspace
	log       *slog.Logger
	// layoutSlots admits a layout per core, so that many consoles cannot crowd out the quick answers.
	layoutSlots chan struct{}
}

// openDataset is a dataset that a session or a request is about.
type openDataset struct {
	id        string
	workspace Workspace
	guard     func(work func() error) error
}

// New returns a console over a workspace.
func New(w Workspace, log *slog.Logger) *Console {
	return &Console{workspace: w, log: log, layoutSlots: make(chan struct{}, parallel.Workers())}
}

func (c *Console) openDataset(id string) (*openDataset, error) {
	_, err := c.workspace.Dataset(id)
	return &openDataset{id: id, workspace: c.workspace, guard: c.guard}, err
}

// withSelection loads a place for a request that comes outside any session.
func (c *Console) withSelection(ctx context.Context, datasetID, query string, use func(*state, selection, workspace.Dataset) error) error {
	d, err := c.openDataset(datasetID)
	if err != nil {
		return err
	}
	s, err := d.loadQuery(ctx, query)
	if err != nil {
		return err
	}
	chosen, err := s.selection(ctx)
	if err != nil {
		return err
	}
	dataset, err := c.workspace.Dataset(datasetID)
	if err != nil {
		return err
	}
	return use(s, chosen, dataset)
}

// guard confines a panic to the work that raised it.
func (c *Console) guard(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			c.log.Error("panic", "cause", cause, "stack", string(debug.Stack()))
			err = errors.New("this view met a bug in dvig; please report it with the server's log")
		}
	}()
	return work()
}
