package formats

import (
	"slices"
	"strconv"
	"strings"
)

// matrixLayout says where a matrix has its names.
type matrixLayout struct {
	start    int      // the sample's first row of it
	names    []string // of the columns; nil if they are numbered
	rowNames bool
	size     int // columns
	twoSided bool
}

func isEntry(cell string) bool {
	return isNumber(cell) || isMissing(cell) || oneOf(strings.ToLower(cell), "true false x")
}

// matrixLayout recognises a matrix below any titles. If forced, it settles for any grid of numbers.
func (t *table) matrixLayout(forced bool) *matrixLayout {
	for start, row := range t.sample[:min(len(t.sample), 10)] {
		if layout := t.layoutAt(start, forced); layout != nil || t.options.Skip != "" || isNumber(row.cells[0]) && len(row.cells) > 1 {
			return layout
		}
	}
	return nil
}

func (t *table) layoutAt(start int, forced bool) *matrixLayout {
	first, body := t.sample[start].cells, t.sample[start+1:]
	if len(first) < 2 || len(body) == 0 {
		return nil
	}
	numericFrom := func(column int) bool {
		return !slices.ContainsFunc(body[:min(len(body), 20)], func(row sampleRow) bool {
			return slices.ContainsFunc(row.cells[column:], func(cell string) bool { return !isEntry(cell) })
		})
	}
	if !numericFrom(1) {
		return nil
	}
	if t.options.Header != "no" {
		rowNames := column(body, 0)
		for _, names := range [][]string{first[1:], first} {
			if known := distinct(names); len(known) == len(names) && !known[""] && len(names) >= 2 && len(distinct(rowNames)) == len(body) &&
				t.namesMatch(names, rowNames, first[0], len(names) == len(first), body) {
				return &matrixLayout{start: start, names: names, rowNames: true, size: len(names)}
			}
		}
		if words := share(first[1:], isEntry) == 0; words && len(first) > 2 && numericFrom(0) && t.isSquare(len(first), body) && (forced || isAdjacency(body)) && first[0] != "" {
			return &matrixLayout{start: start, names: first, size: len(first)}
		} else if forced && (words || first[0] == "") || isIncidence(first, body) {
			return &matrixLayout{start: start, names: first[1:], rowNames: true, size: len(first) - 1, twoSided: true}
		}
	}
	rows := t.sample[start:]
	if numericFrom(0) && share(first, isEntry) == 1 && (forced || len(first) > 2 && t.isSquare(len(first), rows) && isAdjacency(rows)) {
		return &matrixLayout{start: start, size: t.sample[start].slots - oneIf(t.sample[start].slots > len(first) && len(rows) == len(first))}
	}
	return nil
}

// isIncidence tells whether rows are named things, and their cells say which of other things they go with.
func isIncidence(header []string, body []sampleRow) bool {
	rowNames := column(body, 0)
	if len(header) <= 3 || share(rowNames, isNumber) > 0 || len(distinct(rowNames)) < len(body) {
		return false
	}
	isMark := func(cell string) bool { return oneOf(strings.ToLower(cell), "0 1 x") || cell == "" }
	return header[0] == "" || share(header[1:], isEntry) == 0 && share(body, func(row sampleRow) bool { return len(row.cells) == 1 || share(row.cells[1:], isMark) == 1 }) == 1
}

// namesMatch tells whether the rows are named as the columns are.
func (t *table) namesMatch(names, rowNames []string, corner string, noCorner bool, body []sampleRow) bool {
	known := distinct(names)
	// R turns the names above columns into identifiers.
	alike := func(i int) bool {
		return i < len(names) && (names[i] == rowNames[i] || strings.TrimPrefix(plainName(names[i]), "x") == strings.TrimPrefix(plainName(rowNames[i]), "x") || names[i] == "V"+rowNames[i])
	}
	for i, name := range rowNames {
		if !known[name] && !alike(i) {
			return false
		}
	}
	if !isNumber(names[0]) {
		return len(body) > 1 || len(names) > 20
	}
	// Numbers match by chance in a short list of edges.
	wide := !slices.ContainsFunc(body, func(row sampleRow) bool { return row.slots <= len(names) })
	return wide && (noCorner || !isNumber(corner)) && (len(body) == len(names) || len(names) > 8)
}

// isSquare tells whether rows are, or begin, a square of that size.
func (t *table) isSquare(size int, rows []sampleRow) bool {
	return (len(rows) == size || len(rows) < size && size > 12) && share(rows[:len(rows)-oneIf(len(rows) < size)], func(row sampleRow) bool { return len(row.cells) == size }) == 1
}

// isAdjacency tells a square of entries from a list of edges that happens to be square: by its diagonal, or by its zeros and ones.
func isAdjacency(rows []sampleRow) bool {
	binary, level, symmetric := true, true, true
	for i, row := range rows[:min(len(rows), 100)] {
		level = level && cellAt(row.cells, i) == rows[0].cells[0]
		for j, cell := range row.cells[:min(len(row.cells), 100)] {
			value, _ := parseNumber([]byte(cell), false)
			binary = binary && (value == 0 || value == 1)
			symmetric = symmetric && (j >= len(rows) || cellAt(rows[j].cells, i) == cell)
		}
	}
	corner, _ := parseNumber([]byte(rows[0].cells[0]), false)
	size := len(rows[0].cells)
	return binary || level && (corner == 0 || corner == 1 && symmetric && size > 3) || size > 3 && symmetric || size > 6 ||
		level && symmetric && !isWhole(rows[0].cells[1])
}

func (c *collector) readMatrix(t *table) {
	layout := t.matrixLayout(c.options.Format == "matrix")
	if layout == nil {
		c.refusef("this is no matrix: its cells are not all numbers; set --separator or --skip, or choose another --format")
		return
	}
	t.startAt(layout.start, layout.names != nil)
	c.assume("header", either(layout.names != nil, "yes", "no"))
	var entries []string
	for _, row := range t.sample[:min(len(t.sample), 20)] {
		entries = append(entries, row.cells[1:min(len(row.cells), 200)]...)
	}
	decimalComma := c.guessDecimalComma(entries, t.separator)
	columns := c.declareColumns(t, layout)
	c.mirrored = true
	rows, named := 0, distinct(layout.names)
	for cells, ok := t.next(); ok; cells, ok = t.next() {
		u := columns[min(rows, len(columns)-1)]
		if layout.rowNames {
			if layout.twoSided || named[string(cells[0])] && c.declaredAs(cells[0]) {
				u = c.declare(cells[0])
			}
			cells = cells[1:]
		}
		if rows++; len(cells) > layout.size || rows > layout.size && !layout.twoSided {
			c.failf("the matrix has %d columns, and this row does not fit it; if this is a list of edges, set --format table", layout.size)
		} else if t.text.unfinished && len(t.cells) < t.sample[0].slots {
			c.failf("the last row of the matrix is cut short, so the file is truncated")
		}
		for j := 0; j < len(cells) && c.err == nil; j++ {
			c.entry(u, columns[j], cells[j], decimalComma)
		}
	}
	if rows < layout.size && !layout.twoSided {
		c.refusef("the matrix has %d columns but only %d rows, so the file is truncated", layout.size, rows)
	}
	if layout.twoSided {
		c.notef("The matrix names its rows and columns differently, so its edges run between the two kinds; --project links the rows.")
	}
	c.notef("The file was read as a matrix, in which every cell but zero is an edge; --format table reads a row as an edge.")
}

func (c *collector) declaredAs(id []byte) bool {
	_, found := c.ids.Find(id)
	return found
}

// declareColumns returns the vertex of each column. Where the rows spell a name differently, theirs is the real one.
func (c *collector) declareColumns(t *table, layout *matrixLayout) []int32 {
	columns, named := make([]int32, layout.size), distinct(layout.names)
	for j := range columns {
		name := strconv.Itoa(j + 1)
		if layout.names != nil {
			name = layout.names[j]
		}
		if layout.rowNames && !layout.twoSided && j < len(t.sample) && !named[t.sample[j].cells[0]] {
			name = t.sample[j].cells[0]
		}
		columns[j] = c.declare([]byte(name))
	}
	return columns
}

// entry records a cell of a matrix, in which zero and nothing are no edge.
func (c *collector) entry(u, v int32, cell []byte, decimalComma bool) {
	weight, ok := parseNumber(cell, decimalComma)
	if !ok && len(cell) > 0 {
		if !isEntry(string(cell)) {
			c.failf("the matrix holds %q, which is not a number", excerpt(cell))
		}
		weight = float64(oneIf(oneOf(strings.ToLower(string(cell)), "true x")))
	}
	if weight != 0 {
		c.link(u, v, facts{weight: weight, weighted: weight != 1})
	}
}
