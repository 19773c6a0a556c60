package workspace

import (
	"context"
	"errors"
	"fmt"
	"os"
	"reflect"
	"strings"
	"testing"
	"time"

	"dvig/internal/formats"
	"dvig/internal/graph"
	"dvig/internal/mining"
	"dvig/internal/recipe"
)

func cutting(u, v int32) recipe.Changes {
	return recipe.Changes{Edits: []graph.Edit{{Pair: graph.Pair{U: u, V: v}}}}
}

// untilStopped is a search that would never end by itself.
func untilStopped(ctx context.Context, job mining.Job) (*mining.Result, error) {
	select {
	case <-job.Stop:
		return &mining.Result{Landscape: mining.Landscape{Sets: []mining.Set{{Members: []int32{3, 4, 5}, Score: 3}}}}, nil
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

// endlessOnceCut is quick on the whole bow tie only.
func endlessOnceCut(ctx context.Context, job mining.Job) (*mining.Result, error) {
	if job.Network.Edges() == 7 {
		return &mining.Result{}, nil
	}
	return untilStopped(ctx, job)
}

// repeatUntil starts a repeat, waits until the run shows it at a stage, and returns a channel for its error.
func repeatUntil(t *testing.T, w *Workspace, run Run, stage string) <-chan error {
	ended, changes := make(chan error, 1), w.Watch(t.Context(), run.Dataset)
	go func() {
		_, err := w.Repeat(t.Context(), run, cutting(0, 1))
		ended <- err
	}()
	for {
		if update := must(w.Run(run.ID)).Repeating; update != nil && update.Stage == stage {
			return ended
		}
		select {
		case <-changes:
		case <-time.After(announcePause):
		case err := <-ended:
			t.Fatalf("the repeat ended with %v before it came to %q", err, stage)
		}
	}
}

func TestAnEditOfAStoppedRunStopsByItself(t *testing.T) {
	register(t, mining.Method{Name: "search", Anytime: true, Mine: untilStopped})
	w := open(t, Config{})
	dataset, _ := add(t, w, bowTie)
	run := await(t, w, must(w.StartRun(dataset.ID, "search", nil)), Running)
	check(t, w.StopRun(run.ID))
	run = await(t, w, run, Done)
	result := must(w.Repeat(t.Context(), run, cutting(0, 1)))
	if command := (recipe.Command{Recipe: w.RecipeOf(run), File: "f"}).String(); len(result.Patterns) != 1 || !strings.Contains(command, "--timeout") {
		t.Errorf("found %v, and the command is %s", result.Patterns, command)
	}
}

func TestARepeatWaitsItsTurnAndAnswersStop(t *testing.T) {
	register(t, mining.Method{Name: "anytime", Anytime: true, Mine: endlessOnceCut})
	register(t, mining.Method{Name: "plain", Mine: endlessOnceCut})
	register(t, mining.Method{Name: "endless", Mine: endless})
	w := open(t, Config{})
	dataset, dn := add(t, w, bowTie)
	anytime, plain := await(t, w, must(w.StartRun(dataset.ID, "anytime", nil)), Done), await(t, w, must(w.StartRun(dataset.ID, "plain", nil)), Done)
	for run, want := range map[*Run]error{&anytime: nil, &plain: recipe.ErrStopped} {
		ended := repeatUntil(t, w, *run, "Starting")
		check(t, w.StopRun(run.ID))
		if err := <-ended; !errors.Is(err, want) || must(w.Run(run.ID)).Repeating != nil || must(w.Run(run.ID)).Stopped {
			t.Errorf("stopping a repeat of %s gave %v, and left %+v", run.Method, err, must(w.Run(run.ID)))
		}
	}

	for n := range maxRunning {
		await(t, w, must(w.StartRun(dataset.ID, "endless", nth(n))), Running)
	}
	ended := repeatUntil(t, w, plain, "Waiting for other runs")
	must(w.Repeat(t.Context(), dn, cutting(0, 1))) // a local update does not wait
	check(t, w.DeleteRun(plain.ID))
	if err := <-ended; !errors.Is(err, ErrNotFound) {
		t.Errorf("deleting the run gave its repeat %v", err)
	}
}

func TestImportedSetsLoseTheirRemovedMembers(t *testing.T) {
	w := open(t, Config{})
	dataset, _ := add(t, w, "a b\na c\na d\nb c\nb d\nc d\nd e\ne f\nf g\ng e\n")
	run, _, err := w.ImportRun(t.Context(), dataset.ID, "", receive(w, "sets.txt", "a b c d\ne f g\n"), formats.ResultOptions{})
	check(t, err)
	run = await(t, w, run, Done)
	drop := func(v int32) graph.Edit { return graph.Edit{Pair: graph.Pair{U: v, V: -1}} }
	for want, edits := range map[string][]graph.Edit{
		"4 at 1.5;3 at 1;":  cutting(3, 4).Edits,
		"4 at 1.25;3 at 1;": cutting(0, 1).Edits,
		"3 at 1;2 at 0.5;":  {drop(0), drop(1)},
		"4 at 1.5;":         {drop(5), drop(6)},
	} {
		got := ""
		for _, p := range must(w.Repeat(t.Context(), run, recipe.Changes{Edits: edits})).Patterns {
			got += fmt.Sprintf("%d at %v;", len(p.Members), p.Height)
		}
		if got != want {
			t.Errorf("after %v: %s, want %s", edits, got, want)
		}
	}
}

func TestALocalRunStoresOnlyItsGroup(t *testing.T) {
	text := bowTie
	for v := range 5000 {
		text += fmt.Sprintln(v, v+1)
	}
	w := open(t, Config{})
	dataset, dn := add(t, w, text)
	check(t, w.DeleteRun(dn.ID))
	run := await(t, w, must(w.StartRun(dataset.ID, "community", map[string][]string{"query": {"e"}})), Done)
	fresh := must(w.Skyline(t.Context(), run.ID))
	if size := must(os.Stat(files(w, "*.skyline")[0])).Size(); size > 300 {
		t.Errorf("a group of %d takes %d bytes", len(fresh.Patterns[0].Members), size)
	}
	if loaded := must(reopen(t, w).Skyline(t.Context(), run.ID)); len(loaded.Order) != dataset.Vertices || !reflect.DeepEqual(loaded, fresh) {
		t.Error("the skyline differs after a restart")
	}
}
