package structured

import (
	"bytes"
	"math"
	"strings"

	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
)

func looksLikeMatrixMarket(start []byte) bool {
	banner := bytes.TrimLeft(start[:min(len(start), 64)], "% \t\n")
	return lex.HasPrefix(bytes.ToLower(banner), "matrixmarket") && len(banner) < min(len(start), 64)
}

func (c *parser) readMatrixMarket(t *input.Text) {
	first, _, _ := bytes.Cut(lex.Trim(t.Start()), lex.Newline)
	banner := ""
	if looksLikeMatrixMarket(first) {
		banner = strings.ToLower(string(first))
	}
	says := func(word string) bool { return strings.Contains(banner, word) }
	n := lineFormat{parser: c, text: t, comment: '%'}
	if !n.next(false) {
		c.Refusef("the Matrix Market file ends before its line of sizes, so it is truncated")
		return
	}
	rows, columns := n.count(0, "rows"), n.count(1, "columns")
	var declared, offset int64
	if !says("array") {
		declared = n.count(2, "entries")
	}
	if rows != columns {
		offset = rows
		c.Notef("The matrix is not square, so its rows are the vertices 1 to %d and its columns those from %d on; --project links the rows.", rows, rows+1)
	}
	c.DeclareNumbered(offset+columns, declared)
	if c.MarkMirrored(); rows != columns {
		c.NameKinds("row", "column")
		c.MarkSecondFrom(rows)
	}
	if says("symmetric") || says("hermitian") {
		c.MarkSymmetric()
	}
	defer func() {
		if rows == columns && says("general") && !n.symmetric() {
			c.MarkDirected()
		}
	}()
	record := func(row, column int32, value int) {
		for _, word := range n.words[min(value, len(n.words)):] {
			fromFortran(word)
		}
		f := n.weight(value)
		if imaginary, ok := lex.ParseNumber(lex.CellAt(n.words, value+1), false); ok && says("complex") {
			f.Weight = math.Hypot(f.Weight, imaginary)
		}
		if number, ok := lex.ParseNumber(lex.CellAt(n.words, value), false); !ok || number != 0 || f.Weight != 0 || says("pattern") {
			c.Link(row, int32(offset)+column, f)
			n.add(row, column, f.Weight)
		}
	}
	if says("array") {
		n.readArray(rows, columns, says("symmetric") || says("hermitian"), says("skew"), record)
		return
	}
	var found int64
	for ; n.next(false); found++ {
		record(n.index(0, rows), n.index(1, columns), 2)
	}
	n.checkTotal(found, declared, "entries")
	if zeros := int(found) - c.Report.Counts.Rows; zeros > 0 {
		c.Notef("Passed over %s of zero, which is no edge.", phrase.Count(zeros, "entry", "entries"))
	}
}

// readArray reads a dense matrix, column by column; a symmetric one holds only its lower triangle.
func (n *lineFormat) readArray(rows, columns int64, symmetric, skew bool, record func(row, column int32, value int)) {
	for column := int64(0); column < columns && n.Err == nil; column++ {
		for row := int64(lex.OneIf(symmetric)) * (column + int64(lex.OneIf(skew))); row < rows && n.Err == nil; row++ {
			if !n.next(false) {
				n.Refusef("the matrix ends in column %d of %d, so the file is truncated", column+1, columns)
			} else if fromFortran(n.words[0]); !lex.IsNumber(string(n.words[0])) {
				n.Failf("the matrix holds %q, which is not a number", phrase.Excerpt(n.raw))
			}
			record(int32(row), int32(column), 0)
		}
	}
	if n.next(false) {
		n.Failf("the matrix has more entries than its header declares, so it is damaged")
	}
}

// fromFortran respells 1.5D+02 as 1.5e+02, in place.
func fromFortran(word []byte) {
	if i := bytes.IndexAny(word, "dD"); i > 0 && (lex.IsDigit(word[i-1]) || word[i-1] == '.') {
		word[i] = 'e'
	}
}
