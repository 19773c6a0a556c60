package jsongraph

import (
	"bytes"
	"encoding/json"
	"strings"

	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
)

// scanner walks JSON without holding it. Unlike encoding/json it keeps numbers as they
// are spelled, knows its line, and accepts the NaN and Infinity that Python writes.
type scanner struct {
	r     *input.Reading
	text  *input.Text
	token []byte
	depth int
}

// Recognise tells whether a text begins as JSON does.
func Recognise(start []byte) bool {
	if start = afterRemarks(start); len(start) == 0 || start[0] != '{' && start[0] != '[' {
		return false
	}
	rest := lex.Trim(start[1:])
	return len(rest) == 0 || strings.IndexByte(`"{[]}`, rest[0]) >= 0
}

func afterRemarks(start []byte) []byte {
	for len(start) > 0 && opensRemark(start[0]) {
		_, start, _ = bytes.Cut(start, lex.Newline)
		start = bytes.TrimSpace(start)
	}
	return start
}

// opensRemark tells whether a line outside the JSON is a comment, or a Markdown fence that was copied with it.
func opensRemark(first byte) bool { return first == '/' || first == '#' || first == '`' }

func (s *scanner) expect(mark byte) {
	if found := s.text.SkipSpace(); found == mark {
		s.text.Take()
	} else {
		s.unexpected(`"` + string(mark) + `"`)
	}
}

func (s *scanner) unexpected(wanted string) {
	if s.text.Peek() == 0 {
		s.r.Failf("the JSON ends before its brackets close, so the file is truncated")
		return
	}
	s.r.Failf("the JSON is damaged: expected %s, and found %q", wanted, phrase.Excerpt(bytes.SplitN(s.text.Start(), lex.Newline, 2)[0]))
}

// each calls item, which must consume a value, for everything between two brackets.
func (s *scanner) each(opening, closing byte, item func()) {
	s.expect(opening)
	for s.depth++; s.r.Within(s.depth) && s.text.SkipSpace() != closing; {
		if item(); s.text.SkipSpace() != closing {
			s.expect(',')
		}
	}
	s.depth--
	s.expect(closing)
}

func (s *scanner) array(item func()) { s.each('[', ']', item) }

func (s *scanner) object(member func(key string)) {
	s.each('{', '}', func() {
		key := s.quoted()
		s.expect(':')
		member(key)
	})
}

func (s *scanner) quoted() string {
	s.expect('"')
	s.token = append(s.token[:0], '"')
	escaped := false
	for s.r.Err == nil {
		s.token = s.text.TakeWhile(s.token, func(c byte) bool { return c != '"' && c != '\\' })
		if s.text.Peek() != '\\' {
			break
		}
		s.token, escaped = append(s.token, s.text.Take(), s.text.Take()), true
	}
	if s.expect('"'); !escaped {
		return string(s.token[1:])
	}
	var text string
	if err := json.Unmarshal(append(s.token, '"'), &text); err != nil {
		s.r.Failf("the JSON is damaged: %v", err)
	}
	return text
}

// itemMark stands between the items of a list until it is known whether they are an attribute, a cell or several ends.
const itemMark = "\x1f"

// value consumes any value, and returns it as text: a list with itemMark between its items, and nothing for an object or null.
func (s *scanner) value() string {
	switch s.text.SkipSpace() {
	case '"':
		return s.quoted()
	case '{':
		s.object(func(string) { s.value() })
		return ""
	case '[':
		var joined []byte
		s.array(func() {
			if item := s.value(); item != "" && len(joined) < input.BlockBytes {
				joined = append(append(joined, itemMark...), item...)
			}
		})
		return strings.TrimPrefix(string(joined), itemMark)
	}
	s.token = s.text.TakeWhile(s.token[:0], func(c byte) bool { return lex.IsDigit(c) || lex.IsLetter(c) || c == '-' || c == '+' || c == '.' })
	word := string(s.token)
	if word == "null" || word == "NaN" {
		return ""
	}
	if !json.Valid(s.token) && !strings.HasSuffix(word, "Infinity") {
		s.unexpected("a value")
	}
	return word
}
