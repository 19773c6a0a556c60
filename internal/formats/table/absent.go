package table

import (
	"bytes"
	"fmt"
	"slices"

	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
)

// This file decides which rows say that there is no edge: by a word for a missing end, or by a weight of zero.

func isMissingWord(cell string) bool {
	return len(cell) <= 4 && lex.OneOf(cell, `NA N/A #N/A NULL null NaN nan None \N`)
}

// settleMissing takes a word such as NA for no vertex where it cannot be a name: bare among quoted names, or among numbers.
func (e *edgeTable) settleMissing() {
	if given := e.Options.Missing; given != "" || !e.ends.IsPair() {
		e.missing = phrase.Either(given == input.None, "", given)
		return
	}
	ends := slices.Concat(Column(e.Sample, e.source), Column(e.Sample, e.target))
	words := slices.DeleteFunc(slices.Clone(ends), func(cell string) bool { return !isMissingWord(cell) })
	if len(words) == 0 {
		e.bareNA = e.quotesNames()
		return
	}
	word, _ := lex.Commonest(words, func(cell string) string { return cell })
	isQuoted := slices.ContainsFunc(e.Sample, func(row Row) bool { return bytes.Contains([]byte(row.Raw), []byte(`"`+word+`"`)) })
	amongNumbers := e.Header != nil && lex.Share(ends, func(cell string) bool { return lex.IsNumber(cell) || cell == word || cell == "" }) == 1
	switch {
	case word == "NA" && e.quotesNames():
		e.bareNA = true
	case amongNumbers || word == `\N` || word == "#N/A" || !isQuoted && e.quotesNames():
		e.missing = word
	case len(words) > 1 && 50*len(words) >= len(e.Sample):
		e.Doubt(input.Doubt{
			Message:   fmt.Sprintf("%q is an end in %d of the first %d rows. It was read as a vertex, but may stand for a missing value.", word, min(len(words), len(e.Sample)), len(e.Sample)),
			Overrides: map[string]string{"missing": word},
			Action:    "Read " + word + " as no vertex",
		})
	}
}

// quotesNames tells whether the file puts every name in quotes, as R does.
func (e *edgeTable) quotesNames() bool {
	names := 0
	for _, row := range e.Sample[:min(len(e.Sample), 20)] {
		for _, cell := range []string{lex.CellAt(row.Cells, e.source), lex.CellAt(row.Cells, e.target)} {
			if cell == "" || isMissingWord(cell) || lex.IsNumber(cell) || bytes.ContainsRune([]byte(cell), '"') {
				continue
			}
			if names++; !bytes.Contains([]byte(row.Raw), []byte(`"`+cell+`"`)) {
				return false
			}
		}
	}
	return names >= 3 && !e.FromSheet && e.Options.Missing == ""
}

func (e *edgeTable) isMissing(id []byte) bool {
	return e.missing != "" && string(id) == e.missing || e.bareNA && string(id) == "NA" && !bytes.Contains(e.Raw, []byte(`"NA"`))
}

// settleZeros reads zero as no tie in a table that lists nearly every pair.
func (e *edgeTable) settleZeros() {
	zeros, name := e.profile.Zeros(e.weight), e.ColumnName(e.weight)
	switch {
	case e.Options.Zeros != "":
		e.dropsZeros = e.Options.Zeros == "drop" && e.weight != NoColumn && e.ends.IsPair()
	case e.listsTies(e.weight):
		e.dropsZeros = true
		e.Assume("zeros", "drop")
		e.doubtOtherTies()
	case zeros >= 0.25 && e.ends.IsPair() && e.Options.MinWeight == nil && len(e.Sample) >= 8:
		e.Assume("zeros", "keep")
		e.Doubt(input.Doubt{
			Message:   fmt.Sprintf("The column %q is 0 in %.0f%% of the first rows. Those rows were read as edges, but 0 may mean that there is no tie.", name, 100*zeros),
			Overrides: map[string]string{"zeros": "drop"},
			Action:    "Read 0 as no edge",
		})
	}
}

// doubtOtherTies points out a second relation in a table of all pairs, as the choice between them decides the edges.
func (e *edgeTable) doubtOtherTies() {
	other := e.firstUnused(e.AllColumns(), func(i int) bool { return i > e.weight && e.profile.Zeros(i) >= 0.1 && e.profile.Zeros(i) < 1 })
	if other != NoColumn && e.Options.Weight == "" {
		e.Doubt(input.Doubt{
			Message:   fmt.Sprintf("Two were linked where %q is not 0, but %q could be the tie as well.", e.ColumnName(e.weight), e.ColumnName(other)),
			Overrides: map[string]string{"weight": e.ColumnName(other)},
			Action:    "Link by " + phrase.Excerpt(e.ColumnName(other)),
		})
	}
}

// keepAlone keeps the vertices of a row that is no edge.
func (e *edgeTable) keepAlone(u, v []byte) {
	if e.c.Streams() {
		return
	}
	if len(u) > 0 {
		e.c.Vertex(u)
	}
	if len(v) > 0 && !e.Options.Project {
		e.c.Target(v)
	}
}

func (e *edgeTable) noteLeftOut() {
	if e.zeros > 0 {
		e.Notef("Zero was read as no tie, in %s; --zeros keep makes them edges.", phrase.Count(e.zeros, "row", "rows"))
	}
	if e.halves > 0 {
		word := phrase.Either(e.missing == "", "NA", e.missing)
		e.Assume("missing", word)
		e.Notef("%s was read as no vertex, in %s; --missing none makes it one.", word, phrase.Count(e.halves, "row", "rows"))
	}
}
