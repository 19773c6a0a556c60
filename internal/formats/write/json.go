package write

import (
	"bufio"
	"encoding/json"
	"fmt"

	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
)

func jsonString(text string) []byte {
	quoted, _ := json.Marshal(text) // a string always encodes
	return quoted
}

// writeNodeLink writes the form of networkx's node_link_data.
func writeNodeLink(w *bufio.Writer, d *document) {
	member := func(name, kind, value string) {
		if value != "" && kind == "string" {
			fmt.Fprintf(w, ",%s:%s", jsonString(name), jsonString(value))
		} else if value != "" {
			fmt.Fprintf(w, ",%s:%s", jsonString(name), value)
		}
	}
	columns, linkColumns := d.vertexColumns(phrase.Either(d.Colours != nil, "color", "id")), d.linkColumns()
	fmt.Fprintf(w, `{"directed":%t,"multigraph":false,"graph":{},"nodes":[`, d.directed())
	comma := ""
	for v := range int32(d.Vertices()) {
		fmt.Fprintf(w, "%s\n{\"id\":%s", comma, jsonString(d.IDs.At(v)))
		if d.Labels.Len() > 0 && d.Labels.At(v) != "" {
			fmt.Fprintf(w, `,"label":%s`, jsonString(d.Labels.At(v)))
		}
		if d.X != nil {
			fmt.Fprintf(w, `,"x":%s,"y":%s`, lex.FormatNumber(d.X[v]), lex.FormatNumber(d.Y[v]))
		}
		if d.Colours != nil {
			member("color", "string", d.Colours[v])
		}
		for _, column := range columns {
			member(column.Name, column.kind, column.Values.At(v))
		}
		fmt.Fprint(w, "}")
		comma = ","
	}
	fmt.Fprint(w, "\n],\"edges\":[")
	comma = ""
	for l := range d.links {
		fmt.Fprintf(w, "%s\n{\"source\":%s,\"target\":%s", comma, jsonString(d.IDs.At(l.U)), jsonString(d.IDs.At(l.V)))
		for _, column := range linkColumns {
			member(column.name, column.kind, column.cell(l))
		}
		fmt.Fprint(w, "}")
		comma = ","
	}
	fmt.Fprint(w, "\n]}\n")
}
