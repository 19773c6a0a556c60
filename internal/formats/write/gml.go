package write

import (
	"bufio"
	"fmt"
	"strconv"
	"strings"

	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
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
	columns, linkColumns := d.vertexColumns(), d.linkColumns()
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
	linkKeys, taken := make([]string, len(linkColumns)), map[string]bool{"graphics": true}
	for i, column := range linkColumns {
		linkKeys[i] = unusedName(gmlKey(column.name), taken)
	}
	item := func(key, kind, value string) {
		if value != "" {
			fmt.Fprintf(w, "    %s %s\n", key, phrase.Either(kind == "string", gmlString(value), gmlNumber(value)))
		}
	}
	fmt.Fprintf(w, "graph [\n  directed %d\n", lex.OneIf(d.directed()))
	for v := range int32(d.Vertices()) {
		fmt.Fprintf(w, "  node [\n    id %s\n    label %s\n", id(v), gmlString(label(v)))
		for i, column := range columns {
			item(keys[i], column.kind, column.Values.At(v))
		}
		drawing := ""
		if d.X != nil {
			drawing = fmt.Sprintf("x %s y %s ", gmlNumber(lex.FormatNumber(d.X[v])), gmlNumber(lex.FormatNumber(d.Y[v])))
		}
		if d.Colours != nil {
			drawing += "fill " + gmlString(d.Colours[v]) + " "
		}
		if drawing != "" {
			fmt.Fprintf(w, "    graphics [ %s]\n", drawing)
		}
		fmt.Fprintln(w, "  ]")
	}
	for l := range d.links {
		fmt.Fprintf(w, "  edge [\n    source %s\n    target %s\n", id(l.U), id(l.V))
		for i, column := range linkColumns {
			item(linkKeys[i], column.kind, column.cell(l))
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
