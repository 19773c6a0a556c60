package parquet

import (
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"

	"github.com/andybalholm/brotli"
	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/snappy"
	"github.com/klauspost/compress/zstd"
	"github.com/parquet-go/parquet-go/format"
	"github.com/pierrec/lz4/v4"

	"dvig/internal/formats/input"
)

// file reads the pages of a Parquet file.
type file struct {
	io.ReaderAt
	size    int64
	longest int // the most bytes of a row
	zstd    *zstd.Decoder
}

func (f *file) close() {
	if f.zstd != nil {
		f.zstd.Close()
	}
}

func (f *file) read(at, length int64) ([]byte, error) {
	if at < 0 || length < 0 || length > f.size-at {
		return nil, errors.New("a part of it lies past its end")
	}
	data := make([]byte, length)
	if n, err := f.ReadAt(data, at); n < len(data) {
		return nil, input.Damaged("Parquet", err)
	}
	return data, nil
}

// page is a page's header, and where its body is.
type page struct {
	format.PageHeader
	start, end int64
}

// pageAt reads a header. Most are short, but one may hold statistics of any length.
func (f *file) pageAt(at int64) (page, error) {
	for size := int64(128); ; size *= 16 {
		data, err := f.read(at, min(size, f.size-at))
		if err != nil {
			return page{}, err
		}
		var p page
		length, err := decode(data, &p.PageHeader)
		switch p.start, p.end = at+int64(length), at+int64(length)+int64(p.CompressedPageSize); {
		case err != nil && size < min(f.size-at, int64(f.longest)):
		case err == nil && (p.end > f.size || min(p.CompressedPageSize, p.UncompressedPageSize, p.values()) < 0):
			return p, errors.New("a page does not fit in it")
		default:
			return p, err
		}
	}
}

// values counts nulls too.
func (p *page) values() int32 {
	switch p.Type {
	case format.DataPage:
		return p.DataPageHeader.V.NumValues
	case format.DataPageV2:
		return p.DataPageHeaderV2.V.NumValues
	}
	return p.DictionaryPageHeader.V.NumValues
}

func (p *page) holdsData() bool { return p.Type == format.DataPage || p.Type == format.DataPageV2 }

func firstPage(chunk *format.ColumnMetaData) int64 {
	if at := chunk.DictionaryPageOffset; at > 0 && at < chunk.DataPageOffset {
		return at
	}
	return chunk.DataPageOffset
}

// reservePages counts against the budget what reading will hold at once: a dictionary and a page of each column.
func (f *file) reservePages(r *input.Reading, groups []format.RowGroup) {
	const valueBytes = 24 // for its levels and its place
	var most int64
	for _, group := range groups {
		var held int64
		for _, chunk := range group.Columns {
			var dictionary, largest int64
			for at, left := firstPage(&chunk.MetaData), chunk.MetaData.NumValues; left > 0 && r.Err == nil; r.Fail(r.Ctx.Err()) {
				p, err := f.pageAt(at)
				if err != nil {
					r.Fail(damaged(err))
				}
				size := int64(p.CompressedPageSize) + 2*int64(p.UncompressedPageSize) + valueBytes*int64(p.values())
				if at = p.end; p.holdsData() {
					largest, left = max(largest, size), left-int64(p.values())
				} else {
					dictionary = max(dictionary, size)
				}
			}
			held += dictionary + largest
		}
		most = max(most, held)
	}
	if r.Fits("reading the pages of this Parquet file", most) {
		r.Held += most
	}
}

// body reads a page, as it is stored.
func (f *file) body(p page) ([]byte, error) {
	data, err := f.read(p.start, p.end-p.start)
	if err == nil && p.CRC != 0 && crc32.ChecksumIEEE(data) != uint32(p.CRC) {
		return nil, errors.New("a page's checksum is wrong")
	}
	return data, err
}

var errPageSize = errors.New("a page has not the size that its header declares")

// decompress never makes more than size bytes.
func (f *file) decompress(codec format.CompressionCodec, data []byte, size int) (plain []byte, err error) {
	if codec == format.Uncompressed || len(data) == 0 {
		return data, nil
	}
	plain = make([]byte, size)
	var stream io.Reader
	switch codec {
	case format.Snappy:
		if length, err := snappy.DecodedLen(data); err != nil || length != size {
			return nil, errPageSize
		}
		return snappy.Decode(plain, data)
	case format.Zstd:
		if f.zstd == nil {
			f.zstd, _ = zstd.NewReader(nil, zstd.WithDecoderConcurrency(1), zstd.WithDecodeAllCapLimit(true)) // the options are valid
		}
		return f.zstd.DecodeAll(data, plain[:0])
	case format.Lz4, format.Lz4Raw:
		if codec == format.Lz4 && fromHadoopLZ4(data, plain) {
			return plain, nil
		}
		length, err := lz4.UncompressBlock(data, plain)
		return plain[:max(0, length)], err
	case format.Brotli:
		stream = brotli.NewReader(bytes.NewReader(data))
	case format.Gzip:
		if stream, err = gzip.NewReader(bytes.NewReader(data)); err != nil {
			return nil, err
		}
	default:
		return nil, unsupported("the compression " + codec.String())
	}
	if _, err := io.ReadFull(stream, plain); err != nil {
		return nil, err
	}
	if _, err := io.ReadFull(stream, make([]byte, 1)); err != io.EOF { // only a clean end has checked the sum
		return nil, errPageSize
	}
	return plain, nil
}

// fromHadoopLZ4 fills plain from blocks that each follow their two sizes. Other writers give one bare block under the same name.
func fromHadoopLZ4(data, plain []byte) bool {
	for len(data) >= 8 {
		size, packed := int64(binary.BigEndian.Uint32(data)), int64(binary.BigEndian.Uint32(data[4:]))
		if size > int64(len(plain)) || packed > int64(len(data)-8) {
			return false
		}
		if length, err := lz4.UncompressBlock(data[8:8+packed], plain[:size]); err != nil || int64(length) != size {
			return false
		}
		data, plain = data[8+packed:], plain[size:]
	}
	return len(data) == 0 && len(plain) == 0
}
