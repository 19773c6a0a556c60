package structured

import (
	"cmp"
	"slices"
	"strings"

	"dvig/internal/formats/build"
	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/xmlscan"
)

type gexf struct {
	*parser
	x         *xmlscan.Reader
	titles    map[[2]string]string         // of attributes, by class and id
	defaults  map[string][]build.Attribute // by class
	lifetimes lifetimes
}

// timedValue is a value of an attribute, with when it holds.
type timedValue struct {
	build.Attribute
	spans []build.Span
}

func (c *parser) readGEXF(x *xmlscan.Reader) {
	g := &gexf{parser: c, x: x, titles: map[[2]string]string{}, defaults: map[string][]build.Attribute{}}
	x.Children(g.visit)
}

func (g *gexf) visit(e xmlscan.Element) {
	switch e.Name() {
	case "graph", "nodes", "edges":
		g.x.Children(g.visit)
	case "attributes":
		g.x.Children(func(a xmlscan.Element) { g.declareAttribute(cmp.Or(e.Attr("class"), "node"), a) })
	case "node":
		g.readNode(e)
	case "edge":
		g.readEdge(e)
	}
}

func (g *gexf) declareAttribute(class string, e xmlscan.Element) {
	title := cmp.Or(e.Attr("title"), e.Attr("id"))
	g.titles[[2]string{class, e.Attr("id")}] = title
	g.Retain(64 + len(title) + len(e.Attr("id")))
	g.x.Children(func(child xmlscan.Element) {
		if child.Name() == "default" {
			g.defaults[class] = g.gather(g.defaults[class], title, g.x.Content())
		}
	})
}

// body reads what is inside a node or an edge: its values, its spells, and any nodes nested in it.
func (g *gexf) body(owner xmlscan.Element) (values []timedValue, spans []build.Span) {
	spans = g.spans(owner)
	var attributes []build.Attribute
	g.x.Children(func(e xmlscan.Element) {
		switch e.Name() {
		case "attvalues":
			g.x.Children(func(value xmlscan.Element) {
				id := cmp.Or(value.Attr("for"), value.Attr("id"))
				if attributes = g.gather(attributes, cmp.Or(g.titles[[2]string{owner.Name(), id}], id), value.Attr("value")); g.Err == nil {
					values = append(values, timedValue{attributes[len(attributes)-1], g.spans(value)})
				}
			})
		case "spells", "slices":
			var spells []build.Span
			g.x.Children(func(spell xmlscan.Element) {
				own := g.spans(spell)
				if len(own) == 0 && g.Options.Time != input.None {
					own = []build.Span{build.Always}
				}
				spells = append(spells, own...)
				g.Fits("reading this file", 32*int64(len(spells)))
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
func (g *gexf) spans(e xmlscan.Element) []build.Span {
	if g.Options.Time != "" {
		return nil
	}
	if instants := cmp.Or(e.Attr("timestamp"), e.Attr("timestamps")); instants != "" {
		var spans []build.Span
		for instant := range strings.SplitSeq(strings.Trim(instants, "<[]>"), ",") {
			spans = append(spans, g.Times().Read(lex.Trim([]byte(instant)), nil, false)...)
		}
		return spans
	}
	if intervals := e.Attr("intervals"); intervals != "" {
		return slices.Clone(g.Times().Read([]byte(intervals), nil, false))
	}
	start, end := cmp.Or(e.Attr("start"), e.Attr("startopen")), cmp.Or(e.Attr("end"), e.Attr("endopen"))
	if start == "" && end == "" {
		return nil
	}
	return slices.Clone(g.Times().ReadInterval([]byte(start), []byte(end), e.Attr("start") == "", e.Attr("end") == ""))
}

func (g *gexf) readNode(e xmlscan.Element) {
	id, found := e.Lookup("id")
	if !found {
		g.Failf("a node has no id")
	}
	v := g.Declare([]byte(id))
	for _, fallback := range g.defaults["node"] {
		g.Set(v, fallback.Name, []byte(fallback.Value))
	}
	g.Set(v, build.LabelColumn, []byte(e.Attr("label")))
	values, spans := g.body(e)
	for _, value := range values {
		g.Set(v, value.Name, []byte(value.Value))
	}
	g.lifetimes.set(v, spans)
	g.Retain(64 * len(spans))
}

func (g *gexf) readEdge(e xmlscan.Element) {
	source, hasSource := e.Lookup("source")
	target, hasTarget := e.Lookup("target")
	if !hasSource || !hasTarget {
		g.Failf("an edge lacks its source or its target")
	}
	u, v := g.Vertex([]byte(source)), g.Vertex([]byte(target))
	values, spans := g.body(e)
	var attributes []build.Attribute
	for _, value := range values {
		attributes = append(attributes, value.Attribute)
	}
	if weight, found := e.Lookup("weight"); found {
		attributes = append(attributes, build.Attribute{Name: "weight", Value: weight})
	}
	f := g.FactsOf(append(attributes, g.defaults["edge"]...))
	if len(spans) > 0 {
		f.Spans = spans
	}
	// A weight that changes over time says when the edge exists, unless the edge says so itself.
	values = slices.DeleteFunc(values, func(value timedValue) bool { return value.Name != g.WeightAttribute() || len(value.spans) == 0 })
	if len(values) == 0 || len(f.Spans) > 0 {
		for _, value := range values {
			f.Weight = max(f.Weight, g.WeightIn([]byte(value.Value), false).Weight)
		}
		f.Spans = g.lifetimes.limit(f.Spans, u, v)
		g.Link(u, v, f)
		return
	}
	for _, value := range values {
		f = g.WeightIn([]byte(value.Value), false)
		f.Spans = g.lifetimes.limit(value.spans, u, v)
		g.Link(u, v, f)
	}
}
