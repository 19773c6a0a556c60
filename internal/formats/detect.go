package formats

import (
	"bytes"
	"strings"
)

// parse hands the text to the parser of its format.
func (c *collector) parse(t *text) {
	format := c.options.Format
	if len(trim(t.start())) == 0 && t.ended {
		c.refusef("the file is empty")
	}
	if format == "" && !c.fromSheet && c.err == nil {
		format = c.detect(t)
	}
	if c.err != nil {
		return
	}
	c.report.Format = format
	switch format {
	case "graphml", "gexf", "xml":
		c.readXML(t)
	case "json":
		c.readJSON(t)
	case "gml":
		c.readGML(t)
	case "dot":
		c.readDOT(t)
	case "mtx":
		c.readMatrixMarket(t)
	case "metis":
		c.readMETIS(t)
	case "dimacs":
		c.readDIMACS(t)
	case "pajek":
		c.readPajek(t)
	case "lgl":
		c.readLGL(t)
	default:
		c.readTable(t, format)
	}
	c.assume("format", c.report.Format)
	if isTable := c.report.Format == "table"; !isTable && (c.options.Source != "" || c.options.Target != "") {
		c.refusef("--source and --target choose the columns of a table, and this file is %s", c.report.Format)
	}
}

// detect names the format of a text, or returns "" for rows and cells, whose kinds readTable tells apart.
func (c *collector) detect(t *text) string {
	start := trim(t.start())
	switch {
	case isBinary(start):
		c.refusef("this is a binary file of a kind that cannot be read as a graph; %s", exportAdvice)
	case looksLikeXML(start):
		return "xml"
	case looksLikeJSON(start):
		return "json"
	case looksLikeMatrixMarket(start):
		return "mtx"
	case looksLikeDOT(start):
		return "dot"
	case looksLikeGML(start):
		return "gml"
	}
	head, whole := t.head()
	var lines []string
	for line := range bytes.Lines(head) {
		if len(lines) == 1000 {
			whole = false
			break
		}
		lines = append(lines, string(trim(line)))
	}
	switch {
	case c.options.Separator != "" || c.options.Source != "" || c.options.Skip != "" || c.options.Header != "":
	case looksLikePajek(lines):
		return "pajek"
	case looksLikeDIMACS(lines):
		return "dimacs"
	case c.named(".lgl") || looksLikeLGL(lines):
		return "lgl"
	case c.named(".metis") || !c.named(".csv", ".tsv", ".edges", ".edgelist", ".adjlist") && looksLikeMETIS(lines, whole, c.named(".graph")):
		return "metis"
	default:
		c.refuseOtherFormats(lines)
	}
	return ""
}

// isBinary tells whether a text has more control characters than any real one.
func isBinary(start []byte) bool {
	start = start[:min(len(start), 4096)]
	return share(start, func(c byte) bool { return c > 1 && c < '\t' || c > '\r' && c < 0x1a }) > 0.02
}

// refuseOtherFormats stops at graph formats that are not read, but would pass for a table.
func (c *collector) refuseOtherFormats(lines []string) {
	first := strings.ToLower(cellAt(lines, 0))
	for _, other := range []struct {
		name  string
		found bool
	}{
		{"UCINET DL", first == "dl" || strings.HasPrefix(strings.NewReplacer(" ", "", ",", "").Replace(first), "dln=")},
		{"GDF", strings.HasPrefix(first, "nodedef>")},
		{"TGF", c.named(".tgf")},
		{"Tulip", strings.HasPrefix(first, "(tlp")},
		{"LEDA", strings.HasPrefix(first, "leda.graph") || c.named(".gw", ".leda")},
		{"NetDraw VNA", strings.HasPrefix(first, "*node data") || strings.HasPrefix(first, "*tie data")},
		{"graph6", strings.HasPrefix(first, ">>graph6") || strings.HasPrefix(first, ">>sparse6") || c.named(".g6", ".s6")},
		{"networkx's multi-line adjacency list", c.named(".multiline_adjlist")},
	} {
		if other.found {
			c.refusef("this file is in the format %s, which cannot be read; %s", other.name, exportAdvice)
		}
	}
}
