package lex

import (
	"path"
	"strings"
	"unicode"
)

// PlainName reduces a column's name to its lower-case letters and digits, without Neo4j's type or a unit in brackets.
func PlainName(name string) string {
	if open, end := strings.IndexByte(name, '('), strings.LastIndexByte(name, ')'); open > 0 && end > open {
		name = name[:open] + name[end+1:]
	}
	name = strings.ToLower(name)
	if before, after, found := strings.Cut(name, ":"); found && before != "" {
		if strings.HasSuffix(after, "id") {
			name = after
		} else if OneOf(after, "int long float double string date datetime localdatetime boolean") {
			name = before
		}
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return -1
	}, name)
}

// OneOf tells whether word is among the words of a list.
func OneOf(word, list string) bool {
	for listed := range strings.FieldsSeq(list) {
		if word == listed {
			return true
		}
	}
	return false
}

// BaseName is the last part of a path, whichever way its slashes lean.
func BaseName(name string) string { return path.Base(strings.ReplaceAll(name, `\`, "/")) }

// Newline is the only line end in decoded text.
var Newline = []byte("\n")

// HasPrefix is bytes.HasPrefix for a prefix that is a string.
func HasPrefix(text []byte, prefix string) bool {
	return len(text) >= len(prefix) && string(text[:len(prefix)]) == prefix
}

// IsDigit tells whether c is 0 to 9.
func IsDigit(c byte) bool { return c-'0' <= 9 }

// IsLetter tells whether c is a letter of ASCII.
func IsLetter(c byte) bool { return (c|0x20)-'a' < 26 }
