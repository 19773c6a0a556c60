package parquet

import (
	"bytes"
	"errors"
	"io"

	"github.com/andybalholm/brotli"
	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/snappy"
	"github.com/klauspost/compress/zstd"
	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/compress"
	"github.com/parquet-go/parquet-go/encoding/thrift"
	"github.com/parquet-go/parquet-go/format"

	"dvig/internal/formats/input"
)

// reservePages counts against the budget what reading will hold at once: a dictionary and a page of each column.
// The library allocates whatever a page's header asks for, so the headers are read first.
func reservePages(r *input.Reading, f *parquet.File, file io.ReaderAt) {
	const valueBytes = 16
	var most int64
	for _, group := range f.Metadata().RowGroups {
		var held int64
		for _, chunk := range group.Columns {
			meta := &chunk.MetaData
			at, dictionary, largest := meta.DataPageOffset, int64(0), int64(0)
			if meta.DictionaryPageOffset != 0 {
				at = meta.DictionaryPageOffset
			}
			for end := min(at+meta.TotalCompressedSize, f.Size()); at < end && r.Err == nil; {
				header, length := pageHeader(r, file, at, end)
				if at += length + int64(header.CompressedPageSize); header.CompressedPageSize < 0 || header.UncompressedPageSize < 0 || at > f.Size() {
					r.Fail(damaged("a page does not fit in the file"))
				}
				values := max(header.DataPageHeader.V.NumValues, header.DataPageHeaderV2.V.NumValues, header.DictionaryPageHeader.V.NumValues)
				size := int64(header.CompressedPageSize) + 2*int64(header.UncompressedPageSize) + valueBytes*int64(values)
				if header.Type == format.DictionaryPage {
					dictionary = max(dictionary, size)
				} else {
					largest = max(largest, size)
				}
			}
			held += dictionary + largest + 8<<10
		}
		most = max(most, held)
	}
	if r.Fits("reading the pages of this Parquet file", most) {
		r.Held += most
	}
}

// pageHeader reads the header at an offset. Most are short, but one may hold statistics of any length.
func pageHeader(r *input.Reading, file io.ReaderAt, at, end int64) (header format.PageHeader, length int64) {
	r.Fail(r.Ctx.Err())
	for size := int64(128); r.Err == nil; size *= 16 {
		start := make([]byte, min(size, end-at))
		if n, err := file.ReadAt(start, at); n < len(start) {
			r.Fail(damaged(err))
		}
		source := new(thrift.CompactProtocol).NewReaderFromBytes(start)
		header = format.PageHeader{}
		err := thrift.NewDecoder(source).Decode(&header)
		if err == nil {
			return header, int64(source.BytesRead())
		}
		if size >= min(end-at, int64(r.Longest())) {
			r.Fail(damaged(err))
		}
	}
	return format.PageHeader{}, 0
}

// boundedCodec stops where the page's header says that the page ends, which is how much room dst has.
// The library's own codecs go on for as long as the data do.
type boundedCodec struct {
	compress.Codec
	decode func(dst, src []byte) ([]byte, error)
}

func (c boundedCodec) Decode(dst, src []byte) ([]byte, error) {
	if len(src) == 0 {
		return dst[:0], nil
	}
	return c.decode(dst[:cap(dst)], src)
}

var errLongPage = errors.New("a page is longer than its header declares")

func boundedCodecs(r *input.Reading) []compress.Codec {
	fill := func(dst []byte, from io.Reader) ([]byte, error) {
		page := bytes.NewBuffer(dst[:0])
		if n, err := io.Copy(page, io.LimitReader(from, int64(len(dst))+1)); err != nil || n <= int64(len(dst)) {
			return page.Bytes(), err
		}
		return nil, errLongPage
	}
	zstdReader, _ := zstd.NewReader(nil, zstd.WithDecoderConcurrency(1), zstd.WithDecodeAllCapLimit(true)) // the options are valid
	r.Closers = append(r.Closers, zstdReader.Close)
	return []compress.Codec{
		boundedCodec{&parquet.Snappy, func(dst, src []byte) ([]byte, error) {
			if length, err := snappy.DecodedLen(src); err == nil && length > len(dst) {
				return nil, errLongPage
			}
			return snappy.Decode(dst, src)
		}},
		boundedCodec{&parquet.Zstd, func(dst, src []byte) ([]byte, error) { return zstdReader.DecodeAll(src, dst[:0]) }},
		boundedCodec{&parquet.Brotli, func(dst, src []byte) ([]byte, error) { return fill(dst, brotli.NewReader(bytes.NewReader(src))) }},
		boundedCodec{&parquet.Gzip, func(dst, src []byte) ([]byte, error) {
			from, err := gzip.NewReader(bytes.NewReader(src))
			if err != nil {
				return nil, err
			}
			return fill(dst, from)
		}},
	}
}
