package structured

import (
	"slices"
	"strings"

	"dvig/internal/formats/build"
	"dvig/internal/formats/input"
	"dvig/internal/formats/phrase"
	"dvig/internal/formats/sink"
)

// dot reads Graphviz's language, by the grammar of its manual.
type dot struct {
	*parser
	dotLexer
	subgraphs map[string]*dotScope // those that have names, which may be opened again
	directed  bool
}

// dotScope holds the default attributes of a graph or subgraph, and the vertices named in it.
type dotScope struct {
	node, edge       []build.Attribute
	ownNode, ownEdge []build.Attribute // those that it set itself
	vertices         []int32
	depth            int
}

func looksLikeDOT(start []byte) bool {
	scratch := &input.Reading{}
	lexer := dotLexer{r: scratch, text: input.TextOf(scratch, start[:min(len(start), 64<<10)])}
	lexer.advance()
	found, _, _ := lexer.opening()
	return found
}

// opening consumes "strict digraph name {".
func (l *dotLexer) opening() (found, strict, directed bool) {
	strict = l.acceptKeyword("strict")
	if directed = l.acceptKeyword("digraph"); !directed && !l.acceptKeyword("graph") {
		return false, false, false
	}
	if l.isID() {
		l.advance()
	}
	return l.accept('{'), strict, directed
}

func (c *parser) readDOT(t *input.Text) {
	c.Line = 1
	d := &dot{parser: c, dotLexer: dotLexer{r: c.Reading, text: t}, subgraphs: map[string]*dotScope{}}
	d.advance()
	found, strict, directed := d.opening()
	if d.directed = directed; !found {
		d.unexpected(`"graph {" or "digraph {"`)
	}
	if strict { // to name an edge again makes no second one
		d.MarkMirrored()
	}
	d.statements(&dotScope{})
	if d.accept(';'); d.kind != endToken {
		c.Notef("Only the first graph was read; more follows it on line %d.", c.Line)
	}
}

func (d *dot) unexpected(wanted string) {
	if d.kind == endToken {
		d.Failf("the file ends before its braces close, so it is truncated")
	}
	d.Failf("expected %s, and found %q", wanted, phrase.Excerpt(d.value))
}

// statements reads up to and including a closing brace.
func (d *dot) statements(scope *dotScope) {
	for d.Within(scope.depth) && !d.accept('}') {
		switch {
		case d.accept(';') || d.accept(','):
		case d.acceptKeyword("graph"):
			d.attributeLists(nil)
		case d.acceptKeyword("node"):
			scope.ownNode = d.attributeLists(scope.ownNode)
			scope.node = d.overlay(scope.ownNode, scope.node)
		case d.acceptKeyword("edge"):
			scope.ownEdge = d.attributeLists(scope.ownEdge)
			scope.edge = d.overlay(scope.ownEdge, scope.edge)
		default:
			d.statement(scope)
		}
	}
}

// statement reads a vertex, a subgraph, a chain of edges or an attribute of the graph.
func (d *dot) statement(scope *dotScope) {
	isSubgraph := d.kind == '{' || d.isKeyword("subgraph")
	chain := [][]int32{d.operand(scope)}
	for d.accept(edgeToken) && d.Fits("reading this file", 32*int64(len(chain))) {
		chain = append(chain, d.operand(scope))
	}
	if len(chain) == 1 {
		for _, a := range d.attributeLists(nil) {
			for _, v := range chain[0] {
				if !isSubgraph {
					d.setDrawn(v, a)
				}
			}
		}
		return
	}
	attributes := slices.Clone(d.attributeLists(scope.edge))
	for i, a := range attributes {
		if a.Name == build.LabelColumn {
			attributes[i].Value = drawnText(a.Value)
		}
	}
	arrows, _ := build.ValueOf(attributes, "dir") // "back" only turns the arrow, to steer the layout
	f := d.EdgeFacts(attributes, d.directed && arrows != "none" && arrows != "both")
	for i, targets := range chain[1:] {
		for _, u := range chain[i] {
			for j := 0; j < len(targets) && d.Err == nil; j++ {
				d.Link(u, targets[j], f)
			}
			d.Spend(len(targets))
		}
	}
}

// operand reads a subgraph, or vertices with commas between them, and returns the vertices.
func (d *dot) operand(scope *dotScope) (vertices []int32) {
	if d.kind == '{' || d.isKeyword("subgraph") {
		vertices = d.subgraph(scope)
	}
	for more := vertices == nil; more && d.Err == nil; more = d.accept(',') && d.isID() {
		id := d.id()
		if d.accept('=') {
			d.id()
			return nil
		}
		for d.accept(':') { // a port
			d.id()
		}
		known := d.VertexCount()
		v := d.Vertex([]byte(id))
		for i := 0; i < len(scope.node) && d.VertexCount() > known; i++ {
			d.setDrawn(v, scope.node[i])
		}
		vertices = append(vertices, v)
		d.Retain(8)
	}
	if scope.depth > 0 {
		scope.vertices = append(scope.vertices, vertices...)
	}
	return vertices
}

// subgraph never returns nil.
func (d *dot) subgraph(outer *dotScope) []int32 {
	name := ""
	if d.acceptKeyword("subgraph") && d.isID() {
		name = d.id()
	}
	scope := &dotScope{vertices: []int32{}}
	if earlier := d.subgraphs[name]; earlier != nil {
		scope = &dotScope{ownNode: earlier.ownNode, ownEdge: earlier.ownEdge, vertices: append(scope.vertices, earlier.vertices...)}
	}
	scope.node, scope.edge, scope.depth = d.overlay(scope.ownNode, outer.node), d.overlay(scope.ownEdge, outer.edge), outer.depth+1
	if d.accept('{') {
		d.statements(scope)
	}
	slices.Sort(scope.vertices)
	scope.vertices = slices.Compact(scope.vertices)
	if d.Retain(4 * len(scope.vertices)); name != "" {
		d.subgraphs[name] = scope
		d.Retain(len(name) + 200 + 64*(len(scope.node)+len(scope.edge)))
	}
	return scope.vertices
}

// attributeLists reads any lists in brackets, and returns them with those defaults that they leave.
func (d *dot) attributeLists(defaults []build.Attribute) (attributes []build.Attribute) {
	for d.accept('[') {
		for d.Err == nil && !d.accept(']') {
			name, value := d.id(), "true"
			if d.accept('=') {
				value = d.id()
			}
			sink.Take(&attributes, name) // the last value holds
			attributes = d.Gather(attributes, name, value)
			_ = d.accept(',') || d.accept(';')
		}
	}
	return d.overlay(attributes, defaults)
}

// overlay returns attributes with those defaults that they leave.
func (d *dot) overlay(attributes, defaults []build.Attribute) []build.Attribute {
	if attributes == nil {
		return defaults
	}
	attributes = slices.Clip(attributes)
	for _, fallback := range defaults {
		if _, found := build.ValueOf(attributes, fallback.Name); !found {
			attributes = d.Gather(attributes, fallback.Name, fallback.Value)
		}
	}
	return attributes
}

func (d *dot) id() string {
	id := d.value
	if !d.isID() {
		d.unexpected("a name")
	}
	d.advance()
	return id
}

var dotBreaks = strings.NewReplacer(`\n`, " ", `\l`, " ", `\r`, " ", `\\`, `\`)

// drawnText is a label as Graphviz draws it, on one line.
func drawnText(label string) string { return withoutEntities(dotBreaks.Replace(label)) }

// setDrawn sets an attribute, with Graphviz's escapes in a label resolved.
func (d *dot) setDrawn(v int32, a build.Attribute) {
	if a.Name == build.LabelColumn && d.Err == nil {
		a.Value = drawnText(strings.Replace(a.Value, `\N`, d.ID(v), 1))
	}
	d.Set(v, a.Name, []byte(a.Value))
}
