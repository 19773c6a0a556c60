package input

import (
	"context"
	"errors"
	"io"
	"sync/atomic"

	"dvig/internal/progress"
)

// Meter reads the outermost file. It reports progress, and stops when the context does.
type Meter struct {
	ctx    context.Context
	source io.Reader
	At     io.ReaderAt // nil unless the source can seek
	Size   int64       // 0 if unknown
	Done   atomic.Int64
}

// sourceError marks a failure to get the bytes at all, which a decompressor must not call damage.
type sourceError struct{ error }

func (e sourceError) Unwrap() error { return e.error }

// NewMeter measures a source from where it stands.
func NewMeter(ctx context.Context, source io.Reader) *Meter {
	m := &Meter{ctx: ctx, source: source}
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
		m.source, m.At, m.Size = section, section, end-start
	}
	return m
}

func (m *Meter) Read(p []byte) (int, error) { return m.count(m.source.Read(p)) }

// ReadAt is for a source that can seek.
func (m *Meter) ReadAt(p []byte, offset int64) (int, error) { return m.count(m.At.ReadAt(p, offset)) }

func (m *Meter) count(n int, err error) (int, error) {
	done := m.Done.Add(int64(n))
	if m.Size > 0 {
		done = min(done, m.Size)
	}
	if err == nil {
		err = progress.Report(m.ctx, "Reading", int(done), int(m.Size))
	}
	if err != nil && !errors.Is(err, io.EOF) {
		err = sourceError{err}
	}
	return n, err
}

// Damaged blames the file for the error of a library that reads its kind, unless the error has a cause of its own.
func Damaged(kind string, err error) error {
	_, ofInput := errors.AsType[*Error](err)
	_, ofSource := errors.AsType[sourceError](err)
	switch {
	case err == nil || ofInput || ofSource:
		return err
	case errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF):
		return Errorf(0, "the %s data ends too soon, so the file is truncated; download or copy it again", kind)
	}
	return Errorf(0, "the %s data is damaged or truncated (%v)", kind, err)
}
