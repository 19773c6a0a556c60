package parquet

import (
	"encoding/binary"
	"errors"
	"io"
	"iter"
	"math"
	"strconv"

	"github.com/klauspost/compress/snappy"
	"github.com/parquet-go/parquet-go/deprecated"
	"github.com/parquet-go/parquet-go/encoding/rle"
	"github.com/parquet-go/parquet-go/encoding/thrift"
	"github.com/parquet-go/parquet-go/format"
)

// Column is a column to write. Its Type is "long", "double" or "string".
type Column struct{ Name, Type string }

// groupBytes is about how much of the rows is held at a time. Each column of a group of rows is one page.
const groupBytes = 4 << 20

// writer writes the forms that every reader knows: plain values, the first form of page, and Snappy.
type writer struct {
	out     io.Writer
	written int64
	err     error
	footer  format.FileMetaData
	defined [][]uint8 // by column and row of the group: 0 for null
	values  [][]byte  // by column
}

// Write writes rows of texts under distinct names. Each text must suit its column's type, or be empty, for null.
func Write(out io.Writer, columns []Column, rows iter.Seq[[]string]) error {
	w := &writer{out: out, defined: make([][]uint8, len(columns)), values: make([][]byte, len(columns))}
	w.footer = format.FileMetaData{Version: 1, CreatedBy: "dvig", Schema: schemaOf(columns)}
	w.write([]byte(magic))
	held := 0
	for cells := range rows {
		for i, cell := range cells {
			w.add(i, columns[i].Type, cell)
			held += 8 + len(cell)
		}
		if held >= groupBytes {
			w.endGroup()
			held = 0
		}
		if w.err != nil {
			return w.err
		}
	}
	if held > 0 {
		w.endGroup()
	}
	w.write(append(binary.LittleEndian.AppendUint32(nil, uint32(w.encode(&w.footer))), magic...))
	return w.err
}

func schemaOf(columns []Column) []format.SchemaElement {
	schema := []format.SchemaElement{{Name: "schema", NumChildren: thrift.New(int32(len(columns)))}}
	for _, c := range columns {
		kind := map[string]format.Type{"long": format.Int64, "double": format.Double, "string": format.ByteArray}[c.Type]
		element := format.SchemaElement{Name: c.Name, Type: thrift.New(kind), RepetitionType: thrift.New(format.Optional)}
		if kind == format.ByteArray {
			element.ConvertedType, element.LogicalType.Value = thrift.New(deprecated.UTF8), &format.StringType{}
		}
		schema = append(schema, element)
	}
	return schema
}

func (w *writer) add(column int, kind, cell string) {
	values := w.values[column]
	switch {
	case cell == "":
	case kind == "long":
		number, err := strconv.ParseInt(cell, 10, 64)
		values, w.err = binary.LittleEndian.AppendUint64(values, uint64(number)), errors.Join(w.err, err)
	case kind == "double":
		number, err := strconv.ParseFloat(cell, 64)
		values, w.err = binary.LittleEndian.AppendUint64(values, math.Float64bits(number)), errors.Join(w.err, err)
	default:
		values = appendCounted(values, cell)
	}
	w.values[column], w.defined[column] = values, append(w.defined[column], uint8(min(1, len(cell))))
}

func appendCounted[T string | []byte](data []byte, counted T) []byte {
	return append(binary.LittleEndian.AppendUint32(data, uint32(len(counted))), counted...)
}

func (w *writer) endGroup() {
	group := format.RowGroup{NumRows: int64(len(w.defined[0])), Ordinal: int16(len(w.footer.RowGroups))}
	for i, element := range w.footer.Schema[1:] {
		levels, err := (&rle.Encoding{BitWidth: 1}).EncodeLevels(nil, w.defined[i])
		plain := append(appendCounted(nil, levels), w.values[i]...)
		packed, start := snappy.Encode(nil, plain), w.written
		w.err, w.defined[i], w.values[i] = errors.Join(w.err, err), w.defined[i][:0], w.values[i][:0]
		header := w.encode(&format.PageHeader{
			Type: format.DataPage, UncompressedPageSize: int32(len(plain)), CompressedPageSize: int32(len(packed)),
			DataPageHeader: thrift.New(format.DataPageHeader{
				NumValues: int32(group.NumRows), Encoding: format.Plain, DefinitionLevelEncoding: format.RLE, RepetitionLevelEncoding: format.RLE,
			}),
		})
		w.write(packed)
		group.TotalByteSize += int64(header + len(plain))
		group.Columns = append(group.Columns, format.ColumnChunk{MetaData: format.ColumnMetaData{
			Type: element.Type.V, Encoding: []format.Encoding{format.Plain, format.RLE}, PathInSchema: []string{element.Name}, Codec: format.Snappy,
			NumValues: group.NumRows, TotalUncompressedSize: int64(header + len(plain)), TotalCompressedSize: w.written - start, DataPageOffset: start,
		}})
	}
	w.footer.RowGroups, w.footer.NumRows = append(w.footer.RowGroups, group), w.footer.NumRows+group.NumRows
}

// encode writes a header or the footer, and returns its length.
func (w *writer) encode(message any) int {
	data, err := thrift.Marshal(new(thrift.CompactProtocol), message)
	w.err = errors.Join(w.err, err)
	w.write(data)
	return len(data)
}

func (w *writer) write(data []byte) {
	if w.err == nil {
		_, w.err = w.out.Write(data)
		w.written += int64(len(data))
	}
}
