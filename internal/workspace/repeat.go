package workspace

import (
	"context"
	"sync"
	"time"

	"dvig/internal/budget"
	"dvig/internal/mining"
	"dvig/internal/mining/imported"
	"dvig/internal/progress"
	"dvig/internal/recipe"
)

// repeatDelay keeps the repeats that end at once, as most do, out of the news.
const repeatDelay = 300 * time.Millisecond

// repeat is the mining of a run again, on a changed network. w.mutex guards its fields.
type repeat struct {
	run, dataset string
	cancel       context.CancelCauseFunc
	stop         func()
	mining       bool // it has its turn and its memory
	shown        bool
	progress     progress.Update
	announced    time.Time
}

// Miner repeats a run after some changes to its network.
type Miner = func(context.Context, recipe.Changes) (*recipe.Result, error)

// RecipeOf returns what a run computes. A run that was stopped early gets as much time again, and no more.
func (w *Workspace) RecipeOf(run Run) recipe.Recipe {
	r := recipe.Recipe{Method: w.MethodOf(run), Args: run.Args, Top: run.Top}
	if dataset, err := w.dataset(run.Dataset); err == nil {
		r.Reading = dataset.Options
	}
	if run.Stopped && run.State == Done {
		r.Timeout = time.Duration(run.Seconds*1000+1) * time.Millisecond
	}
	return r
}

type repeatKey struct{ run, changes string }

// Repeat mines a run again after some changes to its network. The result is cached, and not stored.
// Like the run, it waits for its turn and its memory, shows in the run's description, and answers StopRun.
func (w *Workspace) Repeat(ctx context.Context, run Run, changes recipe.Changes) (*recipe.Result, error) {
	network, err := w.Network(ctx, run.Dataset)
	if err != nil {
		return nil, err
	}
	if err := changes.Check(network); err != nil {
		return nil, err
	}
	key := budget.Key{Name: repeatKey{run.ID, changes.Key()}, Sources: [4]any{network}}
	return budget.Share(ctx, w.budget, key, func(ctx context.Context) (result *recipe.Result, bytes int64, err error) {
		defer w.survive(&err, "mining "+run.Method)
		err = w.repeat(ctx, run, false, func(ctx context.Context, mine Miner) error {
			result, err = mine(ctx, changes)
			return err
		})
		if err != nil {
			return nil, 0, err
		}
		return result, result.Network.Bytes() + result.Skyline.Bytes(), nil
	})
}

// RepeatMany lets use repeat a run any number of times, one after another, as one piece of work.
func (w *Workspace) RepeatMany(ctx context.Context, run Run, use func(context.Context, Miner) error) error {
	return w.repeat(ctx, run, true, use)
}

func (w *Workspace) repeat(ctx context.Context, run Run, many bool, use func(context.Context, Miner) error) (err error) {
	r := w.RecipeOf(run)
	if r.Method.Mine == nil {
		if r.Method, err = w.carryImported(ctx, run); err != nil {
			return err
		}
	}
	dataset, err := w.dataset(run.Dataset)
	if err != nil {
		return err
	}
	r.Window = &recipe.Window{} // for the estimate
	claim := w.miningClaim(dataset, &r)
	if updates := r.Method.Updates; updates != nil {
		// Without room for an updater, mining afresh gives the same result.
		file := budget.File{Bytes: updates.Memory(int64(dataset.Vertices), int64(dataset.Edges)), Load: func() (any, error) { return updates.New(), nil }}
		if !many { // a series would drag the shared one away from what consoles show
			file.Key = budget.FileKey{Name: dataset.Network.Name, Part: r.Method.Name}
		}
		if claim.Bytes()+file.Bytes <= w.config.Memory/2 {
			claim.Files = append(claim.Files, file)
		}
	}

	ctx, task, stop, end := w.beginRepeat(ctx, run)
	defer end()
	defer func() {
		if err != nil && ctx.Err() != nil {
			err = context.Cause(ctx)
		}
	}()
	grant, release, err := w.admit(ctx, claim, r.Method.Local || len(claim.Files) > 1 && !many)
	if err != nil {
		return err
	}
	defer release()
	w.mutex.Lock()
	task.mining = true
	w.mutex.Unlock()
	data, err := grant.File(0)
	if err != nil {
		return err
	}
	controls := recipe.Controls{Stop: stop}
	if len(claim.Files) > 1 {
		updater, _ := grant.File(1) // it cannot fail
		controls.Updater = updater.(mining.Updater)
	}
	return use(ctx, func(ctx context.Context, changes recipe.Changes) (*recipe.Result, error) {
		r.Changes = changes
		return r.Run(ctx, data.(*loaded).network, controls)
	})
}

func (w *Workspace) carryImported(ctx context.Context, run Run) (*mining.Method, error) {
	skyline, err := w.Skyline(ctx, run.ID)
	if err != nil {
		return nil, err
	}
	if !skyline.OfSets {
		return nil, mining.InputError("another tool's scores cannot be computed again for other edges; choose one of dvig's methods")
	}
	network, err := w.Network(ctx, run.Dataset)
	if err != nil {
		return nil, err
	}
	return imported.Carry(network.Graph, skyline.Sets), nil
}

// beginRepeat lists a repeat until end is called. StopRun closes stop, or cancels the context of one that still waits.
func (w *Workspace) beginRepeat(ctx context.Context, run Run) (_ context.Context, task *repeat, stop chan struct{}, end func()) {
	stop = make(chan struct{})
	task = &repeat{run: run.ID, dataset: run.Dataset, stop: sync.OnceFunc(func() { close(stop) }), progress: progress.Update{Stage: "Starting"}}
	ctx, task.cancel = context.WithCancelCause(ctx)
	untie := context.AfterFunc(w.life, func() { task.cancel(nil) })
	w.mutex.Lock()
	defer w.mutex.Unlock()
	w.repeats[task] = true
	show := time.AfterFunc(repeatDelay, func() {
		w.mutex.Lock()
		defer w.mutex.Unlock()
		task.shown = true
		w.watchers.notify(task.dataset)
	})
	ctx = progress.Listen(ctx, func(update progress.Update) {
		w.mutex.Lock()
		defer w.mutex.Unlock()
		if task.progress = update; task.shown && time.Since(task.announced) > announcePause {
			task.announced = time.Now()
			w.watchers.notify(task.dataset)
		}
	})
	return ctx, task, stop, func() {
		show.Stop()
		untie()
		task.cancel(nil)
		w.mutex.Lock()
		defer w.mutex.Unlock()
		if delete(w.repeats, task); task.shown {
			w.watchers.notify(task.dataset)
		}
	}
}

// stopRepeats needs w.mutex.
func (w *Workspace) stopRepeats(runID string) {
	for task := range w.repeats {
		if task.run == runID && task.mining {
			task.stop()
		} else if task.run == runID {
			task.cancel(recipe.ErrStopped)
		}
	}
}

// repeating returns the progress of one of a run's repeats, or nil if none is shown. It needs w.mutex.
func (w *Workspace) repeating(runID string) *progress.Update {
	for task := range w.repeats {
		if task.run == runID && task.shown {
			return new(task.progress)
		}
	}
	return nil
}
