package formats

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
)

// xmlReader walks an XML document, within the limits on nesting and on the length of a token.
type xmlReader struct {
	*reading
	text    *text
	decoder *xml.Decoder
	depth   int
	taken   int // bytes of the current token
}

func looksLikeXML(start []byte) bool {
	if len(start) < 2 || start[0] != '<' {
		return false
	}
	name := bytes.ToLower(start[1:min(len(start), 16)])
	for _, opening := range []string{"?xml", "!", "graph", "gexf", "html", "svg"} {
		if hasPrefix(name, opening) {
			return true
		}
	}
	return bytes.Contains(start[:min(len(start), 256)], []byte(" xmlns"))
}

func newXMLReader(r *reading, t *text) *xmlReader {
	r.line = 1
	x := &xmlReader{reading: r, text: t}
	// encoding/xml refuses version 1.1, which only allows more characters.
	if t.skipSpace(); hasPrefix(t.start(), `<?xml version="1.1"`) {
		copy(t.start(), `<?xml version="1.0"`)
	}
	x.decoder = xml.NewDecoder(x)
	x.decoder.Entity = xml.HTMLEntity
	x.decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	return x
}

// ReadByte feeds the decoder.
func (x *xmlReader) ReadByte() (byte, error) {
	if x.taken++; x.taken > x.longest() {
		x.failEndless("this element")
	}
	if c := x.text.take(); c != 0 && x.err == nil {
		return c, nil
	}
	return 0, io.EOF
}

func (x *xmlReader) Read(p []byte) (n int, err error) {
	if p[0], err = x.ReadByte(); err != nil {
		return 0, err
	}
	return 1, nil
}

// token returns nil at the end of the document, or after a failure.
func (x *xmlReader) token() xml.Token {
	x.taken = 0
	token, err := x.decoder.Token()
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok && x.text.peek() == 0 && bytes.Contains([]byte(syntax.Msg), []byte("EOF")) {
		x.failf("the XML ends before its elements close, so the file is truncated")
	} else if ok {
		x.failf("the XML is damaged: %s", excerpt(syntax.Msg))
	} else if err != nil && !errors.Is(err, io.EOF) {
		x.failf("the XML is damaged: %s", excerpt(err.Error()))
	}
	switch token.(type) {
	case xml.StartElement:
		x.depth++
	case xml.EndElement:
		x.depth--
	}
	if !x.within(x.depth) {
		return nil
	}
	return token
}

// element is an opening tag.
type element xml.StartElement

func (e element) name() string { return e.Name.Local }

func (e element) lookup(name string) (value string, found bool) {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value, true
		}
	}
	return "", false
}

func (e element) attr(name string) string {
	value, _ := e.lookup(name)
	return value
}

// children calls visit for each child of the element just opened, and passes over what visit leaves of it.
func (x *xmlReader) children(visit func(element)) { x.walk(visit, nil) }

// walk is children that also appends the element's own text to content, unless that is nil.
func (x *xmlReader) walk(visit func(element), content *[]byte) {
	for depth := x.depth; x.depth >= depth; {
		switch token := x.token().(type) {
		case nil:
			return
		case xml.StartElement:
			if x.depth == depth+1 && visit != nil {
				visit(element(token))
			}
		case xml.CharData:
			if x.depth == depth && content != nil {
				if *content = append(*content, token...); len(*content) > x.longest() {
					x.failEndless("this text")
				}
			}
		}
	}
}

// content returns the text of the element just opened.
func (x *xmlReader) content() string {
	var content []byte
	x.walk(nil, &content)
	return string(content)
}

// readXML reads whichever format the root element names.
func (c *collector) readXML(t *text) {
	x := newXMLReader(c.reading, t)
	if opening := bytes.ToLower(t.start()[:min(len(t.start()), 200)]); bytes.Contains(opening, []byte("<html")) || hasPrefix(opening, "<!doctype html") {
		c.refusef("this is a web page, not a graph file; download the raw file instead of the page that shows it")
	}
	roots := 0
	x.children(func(root element) {
		if roots++; roots > 1 {
			c.failf("a second XML document begins here")
		}
		switch c.report.Format = root.name(); root.name() {
		case "graphml":
			c.readGraphML(x)
		case "gexf":
			c.readGEXF(x)
		case "svg":
			c.refusef("this is an SVG picture, which cannot be read as a graph; %s", exportAdvice)
		default:
			c.refusef("this is XML with the root <%s>, and of XML only GraphML and GEXF can be read; %s", excerpt(root.name()), exportAdvice)
		}
	})
}
