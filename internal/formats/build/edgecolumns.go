package build

import (
	"bytes"
	"math"
	"slices"

	"dvig/internal/formats/lex"
	"dvig/internal/graph"
)

// edgeColumns gathers what records say beside their ends, weight and times.
type edgeColumns struct {
	all     []graph.Attribute // a value for each record
	records int32             // 0 until one has a value; record 0 is empty, and stands for the rows before that
	text    int
	dropped bool
	scratch [][]byte
}

const (
	mostEdgeColumns = 100
	// An edge whose rows differ in a column shows this many of their values.
	mostValues = 3
)

func (ec *edgeColumns) bytes() int64 {
	return 3*int64(ec.text) + int64(ec.records)*(12+12*int64(len(ec.all)))
}

// WantsEdgeColumns tells whether Facts.Values is kept. If not, a parser can spare itself the work.
func (c *Collector) WantsEdgeColumns() bool {
	return c.stream == nil && !c.OnlyTies && !c.Options.Project && !c.edgeColumns.dropped
}

// EdgeColumns names the values that Facts.Values holds from now on. It is called before the first row.
func (c *Collector) EdgeColumns(names []string) {
	for _, name := range names {
		c.addEdgeColumn(name)
	}
}

func (c *Collector) addEdgeColumn(name string) {
	switch ec := &c.edgeColumns; {
	case !c.WantsEdgeColumns():
	case len(ec.all) == mostEdgeColumns:
		c.Notef("Kept only the first %d of the edges' other columns.", mostEdgeColumns)
	default:
		ec.all = append(ec.all, graph.Attribute{Name: name, Values: graph.Texts{Ends: make([]uint32, ec.records)}})
	}
}

// valuesOf arranges an edge's attributes by column, but for those that have a role.
func (c *Collector) valuesOf(attributes []Attribute, roles ...string) [][]byte {
	ec := &c.edgeColumns
	if !c.WantsEdgeColumns() {
		return nil
	}
	for i := range ec.scratch {
		ec.scratch[i] = ec.scratch[i][:0]
	}
	for _, a := range attributes {
		if a.Value == "" || a.Name == "" || slices.Contains(roles, a.Name) {
			continue
		}
		i := slices.IndexFunc(ec.all, func(column graph.Attribute) bool { return column.Name == a.Name })
		if i < 0 {
			i = len(ec.all)
			c.addEdgeColumn(a.Name)
		}
		for len(ec.scratch) < len(ec.all) {
			ec.scratch = append(ec.scratch, nil)
		}
		if i < len(ec.all) {
			ec.scratch[i] = append(ec.scratch[i][:0], a.Value...)
		}
	}
	return ec.scratch
}

func (c *Collector) keepValues(values [][]byte) {
	ec := &c.edgeColumns
	if len(ec.all) == 0 {
		return
	}
	before := ec.text
	for i := range ec.all {
		column := &ec.all[i].Values
		if ec.records == 0 {
			column.Append("")
		}
		if i < len(values) {
			value := lex.Trim(values[i])
			column.Data, ec.text = append(column.Data, value...), ec.text+len(value)
		}
		column.Ends = append(column.Ends, uint32(len(column.Data)))
	}
	ec.records = max(1, ec.records) + 1
	c.Spend(ec.text - before + 4*len(ec.all))
}

// limitEdgeColumns gives the columns up rather than let them crowd out the graph and its mining.
func (c *Collector) limitEdgeColumns(rows int) {
	ec, budget := &c.edgeColumns, c.Limits.MemoryBytes
	if ec.records > 0 && (ec.bytes() > budget/4 || ec.text > math.MaxInt32/2 || c.Held+c.needs(rows) > budget/4*3) {
		*ec, c.rows.records = edgeColumns{dropped: true}, nil
		c.Notef("Left out the edges' other columns, which would take too much memory; raise --memory to keep them.")
	}
}

// describeEdges gives each edge the values of its rows.
func (c *Collector) describeEdges(network *graph.Network) {
	if c.rows.records == nil || c.Err != nil {
		return
	}
	edgeOf, err := network.EdgesOf(c.Ctx, c.rows.pairs)
	if c.Fail(err); err != nil {
		return
	}
	// The rows of an edge are chained in the file's order, each by its number + 1.
	first, next := make([]int32, network.Edges()), make([]int32, len(edgeOf))
	for row, e := range slices.Backward(edgeOf) {
		if e >= 0 {
			next[row], first[e] = first[e], int32(row)+1
		}
	}
	var distinct [][]byte
	for _, column := range c.edgeColumns.all {
		texts := graph.Texts{Ends: make([]uint32, len(first))}
		for e, row := range first {
			for distinct = distinct[:0]; row > 0 && len(distinct) <= mostValues; row = next[row-1] {
				value := column.Values.View(c.rows.records[row-1])
				if len(value) > 0 && !slices.ContainsFunc(distinct, func(seen []byte) bool { return bytes.Equal(seen, value) }) {
					distinct = append(distinct, value)
				}
			}
			texts.Data = appendValues(texts.Data, distinct)
			texts.Ends[e] = uint32(len(texts.Data))
		}
		if c.Fail(c.Ctx.Err()); len(texts.Data) > 0 {
			network.EdgeAttributes = append(network.EdgeAttributes, graph.Attribute{Name: column.Name, Values: texts})
		}
	}
}

func appendValues(text []byte, values [][]byte) []byte {
	for i, value := range values {
		if i > 0 {
			text = append(text, "; "...)
		}
		if i == mostValues {
			return append(text, "…"...)
		}
		text = append(text, value...)
	}
	return text
}
