package build

import (
	"bytes"
	"slices"
	"strings"

	"dvig/internal/formats/lex"
	"dvig/internal/graph"
)

// vertexColumns gathers labels and attributes, which files give in any order and with gaps.
type vertexColumns struct {
	all           []*vertexColumn
	byName        map[string]*vertexColumn
	text, entries int
}

type vertexColumn struct {
	name   string
	owners []int32 // of the values; -1 for a vertex that was dropped
	values graph.Texts
}

// LabelColumn is the attribute that people see in place of the id.
const LabelColumn = "label"

func (vc *vertexColumns) bytes(vertices int) int64 {
	return 3*int64(vc.text) + 16*int64(vc.entries) + int64(len(vc.all))*(256+4*int64(vertices))
}

// Set gives a vertex an attribute. A later value replaces an earlier one.
func (c *Collector) Set(v int32, name string, value []byte) {
	if value = lex.Trim(value); len(value) == 0 || c.Err != nil || c.stream != nil {
		return
	}
	vc := &c.columns
	column := vc.byName[name]
	if column == nil {
		if vc.byName == nil {
			vc.byName = map[string]*vertexColumn{}
		}
		column = &vertexColumn{name: name}
		vc.all, vc.byName[name] = append(vc.all, column), column
		c.Spend(4 * c.ids.Len())
	}
	column.owners = append(column.owners, v)
	column.values.Append(string(value))
	vc.text, vc.entries = vc.text+len(value), vc.entries+1
	c.Spend(len(value))
}

// describeVertices gives the network its ids, labels and attributes.
func (c *Collector) describeVertices(network *graph.Network) {
	network.IDs = c.ids.IDs
	labels := -1
	for _, name := range []string{"name", LabelColumn} {
		for i, column := range c.columns.all {
			if strings.EqualFold(column.name, name) && (name == LabelColumn || !c.NameIsNoLabel) {
				if texts := column.byVertex(c.ids.Len()); differsFromIDs(&texts, &network.IDs) {
					labels, network.Labels = i, texts
				}
			}
		}
	}
	for i, column := range c.columns.all {
		if i == labels {
			continue
		}
		texts := column.byVertex(c.ids.Len())
		isName := slices.Contains([]string{LabelColumn, "name", "id"}, strings.ToLower(column.name))
		if len(texts.Data) > 0 && (!isName || differsFromIDs(&texts, &network.IDs)) {
			network.Attributes = append(network.Attributes, graph.Attribute{Name: column.name, Values: texts})
		}
	}
}

func (column *vertexColumn) byVertex(vertices int) graph.Texts {
	entry := make([]int32, vertices) // + 1
	for i, v := range column.owners {
		if v >= 0 {
			entry[v] = int32(i) + 1
		}
	}
	texts := graph.Texts{Data: make([]byte, 0, len(column.values.Data)), Ends: make([]uint32, vertices)}
	for v, i := range entry {
		if i > 0 {
			texts.Data = append(texts.Data, column.values.View(i-1)...)
		}
		texts.Ends[v] = uint32(len(texts.Data))
	}
	return texts
}

func differsFromIDs(texts, ids *graph.Texts) bool {
	for v := range int32(texts.Len()) {
		if text := texts.View(v); len(text) > 0 && !bytes.Equal(text, ids.View(v)) {
			return true
		}
	}
	return false
}

// KeepVertices renumbers everything but the rows, so that vertex i is the former original[i].
func (c *Collector) KeepVertices(original []int32) {
	place := slices.Repeat([]int32{-1}, c.ids.Len())
	var ids graph.Interner
	for _, v := range original {
		place[v] = ids.Number(c.ids.IDs.View(v))
	}
	c.ids, c.declared = ids, nil
	c.sides.keep(original)
	for _, column := range c.columns.all {
		for i, v := range column.owners {
			if v >= 0 {
				column.owners[i] = place[v]
			}
		}
	}
}

// NumberedFromOne tells whether the ids are 1 to n, in any order.
func NumberedFromOne(network *graph.Network) bool {
	for v := range int32(network.Vertices()) {
		if number, ok := lex.IntegerID(network.IDs.At(v)); !ok || number < 1 || number > network.Vertices() {
			return false
		}
	}
	return true
}
