package unpack

import (
	"bufio"
	"bytes"
	"cmp"
	"compress/bzip2"
	"errors"
	"io"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zip"
	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"

	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/parquet"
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
		if r.FromSheet { // its first cell is not to be taken for a signature
			return buffered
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
	case lex.HasPrefix(magic, "\xfd7zXZ\x00"):
		inner, err := xz.ReaderConfig{DictCap: int(max(8<<20, min(1<<30, r.Limits.MemoryBytes/4)))}.NewReader(&xzEnding{source: stream})
		return expand(r, "xz", inner, err)
	case lex.HasPrefix(magic, "PAR1") && len(magic) > 4 && (magic[4] == 0x15 || bytes.IndexByte(magic, 0) >= 0):
		return openParquet(r, stream, outermost)
	case lex.HasPrefix(magic, "PK\x03\x04") || lex.HasPrefix(magic, "PK\x05\x06"):
		return openZip(r, stream, outermost, document)
	case len(magic) > 262 && lex.HasPrefix(magic[257:], "ustar") && bytes.IndexByte(magic, 0) >= 0:
		return openTar(r, stream)
	}
	return nil
}

// openParquet returns the rows as a sheet's are returned, and settles that the first is the header.
func openParquet(r *input.Reading, stream io.Reader, outermost bool) io.Reader {
	at, size := inPlace(r, "Parquet file", stream, outermost)
	if r.Err != nil {
		return nil
	}
	rows := parquet.Open(r, at, size)
	if r.Err != nil {
		return nil
	}
	r.FromSheet, r.Options.Header = true, cmp.Or(r.Options.Header, "yes")
	return expand(r, "Parquet", rows, nil)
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

const (
	rAdvice      = "in R, save the edges with write.csv, or an igraph object with write_graph(g, file, format = \"graphml\")"
	pythonAdvice = "in Python, save a table with to_parquet or to_csv, or a networkx graph with write_graphml"
)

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
	{"7z\xbc\xaf", "a 7-Zip archive", "unpack it first"},
	{"Rar!\x1a", "a RAR archive", "unpack it first"},
	{"\x04\x22\x4d\x18", "compressed with LZ4", "unpack it first, or pipe it in: lz4 -dc FILE | dvig info -"},
	{"PARE\x1c", "an encrypted Parquet file", "save it without encryption"},
	{"ARROW1\x00", "an Arrow or Feather file", "save it as Parquet"},
	{"FEA1\x00", "a Feather file", "save it as Parquet"},
	{"ORC\x11", "an ORC file", "save it as Parquet"},
	{"Obj\x01", "an Avro file", "save it as Parquet"},
	{"RDX2\n", "an R workspace", rAdvice},
	{"RDX3\n", "an R workspace", rAdvice},
	{"X\n\x00\x00\x00", "an R object (.rds)", rAdvice},
	{"\x80\x02c", "a Python pickle", pythonAdvice},
	{"\x80\x03c", "a Python pickle", pythonAdvice},
	{"\x80\x04\x95", "a Python pickle", pythonAdvice},
	{"\x80\x05\x95", "a Python pickle", pythonAdvice},
	{"\xe2\x9b\xbe gt", "graph-tool's own format", "save it as GraphML"},
	{"<stata_dta>", "a Stata file", input.ExportAdvice},
	{"$FL2@(#)", "an SPSS file", input.ExportAdvice},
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
