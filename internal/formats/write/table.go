package write

import (
	"bufio"
	"fmt"
	"strings"

	"dvig/internal/formats/build"
	"dvig/internal/formats/lex"
)

// AppendEdge appends a line of an edge list. It quotes an id only where Read would otherwise mistake it.
func AppendEdge(line, u, v []byte) []byte {
	line = append(lex.AppendCell(line, u, ' '), ' ')
	return append(lex.AppendCell(line, v, ' '), '\n')
}

// writeEdgeList writes two columns and no header, which is all that every other tool accepts.
func writeEdgeList(w *bufio.Writer, d *document) {
	for _, p := range d.Pairs() {
		if _, err := w.Write(AppendEdge(w.AvailableBuffer(), d.IDs.View(p.U), d.IDs.View(p.V))); err != nil {
			return
		}
	}
}

func tableWriter(separator byte) func(*bufio.Writer, *document) {
	return func(w *bufio.Writer, d *document) {
		header := []string{"source", "target"}
		if d.Weights != nil {
			header = append(header, "weight")
		}
		if d.Timeline != nil {
			header = append(header, "timeset")
		}
		fmt.Fprintln(w, strings.Join(header, string(separator)))
		for e, p := range d.Pairs() {
			line := appendEnds(w.AvailableBuffer(), d.IDs.View(p.U), d.IDs.View(p.V), separator)
			if d.Weights != nil {
				line = append(append(line, separator), lex.FormatNumber(d.Weights[e])...)
			}
			if d.Timeline != nil {
				line = lex.AppendCell(append(line, separator), []byte(d.timeset(e)), separator)
			}
			if _, err := w.Write(append(line, '\n')); err != nil {
				return
			}
		}
	}
}

func appendEnds(line, u, v []byte, separator byte) []byte {
	line = lex.AppendCell(line, []byte(lex.SpreadsheetText(string(u))), separator)
	return lex.AppendCell(append(line, separator), []byte(lex.SpreadsheetText(string(v))), separator)
}

func writeMatrixMarket(w *bufio.Writer, d *document) {
	field, number := "pattern", func(v int32) int { return int(v) + 1 }
	if d.Weights != nil {
		field = "real"
	}
	if build.NumberedFromOne(d.Network) {
		number = func(v int32) int { id, _ := lex.IntegerID(d.IDs.At(v)); return id }
	}
	fmt.Fprintf(w, "%%%%MatrixMarket matrix coordinate %s symmetric\n%d %d %d\n", field, d.Vertices(), d.Vertices(), d.Edges())
	for e, p := range d.Pairs() {
		u, v := number(p.U), number(p.V)
		fmt.Fprint(w, max(u, v), min(u, v))
		if d.Weights != nil {
			fmt.Fprint(w, " ", lex.FormatNumber(d.Weights[e]))
		}
		fmt.Fprintln(w)
	}
}
