package workspace

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"
	"time"

	"dvig/internal/budget"
	"dvig/internal/memory"
	"dvig/internal/mining"
	"dvig/internal/mining/methods"
	"dvig/internal/preprocess"
	"dvig/internal/progress"
	"dvig/internal/recipe"
	"dvig/internal/storage"
)

// maxRunning runs share the cores, if they fit in memory, so that a short one seldom waits for a long one.
// Searches around given vertices, which someone is always waiting for, do not count.
const maxRunning = 6

const waitingForRuns = "Waiting for other runs"

// liveRun is a run of this process whose end has not been recorded. w.mutex guards its fields.
type liveRun struct {
	record        storage.Run
	progress      progress.Update
	announced     time.Time // when watchers last heard of progress
	first, latest *preprocess.Skyline

	recipe   recipe.Recipe
	cancel   context.CancelFunc
	postpone context.CancelCauseFunc // ends the first try only; see postponed
	stop     chan struct{}
	ended    chan struct{}
}

// DefaultTop is how many patterns a method's run looks for unless told; 0 means all.
func DefaultTop(methodName string) int {
	if method, err := methods.Named(methodName); err == nil {
		return method.DefaultTop
	}
	return 0
}

// StartRun is StartRunTop with the method's DefaultTop.
func (w *Workspace) StartRun(datasetID, method string, args map[string][]string) (Run, error) {
	return w.StartRunTop(datasetID, method, args, DefaultTop(method))
}

// StartRunTop queues a run. If the same one is active, or done without being stopped, it returns that instead;
// if the same one failed, was cancelled or was interrupted, it starts again under its old id.
func (w *Workspace) StartRunTop(datasetID, methodName string, given map[string][]string, top int) (Run, error) {
	method, err := methods.Named(methodName)
	if err != nil {
		return Run{}, err
	}
	args, err := method.Parse(given)
	if err != nil {
		return Run{}, err
	}
	if top < 0 {
		return Run{}, mining.InputError(fmt.Sprintf("top must be 0 (all) or more, not %d", top))
	}
	record := storage.Run{
		ID: storage.NewID(), Dataset: datasetID, Method: method.Name, Title: w.title(datasetID, method, args),
		Args: args, Top: top, Created: now(), State: string(Queued),
	}
	w.starting.Lock()
	defer w.starting.Unlock()
	if twin, found := w.twinOf(record); found && (twin.State == Done || twin.State.Active()) {
		return twin, nil
	} else if found {
		record.ID, record.Created = twin.ID, twin.Created
	}
	return w.enqueue(record, method)
}

func (w *Workspace) twinOf(record storage.Run) (twin Run, found bool) {
	for _, run := range w.Runs(record.Dataset) {
		if run.Method == record.Method && run.Top == record.Top && !run.Stopped && maps.EqualFunc(run.Args, record.Args, slices.Equal) {
			twin, found = run, true
		}
	}
	return twin, found
}

// title is the method's, with the arguments that tell this run from others.
func (w *Workspace) title(datasetID string, method *mining.Method, args mining.Args) string {
	parts := []string{method.Title}
	for _, p := range method.Params {
		if value := strings.Join(args[p.Name], ", "); value == "true" && p.Kind == mining.Switch && p.Default != value {
			parts = append(parts, p.Name)
		} else if value != "" && p.Kind == mining.Vertices {
			parts = append(parts, w.namesOf(datasetID, args[p.Name])...)
		} else if value != p.Default {
			parts = append(parts, p.Name+" "+value)
		}
	}
	return fitName(strings.Join(parts, " · "))
}

// namesOf replaces the ids among some words by what people see. If the network does not load, the run will say so.
func (w *Workspace) namesOf(datasetID string, words []string) []string {
	names := slices.Clone(words[:min(len(words), 5)])
	network, err := w.Network(w.life, datasetID)
	for i := 0; err == nil && network.Labels.Len() > 0 && i < len(names); i++ {
		for v := range int32(network.Vertices()) {
			if string(network.IDs.View(v)) == words[i] {
				names[i] = network.Name(v)
				break
			}
		}
	}
	if len(words) > len(names) {
		names = append(names, fmt.Sprintf("%d more", len(words)-len(names)))
	}
	return names
}

// enqueue needs w.starting.
func (w *Workspace) enqueue(record storage.Run, method *mining.Method) (Run, error) {
	dataset, err := w.dataset(record.Dataset)
	if err != nil {
		return Run{}, err
	}
	r := recipe.Recipe{Reading: dataset.Options, Method: method, Args: record.Args, Top: record.Top}
	need := w.miningClaim(dataset, &r)
	if err := memory.Check(need.Work, need.Bytes(), w.config.Memory); err != nil {
		return Run{}, err
	}
	ctx, cancel := context.WithCancel(w.life)
	firstTry, postpone := context.WithCancelCause(ctx)
	live := &liveRun{record: record, recipe: r, cancel: cancel, postpone: postpone, stop: make(chan struct{}), ended: make(chan struct{})}
	err = w.store.Update(func(c *storage.Catalogue) error {
		if _, err := find(c.Datasets, "dataset", record.Dataset); err != nil {
			return err
		}
		c.Runs[record.ID] = &record
		w.mutex.Lock()
		defer w.mutex.Unlock()
		w.live[record.ID] = live // before the record shows, or it would pass for interrupted
		return nil
	})
	defer w.watchers.notify(record.Dataset)
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if err = errors.Join(err, w.life.Err()); err != nil {
		cancel()
		delete(w.live, record.ID)
		return Run{}, err
	}
	w.workers.Go(func() {
		defer close(live.ended)
		defer cancel()
		w.execute(ctx, firstTry, live, record)
	})
	return w.describeRun(&record), nil
}

// miningClaim asks for a dataset's network, as its first file, and for the memory to follow a recipe on it.
func (w *Workspace) miningClaim(dataset *storage.Dataset, r *recipe.Recipe) budget.Claim {
	extra := r.Memory(dataset.Vertices, dataset.Edges, dataset.NetworkBytes)
	if r.Method.Anytime {
		extra += preprocess.Memory(int64(dataset.Vertices), 0) // the first round and the latest
	}
	return budget.Claim{Work: "mining " + r.Method.Name, Files: []budget.File{w.networkFile(dataset)}, Extra: extra}
}

// admit waits for a turn to mine, unless the work is quick, and for its memory.
func (w *Workspace) admit(ctx context.Context, claim budget.Claim, quick bool) (grant *budget.Grant, release func(), err error) {
	leave := func() {}
	if !quick {
		if leave, err = enter(ctx, w.runSlots, waitingForRuns); err != nil {
			return nil, nil, err
		}
	}
	if grant, err = w.budget.Await(ctx, claim); err != nil {
		leave()
		return nil, nil, err
	}
	return grant, sync.OnceFunc(func() { grant.Release(); leave() }), nil
}

// enter takes one of a limited number of places.
func enter(ctx context.Context, slots chan struct{}, stage string) (leave func(), err error) {
	if len(slots) == cap(slots) {
		_ = progress.Report(ctx, stage, 0, 0) // the select sees the error
	}
	select {
	case slots <- struct{}{}:
		return func() { <-slots }, nil
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

// StopRun asks an anytime method for its result so far, and cancels any other active run.
// It does the same to the run's repeats. It does not wait.
func (w *Workspace) StopRun(id string) error {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if _, err := find(w.store.Catalogue().Runs, "run", id); err != nil {
		return err
	}
	w.stopRepeats(id)
	live := w.live[id]
	if live == nil || live.record.Stopped || !State(live.record.State).Active() {
		return nil
	}
	live.record.Stopped = true
	if live.recipe.Method.Anytime && live.record.State == string(Running) {
		close(live.stop)
	} else {
		live.cancel()
	}
	w.watchers.notify(live.record.Dataset)
	return nil
}
