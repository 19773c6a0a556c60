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
	"sync"

	"dvig/internal/graph"
	"dvig/internal/mining"
	"dvig/internal/parallel"
	"dvig/internal/preprocess"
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

	// Only sessions use these.
	Children(datasetID string) []workspace.Dataset
	Views(datasetID string) []workspace.View
	Watch(ctx context.Context, datasetID string) <-chan struct{}

	// Only places that change the network, and drill-downs, use these.
	Reserve(bytes int64) (release func(), err error)
	Derive(ctx context.Context, parentID, name string, network *graph.Network, parentView string) (workspace.Dataset, error)
	StartRun(datasetID, method string, args map[string][]string) (workspace.Run, error)
}

// Console is safe for concurrent use.
type Console struct {
	workspace Workspace
	log       *slog.Logger
	// layoutSlots admits a layout per core, so that many consoles cannot crowd out the quick answers.
	layoutSlots chan struct{}

	mutex sync.Mutex
	open  map[string]*openDataset // by id
}

// openDataset holds what the users of one dataset share. It goes when the last of them does.
type openDataset struct {
	id        string
	workspace Workspace
	users     int // under Console.mutex
	memo      *memo
	lambda    movingLambda
}

// New returns a console over a workspace.
func New(w Workspace, log *slog.Logger) *Console {
	return &Console{workspace: w, log: log, layoutSlots: make(chan struct{}, parallel.Workers()), open: map[string]*openDataset{}}
}

func (c *Console) openDataset(id string) (_ *openDataset, leave func(), _ error) {
	dataset, err := c.workspace.Dataset(id)
	if err != nil {
		return nil, nil, err
	}
	c.mutex.Lock()
	defer c.mutex.Unlock()
	d := c.open[id]
	if d == nil {
		// An entry can be a whole edited graph, so large datasets keep few.
		const memoBytes, fewest, most = 256 << 20, 8, 128
		entries := memoBytes / (1 + 40*dataset.Vertices + 8*dataset.Edges)
		d = &openDataset{id: id, workspace: c.workspace, memo: newMemo(min(max(entries, fewest), most), c.guard)}
		c.open[id] = d
	}
	d.users++
	return d, func() {
		c.mutex.Lock()
		defer c.mutex.Unlock()
		if d.users--; d.users == 0 {
			delete(c.open, id)
		}
	}, nil
}

// withSelection loads a place for a request that comes outside any session.
func (c *Console) withSelection(ctx context.Context, datasetID, query string, use func(*state, selection, workspace.Dataset) error) error {
	d, leave, err := c.openDataset(datasetID)
	if err != nil {
		return err
	}
	defer leave()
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
