package formats

import (
	"context"
	"errors"
	"fmt"
	"io"
	"sync/atomic"

	"dvig/internal/memory"
	"dvig/internal/progress"
)

// meter reads the outermost file. It reports progress, and stops when the context does.
type meter struct {
	ctx    context.Context
	source io.Reader
	at     io.ReaderAt // nil unless the source can seek
	size   int64       // 0 if unknown
	done   atomic.Int64
}

// sourceError marks a failure to get the bytes at all, which a decompressor must not call damage.
type sourceError struct{ error }

func (e sourceError) Unwrap() error { return e.error }

func newMeter(ctx context.Context, source io.Reader) *meter {
	m := &meter{ctx: ctx, source: source}
	file, ok := source.(interface {
		io.ReaderAt
		io.Seeker
	})
	if !ok {
		return m
	}
	start, err := file.Seek(0, io.SeekCurrent)
	if err != nil {
		return m
	}
	if end, err := file.Seek(0, io.SeekEnd); err == nil && end > start {
		section := io.NewSectionReader(file, start, end-start)
		m.source, m.at, m.size = section, section, end-start
	}
	return m
}

func (m *meter) Read(p []byte) (int, error) { return m.count(m.source.Read(p)) }

func (m *meter) ReadAt(p []byte, offset int64) (int, error) { return m.count(m.at.ReadAt(p, offset)) }

func (m *meter) count(n int, err error) (int, error) {
	done := m.done.Add(int64(n))
	if m.size > 0 {
		done = min(done, m.size)
	}
	if err == nil {
		err = progress.Report(m.ctx, "Reading", int(done), int(m.size))
	}
	if err != nil && !errors.Is(err, io.EOF) {
		err = sourceError{err}
	}
	return n, err
}

// expansion reads from a decompressor, up to the limit, and puts its complaints into words.
type expansion struct {
	source      io.Reader
	kind        string
	limit, done int64
}

func (e *expansion) Read(p []byte) (int, error) {
	n, err := e.source.Read(p)
	if e.done += int64(n); e.done > e.limit {
		return 0, errExpands(e.limit)
	}
	if err == io.EOF { // a wrapped EOF is an end that came too soon
		return n, err
	}
	return n, damaged(e.kind, err)
}

func errExpands(limit int64) error {
	return tooLargef(0, "the file expands to more than %s; raise --max-expanded if it is really that large", memory.Size(limit))
}

// damaged blames the file for the error of a library that reads its kind, unless the error has a cause of its own.
func damaged(kind string, err error) error {
	_, ofInput := errors.AsType[*InputError](err)
	_, ofSource := errors.AsType[sourceError](err)
	switch {
	case err == nil || ofInput || ofSource:
		return err
	case errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF):
		return inputErrorf(0, "the %s data ends too soon, so the file is truncated; download or copy it again", kind)
	}
	return inputErrorf(0, "the %s data is damaged or truncated (%v)", kind, err)
}

// readAhead runs a decompressor on another core, a few blocks ahead of its reader.
type readAhead struct {
	full, empty chan []byte
	quit        chan struct{}
	err         error // set before full is closed
	block, rest []byte
}

func newReadAhead(source io.Reader) *readAhead {
	const blocks = 8
	a := &readAhead{full: make(chan []byte, blocks), empty: make(chan []byte, blocks), quit: make(chan struct{})}
	for range blocks {
		a.empty <- nil
	}
	go a.run(source)
	return a
}

func (a *readAhead) run(source io.Reader) {
	defer close(a.full)
	defer func() {
		if cause := recover(); cause != nil {
			a.err = fmt.Errorf("decompression failed: %v", cause)
		}
	}()
	for a.err == nil {
		select {
		case <-a.quit:
			return
		case block := <-a.empty:
			if block == nil {
				block = make([]byte, blockBytes/4)
			}
			var n int
			n, a.err = fill(source, block)
			a.full <- block[:n]
		}
	}
}

func (a *readAhead) Read(p []byte) (int, error) {
	for len(a.rest) == 0 {
		if a.block != nil {
			a.empty <- a.block
		}
		if a.block = <-a.full; a.block == nil {
			return 0, a.err
		}
		a.rest = a.block
	}
	n := copy(p, a.rest)
	a.rest = a.rest[n:]
	return n, nil
}

// close returns once the source is no longer being read.
func (a *readAhead) close() {
	close(a.quit)
	for <-a.full != nil { //nolint:revive // it drains the channel
	}
}

// fill is io.ReadFull that keeps the source's own error, so that an early end is not mistaken for the true one.
func fill(source io.Reader, p []byte) (n int, err error) {
	for n < len(p) && err == nil {
		var more int
		more, err = source.Read(p[n:])
		n += more
	}
	return n, err
}
