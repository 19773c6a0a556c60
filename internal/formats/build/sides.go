package build

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"dvig/internal/formats/input"
	"dvig/internal/formats/phrase"
	"dvig/internal/graph"
)

// sides is what is known so far of two kinds of vertex.
type sides struct {
	names    [2]string // a parser's; they may be empty
	asked    bool      // by --two-mode
	declared bool      // by the file
	marked   bool      // some ids bear secondMark
	second   []bool    // by vertex; it may be shorter than the ids
	guessed  bool      // second comes from two columns that share no id, which may be an accident
	scratch  []byte
}

// secondMark begins an id of the second kind until all ids are known. No UTF-8 text holds it.
const secondMark = 0xff

// secondPrefix tells an id of the second kind from the same id of the first, if the kind has no name.
const secondPrefix = "b"

// NameKinds offers names for the two ends of an edge, such as their columns' headers, in case they turn out to be two kinds.
func (c *Collector) NameKinds(first, second string) { c.sides.names = [2]string{first, second} }

// MarkTwoMode says that the file has two kinds of vertex. From then on, Edge and Target keep the second
// ends apart from the first, and MarkSecond says which numbered vertices are of the second kind.
func (c *Collector) MarkTwoMode() { c.sides.declared = true }

// MarkSecond gives a vertex the second kind.
func (c *Collector) MarkSecond(v int32) {
	s := &c.sides
	s.second = append(s.second, make([]bool, max(0, int(v)+1-len(s.second)))...)
	s.second[v] = true
}

// apart tells whether the ids of the second ends are counted apart from those of the first.
func (c *Collector) apart() bool {
	return c.sides.declared && c.sides.second == nil || c.sides.asked && c.hasColumns()
}

// hasColumns tells whether the two ends come from different columns of a table.
func (c *Collector) hasColumns() bool {
	return c.Report.Assumed["source"] != "" && c.Report.Assumed["target"] != input.None
}

// Target is Vertex for the id at the second end of an edge.
func (c *Collector) Target(id []byte) int32 {
	if !c.apart() || !c.acceptID(id) {
		return c.Vertex(id)
	}
	s := &c.sides
	s.marked, s.scratch = true, append(append(s.scratch[:0], secondMark), id...)
	c.Spend(len(id))
	return c.ids.Number(s.scratch)
}

// DeclareTarget is Declare for an id that stands at the second end of edges, such as the name of a matrix's column.
func (c *Collector) DeclareTarget(id []byte) int32 { return c.declare(c.Target(id)) }

// idOf returns a vertex's id as the file gave it.
func (c *Collector) idOf(v int32) []byte {
	if c.sides.marked {
		return bytes.TrimPrefix(c.ids.IDs.View(v), []byte{secondMark})
	}
	return c.ids.IDs.View(v)
}

// streamedTarget prefixes every second id under --two-mode, since a stream cannot know which of them will need it.
func (c *Collector) streamedTarget(id []byte) []byte {
	if s := &c.sides; s.asked && c.apart() {
		s.scratch = append(append(s.scratch[:0], secondPrefix...), id...)
		return s.scratch
	}
	return id
}

func (c *Collector) streamedID(v int32) []byte {
	if id := c.idOf(v); len(id) < len(c.ids.IDs.View(v)) {
		return c.streamedTarget(id)
	}
	return c.idOf(v)
}

// findSides runs once all rows are in.
func (c *Collector) findSides() {
	switch s := &c.sides; {
	case c.Err != nil:
	case s.marked:
		c.unmarkIDs()
	case s.second == nil && !c.Options.Project && (s.asked || s.declared || c.hasColumns()):
		s.second, s.guessed = secondEnds(c.ids.Len(), c.rows.pairs), !s.asked && !s.declared
	}
}

// unmarkIDs gives the vertices of the second kind their ids back, with a prefix where one of the first kind has the same.
func (c *Collector) unmarkIDs() {
	prefix := secondPrefix
	if name := c.kindNames()[1]; name != "" {
		prefix = strings.Join(strings.Fields(name), "_") + ":"
	}
	taken := func(id []byte) bool { return c.HasVertex(id) || c.HasVertex(append([]byte{secondMark}, id...)) }
	var ids graph.Interner
	var example []byte
	renamed := 0
	c.sides.second = make([]bool, c.ids.Len())
	for v := range int32(c.ids.Len()) {
		id := c.idOf(v)
		if c.sides.second[v] = len(id) < len(c.ids.IDs.View(v)); c.sides.second[v] && c.HasVertex(id) {
			for used := true; used; used = used || taken(id) {
				id = append([]byte(prefix), id...)
				_, used = ids.Find(id)
			}
			if renamed++; renamed == 1 {
				example = id
			}
		}
		ids.Number(id)
	}
	if c.ids, c.sides.marked = ids, false; renamed > 0 && !c.Options.Project {
		c.Notef("The two kinds share %s. To keep them apart, those of the second kind are written as in %q.", phrase.Count(renamed, "id", "ids"), phrase.Excerpt(example))
	}
}

// secondEnds marks the vertices at the second ends of rows, or returns nil if one of them is also at a first end.
func secondEnds(vertices int, pairs []graph.Pair) []bool {
	first, second := make([]bool, vertices), make([]bool, vertices)
	for _, p := range pairs {
		if first[p.U], second[p.V] = true, true; second[p.U] || first[p.V] {
			return nil
		}
	}
	return second
}

// keep renumbers the vertices, so that vertex i is the former original[i].
func (s *sides) keep(original []int32) {
	if s.second != nil {
		second := make([]bool, len(original))
		for v, was := range original {
			second[v] = int(was) < len(s.second) && s.second[was]
		}
		s.second = second
	}
}

// kindNames makes names for kinds of those of the ends: customer of customer_id. Either may be empty.
func (c *Collector) kindNames() (names [2]string) {
	for i, role := range []string{"source", "target"} {
		names[i] = phrase.Excerpt(cmp.Or(c.sides.names[i], c.columnName(role)))
	}
	short := names
	for i, name := range names {
		suffixes := []string{"_id", "_ID", " id", " Id", " ID", "-id", ".id", "Id", "ID", "_name", " name", " Name", "Name"}
		if at := slices.IndexFunc(suffixes, func(suffix string) bool { return strings.HasSuffix(name, suffix) && name != suffix }); at >= 0 {
			short[i] = strings.TrimSuffix(name, suffixes[at])
		}
	}
	if short[0] == short[1] {
		return [2]string{}
	}
	return short
}
