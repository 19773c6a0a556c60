package cli

import (
	"fmt"
	"io"
	"strings"
	"unicode"
)

// Printable keeps users' text from steering the terminal.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

// PrintNotes prints a line for each note.
func PrintNotes(w io.Writer, notes []string) {
	for _, note := range notes {
		fmt.Fprintln(w, "note:", Printable(note))
	}
}
