// Package sink holds what the parsers of structured formats write to, and the steps that they share.
package sink

import (
	"iter"
	"slices"
	"strings"

	"dvig/internal/formats/build"
	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
)

// Sink takes what a parser finds. build.Collector is the one in use, and says what each method does.
type Sink interface {
	Vertex(id []byte) int32
	Declare(id []byte) int32
	DeclareNumbered(vertices, rows int64)
	Set(v int32, name string, value []byte)
	HasVertex(id []byte) bool
	VertexCount() int
	ID(v int32) string

	Edge(u, v []byte, f build.Facts)
	Link(u, v int32, f build.Facts)
	Entry(u, v int32, cell []byte, decimalComma bool)
	MarkMirrored()
	MarkDirected()
	MarkSymmetric()
	NameKinds(first, second string)
	MarkSecond(v int32)
	Spend(bytes int)

	WantsEdgeColumns() bool
	EdgeColumns(names []string)

	FactsOf(attributes []build.Attribute) build.Facts
	WeightIn(cell []byte, decimalComma bool) build.Facts
	WeightAttribute() string
	Times() *build.Clock

	// Records reads records whose ends have no known names as a table, whose evidence chooses its columns.
	Records(header []string, records iter.Seq[[][]byte])
}

// Parser is the state that the parsers of all formats share.
type Parser struct {
	*input.Reading
	Sink
	gathered int // bytes of attributes of the current vertex or edge
}

// Gather adds an attribute to those of one vertex or edge, which must not grow without end.
func (p *Parser) Gather(attributes []build.Attribute, name, value string) []build.Attribute {
	const most = 10000
	if len(attributes) == 0 {
		p.gathered = 0
	}
	if p.gathered += len(name) + len(value); len(attributes) >= most || p.gathered > p.Longest() {
		p.Fail(input.TooLargef(p.Line, "one vertex or edge has more than %d attributes, or far too much text in them", most))
		return attributes
	}
	return append(attributes, build.Attribute{Name: name, Value: value})
}

// Node declares the vertex whose id is the first of idNames among its attributes, and gives it the others.
func (p *Parser) Node(attributes []build.Attribute, idNames ...string) int32 {
	for _, idName := range idNames {
		id, found := build.ValueOf(attributes, idName)
		if !found {
			continue
		}
		v := p.Declare([]byte(id))
		for _, a := range attributes {
			if a.Name != idName {
				p.Set(v, a.Name, []byte(a.Value))
			}
		}
		return v
	}
	p.Failf("a node has no %s", idNames[0])
	return 0
}

// Take removes the first attribute of a name, in place, and returns its value.
func Take(attributes *[]build.Attribute, name string) (value string, found bool) {
	i := slices.IndexFunc(*attributes, func(a build.Attribute) bool { return a.Name == name })
	if i < 0 {
		return "", false
	}
	value = (*attributes)[i].Value
	*attributes = slices.Delete(*attributes, i, i+1)
	return value, true
}

// AttributedEdge records an edge whose ends are the attributes "source" and "target". It changes the attributes.
func (p *Parser) AttributedEdge(attributes []build.Attribute, directed bool) {
	source, hasSource := Take(&attributes, "source")
	target, hasTarget := Take(&attributes, "target")
	if !hasSource || !hasTarget {
		p.Failf("an edge lacks its source or its target")
	}
	if p.HasEnds(source, target) {
		p.Edge([]byte(source), []byte(target), p.EdgeFacts(attributes, directed))
	}
}

// HasEnds skips an edge with an empty end, which would tie all such edges to one nameless vertex.
func (p *Parser) HasEnds(source, target string) bool {
	if source == "" || target == "" {
		p.Skip("an end is missing", []byte(source+target))
	}
	return source != "" && target != ""
}

// EdgeFacts reads an edge's attributes, without its ends, and changes them. One named "directed" overrides the file's default.
func (p *Parser) EdgeFacts(attributes []build.Attribute, directed bool) build.Facts {
	if own, _ := Take(&attributes, "directed"); own != "" {
		directed = IsTrue(own)
	}
	f := p.FactsOf(attributes)
	f.Directed = directed
	return f
}

// RelationFacts is EdgeFacts for an edge that has at most the name of its relation.
func (p *Parser) RelationFacts(relation string, directed bool) build.Facts {
	if relation == "" {
		return build.Facts{Directed: directed}
	}
	return p.EdgeFacts([]build.Attribute{{Name: "relation", Value: relation}}, directed)
}

// MarkSecondFrom gives the second kind to the vertices from a number on, which must all be declared.
func (p *Parser) MarkSecondFrom(first int64) {
	for v := int64(p.VertexCount()) - 1; v >= first && p.Err == nil; v-- {
		p.MarkSecond(int32(v))
	}
}

// IsTrue reads a flag as any format spells it.
func IsTrue(flag string) bool {
	return lex.OneOf(strings.ToLower(strings.TrimSpace(flag)), "true 1 yes")
}

// NoteOtherGraphs says that only the first of some graphs was read.
func (p *Parser) NoteOtherGraphs(graphs int) {
	if graphs > 1 {
		p.Notef("The file holds %d graphs, and only the first was read.", graphs)
	}
}

// IsCytoscapeState tells whether an attribute only records the state of Cytoscape's session, or repeats another.
func IsCytoscapeState(name string) bool {
	return name == "selected" || name == "SUID" || name == "shared name" || name == "shared interaction" || strings.HasPrefix(name, "__")
}
