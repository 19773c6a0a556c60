package write

import (
	"bufio"
	"encoding/xml"
	"fmt"
	"math"
	"strings"

	"dvig/internal/formats/lex"
)

func xmlText(text string) string {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(text)) // a Builder cannot fail
	return escaped.String()
}

func writeGraphML(w *bufio.Writer, d *document) {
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
	key(d.x != nil, "x", "node", "x", "double")
	key(d.x != nil, "y", "node", "y", "double")
	for i, column := range d.columns {
		key(true, fmt.Sprint("d", i), "node", column.Name, column.kind)
	}
	key(d.Weights != nil, "weight", "edge", "weight", "double")
	key(d.Timeline != nil, "timeset", "edge", "timeset", "string")
	fmt.Fprintln(w, `  <graph edgedefault="undirected">`)
	for v := range int32(d.Vertices()) {
		fmt.Fprintf(w, `    <node id="%s">`, xmlText(d.IDs.At(v)))
		if d.Labels.Len() > 0 {
			data("label", d.Labels.At(v))
		}
		if d.x != nil {
			data("x", lex.FormatNumber(d.x[v]))
			data("y", lex.FormatNumber(d.y[v]))
		}
		for i, column := range d.columns {
			data(fmt.Sprint("d", i), column.Values.At(v))
		}
		fmt.Fprintln(w, "</node>")
	}
	for e, p := range d.Pairs() {
		fmt.Fprintf(w, `    <edge source="%s" target="%s">`, xmlText(d.IDs.At(p.U)), xmlText(d.IDs.At(p.V)))
		if d.Weights != nil {
			data("weight", lex.FormatNumber(d.Weights[e]))
		}
		if d.Timeline != nil {
			data("timeset", d.timeset(e))
		}
		fmt.Fprintln(w, "</edge>")
	}
	fmt.Fprint(w, "  </graph>\n</graphml>\n")
}

// writeGEXF writes version 1.2, the newest that every reader accepts.
func writeGEXF(w *bufio.Writer, d *document) {
	fmt.Fprint(w, xml.Header, `<gexf xmlns="http://www.gexf.net/1.2draft" xmlns:viz="http://www.gexf.net/1.2draft/viz" version="1.2">`, "\n")
	mode := `mode="static"`
	if d.Timeline != nil {
		mode = `mode="dynamic" timeformat="double"`
		if d.Timeline.Dated {
			mode = `mode="dynamic" timeformat="date"`
		}
	}
	fmt.Fprintf(w, "  <graph defaultedgetype=\"undirected\" %s>\n", mode)
	if len(d.columns) > 0 {
		fmt.Fprintln(w, `    <attributes class="node" mode="static">`)
		for i, column := range d.columns {
			fmt.Fprintf(w, "      <attribute id=\"%d\" title=\"%s\" type=%q/>\n", i, xmlText(column.Name), column.kind)
		}
		fmt.Fprintln(w, "    </attributes>")
	}
	fmt.Fprintln(w, "    <nodes>")
	for v := range int32(d.Vertices()) {
		writeGEXFNode(w, d, v)
	}
	fmt.Fprint(w, "    </nodes>\n    <edges>\n")
	for e, p := range d.Pairs() {
		fmt.Fprintf(w, `      <edge id="%d" source="%s" target="%s"`, e, xmlText(d.IDs.At(p.U)), xmlText(d.IDs.At(p.V)))
		if d.Weights != nil {
			fmt.Fprintf(w, ` weight="%s"`, lex.FormatNumber(d.Weights[e]))
		}
		fmt.Fprint(w, ">")
		if d.Timeline != nil {
			writeSpells(w, d, e)
		}
		fmt.Fprintln(w, "</edge>")
	}
	fmt.Fprint(w, "    </edges>\n  </graph>\n</gexf>\n")
}

func writeGEXFNode(w *bufio.Writer, d *document, v int32) {
	fmt.Fprintf(w, `      <node id="%s" label="%s">`, xmlText(d.IDs.At(v)), xmlText(d.Name(v)))
	var values strings.Builder
	for i, column := range d.columns {
		if value := column.Values.At(v); value != "" {
			fmt.Fprintf(&values, `<attvalue for="%d" value="%s"/>`, i, xmlText(value))
		}
	}
	if values.Len() > 0 {
		fmt.Fprintf(w, "<attvalues>%s</attvalues>", values.String())
	}
	if d.x != nil {
		fmt.Fprintf(w, `<viz:position x="%s" y="%s" z="0"/>`, lex.FormatNumber(d.x[v]), lex.FormatNumber(d.y[v]))
	}
	fmt.Fprintln(w, "</node>")
}

func writeSpells(w *bufio.Writer, d *document, e int32) {
	fmt.Fprint(w, "<spells>")
	for _, row := range d.rowsOf[e] {
		start, end := d.Timeline.Span(int(row))
		fmt.Fprint(w, "<spell")
		if !math.IsInf(start, 0) {
			fmt.Fprintf(w, ` start="%s"`, d.timeText(start, false))
		}
		if !math.IsInf(end, 0) {
			fmt.Fprintf(w, ` end="%s"`, d.timeText(end, true))
		}
		fmt.Fprint(w, "/>")
	}
	fmt.Fprint(w, "</spells>")
}
