package workspace

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"slices"
	"time"

	"dvig/internal/graph"
	"dvig/internal/mining"
	"dvig/internal/preprocess"
	"dvig/internal/progress"
	"dvig/internal/recipe"
	"dvig/internal/storage"
)

// announcePause spaces out the news of work that reports all the time.
const announcePause = 100 * time.Millisecond

// execute takes a queued run to its end, and records that.
func (w *Workspace) execute(ctx, firstTry context.Context, live *liveRun, queued storage.Run) {
	report := func(update progress.Update) { w.report(live, update) }
	err := w.mine(progress.Listen(firstTry, report), live, queued)
	if wait, ok := errors.AsType[postponed](context.Cause(firstTry)); ok && err != nil {
		w.change(live, func() { live.record.State, live.progress = string(Queued), progress.Update{Stage: waitingForRuns} })
		select {
		case <-wait.until:
			err = w.mine(progress.Listen(ctx, report), live, queued)
		case <-ctx.Done():
		}
	}
	if err == nil {
		return
	}
	ended := queued
	switch {
	case w.life.Err() != nil:
		ended.State = string(Interrupted)
	case ctx.Err() != nil:
		ended.State = string(Cancelled)
	default:
		ended.State, ended.Error = string(Failed), err.Error()
	}
	if err := w.finish(live, &ended); err != nil {
		// With no room even for the record, the reason is kept for as long as this process lives.
		w.change(live, func() { live.record, live.progress, live.first, live.latest = ended, progress.Update{}, nil, nil })
	}
}

func (w *Workspace) mine(ctx context.Context, live *liveRun, queued storage.Run) (err error) {
	defer w.survive(&err, "mining "+queued.Method)
	dataset, err := w.dataset(queued.Dataset)
	if err != nil {
		return err
	}
	r := &live.recipe
	grant, release, err := w.admit(ctx, w.miningClaim(dataset, r), r.Method.Local)
	if err != nil {
		return err
	}
	defer release()
	file, err := grant.File(0)
	if err != nil {
		return err
	}
	data := file.(*loaded)
	w.change(live, func() { live.record.State, live.progress = string(Running), progress.Update{Stage: "Starting"} })
	started := time.Now()
	controls := recipe.Controls{Stop: live.stop, Cache: &data.derived}
	if r.Method.Anytime {
		var forget func()
		controls.OnRound, forget = w.roundListener(ctx, live, data.network.Graph)
		defer forget()
	}
	result, err := r.Run(ctx, data.network, controls)
	if err != nil {
		return err
	}
	skyline := result.Skyline
	w.mutex.Lock()
	record, first := live.record, live.first
	w.mutex.Unlock()
	record.Seconds, record.Stopped = time.Since(started).Seconds(), record.Stopped && !result.Quality.Exact
	if first != nil {
		if record.FirstRound, err = w.store.WriteSkyline(first); err != nil {
			return err
		}
		defer w.store.Discard(record.FirstRound)
	}
	if record.Skyline, err = w.writeSkyline(r.Method, skyline); err != nil {
		return err
	}
	defer w.store.Discard(record.Skyline)
	record.State = string(Done)
	summarise(&record, result.Quality, skyline)
	release() // which makes room for the result
	w.budget.Offer(w.skylineFile(&record, record.Skyline), skyline)
	return w.finish(live, &record)
}

func summarise(record *storage.Run, quality mining.Quality, skyline *preprocess.Skyline) {
	record.Quality, record.Patterns, record.Outline = quality, len(skyline.Patterns), Outline(skyline)
	if quality.Level > 0 {
		record.Patterns = len(skyline.GroupsAt(quality.Level))
	}
}

// finish records a run's end, unless the run has been deleted.
func (w *Workspace) finish(live *liveRun, record *storage.Run) error {
	err := w.store.Update(func(c *storage.Catalogue) error {
		if c.Runs[record.ID] != nil {
			c.Runs[record.ID] = record
		}
		return nil
	})
	if err == nil {
		w.change(live, func() { delete(w.live, record.ID) })
		w.config.Log.Info("run ended", "run", record.ID, "method", record.Method, "state", record.State, "seconds", record.Seconds, "error", record.Error)
	}
	return err
}

// survive, deferred, turns a panic into the failure of one piece of work.
func (w *Workspace) survive(err *error, work string) {
	if cause := recover(); cause != nil {
		w.config.Log.Error("panic", "work", work, "cause", cause, "stack", string(debug.Stack()))
		*err = fmt.Errorf("%s met a bug in dvig, and nothing else is affected; please report it with the server's log", work)
	}
}

// change edits a live run and tells the watchers.
func (w *Workspace) change(live *liveRun, edit func()) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	edit()
	w.watchers.notify(live.record.Dataset)
}

func (w *Workspace) report(live *liveRun, update progress.Update) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	newStage := live.record.State == string(Queued) && update.Stage != live.progress.Stage
	if live.progress = update; newStage || time.Since(live.announced) > announcePause {
		live.announced = time.Now()
		w.watchers.notify(live.record.Dataset)
	}
}

// roundListener keeps an anytime run's history, and preprocesses its first round and then as many as
// take a fifth of the time at most. Each is a source in the budget until the next replaces it, or until forget.
func (w *Workspace) roundListener(ctx context.Context, live *liveRun, g *graph.Graph) (onRound func(*mining.Result), forget func()) {
	var (
		forgetFirst, forgetLatest = func() {}, func() {}
		history                   roundHistory
		due                       time.Time
	)
	ctx = progress.Listen(ctx, nil)
	return func(result *mining.Result) {
		rounds := history.add(result)
		w.mutex.Lock()
		live.record.History = rounds
		w.mutex.Unlock()
		started := time.Now()
		if started.Before(due) {
			return
		}
		kept := keep(result)
		skyline, err := preprocess.Build(ctx, g, kept.Landscape)
		if err != nil {
			return // cancelled, as the method will find
		}
		forgetOlder, forgetThis := forgetLatest, w.budget.Track(skyline)
		defer forgetOlder()
		w.change(live, func() {
			if live.latest = skyline; live.first == nil {
				live.first, forgetFirst = skyline, forgetThis
			} else {
				forgetLatest = forgetThis
			}
			summarise(&live.record, kept.Quality, skyline)
		})
		due = time.Now().Add(max(200*time.Millisecond, 4*time.Since(started)))
	}, func() { forgetFirst(); forgetLatest() }
}

// keep copies the parts of a round's result that outlive its preprocessing, as the method may reuse them.
func keep(round *mining.Result) mining.Result {
	kept := *round
	kept.Notes, kept.UpperBound = slices.Clone(kept.Notes), copyOf(kept.UpperBound)
	landscape := &kept.Landscape
	landscape.Scale, landscape.Order = slices.Clone(landscape.Scale), slices.Clone(landscape.Order)
	for _, sets := range []*[]mining.Set{&landscape.Sets, &landscape.Unlisted} {
		*sets = slices.Clone(*sets)
		for i := range *sets {
			(*sets)[i].Members = slices.Clone((*sets)[i].Members)
		}
	}
	return kept
}

func copyOf(x *float64) *float64 {
	if x == nil {
		return nil
	}
	return new(*x)
}

// roundHistory keeps every round at first, then every second one, every fourth, and so on, and always the latest.
type roundHistory struct {
	kept      []Round
	seen      int
	doublings int
}

const maxHistory = 256

// add returns the history so far, in a slice of its own.
func (h *roundHistory) add(result *mining.Result) []Round {
	latest := Round{Round: max(result.Rounds, h.seen+1), Height: topHeight(&result.Landscape), UpperBound: copyOf(result.UpperBound)}
	rounds := append(slices.Clip(h.kept), latest)
	if h.seen%(1<<h.doublings) == 0 {
		h.kept = rounds
	}
	if h.seen++; len(h.kept) == maxHistory {
		h.kept = nil
		for pair := range slices.Chunk(rounds, 2) {
			h.kept = append(h.kept, pair[0])
		}
		h.doublings++
	}
	return rounds
}

func topHeight(landscape *mining.Landscape) float64 {
	top := 0.0
	for _, set := range landscape.Sets {
		top = max(top, set.Score)
	}
	for _, levels := range [][]int32{landscape.Edge, landscape.Vertex} {
		if len(levels) > 0 {
			top = landscape.Height(slices.Max(levels))
		}
	}
	return top
}
