package formats

import (
	"bytes"
	"math"
	"strings"
)

func looksLikeMatrixMarket(start []byte) bool {
	banner := bytes.TrimLeft(start[:min(len(start), 64)], "% \t\n")
	return hasPrefix(bytes.ToLower(banner), "matrixmarket") && len(banner) < min(len(start), 64)
}

func (c *collector) readMatrixMarket(t *text) {
	first, _, _ := bytes.Cut(trim(t.start()), newline)
	banner := ""
	if looksLikeMatrixMarket(first) {
		banner = strings.ToLower(string(first))
	}
	says := func(word string) bool { return strings.Contains(banner, word) }
	n := numbered{collector: c, text: t, comment: '%'}
	if !n.next(false) {
		c.refusef("the Matrix Market file ends before its line of sizes, so it is truncated")
		return
	}
	rows, columns := n.count(0, "rows"), n.count(1, "columns")
	var declared, offset int64
	if !says("array") {
		declared = n.count(2, "entries")
	}
	if rows != columns {
		offset = rows
		c.notef("The matrix is not square, so its rows are the vertices 1 to %d and its columns those from %d on; --project links the rows.", rows, rows+1)
	}
	c.declareNumbered(offset+columns, declared)
	c.mirrored = true
	record := func(row, column int32, value int) {
		f := n.weight(value)
		if imaginary, ok := parseNumber(cellAt(n.words, value+1), false); ok && says("complex") {
			f.weight = math.Hypot(f.weight, imaginary)
		}
		if number, ok := parseNumber(cellAt(n.words, value), false); !ok || number != 0 || f.weight != 0 || says("pattern") {
			c.link(row, int32(offset)+column, f)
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
	if zeros := int(found) - c.report.Counts.Rows; zeros > 0 {
		c.notef("Passed over %s of zero, which is no edge.", counted(zeros, "entry", "entries"))
	}
}

// readArray reads a dense matrix, column by column; a symmetric one holds only its lower triangle.
func (n *numbered) readArray(rows, columns int64, symmetric, skew bool, record func(row, column int32, value int)) {
	for column := int64(0); column < columns && n.err == nil; column++ {
		for row := int64(oneIf(symmetric)) * (column + int64(oneIf(skew))); row < rows && n.err == nil; row++ {
			if !n.next(false) {
				n.refusef("the matrix ends in column %d of %d, so the file is truncated", column+1, columns)
			} else if !isNumber(string(n.words[0])) {
				n.failf("the matrix holds %q, which is not a number", excerpt(n.raw))
			}
			record(int32(row), int32(column), 0)
		}
	}
	if n.next(false) {
		n.failf("the matrix has more entries than its header declares, so it is damaged")
	}
}
