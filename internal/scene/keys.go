package scene

import (
	"cmp"
	"slices"
	"unicode"

	"dvig/internal/layout"
	"dvig/internal/view"
)

const (
	// NamedGroups is the most groups in sight that get a name beside their number.
	NamedGroups = layout.MostTitled
	// Crowd is the number of vertices above which names are short where they can be.
	Crowd = 90
	// FewNodes is the number above which so few names are written that they can be whole.
	FewNodes = 220
	// Throng is the number above which most vertices are specks without a name.
	Throng = 600

	mostHubs = 5
)

// Abbreviates tells whether names are short among so many nodes: in a crowd, unless it is so large that only a few are written.
func Abbreviates(nodes int) bool { return nodes > Crowd && nodes <= FewNodes }

// markKeys marks the vertices that a reader looks for first. They stand where there is least room for a name.
func (s *Scene) markKeys(v *view.View) {
	outlines := slices.DeleteFunc(slices.Clone(s.Outlines), func(o Outline) bool { return o.Chance })
	if len(s.Nodes) > Throng && len(outlines) > NamedGroups {
		return
	}
	keys := s.hubs()
	if len(outlines) <= NamedGroups {
		for _, o := range outlines {
			leader := v.AnchorOf(o.Rank).Leaders[0]
			if i := slices.IndexFunc(o.Nodes, func(node int32) bool { return s.Nodes[node].Vertex == leader }); i >= 0 {
				keys = append(keys, o.Nodes[i])
			}
		}
	}
	for _, i := range keys {
		// In a throng, a name that is a number would be taken for a group's.
		if node := &s.Nodes[i]; !node.Key && (len(s.Nodes) <= Throng || hasLetter(node.Name) && node.island >= 0) {
			node.Key, node.Priority = true, node.Priority+1
		}
	}
}

// hubs returns the few nodes with the most edges in the drawing, if they have well over the usual number.
func (s *Scene) hubs() (hubs []int32) {
	least := max(5, 4*s.Graph.Edges()/max(len(s.Nodes), 1)+1)
	for i := range int32(len(s.Nodes)) {
		if s.Graph.Degree(i) >= least {
			hubs = append(hubs, i)
		}
	}
	slices.SortStableFunc(hubs, func(a, b int32) int { return s.Graph.Degree(b) - s.Graph.Degree(a) })
	return hubs[:min(len(hubs), mostHubs)]
}

// keyLabels asks the layout for room by each key vertex, the best connected first.
func (s *Scene) keyLabels() (labels []layout.Label) {
	const longest = 28
	for i, node := range s.Nodes {
		if !node.Key {
			continue
		}
		name, letters := node.Name, 0
		if Abbreviates(len(s.Nodes)) {
			name = cmp.Or(node.Short, name)
		}
		for _, r := range name {
			if letters++; unicode.In(r, unicode.Han, unicode.Hangul, unicode.Hiragana, unicode.Katakana) {
				letters++
			}
		}
		labels = append(labels, layout.Label{Vertex: int32(i), Letters: min(letters, longest)})
	}
	slices.SortStableFunc(labels, func(a, b layout.Label) int { return s.Graph.Degree(b.Vertex) - s.Graph.Degree(a.Vertex) })
	return labels
}
