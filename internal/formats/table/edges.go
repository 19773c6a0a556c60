package table

import (
	"bytes"
	"slices"
	"strings"

	"dvig/internal/formats/build"
	"dvig/internal/formats/evidence"
	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
)

// Read reads anything made of rows and cells. Unless the format is given, the first rows say which kind it is.
func Read(c *build.Collector, t *Table, format string) {
	if len(t.Sample) == 0 {
		c.Refusef("the file holds no edges, only comments or blank lines")
		return
	}
	if format == "tagged" || format == "" && isTagged(t.text.Start()) {
		readTagged(c, t.text)
		return
	}
	t.readCountsComment()
	named := t.headed
	switch {
	case named:
		t.StartAt(0, true)
	case format == "" && t.listsNamedSets():
		t.readAsNamedSets()
		format, named = "table", true
	case format == "matrix":
		t.findTotals()
		t.passMatrixUnits(true)
	case format == "" || format == "table":
		t.findTotals()
		named = t.findNamedHeader() || t.findCommentedHeader()
	}
	if format == "" && !named && t.isColumnOfLists() {
		t.Options.Source, t.Options.Target, t.Options.Header, format = "1-", input.None, "no", "table"
		t.StartAt(1, false)
		named = true
	}
	if format == "" && !named {
		t.passMatrixUnits(false)
		format = t.guessShape()
	}
	switch format {
	case "matrix":
		readMatrix(c, t)
	case "adjlist":
		readLists(c, t, 1)
	case "sif":
		readLists(c, t, 2)
	default:
		if format = "table"; !named {
			t.guessHeader()
		}
		t.passSubheadings()
		t.findOutline()
		readEdgeTable(c, t)
	}
	c.Report.Format = format
}

// edgeTable reads a table with a row per edge.
type edgeTable struct {
	*Table
	roles
	c               *build.Collector
	profile         *evidence.Profile
	rivals          []evidence.Reading // the next best readings, unless the user has chosen
	near            int                // how many of them score nearly as well
	konect          string             // the kind of network, by KONECT's first comment
	missing         string             // stands for no vertex, unless it is empty
	bareNA          bool               // NA is no vertex unless it is in quotes
	dropsZeros      bool
	toEnd           bool        // the ends include every cell after their last column
	zeros, halves   int         // rows that weigh 0, and rows with one end
	names           [2][][]byte // of the current row's sources and targets
	decimalComma    bool
	widest          int  // a row with more cells has a separator inside a name
	twoSided        bool // the two columns count their vertices apart
	pointZero       bool // one column writes 7 as 7.0
	plainSpaces     bool // no-break spaces in names are read as plain ones
	dashIsNone      bool
	overlong        input.Tally
	typeColumn      int       // says Directed or Undirected in each row, as in Gephi's tables
	largest         [2]uint32 // of the numbers among the sources and the targets, going by some of the rows
	carried         []int     // the other columns that the edges keep
	values          [][]byte  // of those, in the current row
	scratch, moment []byte
}

func readEdgeTable(c *build.Collector, t *Table) {
	e := &edgeTable{Table: t, c: c, profile: t.profile(), typeColumn: NoColumn}
	if len(t.comments) > 0 && t.comments[0].Raw[0] == '%' {
		if kind := lex.CellAt(strings.Fields(t.comments[0].Raw[1:]), 0); lex.OneOf(kind, "sym asym bip") {
			e.konect, e.twoSided = kind, kind == "bip" && !t.Options.Project
		}
	}
	e.assignRoles()
	if e.refuseOtherTables(); c.Err != nil {
		return
	}
	e.prepare()
	t.edges = e
	e.describe()
	e.tellCollector()
	e.raiseDoubts()
	var readMany func() (resume int)
	if numeric := e.fastPath(); numeric != nil {
		readMany = numeric.read
	} else if batches := e.batchReader(); batches != nil {
		readMany = batches.read
	}
	for resume := 0; ; {
		if readMany != nil && t.Line >= max(resume, t.firstLine) && c.Report.Counts.Rows >= build.PreviewRows {
			resume = readMany()
		}
		cells, ok := t.Next()
		if !ok {
			break
		}
		if e.ends.IsPair() {
			e.row(cells)
		} else {
			e.groupRow(cells)
		}
	}
	e.noteLeftOut()
	e.doubtTotals()
	e.reportOutline()
	if o := e.overlong; o.Count > 0 {
		c.Notef("There are extra cells, which were ignored, in %s, first on line %d; if rows list a vertex's neighbours, set --format adjlist.",
			phrase.Count(o.Count, "row", "rows"), o.Line)
	}
	checkPromisedRows(c, t)
}

// refuseOtherTables stops at what would otherwise be misread as edges.
func (e *edgeTable) refuseOtherTables() {
	chosen := e.Options.Source != "" || e.Options.Target != "" || e.Options.Format != ""
	switch {
	case e.Err != nil:
	case e.target == NoColumn && len(e.ends.Sources) == 1 && len(e.ends.Marks) == 0 && e.Options.Target != "" && !e.toEnd:
		e.Refusef("--target none links the names of a row, and the column %q holds one a row; set --list, or name several columns in --source", e.ColumnName(e.source))
	case e.target == NoColumn && len(e.ends.Sources) == 1 && len(e.ends.Marks) == 0 && !e.toEnd:
		e.Fail(input.Errorf(e.firstLine, "the rows have one column, and an edge needs two; if they have more, set --separator"))
	case e.source == e.target && !e.holdsInteractions(e.source):
		e.Refusef("--source and --target name the same column")
	case chosen || e.Options.Project || !e.ends.IsPair():
	case lex.OneOf(lex.PlainName(lex.CellAt(e.Header, e.source)), evidence.SourceWords) && lex.OneOf(lex.PlainName(lex.CellAt(e.Header, e.target)), build.WeightNames+" "+build.TimeNames):
		e.Refusef("the table has a column %q and none for the other end of an edge; set --target", e.ColumnName(e.source))
	case lex.PlainName(lex.CellAt(e.Header, 0)) == "id" && lex.OneOf(lex.PlainName(lex.CellAt(e.Header, 1)), "label name") &&
		(e.ends.Score < 4 || e.target == 1) && e.profile.Unique(0):
		e.Refusef("this is a table of vertices, not of edges; give it as --nodes beside the edges, or set --source and --target")
	case e.Separator == ' ' && !e.numericIDs && e.Header == nil && e.Options.Separator == "" && lex.Share(e.Sample, e.fits) < 0.7:
		ragged := e.Sample[slices.IndexFunc(e.Sample, func(row Row) bool { return !e.fits(row) })]
		e.Fail(input.Errorf(ragged.line, "this does not look like a graph: the lines have differing numbers of words, as in %q; "+
			"put commas or tabs between names that hold spaces, or set --format", phrase.Excerpt(ragged.Raw)))
	}
}

// fits tells whether a row is of the usual width, but for numbers at its end.
func (e *edgeTable) fits(row Row) bool {
	return len(row.Cells) >= 2 && !slices.ContainsFunc(row.Cells[min(len(row.Cells), e.Width):], func(cell string) bool { return build.KindOfTime(cell) == build.UnknownTimes && cell != "" }) &&
		(len(row.Cells) >= e.Width || e.Width <= 4) && e.Width <= 8
}

func (e *edgeTable) prepare() {
	c := e.c
	if e.weight != NoColumn {
		e.decimalComma = GuessDecimalComma(e.Reading, Present(e.Sample, e.weight), e.Separator)
	}
	if times := Present(e.Sample, e.time); len(times) > 0 {
		c.Times().LearnFrom(times, lex.OneOf(lex.PlainName(lex.CellAt(e.Header, e.time)), "date datetime datum"))
	}
	e.widest = max(len(e.Header), e.Width, e.source+1, e.target+1)
	for _, row := range e.Sample {
		if e.Header == nil && (e.fits(row) || e.Separator != ' ' && row.Slots == e.Sample[0].Slots) {
			e.widest = max(e.widest, len(row.Cells))
		}
	}
	if e.toEnd {
		e.widest = e.ColumnCount()
	}
	pointZero := func(cell string) bool { return strings.HasSuffix(cell, ".0") && lex.IsWhole(cell[:len(cell)-2]) }
	sources, targets := Present(e.Sample, e.source), Present(e.Sample, e.target)
	if e.pointZero = lex.Share(sources, lex.IsWhole)+lex.Share(targets, pointZero) == 2 || lex.Share(sources, pointZero)+lex.Share(targets, lex.IsWhole) == 2; e.pointZero {
		c.Notef("One column writes its ids as 7.0 and the other as 7; they were taken for the same.")
	}
	if e.twoSided {
		c.Notef("The file says that it is bipartite, so the second column's ids begin with %q to keep the two sides apart; --project links one side.", secondSide)
	}
	e.settleMissing()
	e.settleZeros()
	e.settleSpaces()
	e.dashIsNone = strings.Contains(lex.PlainName(lex.CellAt(e.Header, e.source)), "interactor")
	c.MayOpenWithCounts = e.Header == nil && e.Options.Header == "" && !e.Options.Project && e.source == 0 && e.target == 1 && len(e.Sample) > 2 && len(e.Sample[0].Cells) == 2
}

const secondSide = "b"

func (e *edgeTable) row(cells [][]byte) {
	if len(cells) == 1 && e.numericIDs && e.Separator == '\t' {
		cells = lex.Fields(nil, cells[0]) // some lines use spaces instead
	}
	u, v := e.id(cells, e.source), e.id(cells, e.target)
	if e.source == e.target {
		u, v = splitInteraction(u)
	}
	if len(u) == 0 && len(v) == 0 && len(cells[0]) > 0 && lex.CellAt(e.Header, 0) == "_id" { // Neo4j's APOC puts its nodes in the same table
		vertex := e.c.Declare(cells[0])
		for i := 1; i < min(len(cells), len(e.Header)); i++ {
			e.c.Set(vertex, e.Header[i], cells[i])
		}
		return
	}
	if lacksU, lacksV := e.isMissing(u), e.isMissing(v); lacksU || lacksV {
		e.halves++
		e.keepAlone(u[:len(u)*lex.OneIf(!lacksU)], v[:len(v)*lex.OneIf(!lacksV)])
		return
	}
	if reason := e.fault(cells, u, v); reason != "" {
		e.Skip(reason, e.Raw)
		return
	}
	e.noteLargest(u, v)
	f := e.facts(cells)
	isTie := !e.dropsZeros || f.Weighted && f.Weight != 0
	if e.twoSided {
		e.scratch = append(append(e.scratch[:0], secondSide...), v...)
		v = e.scratch
	}
	known := e.c.VertexCount()
	if isTie {
		e.c.Edge(u, v, f)
	} else {
		e.zeros++
		e.keepAlone(u, v)
	}
	if max(e.sourceLabel, e.targetLabel) != NoColumn && e.c.VertexCount() > known {
		e.c.Set(e.c.Vertex(u), build.LabelColumn, lex.CellAt(cells, e.sourceLabel))
		e.c.Set(e.c.Target(v), build.LabelColumn, lex.CellAt(cells, e.targetLabel))
	}
}

// facts reads what a row says beside its ends.
func (e *edgeTable) facts(cells [][]byte) (f build.Facts) {
	weight, start := lex.CellAt(cells, e.weight), lex.CellAt(cells, e.time)
	if len(weight) > 0 && weight[0] == '{' {
		f = pythonWeight(weight)
	} else if e.weight != NoColumn {
		f = e.c.WeightIn(weight, e.decimalComma)
	}
	for i, column := range e.carried {
		e.values[i] = lex.Unguarded(lex.CellAt(cells, column))
	}
	f.Values, f.Directed = e.values, e.typeColumn != NoColumn && bytes.EqualFold(lex.CellAt(cells, e.typeColumn), []byte("directed"))
	if e.timeOfDay != NoColumn {
		e.moment = append(append(append(e.moment[:0], start...), ' '), lex.CellAt(cells, e.timeOfDay)...)
		start = e.moment
	}
	if e.time != NoColumn || e.endTime != NoColumn {
		f.Spans = e.c.Times().Read(start, lex.CellAt(cells, e.endTime), e.endTime != NoColumn)
	}
	return f
}

func (e *edgeTable) id(cells [][]byte, column int) []byte {
	id := lex.CellAt(cells, column)
	if e.plainSpaces {
		id = lex.PlainSpaces(id)
	}
	if e.numericIDs {
		if end := bytes.IndexByte(id, '#'); end > 0 && id[end-1] <= ' ' {
			id = lex.Trim(id[:end])
		}
	}
	switch {
	case e.pointZero:
		return bytes.TrimSuffix(id, []byte(".0"))
	case e.dashIsNone && string(id) == "-":
		return nil
	case e.Separator == ' ':
		return id
	}
	return lex.Unguarded(id)
}

// fault says why a row is no edge, if it is none.
func (e *edgeTable) fault(cells [][]byte, u, v []byte) string {
	if len(u) == 0 || len(v) == 0 {
		if e.text.Unfinished && len(e.Cells) < e.Width && len(e.Sample) > 1 && (e.numericIDs == lex.IsWhole(string(cells[0]))) && !bytes.Contains(cells[0], []byte(" ")) {
			e.Failf("the file ends in the middle of a row, %q, so it is truncated; if it is whole, remove that row", phrase.Excerpt(e.Raw))
		}
		return "an end is missing"
	}
	if e.Header != nil && string(u) == lex.CellAt(e.Header, e.source) && string(v) == lex.CellAt(e.Header, e.target) && !lex.IsDigit(u[0]) {
		return "it repeats the header"
	}
	if len(cells) <= e.widest {
		return ""
	}
	if _, isNumber := lex.WholeNumber(u); !isNumber && e.Separator == ' ' || !e.numericIDs && e.widest <= max(e.source, e.target, e.weight)+1 && !e.FromSheet && !e.endsInNumbers(cells) {
		return "it has more cells than the other rows"
	}
	e.overlong.Add(e.Line, nil)
	return ""
}

// endsInNumbers tells whether a row's extra cells are numbers, after a weight if the table has one, and so cut no name in two.
func (e *edgeTable) endsInNumbers(cells [][]byte) bool {
	return !slices.ContainsFunc(cells[max(e.source, e.target)+1:], func(cell []byte) bool { return len(cell) > 0 && !lex.IsNumber(string(cell)) })
}

// pythonWeight reads the weight in a dictionary as networkx writes it: {'kind': 'a', 'weight': np.float64(0.5)}.
func pythonWeight(cell []byte) build.Facts {
	_, value, _ := bytes.Cut(cell, []byte("'weight':"))
	value, _, _ = bytes.Cut(value, []byte(","))
	weight, ok := lex.ParseNumber(bytes.Trim(value[bytes.IndexByte(value, '(')+1:], " )}"), false)
	return build.Facts{Weight: weight, Weighted: ok}
}

// splitInteraction reads the name that Cytoscape gives an edge: Ada (interacts with) Bo.
func splitInteraction(name []byte) (source, target []byte) {
	source, rest, _ := bytes.Cut(name, []byte(" ("))
	_, target, _ = bytes.Cut(rest, []byte(") "))
	return source, target
}

// readCountsComment notes the number of edges that a comment of SNAP's or KONECT's promises.
func (t *Table) readCountsComment() {
	for i, comment := range t.comments {
		words := strings.Fields(comment.Raw)
		if at := slices.Index(words, "Edges:"); at > 0 && slices.Contains(words, "Nodes:") {
			t.promised, _ = lex.WholeNumber(lex.CellAt(words, at+1))
		} else if i == 1 && len(words) == 4 && words[0] == "%" && lex.Share(words[1:], lex.IsWhole) == 1 {
			t.promised, _ = lex.WholeNumber(words[1])
		}
	}
}

// checkPromisedRows only notes a shortfall, as people cut such files down on purpose, unless the file also ends mid-line.
func checkPromisedRows(c *build.Collector, t *Table) {
	rows := c.Report.Counts.Rows
	switch {
	case int64(rows) >= t.promised:
	case t.text.Unfinished:
		c.Failf("the file ends here after %d of the %d edges that its comment promises, so it is truncated", rows, t.promised)
	default:
		c.Notef("A comment promises %s, and the file holds only %d; it may be truncated.", phrase.Count(int(t.promised), "edge", "edges"), rows)
	}
}
