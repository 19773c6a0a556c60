package jsongraph

import (
	"cmp"
	"slices"
	"strings"

	"dvig/internal/formats/build"
	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
)

// recordList holds the items of a list whose keys do not say that they are edges. Once the file has
// ended, they may turn out to be its edges, its nodes, or neither.
type recordList struct {
	name    string
	ofEdges bool // its name says so
	unsure  bool // its name says nothing, so that its items are no nodes merely for having ids
	items   []item
	cut     bool // it did not fit in memory
	linked  bool // some item was an edge
}

func (j *reader) list(l *recordList) {
	j.array(func() { j.add(l, j.item(nil)) })
}

func (j *reader) add(l *recordList, it item) {
	_, isEdge := j.endsOf(it.attributes)
	_, hasID := build.ValueOf(it.attributes, "id")
	switch {
	case l.unsure && (it.bare || j.hasEdges):
	case isEdge && !l.unsure:
		if !l.linked {
			l.linked = true
			j.settleLists()
		}
		j.addEdge(it)
	case !j.hasEdges:
		j.keep(l, it)
	case l.ofEdges:
		j.Failf(`an edge lacks its "source" or its "target"`)
	case hasID:
		j.addNode(it)
	default:
		j.Skip("it is neither a node nor an edge", nil)
	}
}

// settleLists takes what was kept for what it must be, now that the file has shown its edges.
func (j *reader) settleLists() {
	j.hasEdges = true
	for _, l := range j.lists {
		if l.cut && !l.unsure {
			j.failCut(l)
		}
		for _, it := range l.items {
			j.add(l, it)
		}
		if !l.unsure {
			l.items = nil
		}
	}
}

func (j *reader) keep(l *recordList, it item) {
	if l.items == nil && !l.cut {
		j.lists = append(j.lists, l)
	}
	bytes := 200
	for _, a := range slices.Concat(it.attributes, it.deep) {
		bytes += 64 + len(a.Name) + len(a.Value)
	}
	if l.cut = l.cut || int64(j.listBytes+bytes) > j.Limits.MemoryBytes/2; l.cut {
		j.lists = j.lists[:min(len(j.lists), 1<<16)]
		return
	}
	j.listBytes += bytes
	l.items = append(l.items, it)
}

func (j *reader) failCut(l *recordList) {
	j.Fail(input.TooLargef(0, "the records of %q do not fit in memory; raise --memory, or save them as CSV", phrase.Excerpt(cmp.Or(l.name, "this list"))))
}

func (it *item) addDeep(name, value string) {
	if len(it.deep) < 200 && len(name) < 200 && len(value) < 1<<16 {
		it.deep = append(it.deep, build.Attribute{Name: name, Value: value})
	}
}

// listValue is value for a list. It also notes the names of the objects in it, such as a paper's authors.
func (j *reader) listValue(owner *item, key string) string {
	var plain, names strings.Builder
	j.array(func() {
		into, value := &plain, ""
		if j.text.SkipSpace() == '{' {
			into, value = &names, nameOf(j.item(nil))
		} else {
			value = j.value()
		}
		if value != "" && into.Len() < input.BlockBytes {
			into.WriteString(itemMark + value)
		}
	})
	if names.Len() > 0 {
		owner.addDeep(key+".name", names.String()[1:])
	}
	return strings.TrimPrefix(plain.String(), itemMark)
}

// nameOf is what an object that stands for a vertex is known by.
func nameOf(it item) string {
	if id := idOf(it.attributes).Value; id != "" || len(it.attributes) == 0 {
		return id
	}
	return it.attributes[0].Value
}

// readRecords has the reader of tables find the ends in the likeliest list, and takes the labels of the vertices from another.
func (j *reader) readRecords() {
	var best *recordList
	bestScore := 0.0
	for _, l := range j.lists {
		if score := j.score(l); score > bestScore {
			best, bestScore = l, score
		}
	}
	if best == nil || bestScore < 2 && j.found { // nodes without edges
		if j.settleLists(); j.VertexCount() == 0 && best == nil {
			j.found = false
		}
		return
	}
	if best.cut {
		j.failCut(best)
	}
	j.found = true
	j.Held += int64(j.listBytes)
	header := best.header()
	if len(j.lists) > 1 {
		j.Notef("Read the list %q as the edges.", phrase.Excerpt(best.name))
	}
	j.Records(header, func(yield func([][]byte) bool) {
		cells := make([][]byte, len(header))
		for _, it := range best.items {
			for i, name := range header {
				cells[i] = append(cells[i][:0], strings.ReplaceAll(it.get(name), itemMark, "; ")...)
			}
			if !yield(cells) {
				return
			}
		}
	})
	j.describeVertices(best)
}

func (it *item) get(name string) string {
	value, _ := build.ValueOf(it.attributes, name)
	if value == "" {
		value, _ = build.ValueOf(it.deep, name)
	}
	return value
}

// header names the values that any item has, in order of first appearance.
func (l *recordList) header() (names []string) {
	const most = 200
	seen := map[string]bool{}
	for _, it := range l.items {
		for _, a := range slices.Concat(it.attributes, it.deep) {
			if !seen[a.Name] && a.Value != "" && len(names) < most {
				seen[a.Name], names = true, append(names, a.Name)
			}
		}
	}
	return names
}

// score says how likely a list is to hold the edges: by its name, by two keys that draw on one pool of values,
// and last by its length. It is 0 if the list cannot.
func (j *reader) score(l *recordList) float64 {
	sample := &recordList{items: l.items[:min(len(l.items), 200)]}
	header := sample.header()
	if len(header) < 2 && !slices.ContainsFunc(sample.items, func(it item) bool { return len(header) == 1 && strings.Contains(it.get(header[0]), itemMark) }) {
		return 0
	}
	if given := cmp.Or(j.Options.Source, j.Options.Target); slices.ContainsFunc(header, func(name string) bool { return strings.EqualFold(name, given) }) {
		return 32
	}
	_, namesEnds := j.endsOf(sample.items[0].attributes)
	isNamed := lex.OneOf(lex.PlainName(l.name), "edges links relationships connections relations ties arcs interactions") &&
		!slices.Contains(header, "href") // a web API's links to its own pages
	if l.name == "elements" && !namesEnds && len(j.lists) == 1 || lex.OneOf(lex.PlainName(l.name), "nodes vertices") {
		return 0
	}
	firstKey, shared := map[string]string{}, 0
	for _, it := range sample.items {
		for _, name := range header {
			if value := it.get(name); value != "" && firstKey[value] == "" {
				firstKey[value] = name
			} else if value != "" && firstKey[value] != name {
				shared++
			}
		}
	}
	length := float64(len(l.items))
	return float64(8*lex.OneIf(namesEnds)+4*lex.OneIf(isNamed)+2*lex.OneIf(4*shared > len(sample.items))) + length/(length+1)
}

// describeVertices finds the list, and the key in it, that names the most vertices, each once, and reads that list as the nodes.
func (j *reader) describeVertices(edges *recordList) {
	var best *recordList
	bestKey, most := "", j.VertexCount()/2
	for _, l := range j.lists {
		if l == edges || l.cut || len(l.items) <= most || len(j.nodes) > 0 || j.Err != nil {
			continue
		}
		for _, key := range l.header() {
			seen, known := map[string]bool{"": true}, 0
			for _, it := range l.items {
				if id := it.get(key); !seen[id] {
					seen[id] = true
					known += lex.OneIf(j.HasVertex([]byte(id)))
				}
			}
			if known > most && 10*len(seen) > 9*len(l.items) {
				best, bestKey, most = l, key, known
			}
		}
	}
	if best == nil {
		return
	}
	j.Notef("Read the list %q as the vertices.", phrase.Excerpt(best.name))
	for _, it := range best.items {
		if it.get(bestKey) != "" {
			j.Node(spelt(append(it.attributes, it.deep...)), bestKey)
		}
	}
}
