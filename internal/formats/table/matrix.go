package table

import (
	"slices"
	"strconv"
	"strings"

	"dvig/internal/formats/build"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
)

// matrixLayout says where a matrix has its names.
type matrixLayout struct {
	start    int      // the sample's first row of it
	names    []string // of the columns; nil if they are numbered
	rowNames bool
	size     int // columns
	twoSided bool
}

// matrixLayout recognises a matrix below any titles. If forced, it settles for any grid of numbers.
func (t *Table) matrixLayout(forced bool) *matrixLayout {
	for start, row := range t.Sample[:min(len(t.Sample), 10)] {
		if layout := t.layoutAt(start, forced); layout != nil || t.Options.Skip != "" || lex.IsNumber(row.Cells[0]) && len(row.Cells) > 1 {
			return layout
		}
	}
	return nil
}

func (t *Table) layoutAt(start int, forced bool) *matrixLayout {
	first, body := t.Sample[start].Cells, t.Sample[start+1:]
	if len(first) < 2 || len(body) == 0 {
		return nil
	}
	numericFrom := func(column int) bool {
		return !slices.ContainsFunc(body[:min(len(body), 20)], func(row Row) bool {
			return slices.ContainsFunc(row.Cells[column:], func(cell string) bool { return !build.IsEntry(cell) })
		})
	}
	if !numericFrom(1) {
		return nil
	}
	if t.Options.Header != "no" {
		rowNames := Column(body, 0)
		for _, names := range [][]string{first[1:], first} {
			if known := Distinct(names); len(known) == len(names) && !known[""] && len(names) >= 2 && len(Distinct(rowNames)) == len(body) &&
				t.namesMatch(names, rowNames, first[0], len(names) == len(first), body) {
				return &matrixLayout{start: start, names: names, rowNames: true, size: len(names)}
			}
		}
		if words := lex.Share(first[1:], build.IsEntry) == 0; words && len(first) > 2 && numericFrom(0) && t.isSquare(len(first), body) && (forced || isAdjacency(body)) && first[0] != "" {
			return &matrixLayout{start: start, names: first, size: len(first)}
		} else if forced && (words || first[0] == "") || isIncidence(first, body) {
			return &matrixLayout{start: start, names: first[1:], rowNames: true, size: len(first) - 1, twoSided: true}
		}
	}
	rows := t.Sample[start:]
	if numericFrom(0) && lex.Share(first, build.IsEntry) == 1 && (forced || len(first) > 2 && t.isSquare(len(first), rows) && isAdjacency(rows)) {
		return &matrixLayout{start: start, size: t.Sample[start].Slots - lex.OneIf(t.Sample[start].Slots > len(first) && len(rows) == len(first))}
	}
	return nil
}

// isIncidence tells whether rows are named things, and their cells say which of other things they go with.
func isIncidence(header []string, body []Row) bool {
	rowNames := Column(body, 0)
	if len(header) <= 3 || lex.Share(rowNames, lex.IsNumber) > 0 || len(Distinct(rowNames)) < len(body) {
		return false
	}
	isMark := func(cell string) bool { return lex.OneOf(strings.ToLower(cell), "0 1 x") || cell == "" }
	return header[0] == "" || lex.Share(header[1:], build.IsEntry) == 0 && lex.Share(body, func(row Row) bool { return len(row.Cells) == 1 || lex.Share(row.Cells[1:], isMark) == 1 }) == 1
}

// namesMatch tells whether the rows are named as the columns are.
func (t *Table) namesMatch(names, rowNames []string, corner string, noCorner bool, body []Row) bool {
	known := Distinct(names)
	// R turns the names above columns into identifiers.
	alike := func(i int) bool {
		return i < len(names) && (names[i] == rowNames[i] || strings.TrimPrefix(lex.PlainName(names[i]), "x") == strings.TrimPrefix(lex.PlainName(rowNames[i]), "x") || names[i] == "V"+rowNames[i])
	}
	for i, name := range rowNames {
		if !known[name] && !alike(i) {
			return false
		}
	}
	if !lex.IsNumber(names[0]) {
		return len(body) > 1 || len(names) > 20
	}
	// Numbers match by chance in a short list of edges.
	wide := !slices.ContainsFunc(body, func(row Row) bool { return row.Slots <= len(names) })
	return wide && (noCorner || !lex.IsNumber(corner)) && (len(body) == len(names) || len(names) > 8)
}

// isSquare tells whether rows are, or begin, a square of that size.
func (t *Table) isSquare(size int, rows []Row) bool {
	return (len(rows) == size || len(rows) < size && size > 12) && lex.Share(rows[:len(rows)-lex.OneIf(len(rows) < size)], func(row Row) bool { return len(row.Cells) == size }) == 1
}

// isAdjacency tells a square of entries from a list of edges that happens to be square: by its diagonal, or by its zeros and ones.
func isAdjacency(rows []Row) bool {
	binary, level, symmetric := true, true, true
	for i, row := range rows[:min(len(rows), 100)] {
		level = level && lex.CellAt(row.Cells, i) == rows[0].Cells[0]
		for j, cell := range row.Cells[:min(len(row.Cells), 100)] {
			value, _ := lex.ParseNumber([]byte(cell), false)
			binary = binary && (value == 0 || value == 1)
			symmetric = symmetric && (j >= len(rows) || lex.CellAt(rows[j].Cells, i) == cell)
		}
	}
	corner, _ := lex.ParseNumber([]byte(rows[0].Cells[0]), false)
	size := len(rows[0].Cells)
	return binary || level && (corner == 0 || corner == 1 && symmetric && size > 3) || size > 3 && symmetric || size > 6 ||
		level && symmetric && !lex.IsWhole(rows[0].Cells[1])
}

func readMatrix(c *build.Collector, t *Table) {
	layout := t.matrixLayout(c.Options.Format == "matrix")
	if layout == nil {
		c.Refusef("this is no matrix: its cells are not all numbers; set --separator or --skip, or choose another --format")
		return
	}
	t.StartAt(layout.start, layout.names != nil)
	c.Assume("header", phrase.Either(layout.names != nil, "yes", "no"))
	var entries []string
	for _, row := range t.Sample[:min(len(t.Sample), 20)] {
		entries = append(entries, row.Cells[1:min(len(row.Cells), 200)]...)
	}
	decimalComma := GuessDecimalComma(c.Reading, entries, t.Separator)
	columns := declareColumns(c, t, layout)
	c.MarkMirrored()
	rows, named := 0, Distinct(layout.names)
	for cells, ok := t.Next(); ok; cells, ok = t.Next() {
		u := columns[min(rows, len(columns)-1)]
		if layout.rowNames {
			if layout.twoSided || named[string(cells[0])] && c.HasVertex(cells[0]) {
				u = c.Declare(cells[0])
			}
			cells = cells[1:]
		}
		if rows++; len(cells) > layout.size || rows > layout.size && !layout.twoSided {
			c.Failf("the matrix has %d columns, and this row does not fit it; if this is a list of edges, set --format table", layout.size)
		} else if t.text.Unfinished && len(t.Cells) < t.Sample[0].Slots {
			c.Failf("the last row of the matrix is cut short, so the file is truncated")
		}
		for j := 0; j < len(cells) && c.Err == nil; j++ {
			c.Entry(u, columns[j], cells[j], decimalComma)
		}
	}
	if rows < layout.size && !layout.twoSided {
		c.Refusef("the matrix has %d columns but only %d rows, so the file is truncated", layout.size, rows)
	}
	if layout.twoSided {
		c.Notef("The matrix names its rows and columns differently, so its edges run between the two kinds; --project links the rows.")
	}
	c.Notef("The file was read as a matrix, in which every cell but zero is an edge; --format table reads a row as an edge.")
}

// declareColumns returns the vertex of each column. Where the rows spell a name differently, theirs is the real one.
func declareColumns(c *build.Collector, t *Table, layout *matrixLayout) []int32 {
	columns, named := make([]int32, layout.size), Distinct(layout.names)
	for j := range columns {
		name := strconv.Itoa(j + 1)
		if layout.names != nil {
			name = layout.names[j]
		}
		if layout.rowNames && !layout.twoSided && j < len(t.Sample) && !named[t.Sample[j].Cells[0]] {
			name = t.Sample[j].Cells[0]
		}
		columns[j] = c.Declare([]byte(name))
	}
	return columns
}
