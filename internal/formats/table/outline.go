package table

import (
	"fmt"
	"slices"

	"dvig/internal/formats/evidence"
	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
)

// findOutline has the empty cells of the first columns repeat the name above them, if the table writes each name once.
func (t *Table) findOutline() {
	if t.Header == nil || t.Options.Missing == input.None {
		return
	}
	if t.outline = make([][]byte, evidence.OutlineColumns(cellsOf(t.Sample))); len(t.outline) == 0 {
		return
	}
	for r, row := range t.Sample {
		for i := 0; i < len(t.outline) && row.Cells[i] == ""; i++ {
			row.Cells[i] = t.Sample[r-1].Cells[i]
		}
	}
}

// fillOutline gives a row's first cells, up to one with a name of its own, the names above them.
func (t *Table) fillOutline(cells [][]byte) {
	named := false
	for i := range min(len(t.outline), len(cells)) {
		if named = named || len(cells[i]) > 0; named {
			t.outline[i] = append(t.outline[i][:0], cells[i]...)
		} else {
			cells[i] = t.outline[i]
		}
	}
}

// reportOutline raises a doubt where the names that were filled in make edges: a gap may as well mean that nobody is known.
// Subtotals prove that the rows come in blocks.
func (e *edgeTable) reportOutline() {
	if len(e.outline) == 0 {
		return
	}
	filled := fmt.Sprintf("The column %q writes each name once, so its empty cells were read as the name above", phrase.Excerpt(e.ColumnName(0)))
	if e.subtotals != nil || !slices.ContainsFunc(lex.UpTo[int](len(e.outline)), e.ends.Uses) {
		e.Notef("%s; --missing none leaves them empty.", filled)
		return
	}
	e.Doubt(input.Doubt{
		Message:   filled + ". They may instead mean that there is none.",
		Overrides: map[string]string{"missing": input.None},
		Action:    "Leave the empty cells empty",
	})
}
