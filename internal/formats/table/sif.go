package table

import (
	"bytes"

	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
)

// SeparateAsSIF sets the separator by SIF's rule, before Open: tabs if there are any, and otherwise spaces.
// A file in which hardly a line has three words was saved from a spreadsheet, and is left to the usual guess.
func SeparateAsSIF(r *input.Reading, t *input.Text) {
	head, _ := t.Head()
	lines := bytes.Split(bytes.TrimSpace(head), lex.Newline)
	pairs := lex.Share(lines, func(line []byte) bool { return len(bytes.Fields(line)) == 2 })
	links := lex.Share(lines, func(line []byte) bool {
		words := bytes.Fields(line)
		return len(words) > 2 && !bytes.ContainsAny(words[1], ",;")
	})
	switch {
	case r.Options.Separator != "" || r.FromSheet:
	case bytes.IndexByte(head, '\t') >= 0:
		r.Options.Separator = "tab"
	case links > pairs:
		r.Options.Separator = "space"
	}
}
