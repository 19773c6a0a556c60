package formats

import (
	"bytes"
	"slices"
	"strings"
)

// readTable reads anything made of rows and cells. Unless the format is given, the first rows say which kind it is.
func (c *collector) readTable(source *text, format string) {
	t := openTable(c.reading, source)
	if len(t.sample) == 0 {
		c.refusef("the file holds no edges, only comments or blank lines")
		return
	}
	t.readCountsComment()
	named := false
	if format == "" || format == "table" {
		named = t.findNamedHeader() || t.findCommentedHeader()
	}
	if format == "" && !named {
		format = t.guessShape()
	}
	switch format {
	case "matrix":
		c.readMatrix(t)
	case "adjlist":
		c.readLists(t, 1)
	case "sif":
		c.readLists(t, 2)
	default:
		if format = "table"; !named {
			t.guessHeader()
		}
		c.readEdgeTable(t)
	}
	c.report.Format = format
}

// edgeTable reads a table with a row per edge.
type edgeTable struct {
	*table
	roles
	c            *collector
	decimalComma bool
	widest       int  // a row with more cells has a separator inside a name
	twoSided     bool // the two columns count their vertices apart
	pointZero    bool // one column writes 7 as 7.0
	dashIsNone   bool
	overlong     tally
	scratch      []byte
}

func (c *collector) readEdgeTable(t *table) {
	konect := ""
	if len(t.comments) > 0 && t.comments[0].raw[0] == '%' {
		konect = cellAt(strings.Fields(t.comments[0].raw[1:]), 0)
	}
	e := &edgeTable{table: t, c: c, roles: t.assignRoles(oneOf(konect, "sym asym bip")), twoSided: konect == "bip" && !t.options.Project}
	if e.refuseOtherTables(); c.err != nil {
		return
	}
	e.prepare()
	c.edgeTable = e
	t.describe(e.roles)
	numeric := e.numericReader()
	for resume := 0; ; {
		if numeric != nil && t.line >= max(resume, t.firstLine) && c.report.Counts.Rows >= previewRows {
			resume = numeric.read()
		}
		cells, ok := t.next()
		if !ok {
			break
		}
		e.row(cells)
	}
	if o := e.overlong; o.count > 0 {
		c.notef("There are extra cells, which were ignored, in %s, first on line %d; if rows list a vertex's neighbours, set --format adjlist.",
			counted(o.count, "row", "rows"), o.line)
	}
	c.checkPromisedRows(t)
}

// refuseOtherTables stops at what would otherwise be misread as edges.
func (e *edgeTable) refuseOtherTables() {
	chosen := e.options.Source != "" || e.options.Target != "" || e.options.Format != ""
	switch {
	case e.err != nil:
	case e.target == noColumn:
		e.fail(inputErrorf(e.firstLine, "the rows have one column, and an edge needs two; if they have more, set --separator"))
	case e.source == e.target && !e.holdsInteractions(e.source):
		e.refusef("--source and --target name the same column")
	case chosen || e.options.Project:
	case oneOf(plainName(cellAt(e.header, e.source)), sourceWords) && oneOf(plainName(cellAt(e.header, e.target)), weightNames+" "+timeNames):
		e.refusef("the table has a column %q and none for the other end of an edge; set --target", e.columnName(e.source))
	case plainName(cellAt(e.header, e.source)) == "id" && oneOf(plainName(cellAt(e.header, e.target)), "label name"):
		e.refusef("this is a table of vertices, not of edges; give it as --nodes beside the edges, or set --source and --target")
	case e.separator == ' ' && !e.numericIDs && e.header == nil && e.options.Separator == "" && share(e.sample, e.fits) < 0.7:
		ragged := e.sample[slices.IndexFunc(e.sample, func(row sampleRow) bool { return !e.fits(row) })]
		e.fail(inputErrorf(ragged.line, "this does not look like a graph: the lines have differing numbers of words, as in %q; "+
			"put commas or tabs between names that hold spaces, or set --format", excerpt(ragged.raw)))
	}
}

// fits tells whether a row is of the usual width, but for numbers at its end.
func (e *edgeTable) fits(row sampleRow) bool {
	return len(row.cells) >= 2 && !slices.ContainsFunc(row.cells[min(len(row.cells), e.width):], func(cell string) bool { return kindOfTime(cell) == unknownTimes && cell != "" }) &&
		(len(row.cells) >= e.width || e.width <= 4) && e.width <= 8
}

func (e *edgeTable) prepare() {
	c := e.c
	if e.weight != noColumn {
		e.decimalComma = e.guessDecimalComma(present(e.sample, e.weight), e.separator)
	}
	if times := present(e.sample, e.time); len(times) > 0 {
		kind, _ := e.timeKinds(e.time)
		c.clock.learn(times[max(0, slices.IndexFunc(times, func(cell string) bool { return kindOfTime(cell) == kind }))])
		if oneOf(plainName(cellAt(e.header, e.time)), "date datetime datum") && share(times, isExcelDay) == 1 {
			c.clock.kind = dateTimes
			c.notef("The dates are numbers such as %s, and were read as Excel counts days.", times[0])
		}
		for _, cell := range times {
			if c.clock.kind == dateTimes && !c.clock.settled {
				c.clock.date(cell)
			}
		}
	}
	e.widest = max(len(e.header), e.width, e.source+1, e.target+1)
	for _, row := range e.sample {
		if e.header == nil && (e.fits(row) || e.separator != ' ' && row.slots == e.sample[0].slots) {
			e.widest = max(e.widest, len(row.cells))
		}
	}
	pointZero := func(cell string) bool { return strings.HasSuffix(cell, ".0") && isWhole(cell[:len(cell)-2]) }
	sources, targets := present(e.sample, e.source), present(e.sample, e.target)
	if e.pointZero = share(sources, isWhole)+share(targets, pointZero) == 2 || share(sources, pointZero)+share(targets, isWhole) == 2; e.pointZero {
		c.notef("One column writes its ids as 7.0 and the other as 7; they were taken for the same.")
	}
	if e.twoSided {
		c.notef("The file says that it is bipartite, so the second column's ids begin with %q to keep the two sides apart; --project links one side.", secondSide)
	}
	e.dashIsNone = strings.Contains(plainName(cellAt(e.header, e.source)), "interactor")
	c.mayOpenWithCounts = e.header == nil && e.options.Header == "" && !e.options.Project && e.source == 0 && e.target == 1 && len(e.sample) > 2 && len(e.sample[0].cells) == 2
}

const secondSide = "b"

func isExcelDay(cell string) bool {
	day, ok := parseNumber([]byte(cell), false)
	return ok && day > 10000 && day < 80000
}

func (e *edgeTable) row(cells [][]byte) {
	if len(cells) == 1 && e.numericIDs && e.separator == '\t' {
		cells = fields(nil, cells[0]) // some lines use spaces instead
	}
	u, v := e.id(cells, e.source), e.id(cells, e.target)
	if e.source == e.target {
		u, v = splitInteraction(u)
	}
	if len(u) == 0 && len(v) == 0 && len(cells[0]) > 0 && cellAt(e.header, 0) == "_id" { // Neo4j's APOC puts its nodes in the same table
		vertex := e.c.declare(cells[0])
		for i := 1; i < min(len(cells), len(e.header)); i++ {
			e.c.set(vertex, e.header[i], cells[i])
		}
		return
	}
	if reason := e.fault(cells, u, v); reason != "" {
		e.skip(reason, e.raw)
		return
	}
	var f facts
	weight, start := cellAt(cells, e.weight), cellAt(cells, e.time)
	if len(weight) > 0 && weight[0] == '{' {
		f = pythonWeight(weight)
	} else if e.weight != noColumn {
		f = e.c.weightIn(weight, e.decimalComma)
	}
	if e.timeOfDay != noColumn {
		start = slices.Concat(start, []byte(" "), cellAt(cells, e.timeOfDay))
	}
	if e.time != noColumn || e.endTime != noColumn {
		f.spans = e.c.clock.read(start, cellAt(cells, e.endTime), e.endTime != noColumn)
	}
	if e.twoSided {
		e.scratch = append(append(e.scratch[:0], secondSide...), v...)
		v = e.scratch
	}
	known := e.c.ids.Len()
	if e.c.edge(u, v, f); e.sourceLabel != noColumn && e.c.ids.Len() > known {
		e.c.set(e.c.vertex(u), labelColumn, cellAt(cells, e.sourceLabel))
		e.c.set(e.c.vertex(v), labelColumn, cellAt(cells, e.targetLabel))
	}
}

func (e *edgeTable) id(cells [][]byte, column int) []byte {
	id := cellAt(cells, column)
	if e.numericIDs {
		if end := bytes.IndexByte(id, '#'); end > 0 && id[end-1] <= ' ' {
			id = trim(id[:end])
		}
	}
	switch {
	case e.pointZero:
		return bytes.TrimSuffix(id, []byte(".0"))
	case e.dashIsNone && string(id) == "-":
		return nil
	case e.separator == ' ':
		return id
	}
	return unguarded(id)
}

// fault says why a row is no edge, if it is none.
func (e *edgeTable) fault(cells [][]byte, u, v []byte) string {
	if len(u) == 0 || len(v) == 0 {
		if e.text.unfinished && len(e.cells) < e.width && len(e.sample) > 1 && (e.numericIDs == isWhole(string(cells[0]))) && !bytes.Contains(cells[0], []byte(" ")) {
			e.failf("the file ends in the middle of a row, %q, so it is truncated; if it is whole, remove that row", excerpt(e.raw))
		}
		return "an end is missing"
	}
	if e.header != nil && string(u) == cellAt(e.header, e.source) && string(v) == cellAt(e.header, e.target) && !isDigit(u[0]) {
		return "it repeats the header"
	}
	if len(cells) <= e.widest {
		return ""
	}
	if _, isNumber := wholeNumber(u); !isNumber && e.separator == ' ' || !e.numericIDs && e.widest <= max(e.source, e.target, e.weight)+1 && !e.fromSheet && !e.endsInNumbers(cells) {
		return "it has more cells than the other rows"
	}
	e.overlong.add(e.line, nil)
	return ""
}

// endsInNumbers tells whether a row's extra cells are numbers, after a weight if the table has one, and so cut no name in two.
func (e *edgeTable) endsInNumbers(cells [][]byte) bool {
	return !slices.ContainsFunc(cells[max(e.source, e.target)+1:], func(cell []byte) bool { return len(cell) > 0 && !isNumber(string(cell)) })
}

// pythonWeight reads the weight in a dictionary as networkx writes it: {'kind': 'a', 'weight': np.float64(0.5)}.
func pythonWeight(cell []byte) facts {
	_, value, _ := bytes.Cut(cell, []byte("'weight':"))
	value, _, _ = bytes.Cut(value, []byte(","))
	weight, ok := parseNumber(bytes.Trim(value[bytes.IndexByte(value, '(')+1:], " )}"), false)
	return facts{weight: weight, weighted: ok}
}

// splitInteraction reads the name that Cytoscape gives an edge: Ada (interacts with) Bo.
func splitInteraction(name []byte) (source, target []byte) {
	source, rest, _ := bytes.Cut(name, []byte(" ("))
	_, target, _ = bytes.Cut(rest, []byte(") "))
	return source, target
}

// readCountsComment notes the number of edges that a comment of SNAP's or KONECT's promises.
func (t *table) readCountsComment() {
	for i, comment := range t.comments {
		words := strings.Fields(comment.raw)
		if at := slices.Index(words, "Edges:"); at > 0 && slices.Contains(words, "Nodes:") {
			t.promised, _ = wholeNumber(cellAt(words, at+1))
		} else if i == 1 && len(words) == 4 && words[0] == "%" && share(words[1:], isWhole) == 1 {
			t.promised, _ = wholeNumber(words[1])
		}
	}
}

// checkPromisedRows only notes a shortfall, as people cut such files down on purpose, unless the file also ends mid-line.
func (c *collector) checkPromisedRows(t *table) {
	rows := c.report.Counts.Rows
	switch {
	case int64(rows) >= t.promised:
	case t.text.unfinished:
		c.failf("the file ends here after %d of the %d edges that its comment promises, so it is truncated", rows, t.promised)
	default:
		c.notef("A comment promises %s, and the file holds only %d; it may be truncated.", counted(int(t.promised), "edge", "edges"), rows)
	}
}
