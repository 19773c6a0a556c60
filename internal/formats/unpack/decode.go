package unpack

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"regexp"
	"strings"
	"sync"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/transform"

	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
)

// decoder turns a file's bytes into valid UTF-8 without a byte-order mark.
//
// A file without a mark passes as it is while it is UTF-8. The first bytes that are not, however
// late they come, choose the code page for all that follows.
type decoder struct {
	r      *input.Reading
	source io.Reader
	known  bool   // source gives UTF-8 for certain
	sawUTF bool   // some character so far took several bytes
	ready  []byte // decoded, and not yet read
	err    error  // follows ready
}

var declaredEncoding = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^\s*<\?xml[^>]*encoding\s*=\s*["']([\w.:-]+)`)
})

// NewDecoder returns a stream as UTF-8.
func NewDecoder(r *input.Reading, stream io.Reader) io.Reader {
	buffered := bufio.NewReader(stream)
	start, err := buffered.Peek(1024)
	if err != nil && !errors.Is(err, io.EOF) {
		r.Fail(err)
	}
	d := &decoder{r: r, source: buffered}
	name, mark := markedEncoding(start)
	if r.FromSheet {
		d.known = true
		return d
	}
	if mark == 0 && r.Options.Encoding != "" {
		name = r.Options.Encoding
	}
	if name == "" && lex.HasPrefix(start, "<?xml") {
		// A declaration is often left behind when a file is saved again, so it only settles what is not UTF-8.
		if match := declaredEncoding().FindSubmatch(start); match != nil && !bytes.HasPrefix(bytes.ToLower(match[1]), []byte("utf")) {
			r.DeclaredEncoding = strings.ToLower(string(match[1]))
		}
	}
	_, _ = buffered.Discard(mark) // they were peeked
	r.Assume("encoding", "utf-8")
	if d.sawUTF = name == "utf-8" || name == "utf8"; name != "" && !d.sawUTF {
		d.switchTo(name)
	}
	return d
}

// markedEncoding knows an encoding by its byte-order mark, or UTF-16 by its zeros.
func markedEncoding(start []byte) (name string, mark int) {
	for _, known := range [][2]string{
		{"\xef\xbb\xbf", "utf-8"}, {"\xff\xfe\x00\x00", "utf-32le"}, {"\x00\x00\xfe\xff", "utf-32be"}, {"\xff\xfe", "utf-16le"}, {"\xfe\xff", "utf-16be"},
	} {
		if lex.HasPrefix(start, known[0]) {
			return known[1], len(known[0])
		}
	}
	var printable [2]int // characters of ASCII, read as little-endian and as big-endian
	for i := 0; i+1 < len(start); i += 2 {
		if start[i]|start[i+1] == 0 {
			return "", 0
		}
		for order, unit := range [2]uint16{binary.LittleEndian.Uint16(start[i:]), binary.BigEndian.Uint16(start[i:])} {
			if unit < 0x7f && unit >= '\t' {
				printable[order]++
			}
		}
	}
	switch enough := max(2, len(start)/20); {
	case printable[0] >= enough && printable[0] > 2*printable[1]:
		return "utf-16le", 0
	case printable[1] >= enough && printable[1] > 2*printable[0]:
		return "utf-16be", 0
	}
	return "", 0
}

func (d *decoder) switchTo(name string) {
	found, _ := input.EncodingNamed(name) // every caller has a known name
	d.source, d.known = transform.NewReader(d.source, found.NewDecoder()), true
	d.r.Assume("encoding", name)
}

// Read needs room for utf8.UTFMax bytes.
func (d *decoder) Read(p []byte) (int, error) {
	if len(d.ready) > 0 {
		n := copy(p, d.ready)
		d.ready = d.ready[n:]
		return n, nil
	}
	if d.err != nil {
		return 0, d.err
	}
	if d.known {
		return d.source.Read(p)
	}
	n, err := fill(d.source, p[:len(p)-utf8.UTFMax+1])
	for extra := 1; err == nil && extra < utf8.UTFMax && endsMidCharacter(p[:n]); extra++ {
		var more int
		more, err = fill(d.source, p[n:n+1])
		n += more
	}
	block := p[:n]
	if isASCII(block) {
		return n, err
	}
	if utf8.Valid(block) {
		d.sawUTF = true
		return n, err
	}
	if d.err = err; d.sawUTF || mostlyUTF8(block) {
		d.ready = d.mend(block)
		return d.Read(p)
	}
	if err == nil || errors.Is(err, io.EOF) {
		d.source, d.err = io.MultiReader(bytes.NewReader(bytes.Clone(block)), d.source), nil
		d.switchTo(chooseCodePage(d.r, block))
	}
	return d.Read(p)
}

// mend reads the stray bytes of a file that is otherwise UTF-8 as Windows-1252.
func (d *decoder) mend(block []byte) (mended []byte) {
	if d.r.Options.Encoding != "" && d.r.Report.Assumed["encoding"] == d.r.Options.Encoding {
		d.err = input.Errorf(0, "the text is not valid UTF-8; leave --encoding out, or name the file's own")
		return nil
	}
	d.sawUTF = true
	d.r.Notef("Some bytes are not UTF-8, unlike the rest, and were read as Windows-1252; --encoding changes that.")
	for len(block) > 0 {
		char, size := utf8.DecodeRune(block)
		if size == 1 {
			char = charmap.Windows1252.DecodeByte(block[0])
		}
		mended, block = utf8.AppendRune(mended, char), block[size:]
	}
	return mended
}

func endsMidCharacter(block []byte) bool {
	for back := 1; back < utf8.UTFMax && back <= len(block); back++ {
		if tail := block[len(block)-back:]; utf8.RuneStart(tail[0]) {
			return !utf8.FullRune(tail)
		}
	}
	return false
}

func mostlyUTF8(block []byte) bool {
	balance := 0
	for len(block) > 0 {
		char, size := utf8.DecodeRune(block)
		if size > 1 {
			balance++
		} else if char == utf8.RuneError {
			balance--
		}
		block = block[size:]
	}
	return balance >= 0
}

func isASCII(block []byte) bool {
	var bits uint64
	for ; len(block) >= 32; block = block[32:] {
		bits |= binary.LittleEndian.Uint64(block) | binary.LittleEndian.Uint64(block[8:]) |
			binary.LittleEndian.Uint64(block[16:]) | binary.LittleEndian.Uint64(block[24:])
	}
	for _, c := range block {
		bits |= uint64(c)
	}
	return bits&0x8080808080808080 == 0
}
