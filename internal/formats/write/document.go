package write

import (
	"bytes"
	"math"
	"slices"
	"strconv"
	"strings"

	"dvig/internal/formats/lex"
	"dvig/internal/graph"
)

// document is a network prepared for the writers.
type document struct {
	*graph.Network
	Extras
	weighted bool      // some link weighs other than 1
	rowsOf   [][]int32 // by edge: its rows of the timeline
}

// link is what is written as one edge: an edge of the network, or one of its directions.
type link struct {
	graph.Pair
	edge   int32
	weight float64
}

type outputColumn struct {
	graph.Attribute
	kind string // long, double or string, as GraphML and GEXF both call them
}

func newDocument(network *graph.Network, extras Extras) *document {
	d := &document{Network: network, Extras: extras, weighted: network.Weights != nil && !extras.Directed}
	if extras.Directed {
		for l := range d.links {
			d.weighted = d.weighted || l.weight != 1
		}
	}
	if network.Timeline != nil {
		d.rowsOf = make([][]int32, network.Edges())
		for row, p := range network.Timeline.Pairs {
			if e, found := network.EdgeBetween(p.U, p.V); found {
				d.rowsOf[e] = append(d.rowsOf[e], int32(row))
			}
		}
	}
	return d
}

// directed tells how the edges are written, whatever the network's file said.
func (d *document) directed() bool { return d.Extras.Directed }

func (d *document) links(yield func(link) bool) {
	var arcs []graph.Arc
	for e, p := range d.Pairs() {
		if d.directed() {
			arcs = d.AppendArcs(arcs[:0], e, p)
		} else {
			arcs = append(arcs[:0], graph.Arc{Pair: d.Ends(e, p), Weight: d.Weight(e)})
		}
		for _, arc := range arcs {
			if !yield(link{arc.Pair, e, arc.Weight}) {
				return
			}
		}
	}
}

// vertexColumns returns the extra columns, the attributes and the kinds, under distinct names that are not reserved.
func (d *document) vertexColumns(reserved ...string) []outputColumn {
	reserved = append(reserved, "id", "label")
	if d.X != nil {
		reserved = append(reserved, "x", "y")
	}
	attributes := slices.Concat(d.Columns, d.Attributes)
	if d.Kinds != nil {
		kinds := graph.Attribute{Name: "kind"}
		for v := range int32(d.Vertices()) {
			kinds.Values.Append(d.Kinds.Of(v))
		}
		if !slices.ContainsFunc(attributes, func(a graph.Attribute) bool { return bytes.Equal(a.Values.Data, kinds.Values.Data) }) {
			attributes = append(attributes, kinds)
		}
	}
	return columnsOf(attributes, reserved)
}

// linkNames are those that the formats use for themselves.
var linkNames = []string{"id", "source", "target", "weight", "timeset", "directed"}

// linkColumn is something that is written of each link.
type linkColumn struct {
	name, kind string
	cell       func(link) string
}

// linkColumns are those after the two ends: the weight, the times, and the others, under names that are not reserved.
func (d *document) linkColumns(reserved ...string) (columns []linkColumn) {
	if d.weighted {
		columns = append(columns, linkColumn{"weight", "double", func(l link) string { return lex.FormatNumber(l.weight) }})
	}
	if d.Timeline != nil {
		columns = append(columns, linkColumn{"timeset", "string", d.timeset})
	}
	for _, column := range columnsOf(d.EdgeAttributes, slices.Concat(reserved, linkNames)) {
		columns = append(columns, linkColumn{column.Name, column.kind, func(l link) string { return column.Values.At(l.edge) }})
	}
	return columns
}

func columnsOf(attributes []graph.Attribute, reserved []string) (columns []outputColumn) {
	taken := map[string]bool{}
	for _, name := range reserved {
		taken[name] = true
	}
	for _, attribute := range attributes {
		attribute.Name = unusedName(attribute.Name, taken)
		columns = append(columns, outputColumn{attribute, columnKind(&attribute.Values)})
	}
	return columns
}

// channels returns the red, green and blue of a vertex's colour.
func (d *document) channels(v int32) (r, g, b uint64) {
	rgb, _ := strconv.ParseUint(strings.TrimPrefix(d.Colours[v], "#"), 16, 24)
	return rgb >> 16, rgb >> 8 & 255, rgb & 255
}

func unusedName(name string, taken map[string]bool) string {
	unused := name
	for i := 2; taken[strings.ToLower(unused)]; i++ {
		unused = name + strconv.Itoa(i)
	}
	taken[strings.ToLower(unused)] = true
	return unused
}

// columnKind calls a column numeric only if no value would change on the way, as 007 would.
func columnKind(values *graph.Texts) string {
	kind := "long"
	for v := range int32(values.Len()) {
		text := values.At(v)
		number, err := strconv.ParseFloat(text, 64)
		switch {
		case text == "":
		case err != nil || !(math.Abs(number) < 1e15) || lex.FormatNumber(number) != strings.TrimSuffix(text, ".0"):
			return "string"
		case strings.ContainsAny(text, ".e"):
			kind = "double"
		}
	}
	return kind
}
