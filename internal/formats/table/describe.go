package table

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"dvig/internal/formats/build"
	"dvig/internal/formats/evidence"
	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
)

// describe puts the roles, and the first rows, in the report.
func (e *edgeTable) describe() {
	preview := &e.Report.Preview
	for column := range e.AllColumns() {
		preview.Columns = append(preview.Columns, input.Column{Name: e.ColumnName(column)})
	}
	for _, role := range []struct {
		name    string
		columns []int
	}{{"target", e.ends.Targets}, {"source", e.ends.Sources}, {"weight", []int{e.weight}}, {"time", []int{e.time}}, {"end-time", []int{e.endTime}}} {
		if name := e.spell(role.columns); name != input.None || role.name != "end-time" {
			e.Assume(role.name, name)
		}
		for _, column := range role.columns {
			if column != NoColumn && column < len(preview.Columns) {
				preview.Columns[column].Role = role.name
			}
		}
	}
	if e.toEnd {
		e.Assume("source", phrase.Either(e.Options.Source != "", e.Options.Source, e.Report.Assumed["source"]))
		e.Assume("target", phrase.Either(e.Options.Target != "", e.Options.Target, e.Report.Assumed["target"]))
	}
	e.Assume("header", phrase.Either(e.Header != nil, "yes", "no"))
	for _, row := range e.Sample[:min(len(e.Sample), build.PreviewRows)] {
		cells := make([]string, len(preview.Columns))
		for i := range cells {
			cells[i] = phrase.Excerpt(lex.CellAt(row.Cells, i))
		}
		preview.Rows = append(preview.Rows, cells)
	}
	preview.Edges = e.firstEdges(e.ends)
	e.noteEnds()
}

func (e *edgeTable) noteEnds() {
	for _, column := range e.AllColumns() {
		if mark := e.ends.Marks[column]; mark != 0 {
			e.Assume("list", input.SeparatorName(mark))
			e.Notef("The cells of %s were read as lists of names, cut at each %s; --list none reads a cell as one name.", e.quoted([]int{column}), input.SeparatorName(mark))
		}
	}
	switch {
	case e.target == NoColumn:
		e.Notef("Edges link %s; an edge weighs the rows that the two share. --source and --target choose other columns.", e.inWords(e.ends))
	case len(e.ends.Sources)+len(e.ends.Targets) > 2:
		e.Notef("Edges link %s; --source and --target choose other columns.", e.inWords(e.ends))
	default:
		if unused := e.otherColumns(); len(unused) > 0 {
			e.Notef("Edges link %s, and mining makes no use of %s; --source, --target, --weight and --time choose columns.", e.inWords(e.ends), e.quoted(unused))
		}
	}
}

// otherColumns lists the columns that hold something and have no role.
func (e *edgeTable) otherColumns() (columns []int) {
	for _, column := range e.AllColumns() {
		if !e.uses(column) && slices.ContainsFunc(e.Sample, func(row Row) bool { return !lex.IsMissing(lex.CellAt(row.Cells, column)) }) {
			columns = append(columns, column)
		}
	}
	return columns
}

// spell writes columns as the overrides take them.
func (t *Table) spell(columns []int) string {
	if len(columns) == 0 || columns[0] == NoColumn {
		return input.None
	}
	names := make([]string, len(columns))
	for i, column := range columns {
		if names[i] = t.ColumnName(column); len(columns) > 1 && strings.Contains(names[i], ",") {
			names[i] = strconv.Itoa(column + 1)
		}
	}
	return strings.Join(names, ",")
}

// quoted names columns in a sentence.
func (t *Table) quoted(columns []int) string {
	names := make([]string, len(columns))
	for i, column := range columns {
		if names[i] = `"` + phrase.Excerpt(t.ColumnName(column)) + `"`; t.ColumnName(column) != lex.CellAt(t.Header, column) {
			names[i] = fmt.Sprint("column ", column+1)
		}
	}
	return phrase.List(names)
}

// inWords says what a reading links.
func (t *Table) inWords(r evidence.Reading) string {
	switch {
	case len(r.Targets) == 0:
		return "the names in " + t.quoted(r.Sources) + " to each other"
	case len(r.Targets) > 1:
		return t.quoted(r.Sources) + " to each of " + t.quoted(r.Targets)
	}
	return t.quoted(r.Sources) + " to " + t.quoted(r.Targets)
}

// firstEdges returns the first edges that a reading gives.
func (e *edgeTable) firstEdges(r evidence.Reading) (edges [][2]string) {
	const shown = 4
	for _, row := range e.Sample[:min(len(e.Sample), 100)] {
		cells := make([][]byte, len(row.Cells))
		for i, cell := range row.Cells {
			cells[i] = []byte(cell)
		}
		sources, targets := e.namesOf(r, cells)
		weight, _ := lex.ParseNumber(lex.CellAt(cells, e.weight), e.decimalComma)
		if len(targets) == 0 && len(r.Targets) > 0 || e.dropsZeros && weight == 0 {
			continue
		}
		if e.source == e.target && len(sources) > 0 {
			sources[0], targets[0] = splitInteraction(sources[0])
		}
		for u, v := range edgesAmong(sources, targets) {
			if edges = append(edges, [2]string{phrase.Excerpt(u), phrase.Excerpt(v)}); len(edges) == shown {
				return edges
			}
		}
	}
	return edges
}

// tellCollector passes on what the table says of its edges beside their ends: their direction, and their other columns.
func (e *edgeTable) tellCollector() {
	gephiType := slices.IndexFunc(e.Header, func(name string) bool { return strings.EqualFold(name, "type") })
	types := func(kind string) float64 {
		return lex.Share(Column(e.Sample, gephiType), func(cell string) bool { return strings.EqualFold(cell, kind) })
	}
	switch {
	case e.target == NoColumn:
	case e.konect == "bip":
		e.c.MarkTwoMode()
	case types("directed")+types("undirected") > 0.99:
		e.typeColumn = gephiType
	case e.konect == "asym" || evidence.SaysDirection(lex.CellAt(e.Header, e.source)) && !e.saysUndirected():
		e.c.MarkDirected()
	}
	if !e.c.WantsEdgeColumns() {
		return
	}
	var names []string
	for _, column := range e.otherColumns() {
		// A row of many edges would copy all its text to each of them.
		isWanted := e.ends.IsPair() || e.column(column).NamedAs("title ti subject")
		isIndex := column == 0 && e.Header != nil && e.Header[0] == ""
		if isWanted && !isIndex && column != e.typeColumn && (e.Header != nil || column < e.Width) {
			e.carried, names = append(e.carried, column), append(names, cmp.Or(lex.CellAt(e.Header, column), fmt.Sprint("column ", column+1)))
		}
	}
	if len(names) > 0 {
		e.c.EdgeColumns(names)
		e.values = make([][]byte, len(names))
	}
}

// saysUndirected tells whether a comment denies the direction that SNAP's "FromNodeId" suggests.
func (e *edgeTable) saysUndirected() bool {
	return slices.ContainsFunc(e.comments, func(comment Row) bool { return strings.Contains(strings.ToLower(comment.Raw), "undirected") })
}
