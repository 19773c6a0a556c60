package build

import (
	"math"
	"runtime"
	"slices"

	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/graph"
	"dvig/internal/parallel"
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
	c.applyWindow()
	if c.Options.Project && c.Err == nil {
		c.project()
	}
	for v := range c.ids.Len() * min(1, len(c.declared)) {
		c.Report.Counts.Undeclared += lex.OneIf(v >= len(c.declared) || !c.declared[v])
	}
}

// Finish turns the rows into the network.
func (c *Collector) Finish(wantWeights bool) *graph.Network {
	c.check(len(c.rows.pairs))
	network := c.assemble(wantWeights)
	if c.Err != nil {
		return nil
	}
	c.describeVertices(network)
	if r := c.rows; c.timed {
		network.Timeline = &graph.Timeline{Dated: c.clock.dated(), Pairs: slices.Clip(r.pairs), Start: r.starts, End: r.ends}
	}
	c.Report.Counts.Isolated = CountIsolated(network.Graph)
	c.NoteRows()
	c.noteLookalikes()
	c.ids, c.rows.weights = graph.Interner{}, nil
	c.freeRows()
	return network
}

func (c *Collector) assemble(wantWeights bool) *graph.Network {
	counts, rows := &c.Report.Counts, len(c.rows.pairs)
	for _, p := range c.rows.pairs {
		counts.Loops += lex.OneIf(p.U == p.V)
	}
	network := &graph.Network{Graph: c.graph(wantWeights || c.Options.MinWeight != nil)}
	if c.Err != nil {
		return nil
	}
	counts.Repeats = rows - counts.Loops - network.Edges()
	if least := c.Options.MinWeight; least != nil {
		edgeOf := c.edgeOfRows(network.Graph)
		weights := c.weigh(edgeOf, network.Edges())
		c.rows.filter(func(row int) bool { return edgeOf[row] < 0 || weights[edgeOf[row]] >= *least })
		counts.BelowMinWeight = len(weights)
		network.Weights = slices.DeleteFunc(weights, func(weight float64) bool { return weight < *least })
		counts.BelowMinWeight -= len(network.Weights)
		network.Graph = c.graph(false)
	} else if wantWeights && (c.rows.weights != nil || counts.Repeats > 0) {
		network.Weights = c.weigh(c.edgeOfRows(network.Graph), network.Edges())
	}
	if !wantWeights || !slices.ContainsFunc(network.Weights, func(weight float64) bool { return weight != 1 }) {
		network.Weights = nil
	}
	return network
}

// graph builds the graph of the rows. Unless they are needed again, the graph takes over their memory.
func (c *Collector) graph(needRows bool) *graph.Graph {
	if c.Fail(progress.Report(c.Ctx, "Building the graph", 0, 0)); c.Err != nil {
		return nil
	}
	builder := graph.NewBuilder(c.Ctx, c.ids.Len(), c.rows.pairs)
	if !needRows && !c.timed {
		c.freeRows()
	}
	g, err := builder.Graph()
	c.Fail(err)
	return g
}

// freeRows collects many rows at once, which takes a millisecond, so that what comes next reuses their memory instead of adding to it.
func (c *Collector) freeRows() {
	c.large = c.large || len(c.rows.pairs) > 1<<18
	if c.rows.pairs = nil; c.large {
		runtime.GC()
	}
}

// edgeOfRows numbers the edge of each row, -1 for a loop.
func (c *Collector) edgeOfRows(g *graph.Graph) []int32 {
	if !c.Fits("weighing the edges", c.needs(len(c.rows.pairs))+8*int64(g.Edges())) {
		return slices.Repeat([]int32{-1}, len(c.rows.pairs))
	}
	edgeOf := make([]int32, len(c.rows.pairs))
	c.Fail(parallel.For(len(edgeOf), 1<<14, func(_, from, to int) error {
		for row := from; row < to; row++ {
			edge, found := g.EdgeBetween(c.rows.pairs[row].U, c.rows.pairs[row].V)
			if edgeOf[row] = edge; !found {
				edgeOf[row] = -1
			}
		}
		return c.Ctx.Err()
	}))
	return edgeOf
}

// sums tells whether the weights of repeated rows add up. Where every row weighs 1, that counts them.
func (c *Collector) sums() bool {
	if c.Options.Repeats != "" {
		return c.Options.Repeats == "sum"
	}
	return c.rows.weights == nil && !c.mirrored
}

func (c *Collector) weigh(edgeOf []int32, edges int) []float64 {
	weights, sums := slices.Repeat([]float64{math.Inf(-1)}, edges), c.sums()
	for row, edge := range edgeOf {
		weight := 1.0
		if c.rows.weights != nil {
			weight = c.rows.weights[row]
		}
		switch {
		case edge < 0 || c.Err != nil:
		case sums && !math.IsInf(weights[edge], -1):
			weights[edge] = max(-math.MaxFloat64, min(weights[edge]+weight, math.MaxFloat64))
		default:
			weights[edge] = max(weights[edge], weight)
		}
	}
	return weights
}

// filter keeps some rows, in place. keep sees each row where it was.
func (r *rows) filter(keep func(row int) bool) {
	columns := []*[]float64{&r.weights, &r.starts, &r.ends}
	columns = slices.DeleteFunc(columns, func(column *[]float64) bool { return *column == nil })
	kept := 0
	for row := range r.pairs {
		if keep(row) {
			r.pairs[kept] = r.pairs[row]
			for _, column := range columns {
				(*column)[kept] = (*column)[row]
			}
			kept++
		}
	}
	r.pairs = r.pairs[:kept]
	for _, column := range columns {
		*column = (*column)[:kept]
	}
}

// keepRows makes the collector what it would be for a file of only some of its rows.
func (c *Collector) keepRows(keep func(row int) bool) {
	if c.rows.filter(keep); c.declared == nil {
		c.KeepVertices(graph.Renumber(c.ids.Len(), c.rows.pairs))
	}
}

// dropOpeningCounts takes off a first row "n m" that is followed by exactly m rows among at most n vertices.
func (c *Collector) dropOpeningCounts() {
	if !c.MayOpenWithCounts || len(c.first) == 0 {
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
