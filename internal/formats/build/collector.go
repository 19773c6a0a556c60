package build

import (
	"bytes"
	"math"
	"strconv"

	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
	"dvig/internal/graph"
	"dvig/internal/memory"
)

// Collector gathers what a parser finds: vertices, their attributes, and a row per record of an edge.
type Collector struct {
	*input.Reading
	stream func(u, v []byte) error // if set, rows go there instead of being kept

	ids      graph.Interner
	declared []bool // by vertex; it may be shorter than ids
	columns  vertexColumns
	clock    Clock

	rows            rows
	Weighted, timed bool // some row has a weight, a time
	// mirrored means that the format lists an edge from both its ends, which is then no repeat.
	mirrored           bool
	unweighed, untimed input.Tally
	large              bool // there were enough rows to be worth a garbage collection
	digits             [2][10]byte
	untilCheck         int
	first              []firstRow
	attributes         edgeAttributes
	edgeColumns        edgeColumns
	sides              sides
	rule               *graph.Rule // once it has been judged
	directed           bool        // all rows are
	symmetric          bool        // each row stands for both directions
	spelled            bool        // some record has several spans
	negative           input.Tally
	OnlyTies           bool // see input.Source.DropWeights
	// MayOpenWithCounts means that a first row "n m" could count the vertices and edges, rather than be an edge.
	MayOpenWithCounts bool
	NameIsNoLabel     bool // the user has chosen the labels
}

// rows holds the records of edges, by column. All but the pairs are nil until a row needs them.
type rows struct {
	pairs        []graph.Pair
	weights      []float64
	starts, ends []float64
	directed     []bool
	records      []int32 // a row's place in the other columns
}

// Facts is what a record says beside its two ends.
type Facts struct {
	Weight   float64
	Weighted bool
	Spans    []Span // none if it has no time
	// Directed is for formats in which only some edges have a direction; MarkDirected says it of all.
	Directed bool
	Values   [][]byte // of the columns that EdgeColumns named; they are copied
}

// Weighing returns the facts of a record that has only a weight.
func Weighing(weight float64) Facts { return Facts{Weight: weight, Weighted: true} }

// NewCollector starts collecting. If stream is not nil, rows go there instead of being kept.
func NewCollector(r *input.Reading, stream func(u, v []byte) error) *Collector {
	c := &Collector{Reading: r, stream: stream}
	c.clock = Clock{c: c, dayFirst: r.Options.DateOrder == "day-first", settled: r.Options.DateOrder != ""}
	c.sides.asked = r.Options.On("two-mode") && !r.Options.Project
	return c
}

// MarkMirrored says that the format lists an edge from both its ends, which is then no repeat.
func (c *Collector) MarkMirrored() { c.mirrored = true }

// MarkDirected says that the file means its edges to run from their first end to their second.
func (c *Collector) MarkDirected() { c.directed = true }

// Times returns the reader of the file's times.
func (c *Collector) Times() *Clock { return &c.clock }

// VertexCount counts the vertices so far.
func (c *Collector) VertexCount() int { return c.ids.Len() }

// ID returns the id of a vertex.
func (c *Collector) ID(v int32) string { return string(c.idOf(v)) }

func (c *Collector) acceptID(id []byte) bool {
	if len(id) > c.Limits.IDBytes {
		c.Fail(input.TooLargef(c.Line, "the id %q is longer than %s; if that is right, raise --max-id", phrase.Excerpt(id), memory.Size(c.Limits.IDBytes)))
	}
	return c.Err == nil
}

// Vertex returns the number of an id. After a failure the number means nothing.
func (c *Collector) Vertex(id []byte) int32 {
	if !c.acceptID(id) {
		return 0
	}
	c.Spend(len(id))
	return c.ids.Number(id)
}

// Declare is vertex for an id that the file lists as a vertex.
func (c *Collector) Declare(id []byte) int32 {
	return c.declare(c.Vertex(id))
}

func (c *Collector) declare(v int32) int32 {
	for int(v) >= len(c.declared) {
		c.declared = append(c.declared, false)
	}
	c.declared[v] = true
	return v
}

// DeclareNumbered declares the vertices 1 to n of a file that promises some rows, if that will fit.
// Vertex i+1 gets the number i.
func (c *Collector) DeclareNumbered(n, rows int64) {
	const idBytes = 32 // in the interner
	if c.stream != nil {
		n, rows = min(n, 1<<40), 0
	}
	work := "a graph of " + phrase.Count(int(n), "vertex", "vertices") + ", as the header declares,"
	if rows > 0 {
		work = "a graph of " + phrase.Count(int(n), "vertex", "vertices") + " and " + phrase.Count(int(rows), "edge", "edges") + ", as the header declares,"
	}
	if !c.Fits(work, min(n, 1<<50)*(idBytes+vertexBytes)+min(rows, 1<<50)*rowBytes) || !c.countable(n, rows) {
		return
	}
	var id []byte
	for number := int64(1); number <= n && c.Err == nil; number++ {
		id = strconv.AppendInt(id[:0], number, 10)
		c.Declare(id)
	}
}

// Edge records an edge between two ids. Where the two ends are kept apart, v is of the second kind.
func (c *Collector) Edge(u, v []byte, f Facts) {
	switch {
	case c.stream == nil:
		c.Link(c.Vertex(u), c.Target(v), f)
	case c.acceptID(u) && c.acceptID(v):
		c.pass(u, c.streamedTarget(v), f)
	}
}

// Streams tells whether rows are passed on, and not kept.
func (c *Collector) Streams() bool { return c.stream != nil }

// AddPairs records bare edges between ids that are small whole numbers, two an edge. The collector must not stream.
func (c *Collector) AddPairs(ids []uint32) {
	rows := len(ids) / 2
	if r := &c.rows; c.apart() || r.weights != nil || r.starts != nil || r.directed != nil || r.records != nil {
		for row := range rows {
			c.EdgeOfValues(ids[2*row], ids[2*row+1], Facts{})
		}
		return
	}
	if c.reserve(rows); !c.check(len(c.rows.pairs) + rows) {
		return
	}
	c.rows.pairs = c.ids.AppendPairs(c.rows.pairs, ids)
	c.Report.Counts.Rows += rows
}

// EdgeOfValues is Edge for ids that are small whole numbers. The caller checks the budget now and then.
func (c *Collector) EdgeOfValues(u, v uint32, f Facts) {
	if c.stream != nil || c.apart() {
		c.Edge(strconv.AppendUint(c.digits[0][:0], uint64(u), 10), strconv.AppendUint(c.digits[1][:0], uint64(v), 10), f)
	} else {
		c.Link(c.ids.NumberOfValue(u), c.ids.NumberOfValue(v), f)
	}
}

// CheckBudget refuses a file whose rows so far do not fit.
func (c *Collector) CheckBudget() { c.check(len(c.rows.pairs)) }

// SpareMemory is what the budget leaves beside the rows so far.
func (c *Collector) SpareMemory() int64 {
	return max(1, c.Limits.MemoryBytes-c.Held-c.needs(len(c.rows.pairs)))
}

// Link records an edge between two numbered vertices: a row for each of its spans.
func (c *Collector) Link(u, v int32, f Facts) {
	if c.Err != nil {
		return
	}
	if c.stream != nil {
		c.pass(c.streamedID(u), c.streamedID(v), f)
		return
	}
	f.Weight = c.signed(f.Weight)
	c.count(c.idOf, u, v, f)
	c.keepValues(f.Values)
	c.spelled = c.spelled || len(f.Spans) > 1
	if len(f.Spans) == 0 {
		c.keep(graph.Pair{U: u, V: v}, f, Always)
	}
	for _, when := range f.Spans {
		c.keep(graph.Pair{U: u, V: v}, f, when)
	}
}

// count tallies a record, and shows it in the preview unless its parser makes a fuller one.
func (c *Collector) count(id func(int32) []byte, u, v int32, f Facts) {
	c.Weighted, c.timed = c.Weighted || f.Weighted, c.timed || len(f.Spans) > 0
	if c.Report.Counts.Rows < PreviewRows {
		c.first = append(c.first, firstRow{string(id(u)), string(id(v)), f.Weight, f.Weighted, append([]Span(nil), f.Spans...)})
	}
	c.Report.Counts.Rows += max(1, len(f.Spans))
}

func (c *Collector) keep(p graph.Pair, f Facts, when Span) {
	c.reserve(1)
	r := &c.rows
	row := len(r.pairs)
	r.pairs = append(r.pairs, p)
	if !f.Weighted {
		f.Weight = 1
	}
	if r.weights != nil || f.Weight != 1 {
		r.weights = append(c.padded(r.weights, row, 1), f.Weight)
	}
	if r.ends != nil || c.timed && (when.Start != when.End || r.starts == nil && row > 0) {
		if r.ends == nil {
			r.ends = c.padded(append(r.ends, r.starts...), row, Always.End)
		}
		r.ends = append(r.ends, when.End)
	}
	if c.timed {
		r.starts = append(c.padded(r.starts, row, Always.Start), when.Start)
	}
	if r.directed != nil || f.Directed {
		r.directed = append(append(r.directed, make([]bool, row-len(r.directed))...), f.Directed)
	}
	if records := c.edgeColumns.records; records > 0 {
		r.records = append(append(r.records, make([]int32, row-len(r.records))...), records-1)
	}
}

// padded gives a column of the rows a length, and room for as many rows as the pairs have.
func (c *Collector) padded(column []float64, length int, filler float64) []float64 {
	if cap(column) < cap(c.rows.pairs) {
		column = append(make([]float64, 0, cap(c.rows.pairs)), column...)
	}
	for len(column) < length {
		column = append(column, filler)
	}
	return column
}

// pass streams a record, if the options keep it.
func (c *Collector) pass(u, v []byte, f Facts) {
	f.Weight = c.signed(f.Weight)
	c.count(func(end int32) []byte { return [2][]byte{u, v}[end] }, 0, 1, f)
	counts := &c.Report.Counts
	if !f.Weighted {
		f.Weight = 1
	}
	switch {
	case !c.clock.inWindow(f.Spans):
		counts.OutsideWindow++
	case c.Options.MinWeight != nil && f.Weight < *c.Options.MinWeight:
		counts.BelowMinWeight++
	case c.Err == nil:
		counts.Loops += lex.OneIf(bytes.Equal(u, v))
		c.Fail(c.stream(u, v))
	}
}

// Building a graph takes this much for a bare row, and for a vertex beside its id.
const (
	rowBytes    = 20
	vertexBytes = 24
)

// needs estimates the peak memory of reading and building, for a number of rows.
func (c *Collector) needs(rows int) int64 {
	perRow := rowBytes + 8*(lex.OneIf(c.rows.weights != nil)+lex.OneIf(c.rows.starts != nil)+lex.OneIf(c.rows.ends != nil))
	return int64(rows)*int64(perRow) + c.ids.Bytes() + int64(c.ids.Len())*vertexBytes + c.columns.bytes(c.ids.Len()) + c.edgeColumns.bytes()
}

// Spend notes some bytes of text kept, and now and then checks the budget.
func (c *Collector) Spend(bytes int) {
	if c.untilCheck -= bytes + 32; c.untilCheck < 0 {
		c.untilCheck = 256 << 10
		c.check(len(c.rows.pairs))
	}
}

// check refuses a file whose rows will not fit. It names what the whole file would need, as far as that can be told.
func (c *Collector) check(rows int) bool {
	c.Fail(c.Ctx.Err())
	c.limitEdgeColumns(rows)
	if needed := c.needs(rows); c.Held+needed > c.Limits.MemoryBytes {
		work := phrase.Either(c.expectedGrowth() > 1.1, "reading this file", "reading only the first "+phrase.Count(rows, "row", "rows")+" of this file")
		c.Fits(work, int64(float64(needed)*c.expectedGrowth()))
	}
	if max(len(c.ids.IDs.Data), c.columns.text) > math.MaxUint32-1<<27 {
		c.Fail(input.TooLargef(0, "the ids or attributes take more than 4 GiB; shrink the graph with `dvig reduce`"))
	}
	return c.countable(int64(c.ids.Len()), int64(rows))
}

func (c *Collector) countable(vertices, rows int64) bool {
	if max(vertices, rows) > graph.MaxCount-1<<20 {
		c.Fail(input.TooLargef(0, "the graph has more than two billion vertices or edges; shrink it with `dvig reduce`"))
	}
	return c.Err == nil
}

// expectedGrowth is the size of the file over the part that has been read, or 1 if that is unknown.
func (c *Collector) expectedGrowth() float64 {
	return max(1, float64(c.Meter.Size)/float64(max(1, c.Meter.Done.Load())))
}

// Expect makes room for the rows that remain of the text read so far. Only then do the rows and the bytes
// read match, so that reserve can tell how many rows the whole file has.
func (c *Collector) Expect(rows int) {
	if c.stream == nil {
		c.reserve(rows)
	}
}

// reserve makes room for more rows. It aims at the file's end, so that a large file's rows are seldom copied.
func (c *Collector) reserve(more int) {
	rows := len(c.rows.pairs) + more
	if rows <= cap(c.rows.pairs) {
		return
	}
	room := max(1024, 2*rows)
	if rows > 1<<12 && c.Meter.Size > 0 {
		room = int(float64(rows) * max(1.25, min(1.05*c.expectedGrowth(), 64)))
	}
	if c.check(rows) {
		room = max(rows+1024, min(room, int(c.Limits.MemoryBytes/rowBytes), graph.MaxCount-1<<20))
		c.rows.pairs = append(make([]graph.Pair, 0, room), c.rows.pairs...)
	}
}

// HasVertex tells whether an id has been seen.
func (c *Collector) HasVertex(id []byte) bool {
	_, found := c.ids.Find(id)
	return found
}
