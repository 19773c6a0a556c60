package structured

import (
	"strings"

	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
)

// dotLexer holds the current token of a DOT file: a word, a quoted text, an edge operator or a punctuation mark.
type dotLexer struct {
	r     *input.Reading
	text  *input.Text
	kind  byte
	value string
	token []byte
}

const edgeToken = '-'

func (l *dotLexer) isID() bool { return l.kind == wordToken || l.kind == textToken }

func (l *dotLexer) isKeyword(word string) bool {
	return l.kind == wordToken && strings.EqualFold(l.value, word)
}

func (l *dotLexer) acceptKeyword(word string) bool { return l.isKeyword(word) && l.accept(wordToken) }

// accept consumes the token if it is of a kind.
func (l *dotLexer) accept(kind byte) bool {
	if l.kind != kind || l.r.Err != nil {
		return false
	}
	l.advance()
	return true
}

func isDOTWord(c byte) bool {
	return lex.IsLetter(c) || lex.IsDigit(c) || c == '_' || c == '.' || c >= 0x80
}

func (l *dotLexer) advance() {
	l.skipComments()
	first := l.text.Take()
	l.kind, l.token = first, append(l.token[:0], first)
	switch {
	case first == '"':
		l.token = l.token[:0]
		for l.quoted(); l.kind == textToken && l.skipComments() == '+'; l.quoted() {
			l.text.Take()
			if l.skipComments(); l.text.Take() != '"' {
				l.r.Failf("expected a quoted text after +")
			}
		}
	case first == '<':
		l.markup()
	case first == '-' && (l.text.Peek() == '-' || l.text.Peek() == '>'):
		l.token = append(l.token, l.text.Take())
	case first == '-' || isDOTWord(first):
		l.kind, l.token = wordToken, l.text.TakeWhile(l.token, isDOTWord)
	}
	l.value = string(l.token)
}

// skipComments returns the byte after any space and comments.
func (l *dotLexer) skipComments() byte {
	for {
		next := l.text.SkipSpace()
		if next != '#' && next != '/' || l.r.Err != nil {
			return next
		}
		if l.text.Take(); next == '#' || l.text.Peek() != '*' {
			l.text.SkipLine()
			continue
		}
		l.text.Take()
		for c := l.text.Take(); c != 0 && (c != '*' || l.text.Peek() != '/'); {
			c = l.text.Take()
		}
		l.text.Take()
	}
}

// quoted appends up to the closing quote.
func (l *dotLexer) quoted() {
	for l.r.Err == nil {
		l.token = l.text.TakeWhile(l.token, func(c byte) bool { return c != '"' && c != '\\' })
		if l.kind = l.text.Take(); l.kind != '\\' {
			return
		}
		switch escaped := l.text.Take(); escaped {
		case '"':
			l.token = append(l.token, escaped)
		case '\n':
		default:
			l.token = append(l.token, '\\', escaped)
		}
	}
}

// markup reads an HTML-like text, and keeps what stands between its tags.
func (l *dotLexer) markup() {
	l.kind, l.token = textToken, l.token[:0]
	for depth := 1; depth > 0 && l.r.Within(depth); {
		kept := len(l.token)
		if l.token = l.text.TakeWhile(l.token, func(c byte) bool { return c != '<' && c != '>' }); depth > 1 {
			tag, _, _ := strings.Cut(strings.ToLower(strings.Trim(string(l.token[kept:]), "/ ")), " ")
			if l.token = l.token[:kept]; !lex.OneOf(tag, "b i u o s sub sup font") { // those only style a part of a word
				l.token = append(l.token, ' ')
			}
		}
		switch l.text.Take() {
		case '<':
			depth++
		case '>':
			depth--
		default:
			l.kind = endToken
			return
		}
	}
	l.token = []byte(strings.Join(strings.Fields(string(l.token)), " "))
}
