package table

import (
	"bytes"
	"iter"
	"slices"

	"dvig/internal/formats/evidence"
	"dvig/internal/formats/lex"
)

// groupRow reads a row that holds any number of edges, as a list of authors does.
func (e *edgeTable) groupRow(cells [][]byte) {
	if e.repeatsHeader(cells) {
		e.Skip("it repeats the header", e.Raw)
		return
	}
	sources, targets := e.namesOf(e.ends, cells)
	if e.toEnd && len(cells) > e.widest {
		rest := &targets
		if e.target == NoColumn {
			rest = &sources
		}
		*rest = e.cleaned(append(*rest, cells[e.widest:]...))
	}
	if len(sources) == 0 || len(targets) == 0 && (len(sources) == 1 || e.target != NoColumn) {
		for _, name := range sources {
			e.keepAlone(name, nil)
		}
		for _, name := range targets {
			e.keepAlone(nil, name)
		}
		return
	}
	f := e.facts(cells)
	for u, v := range edgesAmong(sources, targets) {
		if e.c.Edge(u, v, f); e.Err != nil {
			return
		}
	}
}

// namesOf finds a row's names. They are valid until the next call.
func (e *edgeTable) namesOf(r evidence.Reading, cells [][]byte) (sources, targets [][]byte) {
	e.names[0] = e.cleaned(appendNames(e.names[0][:0], cells, r.Sources, r.Marks))
	e.names[1] = e.cleaned(appendNames(e.names[1][:0], cells, r.Targets, r.Marks))
	return e.names[0], e.names[1]
}

// cleaned drops the names that stand for nobody or were already listed, and the .0 that pandas adds in a column with gaps.
func (e *edgeTable) cleaned(names [][]byte) [][]byte {
	const searched = 200 // beyond that, a repeat is only a self-loop that is dropped later
	kept := names[:0]
	for _, name := range names {
		if e.plainSpaces {
			name = lex.PlainSpaces(name)
		}
		if whole, cut := bytes.CutSuffix(name, []byte(".0")); cut && lex.IsWhole(string(whole)) {
			name = whole
		}
		isNobody := len(name) == 0 || string(name) == e.missing || e.Options.Missing == "" && (isMissingWord(string(name)) || string(name) == "-" || string(name) == "```")
		if !isNobody && !slices.ContainsFunc(kept[:min(len(kept), searched)], func(other []byte) bool { return bytes.Equal(name, other) }) {
			kept = append(kept, name)
		}
	}
	return kept
}

// edgesAmong links each source to each target, or without targets the sources to each other.
func edgesAmong(sources, targets [][]byte) iter.Seq2[[]byte, []byte] {
	return func(yield func(u, v []byte) bool) {
		for i, u := range sources {
			others := targets
			if len(targets) == 0 {
				others = sources[i+1:]
			}
			for _, v := range others {
				if !yield(u, v) {
					return
				}
			}
		}
	}
}
