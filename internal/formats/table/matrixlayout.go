package table

import (
	"slices"
	"strings"

	"dvig/internal/formats/build"
	"dvig/internal/formats/evidence"
	"dvig/internal/formats/lex"
)

// matrixLayout says where a matrix has its names.
type matrixLayout struct {
	start    int      // the sample's first row of it
	names    []string // of the columns; nil if they are numbered
	rowNames bool
	size     int // columns
	twoSided bool
	facts    []string // the columns between the rows' names and the entries, which describe the rows
	framed   bool     // whatever stands around the names and the entries is ignored
	margin   int      // the columns before the rows' names
}

// matrixLayout recognises a matrix below any titles. If forced, it settles for any grid of numbers.
func (t *Table) matrixLayout(forced bool) *matrixLayout {
	for start, row := range t.Sample[:min(len(t.Sample), 10)] {
		if layout := t.layoutAt(start, forced); layout != nil {
			return layout
		}
		if t.Options.Skip != "" || lex.IsNumber(row.Cells[0]) && len(row.Cells) > 1 {
			break
		}
	}
	return t.framedLayout()
}

// framedLayout recognises a matrix with other cells around it, such as headings of groups before the rows' names or facts
// after the entries. It goes by the names: the first rows are called as the first columns are, in the same order.
func (t *Table) framedLayout() *matrixLayout {
	const matched, mostMargin = 6, 3
	for start := 0; start < min(len(t.Sample)-matched, 10) && t.Options.Header != "no"; start++ {
		header, body := t.Sample[start].Cells, t.Sample[start+1:]
		for margin := 0; margin <= mostMargin && margin+matched < len(header); margin++ {
			names, rowNames := header[margin+1:], Column(body, margin)
			same := 0
			for same < min(len(names), len(rowNames)) && names[same] != "" && isSameName(names[same], rowNames[same]) {
				same++
			}
			size := same
			for size < len(names) && names[size] != "" && holdsEntries(body[:same], margin+1+size) && (same < len(body) || !t.Whole) {
				size++
			}
			if same >= matched && !slices.ContainsFunc(lex.UpTo[int](same), func(j int) bool { return !holdsEntries(body[:same], margin+1+j) }) &&
				len(Distinct(names[:same])) == same && (!lex.IsNumber(names[0]) || !lex.IsNumber(header[margin])) {
				// Beyond the names that match, rows and columns may each have some of their own.
				return &matrixLayout{start: start, names: names[:size], rowNames: true, size: size, twoSided: same < size || same < len(body), framed: true, margin: margin}
			}
		}
	}
	return nil
}

func holdsEntries(rows []Row, column int) bool {
	return lex.Share(Column(rows[:min(len(rows), 20)], column), build.IsEntry) == 1
}

// isSameName allows for R, which turns the names above columns into identifiers.
func isSameName(column, row string) bool {
	return column == row || column == "V"+row || strings.TrimPrefix(lex.PlainName(column), "x") == strings.TrimPrefix(lex.PlainName(row), "x")
}

func (t *Table) layoutAt(start int, forced bool) *matrixLayout {
	first, body := t.Sample[start].Cells, t.Sample[start+1:]
	if len(first) < 2 || len(body) == 0 {
		return nil
	}
	if layout := t.describedLayout(first, body, forced); layout != nil {
		layout.start = start
		return layout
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

// isNoHeading tells whether a cell must be an entry. Y, N and No may as well name a column.
func isNoHeading(cell string) bool {
	return build.IsEntry(cell) && !lex.OneOf(strings.ToLower(cell), "y n no")
}

const mostFacts = 5

// describedLayout recognises named rows with a few facts of their own, such as a title, and then many columns of marks.
func (t *Table) describedLayout(header []string, body []Row, forced bool) *matrixLayout {
	const leastMarks = 8
	if len(header) <= leastMarks || len(body) < 5 || t.Options.Header == "no" || slices.ContainsFunc(header[1:], isNoHeading) || areMarks(body, 1) {
		return nil
	}
	if header[0] != "" && t.hasRowNames(len(header), body) {
		header = slices.Insert(slices.Clone(header), 0, "")
	}
	for from := 2; from <= min(1+mostFacts, len(header)-leastMarks); from++ {
		if !areMarks(body, from) {
			continue
		}
		// If the user asks for a matrix, numbers are entries.
		isEntries := forced && lex.Share(Column(body, from-1), build.IsEntry) == 1
		if isEntries || len(Distinct(Column(body, 0))) < len(body) || areMarks(body, 0) || evidence.FindEnds(header[:from]).Rank != evidence.NoEnds ||
			slices.Contains(header, body[0].Cells[0]) {
			return nil
		}
		return &matrixLayout{names: header[from:], facts: header[1:from], rowNames: true, size: len(header) - from, twoSided: true}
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
	words := !slices.ContainsFunc(first[1:], isNoHeading)
	if words && bare && len(first) > 2 && first[0] != "" && !isNoHeading(first[0]) {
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
		facts := 0
		if !forced {
			facts = leadingMeasures(names, body)
		}
		return &matrixLayout{names: names[facts:], facts: names[:facts], rowNames: true, size: len(names) - facts, twoSided: true}
	}
	return nil
}

// leadingMeasures counts the first columns of a table of counts that are never zero, if one is named as a measure such as latitude is.
func leadingMeasures(names []string, body []Row) (count int) {
	for count < min(mostFacts, len(names)/3) && !slices.Contains(Column(body, 1+count), "0") && len(Present(body, 1+count)) > 0 {
		count++
	}
	return count * lex.OneIf(slices.ContainsFunc(names[:count], evidence.NamesMeasure))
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
		for _, cell := range row.Cells[min(from, len(row.Cells)):] {
			switch mark := strings.ToLower(cell); {
			case mark == "0" || mark == "0.0" || lex.IsMissing(cell):
			case mark == "1" || mark == "1.0" || lex.OneOf(mark, build.YesMarks):
				anyYes = true
			case !lex.OneOf(mark, build.NoMarks):
				return false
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
	strangers, moved := 0, 0
	for i, name := range rowNames {
		if i >= len(names) || !isSameName(names[i], name) {
			strangers, moved = strangers+lex.OneIf(!known[name]), moved+lex.OneIf(known[name])
		}
	}
	columns := len(names) - lex.OneIf(evidence.IsTotalWord(names[len(names)-1]))
	// A name or two may be spelled otherwise, if the rest are in the columns' order.
	if strangers > 0 && (moved > 0 || 10*strangers > len(rowNames) || len(rowNames) > len(names) || t.Whole && len(rowNames) < columns) {
		return false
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
