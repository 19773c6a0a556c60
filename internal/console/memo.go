package console

import (
	"context"
	"sync"
	"time"
)

// grace keeps a computation alive between a request and the newer one that replaces it.
const grace = 100 * time.Millisecond

// memo computes a value once for all who ask, keeps the most recently used, and
// cancels a computation that nobody waits for any more.
type memo struct {
	limit int
	guard func(func() error) error

	mutex   sync.Mutex
	entries map[any]*entry
	clock   int
}

type entry struct {
	done    chan struct{}
	value   any
	err     error
	cancel  context.CancelFunc
	waiters int
	used    int
}

func newMemo(limit int, guard func(func() error) error) *memo {
	return &memo{limit: limit, guard: guard, entries: map[any]*entry{}}
}

func (e *entry) isDone() bool {
	select {
	case <-e.done:
		return true
	default:
		return false
	}
}

// share returns the value under key, which build computes if it is missing. Failures are not kept.
func share[T any](ctx context.Context, m *memo, key any, build func(context.Context) (T, error)) (value T, err error) {
	if err := ctx.Err(); err != nil {
		return value, err
	}
	e := m.join(key, func(ctx context.Context) (any, error) { return build(ctx) })
	defer m.leave(key, e)
	select {
	case <-e.done:
		value, _ = e.value.(T)
		return value, e.err
	case <-ctx.Done():
		return value, ctx.Err()
	}
}

// ready returns the value under key if it has been computed, and the zero value otherwise.
func ready[T any](m *memo, key any) (value T) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if e := m.entries[key]; e != nil && e.isDone() {
		m.clock++
		e.used = m.clock
		value, _ = e.value.(T)
	}
	return value
}

func (m *memo) join(key any, build func(context.Context) (any, error)) *entry {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	e := m.entries[key]
	if e == nil || e.isDone() && e.err != nil {
		m.makeRoom()
		ctx, cancel := context.WithCancel(context.Background())
		e = &entry{done: make(chan struct{}), cancel: cancel}
		m.entries[key] = e
		go func() {
			defer close(e.done)
			defer cancel()
			e.err = m.guard(func() (err error) {
				e.value, err = build(ctx)
				return err
			})
		}()
	}
	m.clock++
	e.waiters, e.used = e.waiters+1, m.clock
	return e
}

func (m *memo) leave(key any, e *entry) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if e.waiters--; e.waiters > 0 || e.isDone() {
		return
	}
	time.AfterFunc(grace, func() {
		m.mutex.Lock()
		defer m.mutex.Unlock()
		if e.waiters == 0 && !e.isDone() && m.entries[key] == e {
			e.cancel()
			delete(m.entries, key)
		}
	})
}

func (m *memo) makeRoom() {
	for len(m.entries) >= m.limit {
		var oldest any
		for key, e := range m.entries {
			if e.isDone() && (oldest == nil || e.used < m.entries[oldest].used) {
				oldest = key
			}
		}
		if oldest == nil {
			return
		}
		delete(m.entries, oldest)
	}
}
