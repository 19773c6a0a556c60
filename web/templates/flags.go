package templates

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"dvig/internal/formats"
)

// notePart is a stretch of a note: plain text, or the name of a control.
type notePart struct {
	Text    string
	Control string // its id
}

// flagOrQuote also matches quoted text, which is the user's own and stays as it is.
var flagOrQuote = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`"(?:[^"\\]|\\.)*"|--([a-z][a-z-]*)(?:[ =]([a-z][a-z-]*))?`)
})

// splitAtFlags rewords a note for a page, which has controls where the command line has flags: "--header no" becomes "Header: no".
func splitAtFlags(note string) (parts []notePart) {
	done := 0
	for _, match := range flagOrQuote().FindAllStringSubmatchIndex(note, -1) {
		i := slices.IndexFunc(formats.Overrides, func(o formats.Override) bool { return match[2] >= 0 && o.Name == note[match[2]:match[3]] })
		if i < 0 {
			if match[2] >= 0 && note[match[2]:match[3]] == "weighted" { // a method's switch, in the console
				parts, done = append(parts, notePart{Text: note[done:match[0]] + "the option to use them"}), match[3]
			}
			continue
		}
		f, end := field{Override: formats.Overrides[i]}, match[3]
		text := f.Title
		if match[4] >= 0 {
			if value := note[match[4]:match[5]]; slices.Contains(f.Choices, value) || value == "false" {
				text, end = text+": "+strings.Replace(value, "false", "no", 1), match[5]
			}
		}
		parts, done = append(parts, notePart{Text: note[done:match[0]]}, notePart{text, f.id("field")}), end
	}
	return append(parts, notePart{Text: note[done:]})
}

// withoutFlags is splitAtFlags for plain text.
func withoutFlags(message string) string {
	var text strings.Builder
	for _, part := range splitAtFlags(message) {
		if part.Control != "" {
			part.Text = "“" + part.Text + "”"
		}
		text.WriteString(part.Text)
	}
	return text.String()
}

// fragment is a link to an element of this page, which <base> would otherwise look for on the home page.
func (p place) fragment(id string) string {
	return strings.TrimPrefix(p.url.RequestURI(), "/") + "#" + id
}
