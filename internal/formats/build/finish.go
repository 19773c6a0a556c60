package build

import (
	"runtime"
	"slices"

	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/graph"
	"dvig/internal/progress"
)

// CheckComplete refuses what only shows once the parser has ended.
func (c *Collector) CheckComplete() {
	c.attributes.checkFound(c)
	switch counts := c.Report.Counts; {
	case c.Err != nil:
	case counts.Skipped > counts.Rows:
		first := c.Report.Skipped[0]
		c.Fail(input.Errorf(first.Line, "%s in %q, and most rows are no better; if this is a table of edges, set --separator, --source and --target",
			first.Reason, first.Text))
	case counts.Rows == 0 && c.ids.Len() == 0:
		c.Refusef("the file holds no vertices and no edges")
	case c.clock.windowed() && !c.timed:
		c.Refusef("--from and --to need times, and the file has none; --time names their column")
	}
}

// SelectRows applies the options that choose or replace rows. A node table is read after it, and before Finish.
func (c *Collector) SelectRows() {
	c.dropOpeningCounts()
	c.findSides()
	c.judgeBeforeWindow()
	c.applyWindow()
	if c.Options.Project && c.Err == nil {
		c.project()
	}
	for v := range c.ids.Len() * min(1, len(c.declared)) {
		c.Report.Counts.Undeclared += lex.OneIf(v >= len(c.declared) || !c.declared[v])
	}
}

// Finish turns the rows into the network.
func (c *Collector) Finish() *graph.Network {
	c.check(len(c.rows.pairs))
	network := c.assemble()
	if c.Err != nil {
		return nil
	}
	c.describeVertices(network)
	c.describeKinds(network)
	c.describeDirection(network)
	c.describeEdges(network)
	if r := c.rows; c.timed {
		network.Timeline = &graph.Timeline{Dated: c.clock.dated(), Pairs: slices.Clip(r.pairs), Start: r.starts, End: r.ends, Weights: r.weights}
	}
	if least := c.Options.MinWeight; least != nil {
		edges := network.Edges()
		network = network.AtLeast(*least)
		c.Report.Counts.BelowMinWeight = edges - network.Edges()
	}
	c.Report.Counts.Isolated = CountIsolated(network.Graph)
	c.NoteRows()
	c.noteTies(network)
	c.noteLookalikes()
	c.ids, c.edgeColumns, c.rows = graph.Interner{}, edgeColumns{}, rows{pairs: c.rows.pairs}
	c.freeRows()
	return network
}

// judgeBeforeWindow settles from all the rows what a window's few could get wrong, so that a window
// that is cut while reading is the same as one that is cut later.
func (c *Collector) judgeBeforeWindow() {
	if c.clock.windowed() && !c.Options.Project {
		if merger, g := c.merge(); c.Err == nil {
			c.rule = c.judge(merger)
			c.confirmSides(g)
		}
	}
}

// assemble builds the graph with its weights and the records of its rows.
func (c *Collector) assemble() *graph.Network {
	counts, rows := &c.Report.Counts, len(c.rows.pairs)
	for _, p := range c.rows.pairs {
		counts.Loops += lex.OneIf(p.U == p.V)
	}
	merger, g := c.merge()
	if c.Err != nil {
		return nil
	}
	counts.Repeats = rows - counts.Loops - g.Edges()
	if c.hasColumns() && !c.timed && g.Edges() > 0 && merger.Symmetric() {
		c.directed = false // that is how a table of "from" and "to" lists undirected edges
	}
	if c.rule == nil {
		c.rule = c.judge(merger)
	}
	onlyTies := c.OnlyTies && c.Options.MinWeight == nil
	if onlyTies && merger.Even(*c.rule) {
		return &graph.Network{Graph: g}
	}
	c.rule.Sum = c.sums() && (c.rows.weights != nil || !onlyTies)
	if (c.rows.weights != nil || c.rule.Sum && counts.Repeats > 0) && !c.Fits("weighing the edges", c.needs(rows)+8*int64(g.Edges())) {
		return nil
	}
	return merger.Network(*c.rule)
}

// merge tallies the rows by edge. Unless they are needed again, the graph takes over their memory.
func (c *Collector) merge() (*graph.Merger, *graph.Graph) {
	if c.Fail(progress.Report(c.Ctx, "Building the graph", 0, 0)); c.Err != nil {
		return nil, nil
	}
	r := &c.rows
	var moments []float64
	if r.ends == nil && !c.spelled {
		moments = r.starts
	}
	merger := graph.NewMerger(c.Ctx, c.ids.Len(), graph.Rows{Pairs: r.pairs, Weights: r.weights, Moments: moments})
	if r.weights == nil && r.records == nil && !c.timed && !c.mixesDirections() {
		c.freeRows()
	}
	g, err := merger.Tally()
	c.Fail(err)
	return merger, g
}

// freeRows collects many rows at once, which takes a millisecond, so that what comes next reuses their memory instead of adding to it.
func (c *Collector) freeRows() {
	c.large = c.large || len(c.rows.pairs) > 1<<18
	if c.rows.pairs = nil; c.large {
		runtime.GC()
	}
}

// filter keeps some rows, in place. keep sees each row where it was.
func (r *rows) filter(keep func(row int) bool) {
	kept := make([]bool, len(r.pairs))
	for row := range kept {
		kept[row] = keep(row)
	}
	r.pairs, r.weights, r.starts, r.ends = only(r.pairs, kept), only(r.weights, kept), only(r.starts, kept), only(r.ends, kept)
	r.directed, r.records = only(r.directed, kept), only(r.records, kept)
}

func only[T any](column []T, kept []bool) []T {
	out := column[:0]
	for row, value := range column {
		if kept[row] {
			out = append(out, value)
		}
	}
	return out
}

// keepRows makes the collector what it would be for a file of only some of its rows.
func (c *Collector) keepRows(keep func(row int) bool) {
	if c.rows.filter(keep); c.declared == nil {
		c.KeepVertices(graph.Renumber(c.ids.Len(), c.rows.pairs))
	}
}

// dropOpeningCounts takes off a first row "n m" that is followed by exactly m rows among at most n vertices.
func (c *Collector) dropOpeningCounts() {
	if !c.MayOpenWithCounts || c.sides.marked || len(c.first) == 0 {
		return
	}
	n, isCount := lex.WholeNumber([]byte(c.first[0].u))
	m, _ := lex.WholeNumber([]byte(c.first[0].v))
	if !isCount || m != int64(len(c.rows.pairs)-1) || int64(c.ids.Len()) > n+2 {
		return
	}
	// A row whose two ids are both in use could as well be an edge.
	inUse, least, most := [2]bool{}, n, int64(0)
	for _, p := range c.rows.pairs[1:] {
		for _, v := range [2]int32{p.U, p.V} {
			id, _ := lex.WholeNumber(c.ids.IDs.View(v))
			inUse[0], inUse[1], least, most = inUse[0] || id == n, inUse[1] || id == m, min(least, id), max(most, id)
		}
	}
	if inUse[0] && inUse[1] || least > 1 || most != n-1+least {
		return
	}
	c.keepRows(func(row int) bool { return row > 0 })
	c.Report.Counts.Rows--
	c.Report.Preview.Rows = c.Report.Preview.Rows[1:]
	c.Assume("header", "yes")
	c.Notef("The first row, %d %d, counts the vertices and edges, and was not read as an edge; --header no changes that.", n, m)
}

func (c *Collector) applyWindow() {
	if !c.clock.windowed() {
		return
	}
	from, to := c.clock.window()
	timeline := graph.Timeline{Dated: c.clock.dated(), Start: c.rows.starts, End: c.rows.ends}
	first, last := timeline.Range()
	before := len(c.rows.pairs)
	c.keepRows(func(row int) bool { return timeline.Within(row, from, to) })
	if c.Report.Counts.OutsideWindow = before - len(c.rows.pairs); len(c.rows.pairs) == 0 {
		c.Notef("No edge falls in the window; the file's times run from %s to %s.", timeline.FormatTime(first), timeline.FormatTime(last))
	}
}

// CountIsolated counts the vertices without an edge.
func CountIsolated(g *graph.Graph) (count int) {
	for v := range int32(g.Vertices()) {
		if g.Degree(v) == 0 {
			count++
		}
	}
	return count
}
