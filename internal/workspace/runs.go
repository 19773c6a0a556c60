package workspace

import (
	"context"
	"errors"
	"fmt"
	"time"

	"dvig/internal/budget"
	"dvig/internal/mining"
	"dvig/internal/mining/methods"
	"dvig/internal/preprocess"
	"dvig/internal/progress"
	"dvig/internal/storage"
)

// State says where a run is in its life.
type State string

// The states of a run. The last four are final, but starting a run again revives the last three.
const (
	Queued      State = "queued"
	Running     State = "running"
	Done        State = "done"
	Failed      State = "failed"
	Cancelled   State = "cancelled"
	Interrupted State = "interrupted" // the server ended meanwhile
)

// Active tells whether the run has yet to end.
func (s State) Active() bool { return s == Queued || s == Running }

// Run describes one use of a method on a dataset.
type Run struct {
	ID      string      `json:"id"`
	Dataset string      `json:"dataset"`
	Method  string      `json:"method"`
	Title   string      `json:"title"`
	Args    mining.Args `json:"args"`
	Top     int         `json:"top"`
	Created time.Time   `json:"created"`

	State    State           `json:"state" jsonschema:"enum=queued,enum=running,enum=done,enum=failed,enum=cancelled,enum=interrupted"`
	Error    string          `json:"error,omitempty"`
	Progress progress.Update `json:"progress,omitzero"` // while it is active
	Stopped  bool            `json:"stopped,omitempty"` // it was asked for its result so far
	// Repeating is there while the run is being mined again for a console's window, threshold or edits.
	Repeating *progress.Update `json:"repeating,omitempty"`

	// While an anytime method runs, these describe the round that Skyline gives.
	Quality  mining.Quality `json:"quality"`
	Patterns int            `json:"patterns"`
	Outline  []int          `json:"outline,omitempty"` // see Outline

	Seconds float64 `json:"seconds"`
	History []Round `json:"history,omitempty"` // thinned evenly if there are very many
}

// Round says how far an anytime method had come: its top height, and its bound on the best possible.
type Round = storage.Round

// describeRun needs w.mutex, and a record that was fetched under it.
func (w *Workspace) describeRun(r *storage.Run) Run {
	state, live := State(r.State), w.live[r.ID]
	var update progress.Update
	if live != nil {
		r, state, update = &live.record, State(live.record.State), live.progress
	} else if state.Active() { // under an earlier process
		state = Interrupted
	}
	out := Run{
		ID: r.ID, Dataset: r.Dataset, Method: r.Method, Title: r.Title, Args: r.Args, Top: r.Top, Created: r.Created,
		State: state, Error: r.Error, Progress: update, Stopped: r.Stopped, Repeating: w.repeating(r.ID),
		Quality: r.Quality, Patterns: r.Patterns, Outline: r.Outline, Seconds: r.Seconds, History: r.History,
	}
	if out.Args == nil {
		out.Args = mining.Args{}
	}
	if state == Interrupted {
		out.Error = "the server stopped during this run; start it again"
	}
	return out
}

// Run describes one run.
func (w *Workspace) Run(id string) (Run, error) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	record, err := find(w.store.Catalogue().Runs, "run", id)
	if err != nil {
		return Run{}, err
	}
	return w.describeRun(record), nil
}

// Runs lists a dataset's runs, oldest first.
func (w *Workspace) Runs(datasetID string) []Run {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	list := []Run{}
	for _, record := range oldestFirst(w.store.Catalogue().Runs,
		func(r *storage.Run) bool { return r.Dataset == datasetID },
		func(r *storage.Run) (time.Time, string) { return r.Created, r.ID }) {
		list = append(list, w.describeRun(record))
	}
	return list
}

// WaitRun returns a run when it has ended, or as it stands when ctx does.
func (w *Workspace) WaitRun(ctx context.Context, id string) (Run, error) {
	run, err := w.Run(id)
	if err != nil {
		return run, err
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	changes := w.Watch(ctx, run.Dataset)
	for {
		if run, err = w.Run(id); err != nil || !run.State.Active() || ctx.Err() != nil {
			return run, err
		}
		select {
		case <-changes:
		case <-ctx.Done():
		}
	}
}

// DeleteRun removes a run, and cancels it if it is active.
func (w *Workspace) DeleteRun(id string) error {
	run, err := w.Run(id)
	if err != nil {
		return err
	}
	defer w.releaseDeleted()
	return w.update(run.Dataset, func(c *storage.Catalogue) error {
		delete(c.Runs, id)
		return nil
	})
}

// MethodOf describes a run's method. That of an imported run cannot mine.
func (w *Workspace) MethodOf(run Run) *mining.Method {
	if method, err := methods.Named(run.Method); err == nil {
		return method
	}
	return methods.Imported
}

// Skyline returns a run's result or, while an anytime method runs, that of a recent round.
// Each call is quick and gives the same pointer until there is a newer one, or it has left the cache.
func (w *Workspace) Skyline(ctx context.Context, runID string) (*preprocess.Skyline, error) {
	skyline, err := w.skyline(ctx, runID, func(l *liveRun) *preprocess.Skyline { return l.latest }, func(r *storage.Run) storage.File { return r.Skyline })
	if skyline != nil || err != nil {
		return skyline, err
	}
	run, err := w.Run(runID)
	switch {
	case err != nil:
		return nil, err
	case run.State == Done: // just now
		return w.Skyline(ctx, runID)
	case run.Error != "":
		return nil, fmt.Errorf("%w: %s", ErrNoResult, run.Error)
	}
	return nil, fmt.Errorf("%w: it is %s", ErrNoResult, run.State)
}

// FirstRound returns the skyline after the first round of an anytime method, or nil if there is none.
func (w *Workspace) FirstRound(ctx context.Context, runID string) (*preprocess.Skyline, error) {
	return w.skyline(ctx, runID, func(l *liveRun) *preprocess.Skyline { return l.first }, func(r *storage.Run) storage.File { return r.FirstRound })
}

func (w *Workspace) skyline(ctx context.Context, runID string, ofLive func(*liveRun) *preprocess.Skyline, ofRecord func(*storage.Run) storage.File) (*preprocess.Skyline, error) {
	var skyline *preprocess.Skyline
	w.mutex.Lock()
	record, err := find(w.store.Catalogue().Runs, "run", runID)
	if live := w.live[runID]; live != nil {
		skyline = ofLive(live)
	}
	w.mutex.Unlock()
	if err != nil || skyline != nil || ofRecord(record).Name == "" {
		return skyline, err
	}
	value, err := w.budget.Fetch(ctx, "opening "+record.Title, w.skylineFile(record, ofRecord(record)))
	if errors.Is(err, storage.ErrDamaged) {
		if _, gone := w.Run(runID); gone != nil {
			return nil, gone
		}
		return nil, fmt.Errorf("%w; restore it from a backup, or delete this run and start it again", err)
	} else if err != nil {
		return nil, err
	}
	return value.(*preprocess.Skyline), nil
}

func (w *Workspace) skylineFile(r *storage.Run, file storage.File) budget.File {
	bytes := 3*file.Bytes + 128*int64(r.Patterns)
	if dataset, err := w.dataset(r.Dataset); err == nil {
		bytes = max(bytes, 24*int64(dataset.Vertices)) // for a file without the order
	}
	return budget.File{Key: budget.FileKey{Name: file.Name}, Bytes: bytes, Load: func() (any, error) {
		skyline, err := w.store.ReadSkyline(file)
		if err != nil || skyline.Order != nil {
			return skyline, err
		}
		network, err := w.Network(w.life, r.Dataset)
		if err != nil {
			return nil, err
		}
		return preprocess.Build(w.life, network.Graph, mining.Landscape{Sets: skyline.Sets})
	}}
}

// writeSkyline stores only the sets of a local method, since the order of all other vertices follows from the network.
func (w *Workspace) writeSkyline(method *mining.Method, skyline *preprocess.Skyline) (storage.File, error) {
	if method.Local && skyline.OfSets {
		skyline = &preprocess.Skyline{Stored: preprocess.Stored{OfSets: true, Sets: skyline.Sets}}
	}
	return w.store.WriteSkyline(skyline)
}

// Outline is a thumbnail of a skyline: the top height in each of up to 96 columns, in percent of the highest.
// Columns widen to the right, since the tall peaks crowd the left end.
func Outline(skyline *preprocess.Skyline) []int {
	links := len(skyline.Links)
	_, top := skyline.Pyramid.Range(0, links)
	outline := make([]int, min(96, links))
	spare, columns := float64(links-len(outline)), float64(len(outline))
	edge := func(column int) int {
		x := float64(column) / columns
		return column + int(spare*x*x*x)
	}
	for i := range outline {
		if _, high := skyline.Pyramid.Range(edge(i), edge(i+1)); high > 0 {
			outline[i] = int(100*skyline.Height(high)/skyline.Height(top) + 0.5)
		}
	}
	return outline
}
