package write

import (
	"bufio"
	"encoding/xml"
	"fmt"
	"math"
	"strings"

	"dvig/internal/formats/lex"
	"dvig/internal/graph"
)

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
	fmt.Fprintf(w, "  <graph defaultedgetype=%q %s>\n", edgeType(d), mode)
	columns := d.vertexColumns("timeset")
	writeGEXFDeclarations(w, "node", columns)
	// The weight, the times and the label have places of their own.
	var linkColumns []outputColumn
	var labels *graph.Texts
	for _, column := range columnsOf(d.EdgeAttributes, linkNames) {
		if strings.EqualFold(column.Name, "label") {
			labels = &column.Values
		} else {
			linkColumns = append(linkColumns, column)
		}
	}
	writeGEXFDeclarations(w, "edge", linkColumns)
	fmt.Fprintln(w, "    <nodes>")
	for v := range int32(d.Vertices()) {
		writeGEXFNode(w, d, columns, v)
	}
	fmt.Fprint(w, "    </nodes>\n    <edges>\n")
	id := 0
	for l := range d.links {
		fmt.Fprintf(w, `      <edge id="%d" source="%s" target="%s"`, id, xmlText(d.IDs.At(l.U)), xmlText(d.IDs.At(l.V)))
		if id++; d.weighted {
			fmt.Fprintf(w, ` weight="%s"`, lex.FormatNumber(l.weight))
		}
		if labels != nil && labels.At(l.edge) != "" {
			fmt.Fprintf(w, ` label="%s"`, xmlText(labels.At(l.edge)))
		}
		fmt.Fprint(w, ">")
		if writeGEXFValues(w, linkColumns, l.edge); d.Timeline != nil {
			writeSpells(w, d, l)
		}
		fmt.Fprintln(w, "</edge>")
	}
	fmt.Fprint(w, "    </edges>\n  </graph>\n</gexf>\n")
}

func writeGEXFDeclarations(w *bufio.Writer, class string, columns []outputColumn) {
	if len(columns) == 0 {
		return
	}
	fmt.Fprintf(w, "    <attributes class=%q mode=\"static\">\n", class)
	for i, column := range columns {
		fmt.Fprintf(w, "      <attribute id=\"%d\" title=\"%s\" type=%q/>\n", i, xmlText(column.Name), column.kind)
	}
	fmt.Fprintln(w, "    </attributes>")
}

func writeGEXFValues(w *bufio.Writer, columns []outputColumn, owner int32) {
	var values strings.Builder
	for i, column := range columns {
		if value := column.Values.At(owner); value != "" {
			fmt.Fprintf(&values, `<attvalue for="%d" value="%s"/>`, i, xmlText(value))
		}
	}
	if values.Len() > 0 {
		fmt.Fprintf(w, "<attvalues>%s</attvalues>", values.String())
	}
}

func writeGEXFNode(w *bufio.Writer, d *document, columns []outputColumn, v int32) {
	fmt.Fprintf(w, `      <node id="%s" label="%s">`, xmlText(d.IDs.At(v)), xmlText(d.Name(v)))
	writeGEXFValues(w, columns, v)
	if d.X != nil {
		fmt.Fprintf(w, `<viz:position x="%s" y="%s" z="0"/>`, lex.FormatNumber(d.X[v]), lex.FormatNumber(d.Y[v]))
	}
	if d.Colours != nil {
		r, g, b := d.channels(v)
		fmt.Fprintf(w, `<viz:color r="%d" g="%d" b="%d"/>`, r, g, b)
	}
	fmt.Fprintln(w, "</node>")
}

func writeSpells(w *bufio.Writer, d *document, l link) {
	fmt.Fprint(w, "<spells>")
	for _, span := range d.spans(l) {
		fmt.Fprint(w, "<spell")
		if !math.IsInf(span.Start, 0) {
			fmt.Fprintf(w, ` start="%s"`, d.timeText(span.Start))
		}
		if !math.IsInf(span.End, 0) {
			fmt.Fprintf(w, ` end="%s"`, d.endText(span))
		}
		fmt.Fprint(w, "/>")
	}
	fmt.Fprint(w, "</spells>")
}
