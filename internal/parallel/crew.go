package parallel

import (
	"runtime"
	"sync/atomic"
	"time"
)

// Crew runs thousands of loops that each take less time than waking a thread does.
// Its workers poll for the next loop, and sleep only when none has come for a while.
type Crew struct {
	workers int
	current atomic.Pointer[loop] // nil once dismissed
	wake    chan struct{}
}

// NewCrew starts the workers. The caller must Dismiss them.
func NewCrew() *Crew {
	c := &Crew{workers: Workers()}
	c.wake = make(chan struct{}, c.workers-1)
	c.current.Store(&loop{})
	for worker := 1; worker < c.workers; worker++ {
		go c.serve(worker)
	}
	return c
}

// Workers bounds the worker numbers that For gives out.
func (c *Crew) Workers() int { return c.workers }

// Dismiss ends the workers.
func (c *Crew) Dismiss() {
	c.current.Store(nil)
	close(c.wake)
}

func (c *Crew) serve(worker int) {
	for l := c.current.Load(); l != nil; l = c.current.Load() {
		l.work(worker)
		for !poll(func() bool { return c.current.Load() != l }) {
			<-c.wake
		}
	}
}

// For is the package's For, on the crew. Only one goroutine may call it.
func (c *Crew) For(n, chunk int, body func(worker, from, to int) error) error {
	if n <= chunk {
		return body(0, 0, n)
	}
	l := &loop{n: n, chunk: chunk, body: body}
	c.current.Store(l)
	for range min(c.workers, (n+chunk-1)/chunk) - 1 - len(c.wake) {
		select {
		case c.wake <- struct{}{}:
		default:
		}
	}
	l.work(0)
	for !poll(func() bool { return l.busy.Load() == 0 }) {
		time.Sleep(50 * time.Microsecond)
	}
	return l.outcome()
}

// poll waits for a condition without sleeping, and gives up after about a millisecond.
func poll(holds func() bool) bool {
	for range 128 {
		for range 4096 {
			if holds() {
				return true
			}
		}
		runtime.Gosched()
		yieldCore()
	}
	return false
}
