package workspace

import (
	"context"
	"errors"
	"fmt"
	"sync"

	"dvig/internal/memory"
	"dvig/internal/progress"
)

// ErrBusy wraps a *memory.OverBudgetError when the work would fit but for other work under way.
var ErrBusy = errors.New("other work is using the memory, so try again when it has ended")

// budget shares the allowed memory between work under way and a cache of loaded files.
// Work comes first: the files that were used longest ago make room for it.
type budget struct {
	limit int64

	mutex    sync.Mutex
	reserved int64
	cache    map[string]*cached // by file name
	clock    int64
	released chan struct{} // closed and replaced at each release
}

type cached struct {
	bytes    int64
	get      func() (any, error)
	pins     int
	lastUsed int64
}

// claim asks for a file to stay in memory, for extra bytes, or for both at once.
type claim struct {
	work  string // for the refusal
	file  string
	bytes int64 // of the loaded file
	load  func() (any, error)
	extra int64
}

func newBudget(limit int64) *budget {
	return &budget{limit: limit, cache: map[string]*cached{}, released: make(chan struct{})}
}

// claim grants all of c until release, or none of it. get loads c's file, once for all who claim it.
func (b *budget) claim(c claim) (get func() (any, error), release func(), err error) {
	if err := memory.Check(c.work, c.bytes+c.extra, b.limit); err != nil {
		return nil, nil, err
	}
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if free := b.unclaimed(c.file); c.bytes+c.extra > free {
		return nil, nil, fmt.Errorf("%w: %w", ErrBusy, &memory.OverBudgetError{Work: c.work, Needed: c.bytes + c.extra, Allowed: free})
	}
	entry := b.cache[c.file]
	if entry == nil {
		entry = &cached{bytes: c.bytes, get: sync.OnceValues(c.load)}
		if c.file != "" {
			b.cache[c.file] = entry
		}
	}
	b.clock++
	entry.pins, entry.lastUsed = entry.pins+1, b.clock
	b.reserved += c.extra
	b.evict()
	get = func() (any, error) {
		value, err := entry.get()
		if err != nil { // the file may be restored, so the next claim tries again
			b.mutex.Lock()
			defer b.mutex.Unlock()
			delete(b.cache, c.file)
		}
		return value, err
	}
	return get, sync.OnceFunc(func() {
		b.mutex.Lock()
		defer b.mutex.Unlock()
		entry.pins--
		b.reserved -= c.extra
		close(b.released)
		b.released = make(chan struct{})
	}), nil
}

// await is claim, but waits while other work is in the way.
func (b *budget) await(ctx context.Context, c claim) (get func() (any, error), release func(), err error) {
	for {
		b.mutex.Lock()
		released := b.released
		b.mutex.Unlock()
		if get, release, err = b.claim(c); !errors.Is(err, ErrBusy) {
			return get, release, err
		}
		_ = progress.Report(ctx, "Waiting for memory", 0, 0) // the select sees the error
		select {
		case <-released:
		case <-ctx.Done():
			return nil, nil, ctx.Err()
		}
	}
}

// fetch returns c's file, which stays cached for as long as there is room.
func (b *budget) fetch(ctx context.Context, c claim) (any, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	get, release, err := b.claim(c)
	if err != nil {
		return nil, err
	}
	defer release()
	return get()
}

// offer caches a value that was just written to c's file, if there is room.
func (b *budget) offer(c claim, value any) {
	c.load = func() (any, error) { return value, nil }
	_, _ = b.fetch(context.Background(), c) // without room, it is loaded when it is needed
}

// available is what a claim could have now.
func (b *budget) available() int64 {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	return b.unclaimed("")
}

// unclaimed is the limit less the claims in force, other than those on the given file.
func (b *budget) unclaimed(file string) int64 {
	free := b.limit - b.reserved
	for name, entry := range b.cache {
		if entry.pins > 0 && name != file {
			free -= entry.bytes
		}
	}
	return free
}

func (b *budget) evict() {
	for {
		total, oldest := b.reserved, ""
		for name, entry := range b.cache {
			total += entry.bytes
			if entry.pins == 0 && (oldest == "" || entry.lastUsed < b.cache[oldest].lastUsed) {
				oldest = name
			}
		}
		if total <= b.limit || oldest == "" {
			return
		}
		delete(b.cache, oldest)
	}
}

// keepOnly drops the other files from the cache.
func (b *budget) keepOnly(files map[string]bool) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	for name := range b.cache {
		if !files[name] {
			delete(b.cache, name)
		}
	}
}
