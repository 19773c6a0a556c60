package xmlscan

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"

	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
)

// Reader walks an XML document, within the limits on nesting and on the length of a token.
type Reader struct {
	*input.Reading
	text    *input.Text
	decoder *xml.Decoder
	depth   int
	taken   int // bytes of the current token
}

// Recognise tells whether a text begins as XML does.
func Recognise(start []byte) bool {
	if len(start) < 2 || start[0] != '<' {
		return false
	}
	name := bytes.ToLower(start[1:min(len(start), 16)])
	for _, opening := range []string{"?xml", "!", "graph", "gexf", "html", "svg"} {
		if lex.HasPrefix(name, opening) {
			return true
		}
	}
	return bytes.Contains(start[:min(len(start), 256)], []byte(" xmlns"))
}

// AfterComments returns a few bytes of what follows the declaration and the comments that open a text.
func AfterComments(start []byte) []byte {
	for {
		switch start = bytes.TrimSpace(start); {
		case lex.HasPrefix(start, "<?"):
			_, start, _ = bytes.Cut(start, []byte("?>"))
		case lex.HasPrefix(start, "<!--"):
			_, start, _ = bytes.Cut(start, []byte("-->"))
		default:
			return start[:min(len(start), 64)]
		}
	}
}

// NewReader starts before the root element.
func NewReader(r *input.Reading, t *input.Text) *Reader {
	r.Line = 1
	x := &Reader{Reading: r, text: t}
	// encoding/xml refuses version 1.1, which only allows more characters.
	if t.SkipSpace(); lex.HasPrefix(t.Start(), `<?xml version="1.1"`) || lex.HasPrefix(t.Start(), `<?xml version='1.1'`) {
		t.Start()[len(`<?xml version="1.`)] = '0'
	}
	x.decoder = xml.NewDecoder(x)
	x.decoder.Entity = xml.HTMLEntity
	x.decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	return x
}

// Forgive accepts small faults from here on, such as an "&" that begins no entity. A truncated file is still refused.
func (x *Reader) Forgive() { x.decoder.Strict = false }

// ReadByte feeds the decoder.
func (x *Reader) ReadByte() (byte, error) {
	if x.taken++; x.taken > x.Longest() {
		x.FailEndless("this element")
	}
	if c := x.text.Take(); c != 0 && x.Err == nil {
		return c, nil
	}
	return 0, io.EOF
}

func (x *Reader) Read(p []byte) (n int, err error) {
	if p[0], err = x.ReadByte(); err != nil {
		return 0, err
	}
	return 1, nil
}

// token returns nil at the end of the document, or after a failure.
func (x *Reader) token() xml.Token {
	x.taken = 0
	token, err := x.decoder.Token()
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok && x.text.Peek() == 0 && bytes.Contains([]byte(syntax.Msg), []byte("EOF")) {
		x.Failf("the XML ends before its elements close, so the file is truncated")
	} else if ok {
		x.Failf("the XML is damaged: %s", phrase.Excerpt(syntax.Msg))
	} else if err != nil && !errors.Is(err, io.EOF) {
		x.Failf("the XML is damaged: %s", phrase.Excerpt(err.Error()))
	}
	switch token.(type) {
	case xml.StartElement:
		x.depth++
	case xml.EndElement:
		x.depth--
	}
	if !x.Within(x.depth) {
		return nil
	}
	return token
}

// Element is an opening tag.
type Element struct {
	name  string
	Attrs []xml.Attr
}

// Name is the element's name, without its namespace.
func (e Element) Name() string { return e.name }

// Lookup finds an attribute by its name: in no namespace, or else in any.
func (e Element) Lookup(name string) (value string, found bool) {
	for _, a := range e.Attrs {
		if a.Name.Local == name && (!found || a.Name.Space == "") {
			value, found = a.Value, true
		}
	}
	return value, found
}

// Attr is Lookup that gives "" for a missing attribute.
func (e Element) Attr(name string) string {
	value, _ := e.Lookup(name)
	return value
}

// Children calls visit for each child of the element just opened, and passes over what visit leaves of it.
func (x *Reader) Children(visit func(Element)) { x.Walk(visit, nil) }

// Walk is children that also appends the element's own text to content, unless that is nil.
func (x *Reader) Walk(visit func(Element), content *[]byte) {
	for depth := x.depth; x.depth >= depth; {
		switch token := x.token().(type) {
		case nil:
			return
		case xml.StartElement:
			if x.depth == depth+1 && visit != nil {
				visit(Element{token.Name.Local, token.Attr})
			}
		case xml.CharData:
			if x.depth == depth && content != nil {
				if *content = append(*content, token...); len(*content) > x.Longest() {
					x.FailEndless("this text")
				}
			}
		}
	}
}

// Content returns the text of the element just opened.
func (x *Reader) Content() string {
	var content []byte
	x.Walk(nil, &content)
	return string(content)
}
