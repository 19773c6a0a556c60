package results

import (
	"slices"
	"strings"

	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
	"dvig/internal/graph"
)

// vertexNames finds a network's vertices by id, or by a label that only one of them has.
type vertexNames struct {
	r           *input.Reading
	network     *graph.Network
	ids, labels graph.Interner
	labelled    []int32 // by number in labels: the vertex, or -1 if there are several
	labelsFirst bool    // the file uses labels, so they win where one spells another vertex's id

	resolved int
	unknown  graph.Interner
}

func newVertexNames(r *input.Reading, network *graph.Network) *vertexNames {
	names := &vertexNames{r: r, network: network}
	for v := int32(0); int(v) < network.Vertices() && (v%4096 > 0 || r.Ctx.Err() == nil); v++ {
		names.ids.Number(network.IDs.View(v))
		if network.Labels.Len() == 0 || len(network.Labels.View(v)) == 0 {
			continue
		}
		if label := names.labels.Number(network.Labels.View(v)); int(label) < len(names.labelled) {
			names.labelled[label] = -1
		} else {
			names.labelled = append(names.labelled, v)
		}
	}
	r.Fail(r.Ctx.Err())
	return names
}

func (n *vertexNames) find(name []byte) (v int32, found bool) {
	name = lex.Unguarded(name)
	if v, found = n.ids.Find(name); found && !n.labelsFirst {
		return v, true
	}
	if label, isLabel := n.labels.Find(name); isLabel && n.labelled[label] >= 0 {
		return n.labelled[label], true
	}
	return v, found
}

func (n *vertexNames) has(name string) bool {
	_, found := n.find([]byte(name))
	return found
}

// resolve is find that keeps count.
func (n *vertexNames) resolve(name []byte) (v int32, found bool) {
	if v, found = n.find(name); found {
		n.resolved++
	} else if known := n.unknown.Len(); len(name) > 0 && int(n.unknown.Number([]byte(phrase.Excerpt(name)))) == known {
		n.r.Retain(200)
	}
	return v, found
}

// preferCommonerKind lets labels win if they explain more of some cells than ids do.
func (n *vertexNames) preferCommonerKind(cells []string) {
	in := func(names *graph.Interner) float64 {
		return lex.Share(cells, func(cell string) bool { _, found := names.Find([]byte(cell)); return found })
	}
	n.labelsFirst = in(&n.labels) > in(&n.ids)
}

// split finds the names in a cell that may hold several, perhaps printed as a Python list.
func (n *vertexNames) split(cell string) (names []string) {
	if n.has(cell) {
		return []string{cell}
	}
	for piece := range strings.FieldsFuncSeq(cell, func(r rune) bool { return strings.ContainsRune(",;|\t", r) }) {
		if piece = strings.TrimSpace(piece); !n.has(piece) {
			piece = strings.Trim(piece, `[]{}()'" `)
		}
		if words := strings.Fields(piece); !n.has(piece) && slices.ContainsFunc(words, n.has) {
			names = append(names, words...)
		} else if piece != "" {
			names = append(names, piece)
		}
	}
	return names
}

// joins tells whether two names are the ends of an edge.
func (n *vertexNames) joins(a, b string) bool {
	u, foundU := n.find([]byte(a))
	v, foundV := n.find([]byte(b))
	if !foundU || !foundV {
		return false
	}
	_, found := n.network.EdgeBetween(u, v)
	return found
}
