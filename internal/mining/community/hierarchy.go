package community

import (
	"context"
	"slices"

	"dvig/internal/graph"
	"dvig/internal/progress"
)

const none = -1

// hierarchy holds the connected parts of every core. It is a union-find forest,
// filled from the innermost core outwards, that remembers the level of each
// union. Union by size keeps it at most log n deep.
type hierarchy struct {
	numbers []int32 // core numbers
	nodes   []node
}

type node struct {
	parent int32 // none for a root
	level  int32 // at which it joined its parent
	size   int32
	// Children are chained in the order in which they joined, so their levels descend.
	firstChild, lastChild, sibling int32
}

// newHierarchy takes the core numbers, an order along which they ascend, and a
// graph whose cores fall into the same parts as the original's.
func newHierarchy(ctx context.Context, g *graph.Graph, numbers, order []int32) (*hierarchy, error) {
	h := &hierarchy{numbers, make([]node, len(numbers))}
	for v := range h.nodes {
		h.nodes[v] = node{parent: none, size: 1, firstChild: none}
	}
	for i, u := range slices.Backward(order) {
		if i&0xfff == 0 {
			if err := progress.Report(ctx, "Nesting cores", len(order)-i, len(order)); err != nil {
				return nil, err
			}
		}
		root, level := h.rootAt(u, 0), numbers[u]
		for _, v := range g.Neighbours(u) {
			if numbers[v] >= level {
				if other := h.rootAt(v, 0); other != root {
					root = h.unite(root, other, level)
				}
			}
		}
	}
	return h, nil
}

func (h *hierarchy) unite(root, other, level int32) int32 {
	if h.nodes[root].size < h.nodes[other].size {
		root, other = other, root
	}
	parent, child := &h.nodes[root], &h.nodes[other]
	child.parent, child.level, child.sibling = root, level, none
	if parent.firstChild == none {
		parent.firstChild = other
	} else {
		h.nodes[parent.lastChild].sibling = other
	}
	parent.lastChild = other
	parent.size += child.size
	return root
}

// rootAt returns the root that v had when the given level was complete.
func (h *hierarchy) rootAt(v, level int32) int32 {
	for h.nodes[v].parent != none && h.nodes[v].level >= level {
		v = h.nodes[v].parent
	}
	return v
}

// meet returns the innermost core in which a path joins u and v.
func (h *hierarchy) meet(u, v int32) (level int32, connected bool) {
	level = min(h.numbers[u], h.numbers[v])
	for u != v {
		if h.nodes[u].size > h.nodes[v].size { // the smaller cannot be the other's ancestor
			u, v = v, u
		}
		if h.nodes[u].parent == none {
			return 0, false
		}
		level, u = min(level, h.nodes[u].level), h.nodes[u].parent
	}
	return level, true
}

// members lists, ascending, the part of a core that holds v. It visits nothing else.
func (h *hierarchy) members(v, level int32) []int32 {
	members := []int32{h.rootAt(v, level)}
	for i := 0; i < len(members); i++ {
		for child := h.nodes[members[i]].firstChild; child != none && h.nodes[child].level >= level; child = h.nodes[child].sibling {
			members = append(members, child)
		}
	}
	slices.Sort(members)
	return members
}
