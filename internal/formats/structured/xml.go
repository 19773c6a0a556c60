package structured

import (
	"bytes"

	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
	"dvig/internal/formats/xmlscan"
)

// readXML reads whichever format the root element names.
func (c *parser) readXML(t *input.Text) {
	x := xmlscan.NewReader(c.Reading, t)
	if opening := bytes.ToLower(t.Start()[:min(len(t.Start()), 200)]); bytes.Contains(opening, []byte("<html")) || lex.HasPrefix(opening, "<!doctype html") {
		c.Refusef("this is a web page, not a graph file; download the raw file instead of the page that shows it")
	}
	roots := 0
	x.Children(func(root xmlscan.Element) {
		if roots++; roots > 1 {
			c.Failf("a second XML document begins here")
		}
		switch c.Report.Format = root.Name(); root.Name() {
		case "graphml":
			c.readGraphML(x)
		case "gexf":
			c.readGEXF(x)
		case "svg":
			c.Refusef("this is an SVG picture, which cannot be read as a graph; %s", input.ExportAdvice)
		default:
			c.Refusef("this is XML with the root <%s>, and of XML only GraphML and GEXF can be read; %s", phrase.Excerpt(root.Name()), input.ExportAdvice)
		}
	})
}
