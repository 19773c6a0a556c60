package formats

import (
	"cmp"
	"slices"
	"strings"
)

type gexf struct {
	*collector
	x         *xmlReader
	titles    map[[2]string]string   // of attributes, by class and id
	defaults  map[string][]attribute // by class
	lifetimes lifetimes
}

// timedValue is a value of an attribute, with when it holds.
type timedValue struct {
	attribute
	spans []span
}

func (c *collector) readGEXF(x *xmlReader) {
	g := &gexf{collector: c, x: x, titles: map[[2]string]string{}, defaults: map[string][]attribute{}}
	x.children(g.visit)
}

func (g *gexf) visit(e element) {
	switch e.name() {
	case "graph", "nodes", "edges":
		g.x.children(g.visit)
	case "attributes":
		g.x.children(func(a element) { g.declareAttribute(cmp.Or(e.attr("class"), "node"), a) })
	case "node":
		g.readNode(e)
	case "edge":
		g.readEdge(e)
	}
}

func (g *gexf) declareAttribute(class string, e element) {
	title := cmp.Or(e.attr("title"), e.attr("id"))
	g.titles[[2]string{class, e.attr("id")}] = title
	g.retain(64 + len(title) + len(e.attr("id")))
	g.x.children(func(child element) {
		if child.name() == "default" {
			g.defaults[class] = g.gather(g.defaults[class], title, g.x.content())
		}
	})
}

// body reads what is inside a node or an edge: its values, its spells, and any nodes nested in it.
func (g *gexf) body(owner element) (values []timedValue, spans []span) {
	spans = g.spans(owner)
	var attributes []attribute
	g.x.children(func(e element) {
		switch e.name() {
		case "attvalues":
			g.x.children(func(value element) {
				id := cmp.Or(value.attr("for"), value.attr("id"))
				if attributes = g.gather(attributes, cmp.Or(g.titles[[2]string{owner.name(), id}], id), value.attr("value")); g.err == nil {
					values = append(values, timedValue{attributes[len(attributes)-1], g.spans(value)})
				}
			})
		case "spells", "slices":
			var spells []span
			g.x.children(func(spell element) {
				own := g.spans(spell)
				if len(own) == 0 && g.options.Time != none {
					own = []span{always}
				}
				spells = append(spells, own...)
				g.fits("reading this file", 32*int64(len(spells)))
			})
			if len(spells) > 0 {
				spans = spells
			}
		default:
			g.visit(e)
		}
	})
	return values, spans
}

// spans reads when an element exists, in the words of any version.
func (g *gexf) spans(e element) []span {
	if g.options.Time != "" {
		return nil
	}
	if instants := cmp.Or(e.attr("timestamp"), e.attr("timestamps")); instants != "" {
		var spans []span
		for instant := range strings.SplitSeq(strings.Trim(instants, "<[]>"), ",") {
			spans = append(spans, g.clock.read(trim([]byte(instant)), nil, false)...)
		}
		return spans
	}
	if intervals := e.attr("intervals"); intervals != "" {
		return slices.Clone(g.clock.read([]byte(intervals), nil, false))
	}
	start, end := cmp.Or(e.attr("start"), e.attr("startopen")), cmp.Or(e.attr("end"), e.attr("endopen"))
	if start == "" && end == "" {
		return nil
	}
	g.clock.spans = nil
	if !g.clock.addInterval([]byte(start), []byte(end), e.attr("start") == "", e.attr("end") == "") {
		g.untimed.add(g.line, []byte(cmp.Or(start, end)))
		return nil
	}
	return slices.Clone(g.clock.spans)
}

func (g *gexf) readNode(e element) {
	id, found := e.lookup("id")
	if !found {
		g.failf("a node has no id")
	}
	v := g.declare([]byte(id))
	for _, fallback := range g.defaults["node"] {
		g.set(v, fallback.name, []byte(fallback.value))
	}
	g.set(v, labelColumn, []byte(e.attr("label")))
	values, spans := g.body(e)
	for _, value := range values {
		g.set(v, value.name, []byte(value.value))
	}
	g.lifetimes.set(v, spans)
	g.retain(64 * len(spans))
}

func (g *gexf) readEdge(e element) {
	source, hasSource := e.lookup("source")
	target, hasTarget := e.lookup("target")
	if !hasSource || !hasTarget {
		g.failf("an edge lacks its source or its target")
	}
	u, v := g.vertex([]byte(source)), g.vertex([]byte(target))
	values, spans := g.body(e)
	var attributes []attribute
	for _, value := range values {
		attributes = append(attributes, value.attribute)
	}
	if weight, found := e.lookup("weight"); found {
		attributes = append(attributes, attribute{"weight", weight})
	}
	f := g.factsOf(append(attributes, g.defaults["edge"]...))
	if len(spans) > 0 {
		f.spans = spans
	}
	// A weight that changes over time says when the edge exists, unless the edge says so itself.
	values = slices.DeleteFunc(values, func(value timedValue) bool { return value.name != g.attributes.weight || len(value.spans) == 0 })
	if len(values) == 0 || len(f.spans) > 0 {
		for _, value := range values {
			f.weight = max(f.weight, g.weightIn([]byte(value.value), false).weight)
		}
		f.spans = g.lifetimes.limit(f.spans, u, v)
		g.link(u, v, f)
		return
	}
	for _, value := range values {
		f = g.weightIn([]byte(value.value), false)
		f.spans = g.lifetimes.limit(value.spans, u, v)
		g.link(u, v, f)
	}
}
