// Package structured parses the formats that have a syntax of their own, a file each, into a sink.
package structured

import (
	"bytes"
	"slices"
	"strings"

	"dvig/internal/formats/input"
	"dvig/internal/formats/jsongraph"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/sink"
	"dvig/internal/formats/xmlscan"
)

// parser carries the readers of the formats.
type parser struct{ *sink.Parser }

// knownFormat is a format with a syntax of its own. It is recognised by its first bytes, or else by its first lines.
type knownFormat struct {
	name    string
	read    func(*parser, *input.Text)
	byStart func(start []byte) bool
	byLines func(r *input.Reading, lines []string, whole bool) bool
}

// knownFormats are tried in this order. A name that users may give also stands among the choices of input.Overrides.
var knownFormats = []knownFormat{
	{name: "arrays", read: (*parser).readArrays, byStart: looksLikeArrays},
	{name: "ntriples", read: (*parser).readTriples, byStart: looksLikeTriples, byLines: named(".nt", ".nq")},
	{name: "xml", read: (*parser).readXML, byStart: xmlscan.Recognise},
	{name: "graphml", read: (*parser).readXML},
	{name: "gexf", read: (*parser).readXML},
	{name: "xgmml", read: (*parser).readXML},
	{name: "cx", read: func(c *parser, t *input.Text) { jsongraph.ReadCX(c.Parser, t) }, byStart: jsongraph.RecogniseCX},
	{name: "json", read: func(c *parser, t *input.Text) { jsongraph.Read(c.Parser, t) }, byStart: jsongraph.Recognise},
	{name: "gdf", read: (*parser).readGDF, byStart: looksLikeGDF, byLines: named(".gdf")},
	{name: "dl", read: (*parser).readDL, byStart: looksLikeDL, byLines: isDL},
	{name: "mtx", read: (*parser).readMatrixMarket, byStart: looksLikeMatrixMarket},
	{name: "dot", read: (*parser).readDOT, byStart: looksLikeDOT},
	{name: "gml", read: (*parser).readGML, byStart: looksLikeGML, byLines: isDamagedGML},
	{name: "pajek", read: (*parser).readPajek, byLines: func(_ *input.Reading, lines []string, _ bool) bool { return looksLikePajek(lines) }},
	{name: "dimacs", read: (*parser).readDIMACS, byLines: func(_ *input.Reading, lines []string, _ bool) bool { return looksLikeDIMACS(lines) }},
	{name: "lgl", read: (*parser).readLGL, byLines: func(r *input.Reading, lines []string, _ bool) bool { return r.Named(".lgl") || looksLikeLGL(lines) }},
	{name: "metis", read: (*parser).readMETIS, byLines: isMETIS},
}

func named(extensions ...string) func(*input.Reading, []string, bool) bool {
	return func(r *input.Reading, _ []string, _ bool) bool { return r.Named(extensions...) }
}

// Read parses a text into a sink, or returns false if the format is none of this package's.
func Read(r *input.Reading, into sink.Sink, t *input.Text, format string) bool {
	for _, known := range knownFormats {
		if known.name == format {
			known.read(&parser{&sink.Parser{Reading: r, Sink: into}}, t)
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
	for len(lines) > 1 && (lines[0] == "" || lines[0][0] == '#') {
		lines = lines[1:]
	}
	first := strings.ToLower(lex.CellAt(lines, 0))
	begins := func(openings ...string) bool {
		return slices.ContainsFunc(openings, func(opening string) bool { return strings.HasPrefix(first, opening) })
	}
	const throughGephi = "open it in Gephi and export it as GEXF"
	for _, other := range []struct {
		name   string
		found  bool
		advice string
	}{
		{"TGF", r.Named(".tgf"), "open it in yEd and save it as GraphML"},
		{"Tulip", begins("(tlp"), throughGephi},
		{"NetDraw VNA", begins("*node data", "*tie data", "*node properties"), throughGephi},
		{"LEDA", begins("leda.graph") || r.Named(".gw", ".leda"), "read it with networkx's read_leda and write it with write_graphml"},
		{"graph6", begins(">>graph6", ">>sparse6") || r.Named(".g6", ".s6"), "read it with networkx and write it with write_graphml"},
		{"networkx's multi-line adjacency list", r.Named(".multiline_adjlist"), "save it with write_edgelist or write_adjlist"},
		{"Turtle", begins("@prefix", "@base", "prefix ", "base <") && strings.Contains(first, "<") || r.Named(".ttl", ".n3", ".trig"), triplesAdvice},
		{"Mermaid", r.Named(".mmd", ".mermaid") || lex.OneOf(strings.ReplaceAll(strings.TrimSuffix(first, ";"), " ", "_"), "graph_td graph_lr graph_tb flowchart_td flowchart_lr flowchart_tb"), "list its arrows as a CSV table"},
		{"Cypher", r.Named(".cypher", ".cql"), "run it in Neo4j and export the relationships as CSV"},
	} {
		if other.found {
			r.Refusef("this file is in the format %s, which cannot be read; %s", other.name, other.advice)
		}
	}
}
