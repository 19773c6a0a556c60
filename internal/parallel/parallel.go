// Package parallel spreads a loop over the processor's cores.
package parallel

import (
	"cmp"
	"fmt"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// Workers is the most goroutines that For uses. GOMAXPROCS sets it.
func Workers() int {
	threads := runtime.GOMAXPROCS(0) // read first, so that KeepResponsive cannot come between
	return cmp.Or(int(fixedWorkers.Load()), threads)
}

// fixedWorkers is what Workers was before KeepResponsive, or 0.
var fixedWorkers atomic.Int32

// KeepResponsive gives the process more threads than cores, without making For use them. Go's scheduler
// looks at the network only every 10 ms while all its threads compute, and then queues whoever woke
// behind them; a spare thread sees a request at once, and the system runs it ahead of the busy ones.
var KeepResponsive = sync.OnceFunc(func() {
	const threadsPerCore = 6
	cores := Workers()
	fixedWorkers.Store(int32(cores))
	runtime.GOMAXPROCS(cores * threadsPerCore)
})

// For calls body on consecutive chunks of 0..n-1, and stops at the first error.
// worker is below Workers(), and no two calls with one worker overlap, so it can index scratch space.
// A panic in body is raised again in the caller, where a server can recover from it.
func For(n, chunk int, body func(worker, from, to int) error) error {
	l := &loop{n: n, chunk: chunk, body: body}
	var group sync.WaitGroup
	for worker := 1; worker < min(Workers(), (n+chunk-1)/chunk); worker++ {
		group.Go(func() { l.work(worker) })
	}
	l.work(0)
	group.Wait()
	return l.outcome()
}

type loop struct {
	n, chunk int
	body     func(worker, from, to int) error
	next     atomic.Int64
	busy     atomic.Int32 // workers that may be in body
	failure  atomic.Pointer[error]
	panicked atomic.Pointer[string]
}

func (l *loop) work(worker int) {
	l.busy.Add(1)
	defer func() {
		if cause := recover(); cause != nil {
			l.panicked.CompareAndSwap(nil, new(fmt.Sprintf("%v\n%s", cause, debug.Stack())))
		}
		l.busy.Add(-1)
	}()
	for l.failure.Load() == nil && l.panicked.Load() == nil {
		from := int(l.next.Add(int64(l.chunk))) - l.chunk
		if from >= l.n {
			return
		}
		if err := l.body(worker, from, min(from+l.chunk, l.n)); err != nil {
			l.failure.CompareAndSwap(nil, new(err))
		}
	}
}

func (l *loop) outcome() error {
	if cause := l.panicked.Load(); cause != nil {
		panic(*cause)
	}
	if err := l.failure.Load(); err != nil {
		return *err
	}
	return nil
}
