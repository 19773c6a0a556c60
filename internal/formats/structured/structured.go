package structured

import (
	"bytes"
	"strings"

	"dvig/internal/formats/build"
	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/xmlscan"
)

// Sink takes what a parser finds. build.Collector is the one in use, and says what each method does.
type Sink interface {
	Vertex(id []byte) int32
	Declare(id []byte) int32
	DeclareNumbered(vertices, rows int64)
	Set(v int32, name string, value []byte)
	HasVertex(id []byte) bool
	VertexCount() int
	ID(v int32) string

	Edge(u, v []byte, f build.Facts)
	Link(u, v int32, f build.Facts)
	Entry(u, v int32, cell []byte, decimalComma bool)
	MarkMirrored()
	Spend(bytes int)

	FactsOf(attributes []build.Attribute) build.Facts
	WeightIn(cell []byte, decimalComma bool) build.Facts
	WeightAttribute() string
	Times() *build.Clock
}

// parser is what the parsers of all formats share.
type parser struct {
	*input.Reading
	Sink
	gathered int // bytes of attributes of the current vertex or edge
}

// knownFormat is a format with a syntax of its own. It is recognised by its first bytes, or else by its first lines.
type knownFormat struct {
	name    string
	read    func(*parser, *input.Text)
	byStart func(start []byte) bool
	byLines func(r *input.Reading, lines []string, whole bool) bool
}

// knownFormats are tried in this order. A name that users may give also stands among the choices of input.Overrides.
var knownFormats = []knownFormat{
	{name: "xml", read: (*parser).readXML, byStart: xmlscan.Recognise},
	{name: "graphml", read: (*parser).readXML},
	{name: "gexf", read: (*parser).readXML},
	{name: "json", read: (*parser).readJSON, byStart: looksLikeJSON},
	{name: "mtx", read: (*parser).readMatrixMarket, byStart: looksLikeMatrixMarket},
	{name: "dot", read: (*parser).readDOT, byStart: looksLikeDOT},
	{name: "gml", read: (*parser).readGML, byStart: looksLikeGML},
	{name: "pajek", read: (*parser).readPajek, byLines: func(_ *input.Reading, lines []string, _ bool) bool { return looksLikePajek(lines) }},
	{name: "dimacs", read: (*parser).readDIMACS, byLines: func(_ *input.Reading, lines []string, _ bool) bool { return looksLikeDIMACS(lines) }},
	{name: "lgl", read: (*parser).readLGL, byLines: func(r *input.Reading, lines []string, _ bool) bool { return r.Named(".lgl") || looksLikeLGL(lines) }},
	{name: "metis", read: (*parser).readMETIS, byLines: isMETIS},
}

// Read parses a text into a sink, or returns false if the format is none of this package's.
func Read(r *input.Reading, into Sink, t *input.Text, format string) bool {
	for _, known := range knownFormats {
		if known.name == format {
			known.read(&parser{Reading: r, Sink: into}, t)
			return true
		}
	}
	return false
}

// Detect names the format of a text, or returns "" for rows and cells, whose kinds package table tells apart.
func Detect(r *input.Reading, t *input.Text) string {
	start := lex.Trim(t.Start())
	if isBinary(start) {
		r.Refusef("this is a binary file of a kind that cannot be read as a graph; %s", input.ExportAdvice)
		return ""
	}
	for _, known := range knownFormats {
		if known.byStart != nil && known.byStart(start) {
			return known.name
		}
	}
	if o := r.Options; o.Separator != "" || o.Source != "" || o.Skip != "" || o.Header != "" {
		return ""
	}
	head, whole := t.Head()
	var lines []string
	for line := range bytes.Lines(head) {
		if len(lines) == 1000 {
			whole = false
			break
		}
		lines = append(lines, string(lex.Trim(line)))
	}
	for _, known := range knownFormats {
		if known.byLines != nil && known.byLines(r, lines, whole) {
			return known.name
		}
	}
	refuseOtherFormats(r, lines)
	return ""
}

// isBinary tells whether a text has more control characters than any real one.
func isBinary(start []byte) bool {
	start = start[:min(len(start), 4096)]
	return lex.Share(start, func(c byte) bool { return c > 1 && c < '\t' || c > '\r' && c < 0x1a }) > 0.02
}

// refuseOtherFormats stops at graph formats that are not read, but would pass for a table.
func refuseOtherFormats(r *input.Reading, lines []string) {
	first := strings.ToLower(lex.CellAt(lines, 0))
	for _, other := range []struct {
		name  string
		found bool
	}{
		{"UCINET DL", first == "dl" || strings.HasPrefix(strings.NewReplacer(" ", "", ",", "").Replace(first), "dln=")},
		{"GDF", strings.HasPrefix(first, "nodedef>")},
		{"TGF", r.Named(".tgf")},
		{"Tulip", strings.HasPrefix(first, "(tlp")},
		{"LEDA", strings.HasPrefix(first, "leda.graph") || r.Named(".gw", ".leda")},
		{"NetDraw VNA", strings.HasPrefix(first, "*node data") || strings.HasPrefix(first, "*tie data")},
		{"graph6", strings.HasPrefix(first, ">>graph6") || strings.HasPrefix(first, ">>sparse6") || r.Named(".g6", ".s6")},
		{"networkx's multi-line adjacency list", r.Named(".multiline_adjlist")},
	} {
		if other.found {
			r.Refusef("this file is in the format %s, which cannot be read; %s", other.name, input.ExportAdvice)
		}
	}
}
