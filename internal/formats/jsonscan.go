package formats

import (
	"bytes"
	"encoding/json"
	"strings"
)

// jsonScanner walks JSON without holding it. Unlike encoding/json it keeps numbers as they
// are spelled, knows its line, and accepts the NaN and Infinity that Python writes.
type jsonScanner struct {
	r     *reading
	text  *text
	token []byte
	depth int
}

func looksLikeJSON(start []byte) bool {
	if len(start) == 0 || start[0] != '{' && start[0] != '[' {
		return false
	}
	rest := trim(start[1:])
	return len(rest) == 0 || strings.IndexByte(`"{[]}`, rest[0]) >= 0
}

func (s *jsonScanner) expect(mark byte) {
	if found := s.text.skipSpace(); found == mark {
		s.text.take()
	} else {
		s.unexpected(`"` + string(mark) + `"`)
	}
}

func (s *jsonScanner) unexpected(wanted string) {
	if s.text.peek() == 0 {
		s.r.failf("the JSON ends before its brackets close, so the file is truncated")
		return
	}
	s.r.failf("the JSON is damaged: expected %s, and found %q", wanted, excerpt(bytes.SplitN(s.text.start(), newline, 2)[0]))
}

// each calls item, which must consume a value, for everything between two brackets.
func (s *jsonScanner) each(opening, closing byte, item func()) {
	s.expect(opening)
	for s.depth++; s.r.within(s.depth) && s.text.skipSpace() != closing; {
		if item(); s.text.skipSpace() != closing {
			s.expect(',')
		}
	}
	s.depth--
	s.expect(closing)
}

func (s *jsonScanner) array(item func()) { s.each('[', ']', item) }

func (s *jsonScanner) object(member func(key string)) {
	s.each('{', '}', func() {
		key := s.quoted()
		s.expect(':')
		member(key)
	})
}

func (s *jsonScanner) quoted() string {
	s.expect('"')
	s.token = append(s.token[:0], '"')
	escaped := false
	for s.r.err == nil {
		s.token = s.text.takeWhile(s.token, func(c byte) bool { return c != '"' && c != '\\' })
		if s.text.peek() != '\\' {
			break
		}
		s.token, escaped = append(s.token, s.text.take(), s.text.take()), true
	}
	if s.expect('"'); !escaped {
		return string(s.token[1:])
	}
	var text string
	if err := json.Unmarshal(append(s.token, '"'), &text); err != nil {
		s.r.failf("the JSON is damaged: %v", err)
	}
	return text
}

// value consumes any value, and returns it as text: a list with commas between its items, and nothing for an object or null.
func (s *jsonScanner) value() string {
	switch s.text.skipSpace() {
	case '"':
		return s.quoted()
	case '{':
		s.object(func(string) { s.value() })
		return ""
	case '[':
		var joined []byte
		s.array(func() {
			if item := s.value(); item != "" && len(joined) < blockBytes {
				joined = append(append(joined, ", "...), item...)
			}
		})
		return strings.TrimPrefix(string(joined), ", ")
	}
	s.token = s.text.takeWhile(s.token[:0], func(c byte) bool { return isDigit(c) || isLetter(c) || c == '-' || c == '+' || c == '.' })
	word := string(s.token)
	if word == "null" || word == "NaN" {
		return ""
	}
	if !json.Valid(s.token) && !strings.HasSuffix(word, "Infinity") {
		s.unexpected("a value")
	}
	return word
}
