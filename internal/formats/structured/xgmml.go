package structured

import (
	"cmp"
	"strings"

	"dvig/internal/formats/build"
	"dvig/internal/formats/sink"
	"dvig/internal/formats/xmlscan"
)

// readXGMML reads Cytoscape's XML. The graphs nested in it, which are its groups, are read as one with it.
func (c *parser) readXGMML(x *xmlscan.Reader, root xmlscan.Element) {
	x.Forgive() // Cytoscape 2 wrote "&" bare
	g := xgmml{c, x, sink.IsTrue(root.Attr("directed"))}
	x.Children(g.visit)
}

type xgmml struct {
	*parser
	x        *xmlscan.Reader
	directed bool
}

func (g xgmml) visit(e xmlscan.Element) {
	if _, isReference := e.Lookup("href"); isReference && e.Attr("id") == "" && e.Attr("source") == "" {
		return // a group lists its members so
	}
	switch e.Name() {
	case "att", "graph":
		g.x.Children(g.visit)
	case "node":
		attributes := g.attributes(e, "id", "label", "weight")
		g.Node(attributes, "id", "label")
	case "edge":
		g.AttributedEdge(g.attributes(e, "source", "target", "label", "weight", "directed"), g.directed)
	}
}

// attributes reads some attributes of the element just opened, and then its <att>s.
func (g xgmml) attributes(owner xmlscan.Element, own ...string) (attributes []build.Attribute) {
	for _, name := range own {
		if value, found := owner.Lookup(name); found {
			attributes = g.Gather(attributes, name, value)
		}
	}
	g.x.Children(func(att xmlscan.Element) {
		if att.Name() != "att" {
			return
		}
		value := att.Attr("value")
		g.x.Children(func(child xmlscan.Element) {
			if item := child.Attr("value"); child.Name() != "att" {
				g.visit(child)
			} else if item != "" && len(value) < 1<<16 {
				value = strings.TrimPrefix(value+", "+item, ", ")
			}
		})
		name := cmp.Or(att.Attr("name"), att.Attr("label"))
		if _, taken := build.ValueOf(attributes, name); !taken && name != "" && !sink.IsTrue(att.Attr("hidden")) && !sink.IsCytoscapeState(name) {
			attributes = g.Gather(attributes, name, value)
		}
	})
	return attributes
}
