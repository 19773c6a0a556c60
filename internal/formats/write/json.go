package write

import (
	"bufio"
	"encoding/json"
	"fmt"

	"dvig/internal/formats/lex"
)

func jsonString(text string) []byte {
	quoted, _ := json.Marshal(text) // a string always encodes
	return quoted
}

// writeNodeLink writes the form of networkx's node_link_data.
func writeNodeLink(w *bufio.Writer, d *document) {
	fmt.Fprint(w, `{"directed":false,"multigraph":false,"graph":{},"nodes":[`)
	comma := ""
	for v := range int32(d.Vertices()) {
		fmt.Fprintf(w, "%s\n{\"id\":%s", comma, jsonString(d.IDs.At(v)))
		if d.Labels.Len() > 0 && d.Labels.At(v) != "" {
			fmt.Fprintf(w, `,"label":%s`, jsonString(d.Labels.At(v)))
		}
		if d.x != nil {
			fmt.Fprintf(w, `,"x":%s,"y":%s`, lex.FormatNumber(d.x[v]), lex.FormatNumber(d.y[v]))
		}
		for _, column := range d.columns {
			if value := column.Values.At(v); value != "" && column.kind == "string" {
				fmt.Fprintf(w, ",%s:%s", jsonString(column.Name), jsonString(value))
			} else if value != "" {
				fmt.Fprintf(w, ",%s:%s", jsonString(column.Name), value)
			}
		}
		fmt.Fprint(w, "}")
		comma = ","
	}
	fmt.Fprint(w, "\n],\"edges\":[")
	comma = ""
	for e, p := range d.Pairs() {
		fmt.Fprintf(w, "%s\n{\"source\":%s,\"target\":%s", comma, jsonString(d.IDs.At(p.U)), jsonString(d.IDs.At(p.V)))
		if d.Weights != nil {
			fmt.Fprintf(w, `,"weight":%s`, lex.FormatNumber(d.Weights[e]))
		}
		if d.Timeline != nil {
			fmt.Fprintf(w, `,"timeset":%s`, jsonString(d.timeset(e)))
		}
		fmt.Fprint(w, "}")
		comma = ","
	}
	fmt.Fprint(w, "\n]}\n")
}
