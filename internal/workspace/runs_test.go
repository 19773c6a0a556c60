package workspace

import (
	"context"
	"errors"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"dvig/internal/memory"
	"dvig/internal/mining"
	"dvig/internal/parallel"
	"dvig/internal/preprocess"
)

func nth(n int) map[string][]string { return map[string][]string{"n": {strconv.Itoa(n)}} }

func TestTheSameRequestGivesTheSameRun(t *testing.T) {
	w := open(t, Config{})
	dataset, first := add(t, w, bowTie)
	if again := must(w.StartRun(dataset.ID, "dn", nil)); again.ID != first.ID || again.Patterns != 2 {
		t.Errorf("got %+v after %+v", again, first)
	}
	ids := make([]string, 8)
	check(t, parallel.For(len(ids), 1, func(_, i, _ int) error {
		ids[i] = must(w.StartRun(dataset.ID, "core", nil)).ID
		return nil
	}))
	if len(slices.Compact(ids)) != 1 || len(w.Runs(dataset.ID)) != 2 {
		t.Errorf("requests at one time gave %v", ids)
	}
	for method, args := range map[string]map[string][]string{"nonsense": nil, "core": nth(1)} {
		if _, err := w.StartRun(dataset.ID, method, args); !errors.As(err, new(mining.InputError)) {
			t.Errorf("%s %v gave %v", method, args, err)
		}
	}
}

func TestAPanicFailsThatRunOnly(t *testing.T) {
	register(t, mining.Method{Name: "buggy", Mine: func(context.Context, mining.Job) (*mining.Result, error) {
		return nil, parallel.For(4, 1, func(int, int, int) error { panic("a bug") })
	}})
	register(t, mining.Method{Name: "endless", Mine: endless})
	w := open(t, Config{})
	dataset, _ := add(t, w, bowTie)
	other := await(t, w, must(w.StartRun(dataset.ID, "endless", nil)), Running)
	for range maxRunning + 1 { // it must give its place back each time
		failed := await(t, w, must(w.StartRun(dataset.ID, "buggy", nil)), Failed)
		if _, err := w.Skyline(t.Context(), failed.ID); !errors.Is(err, ErrNoResult) || !strings.Contains(err.Error(), "bug in dvig") {
			t.Fatalf("the failed run's skyline gave %v", err)
		}
	}
	await(t, w, must(w.StartRun(dataset.ID, "core", nil)), Done)
	await(t, w, other, Running)
}

func TestStoppingAndInterruptingAndStartingAgain(t *testing.T) {
	register(t, mining.Method{Name: "endless", Mine: endless})
	w := open(t, Config{})
	dataset, done := add(t, w, bowTie)
	run := await(t, w, must(w.StartRun(dataset.ID, "endless", nil)), Running)
	check(t, errors.Join(w.StopRun(run.ID), w.StopRun(run.ID), w.StopRun(done.ID)))
	await(t, w, run, Cancelled)
	must(w.StartRun(dataset.ID, "endless", nil))
	await(t, w, run, Running)
	w = reopen(t, w)
	await(t, w, run, Interrupted)
	await(t, w, done, Done)
	must(w.StartRun(dataset.ID, "endless", nil))
	await(t, w, run, Running)

	check(t, w.DeleteDataset(dataset.ID))
	w.workers.Wait() // which hangs unless deleting has cancelled the run
	if _, err := w.Run(run.ID); !errors.Is(err, ErrNotFound) || len(files(w, "*")) > 0 {
		t.Errorf("got %v, and %v left", err, files(w, "*"))
	}
}

func TestAFullQueueDoesNotHoldUpASearch(t *testing.T) {
	register(t, mining.Method{Name: "endless", Mine: endless})
	w := open(t, Config{})
	dataset, _ := add(t, w, bowTie)
	var last Run
	for n := range maxRunning {
		last = await(t, w, must(w.StartRun(dataset.ID, "endless", nth(n))), Running)
	}
	waiting := awaitThat(t, w, must(w.StartRun(dataset.ID, "core", nil)), func(run Run) bool { return run.Progress.Stage == "Waiting for other runs" })
	await(t, w, must(w.StartRun(dataset.ID, "community", map[string][]string{"query": {"a"}})), Done)
	await(t, w, waiting, Queued)
	check(t, w.DeleteRun(last.ID))
	await(t, w, waiting, Done)
}

func TestRunsKeepToTheBudget(t *testing.T) {
	const budget = 256 << 20
	needing := func(bytes int64) func(_, _ int64) int64 { return func(_, _ int64) int64 { return bytes } }
	register(t, mining.Method{Name: "huge", Mine: endless, Memory: needing(budget)})
	register(t, mining.Method{Name: "large", Mine: endless, Memory: needing(budget * 2 / 3)})
	w := open(t, Config{Memory: budget})
	dataset, _ := add(t, w, bowTie)
	if _, err := w.StartRun(dataset.ID, "huge", nil); !errors.As(err, new(*memory.OverBudgetError)) || errors.Is(err, ErrBusy) {
		t.Errorf("a run that can never fit gave %v", err)
	}
	first := await(t, w, must(w.StartRun(dataset.ID, "large", nth(1))), Running)
	second := awaitThat(t, w, must(w.StartRun(dataset.ID, "large", nth(2))), func(run Run) bool { return run.Progress.Stage == "Waiting for memory" })
	if _, err := w.Reserve(budget / 2); !errors.Is(err, ErrBusy) {
		t.Errorf("reserving beside a large run gave %v", err)
	}
	check(t, w.StopRun(first.ID))
	await(t, w, second, Running)
	check(t, w.StopRun(second.ID))
	await(t, w, second, Cancelled)

	before := must(w.Network(t.Context(), dataset.ID))
	if must(w.Network(t.Context(), dataset.ID)) != before {
		t.Error("the network was not cached")
	}
	must(w.Reserve(budget))()
	if after := must(w.Network(t.Context(), dataset.ID)); after == before || !reflect.DeepEqual(after.IDs, before.IDs) {
		t.Error("the network should have made room, and been loaded again")
	}
}

func TestAnAnytimeRunKeepsItsRounds(t *testing.T) {
	const rounds = 1000
	register(t, mining.Method{Name: "rounds", Anytime: true, Mine: func(_ context.Context, job mining.Job) (*mining.Result, error) {
		// One result, overwritten each round, as the real methods do.
		result := &mining.Result{Landscape: mining.Landscape{Vertex: []int32{1, 1, 1, 0, 0, 0}, Scale: []float64{0, 0}}}
		result.UpperBound = new(0.0)
		for round := 1; round <= rounds; round++ {
			result.Rounds, result.Landscape.Scale[1], *result.UpperBound = round, float64(round), float64(2*rounds-round)
			job.OnRound(result)
		}
		<-job.Stop
		return result, nil
	}})
	w := open(t, Config{})
	dataset, plain := add(t, w, bowTie)
	run := awaitThat(t, w, must(w.StartRun(dataset.ID, "rounds", nil)), func(run Run) bool { return run.Patterns == 1 })
	if so := must(w.Skyline(t.Context(), run.ID)); run.State != Running || len(so.Patterns) != 1 {
		t.Errorf("a running run shows %+v", so.Patterns)
	}
	check(t, w.StopRun(run.ID))
	await(t, w, run, Done)

	w = reopen(t, w)
	run = must(w.Run(run.ID))
	first, last := must(w.FirstRound(t.Context(), run.ID)), must(w.Skyline(t.Context(), run.ID))
	if !run.Stopped || first.Patterns[0].Height != 1 || last.Patterns[0].Height != rounds || must(w.FirstRound(t.Context(), plain.ID)) != nil {
		t.Errorf("stopped %v, first %v, last %v", run.Stopped, first.Patterns, last.Patterns)
	}
	if n := len(run.History); n > maxHistory || n < maxHistory/2 || run.History[0].Round != 1 || run.History[n-1].Round != rounds {
		t.Errorf("the history has %d rounds: %v", n, run.History)
	}
	for _, r := range run.History {
		if r.Height != float64(r.Round) || *r.UpperBound != float64(2*rounds-r.Round) {
			t.Fatalf("round %d has height %v and bound %v", r.Round, r.Height, *r.UpperBound)
		}
	}
	again := await(t, w, must(w.StartRun(dataset.ID, "rounds", nil)), Running)
	if check(t, w.StopRun(again.ID)); again.ID == run.ID {
		t.Error("a run that was stopped early stood in for a whole one")
	}
}

func TestAnOutlineLosesNoPeak(t *testing.T) {
	for _, vertices := range []int{2, 97, 98, 500} {
		for peak := range vertices - 1 {
			stored := preprocess.Stored{Order: make([]int32, vertices), Links: make([]int32, vertices-1)}
			stored.Links[peak] = 7
			if outline := Outline(preprocess.Restore(stored)); len(outline) > 96 || slices.Max(outline) != 100 {
				t.Fatalf("the peak at %d of %d gave %v", peak, vertices, outline)
			}
		}
	}
}

func TestARunIsReusedOnlyForTheSameTop(t *testing.T) {
	w := open(t, Config{})
	dataset, _ := add(t, w, bowTie)
	one := await(t, w, must(w.StartRunTop(dataset.ID, "cliques", nil, 1)), Done)
	two := await(t, w, must(w.StartRunTop(dataset.ID, "cliques", nil, 2)), Done)
	if again := must(w.StartRunTop(dataset.ID, "cliques", nil, 1)); one.Patterns != 1 || two.Patterns != 2 || again.ID != one.ID {
		t.Errorf("top 1 gave %+v, top 2 %+v, and top 1 again %+v", one, two, again)
	}
}
