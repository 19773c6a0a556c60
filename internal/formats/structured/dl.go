package structured

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"dvig/internal/formats/build"
	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
)

// dl reads UCINET's Data Language: matrices, whole or half, and lists of edges or neighbours, in one mode or two.
type dl struct {
	lineFormat
	dlHeader
	row, column *dlSide // the same, in one mode
	chosen      int64   // the only matrix to read, from 0; -1 for all
}

// dlSide holds the vertices of the rows or the columns. A vertex's id is its label, or else its number.
type dlSide struct {
	count    int64 // 0 if the header does not say
	offset   int64 // of its numbers
	vertices []int32
	byLabel  map[string]int32 // in lower case, since UCINET does not tell cases apart
}

func (c *parser) readDL(t *input.Text) {
	d := &dl{lineFormat: lineFormat{parser: c, text: t}}
	d.readHeader()
	d.chooseMatrix()
	c.MarkMirrored()
	isMatrix := !strings.Contains(d.format, "list")
	if (d.rows == 0 || d.columns == 0) && (isMatrix || !d.rowsEmbedded || !d.columnsEmbedded) {
		c.Refusef(`the DL header lacks its size, "n=" or "nr=" and "nc="`)
	}
	if c.Err != nil || !c.Fits("a graph of as many vertices as the header declares", 160*(min(d.rows, 1<<40)+min(d.columns, 1<<40))) {
		return
	}
	if isMatrix {
		d.readMatrices()
	} else {
		d.readLists()
	}
	d.fill(d.row)
	d.fill(d.column)
	switch {
	case c.Err != nil:
	case d.row != d.column:
		c.NameKinds("row", "column")
		for _, v := range d.column.vertices {
			c.MarkSecond(v)
		}
	case strings.HasSuffix(d.format, "half"):
		c.MarkSymmetric()
	case !d.symmetric():
		c.MarkDirected()
	}
}

func (d *dl) nextLine() (ok bool) {
	for d.words = d.words[:0]; len(d.words) == 0; d.words = dlWords(d.words, d.raw) {
		if d.raw, ok = d.text.Next(); !ok {
			return false
		}
	}
	return true
}

// nextWord reads on across lines, as a matrix may be wrapped anywhere.
func (d *dl) nextWord() []byte {
	if len(d.words) == 0 && !d.nextLine() {
		d.Refusef("the matrix has fewer entries than the header declares, so the file is truncated")
		return nil
	}
	word := d.words[0]
	d.words = d.words[1:]
	return word
}

func (d *dl) chooseMatrix() {
	wanted := d.Options.Sheet
	d.chosen = int64(slices.IndexFunc(d.titles, func(title string) bool { return wanted != "" && strings.EqualFold(title, wanted) }))
	switch number, _ := lex.WholeNumber(wanted); {
	case wanted == "" && d.matrices > 1:
		d.Notef("The file holds %d matrices, which were read as one network; --sheet chooses one, by its label or its number.", d.matrices)
	case wanted == "" || d.chosen >= 0:
	case number >= 1 && number <= d.matrices:
		d.chosen = number - 1
	default:
		d.Refusef("--sheet: the file has no matrix %q among its %d", wanted, d.matrices)
	}
	if wanted != "" {
		d.Assume("sheet", wanted)
	}
}

func (d *dl) reads(matrix int64) bool { return d.chosen < 0 || d.chosen == matrix }

// makeSides decides between one mode and two, and declares the vertices that the header names.
func (d *dl) makeSides(labelsDiffer bool) {
	labelsDiffer = labelsDiffer || d.rowLabels != nil && d.columnLabels != nil && !sameLabels(d.rowLabels, d.columnLabels)
	d.row = &dlSide{count: d.rows, byLabel: map[string]int32{}}
	if d.column = d.row; strings.HasSuffix(d.format, "2") || d.rows != d.columns || labelsDiffer {
		d.column = &dlSide{count: d.columns, offset: d.rows, byLabel: map[string]int32{}}
	} else if d.rowLabels == nil {
		d.rowLabels = d.columnLabels
	}
	d.name(d.row, d.rowLabels, d.rowsEmbedded || d.row == d.column && d.columnsEmbedded)
	if d.column != d.row {
		d.name(d.column, d.columnLabels, d.columnsEmbedded)
	}
}

// sameLabels tells whether most labels are on both lists. One may be misspelt, or cut short.
func sameLabels(a, b []string) bool {
	known := map[string]bool{}
	for _, label := range a {
		known[strings.ToLower(label)] = true
	}
	return lex.Share(b, func(label string) bool { return known[strings.ToLower(label)] }) > 0.5
}

func (d *dl) name(side *dlSide, labels []string, embedded bool) {
	if side.count > 0 && int64(len(labels)) > side.count {
		d.Refusef("the header declares %d vertices and lists %d labels; put quotes round any label that holds a space", side.count, len(labels))
	}
	for _, label := range labels {
		d.addVertex(side, label)
	}
	if !embedded {
		d.fill(side)
	}
}

// fill numbers the vertices that have no label.
func (d *dl) fill(side *dlSide) {
	for d.Err == nil && int64(len(side.vertices)) < side.count {
		d.addVertex(side, "")
	}
}

// addVertex adds its number to a label that another vertex has.
func (d *dl) addVertex(side *dlSide, label string) int32 {
	number := strconv.FormatInt(side.offset+int64(len(side.vertices))+1, 10)
	id := cmp.Or(label, number)
	for d.Err == nil && d.HasVertex([]byte(id)) {
		id += " (" + number + ")"
	}
	v := d.Declare([]byte(id))
	if side.vertices = append(side.vertices, v); label != "" {
		side.byLabel[strings.ToLower(label)] = v
		d.Retain(64 + len(label))
	}
	return v
}

// end finds the vertex that word i of a list names, by its label or by its number.
func (d *dl) end(side *dlSide, i int, embedded bool) int32 {
	label := string(lex.CellAt(d.words, i))
	v, known := side.byLabel[strings.ToLower(label)]
	switch {
	case known && (embedded || !lex.IsWhole(label)):
		return v
	case embedded && label != "":
		return d.addVertex(side, label)
	}
	if place := d.index(i, int64(len(side.vertices))); d.Err == nil {
		return side.vertices[place]
	}
	return 0
}

func (d *dl) readLists() {
	d.makeSides(false)
	matrix, line := int64(0), int64(0)
	for more := len(d.words) > 0 || d.nextLine(); more && d.Err == nil; more = d.nextLine() {
		if mark := string(d.words[0]); mark == "!" || mark == "|" {
			matrix, line = matrix+1, 0
			continue
		}
		if line++; d.format == "nodelist1b" { // a line a vertex, in order, which opens with a count
			d.words[0] = strconv.AppendInt(nil, line, 10)
		}
		u, ends := d.end(d.row, 0, d.rowsEmbedded), len(d.words)
		f := d.RelationFacts(lex.CellAt(d.titles, int(matrix)), false)
		if strings.HasPrefix(d.format, "edge") && ends > 2 {
			weight := d.weight(2)
			if value, ok := lex.ParseNumber(d.words[2], false); ok && value == 0 {
				d.end(d.column, 1, d.columnsEmbedded)
				continue
			}
			ends, f.Weight, f.Weighted = 2, weight.Weight, weight.Weighted
		}
		for i := 1; i < ends; i++ {
			if v := d.end(d.column, i, d.columnsEmbedded); d.reads(matrix) {
				d.Link(u, v, f)
				d.add(u, v, f.Weight)
			}
		}
	}
}

func (d *dl) readMatrices() {
	for matrix := int64(0); matrix < d.matrices && d.Err == nil; matrix++ {
		if d.columnsEmbedded {
			d.columnLabels = nil
			for i := int64(0); i < d.columns && d.Err == nil; i++ {
				d.columnLabels = append(d.columnLabels, string(d.nextWord()))
			}
		}
		if matrix == 0 {
			hasRow := len(d.words) > 0 || d.nextLine()
			d.makeSides(d.rectangular && d.rowsEmbedded && hasRow && d.columnLabels != nil && !sameLabels(d.columnLabels, []string{string(d.words[0])}))
			d.fill(d.column)
		}
		if d.row != d.column && (d.format != "fullmatrix" || d.noDiagonal) {
			d.Refusef("only a square DL matrix can be given by half, or without its diagonal")
		}
		d.readMatrix(d.reads(matrix))
	}
	if d.Err == nil && (len(d.words) > 0 || d.nextLine()) {
		d.Failf("the matrix has more entries than the header declares, so the file is damaged")
	}
}

func (d *dl) readMatrix(wanted bool) {
	for i := int64(0); i < d.rows && d.Err == nil; i++ {
		label := ""
		if d.rowsEmbedded {
			label = string(d.nextWord())
		}
		if int64(len(d.row.vertices)) == i {
			d.addVertex(d.row, label)
		}
		u := d.row.vertices[i]
		if v, known := d.row.byLabel[strings.ToLower(label)]; known && d.format == "fullmatrix" && len(d.row.byLabel) == len(d.row.vertices) {
			u = v // the rows need not be in the columns' order
		} else if !known && d.Err == nil {
			d.Set(u, build.LabelColumn, []byte(label))
		}
		first, last := int64(0), d.columns-1
		switch d.format {
		case "lowerhalf":
			last = i
		case "upperhalf":
			first = i
		}
		for j := first; j <= last && d.Err == nil; j++ {
			if j == i && d.noDiagonal {
				continue
			}
			if word := d.nextWord(); wanted && d.Err == nil {
				d.entry(d.parser, u, d.column.vertices[j], word)
			}
		}
	}
}
