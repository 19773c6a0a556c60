package parallel

import (
	"errors"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"
)

func TestCrewCoversEveryLoopOnceAndKeepsWorkersApart(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	crew := NewCrew()
	defer crew.Dismiss()
	inBody := make([]sync.Mutex, crew.Workers())
	for n := range 300 {
		visits := make([]int, n)
		err := crew.For(n, 1+n%7, func(worker, from, to int) error {
			if !inBody[worker].TryLock() {
				return errors.New("two calls with one worker overlap")
			}
			defer inBody[worker].Unlock()
			for i := from; i < to; i++ {
				visits[i]++
			}
			return nil
		})
		for i, count := range visits {
			if err != nil || count != 1 {
				t.Fatalf("%d of %d was visited %d times: %v", i, n, count, err)
			}
		}
	}
}

func TestCrewWakesAfterAPauseAndPassesOnFailures(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	crew := NewCrew()
	defer crew.Dismiss()
	// inHelper holds the caller's chunk until the other worker has taken one.
	inHelper := func(body func() error) error {
		time.Sleep(20 * time.Millisecond)
		entered := make(chan struct{})
		return crew.For(2, 1, func(worker, _, _ int) error {
			if worker == 0 {
				<-entered
				return nil
			}
			close(entered)
			return body()
		})
	}
	failure := errors.New("failed")
	if err := inHelper(func() error { return failure }); !errors.Is(err, failure) {
		t.Errorf("error %v", err)
	}
	defer func() {
		if cause, _ := recover().(string); !strings.Contains(cause, "broken") {
			t.Errorf("recovered %q", cause)
		}
	}()
	_ = inHelper(func() error { panic("broken") })
}
