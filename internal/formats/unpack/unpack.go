package unpack

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"errors"
	"io"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zip"
	"github.com/klauspost/compress/zstd"

	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
)

// documentOpener returns the text of a zip archive that is a document, such as a workbook, from its members by lower-case name.
// It returns false for any other archive.
type documentOpener func(r *input.Reading, members map[string]*zip.File) (content io.Reader, isDocument bool)

// Open returns the text inside a source. It is empty if r has failed.
func Open(r *input.Reading, source input.Source, document documentOpener) *input.Text {
	r.Rename(source.Name)
	return input.NewText(r, NewDecoder(r, unwrapAll(r, source.Reader, document)))
}

// unwrapAll takes off each layer of compression and archiving, known by its first bytes.
func unwrapAll(r *input.Reading, source io.Reader, document documentOpener) io.Reader {
	const maxLayers = 4
	r.Meter = input.NewMeter(r.Ctx, source)
	var stream io.Reader = r.Meter
	for layer := 0; r.Err == nil; layer++ {
		buffered := bufio.NewReaderSize(stream, 64<<10)
		magic, err := buffered.Peek(512)
		if err != nil && !errors.Is(err, io.EOF) {
			r.Fail(err)
			break
		}
		if stream = unwrap(r, magic, buffered, layer == 0, document); stream == nil {
			refuseBinary(r, magic)
			return buffered
		}
		if layer == maxLayers {
			r.Fail(input.TooLargef(0, "the file is packed more than %d times over; unpack it first", maxLayers))
		}
	}
	return bytes.NewReader(nil)
}

// unwrap returns what is inside one layer, or nil if there is no layer or it cannot be opened.
func unwrap(r *input.Reading, magic []byte, stream io.Reader, outermost bool, document documentOpener) io.Reader {
	switch {
	case lex.HasPrefix(magic, "\x1f\x8b"):
		inner, err := gzip.NewReader(stream)
		return expand(r, "gzip", inner, err)
	case lex.HasPrefix(magic, "BZh") && len(magic) > 4 && lex.IsDigit(magic[3]) && (lex.HasPrefix(magic[4:], "1AY&SY") || magic[4] == 0x17):
		return expand(r, "bzip2", bzip2.NewReader(stream), nil)
	case lex.HasPrefix(magic, "\x28\xb5\x2f\xfd") || lex.HasPrefix(magic, "\x50\x2a\x4d\x18"):
		inner, err := zstd.NewReader(stream, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(uint64(max(8<<20, min(2<<30, r.Limits.MemoryBytes/4)))))
		if err == nil {
			r.Closers = append(r.Closers, inner.Close)
		}
		return expand(r, "zstd", inner, err)
	case lex.HasPrefix(magic, "PK\x03\x04") || lex.HasPrefix(magic, "PK\x05\x06"):
		return openZip(r, stream, outermost, document)
	case len(magic) > 262 && lex.HasPrefix(magic[257:], "ustar") && bytes.IndexByte(magic, 0) >= 0:
		return openTar(r, stream)
	}
	return nil
}

// expand guards a decompressor, unless starting it gave an error.
func expand(r *input.Reading, kind string, decompressor io.Reader, err error) io.Reader {
	if err != nil {
		r.Fail(input.Damaged(kind, err))
		return nil
	}
	ahead := newReadAhead(&expansion{source: decompressor, kind: kind, limit: r.Limits.ExpandedBytes})
	r.Closers = append(r.Closers, ahead.close)
	return ahead
}

// binaryKinds are files that people try by mistake, by their first bytes.
var binaryKinds = []struct{ magic, what, advice string }{
	{"%PDF-", "a PDF document", "give the data behind it, such as a CSV table of edges"},
	{"\x89PNG", "a PNG picture", "give the data behind it, such as a CSV table of edges"},
	{"\xff\xd8\xff", "a JPEG picture", "give the data behind it, such as a CSV table of edges"},
	{"GIF87a", "a GIF picture", "give the data behind it, such as a CSV table of edges"},
	{"GIF89a", "a GIF picture", "give the data behind it, such as a CSV table of edges"},
	{"II*\x00", "a TIFF picture", "give the data behind it, such as a CSV table of edges"},
	{"%!PS", "a PostScript picture", "give the data behind it, such as a CSV table of edges"},
	{"{\\rtf", "a rich-text document", "save it as plain text"},
	{"\xd0\xcf\x11\xe0", "an old (.xls) or password-protected Office file", "save it as .xlsx without a password, or as CSV"},
	{"\xfd7zXZ", "compressed with xz", "unpack it first, or pipe it in: xz -dc FILE | dvig info -"},
	{"7z\xbc\xaf", "a 7-Zip archive", "unpack it first"},
	{"Rar!\x1a", "a RAR archive", "unpack it first"},
	{"PAR1\x15", "a Parquet file", input.ExportAdvice},
	{"SQLite format 3", "a SQLite database", input.ExportAdvice},
	{"\x93NUMPY", "a NumPy array", input.ExportAdvice},
	{"\x89HDF", "an HDF5 file", input.ExportAdvice},
	{"MATLAB 5.0", "a MATLAB file", input.ExportAdvice},
	{"version https://git-lfs", "a Git LFS pointer", "fetch the real file with `git lfs pull`"},
}

func refuseBinary(r *input.Reading, magic []byte) {
	for _, kind := range binaryKinds {
		if r.Err == nil && lex.HasPrefix(magic, kind.magic) {
			r.Refusef("this is %s, which cannot be read as a graph; %s", kind.what, kind.advice)
		}
	}
}
