package table

import (
	"slices"

	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
)

// settleSpaces reads no-break spaces as plain ones if the first rows spell some name both ways, as text pasted from
// a web page does. A file that keeps to one spelling keeps its ids.
func (e *edgeTable) settleSpaces() {
	head, _ := e.text.Head()
	if !lex.HasOddSpace(head) {
		return
	}
	reader, spelled := e.rehearsal(head), map[string]string{}
	for cells, ok := reader.Next(); ok; cells, ok = reader.Next() {
		for _, name := range slices.Concat(e.namesOf(e.ends, cells)) {
			plain := string(lex.PlainSpaces(name))
			if other, known := spelled[plain]; known && other != string(name) {
				e.plainSpaces = true
				e.Notef("Some names, such as %q, are written both with plain and with no-break spaces; each was read as one name.", phrase.Excerpt(plain))
				return
			}
			spelled[plain] = string(name)
		}
	}
}
