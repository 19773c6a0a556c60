// Package parquet reads a Parquet file as a table, and writes a table as one.
package parquet

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/parquet-go/parquet-go"

	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
)

// rowText spells the rows of a file as comma-separated lines.
type rowText struct {
	columns []column // in the order of the header
	groups  []parquet.RowGroup
	rows    parquet.Rows // of the current group, or nil
	left    int64        // rows that the current group still promises
	longest int

	batch       []parquet.Row
	cells       [][]byte // by leaf
	line, lines []byte   // lines is what is unread of line
}

type column struct {
	name  string
	leaf  int
	spell speller
}

// Open returns a file's rows as comma-separated text under a header. A list has semicolons between its items, and
// the fields of a structure are columns of their own. The text no longer touches r, so another goroutine may read it.
func Open(r *input.Reading, file io.ReaderAt, size int64) (text io.Reader) {
	defer func() {
		if fault := recover(); fault != nil {
			text = nil
			r.Fail(damaged(fault))
		}
	}()
	var magic [4]byte
	if _, err := file.ReadAt(magic[:], size-4); err != nil || string(magic[:]) != "PAR1" {
		r.Refusef("the Parquet file lacks its end, so it is truncated")
		return nil
	}
	f, err := parquet.OpenFile(file, size, parquet.SkipPageIndex(true), parquet.SkipBloomFilters(true), parquet.FileCompressionCodecs(boundedCodecs(r)...))
	if err != nil {
		r.Fail(damaged(err))
		return nil
	}
	t := &rowText{groups: f.RowGroups(), longest: r.Longest(), batch: make([]parquet.Row, 64), cells: make([][]byte, len(f.Schema().Columns()))}
	t.addColumns(r, f.Root(), "", 0)
	reservePages(r, f, file)
	if r.Err == nil && !slices.ContainsFunc(t.groups, func(group parquet.RowGroup) bool { return group.NumRows() > 0 }) {
		r.Refusef("the Parquet file has no rows")
	}
	if r.Err != nil {
		return nil
	}
	for _, c := range t.columns {
		t.cells[c.leaf] = []byte(c.name)
	}
	t.appendLine()
	t.lines = t.line
	return t
}

func damaged(cause any) error {
	return input.Errorf(0, "the Parquet file is damaged, or uses a feature that cannot be read (%s)", phrase.Excerpt(fmt.Sprint(cause)))
}

// addColumns finds the leaves below c. The two levels that wrap the items of a list add nothing to their name.
func (t *rowText) addColumns(r *input.Reading, c *parquet.Column, name string, depth int) {
	switch {
	case !r.Within(depth):
	case c.Leaf() && !strings.HasPrefix(name, "__index_level_"):
		t.columns = append(t.columns, column{name, c.Index(), spellerOf(c.Type())})
	case c.Leaf(): // pandas's index: the rows' names, or else their numbers from before some were dropped
		if c.Type().Kind() == parquet.ByteArray {
			t.columns = slices.Insert(t.columns, 0, column{"", c.Index(), spellerOf(c.Type())})
		}
	default:
		for _, child := range c.Columns() {
			inner := strings.TrimPrefix(name+"."+child.Name(), ".")
			if depth > 0 && len(c.Columns()) == 1 && (child.Repeated() || c.Repeated()) {
				inner = name
			}
			t.addColumns(r, child, inner, depth+1)
		}
	}
}

func (t *rowText) Read(p []byte) (n int, err error) {
	defer func() {
		if fault := recover(); fault != nil { // the library panics on some damage
			err = damaged(fault)
		}
	}()
	for len(t.lines) == 0 {
		if err := t.readBatch(); err != nil {
			return 0, err
		}
	}
	n = copy(p, t.lines)
	t.lines = t.lines[n:]
	return n, nil
}

func (t *rowText) readBatch() error {
	if t.rows == nil {
		if len(t.groups) == 0 {
			return io.EOF
		}
		t.rows, t.left, t.groups = t.groups[0].Rows(), t.groups[0].NumRows(), t.groups[1:]
	}
	n, err := t.rows.ReadRows(t.batch)
	if err != nil && !errors.Is(err, io.EOF) {
		return damaged(err)
	}
	t.line, t.left = t.line[:0], t.left-int64(n)
	for _, row := range t.batch[:n] {
		if err := t.spellRow(row); err != nil {
			return err
		}
	}
	if t.lines = t.line; err == nil && n > 0 {
		return nil
	}
	if t.left != 0 {
		return damaged("a group of rows has not as many as it declares")
	}
	err, t.rows = t.rows.Close(), nil
	return err
}

func (t *rowText) spellRow(row parquet.Row) error {
	// A row has its values together by leaf, and at least one, perhaps null, for each.
	var starts [64]int
	start := append(starts[:0], make([]int, len(t.cells))...)
	for i, value := range slices.Backward(row) {
		start[value.Column()] = i + 1
	}
	for _, c := range t.columns {
		if start[c.leaf] == 0 {
			return damaged("a column is shorter than the others")
		}
		cell := t.cells[c.leaf][:0]
		for i := start[c.leaf] - 1; i < len(row) && row[i].Column() == c.leaf; i++ {
			if row[i].IsNull() {
				continue
			}
			if len(cell) > 0 {
				cell = append(cell, "; "...)
			}
			if cell = c.spell(cell, row[i]); len(cell)+len(t.line) > 4*t.longest {
				return input.TooLargef(0, "the Parquet column %q holds too much in a row; save the file without it", phrase.Excerpt(c.name))
			}
		}
		t.cells[c.leaf] = cell
	}
	t.appendLine()
	return nil
}

func (t *rowText) appendLine() {
	for i, c := range t.columns {
		if i > 0 {
			t.line = append(t.line, ',')
		}
		t.line = lex.AppendCell(t.line, t.cells[c.leaf], ',')
	}
	t.line = append(t.line, '\n')
}
