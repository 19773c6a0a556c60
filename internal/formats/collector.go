package formats

import (
	"bytes"
	"math"
	"strconv"

	"dvig/internal/graph"
	"dvig/internal/memory"
)

// collector gathers what a parser finds: vertices, their attributes, and a row per record of an edge.
type collector struct {
	*reading
	stream func(u, v []byte) error // if set, rows go there instead of being kept

	ids      graph.Interner
	declared []bool // by vertex; it may be shorter than ids
	columns  vertexColumns
	clock    clock

	rows            rows
	weighted, timed bool // some row has a weight, a time
	// mirrored means that the format lists an edge from both its ends, which is then no repeat.
	mirrored           bool
	unweighed, untimed tally
	large              bool // there were enough rows to be worth a garbage collection
	untilCheck         int
	first              []firstRow
	attributes         edgeAttributes
	edgeTable          *edgeTable // if the file is one
	// mayOpenWithCounts means that a first row "n m" could count the vertices and edges, rather than be an edge.
	mayOpenWithCounts bool
	nameIsNoLabel     bool // the user has chosen the labels
}

// rows holds the records of edges, by column. The last three are nil until a row needs them.
type rows struct {
	pairs        []graph.Pair
	weights      []float64
	starts, ends []float64
}

// facts is what a record says beside its two ends.
type facts struct {
	weight   float64
	weighted bool
	spans    []span // none if it has no time
}

func weighing(weight float64) facts { return facts{weight: weight, weighted: true} }

func newCollector(r *reading, stream func(u, v []byte) error) *collector {
	c := &collector{reading: r, stream: stream}
	c.clock = clock{c: c, dayFirst: r.options.DateOrder == "day-first", settled: r.options.DateOrder != ""}
	return c
}

func (c *collector) acceptID(id []byte) bool {
	if len(id) > c.limits.IDBytes {
		c.fail(tooLargef(c.line, "the id %q is longer than %s; if that is right, raise --max-id", excerpt(id), memory.Size(c.limits.IDBytes)))
	}
	return c.err == nil
}

// vertex returns the number of an id. After a failure the number means nothing.
func (c *collector) vertex(id []byte) int32 {
	if !c.acceptID(id) {
		return 0
	}
	c.spend(len(id))
	return c.ids.Number(id)
}

// declare is vertex for an id that the file lists as a vertex.
func (c *collector) declare(id []byte) int32 {
	v := c.vertex(id)
	for int(v) >= len(c.declared) {
		c.declared = append(c.declared, false)
	}
	c.declared[v] = true
	return v
}

// declareNumbered declares the vertices 1 to n of a file that promises some rows, if that will fit.
// Vertex i+1 gets the number i.
func (c *collector) declareNumbered(n, rows int64) {
	const idBytes = 32 // in the interner
	if c.stream != nil {
		n, rows = min(n, 1<<40), 0
	}
	work := "a graph of " + counted(int(n), "vertex", "vertices") + ", as the header declares,"
	if rows > 0 {
		work = "a graph of " + counted(int(n), "vertex", "vertices") + " and " + counted(int(rows), "edge", "edges") + ", as the header declares,"
	}
	if !c.fits(work, min(n, 1<<50)*(idBytes+vertexBytes)+min(rows, 1<<50)*rowBytes) || !c.countable(n, rows) {
		return
	}
	var id []byte
	for number := int64(1); number <= n && c.err == nil; number++ {
		id = strconv.AppendInt(id[:0], number, 10)
		c.declare(id)
	}
}

// edge records an edge between two ids.
func (c *collector) edge(u, v []byte, f facts) {
	if c.stream == nil {
		c.link(c.vertex(u), c.vertex(v), f)
	} else if c.acceptID(u) && c.acceptID(v) {
		c.pass(u, v, f)
	}
}

// link records an edge between two numbered vertices: a row for each of its spans.
func (c *collector) link(u, v int32, f facts) {
	if c.err != nil {
		return
	}
	if c.stream != nil {
		c.pass(c.ids.IDs.View(u), c.ids.IDs.View(v), f)
		return
	}
	c.count(c.ids.IDs.View, u, v, f)
	if len(f.spans) == 0 {
		c.keep(graph.Pair{U: u, V: v}, f, always)
	}
	for _, when := range f.spans {
		c.keep(graph.Pair{U: u, V: v}, f, when)
	}
}

// count tallies a record, and shows it in the preview unless its parser makes a fuller one.
func (c *collector) count(id func(int32) []byte, u, v int32, f facts) {
	c.weighted, c.timed = c.weighted || f.weighted, c.timed || len(f.spans) > 0
	if c.report.Counts.Rows < previewRows {
		c.first = append(c.first, firstRow{string(id(u)), string(id(v)), f.weight, f.weighted, append([]span(nil), f.spans...)})
	}
	c.report.Counts.Rows += max(1, len(f.spans))
}

func (c *collector) keep(p graph.Pair, f facts, when span) {
	c.reserve(1)
	r := &c.rows
	row := len(r.pairs)
	r.pairs = append(r.pairs, p)
	if !f.weighted {
		f.weight = 1
	}
	if r.weights != nil || f.weight != 1 {
		r.weights = append(c.padded(r.weights, row, 1), f.weight)
	}
	if r.ends != nil || c.timed && (when.start != when.end || r.starts == nil && row > 0) {
		if r.ends == nil {
			r.ends = c.padded(append(r.ends, r.starts...), row, always.end)
		}
		r.ends = append(r.ends, when.end)
	}
	if c.timed {
		r.starts = append(c.padded(r.starts, row, always.start), when.start)
	}
}

// padded gives a column of the rows a length, and room for as many rows as the pairs have.
func (c *collector) padded(column []float64, length int, filler float64) []float64 {
	if cap(column) < cap(c.rows.pairs) {
		column = append(make([]float64, 0, cap(c.rows.pairs)), column...)
	}
	for len(column) < length {
		column = append(column, filler)
	}
	return column
}

// pass streams a record, if the options keep it.
func (c *collector) pass(u, v []byte, f facts) {
	c.count(func(end int32) []byte { return [2][]byte{u, v}[end] }, 0, 1, f)
	counts := &c.report.Counts
	if !f.weighted {
		f.weight = 1
	}
	switch {
	case !c.clock.inWindow(f.spans):
		counts.OutsideWindow++
	case c.options.MinWeight != nil && f.weight < *c.options.MinWeight:
		counts.BelowMinWeight++
	case c.err == nil:
		counts.Loops += oneIf(bytes.Equal(u, v))
		c.fail(c.stream(u, v))
	}
}

// Building a graph takes this much for a bare row, and for a vertex beside its id.
const (
	rowBytes    = 20
	vertexBytes = 24
)

// needs estimates the peak memory of reading and building, for a number of rows.
func (c *collector) needs(rows int) int64 {
	perRow := rowBytes + 8*(oneIf(c.rows.weights != nil)+oneIf(c.rows.starts != nil)+oneIf(c.rows.ends != nil))
	return int64(rows)*int64(perRow) + c.ids.Bytes() + int64(c.ids.Len())*vertexBytes + c.columns.bytes(c.ids.Len())
}

// spend notes some bytes of text kept, and now and then checks the budget.
func (c *collector) spend(bytes int) {
	if c.untilCheck -= bytes + 32; c.untilCheck < 0 {
		c.untilCheck = 256 << 10
		c.check(len(c.rows.pairs))
	}
}

// check refuses a file whose rows will not fit. It names what the whole file would need, as far as that can be told.
func (c *collector) check(rows int) bool {
	c.fail(c.ctx.Err())
	if needed := c.needs(rows); c.held+needed > c.limits.MemoryBytes {
		work := either(c.expectedGrowth() > 1.1, "reading this file", "reading only the first "+counted(rows, "row", "rows")+" of this file")
		c.fits(work, int64(float64(needed)*c.expectedGrowth()))
	}
	if max(len(c.ids.IDs.Data), c.columns.text) > math.MaxUint32-1<<27 {
		c.fail(tooLargef(0, "the ids or attributes take more than 4 GiB; shrink the graph with `dvig reduce`"))
	}
	return c.countable(int64(c.ids.Len()), int64(rows))
}

func (c *collector) countable(vertices, rows int64) bool {
	if max(vertices, rows) > graph.MaxCount-1<<20 {
		c.fail(tooLargef(0, "the graph has more than two billion vertices or edges; shrink it with `dvig reduce`"))
	}
	return c.err == nil
}

// expectedGrowth is the size of the file over the part that has been read, or 1 if that is unknown.
func (c *collector) expectedGrowth() float64 {
	return max(1, float64(c.meter.size)/float64(max(1, c.meter.done.Load())))
}

// reserve makes room for more rows. It aims at the file's end, so that a large file's rows are seldom copied.
func (c *collector) reserve(more int) {
	rows := len(c.rows.pairs) + more
	if rows <= cap(c.rows.pairs) {
		return
	}
	room := max(1024, 2*rows)
	if rows > 1<<15 && c.meter.size > 0 {
		room = int(float64(rows) * max(1.25, min(1.05*c.expectedGrowth(), 64)))
	}
	if c.check(rows) {
		room = max(rows+1024, min(room, int(c.limits.MemoryBytes/rowBytes), graph.MaxCount-1<<20))
		c.rows.pairs = append(make([]graph.Pair, 0, room), c.rows.pairs...)
	}
}
