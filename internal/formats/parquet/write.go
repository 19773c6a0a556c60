package parquet

import (
	"io"
	"iter"
	"strconv"

	"github.com/parquet-go/parquet-go"
)

// Column is a column to write. Its Type is "long", "double" or "string".
type Column struct{ Name, Type string }

// orderedGroup keeps its fields in their order, which the library's Group sorts by name.
type orderedGroup struct {
	parquet.Group
	fields []parquet.Field
}

func (g orderedGroup) Fields() []parquet.Field { return g.fields }

// Write writes rows of texts under distinct names. Each text must suit its column's type, or be empty, for null.
func Write(w io.Writer, columns []Column, rows iter.Seq[[]string]) error {
	root := orderedGroup{Group: parquet.Group{}}
	for _, c := range columns {
		node := map[string]parquet.Node{"long": parquet.Int(64), "double": parquet.Leaf(parquet.DoubleType), "string": parquet.String()}[c.Type]
		root.Group[c.Name] = parquet.Optional(node)
		root.fields = append(root.fields, parquet.Group{c.Name: root.Group[c.Name]}.Fields()...)
	}
	writer := parquet.NewWriter(w, parquet.NewSchema("edges", root), parquet.Compression(&parquet.Snappy), parquet.MaxRowsPerRowGroup(1<<20),
		parquet.DefaultEncodingFor(parquet.ByteArray, &parquet.Plain), parquet.DataPageVersion(1)) // the forms that every reader knows
	batch := []parquet.Row{make(parquet.Row, len(columns))}
	for cells := range rows {
		for i, cell := range cells {
			value, err := valueOf(cell, columns[i].Type)
			if err != nil {
				return err
			}
			batch[0][i] = value.Level(0, min(1, len(cell)), i)
		}
		if _, err := writer.WriteRows(batch); err != nil {
			return err
		}
	}
	return writer.Close()
}

func valueOf(cell, kind string) (parquet.Value, error) {
	switch {
	case cell == "":
		return parquet.NullValue(), nil
	case kind == "long":
		number, err := strconv.ParseInt(cell, 10, 64)
		return parquet.Int64Value(number), err
	case kind == "double":
		number, err := strconv.ParseFloat(cell, 64)
		return parquet.DoubleValue(number), err
	}
	return parquet.ByteArrayValue([]byte(cell)), nil
}
