package formats

import (
	"slices"
	"strings"
)

// dot reads Graphviz's language, by the grammar of its manual.
type dot struct {
	*collector
	dotLexer
	subgraphs map[string][]int32 // the vertices of those that have names
}

// dotScope holds the default attributes of a graph or subgraph, and the vertices named in it.
type dotScope struct {
	node, edge []attribute
	vertices   []int32
	depth      int
}

func looksLikeDOT(start []byte) bool {
	scratch := &reading{}
	lexer := dotLexer{r: scratch, text: textOf(scratch, start[:min(len(start), 64<<10)])}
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

func (c *collector) readDOT(t *text) {
	c.line = 1
	d := &dot{collector: c, dotLexer: dotLexer{r: c.reading, text: t}, subgraphs: map[string][]int32{}}
	if d.advance(); !d.opening() {
		d.unexpected(`"graph {" or "digraph {"`)
	}
	d.statements(&dotScope{})
	if d.accept(';'); d.kind != endToken {
		c.notef("Only the first graph was read; more follows it on line %d.", c.line)
	}
}

func (d *dot) unexpected(wanted string) {
	if d.kind == endToken {
		d.failf("the file ends before its braces close, so it is truncated")
	}
	d.failf("expected %s, and found %q", wanted, excerpt(d.value))
}

// statements reads up to and including a closing brace.
func (d *dot) statements(scope *dotScope) {
	for d.within(scope.depth) && !d.accept('}') {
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
	for d.accept(edgeToken) && d.fits("reading this file", 32*int64(len(chain))) {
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
	f := d.factsOf(d.attributeLists(scope.edge))
	for i, targets := range chain[1:] {
		for _, u := range chain[i] {
			for j := 0; j < len(targets) && d.err == nil; j++ {
				d.link(u, targets[j], f)
			}
			d.spend(len(targets))
		}
	}
}

// operand reads a subgraph, or vertices with commas between them, and returns the vertices.
func (d *dot) operand(scope *dotScope) (vertices []int32) {
	if d.kind == '{' || d.isKeyword("subgraph") {
		vertices = d.subgraph(scope)
	}
	for more := vertices == nil; more && d.err == nil; more = d.accept(',') && d.isID() {
		id := d.id()
		if d.accept('=') {
			d.id()
			return nil
		}
		for d.accept(':') { // a port
			d.id()
		}
		known := d.ids.Len()
		v := d.vertex([]byte(id))
		for i := 0; i < len(scope.node) && d.ids.Len() > known; i++ {
			d.setDrawn(v, scope.node[i])
		}
		vertices = append(vertices, v)
		d.retain(8)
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
	if d.retain(len(name) + 4*len(scope.vertices)); name != "" {
		d.subgraphs[name] = scope.vertices
	}
	return scope.vertices
}

// attributeLists reads any lists in brackets, and returns them with those defaults that they leave.
func (d *dot) attributeLists(defaults []attribute) (attributes []attribute) {
	for d.accept('[') {
		for d.err == nil && !d.accept(']') {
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
		if _, found := valueOf(attributes, fallback.name); !found {
			attributes = d.gather(attributes, fallback.name, fallback.value)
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
func (d *dot) setDrawn(v int32, a attribute) {
	if a.name == labelColumn && d.err == nil {
		a.value = dotBreaks.Replace(strings.Replace(a.value, `\N`, d.ids.IDs.At(v), 1))
	}
	d.set(v, a.name, []byte(a.value))
}
