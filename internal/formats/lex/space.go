package lex

import "bytes"

// oddSpaces look like a plain space: the no-break space, and its narrow and figure-wide forms.
var oddSpaces = [][]byte{[]byte("\u00a0"), []byte("\u202f"), []byte("\u2007")}

// HasOddSpace tells whether a text has a no-break space.
func HasOddSpace(text []byte) bool {
	for _, space := range oddSpaces {
		if bytes.Contains(text, space) {
			return true
		}
	}
	return false
}

// PlainSpaces returns a text with plain spaces for its no-break ones. It copies only a text that has some.
func PlainSpaces(text []byte) []byte {
	for _, space := range oddSpaces {
		if bytes.Contains(text, space) {
			text = bytes.ReplaceAll(text, space, []byte(" "))
		}
	}
	return text
}
