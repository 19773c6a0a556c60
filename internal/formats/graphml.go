package formats

import (
	"cmp"
	"strings"
)

type graphML struct {
	*collector
	x        *xmlReader
	names    map[string]string      // of the keys, by id
	defaults map[string][]attribute // for "node" and "edge"
}

func (c *collector) readGraphML(x *xmlReader) {
	g := graphML{collector: c, x: x, names: map[string]string{}, defaults: map[string][]attribute{}}
	graphs := 0
	x.children(func(e element) {
		switch e.name() {
		case "key":
			g.key(e)
		case "graph":
			if graphs++; graphs == 1 {
				g.graph()
			}
		}
	})
	c.noteOtherGraphs(graphs)
}

func (g *graphML) key(e element) {
	name := cmp.Or(e.attr("attr.name"), e.attr("id"))
	g.names[e.attr("id")] = name
	g.retain(64 + len(name) + len(e.attr("id")))
	g.x.children(func(child element) {
		if value := strings.TrimSpace(g.x.content()); child.name() == "default" && value != "" {
			for _, owner := range []string{"node", "edge"} {
				if oneOf(cmp.Or(e.attr("for"), "all"), owner+" all") {
					g.defaults[owner] = g.gather(g.defaults[owner], name, value)
				}
			}
		}
	})
}

// graph reads a graph and those nested in it as one.
func (g *graphML) graph() {
	g.x.children(func(e element) {
		switch e.name() {
		case "node":
			id, found := e.lookup("id")
			if !found {
				g.failf("a node has no id")
			}
			v := g.declare([]byte(id))
			for _, a := range g.data(e, nil) {
				g.set(v, a.name, []byte(a.value))
			}
		case "edge":
			var attributes []attribute
			for _, a := range e.Attr {
				attributes = g.gather(attributes, a.Name.Local, a.Value)
			}
			g.attributedEdge(g.data(e, attributes))
		case "hyperedge":
			g.skip("a hyperedge is no edge", nil)
		}
	})
}

// data adds the attributes of the node or edge just opened, with the defaults of those it lacks.
func (g *graphML) data(owner element, attributes []attribute) []attribute {
	g.x.children(func(e element) {
		switch e.name() {
		case "graph":
			g.graph()
		case "data":
			var content []byte
			drawn := false
			g.x.walk(func(part element) {
				drawn = true
				if known, _ := valueOf(attributes, labelColumn); owner.name() == "node" && known == "" {
					if label := g.drawnLabel(part); label != "" {
						attributes = g.gather(attributes, labelColumn, label)
					}
				}
			}, &content)
			if !drawn {
				attributes = g.gather(attributes, cmp.Or(g.names[e.attr("key")], e.attr("key")), string(content))
			}
		}
	})
	for _, fallback := range g.defaults[owner.name()] {
		if _, found := valueOf(attributes, fallback.name); !found {
			attributes = append(attributes, fallback)
		}
	}
	return attributes
}

// drawnLabel finds the first label inside yEd's drawing of a node.
func (g *graphML) drawnLabel(e element) (label string) {
	if e.name() == "NodeLabel" || e.name() == "Label.Text" {
		return strings.Join(strings.Fields(g.x.content()), " ")
	}
	if e.name() == "Label" {
		label = e.attr("Text")
	}
	g.x.children(func(child element) {
		if label == "" {
			label = g.drawnLabel(child)
		}
	})
	return label
}
