// Package parquet reads a Parquet file as a table, and writes a table as one.
//
// It takes the metadata and the encodings from parquet-go's small packages, and walks the pages itself.
// The library's main package would add a fifth to the start of every command, and allocates whatever a page asks for.
package parquet

import (
	"encoding/binary"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/parquet-go/parquet-go/encoding/thrift"
	"github.com/parquet-go/parquet-go/format"

	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
)

const magic = "PAR1"

// rowText spells the rows of a file as comma-separated lines.
type rowText struct {
	file    *file
	columns []*column // in the order of the header
	leaves  int
	groups  []format.RowGroup // those that have not begun
	left    int64             // rows of the current group

	cell, line, unread []byte
}

// Open returns a file's rows as comma-separated text under a header. A list has semicolons between its items, and
// the fields of a structure are columns of their own. The text no longer touches r, so another goroutine may read it.
func Open(r *input.Reading, at io.ReaderAt, size int64) io.Reader {
	t := &rowText{file: &file{ReaderAt: at, size: size, longest: r.Longest()}}
	r.Closers = append(r.Closers, t.file.close)
	footer := t.file.footer(r)
	if r.Err != nil {
		return nil
	}
	t.addColumns(r, footer.Schema, column{}, 0)
	t.groups = slices.DeleteFunc(footer.RowGroups, func(group format.RowGroup) bool { return group.NumRows <= 0 })
	if slices.ContainsFunc(t.groups, func(group format.RowGroup) bool { return len(group.Columns) != t.leaves }) {
		r.Fail(damaged("a group of rows lacks a column"))
	}
	if t.file.reservePages(r, t.groups); len(t.groups) == 0 || len(t.columns) == 0 {
		r.Refusef("the Parquet file has no rows")
	}
	if r.Err != nil {
		return nil
	}
	for _, c := range t.columns {
		t.unread = append(lex.AppendCell(t.unread, []byte(strings.ToValidUTF8(c.name, "?")), ','), ',')
	}
	t.unread[len(t.unread)-1] = '\n'
	return t
}

func damaged(cause any) error {
	if err, ok := cause.(*input.Error); ok {
		return err
	}
	return input.Errorf(0, "the Parquet file is damaged (%s)", phrase.Excerpt(fmt.Sprint(cause)))
}

func unsupported(feature string) error {
	return input.Errorf(0, "the Parquet file uses %s, which cannot be read; save it again with the usual settings", feature)
}

// guard turns a panic of the library, which some damage causes, into an error.
func guard(err *error) {
	if fault := recover(); fault != nil {
		*err = damaged(fault)
	}
}

func decode(data []byte, into any) (length int, err error) {
	defer guard(&err)
	source := new(thrift.CompactProtocol).NewReaderFromBytes(data)
	err = thrift.NewDecoder(source).Decode(into)
	return source.BytesRead(), err
}

func (f *file) footer(r *input.Reading) (footer format.FileMetaData) {
	end, err := f.read(f.size-8, 8)
	if err != nil || string(end[4:]) != magic {
		r.Refusef("the Parquet file lacks its end, so it is truncated")
		return footer
	}
	length := int64(binary.LittleEndian.Uint32(end))
	if length <= f.size && !r.Fits("reading the index of this Parquet file", 30*length) {
		return footer
	}
	data, err := f.read(f.size-8-length, length)
	if err == nil {
		_, err = decode(data, &footer)
	}
	if err != nil {
		r.Fail(damaged(err))
	} else if footer.EncryptionAlgorithm.Value != nil {
		r.Fail(unsupported("encryption"))
	}
	return footer
}

// addColumns adds the leaves of the subtree that begins a schema, and returns the rest of the schema.
func (t *rowText) addColumns(r *input.Reading, schema []format.SchemaElement, c column, depth int) []format.SchemaElement {
	if len(schema) == 0 {
		r.Fail(damaged("its schema is cut short"))
	}
	if !r.Within(depth) {
		return nil
	}
	element, rest := schema[0], schema[1:]
	repeated := depth > 0 && element.RepetitionType.V == format.Repeated
	c.repeats += lex.OneIf(repeated)
	c.definitions += lex.OneIf(depth > 0 && element.RepetitionType.V != format.Required)
	for i := int32(0); i < element.NumChildren.V && r.Err == nil; i++ {
		child := c
		// The two levels that wrap the items of a list add nothing to their name.
		if len(rest) > 0 && (depth == 0 || element.NumChildren.V > 1 || !repeated && rest[0].RepetitionType.V != format.Repeated) {
			child.name = strings.TrimPrefix(c.name+"."+phrase.Excerpt(rest[0].Name), ".")
		}
		rest = t.addColumns(r, rest, child, depth+1)
	}
	if !element.Type.Valid || element.NumChildren.V > 0 {
		return rest
	}
	c.file, c.leaf, c.kind, c.width, c.spell = t.file, t.leaves, element.Type.V, widthOf(element), spellerOf(element)
	switch t.leaves++; {
	case !strings.HasPrefix(c.name, "__index_level_"):
		t.columns = append(t.columns, &c)
	case c.kind == format.ByteArray: // pandas's index names the rows, or else only numbers them
		c.name = ""
		t.columns = slices.Insert(t.columns, 0, &c)
	}
	return rest
}

func (t *rowText) Read(p []byte) (n int, err error) {
	defer guard(&err)
	for n < len(p) {
		if len(t.unread) == 0 {
			if err := t.readRow(); err != nil {
				return n, err
			}
		}
		copied := copy(p[n:], t.unread)
		n, t.unread = n+copied, t.unread[copied:]
	}
	return n, nil
}

func (t *rowText) readRow() (err error) {
	if t.left == 0 {
		if slices.ContainsFunc(t.columns, func(c *column) bool { return c.left > 0 }) {
			return damaged("a group has more rows than it declares")
		}
		if len(t.groups) == 0 {
			return io.EOF
		}
		for _, c := range t.columns {
			c.begin(&t.groups[0].Columns[c.leaf].MetaData)
		}
		t.left, t.groups = t.groups[0].NumRows, t.groups[1:]
	}
	t.left, t.line = t.left-1, t.line[:0]
	for _, c := range t.columns {
		if t.cell, err = c.appendRow(t.cell[:0]); err != nil {
			return damaged(err)
		}
		if t.line = append(lex.AppendCell(t.line, t.cell, ','), ','); len(t.line) > t.file.longest {
			return c.tooLong()
		}
	}
	t.line[len(t.line)-1] = '\n'
	t.unread = t.line
	return nil
}
