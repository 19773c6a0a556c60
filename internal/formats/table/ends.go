package table

import (
	"slices"
	"strings"

	"dvig/internal/formats/evidence"
	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
)

// profile profiles the rows at the head of the file, which are more than the sample has.
func (t *Table) profile() *evidence.Profile {
	const most = 256 << 10
	head, whole := t.text.Head()
	if t.Header == nil && t.numericIDs && t.ColumnCount() == 2 {
		head, whole = nil, false // a plain list leaves no choice
	}
	reader := t.rehearsal(head)
	size := 0
	return evidence.NewProfile(t.Header, t.ColumnCount(), whole && len(head) <= most, func() ([][]byte, bool) {
		for {
			cells, ok := reader.Next()
			size += len(reader.Raw)
			if !ok || !t.repeatsHeader(cells) {
				return cells, ok && size <= most
			}
		}
	})
}

// repeatsHeader tells whether a row is the header again, as in files that were joined together.
func (t *Table) repeatsHeader(cells [][]byte) bool {
	return t.Header != nil && slices.EqualFunc(cells, t.Header, func(cell []byte, name string) bool { return string(cell) == name })
}

// columnsNamed finds the columns that --source or --target names: one, several with commas between, or "3-" for the third and all after it.
func (e *edgeTable) columnsNamed(override string) (columns []int) {
	given := e.Options.Get(override)
	isHeading := slices.ContainsFunc(e.Header, func(name string) bool { return strings.EqualFold(name, given) })
	switch {
	case given == "" || given == input.None && override == "target" && !isHeading:
		return nil
	case isHeading:
		return []int{e.ColumnNamed(override, given)}
	}
	if first, isRange := strings.CutSuffix(given, "-"); isRange && lex.IsWhole(first) {
		e.toEnd = true
		return lex.UpTo[int](e.ColumnCount())[max(0, e.ColumnNamed(override, first)):]
	}
	for name := range strings.SplitSeq(given, ",") {
		columns = append(columns, e.ColumnNamed(override, strings.TrimSpace(name)))
	}
	return columns
}

// chooseEnds takes the best reading among those that agree with the options, and keeps its rivals.
func (e *edgeTable) chooseEnds(sources, targets []int) evidence.Reading {
	noTarget := e.Options.Target != "" && targets == nil
	if sources == nil && targets == nil && !noTarget {
		if reading, found := e.customaryEnds(); found {
			return reading
		}
	}
	readings := slices.DeleteFunc(e.profile.Readings(slices.Concat(sources, targets), e.uses), func(r evidence.Reading) bool {
		if r.Targets == nil {
			return targets != nil || e.Options.Project || sources != nil && !slices.Equal(sources, r.Sources) || e.Options.List == input.None && r.Marks != nil
		}
		isEnd := func(given []int) bool {
			return given == nil || slices.Equal(given, r.Sources) || slices.Equal(given, r.Targets)
		}
		return noTarget || !isEnd(sources) || !isEnd(targets) || sources != nil && slices.Equal(sources, targets)
	})
	best := evidence.Reading{Sources: sources, Targets: targets}
	if len(readings) > 0 {
		if best = readings[0]; slices.Equal(sources, best.Targets) && sources != nil || slices.Equal(targets, best.Sources) {
			best.Sources, best.Targets = best.Targets, best.Sources
		}
		if e.Options.Source == "" && e.Options.Target == "" {
			e.rivals, e.near = e.profile.Rivals(readings)
		}
	}
	unused := func() []int {
		return []int{max(0, slices.IndexFunc(e.AllColumns(), func(i int) bool { return !best.Uses(i) && !e.uses(i) }))}
	}
	if best.Sources == nil {
		best.Sources = unused()
	}
	if len(readings) == 0 && best.Targets == nil && !noTarget && len(best.Sources) == 1 && e.ColumnCount() > 1 {
		best.Targets = unused()
	}
	return e.withMarks(best)
}

// customaryEnds knows the tables whose format says where their ends are.
func (e *edgeTable) customaryEnds() (reading evidence.Reading, found bool) {
	isPlainList := e.Header == nil && (e.konect != "" || e.Named(".ncol", ".mitab") || e.numericIDs && e.ColumnCount() == 2)
	if isPlainList && e.ColumnCount() > 1 && !e.uses(0) && !e.uses(1) {
		return evidence.Reading{Sources: []int{0}, Targets: []int{1}}, true
	}
	// Neo4j's APOC puts its nodes in the same table, above the edges.
	if start, end := slices.Index(e.Header, "_start"), slices.Index(e.Header, "_end"); min(start, end) >= 0 {
		return evidence.Reading{Sources: []int{start}, Targets: []int{end}, Rank: evidence.NamedEnds}, true
	}
	column := e.firstUnused(evidence.ColumnsNamed(e.Header, "sharedname name"), e.holdsInteractions)
	return evidence.Reading{Sources: []int{column}, Targets: []int{column}}, column != NoColumn && evidence.FindEnds(e.Header).Rank == evidence.NoEnds
}

// withMarks applies --list, and looks again for lists where the user has asked for a row's names to be linked.
func (e *edgeTable) withMarks(r evidence.Reading) evidence.Reading {
	switch mark, _ := input.SeparatorNamed(e.Options.List); {
	case e.Options.List == input.None:
		r.Marks = nil
	case mark != 0:
		listed := r.Marks
		r.Marks = map[int]byte{}
		for _, column := range slices.Concat(r.Sources, r.Targets) {
			if listed[column] != 0 || len(listed) == 0 {
				r.Marks[column] = mark
			}
		}
	case r.Targets == nil && len(r.Sources) == 1 && r.Marks == nil && e.Options.Target != "":
		if mark := e.profile.Mark(r.Sources[0]); mark != 0 {
			r.Marks = map[int]byte{r.Sources[0]: mark}
		}
	}
	return r
}

// appendNames appends the names that some columns of a row hold.
func appendNames(names, cells [][]byte, columns []int, marks map[int]byte) [][]byte {
	for _, column := range columns {
		if cell := lex.Unguarded(lex.CellAt(cells, column)); marks[column] != 0 {
			names = evidence.AppendItems(names, cell, marks[column])
		} else if len(cell) > 0 {
			names = append(names, cell)
		}
	}
	return names
}
