package unpack

import (
	"bytes"
	"fmt"
	"io"

	"dvig/internal/formats/input"
	"dvig/internal/memory"
)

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
	return n, input.Damaged(e.kind, err)
}

func errExpands(limit int64) error {
	return input.TooLargef(0, "the file expands to more than %s; raise --max-expanded if it is really that large", memory.Size(limit))
}

// xzEnding requires the mark that ends an xz stream. The library takes a file that is cut between two blocks for a whole one.
type xzEnding struct {
	source io.Reader
	last   [2]byte // before any padding
}

func (e *xzEnding) Read(p []byte) (int, error) {
	n, err := e.source.Read(p)
	filled := bytes.TrimRight(p[:n], "\x00")
	for _, c := range filled[max(0, len(filled)-2):] {
		e.last = [2]byte{e.last[1], c}
	}
	if err == io.EOF && string(e.last[:]) != "YZ" {
		return n, input.Damaged("xz", err)
	}
	return n, err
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
				block = make([]byte, input.BlockBytes/4)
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
