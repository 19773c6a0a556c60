package structured

import (
	"cmp"
	"strings"

	"dvig/internal/formats/build"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/xmlscan"
)

type graphML struct {
	*parser
	x        *xmlscan.Reader
	names    map[[2]string]string         // of the keys, by owner and id, and by id alone
	defaults map[string][]build.Attribute // for "node" and "edge"
}

func (c *parser) readGraphML(x *xmlscan.Reader) {
	g := graphML{parser: c, x: x, names: map[[2]string]string{}, defaults: map[string][]build.Attribute{}}
	graphs := 0
	x.Children(func(e xmlscan.Element) {
		switch e.Name() {
		case "key":
			g.key(e)
		case "graph":
			if graphs++; graphs == 1 {
				g.graph(e)
			}
		}
	})
	c.NoteOtherGraphs(graphs)
}

func (g *graphML) key(e xmlscan.Element) {
	name := cmp.Or(e.Attr("attr.name"), e.Attr("id"))
	g.names[[2]string{e.Attr("for"), e.Attr("id")}], g.names[[2]string{"", e.Attr("id")}] = name, name
	g.Retain(160 + len(name) + len(e.Attr("id")))
	g.x.Children(func(child xmlscan.Element) {
		if value := strings.TrimSpace(g.x.Content()); child.Name() == "default" && value != "" {
			for _, owner := range []string{"node", "edge"} {
				if lex.OneOf(cmp.Or(e.Attr("for"), "all"), owner+" all") {
					g.defaults[owner] = g.Gather(g.defaults[owner], name, value)
				}
			}
		}
	})
}

// graph reads a graph and those nested in it as one.
func (g *graphML) graph(graph xmlscan.Element) {
	directed := graph.Attr("edgedefault") == "directed"
	g.x.Children(func(e xmlscan.Element) {
		switch e.Name() {
		case "node":
			id, found := e.Lookup("id")
			if !found {
				g.Failf("a node has no id")
			} else if id == "" {
				g.Skip("a node's id is empty", nil)
				return
			}
			v := g.Declare([]byte(id))
			for _, a := range g.data(e, nil) {
				g.Set(v, a.Name, []byte(a.Value))
			}
		case "edge":
			var attributes []build.Attribute
			for _, a := range e.Attrs {
				if a.Name.Space == "" {
					attributes = g.Gather(attributes, a.Name.Local, a.Value)
				}
			}
			g.AttributedEdge(g.data(e, attributes), directed)
		case "hyperedge":
			g.Skip("a hyperedge is no edge", nil)
		}
	})
}

// data adds the attributes of the node or edge just opened, with the defaults of those it lacks.
func (g *graphML) data(owner xmlscan.Element, attributes []build.Attribute) []build.Attribute {
	g.x.Children(func(e xmlscan.Element) {
		switch e.Name() {
		case "graph":
			g.graph(e)
		case "data":
			var content []byte
			drawn := false
			g.x.Walk(func(part xmlscan.Element) {
				drawn = true
				if known, _ := build.ValueOf(attributes, build.LabelColumn); owner.Name() == "node" && known == "" {
					if label := g.drawnLabel(part); label != "" {
						attributes = g.Gather(attributes, build.LabelColumn, label)
					}
				}
			}, &content)
			if key := e.Attr("key"); !drawn {
				attributes = g.Gather(attributes, cmp.Or(g.names[[2]string{owner.Name(), key}], g.names[[2]string{"", key}], key), string(content))
			}
		}
	})
	for _, fallback := range g.defaults[owner.Name()] {
		if _, found := build.ValueOf(attributes, fallback.Name); !found {
			attributes = append(attributes, fallback)
		}
	}
	return attributes
}

// drawnLabel finds the first label inside yEd's drawing of a node.
func (g *graphML) drawnLabel(e xmlscan.Element) (label string) {
	if e.Name() == "NodeLabel" || e.Name() == "Label.Text" {
		return strings.Join(strings.Fields(g.x.Content()), " ")
	}
	if e.Name() == "Label" {
		label = e.Attr("Text")
	}
	g.x.Children(func(child xmlscan.Element) {
		if label == "" {
			label = g.drawnLabel(child)
		}
	})
	return label
}
