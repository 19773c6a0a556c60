package write

import (
	"bufio"
	"encoding/xml"
	"fmt"
	"slices"
	"strings"

	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
	"dvig/internal/graph"
)

func xmlText(text string) string {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(text)) // a Builder cannot fail
	return escaped.String()
}

func edgeType(d *document) string { return phrase.Either(d.directed(), "directed", "undirected") }

// drawingNames lists the names of attributes that Gephi would take for a vertex's drawing, and so lose. Attributes that
// are a drawing keep theirs: x and y if both are numbers, and all the others if r, g and b are too, as in Gephi's own files.
func drawingNames(d *document) []string {
	areNumbers := func(names ...string) bool {
		return !slices.ContainsFunc(names, func(name string) bool {
			return !slices.ContainsFunc(d.Attributes, func(a graph.Attribute) bool { return a.Name == name && columnKind(&a.Values) != "string" })
		})
	}
	names := []string{"nodelabel", "timeset", "xpos", "ypos", "zpos"}
	if !areNumbers("x", "y") {
		names = append(names, "x", "y")
	}
	if d.Colours != nil || !areNumbers("x", "y", "r", "g", "b") {
		names = append(names, "z", "size", "r", "g", "b", "color")
	}
	return names
}

func writeGraphML(w *bufio.Writer, d *document) {
	columns, linkColumns := d.vertexColumns(drawingNames(d)...), d.linkColumns("edgelabel", "edge weight", "r", "g", "b", "color")
	fmt.Fprint(w, xml.Header, `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">`, "\n")
	key := func(wanted bool, id, owner, name, kind string) {
		if wanted {
			fmt.Fprintf(w, "  <key id=%q for=%q attr.name=\"%s\" attr.type=%q/>\n", id, owner, xmlText(name), kind)
		}
	}
	data := func(id, value string) {
		if value != "" {
			fmt.Fprintf(w, "<data key=%q>%s</data>", id, xmlText(value))
		}
	}
	key(d.Labels.Len() > 0, "label", "node", "label", "string")
	key(d.X != nil, "x", "node", "x", "double")
	key(d.X != nil, "y", "node", "y", "double")
	for _, channel := range []string{"r", "g", "b"} {
		key(d.Colours != nil, channel, "node", channel, "int")
	}
	key(d.Colours != nil, "color", "node", "color", "string")
	for i, column := range columns {
		key(true, fmt.Sprint("d", i), "node", column.Name, column.kind)
	}
	linkKeys := make([]string, len(linkColumns))
	for i, column := range linkColumns {
		// Gephi has a column of its own with the id timeset.
		linkKeys[i] = phrase.Either(column.name == "weight", "weight", fmt.Sprint("e", i))
		key(true, linkKeys[i], "edge", column.name, column.kind)
	}
	fmt.Fprintf(w, "  <graph edgedefault=%q>\n", edgeType(d))
	for v := range int32(d.Vertices()) {
		fmt.Fprintf(w, `    <node id="%s">`, xmlText(d.IDs.At(v)))
		if d.Labels.Len() > 0 {
			data("label", d.Labels.At(v))
		}
		if d.X != nil {
			data("x", lex.FormatNumber(d.X[v]))
			data("y", lex.FormatNumber(d.Y[v]))
		}
		if d.Colours != nil {
			r, g, b := d.channels(v)
			data("r", fmt.Sprint(r))
			data("g", fmt.Sprint(g))
			data("b", fmt.Sprint(b))
			data("color", d.Colours[v])
		}
		for i, column := range columns {
			data(fmt.Sprint("d", i), column.Values.At(v))
		}
		fmt.Fprintln(w, "</node>")
	}
	for l := range d.links {
		fmt.Fprintf(w, `    <edge source="%s" target="%s">`, xmlText(d.IDs.At(l.U)), xmlText(d.IDs.At(l.V)))
		for i, column := range linkColumns {
			data(linkKeys[i], column.cell(l))
		}
		fmt.Fprintln(w, "</edge>")
	}
	fmt.Fprint(w, "  </graph>\n</graphml>\n")
}
