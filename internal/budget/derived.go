package budget

import (
	"context"
	"time"
)

// grace keeps a computation alive between a request and the newer one that replaces it.
const grace = 100 * time.Millisecond

// Key names a derived value.
type Key struct {
	// Name must be comparable and hold no pointer, since whatever it pointed to would stay in memory uncounted.
	Name any
	// Sources are the pointers to cached or tracked values that the value is computed from; the rest are nil.
	Sources [4]any
}

// A Growing value computes parts of itself on first use, so it is measured again whenever it is asked for.
type Growing interface{ Bytes() int64 }

// computation is the making of a derived value. The budget's mutex guards its fields until done is closed.
type computation struct {
	done    chan struct{}
	cancel  context.CancelFunc
	waiters int
	ended   bool
	value   any
	err     error
}

// Share returns the value under a key. If it is missing, build computes it once for all who ask, and says how many
// bytes it takes. build is cancelled when nobody waits for it any more. Failures are not kept, nor is a value
// whose sources have left the cache.
func Share[T any](ctx context.Context, b *Budget, key Key, build func(context.Context) (T, int64, error)) (value T, err error) {
	if err := ctx.Err(); err != nil {
		return value, err
	}
	e := b.join(key, func(ctx context.Context) (any, int64, error) { return build(ctx) })
	defer b.leave(e)
	select {
	case <-e.work.done:
		value, _ = e.work.value.(T)
		return value, e.work.err
	case <-ctx.Done():
		return value, ctx.Err()
	}
}

// Ready returns the value under a key if it has been computed, and the zero value otherwise.
func Ready[T any](b *Budget, key Key) (value T) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if e := b.derived[key]; e != nil && e.work.ended {
		b.touch(e)
		value, _ = e.work.value.(T)
	}
	return value
}

// Drop removes the derived values whose keys' names match, with all that was derived from them.
func (b *Budget) Drop(match func(name any) bool) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	for key, e := range b.derived {
		if match(key.Name) {
			b.remove(e)
		}
	}
}

func (b *Budget) join(key Key, build func(context.Context) (any, int64, error)) *entry {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	e := b.derived[key]
	if e == nil {
		ctx, cancel := context.WithCancel(context.Background())
		e = &entry{key: key, work: &computation{done: make(chan struct{}), cancel: cancel}}
		b.derived[key] = e
		go func() {
			defer cancel()
			value, bytes, err := build(ctx)
			b.finish(e, value, bytes, err)
		}()
	}
	e.work.waiters++
	b.touch(e)
	if value, grows := e.work.value.(Growing); grows {
		e.bytes = value.Bytes()
		b.evict()
	}
	return e
}

func (b *Budget) finish(e *entry, value any, bytes int64, err error) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	defer close(e.work.done)
	e.work.ended, e.work.value, e.work.err = true, value, err
	if key := e.key.(Key); err != nil || b.derived[key] != e || !b.link(e, key) {
		b.remove(e)
		return
	}
	e.bytes = bytes
	b.offerAsSource(e, value)
	b.touch(e)
	b.evict()
}

// link ties an entry to its sources, and tells whether they are all there.
func (b *Budget) link(e *entry, key Key) bool {
	for _, pointer := range key.Sources {
		if pointer == nil {
			continue
		}
		source := b.bySource[pointer]
		if source == nil {
			return false
		}
		if source.users == nil {
			source.users = map[*entry]bool{}
		}
		e.sources, source.users[e] = append(e.sources, source), true
	}
	return true
}

func (b *Budget) leave(e *entry) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if e.work.waiters--; e.work.waiters > 0 || e.work.ended {
		return
	}
	time.AfterFunc(grace, func() {
		b.mutex.Lock()
		defer b.mutex.Unlock()
		if e.work.waiters == 0 && !e.work.ended {
			e.work.cancel()
			b.remove(e)
		}
	})
}
