package table

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"

	"dvig/internal/formats/build"
	"dvig/internal/formats/evidence"
	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
)

// ReadNodes adds the vertices, labels and attributes of a node table, whose name is only for the notes.
func ReadNodes(c *build.Collector, t *Table, name string) error {
	r := t.Reading
	if len(t.Sample) == 0 {
		r.Refusef("it is empty")
		return r.Err
	}
	n := nodeTable{Table: t, c: c}
	if n.findColumns(); r.Err != nil {
		return r.Err
	}
	known, matched := c.VertexCount(), 0
	for cells, ok := t.Next(); ok && c.Err == nil; cells, ok = t.Next() {
		if id := lex.Unguarded(lex.CellAt(cells, n.id)); len(id) == 0 {
			r.Skip("it has no id", t.Raw)
		} else if v := c.Vertex(n.asInEdges(id)); c.Err == nil {
			matched += lex.OneIf(int(v) < known)
			n.describe(v, cells)
		}
	}
	if matched == 0 && known > 0 {
		c.KeepVertices(lex.UpTo[int32](known))
		r.Refusef("none of its ids, such as %q, is a vertex of the graph, such as %q; --node-id chooses its column",
			phrase.Excerpt(lex.CellAt(Column(t.Sample, n.id), 0)), phrase.Excerpt(c.ID(0)))
	}
	if r.NoteSkipped(); r.Err != nil {
		return r.Err
	}
	for _, note := range r.Report.Notes {
		c.Notef("Node table: %s", note)
	}
	c.Notef("The node table %s describes %d of the %s in the edges, and adds %d.",
		name, min(matched, known), phrase.Count(known, "vertex", "vertices"), c.VertexCount()-known)
	return nil
}

type nodeTable struct {
	*Table
	c     *build.Collector
	id    int
	names []string // of each column's attribute; "" for none
	// spaced means that the rest of a line is one name, as in: 7 Ada Roe.
	spaced bool
}

// IDNames are the usual names of a node table's column of ids.
const IDNames = "id nodeid node vertex key name label"

func (n *nodeTable) isVertex(cell string) bool {
	return n.c.HasVertex(n.asInEdges(lex.Unguarded([]byte(cell))))
}

// asInEdges gives an id plain spaces for its no-break ones if only that spelling is a vertex.
func (n *nodeTable) asInEdges(id []byte) []byte {
	if plain := lex.PlainSpaces(id); len(plain) != len(id) && !n.c.HasVertex(id) && n.c.HasVertex(plain) {
		return plain
	}
	return id
}

func (n *nodeTable) findColumns() {
	n.findHeader()
	n.id = n.ColumnOfVertices(n.isVertex, NoColumn)
	if given := n.c.Options.NodeID; given != "" {
		n.id = n.ColumnNamed("node-id", given)
	}
	_, even := lex.Commonest(n.Sample, func(row Row) int { return len(row.Cells) })
	n.spaced = n.Separator == ' ' && n.Header == nil && n.id == 0 && even < 1
	n.names = make([]string, n.ColumnCount())
	for i := range n.names {
		if i != n.id && (n.Header == nil || lex.CellAt(n.Header, i) != "" || i > 0) {
			n.names[i] = cmp.Or(attributeName(lex.CellAt(n.Header, i)), fmt.Sprint("column ", i+1))
		}
	}
	if n.Header == nil && n.id == 0 && len(n.names) > 1 && (len(n.names) == 2 || n.spaced) {
		n.names[1] = n.nameFromFile()
	}
	n.findLabels()
	n.c.Assume("node-id", n.ColumnName(max(n.id, 0)))
}

// ColumnOfVertices finds the column that names the most vertices. One that is named for ids needs only
// half as many, and an index, whose numbers match by chance, needs twice as many.
func (t *Table) ColumnOfVertices(isVertex func(string) bool, except int) (best int) {
	named, most := evidence.ColumnsNamed(t.Header, IDNames), -1
	for _, i := range slices.Concat(named, t.AllColumns()) {
		matches := 0
		for cell := range Distinct(Column(t.Sample, i)) {
			matches += lex.OneIf(isVertex(cell))
		}
		if matches <<= 1 + lex.OneIf(slices.Contains(named, i)) - lex.OneIf(t.Header != nil && t.IsIndex(i) && !slices.Contains(named, i)); matches > most && i != except {
			best, most = i, matches
		}
	}
	return best
}

// findHeader takes the last full row above the first that names a vertex, if it is made of words.
func (n *nodeTable) findHeader() {
	reach := n.Sample[:min(len(n.Sample), 20)]
	named := slices.IndexFunc(reach, func(row Row) bool {
		columns := evidence.ColumnsNamed(row.Cells, IDNames)
		return len(columns) > 0 && !n.isVertex(row.Cells[columns[0]]) && (n.Separator != ' ' || len(row.Cells) <= n.Width)
	})
	first := slices.IndexFunc(n.Sample, func(row Row) bool { return slices.ContainsFunc(row.Cells, n.isVertex) })
	switch {
	case named >= 0 && (first < 0 || named <= first):
		n.StartAt(named, true)
	case first > 0:
		start := slices.IndexFunc(n.Sample, func(row Row) bool { return len(row.Cells) >= min(2, n.Width) })
		cells := n.Sample[start].Cells
		n.StartAt(min(start, first), start < first && !slices.ContainsFunc(cells, lex.IsNumber) && (start+1 == first || n.IsHeader(cells, n.Sample[start+1:])))
	case len(n.comments) > 0:
		if names := n.lastComment(n.Separator); len(names) == n.Width {
			n.Header = names
		}
	}
}

// attributeName takes Neo4j's type off a column's name. Its :LABEL is a kind of node, not what people see.
func attributeName(title string) string {
	if title == ":LABEL" {
		return "kind"
	}
	if name, _, typed := strings.Cut(title, ":"); typed && lex.PlainName(name) == lex.PlainName(title) {
		return name
	}
	return title
}

// nameFromFile names the one column of a table without a header: net-department-labels.txt beside net.txt gives "department".
func (n *nodeTable) nameFromFile() string {
	stem := func(name string) string { return strings.TrimSuffix(name, path.Ext(name)) }
	name := strings.Trim(strings.TrimPrefix(stem(n.Name), stem(n.c.Name)), "-_. ")
	name = strings.Trim(strings.TrimSuffix(strings.TrimSuffix(name, "labels"), "label"), "-_. ")
	if name == "" || lex.OneOf(name, "nodes node vertices name") {
		return "group"
	}
	return name
}

func (n *nodeTable) findLabels() {
	label := NoColumn
	switch given := n.c.Options.NodeLabel; {
	case given == input.None:
	case given != "":
		label = n.ColumnNamed("node-label", given)
	case n.Header != nil:
		for _, i := range evidence.ColumnsNamed(n.Header, "label name displayname preferredname fullname title symbol") {
			if label == NoColumn && i != n.id && n.Header[i] != ":LABEL" && n.areNames(i) {
				label = i
			}
		}
	case n.id == 0 && (n.spaced || n.areNames(1) && len(Distinct(Column(n.Sample, 1))) == len(n.Sample)) && lex.Share(Column(n.Sample, 1), lex.IsNumber) < 0.5:
		label = 1
	}
	n.c.NameIsNoLabel = true
	for i, name := range n.names {
		if i == label {
			n.names[i] = build.LabelColumn
		} else if strings.EqualFold(name, build.LabelColumn) {
			n.names[i] = name + " column"
		}
	}
	if n.c.Assume("node-label", input.None); label != NoColumn {
		n.c.Assume("node-label", n.ColumnName(label))
	}
}

// areNames tells names from classes, which machine learning also calls labels: those repeat.
func (n *nodeTable) areNames(i int) bool {
	cells := Present(n.Sample, i)
	return len(cells) > 0 && 2*len(Distinct(cells)) > len(cells)
}

func (n *nodeTable) describe(v int32, cells [][]byte) {
	if n.spaced && len(cells) > 2 {
		cells = [][]byte{cells[0], []byte(strings.Join(strings.Fields(string(n.Raw))[1:], " "))}
	}
	for i, cell := range cells[:min(len(cells), len(n.names))] {
		if n.names[i] != "" {
			n.c.Set(v, n.names[i], lex.Unguarded(cell))
		}
	}
}
