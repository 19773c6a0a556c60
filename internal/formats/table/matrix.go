package table

import (
	"slices"
	"strconv"
	"strings"

	"dvig/internal/formats/build"
	"dvig/internal/formats/input"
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
		if layout := t.namedLayout(first, body, forced, numericFrom(0)); layout != nil {
			layout.start = start
			return layout
		}
	}
	rows := t.Sample[start:]
	if !numericFrom(0) || lex.Share(first, build.IsEntry) < 1 {
		return nil
	}
	size := t.Sample[start].Slots - lex.OneIf(t.Sample[start].Slots > len(first) && len(rows) == len(first))
	switch {
	case len(first) > 2 && len(rows) > 2 && (forced || areMarks(rows, 0) && isGrid(rows)) && t.isOblong(size, rows):
		return &matrixLayout{start: start, size: size, twoSided: true}
	case forced || len(first) > 2 && t.isSquare(len(first), rows) && isAdjacency(rows):
		return &matrixLayout{start: start, size: size}
	}
	return nil
}

// namedLayout recognises a matrix whose first row names its columns. bare means that the rows begin with an entry, or a number for a name.
func (t *Table) namedLayout(first []string, body []Row, forced, bare bool) *matrixLayout {
	rowNames := Column(body, 0)
	distinct := len(Distinct(rowNames)) == len(body)
	for _, names := range [][]string{first[1:], first} {
		if known := Distinct(names); len(known) == len(names) && !known[""] && len(names) >= 2 && distinct &&
			t.namesMatch(names, rowNames, first[0], len(names) == len(first), body) {
			return &matrixLayout{names: names, rowNames: true, size: len(names), twoSided: t.Options.On("two-mode")}
		}
	}
	words := lex.Share(first[1:], build.IsEntry) == 0
	if words && bare && len(first) > 2 && first[0] != "" && !build.IsEntry(first[0]) {
		if len(body) > 2 && areMarks(body, 0) && t.isOblong(len(first), body) {
			return &matrixLayout{names: first, size: len(first), twoSided: true}
		}
		if t.isSquare(len(first), body) && (forced || isAdjacency(body)) {
			return &matrixLayout{names: first, size: len(first)}
		}
	}
	names := first[1:]
	if first[0] != "" && t.hasRowNames(len(first), body) {
		names = first // R writes no corner
	}
	if (words || first[0] == "") && (forced || distinct && isIncidence(first[0] == "" || len(names) == len(first), len(names), body)) {
		return &matrixLayout{names: names, rowNames: true, size: len(names), twoSided: true}
	}
	return nil
}

// isIncidence tells whether named rows say which of some other things they go with, by marks or by counts of which many are zero.
func isIncidence(noCorner bool, columns int, body []Row) bool {
	if columns < 3 {
		return false
	}
	cells, zeros := 0, 0
	for _, row := range body[:min(len(body), 50)] {
		cells += columns
		zeros += columns - len(row.Cells) + 1
		for _, cell := range row.Cells[1:] {
			zeros += lex.OneIf(cell == "0" || cell == "0.0" || cell == "")
		}
	}
	if lex.Share(Column(body, 0), lex.IsNumber) > 0.5 {
		return areMarks(body, 1) || columns >= 12 && 2*zeros > cells
	}
	return noCorner || areMarks(body, 1) || columns >= 5 && 3*zeros > cells
}

// areMarks tells whether the first rows hold only yes and no, from some column on.
func areMarks(rows []Row, from int) bool {
	anyYes := false
	for _, row := range rows[:min(len(rows), 50)] {
		for _, cell := range row.Cells[from:] {
			switch strings.ToLower(cell) {
			case "1", "1.0", "x", "true":
				anyYes = true
			case "0", "0.0", "false":
			default:
				if !lex.IsMissing(cell) {
					return false
				}
			}
		}
	}
	return anyYes
}

// isGrid tells whether rows are equally long.
func isGrid(rows []Row) bool {
	return lex.Share(rows, func(row Row) bool { return row.Slots == rows[0].Slots }) == 1
}

// isOblong tells whether rows without names are of another kind than the columns. Fewer rows than columns,
// with one value all along the diagonal, are the beginning of a square instead.
func (t *Table) isOblong(size int, rows []Row) bool {
	if given := t.Options.TwoMode; given != nil {
		return *given
	}
	if len(rows) >= size {
		return len(rows) > size || !t.Whole
	}
	level := true
	for i, row := range rows {
		level = level && lex.CellAt(row.Cells, i) == rows[0].Cells[0]
	}
	return !level || t.Whole && size <= 12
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
		switch {
		case layout.rowNames:
			if layout.twoSided || named[string(cells[0])] && c.HasVertex(cells[0]) {
				u = c.Declare(cells[0])
			}
			cells = cells[1:]
		case layout.twoSided:
			u = c.Declare(strconv.AppendInt(nil, int64(rows+1), 10))
		}
		if rows++; len(cells) > layout.size || rows > layout.size && !layout.twoSided {
			c.Failf("the matrix has %d columns, and this row does not fit it; if rows and columns are different things, set --two-mode, "+
				"and if this is a list of edges, --format table", layout.size)
		} else if t.text.Unfinished && len(t.Cells) < t.Sample[0].Slots {
			c.Failf("the last row of the matrix is cut short, so the file is truncated")
		}
		for j := 0; j < len(cells) && c.Err == nil; j++ {
			if cell := cells[j]; len(cell) != 1 || cell[0] != '0' {
				c.Entry(u, columns[j], cell, decimalComma)
			}
		}
	}
	noteMatrix(c, layout, rows)
}

func noteMatrix(c *build.Collector, layout *matrixLayout, rows int) {
	switch {
	case rows < layout.size && !layout.twoSided:
		c.Refusef("the matrix has %d columns but only %d rows, so the file is truncated; if rows and columns are different things, set --two-mode", layout.size, rows)
	case layout.twoSided && rows == layout.size && !layout.rowNames && c.Options.TwoMode == nil:
		c.Doubt(input.Doubt{
			Message:   "The rows and the columns were read as different things, but the matrix is square, so they may be the same.",
			Overrides: map[string]string{"two-mode": "false"},
			Action:    "Read rows and columns as the same vertices",
		})
	case layout.twoSided:
		c.Notef("The rows and the columns of the matrix are different things, so its edges run between the two kinds; --project links the rows.")
	}
	c.Notef("The file was read as a matrix, in which every cell but zero is an edge; --format table reads a row as an edge.")
}

// declareColumns returns the vertex of each column. Where the rows spell a name differently, theirs is the real one.
func declareColumns(c *build.Collector, t *Table, layout *matrixLayout) []int32 {
	columns, named := make([]int32, layout.size), Distinct(layout.names)
	// Names that mostly match are one kind of vertex, of which some have only a row or only a column.
	oneKind := layout.rowNames && lex.Share(Column(t.Sample, 0), func(name string) bool { return named[name] && !lex.IsNumber(name) }) >= 0.5
	if given := c.Options.TwoMode; layout.twoSided && (given == nil && !oneKind || given != nil && *given) {
		c.MarkTwoMode()
	}
	for j := range columns {
		name := strconv.Itoa(j + 1)
		if layout.names != nil {
			name = layout.names[j]
		}
		if layout.rowNames && !layout.twoSided && j < len(t.Sample) && !named[t.Sample[j].Cells[0]] {
			name = t.Sample[j].Cells[0]
		}
		columns[j] = c.DeclareTarget([]byte(name))
	}
	return columns
}
