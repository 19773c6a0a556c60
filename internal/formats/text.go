package formats

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"unicode/utf8"
)

const (
	blockBytes = 1 << 20
	headBytes  = 128 << 10
)

// text is a decoded file, to be read by line, by byte or by block. Every line end in it is "\n".
type text struct {
	r       *reading
	source  io.Reader
	buffer  []byte // buffer[at:] is unread
	at      int
	ended   bool // the source has no more
	afterCR bool
	// unfinished means that the last line read had no line end.
	unfinished bool
}

func newText(r *reading, source io.Reader) *text {
	return &text{r: r, source: source, buffer: make([]byte, 0, headBytes)}
}

// textOf wraps text that is already decoded.
func textOf(r *reading, content []byte) *text { return &text{r: r, buffer: content, ended: true} }

// more reads on, keeping what is unread, and tells whether that is worth doing again.
func (t *text) more() bool {
	if t.ended {
		return false
	}
	if t.r.fail(t.r.ctx.Err()); t.r.err != nil {
		return false
	}
	kept := len(t.buffer) - t.at
	if kept > t.r.longest() {
		t.r.failEndless("this line")
		return false
	}
	if len(t.buffer) > 0 {
		t.buffer, t.at = slices.Grow(append(t.buffer[:0], t.buffer[t.at:]...), max(kept, blockBytes-kept)), 0
	}
	n, err := 0, error(nil)
	room := t.buffer[kept:cap(t.buffer)]
	for err == nil && len(room)-n > utf8.UTFMax {
		var got int
		got, err = t.source.Read(room[n:])
		n += got
	}
	t.buffer, t.ended = t.buffer[:kept+t.unifyLineEnds(room[:n])], err != nil
	if t.ended && !errors.Is(err, io.EOF) {
		t.r.fail(err)
	}
	if t.ended {
		t.buffer = bytes.TrimSuffix(t.buffer, []byte("\x1a")) // DOS's end of file
	}
	if zero := bytes.IndexByte(t.buffer[min(kept, len(t.buffer)):], 0); zero >= 0 {
		line := t.r.line + 1 + bytes.Count(t.buffer[:kept+zero], newline)
		t.r.fail(inputErrorf(line, "there are zero bytes here, so the file is binary or damaged; if it is UTF-16 text, set --encoding"))
	}
	return t.r.err == nil
}

var newline = []byte("\n")

// unifyLineEnds rewrites "\r\n" and "\r" as "\n" in place, and returns the new length.
func (t *text) unifyLineEnds(block []byte) (n int) {
	for rest := block; len(rest) > 0; {
		if t.afterCR && rest[0] == '\n' {
			rest = rest[1:]
		}
		end := bytes.IndexByte(rest, '\r')
		if t.afterCR = end >= 0; !t.afterCR {
			if len(rest) == len(block) {
				return len(block)
			}
			return n + copy(block[n:], rest)
		}
		rest[end] = '\n'
		n += copy(block[n:], rest[:end+1])
		rest = rest[end+1:]
	}
	return n
}

// start returns the beginning of the text without consuming it. It may end inside a line.
func (t *text) start() []byte {
	if len(t.buffer) == 0 {
		t.more()
	}
	return t.buffer[t.at:]
}

// head returns the first whole lines without consuming them, and whether they are all there is.
func (t *text) head() (lines []byte, whole bool) {
	for bytes.Count(t.start(), newline) < 8 && len(t.buffer) < t.r.longest()/2 && t.more() { //nolint:revive // more does the work
	}
	return t.block(), t.ended
}

// block returns the whole lines that are at hand, at least one unless the text has ended, without consuming them.
func (t *text) block() []byte {
	for t.r.err == nil {
		rest := t.buffer[t.at:]
		if t.ended {
			return rest
		}
		if end := bytes.LastIndexByte(rest, '\n'); end >= 0 {
			return rest[:end+1]
		}
		t.more()
	}
	return nil
}

// next returns the next line, without its end. It is valid until the next call.
func (t *text) next() (line []byte, ok bool) {
	for t.r.err == nil {
		rest := t.buffer[t.at:]
		end := bytes.IndexByte(rest, '\n')
		if end < 0 && t.more() {
			continue
		}
		if len(rest) == 0 || t.r.err != nil {
			break
		}
		if t.unfinished = end < 0; t.unfinished {
			end = len(rest)
		}
		t.at += min(end+1, len(rest))
		t.r.line++
		return rest[:end], true
	}
	return nil, false
}

// peek returns the next byte without consuming it, or 0 at the end.
func (t *text) peek() byte {
	for t.at == len(t.buffer) {
		if !t.more() {
			return 0
		}
	}
	return t.buffer[t.at]
}

// take consumes the next byte, or returns 0 at the end. Parsers that use it begin on line 1.
func (t *text) take() byte {
	c := t.peek()
	if c != 0 {
		t.at++
	}
	if c == '\n' {
		t.r.line++
	}
	return c
}

// takeWhile appends bytes to token for as long as they are wanted.
func (t *text) takeWhile(token []byte, wanted func(c byte) bool) []byte {
	for t.peek() != 0 {
		rest, n := t.buffer[t.at:], 0
		for ; n < len(rest) && wanted(rest[n]); n++ {
			t.r.line += oneIf(rest[n] == '\n')
		}
		token, t.at = append(token, rest[:n]...), t.at+n
		if len(token) > t.r.longest() {
			t.r.failEndless("this text")
		}
		if n < len(rest) {
			break
		}
	}
	return token
}

// skipSpace consumes white space, and returns the byte after it.
func (t *text) skipSpace() byte {
	for c := t.peek(); ; c = t.peek() {
		if c == 0 || c > ' ' {
			return c
		}
		t.take()
	}
}

// skipLine consumes the rest of the line.
func (t *text) skipLine() { t.next() }
