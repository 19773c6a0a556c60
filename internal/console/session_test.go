package console

import (
	"context"
	"encoding/json"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"
	"weak"

	"dvig/internal/mining"
	"dvig/internal/mining/methods"
	"dvig/internal/preprocess"
	"dvig/internal/view"
)

func TestANewerRequestCancelsTheOlderOfItsType(t *testing.T) {
	started, cancelled := make(chan struct{}), make(chan bool, 1)
	requestTypes["slow"] = ofState(func(ctx context.Context, _ *state, r *Request) (string, error) {
		if r.Text == "older" {
			close(started)
			select {
			case <-ctx.Done():
			case <-time.After(time.Minute):
			}
			cancelled <- ctx.Err() != nil
		}
		return r.Text, ctx.Err()
	})
	t.Cleanup(func() { delete(requestTypes, "slow") })
	c := connectText(t, timed)
	c.send(Request{Type: "slow", Text: "older"})
	<-started
	c.heights("")
	if len(cancelled) > 0 {
		t.Error("a request of another type cancelled it")
	}
	if got := ask[string](c, Request{Type: "slow", Text: "newer"}); got != "newer" || !<-cancelled {
		t.Errorf("got %q, and the older request ran on", got)
	}
}

func TestAReplyEchoesIDZero(t *testing.T) {
	c := connectText(t, timed)
	c.requests <- []byte(`{"id": 0, "type": "locate"}`)
	for {
		var got map[string]any
		must(0, json.Unmarshal((<-c.replies).message, &got))
		if _, hasID := got["id"]; hasID != (got["type"] == "locate") {
			t.Fatalf("%v", got)
		} else if hasID {
			return
		}
	}
}

// awaitCollected collects garbage until nothing holds a skyline. A goroutine that has just replied may for a moment.
func awaitCollected(t *testing.T, what string, skyline weak.Pointer[preprocess.Skyline]) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); skyline.Value() != nil; time.Sleep(time.Millisecond) {
		if runtime.GC(); time.Now().After(deadline) {
			t.Fatalf("%s stays in memory", what)
		}
	}
}

func TestComparingKeepsNoSkylineInMemory(t *testing.T) {
	next := make(chan struct{})
	all := methods.All
	t.Cleanup(func() { methods.All = all })
	methods.All = append(slices.Clone(all), &mining.Method{Name: "rounds", Anytime: true, Mine: func(_ context.Context, job mining.Job) (*mining.Result, error) {
		for round := 1; ; round++ {
			result := &mining.Result{Landscape: mining.Landscape{Sets: []mining.Set{{Members: []int32{0, 1, 2}, Score: float64(round)}}}}
			if job.OnRound == nil {
				return result, nil
			}
			job.OnRound(result)
			select {
			case <-next:
			case <-job.Stop:
				return result, nil
			}
		}
	}})
	c := connectText(t, timed)
	w := c.workspace
	run := must(w.StartRun(c.dataset, "rounds", nil))
	compareNextRound := func(last weak.Pointer[preprocess.Skyline]) weak.Pointer[preprocess.Skyline] {
		for ; ; time.Sleep(10 * time.Millisecond) {
			next <- struct{}{} // not every round is preprocessed
			if skyline := must(w.Skyline(t.Context(), run.ID)); weak.Make(skyline) != last {
				ask[view.Summary](c, Request{Type: "summary", Place: "compare=" + run.ID})
				ask[view.Summary](c, Request{Type: "summary", Place: "run=" + run.ID})
				return weak.Make(skyline)
			}
		}
	}
	second := compareNextRound(compareNextRound(weak.Pointer[preprocess.Skyline]{}))
	compareNextRound(second)
	awaitCollected(t, "an old round", second)

	must(0, w.StopRun(run.ID))
	run = must(w.WaitRun(t.Context(), run.ID))
	ask[view.Summary](c, Request{Type: "summary", Place: "compare=" + run.ID})
	ask[view.Summary](c, Request{Type: "summary", Place: "time=5&compare=" + run.ID})
	last := weak.Make(must(w.Skyline(t.Context(), run.ID)))
	atMoment := weak.Make(must(w.Repeat(t.Context(), run, must(parsePlace("time=5")).changes(nil))).Skyline)
	must(0, w.DeleteRun(run.ID))
	awaitCollected(t, "a deleted run's skyline", last)
	awaitCollected(t, "a deleted run's skyline at a moment", atMoment)
}

func TestWhatConsolesCacheIsCountedAndMakesRoom(t *testing.T) {
	c := connectText(t, timed)
	budget := c.workspace.Budget()
	before := budget.Used()
	for _, place := range []string{"", "time=5", "edit=drop.0"} {
		ask[view.Summary](c, Request{Type: "summary", Place: place})
		if now := budget.Used(); now <= before {
			t.Errorf("%q took the budget from %d to %d bytes", place, before, now)
		}
		before = budget.Used()
	}
	must(c.workspace.Reserve(budget.Available()))()
	if budget.Used() != 0 || !strings.HasPrefix(c.heights("time=5"), "1:4") {
		t.Errorf("work that needs all the memory left %d bytes cached", budget.Used())
	}
}
