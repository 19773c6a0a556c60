package table

import (
	"bytes"
	"testing"

	"dvig/internal/formats/lex"
)

// FuzzNumericRows holds the fast path against the general splitter.
func FuzzNumericRows(f *testing.F) {
	f.Add([]byte("1 2\n12345678 0\n30\t4 \n5 87654321\n007 1\n1 2\n3 4\n5 6\n7 8\n"), false)
	f.Add([]byte("1 2 0.5\n999999999 4 1e3\n1 2 x"), true)
	f.Fuzz(func(t *testing.T, content []byte, hasThird bool) {
		piece, general := fastPiece{text: content}, lex.Splitter{Separator: ' ', Quote: '"'}
		piece.parse(' ', hasThird)
		row := 0
		for line := range bytes.Lines(content[:piece.length]) {
			cells, _ := general.Split(line[:len(line)-1])
			third, _ := lex.ParseNumber(lex.CellAt(cells, 2), false)
			if len(cells) != 2+lex.OneIf(hasThird) || string(cells[0]) != lex.FormatNumber(float64(piece.ids[2*row])) ||
				string(cells[1]) != lex.FormatNumber(float64(piece.ids[2*row+1])) || hasThird && third != piece.thirds[row] {
				t.Fatalf("%q gave %v", line, piece.ids[2*row:][:2])
			}
			row++
		}
	})
}
