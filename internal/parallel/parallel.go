// Package parallel spreads a loop over the processor's cores.
package parallel

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// Workers is the most goroutines that For uses. GOMAXPROCS sets it.
func Workers() int { return runtime.GOMAXPROCS(0) }

// For calls body on consecutive chunks of 0..n-1, and stops at the first error.
// worker is below Workers(), and no two calls with one worker overlap, so it can index scratch space.
// A panic in body is raised again in the caller, where a server can recover from it.
func For(n, chunk int, body func(worker, from, to int) error) error {
	var (
		next     atomic.Int64
		failure  atomic.Pointer[error]
		panicked atomic.Pointer[string]
		group    sync.WaitGroup
	)
	work := func(worker int) {
		defer func() {
			if cause := recover(); cause != nil {
				panicked.CompareAndSwap(nil, new(fmt.Sprintf("%v\n%s", cause, debug.Stack())))
			}
		}()
		for failure.Load() == nil && panicked.Load() == nil {
			from := int(next.Add(int64(chunk))) - chunk
			if from >= n {
				return
			}
			if err := body(worker, from, min(from+chunk, n)); err != nil {
				failure.CompareAndSwap(nil, new(err))
			}
		}
	}
	for worker := 1; worker < min(Workers(), (n+chunk-1)/chunk); worker++ {
		group.Go(func() { work(worker) })
	}
	work(0)
	group.Wait()
	if cause := panicked.Load(); cause != nil {
		panic(*cause)
	}
	if err := failure.Load(); err != nil {
		return *err
	}
	return nil
}
