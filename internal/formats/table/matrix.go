package table

import (
	"fmt"
	"slices"
	"strconv"

	"dvig/internal/formats/build"
	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
)

func readMatrix(c *build.Collector, t *Table) {
	layout := t.matrixLayout(c.Options.Format == "matrix")
	if layout == nil {
		c.Refusef("this is no matrix: its cells are not all numbers; set --separator or --skip, or choose another --format")
		return
	}
	t.StartAt(layout.start, layout.names != nil)
	if layout.framed {
		t.cutSampleTo(layout)
	}
	c.Assume("header", phrase.Either(layout.names != nil, "yes", "no"))
	var entries []string
	for _, row := range t.Sample[:min(len(t.Sample), 20)] {
		entries = append(entries, row.Cells[1:min(len(row.Cells), 200)]...)
	}
	decimalComma := GuessDecimalComma(c.Reading, entries, t.Separator)
	hasTotals := t.endsInTotals(layout, decimalComma)
	if hasTotals {
		layout.size--
		c.Notef("The column %q only adds up the others, and was left out.", phrase.Excerpt(layout.names[layout.size]))
		layout.names = layout.names[:layout.size]
	}
	columns := declareColumns(c, t, layout)
	c.MarkMirrored()
	rows, named := 0, Distinct(layout.names)
	for cells, ok := t.Next(); ok; cells, ok = t.Next() {
		if len(cells) == 1 && string(cells[0]) == "```" { // Markdown's fence
			continue
		}
		if layout.framed {
			if cells = inFrame(cells, layout); len(cells) == 0 {
				continue
			}
		}
		u := columns[min(rows, len(columns)-1)]
		switch {
		case layout.rowNames:
			if layout.twoSided || named[string(cells[0])] && c.HasVertex(cells[0]) {
				u = c.Declare(cells[0])
			}
			for i, name := range layout.facts {
				c.Set(u, name, lex.CellAt(cells, 1+i))
			}
			cells = cells[min(len(cells), 1+len(layout.facts)):]
		case layout.twoSided:
			u = c.Declare(strconv.AppendInt(nil, int64(rows+1), 10))
		}
		if hasTotals && len(cells) == layout.size+1 {
			cells = cells[:layout.size]
		}
		if rows++; len(cells) > layout.size || rows > layout.size && !layout.twoSided {
			c.Failf("the matrix has %d columns, and this row does not fit it; if rows and columns are different things, set --two-mode, "+
				"and if this is a list of edges, --format table", layout.size)
		} else if t.text.Unfinished && len(t.Cells) < t.Sample[0].Slots && !layout.framed {
			c.Failf("the last row of the matrix is cut short, so the file is truncated")
		}
		for j := 0; j < len(cells) && c.Err == nil; j++ {
			if cell := cells[j]; len(cell) != 1 || cell[0] != '0' {
				c.Entry(u, columns[j], cell, decimalComma)
			}
		}
	}
	if last := len(layout.facts); last > 0 {
		message := fmt.Sprintf("The matrix was taken to begin after the column %q, as those up to it seem to describe the rows.", phrase.Excerpt(layout.facts[last-1]))
		if lex.Share(Column(t.Sample, last), build.IsEntry) == 1 {
			c.Doubt(input.Doubt{Message: message, Overrides: map[string]string{"format": "matrix"}, Action: "Read every column of numbers as entries"})
		} else {
			c.Notef("%s", message)
		}
	}
	noteMatrix(c, layout, rows)
}

// cutSampleTo leaves only the names and entries of a framed matrix in the sample.
func (t *Table) cutSampleTo(layout *matrixLayout) {
	for i := range t.Sample {
		t.Sample[i].Cells = inFrame(t.Sample[i].Cells, layout)
	}
	t.Sample = slices.DeleteFunc(t.Sample, func(row Row) bool { return len(row.Cells) == 0 })
	t.Notef("The matrix has its rows' names in column %d, and runs from %q to %q; the cells around it were left out.",
		layout.margin+1, phrase.Excerpt(layout.names[0]), phrase.Excerpt(layout.names[layout.size-1]))
}

// inFrame returns a row's name and entries, or nothing if it has no name.
func inFrame[T string | []byte](cells []T, layout *matrixLayout) []T {
	if len(lex.CellAt(cells, layout.margin)) == 0 {
		return nil
	}
	return cells[layout.margin:min(len(cells), layout.margin+1+layout.size)]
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
		// The rows may be numbered too. A stream cannot wait to see which numbers they share.
		prefixed := c.Streams() && c.Options.On("two-mode") // by the collector
		if layout.twoSided && !prefixed && (layout.names == nil || c.Streams() && lex.IsWhole(name)) {
			name = secondSide + name
		}
		columns[j] = c.DeclareTarget([]byte(name))
	}
	return columns
}
