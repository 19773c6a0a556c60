package structured

import (
	"slices"
	"strings"

	"dvig/internal/formats/build"
	"dvig/internal/formats/input"
	"dvig/internal/formats/phrase"
)

// dot reads Graphviz's language, by the grammar of its manual.
type dot struct {
	*parser
	dotLexer
	subgraphs map[string][]int32 // the vertices of those that have names
}

// dotScope holds the default attributes of a graph or subgraph, and the vertices named in it.
type dotScope struct {
	node, edge []build.Attribute
	vertices   []int32
	depth      int
}

func looksLikeDOT(start []byte) bool {
	scratch := &input.Reading{}
	lexer := dotLexer{r: scratch, text: input.TextOf(scratch, start[:min(len(start), 64<<10)])}
	lexer.advance()
	return lexer.opening()
}

// opening consumes "strict digraph name {".
func (l *dotLexer) opening() bool {
	l.acceptKeyword("strict")
	if !l.acceptKeyword("graph") && !l.acceptKeyword("digraph") {
		return false
	}
	if l.isID() {
		l.advance()
	}
	return l.accept('{')
}

func (c *parser) readDOT(t *input.Text) {
	c.Line = 1
	d := &dot{parser: c, dotLexer: dotLexer{r: c.Reading, text: t}, subgraphs: map[string][]int32{}}
	if d.advance(); !d.opening() {
		d.unexpected(`"graph {" or "digraph {"`)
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
			scope.node = d.attributeLists(scope.node)
		case d.acceptKeyword("edge"):
			scope.edge = d.attributeLists(scope.edge)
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
	f := d.FactsOf(d.attributeLists(scope.edge))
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
	scope := &dotScope{node: outer.node, edge: outer.edge, vertices: append([]int32{}, d.subgraphs[name]...), depth: outer.depth + 1}
	if d.accept('{') {
		d.statements(scope)
	}
	slices.Sort(scope.vertices)
	scope.vertices = slices.Compact(scope.vertices)
	if d.Retain(len(name) + 4*len(scope.vertices)); name != "" {
		d.subgraphs[name] = scope.vertices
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
			attributes = d.gather(attributes, name, value)
			_ = d.accept(',') || d.accept(';')
		}
	}
	if attributes == nil {
		return defaults
	}
	for _, fallback := range defaults {
		if _, found := build.ValueOf(attributes, fallback.Name); !found {
			attributes = d.gather(attributes, fallback.Name, fallback.Value)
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

var dotBreaks = strings.NewReplacer(`\n`, " ", `\l`, " ", `\r`, " ")

// setDrawn sets an attribute, with Graphviz's escapes in a label resolved.
func (d *dot) setDrawn(v int32, a build.Attribute) {
	if a.Name == build.LabelColumn && d.Err == nil {
		a.Value = dotBreaks.Replace(strings.Replace(a.Value, `\N`, d.ID(v), 1))
	}
	d.Set(v, a.Name, []byte(a.Value))
}
