// Package budget shares a server's memory between work under way and a cache.
//
// The cache holds loaded files and the values that are derived from them. Work comes first: the
// entries that were used longest ago make room for it. A derived value points into its sources,
// so it leaves the cache when any of them does. That way nothing stays in memory uncounted.
package budget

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

// Budget is safe for concurrent use.
type Budget struct {
	limit int64

	mutex    sync.Mutex
	reserved int64
	files    map[FileKey]*entry
	derived  map[Key]*entry
	bySource map[any]*entry // the entries of both kinds, and the tracked ones, by the pointer that names them as a source
	clock    int64
	released chan struct{} // closed and replaced at each release
}

// entry is a cached value.
type entry struct {
	key      any // a FileKey, a Key, or nil for a tracked value
	bytes    int64
	lastUsed int64
	pointer  any // its key in bySource, once it has one
	sources  []*entry
	users    map[*entry]bool // the entries that have this one among their sources

	load func() (any, error) // of a file
	pins int                 // of a file: the claims in force
	work *computation        // of a derived value
}

// FileKey names a file's content in memory or, with a Part, a structure that is kept beside it.
type FileKey struct{ Name, Part string }

// File is something that a claim needs in memory. With the zero key it is not cached.
type File struct {
	Key   FileKey
	Bytes int64
	Load  func() (any, error)
}

// A Wrapper is a loaded file that derived values name by a pointer inside it.
type Wrapper interface{ Source() any }

// Claim asks for some files to stay in memory, and for extra bytes.
type Claim struct {
	Work  string // for the refusal
	Files []File
	Extra int64
}

// Bytes is all that the claim asks for.
func (c Claim) Bytes() int64 {
	total := c.Extra
	for _, file := range c.Files {
		total += file.Bytes
	}
	return total
}

// Grant is a claim in force.
type Grant struct {
	budget  *Budget
	entries []*entry
	// Release ends the claim. It may be called again.
	Release func()
}

// New returns a budget of so many bytes.
func New(limit int64) *Budget {
	return &Budget{limit: limit, files: map[FileKey]*entry{}, derived: map[Key]*entry{}, bySource: map[any]*entry{}, released: make(chan struct{})}
}

// Claim grants all of c, or none of it.
func (b *Budget) Claim(c Claim) (*Grant, error) {
	if err := memory.Check(c.Work, c.Bytes(), b.limit); err != nil {
		return nil, err
	}
	b.mutex.Lock()
	defer b.mutex.Unlock()
	free := b.unclaimed()
	for _, file := range c.Files {
		if e := b.files[file.Key]; e != nil && e.pins > 0 {
			free += e.bytes
		}
	}
	if c.Bytes() > free {
		return nil, fmt.Errorf("%w: %w", ErrBusy, &memory.OverBudgetError{Work: c.Work, Needed: c.Bytes(), Allowed: free})
	}
	grant, extra := &Grant{budget: b}, c.Extra
	for _, file := range c.Files {
		e := b.files[file.Key]
		if e == nil {
			e = &entry{key: file.Key, bytes: file.Bytes, load: sync.OnceValues(file.Load)}
			if file.Key == (FileKey{}) {
				extra += file.Bytes
			} else {
				b.files[file.Key] = e
			}
		}
		e.pins++
		b.touch(e)
		grant.entries = append(grant.entries, e)
	}
	b.reserved += extra
	b.evict()
	grant.Release = sync.OnceFunc(func() {
		b.mutex.Lock()
		defer b.mutex.Unlock()
		for _, e := range grant.entries {
			e.pins--
		}
		b.reserved -= extra
		close(b.released)
		b.released = make(chan struct{})
	})
	return grant, nil
}

// File loads the claim's file of the given index, once for all who claim it.
func (g *Grant) File(index int) (any, error) {
	b, e := g.budget, g.entries[index]
	value, err := e.load()
	b.mutex.Lock()
	defer b.mutex.Unlock()
	switch {
	case b.files[e.key.(FileKey)] != e:
	case err != nil: // the file may be restored, so the next claim tries again
		b.remove(e)
	default:
		b.offerAsSource(e, value)
	}
	return value, err
}

// Await is Claim, but waits while other work is in the way.
func (b *Budget) Await(ctx context.Context, c Claim) (*Grant, error) {
	for {
		b.mutex.Lock()
		released := b.released
		b.mutex.Unlock()
		if grant, err := b.Claim(c); !errors.Is(err, ErrBusy) {
			return grant, err
		}
		_ = progress.Report(ctx, "Waiting for memory", 0, 0) // the select sees the error
		select {
		case <-released:
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}
}

// Fetch returns a file's content, which stays cached for as long as there is room.
func (b *Budget) Fetch(ctx context.Context, work string, file File) (any, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	grant, err := b.Claim(Claim{Work: work, Files: []File{file}})
	if err != nil {
		return nil, err
	}
	defer grant.Release()
	return grant.File(0)
}

// Offer caches a value that was just written to a file, if there is room.
func (b *Budget) Offer(file File, value any) {
	file.Load = func() (any, error) { return value, nil }
	_, _ = b.Fetch(context.Background(), "", file) // without room, it is loaded when it is needed
}

// Track lets a value that the caller keeps, and has claimed the memory for, be a source until forget is called.
func (b *Budget) Track(pointer any) (forget func()) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	e := &entry{}
	b.offerAsSource(e, pointer)
	return func() {
		b.mutex.Lock()
		defer b.mutex.Unlock()
		b.remove(e)
	}
}

// KeepOnly drops all but the named files from the cache.
func (b *Budget) KeepOnly(names map[string]bool) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	for key, e := range b.files {
		if !names[key.Name] {
			b.remove(e)
		}
	}
}

// Available is what a claim could have now.
func (b *Budget) Available() int64 {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	return b.unclaimed()
}

// Used is what the claims in force and the cache take together.
func (b *Budget) Used() int64 {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	return b.reserved + bytesOf(b.files) + bytesOf(b.derived)
}

func (b *Budget) unclaimed() int64 {
	free := b.limit - b.reserved
	for _, e := range b.files {
		if e.pins > 0 {
			free -= e.bytes
		}
	}
	return free
}
