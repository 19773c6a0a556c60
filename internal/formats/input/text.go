package input

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"unicode/utf8"

	"dvig/internal/formats/lex"
)

const (
	// BlockBytes is how much text is read at once.
	BlockBytes = 1 << 20
	// HeadBytes is how much is read at first, from which all guesses are made.
	HeadBytes = 128 << 10
)

// Text is a decoded file, to be read by line, by byte or by block. Every line end in it is "\n".
type Text struct {
	r       *Reading
	source  io.Reader
	Buffer  []byte // buffer[at:] is unread
	At      int
	Ended   bool // the source has no more
	afterCR bool
	// Unfinished means that the last line read had no line end.
	Unfinished bool
}

// NewText reads from a source of UTF-8.
func NewText(r *Reading, source io.Reader) *Text {
	return &Text{r: r, source: source, Buffer: make([]byte, 0, HeadBytes)}
}

// TextOf wraps text that is already decoded.
func TextOf(r *Reading, content []byte) *Text { return &Text{r: r, Buffer: content, Ended: true} }

// more reads on, keeping what is unread, and tells whether that is worth doing again.
func (t *Text) more() bool {
	if t.Ended {
		return false
	}
	if t.r.Fail(t.r.Ctx.Err()); t.r.Err != nil {
		return false
	}
	kept := len(t.Buffer) - t.At
	if kept > t.r.Longest() {
		t.r.FailEndless("this line")
		return false
	}
	if len(t.Buffer) > 0 {
		t.Buffer, t.At = slices.Grow(append(t.Buffer[:0], t.Buffer[t.At:]...), max(kept, BlockBytes-kept)), 0
	}
	n, err := 0, error(nil)
	room := t.Buffer[kept:cap(t.Buffer)]
	for err == nil && len(room)-n > utf8.UTFMax {
		var got int
		got, err = t.source.Read(room[n:])
		n += got
	}
	t.Buffer, t.Ended = t.Buffer[:kept+t.unifyLineEnds(room[:n])], err != nil
	if t.Ended && !errors.Is(err, io.EOF) {
		t.r.Fail(err)
	}
	if t.Ended {
		t.Buffer = bytes.TrimSuffix(t.Buffer, []byte("\x1a")) // DOS's end of file
	}
	if zero := bytes.IndexByte(t.Buffer[min(kept, len(t.Buffer)):], 0); zero >= 0 {
		line := t.r.Line + 1 + bytes.Count(t.Buffer[:kept+zero], lex.Newline)
		t.r.Fail(Errorf(line, "there are zero bytes here, so the file is binary or damaged; if it is UTF-16 text, set --encoding"))
	}
	return t.r.Err == nil
}

// unifyLineEnds rewrites "\r\n" and "\r" as "\n" in place, and returns the new length.
func (t *Text) unifyLineEnds(block []byte) (n int) {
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

// Start returns the beginning of the text without consuming it. It may end inside a line.
func (t *Text) Start() []byte {
	if len(t.Buffer) == 0 {
		t.more()
	}
	return t.Buffer[t.At:]
}

// Head returns the first whole lines without consuming them, and whether they are all there is.
func (t *Text) Head() (lines []byte, whole bool) {
	for bytes.Count(t.Start(), lex.Newline) < 8 && len(t.Buffer) < t.r.Longest()/2 && t.more() { //nolint:revive // more does the work
	}
	return t.Block(), t.Ended
}

// Block returns the whole lines that are at hand, at least one unless the text has ended, without consuming them.
func (t *Text) Block() []byte {
	for t.r.Err == nil {
		rest := t.Buffer[t.At:]
		if t.Ended {
			return rest
		}
		if end := bytes.LastIndexByte(rest, '\n'); end >= 0 {
			return rest[:end+1]
		}
		t.more()
	}
	return nil
}

// Next returns the next line, without its end. It is valid until the next call.
func (t *Text) Next() (line []byte, ok bool) {
	for t.r.Err == nil {
		rest := t.Buffer[t.At:]
		end := bytes.IndexByte(rest, '\n')
		if end < 0 && t.more() {
			continue
		}
		if len(rest) == 0 || t.r.Err != nil {
			break
		}
		if t.Unfinished = end < 0; t.Unfinished {
			end = len(rest)
		}
		t.At += min(end+1, len(rest))
		t.r.Line++
		return rest[:end], true
	}
	return nil, false
}

// Peek returns the next byte without consuming it, or 0 at the end.
func (t *Text) Peek() byte {
	for t.At == len(t.Buffer) {
		if !t.more() {
			return 0
		}
	}
	return t.Buffer[t.At]
}

// Take consumes the next byte, or returns 0 at the end. Parsers that use it begin on line 1.
func (t *Text) Take() byte {
	c := t.Peek()
	if c != 0 {
		t.At++
	}
	if c == '\n' {
		t.r.Line++
	}
	return c
}

// TakeWhile appends bytes to token for as long as they are wanted.
func (t *Text) TakeWhile(token []byte, wanted func(c byte) bool) []byte {
	for t.Peek() != 0 {
		rest, n := t.Buffer[t.At:], 0
		for ; n < len(rest) && wanted(rest[n]); n++ {
			t.r.Line += lex.OneIf(rest[n] == '\n')
		}
		token, t.At = append(token, rest[:n]...), t.At+n
		if len(token) > t.r.Longest() {
			t.r.FailEndless("this text")
		}
		if n < len(rest) {
			break
		}
	}
	return token
}

// SkipSpace consumes white space, and returns the byte after it.
func (t *Text) SkipSpace() byte {
	for c := t.Peek(); ; c = t.Peek() {
		if c == 0 || c > ' ' {
			return c
		}
		t.Take()
	}
}

// SkipLine consumes the rest of the line.
func (t *Text) SkipLine() { t.Next() }
