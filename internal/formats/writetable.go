package formats

import (
	"bufio"
	"bytes"
	"fmt"
	"strconv"
	"strings"
)

// AppendEdge appends a line of an edge list. It quotes an id only where Read would otherwise mistake it.
func AppendEdge(line, u, v []byte) []byte {
	line = append(appendCell(line, u, ' '), ' ')
	return append(appendCell(line, v, ' '), '\n')
}

func appendCell(line, cell []byte, separator byte) []byte {
	plain := len(cell) == 0 || cell[0] != '#' && cell[0] != '%' && (separator != ' ' || !bytes.ContainsAny(cell[:1], "({'/"))
	for _, c := range cell {
		plain = plain && c >= ' ' && c != separator && c != '"' && c != ',' && c != ';' && c != '|'
	}
	if plain {
		return append(line, cell...)
	}
	line = append(append(line, '"'), bytes.ReplaceAll(cell, []byte(`"`), []byte(`""`))...)
	return append(line, '"')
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
				line = append(append(line, separator), formatNumber(d.Weights[e])...)
			}
			if d.Timeline != nil {
				line = appendCell(append(line, separator), []byte(d.timeset(e)), separator)
			}
			if _, err := w.Write(append(line, '\n')); err != nil {
				return
			}
		}
	}
}

func appendEnds(line, u, v []byte, separator byte) []byte {
	line = appendCell(line, []byte(SpreadsheetText(string(u))), separator)
	return appendCell(append(line, separator), []byte(SpreadsheetText(string(v))), separator)
}

// SpreadsheetText puts an apostrophe before a text that a spreadsheet would run as a formula. Read takes it off again.
func SpreadsheetText(text string) string {
	if isFormula(text) {
		return "'" + text
	}
	return text
}

// isFormula looks past apostrophes, so that guarding can always be undone.
func isFormula(text string) bool {
	text = strings.TrimLeft(text, "'")
	if text == "" || !strings.ContainsAny(text[:1], "=+-@\t\r") {
		return false
	}
	_, err := strconv.ParseFloat(text, 64)
	return err != nil
}

func writeMatrixMarket(w *bufio.Writer, d *document) {
	field, number := "pattern", func(v int32) int { return int(v) + 1 }
	if d.Weights != nil {
		field = "real"
	}
	if numberedFromOne(d.Network) {
		number = func(v int32) int { id, _ := integerID(d.IDs.At(v)); return id }
	}
	fmt.Fprintf(w, "%%%%MatrixMarket matrix coordinate %s symmetric\n%d %d %d\n", field, d.Vertices(), d.Vertices(), d.Edges())
	for e, p := range d.Pairs() {
		u, v := number(p.U), number(p.V)
		fmt.Fprint(w, max(u, v), min(u, v))
		if d.Weights != nil {
			fmt.Fprint(w, " ", formatNumber(d.Weights[e]))
		}
		fmt.Fprintln(w)
	}
}
