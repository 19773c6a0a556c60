package structured

import (
	"slices"

	"dvig/internal/formats/build"
	"dvig/internal/formats/input"
)

// lifetimes holds when vertices exist, where the file says so.
type lifetimes map[int32][]build.Span

func (l *lifetimes) set(v int32, spans []build.Span) {
	if len(spans) > 0 {
		if *l == nil {
			*l = lifetimes{}
		}
		(*l)[v] = slices.Clone(spans[:min(len(spans), 1000)])
	}
}

// limit cuts an edge's spans to when both its ends exist. Were that never, the edge keeps its own.
func (l lifetimes) limit(spans []build.Span, ends ...int32) []build.Span {
	for _, v := range ends {
		own := spans
		if len(own) == 0 {
			own = []build.Span{build.Always}
		}
		var shared []build.Span
		for _, life := range l[v] {
			for _, when := range own {
				if both := (build.Span{Start: max(life.Start, when.Start), End: min(life.End, when.End)}); both.Start <= both.End && len(shared) < len(own)+len(l[v]) {
					shared = append(shared, both)
				}
			}
		}
		if len(shared) > 0 {
			spans = shared
		}
	}
	return spans
}

// gather adds an attribute to those of one vertex or edge, which must not grow without end.
func (c *parser) gather(attributes []build.Attribute, name, value string) []build.Attribute {
	const most = 10000
	if len(attributes) == 0 {
		c.gathered = 0
	}
	if c.gathered += len(name) + len(value); len(attributes) == most || c.gathered > c.Longest() {
		c.Fail(input.TooLargef(c.Line, "one vertex or edge has more than %d attributes, or far too much text in them", most))
		return attributes
	}
	return append(attributes, build.Attribute{Name: name, Value: value})
}

// node declares the vertex whose id is the first of idNames among its attributes, and gives it the others.
func (c *parser) node(attributes []build.Attribute, idNames ...string) int32 {
	for _, idName := range idNames {
		id, found := build.ValueOf(attributes, idName)
		if !found {
			continue
		}
		v := c.Declare([]byte(id))
		for _, a := range attributes {
			if a.Name != idName {
				c.Set(v, a.Name, []byte(a.Value))
			}
		}
		return v
	}
	c.Failf("a node has no %s", idNames[0])
	return 0
}

// attributedEdge records an edge whose ends are among its attributes.
func (c *parser) attributedEdge(attributes []build.Attribute) {
	source, hasSource := build.ValueOf(attributes, "source")
	target, hasTarget := build.ValueOf(attributes, "target")
	if !hasSource || !hasTarget {
		c.Failf("an edge lacks its source or its target")
	}
	c.Edge([]byte(source), []byte(target), c.FactsOf(attributes))
}
