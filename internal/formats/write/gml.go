package write

import (
	"bufio"
	"fmt"
	"strconv"
	"strings"

	"dvig/internal/formats/lex"
)

// writeGML keeps ids that are integers, as GML's must be. Other ids become the labels,
// which networkx takes for the vertices' names and so needs to be distinct.
func writeGML(w *bufio.Writer, d *document) {
	integers, names := true, map[string]bool{}
	for v := range int32(d.Vertices()) {
		_, isInteger := lex.IntegerID(d.IDs.At(v))
		integers, names[d.Name(v)] = integers && isInteger, true
	}
	id, label := func(v int32) string { return strconv.Itoa(int(v)) }, d.IDs.At
	if integers {
		id = d.IDs.At
	}
	columns := d.columns
	if integers && len(names) == d.Vertices() {
		label = d.Name
	} else if d.Labels.Len() > 0 {
		labels := outputColumn{kind: "string"}
		labels.Name, labels.Values = "name", d.Labels
		columns = append([]outputColumn{labels}, columns...)
	}
	keys, taken := make([]string, len(columns)), map[string]bool{"id": true, "label": true, "graphics": true}
	for i, column := range columns {
		keys[i] = unusedName(gmlKey(column.Name), taken)
	}
	fmt.Fprint(w, "graph [\n  directed 0\n")
	for v := range int32(d.Vertices()) {
		fmt.Fprintf(w, "  node [\n    id %s\n    label %s\n", id(v), gmlString(label(v)))
		for i, column := range columns {
			if value := column.Values.At(v); value != "" && column.kind == "string" {
				fmt.Fprintf(w, "    %s %s\n", keys[i], gmlString(value))
			} else if value != "" {
				fmt.Fprintf(w, "    %s %s\n", keys[i], gmlNumber(value))
			}
		}
		if d.x != nil {
			fmt.Fprintf(w, "    graphics [ x %s y %s ]\n", gmlNumber(lex.FormatNumber(d.x[v])), gmlNumber(lex.FormatNumber(d.y[v])))
		}
		fmt.Fprintln(w, "  ]")
	}
	for e, p := range d.Pairs() {
		fmt.Fprintf(w, "  edge [\n    source %s\n    target %s\n", id(p.U), id(p.V))
		if d.Weights != nil {
			fmt.Fprintf(w, "    weight %s\n", gmlNumber(lex.FormatNumber(d.Weights[e])))
		}
		if d.Timeline != nil {
			fmt.Fprintf(w, "    timeset %s\n", gmlString(d.timeset(e)))
		}
		fmt.Fprintln(w, "  ]")
	}
	fmt.Fprintln(w, "]")
}

// gmlString quotes a text in ASCII, with entities for the rest.
func gmlString(text string) string {
	var out strings.Builder
	for _, r := range text {
		switch {
		case r == '"':
			out.WriteString("&quot;")
		case r == '&':
			out.WriteString("&amp;")
		case r < ' ' || r > '~' || r == '\\':
			fmt.Fprintf(&out, "&#%d;", r)
		default:
			out.WriteRune(r)
		}
	}
	return `"` + out.String() + `"`
}

// gmlNumber gives an exponent the point that GML asks for.
func gmlNumber(number string) string {
	if strings.Contains(number, ".") {
		return number
	}
	return strings.Replace(number, "e", ".0e", 1)
}

func gmlKey(name string) string {
	key := strings.Map(func(r rune) rune {
		if r < 0x80 && (lex.IsLetter(byte(r)) || lex.IsDigit(byte(r))) {
			return r
		}
		return '_'
	}, name)
	if key == "" || !lex.IsLetter(key[0]) {
		return "a" + key
	}
	return key
}
