package formats

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"
)

// readNodeTable adds a table's vertices, labels and attributes.
func (c *collector) readNodeTable(source Source) {
	if c.err != nil {
		return
	}
	if err := c.addNodeTable(source); err != nil {
		c.fail(fmt.Errorf("node table %s: %w", baseName(source.Name), err))
	}
}

// readBundledNodeTable reads one that was found beside the edges. Nobody asked for it, so it may be no such thing.
func (c *collector) readBundledNodeTable() {
	if c.err != nil {
		return
	}
	if err := c.addNodeTable(*c.nodeTable); err != nil && c.err == nil {
		c.notef("Passed over %s as a node table: %v.", c.nodeTable.Name, err)
	}
}

func (c *collector) addNodeTable(source Source) error {
	limits := c.limits
	limits.MemoryBytes = max(1, limits.MemoryBytes-c.held-c.needs(len(c.rows.pairs)))
	r := newReading(c.ctx, Options{Encoding: c.options.Encoding}, limits)
	r.wantsNodes = true
	defer r.close()
	t := openTable(r, r.open(source))
	if len(t.sample) == 0 {
		r.refusef("it is empty")
		return r.err
	}
	n := nodeTable{table: t, c: c}
	if n.findColumns(); r.err != nil {
		return r.err
	}
	known, matched := c.ids.Len(), 0
	for cells, ok := t.next(); ok && c.err == nil; cells, ok = t.next() {
		if id := unguarded(cellAt(cells, n.id)); len(id) == 0 {
			r.skip("it has no id", t.raw)
		} else if v := c.vertex(id); c.err == nil {
			matched += oneIf(int(v) < known)
			n.describe(v, cells)
		}
	}
	if matched == 0 && known > 0 {
		c.keepVertices(upTo[int32](known))
		r.refusef("none of its ids, such as %q, is a vertex of the graph, such as %q; --node-id chooses its column",
			excerpt(cellAt(column(t.sample, n.id), 0)), excerpt(c.ids.IDs.View(0)))
	}
	if r.noteSkipped(); r.err != nil {
		return r.err
	}
	for _, note := range r.report.Notes {
		c.notef("Node table: %s", note)
	}
	c.notef("The node table %s describes %d of the %s in the edges, and adds %d.",
		baseName(source.Name), min(matched, known), counted(known, "vertex", "vertices"), c.ids.Len()-known)
	return nil
}

type nodeTable struct {
	*table
	c     *collector
	id    int
	names []string // of each column's attribute; "" for none
	// spaced means that the rest of a line is one name, as in: 7 Ada Roe.
	spaced bool
}

const idNames = "id nodeid node vertex key name label"

func (n *nodeTable) isVertex(cell string) bool { return n.c.declaredAs(unguarded([]byte(cell))) }

func (n *nodeTable) findColumns() {
	n.findHeader()
	n.id = n.columnOfVertices(n.isVertex, noColumn)
	if given := n.c.options.NodeID; given != "" {
		n.id = n.columnNamed("node-id", given)
	}
	_, even := commonest(n.sample, func(row sampleRow) int { return len(row.cells) })
	n.spaced = n.separator == ' ' && n.header == nil && n.id == 0 && even < 1
	n.names = make([]string, n.columns())
	for i := range n.names {
		if i != n.id && (n.header == nil || cellAt(n.header, i) != "" || i > 0) {
			n.names[i] = cmp.Or(attributeName(cellAt(n.header, i)), fmt.Sprint("column ", i+1))
		}
	}
	if n.header == nil && n.id == 0 && len(n.names) > 1 && (len(n.names) == 2 || n.spaced) {
		n.names[1] = n.nameFromFile()
	}
	n.findLabels()
	n.c.assume("node-id", n.columnName(max(n.id, 0)))
}

// columnOfVertices finds the column that names the most vertices. One that is named for ids needs only
// half as many, and an index, whose numbers match by chance, needs twice as many.
func (t *table) columnOfVertices(isVertex func(string) bool, except int) (best int) {
	named, most := columnsNamed(t.header, idNames), -1
	for _, i := range slices.Concat(named, t.allColumns()) {
		matches := 0
		for cell := range distinct(column(t.sample, i)) {
			matches += oneIf(isVertex(cell))
		}
		if matches <<= 1 + oneIf(slices.Contains(named, i)) - oneIf(t.header != nil && t.isIndex(i) && !slices.Contains(named, i)); matches > most && i != except {
			best, most = i, matches
		}
	}
	return best
}

// findHeader takes the last full row above the first that names a vertex, if it is made of words.
func (n *nodeTable) findHeader() {
	reach := n.sample[:min(len(n.sample), 20)]
	named := slices.IndexFunc(reach, func(row sampleRow) bool {
		columns := columnsNamed(row.cells, idNames)
		return len(columns) > 0 && !n.isVertex(row.cells[columns[0]]) && (n.separator != ' ' || len(row.cells) <= n.width)
	})
	first := slices.IndexFunc(n.sample, func(row sampleRow) bool { return slices.ContainsFunc(row.cells, n.isVertex) })
	switch {
	case named >= 0 && (first < 0 || named <= first):
		n.startAt(named, true)
	case first > 0:
		start := slices.IndexFunc(n.sample, func(row sampleRow) bool { return len(row.cells) >= min(2, n.width) })
		cells := n.sample[start].cells
		n.startAt(min(start, first), start < first && !slices.ContainsFunc(cells, isNumber) && (start+1 == first || n.isHeader(cells, n.sample[start+1:])))
	case len(n.comments) > 0:
		if names := n.lastComment(n.separator); len(names) == n.width {
			n.header = names
		}
	}
}

// attributeName takes Neo4j's type off a column's name. Its :LABEL is a kind of node, not what people see.
func attributeName(title string) string {
	if title == ":LABEL" {
		return "kind"
	}
	if name, _, typed := strings.Cut(title, ":"); typed && plainName(name) == plainName(title) {
		return name
	}
	return title
}

// nameFromFile names the one column of a table without a header: net-department-labels.txt beside net.txt gives "department".
func (n *nodeTable) nameFromFile() string {
	stem := func(name string) string { return strings.TrimSuffix(name, path.Ext(name)) }
	name := strings.Trim(strings.TrimPrefix(stem(n.name), stem(n.c.name)), "-_. ")
	name = strings.Trim(strings.TrimSuffix(strings.TrimSuffix(name, "labels"), "label"), "-_. ")
	if name == "" || oneOf(name, "nodes node vertices name") {
		return "group"
	}
	return name
}

func (n *nodeTable) findLabels() {
	label := noColumn
	switch given := n.c.options.NodeLabel; {
	case given == none:
	case given != "":
		label = n.columnNamed("node-label", given)
	case n.header != nil:
		for _, i := range columnsNamed(n.header, "label name displayname preferredname fullname title symbol") {
			if label == noColumn && i != n.id && n.header[i] != ":LABEL" && n.areNames(i) {
				label = i
			}
		}
	case n.id == 0 && (n.spaced || n.areNames(1) && len(distinct(column(n.sample, 1))) == len(n.sample)) && share(column(n.sample, 1), isNumber) < 0.5:
		label = 1
	}
	n.c.nameIsNoLabel = true
	for i, name := range n.names {
		if i == label {
			n.names[i] = labelColumn
		} else if strings.EqualFold(name, labelColumn) {
			n.names[i] = name + " column"
		}
	}
	if n.c.assume("node-label", none); label != noColumn {
		n.c.assume("node-label", n.columnName(label))
	}
}

// areNames tells names from classes, which machine learning also calls labels: those repeat.
func (n *nodeTable) areNames(i int) bool {
	cells := present(n.sample, i)
	return len(cells) > 0 && 2*len(distinct(cells)) > len(cells)
}

func (n *nodeTable) describe(v int32, cells [][]byte) {
	if n.spaced && len(cells) > 2 {
		cells = [][]byte{cells[0], []byte(strings.Join(strings.Fields(string(n.raw))[1:], " "))}
	}
	for i, cell := range cells[:min(len(cells), len(n.names))] {
		if n.names[i] != "" {
			n.c.set(v, n.names[i], unguarded(cell))
		}
	}
}
