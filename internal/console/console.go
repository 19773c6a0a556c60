// Package console answers the browser's console: it turns a place, the query string
// of the console's URL, into plots, lists, drawings and exports. It knows no HTTP.
//
// Every request carries its whole place, so a session needs no restoring after a
// lost connection, and a link, a saved view and an export all mean the same thing.
package console

import (
	"errors"
	"log/slog"
	"runtime/debug"
	"sync"

	"dvig/internal/parallel"
	"dvig/internal/workspace"
)

// Console is safe for concurrent use.
type Console struct {
	workspace *workspace.Workspace
	log       *slog.Logger
	// drawing admits a drawing per core, so that many consoles cannot crowd out the quick answers.
	drawing chan struct{}

	mutex sync.Mutex
	desks map[string]*desk // by dataset
}

// desk holds what the users of one dataset share. It goes when the last of them does.
type desk struct {
	*Console
	dataset string
	users   int // under Console.mutex
	memo    *memo
	lambda  movingLambda
}

// New returns a console over a workspace.
func New(w *workspace.Workspace, log *slog.Logger) *Console {
	return &Console{workspace: w, log: log, drawing: make(chan struct{}, parallel.Workers()), desks: map[string]*desk{}}
}

func (c *Console) open(datasetID string) (_ *desk, leave func(), _ error) {
	dataset, err := c.workspace.Dataset(datasetID)
	if err != nil {
		return nil, nil, err
	}
	c.mutex.Lock()
	defer c.mutex.Unlock()
	d := c.desks[datasetID]
	if d == nil {
		// An entry can be a whole edited graph, so large datasets keep few.
		const memoBytes, fewest, most = 256 << 20, 8, 128
		entries := memoBytes / (1 + 40*dataset.Vertices + 8*dataset.Edges)
		d = &desk{Console: c, dataset: datasetID, memo: newMemo(min(max(entries, fewest), most), c.guard)}
		c.desks[datasetID] = d
	}
	d.users++
	return d, func() {
		c.mutex.Lock()
		defer c.mutex.Unlock()
		if d.users--; d.users == 0 {
			delete(c.desks, datasetID)
		}
	}, nil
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
