package formats

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"errors"
	"io"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
)

// unpack takes off each layer of compression and archiving, known by its first bytes.
func (r *reading) unpack(source io.Reader) io.Reader {
	const maxLayers = 4
	r.meter = newMeter(r.ctx, source)
	var stream io.Reader = r.meter
	for layer := 0; r.err == nil; layer++ {
		buffered := bufio.NewReaderSize(stream, 64<<10)
		magic, err := buffered.Peek(512)
		if err != nil && !errors.Is(err, io.EOF) {
			r.fail(err)
			break
		}
		if stream = r.unwrap(magic, buffered, layer == 0); stream == nil {
			r.refuseBinary(magic)
			return buffered
		}
		if layer == maxLayers {
			r.fail(tooLargef(0, "the file is packed more than %d times over; unpack it first", maxLayers))
		}
	}
	return bytes.NewReader(nil)
}

// unwrap returns what is inside one layer, or nil if there is no layer or it cannot be opened.
func (r *reading) unwrap(magic []byte, stream io.Reader, outermost bool) io.Reader {
	switch {
	case hasPrefix(magic, "\x1f\x8b"):
		inner, err := gzip.NewReader(stream)
		return r.expand("gzip", inner, err)
	case hasPrefix(magic, "BZh") && len(magic) > 4 && isDigit(magic[3]) && (hasPrefix(magic[4:], "1AY&SY") || magic[4] == 0x17):
		return r.expand("bzip2", bzip2.NewReader(stream), nil)
	case hasPrefix(magic, "\x28\xb5\x2f\xfd") || hasPrefix(magic, "\x50\x2a\x4d\x18"):
		inner, err := zstd.NewReader(stream, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(uint64(max(8<<20, min(2<<30, r.limits.MemoryBytes/4)))))
		if err == nil {
			r.closers = append(r.closers, inner.Close)
		}
		return r.expand("zstd", inner, err)
	case hasPrefix(magic, "PK\x03\x04") || hasPrefix(magic, "PK\x05\x06"):
		return r.openZip(stream, outermost)
	case len(magic) > 262 && hasPrefix(magic[257:], "ustar") && bytes.IndexByte(magic, 0) >= 0:
		return r.openTar(stream)
	}
	return nil
}

// expand guards a decompressor, unless starting it gave an error.
func (r *reading) expand(kind string, decompressor io.Reader, err error) io.Reader {
	if err != nil {
		r.fail(damaged(kind, err))
		return nil
	}
	ahead := newReadAhead(&expansion{source: decompressor, kind: kind, limit: r.limits.ExpandedBytes})
	r.closers = append(r.closers, ahead.close)
	return ahead
}

const exportAdvice = "export the edges as CSV or GraphML"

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
	{"PAR1\x15", "a Parquet file", exportAdvice},
	{"SQLite format 3", "a SQLite database", exportAdvice},
	{"\x93NUMPY", "a NumPy array", exportAdvice},
	{"\x89HDF", "an HDF5 file", exportAdvice},
	{"MATLAB 5.0", "a MATLAB file", exportAdvice},
	{"version https://git-lfs", "a Git LFS pointer", "fetch the real file with `git lfs pull`"},
}

func (r *reading) refuseBinary(magic []byte) {
	for _, kind := range binaryKinds {
		if r.err == nil && hasPrefix(magic, kind.magic) {
			r.refusef("this is %s, which cannot be read as a graph; %s", kind.what, kind.advice)
		}
	}
}

func hasPrefix(text []byte, prefix string) bool {
	return len(text) >= len(prefix) && string(text[:len(prefix)]) == prefix
}
