package write

import (
	"bufio"
	"fmt"

	"dvig/internal/formats/build"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/parquet"
	"dvig/internal/formats/phrase"
)

// AppendEdge appends a line of an edge list. It quotes an id only where Read would otherwise mistake it.
func AppendEdge(line, u, v []byte) []byte {
	line = append(lex.AppendCell(line, u, ' '), ' ')
	return append(lex.AppendCell(line, v, ' '), '\n')
}

// writeEdgeList writes two columns and no header, which is all that every other tool accepts.
func writeEdgeList(w *bufio.Writer, d *document) {
	for l := range d.links {
		if _, err := w.Write(AppendEdge(w.AvailableBuffer(), d.IDs.View(l.U), d.IDs.View(l.V))); err != nil {
			return
		}
	}
}

func tableWriter(separator byte) func(*bufio.Writer, *document) {
	appendCell := func(line []byte, cell string) []byte {
		return lex.AppendCell(append(line, separator), []byte(lex.SpreadsheetText(cell)), separator)
	}
	return func(w *bufio.Writer, d *document) {
		columns, header := d.linkColumns(), appendCell([]byte("source"), "target")
		for _, column := range columns {
			header = appendCell(header, column.name)
		}
		fmt.Fprintf(w, "%s\n", header)
		for l := range d.links {
			line := appendEnds(w.AvailableBuffer(), d.IDs.View(l.U), d.IDs.View(l.V), separator)
			for _, column := range columns {
				line = appendCell(line, column.cell(l))
			}
			if _, err := w.Write(append(line, '\n')); err != nil {
				return
			}
		}
	}
}

// writeParquet writes the ids as integers if all are.
func writeParquet(w *bufio.Writer, d *document) {
	idKind := phrase.Either(columnKind(&d.IDs) == "long", "long", "string")
	columns, declared := d.linkColumns(), []parquet.Column{{Name: "source", Type: idKind}, {Name: "target", Type: idKind}}
	for _, column := range columns {
		declared = append(declared, parquet.Column{Name: column.name, Type: column.kind})
	}
	// Each cell suits its column, so that only w can fail, and it keeps its error.
	_ = parquet.Write(w, declared, func(yield func([]string) bool) {
		var cells []string
		for l := range d.links {
			cells = append(cells[:0], d.IDs.At(l.U), d.IDs.At(l.V))
			for _, column := range columns {
				cells = append(cells, column.cell(l))
			}
			if !yield(cells) {
				return
			}
		}
	})
}

func appendEnds(line, u, v []byte, separator byte) []byte {
	line = lex.AppendCell(line, []byte(lex.SpreadsheetText(string(u))), separator)
	return lex.AppendCell(append(line, separator), []byte(lex.SpreadsheetText(string(v))), separator)
}

func writeMatrixMarket(w *bufio.Writer, d *document) {
	field, number := "pattern", func(v int32) int { return int(v) + 1 }
	if d.weighted {
		field = "real"
	}
	if build.NumberedFromOne(d.Network) {
		number = func(v int32) int { id, _ := lex.IntegerID(d.IDs.At(v)); return id }
	}
	entries := 0
	for range d.links {
		entries++
	}
	fmt.Fprintf(w, "%%%%MatrixMarket matrix coordinate %s %s\n%d %d %d\n", field, phrase.Either(d.directed(), "general", "symmetric"), d.Vertices(), d.Vertices(), entries)
	for l := range d.links {
		u, v := number(l.U), number(l.V)
		if !d.directed() { // a symmetric matrix holds its lower triangle
			u, v = max(u, v), min(u, v)
		}
		if fmt.Fprint(w, u, v); d.weighted {
			fmt.Fprint(w, " ", lex.FormatNumber(l.weight))
		}
		fmt.Fprintln(w)
	}
}
