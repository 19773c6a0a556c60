package jsongraph

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"

	"dvig/internal/formats/build"
	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
	"dvig/internal/formats/sink"
)

// cx reads CX and CX2, the formats of Cytoscape and NDEx: a list of aspects, in any order and perhaps in fragments.
type cx struct {
	*sink.Parser
	scanner
	columns  map[string][]cxColumn // for "nodes" and "edges", as CX2 declares them
	elements map[string]*cxElements
}

// cxColumn is a declared attribute, which the elements may call by a shorter alias.
type cxColumn struct{ name, alias, fallback string }

// cxElements holds the nodes or the edges to the end, since their attributes may come before or after them.
type cxElements struct {
	listed     []cxElement
	attributes map[string][]build.Attribute // by id
}

type cxElement struct {
	id, source, target string
	attributes         []build.Attribute
}

var cxOpening = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^\[\s*\{\s*"(numberVerification|CXVersion|hasFragments|(metaData|networkAttributes|attributeDeclarations|nodes|edges)"\s*:\s*\[\s*\{[^\]]*"(@id|elementCount|consistencyGroup|n))"`)
})

// RecogniseCX tells whether a text begins as CX or CX2 does.
func RecogniseCX(start []byte) bool {
	start = afterRemarks(start)
	return lex.HasPrefix(start, "[") && cxOpening().Match(start[:min(len(start), 4096)])
}

// ReadCX reads either version.
func ReadCX(p *sink.Parser, t *input.Text) {
	p.Line = 1
	c := &cx{Parser: p, scanner: scanner{r: p.Reading, text: t}, columns: map[string][]cxColumn{}, elements: map[string]*cxElements{}}
	for _, kind := range []string{"nodes", "edges"} {
		c.elements[kind] = &cxElements{attributes: map[string][]build.Attribute{}}
	}
	for opensRemark(t.SkipSpace()) {
		t.SkipLine()
	}
	c.array(func() { c.object(c.aspect) })
	for _, node := range c.elements["nodes"].listed {
		v := c.Declare([]byte(node.id))
		for _, a := range c.attributesOf("nodes", node) {
			c.Set(v, a.Name, []byte(a.Value))
		}
	}
	for _, edge := range c.elements["edges"].listed {
		if c.Err == nil && c.HasEnds(edge.source, edge.target) {
			c.Edge([]byte(edge.source), []byte(edge.target), c.EdgeFacts(c.attributesOf("edges", edge), false))
		}
	}
}

func (c *cx) aspect(name string) {
	switch name {
	case "nodes", "edges":
		c.array(func() { c.element(c.elements[name]) })
	case "nodeAttributes", "edgeAttributes":
		c.array(func() { c.attribute(c.elements[name[:4]+"s"]) })
	case "attributeDeclarations":
		c.array(func() { c.object(c.declarations) })
	case "status":
		c.array(func() {
			if status := c.values(); status["success"] == "false" {
				c.Refusef("the program that wrote this CX file says that it failed (%q), so it may be incomplete; export it again", phrase.Excerpt(status["error"]))
			}
		})
	default:
		c.value()
	}
}

// values reads a small object.
func (c *cx) values() map[string]string {
	values := map[string]string{}
	c.object(func(key string) {
		if value := c.value(); len(values) < 16 {
			values[key] = value
		}
	})
	return values
}

func (c *cx) declarations(kind string) {
	c.object(func(name string) {
		declared := c.values()
		c.columns[kind] = append(c.columns[kind], cxColumn{name, declared["a"], declared["v"]})
		if c.Retain(256 + len(name) + len(declared["a"]) + len(declared["v"])); len(c.columns[kind]) > 10000 {
			c.Fail(input.TooLargef(c.Line, "the file declares more than 10000 attributes"))
		}
	})
}

func (c *cx) element(into *cxElements) {
	var e cxElement
	add := func(name string) {
		value := c.value()
		e.attributes = c.Gather(e.attributes, name, value)
		c.Retain(64 + len(name) + len(value))
	}
	c.object(func(key string) {
		switch key {
		case "@id", "id":
			e.id = c.value()
		case "s":
			e.source = c.value()
		case "t":
			e.target = c.value()
		case "n", "r", "i":
			add(map[string]string{"n": "name", "r": "represents", "i": "interaction"}[key])
		case "v":
			c.object(add)
		default:
			c.value()
		}
	})
	if e.id == "" && into == c.elements["nodes"] {
		c.Failf("a node has no id")
	}
	into.listed = append(into.listed, e)
	c.Retain(160 + len(e.id) + len(e.source) + len(e.target))
}

// attribute reads one of CX's first version, which may be of several elements.
func (c *cx) attribute(into *cxElements) {
	values := c.values()
	for id := range strings.SplitSeq(values["po"], itemMark) {
		if c.Retain(128 + len(id) + len(values["n"]) + len(values["v"])); c.Err == nil {
			into.attributes[id] = append(into.attributes[id], build.Attribute{Name: values["n"], Value: values["v"]})
		}
	}
}

// attributesOf gives an element's attributes their full names, and adds the defaults of those that it lacks.
func (c *cx) attributesOf(kind string, e cxElement) []build.Attribute {
	attributes := slices.Concat(e.attributes, c.elements[kind].attributes[e.id])
	for _, column := range c.columns[kind] {
		if i := slices.IndexFunc(attributes, func(a build.Attribute) bool {
			return a.Name == cmp.Or(column.alias, column.name) || a.Name == column.name
		}); i >= 0 {
			attributes[i].Name = column.name
		} else if column.fallback != "" {
			attributes = append(attributes, build.Attribute{Name: column.name, Value: column.fallback})
		}
	}
	return spelt(slices.DeleteFunc(attributes, func(a build.Attribute) bool { return sink.IsCytoscapeState(a.Name) }))
}
