package structured

import (
	"cmp"
	"slices"
	"strconv"

	"dvig/internal/formats/build"
	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
)

// jsonGraph reads node-link JSON (networkx, D3, Vega, vis.js, sigma), the JSON Graph Format,
// networkx's adjacency form, Cytoscape's and graphology's.
type jsonGraph struct {
	*parser
	jsonScanner
	nodes []int32 // in the file's order
	// byPlace means that ends which are numbers may be places among the nodes, as in D3 before version 4.
	byPlace bool
	early   []earlyEdge // those that wait for the nodes to show what their ends mean
	found   bool
}

type earlyEdge struct {
	ends     [2]string
	numbered bool
	build.Facts
}

// jsonItem is a node or an edge, with the values of any "data", "attributes" and the like brought up beside its own.
type jsonItem struct {
	attributes []build.Attribute
	numbered   bool // its source is a bare number
	own        int  // attributes[:own] were not nested
}

func (c *parser) readJSON(t *input.Text) {
	c.Line = 1
	j := &jsonGraph{parser: c, jsonScanner: jsonScanner{r: c.Reading, text: t}}
	for t.SkipSpace() != 0 && c.Err == nil { // JSON Lines has a value a line
		if t.Peek() == '[' {
			j.elements()
		} else {
			j.container()
		}
	}
	j.resolveEarly()
	if !j.found {
		c.Refusef(`this JSON holds no graph: expected "nodes" with "edges" or "links", or Cytoscape's "elements"`)
	}
}

// container reads an object that holds the lists, or that is itself an edge.
func (j *jsonGraph) container() {
	var own []build.Attribute
	j.object(func(key string) {
		next := j.text.SkipSpace()
		switch {
		case next != '[' && next != '{':
			own = j.gather(own, key, j.value())
		case lex.OneOf(key, "nodes vertices") && next == '{':
			j.object(func(id string) { j.addNode(j.item([]build.Attribute{{Name: "id", Value: id}})) })
		case lex.OneOf(key, "nodes vertices"):
			j.array(func() { j.addNode(j.item(nil)) })
		case lex.OneOf(key, "edges links relationships") && next == '[':
			j.array(func() { j.addEdge(j.item(nil)) })
		case key == "adjacency" && next == '[':
			j.adjacency()
		case key == "elements" && next == '[':
			j.elements()
		case lex.OneOf(key, "elements graph data") && next == '{' && !j.found:
			j.container()
		case key == "graphs" && next == '[':
			graphs := 0
			j.array(func() {
				if graphs++; graphs == 1 {
					j.container()
				} else {
					j.value()
				}
			})
			j.noteOtherGraphs(graphs)
		default:
			j.value()
			return
		}
		j.found = j.found || lex.OneOf(key, "nodes vertices edges links")
	})
	if _, _, isEdge := endsOf(own); isEdge {
		j.addEdge(jsonItem{attributes: own})
	}
}

// elements reads a list in which nodes and edges are mixed.
func (j *jsonGraph) elements() {
	j.array(func() {
		item := j.item(nil)
		if _, _, isEdge := endsOf(item.attributes); isEdge {
			j.addEdge(item)
		} else if _, hasID := build.ValueOf(item.attributes, "id"); hasID {
			j.addNode(item)
		} else {
			j.Skip("it is neither a node nor an edge", nil)
		}
	})
}

func (j *jsonGraph) adjacency() {
	j.MarkMirrored()
	place := 0
	j.array(func() {
		if place >= len(j.nodes) {
			j.Failf(`"adjacency" has more lists than there are nodes before it`)
		}
		j.array(func() {
			item := j.item(nil)
			id, _ := build.ValueOf(item.attributes, "id")
			j.Link(j.nodes[place], j.Vertex([]byte(id)), j.FactsOf(item.attributes))
		})
		place++
	})
}

// item reads an object; or a list, as source, target and weight; or a bare value, as an id.
func (j *jsonGraph) item(attributes []build.Attribute) jsonItem {
	item := jsonItem{attributes: attributes}
	switch j.text.SkipSpace() {
	case '{':
		var nested []build.Attribute
		j.object(func(key string) {
			next := j.text.SkipSpace()
			switch {
			case next == '{' && lex.OneOf(key, "data attributes properties metadata"):
				nested = append(nested[:min(len(nested), 10000)], j.item(nil).attributes...)
			case next == '{' && lex.OneOf(key, "source target"): // D3 puts the nodes themselves there
				item.attributes = j.gather(item.attributes, key, idOf(j.item(nil).attributes).Value)
			case key == "group" && next == '"':
				if group := j.value(); group != "nodes" { // Cytoscape's kind of element is no attribute
					item.attributes = j.gather(item.attributes, key, group)
				}
			default:
				item.numbered = item.numbered || key == "source" && lex.IsDigit(next)
				item.attributes = j.gather(item.attributes, key, j.value())
			}
		})
		item.own = len(item.attributes)
		item.attributes = append(item.attributes, nested...)
	case '[':
		j.array(func() {
			item.attributes = j.gather(item.attributes, lex.CellAt([]string{"source", "target", "weight"}, len(item.attributes)), j.value())
		})
	default:
		item.attributes = append(item.attributes, build.Attribute{Name: "id", Value: j.value()})
	}
	return item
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

func endsOf(attributes []build.Attribute) (source, target string, found bool) {
	for _, names := range [][2]string{{"source", "target"}, {"from", "to"}, {"src", "dst"}, {"startNode", "endNode"}, {"Source", "Target"}} {
		source, hasSource := build.ValueOf(attributes, names[0])
		if target, hasTarget := build.ValueOf(attributes, names[1]); hasSource && hasTarget {
			return source, target, true
		}
	}
	return "", "", false
}

func (j *jsonGraph) addNode(item jsonItem) {
	j.found = true
	id := idOf(item.attributes)
	if key, _ := build.ValueOf(item.attributes[:item.own], "key"); key != "" && item.own == 1 {
		id = build.Attribute{Name: "key", Value: key} // graphology, whose attributes may hold an id of their own
	}
	taken := j.HasVertex([]byte(id.Value))
	if isName := id.Name != "id" && id.Name != "key"; id.Name == "" || isName && taken && len(j.nodes) == j.VertexCount() {
		// Without an id, and with no name of its own, a node can only be meant by its place.
		id = build.Attribute{Name: "\x00place", Value: strconv.Itoa(len(j.nodes))}
		item.attributes = append(item.attributes, id)
	}
	j.byPlace = j.byPlace || id.Name != "id" && id.Name != "key"
	j.nodes = append(j.nodes, j.node(item.attributes, id.Name))
	j.Retain(8)
}

func (j *jsonGraph) addEdge(item jsonItem) {
	j.found = true
	source, target, found := endsOf(item.attributes)
	if !found {
		j.Failf(`an edge lacks its "source" or its "target"`)
	}
	if source == "" || target == "" {
		j.Skip("an end is missing", []byte(cmp.Or(source, target)))
		return
	}
	f := j.FactsOf(item.attributes)
	if !item.numbered && j.early == nil {
		j.Edge([]byte(source), []byte(target), f)
		return
	}
	f.Spans = slices.Clone(f.Spans)
	j.early = append(j.early, earlyEdge{[2]string{source, target}, item.numbered, f})
	j.Retain(160 + len(source) + len(target) + 16*len(f.Spans))
}

// resolveEarly takes numbers for places if the nodes have no ids, or if they are no ids but all could be places.
func (j *jsonGraph) resolveEarly() {
	allPlaces, known := true, 0
	for _, e := range j.early {
		for _, end := range e.ends {
			place, ok := lex.WholeNumber(end)
			allPlaces = allPlaces && (!e.numbered || ok && place < int64(len(j.nodes)))
			known += lex.OneIf(j.HasVertex([]byte(end)))
		}
	}
	byPlace := allPlaces && (j.byPlace || known == 0)
	if allPlaces && !byPlace && known < 2*len(j.early) {
		byPlace = true
		j.Notef("The edges name numbers that are not all ids of nodes, and were read as places in the list of nodes.")
	}
	for _, e := range j.early {
		if byPlace && e.numbered {
			u, _ := lex.WholeNumber(e.ends[0])
			v, _ := lex.WholeNumber(e.ends[1])
			j.Link(j.nodes[u], j.nodes[v], e.Facts)
		} else {
			j.Edge([]byte(e.ends[0]), []byte(e.ends[1]), e.Facts)
		}
	}
}
