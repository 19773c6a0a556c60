package main

import (
	"context"
	"errors"
	"os"
	"runtime"
	"strconv"
	"syscall"
	"time"
)

// whileCallerLives ends the context with the process whose id is in DVIG_CALLER, if that is set.
// A caller that is killed, as a notebook's kernel often is, has no chance to end its work itself.
func whileCallerLives(ctx context.Context) (_ context.Context, stop func()) {
	id, err := strconv.Atoi(os.Getenv("DVIG_CALLER"))
	if err != nil {
		return ctx, func() {}
	}
	ctx, cancel := context.WithCancel(ctx)
	go func() {
		defer cancel()
		caller, err := os.FindProcess(id)
		if err != nil {
			return
		}
		if runtime.GOOS == "windows" { // only there can a process wait for one that is not its child
			_, _ = caller.Wait()
			return
		}
		for ctx.Err() == nil && !errors.Is(caller.Signal(syscall.Signal(0)), os.ErrProcessDone) {
			time.Sleep(250 * time.Millisecond)
		}
	}()
	return ctx, cancel
}
