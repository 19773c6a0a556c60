package structured

import (
	"bytes"
	"html"
	"regexp"
	"strings"
	"sync"

	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
	"dvig/internal/formats/xmlscan"
)

// readXML reads whichever format the root element names.
func (c *parser) readXML(t *input.Text) {
	x := xmlscan.NewReader(c.Reading, t)
	if root := bytes.ToLower(xmlscan.AfterComments(t.Start())); lex.HasPrefix(root, "<html") || lex.HasPrefix(root, "<!doctype html") {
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
		case "graph":
			c.Report.Format = "xgmml"
			c.readXGMML(x, root)
		case "RDF", "Ontology":
			c.Refusef("this is RDF or OWL written as XML, which cannot be read; %s", triplesAdvice)
		case "sbml", "pathway", "Pathway", "entrySet":
			c.Refusef("this is a pathway file (SBML, KGML, GPML or PSI-MI), which cannot be read; open it in Cytoscape and export it as CX2 or GraphML")
		case "Workbook", "document":
			c.Refusef("this is an office document saved as plain XML, which cannot be read; save it as .xlsx, .ods or CSV")
		case "svg":
			c.Refusef("this is an SVG picture, which cannot be read as a graph; %s", input.ExportAdvice)
		default:
			c.Refusef("this is XML with the root <%s>, and of XML only GraphML, GEXF and XGMML can be read; %s", phrase.Excerpt(root.Name()), input.ExportAdvice)
		}
	})
}

var entity = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`&#?\w+;`) })

// withoutEntities resolves whole entities such as &eacute; and &#233;. Unlike a browser, it leaves "R&D&copy=1" alone.
func withoutEntities(text string) string {
	if !strings.Contains(text, "&") {
		return text
	}
	return entity().ReplaceAllStringFunc(text, func(found string) string {
		if plain := html.UnescapeString(found); plain == ";" || !strings.HasSuffix(plain, ";") {
			return plain
		}
		return found
	})
}
