// Package jsongraph reads the graph formats that are written in JSON, and any other JSON that holds a list of edges.
package jsongraph

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"dvig/internal/formats/build"
	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/sink"
)

// reader reads node-link JSON (networkx, D3, Vega, vis.js, sigma), the JSON Graph Format,
// networkx's adjacency form, Cytoscape's and graphology's.
type reader struct {
	*sink.Parser
	scanner
	nodes []int32 // in the file's order
	// byPlace means that ends which are numbers may be places among the nodes, as in D3 before version 4.
	byPlace            bool
	early              []earlyEdge // those that wait for the nodes to show what their ends mean
	found              bool        // some list is one of nodes or edges
	hasEdges, directed bool
	lists              []*recordList // those whose meaning is not known, while no edge has been found
	listBytes          int
}

type earlyEdge struct {
	ends     [2]string
	numbered bool
	build.Facts
}

// item is a node or an edge, with the values of any "data", "attributes" and the like brought up beside its own.
type item struct {
	attributes []build.Attribute
	numbered   bool              // its source is a bare number
	bare       bool              // it is no object
	deep       []build.Attribute // the values inside its other objects, under names such as user.login
	own        int               // attributes[:own] were not nested
}

// Read reads any JSON but CX.
func Read(p *sink.Parser, t *input.Text) {
	p.Line = 1
	j := &reader{Parser: p, scanner: scanner{r: p.Reading, text: t}}
	lines := &recordList{}
	for recordALine := hasRecordALine(t.Start()); t.SkipSpace() != 0 && p.Err == nil; {
		switch {
		case opensRemark(t.Peek()):
			t.SkipLine()
		case t.Peek() == '[':
			j.list(&recordList{})
		case recordALine:
			j.add(lines, j.item(nil))
		default:
			j.container("")
		}
	}
	j.resolveEarly()
	if !j.hasEdges {
		j.readRecords()
	}
	if !j.found {
		p.Refusef(`this JSON holds no graph: expected "nodes" with "edges" or "links", or a list of records that each name two ends (from pandas, use orient="records")`)
	}
}

// hasRecordALine recognises JSON Lines, unless each line is a graph.
func hasRecordALine(start []byte) bool {
	first, rest, _ := bytes.Cut(bytes.TrimSpace(start), lex.Newline)
	return lex.HasPrefix(rest, "{") && bytes.HasSuffix(bytes.TrimSpace(first), []byte("}")) && !bytes.Contains(first, []byte(`"nodes"`)) && !bytes.Contains(first, []byte(`"edges"`))
}

// container reads an object that holds the lists, or that is itself an edge. Its name is empty at the top.
func (j *reader) container(name string) {
	var own []build.Attribute
	isGraph := lex.OneOf(name, "elements graph graphs data network options") || name == ""
	j.object(func(key string) {
		next := j.text.SkipSpace()
		switch {
		case key == "@context":
			j.Refusef("this is JSON-LD, which cannot be read; convert it to N-Triples, as with rdflib's `rdfpipe -o nt`")
		case next != '[' && next != '{':
			value := j.value()
			if isGraph && (key == "directed" || key == "type" && name == "options") {
				j.setDirected(value == "true" || value == "directed" || value == "mixed")
			}
			if name == "" {
				own = j.Gather(own, key, value)
			}
		case !isGraph && !j.found && next == '[':
			j.list(&recordList{name: key, unsure: true})
		case !isGraph && !j.found:
			j.container(key)
		case !isGraph:
			j.value()
		case lex.OneOf(key, "nodes vertices") && next == '{':
			j.object(func(id string) { j.addNode(j.item([]build.Attribute{{Name: "id", Value: id}})) })
		case lex.OneOf(key, "nodes vertices"):
			j.found = true
			j.array(func() { j.addNode(j.item(nil)) })
		case lex.OneOf(key, "edges links relationships") && next == '[':
			j.list(&recordList{name: key, ofEdges: true})
		case key == "adjacency" && next == '[':
			j.adjacency()
		case key == "graphs" && next == '[':
			graphs := 0
			j.array(func() {
				if graphs++; graphs == 1 {
					j.container(key)
				} else {
					j.value()
				}
			})
			j.NoteOtherGraphs(graphs)
		case next == '[' && (key == "elements" || !j.hasEdges):
			j.list(&recordList{name: key, unsure: key != "elements"})
		case next == '{' && (!j.found || key == "options"):
			j.container(key)
		default:
			j.value()
		}
	})
	if _, isEdge := j.endsOf(own); isEdge {
		j.addEdge(item{attributes: own})
	}
}

// setDirected takes the graph's flag, which may come after its edges.
func (j *reader) setDirected(directed bool) {
	if j.directed = directed; directed && j.hasEdges {
		j.MarkDirected()
	}
}

func (j *reader) adjacency() {
	j.MarkMirrored()
	j.found, j.hasEdges = true, true
	place := 0
	j.array(func() {
		if place >= len(j.nodes) {
			j.Failf(`"adjacency" has more lists than there are nodes before it`)
		}
		j.array(func() {
			it := j.item(nil)
			id, _ := build.ValueOf(it.attributes, "id")
			j.Link(j.nodes[place], j.Vertex([]byte(id)), j.EdgeFacts(spelt(it.attributes), j.directed))
		})
		place++
	})
}

// item reads an object; or a list, as source, target and weight; or a bare value, as an id.
func (j *reader) item(attributes []build.Attribute) item {
	it := item{attributes: attributes}
	switch j.text.SkipSpace() {
	case '{':
		var nested []build.Attribute
		j.object(func(key string) {
			next := j.text.SkipSpace()
			switch {
			case next == '{' && lex.OneOf(key, "data attributes properties metadata"):
				nested = append(nested[:min(len(nested), 10000)], j.item(nil).attributes...)
			case next == '{' && lex.OneOf(key, "source target from to"): // D3 puts the nodes themselves there
				it.attributes = j.Gather(it.attributes, key, nameOf(j.item(nil)))
			case next == '{' && lex.OneOf(key, "start end"): // and so does Neo4j
				it.attributes = j.Gather(it.attributes, key+"Node", nameOf(j.item(nil)))
			case next == '{' && !j.hasEdges:
				inner := j.item(nil)
				for _, a := range slices.Concat(inner.attributes, inner.deep) {
					it.addDeep(key+"."+a.Name, a.Value)
				}
			case next == '[' && !j.hasEdges:
				it.attributes = j.Gather(it.attributes, key, j.listValue(&it, key))
			case key == "group" && next == '"':
				if group := j.value(); group != "nodes" && group != "edges" { // Cytoscape's kind of element is no attribute
					it.attributes = j.Gather(it.attributes, key, group)
				}
			default:
				it.numbered = it.numbered || key == "source" && lex.IsDigit(next)
				it.attributes = j.Gather(it.attributes, key, j.value())
			}
		})
		it.own = len(it.attributes)
		it.attributes = append(it.attributes, nested...)
	case '[':
		it.bare = true
		j.array(func() {
			it.attributes = j.Gather(it.attributes, lex.CellAt([]string{"source", "target", "weight"}, len(it.attributes)), j.value())
		})
	default:
		it.bare, it.attributes = true, append(it.attributes, build.Attribute{Name: "id", Value: j.value()})
	}
	return it
}

// idOf finds the attribute that identifies a node; its name is empty if none does.
func idOf(attributes []build.Attribute) build.Attribute {
	for _, name := range []string{"id", "key", "name", "label"} {
		if id, _ := build.ValueOf(attributes, name); id != "" {
			return build.Attribute{Name: name, Value: id}
		}
	}
	return build.Attribute{}
}

// endsOf finds the names of an edge's ends. Those that the user names are left to the reader of tables.
func (j *reader) endsOf(attributes []build.Attribute) (names [2]string, found bool) {
	if j.Options.Source != "" || j.Options.Target != "" {
		return names, false
	}
	for _, names := range [][2]string{{"source", "target"}, {"from", "to"}, {"src", "dst"}, {"startNode", "endNode"}, {"Source", "Target"}} {
		_, hasSource := build.ValueOf(attributes, names[0])
		if _, hasTarget := build.ValueOf(attributes, names[1]); hasSource && hasTarget {
			return names, true
		}
	}
	return names, false
}

// spelt puts commas between the items of the attributes that are lists, in place.
func spelt(attributes []build.Attribute) []build.Attribute {
	for i, a := range attributes {
		attributes[i].Value = strings.ReplaceAll(a.Value, itemMark, ", ")
	}
	return attributes
}

func (j *reader) addNode(it item) {
	j.found = true
	id := idOf(spelt(it.attributes))
	if key, _ := build.ValueOf(it.attributes[:it.own], "key"); key != "" && it.own == 1 {
		id = build.Attribute{Name: "key", Value: key} // graphology, whose attributes may hold an id of their own
	}
	taken := j.HasVertex([]byte(id.Value))
	if isName := id.Name != "id" && id.Name != "key"; id.Name == "" || isName && taken && len(j.nodes) == j.VertexCount() {
		// Without an id, and with no name of its own, a node can only be meant by its place.
		id = build.Attribute{Name: "\x00place", Value: strconv.Itoa(len(j.nodes))}
		it.attributes = append(it.attributes, id)
	}
	j.byPlace = j.byPlace || id.Name != "id" && id.Name != "key"
	j.nodes = append(j.nodes, j.Node(it.attributes, id.Name))
	j.Retain(8)
}

// addEdge records an item that has known ends. An end that is a list gives an edge for each of its items.
func (j *reader) addEdge(it item) {
	j.found, j.hasEdges = true, true
	names, _ := j.endsOf(it.attributes)
	sources, _ := sink.Take(&it.attributes, names[0])
	targets, _ := sink.Take(&it.attributes, names[1])
	if !j.HasEnds(sources, targets) {
		return
	}
	undirected, _ := sink.Take(&it.attributes, "undirected") // graphology's, in a mixed graph
	f := j.EdgeFacts(spelt(it.attributes), j.directed && undirected != "true")
	waits, bytes := it.numbered || j.early != nil, 200+16*len(f.Spans)
	if waits {
		f.Spans, f.Values = slices.Clone(f.Spans), slices.Clone(f.Values)
		for i, value := range f.Values {
			f.Values[i], bytes = slices.Clone(value), bytes+32+len(value)
		}
	}
	for source := range strings.SplitSeq(sources, itemMark) {
		for target := range strings.SplitSeq(targets, itemMark) {
			if j.Err != nil {
				return
			}
			if !waits {
				j.Edge(j.idFor(source), j.idFor(target), f)
				continue
			}
			j.early = append(j.early, earlyEdge{[2]string{source, target}, it.numbered, f})
			j.Retain(bytes + len(source) + len(target))
		}
	}
}

// idFor takes 7.0 for the node 7, as pandas writes whole numbers so in a column with gaps.
func (j *reader) idFor(end string) []byte {
	if whole, cut := strings.CutSuffix(end, ".0"); cut && lex.IsWhole(whole) && !j.HasVertex([]byte(end)) && j.HasVertex([]byte(whole)) {
		return []byte(whole)
	}
	return []byte(end)
}

func placeOf(end string) (int64, bool) { return lex.WholeNumber(strings.TrimSuffix(end, ".0")) }

// resolveEarly takes numbers for places if the nodes have no ids, or if they are no ids but all could be places.
func (j *reader) resolveEarly() {
	allPlaces, known := true, 0
	for _, e := range j.early {
		for _, end := range e.ends {
			place, ok := placeOf(end)
			allPlaces = allPlaces && (!e.numbered || ok && place < int64(len(j.nodes)))
			known += lex.OneIf(j.HasVertex(j.idFor(end)))
		}
	}
	byPlace := allPlaces && (j.byPlace || known == 0)
	if allPlaces && !byPlace && known < 2*len(j.early) {
		byPlace = true
		j.Notef("The edges name numbers that are not all ids of nodes, and were read as places in the list of nodes.")
	}
	for _, e := range j.early {
		if byPlace && e.numbered {
			u, _ := placeOf(e.ends[0])
			v, _ := placeOf(e.ends[1])
			j.Link(j.nodes[u], j.nodes[v], e.Facts)
		} else {
			j.Edge(j.idFor(e.ends[0]), j.idFor(e.ends[1]), e.Facts)
		}
	}
}
