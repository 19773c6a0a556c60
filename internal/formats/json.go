package formats

import (
	"cmp"
	"slices"
	"strconv"
)

// jsonGraph reads node-link JSON (networkx, D3, Vega, vis.js, sigma), the JSON Graph Format,
// networkx's adjacency form, Cytoscape's and graphology's.
type jsonGraph struct {
	*collector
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
	facts
}

// jsonItem is a node or an edge, with the values of any "data", "attributes" and the like brought up beside its own.
type jsonItem struct {
	attributes []attribute
	numbered   bool // its source is a bare number
	own        int  // attributes[:own] were not nested
}

func (c *collector) readJSON(t *text) {
	c.line = 1
	j := &jsonGraph{collector: c, jsonScanner: jsonScanner{r: c.reading, text: t}}
	for t.skipSpace() != 0 && c.err == nil { // JSON Lines has a value a line
		if t.peek() == '[' {
			j.elements()
		} else {
			j.container()
		}
	}
	j.resolveEarly()
	if !j.found {
		c.refusef(`this JSON holds no graph: expected "nodes" with "edges" or "links", or Cytoscape's "elements"`)
	}
}

// container reads an object that holds the lists, or that is itself an edge.
func (j *jsonGraph) container() {
	var own []attribute
	j.object(func(key string) {
		next := j.text.skipSpace()
		switch {
		case next != '[' && next != '{':
			own = j.gather(own, key, j.value())
		case oneOf(key, "nodes vertices") && next == '{':
			j.object(func(id string) { j.addNode(j.item([]attribute{{"id", id}})) })
		case oneOf(key, "nodes vertices"):
			j.array(func() { j.addNode(j.item(nil)) })
		case oneOf(key, "edges links relationships") && next == '[':
			j.array(func() { j.addEdge(j.item(nil)) })
		case key == "adjacency" && next == '[':
			j.adjacency()
		case key == "elements" && next == '[':
			j.elements()
		case oneOf(key, "elements graph data") && next == '{' && !j.found:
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
		j.found = j.found || oneOf(key, "nodes vertices edges links")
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
		} else if _, hasID := valueOf(item.attributes, "id"); hasID {
			j.addNode(item)
		} else {
			j.skip("it is neither a node nor an edge", nil)
		}
	})
}

func (j *jsonGraph) adjacency() {
	j.mirrored = true
	place := 0
	j.array(func() {
		if place >= len(j.nodes) {
			j.failf(`"adjacency" has more lists than there are nodes before it`)
		}
		j.array(func() {
			item := j.item(nil)
			id, _ := valueOf(item.attributes, "id")
			j.link(j.nodes[place], j.vertex([]byte(id)), j.factsOf(item.attributes))
		})
		place++
	})
}

// item reads an object; or a list, as source, target and weight; or a bare value, as an id.
func (j *jsonGraph) item(attributes []attribute) jsonItem {
	item := jsonItem{attributes: attributes}
	switch j.text.skipSpace() {
	case '{':
		var nested []attribute
		j.object(func(key string) {
			next := j.text.skipSpace()
			switch {
			case next == '{' && oneOf(key, "data attributes properties metadata"):
				nested = append(nested[:min(len(nested), 10000)], j.item(nil).attributes...)
			case next == '{' && oneOf(key, "source target"): // D3 puts the nodes themselves there
				item.attributes = j.gather(item.attributes, key, idOf(j.item(nil).attributes).value)
			case key == "group" && next == '"':
				if group := j.value(); group != "nodes" { // Cytoscape's kind of element is no attribute
					item.attributes = j.gather(item.attributes, key, group)
				}
			default:
				item.numbered = item.numbered || key == "source" && isDigit(next)
				item.attributes = j.gather(item.attributes, key, j.value())
			}
		})
		item.own = len(item.attributes)
		item.attributes = append(item.attributes, nested...)
	case '[':
		j.array(func() {
			item.attributes = j.gather(item.attributes, cellAt([]string{"source", "target", "weight"}, len(item.attributes)), j.value())
		})
	default:
		item.attributes = append(item.attributes, attribute{"id", j.value()})
	}
	return item
}

// idOf finds the attribute that identifies a node; its name is empty if none does.
func idOf(attributes []attribute) attribute {
	for _, name := range []string{"id", "key", "name", "label"} {
		if id, _ := valueOf(attributes, name); id != "" {
			return attribute{name, id}
		}
	}
	return attribute{}
}

func endsOf(attributes []attribute) (source, target string, found bool) {
	for _, names := range [][2]string{{"source", "target"}, {"from", "to"}, {"src", "dst"}, {"startNode", "endNode"}, {"Source", "Target"}} {
		source, hasSource := valueOf(attributes, names[0])
		if target, hasTarget := valueOf(attributes, names[1]); hasSource && hasTarget {
			return source, target, true
		}
	}
	return "", "", false
}

func (j *jsonGraph) addNode(item jsonItem) {
	j.found = true
	id := idOf(item.attributes)
	if key, _ := valueOf(item.attributes[:item.own], "key"); key != "" && item.own == 1 {
		id = attribute{"key", key} // graphology, whose attributes may hold an id of their own
	}
	_, taken := j.ids.Find([]byte(id.value))
	if isName := id.name != "id" && id.name != "key"; id.name == "" || isName && taken && len(j.nodes) == j.ids.Len() {
		// Without an id, and with no name of its own, a node can only be meant by its place.
		id = attribute{"\x00place", strconv.Itoa(len(j.nodes))}
		item.attributes = append(item.attributes, id)
	}
	j.byPlace = j.byPlace || id.name != "id" && id.name != "key"
	j.nodes = append(j.nodes, j.node(item.attributes, id.name))
	j.retain(8)
}

func (j *jsonGraph) addEdge(item jsonItem) {
	j.found = true
	source, target, found := endsOf(item.attributes)
	if !found {
		j.failf(`an edge lacks its "source" or its "target"`)
	}
	if source == "" || target == "" {
		j.skip("an end is missing", []byte(cmp.Or(source, target)))
		return
	}
	f := j.factsOf(item.attributes)
	if !item.numbered && j.early == nil {
		j.edge([]byte(source), []byte(target), f)
		return
	}
	f.spans = slices.Clone(f.spans)
	j.early = append(j.early, earlyEdge{[2]string{source, target}, item.numbered, f})
	j.retain(160 + len(source) + len(target) + 16*len(f.spans))
}

// resolveEarly takes numbers for places if the nodes have no ids, or if they are no ids but all could be places.
func (j *jsonGraph) resolveEarly() {
	allPlaces, known := true, 0
	for _, e := range j.early {
		for _, end := range e.ends {
			place, ok := wholeNumber(end)
			allPlaces = allPlaces && (!e.numbered || ok && place < int64(len(j.nodes)))
			known += oneIf(j.declaredAs([]byte(end)))
		}
	}
	byPlace := allPlaces && (j.byPlace || known == 0)
	if allPlaces && !byPlace && known < 2*len(j.early) {
		byPlace = true
		j.notef("The edges name numbers that are not all ids of nodes, and were read as places in the list of nodes.")
	}
	for _, e := range j.early {
		if byPlace && e.numbered {
			u, _ := wholeNumber(e.ends[0])
			v, _ := wholeNumber(e.ends[1])
			j.link(j.nodes[u], j.nodes[v], e.facts)
		} else {
			j.edge([]byte(e.ends[0]), []byte(e.ends[1]), e.facts)
		}
	}
}
