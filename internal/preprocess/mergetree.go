package preprocess

import (
	"cmp"
	"slices"
)

const none = -1

// mergeTree lines vertices up while edges arrive from the highest level down.
// Every group is a linked chain of vertices. When a level closes, the groups
// that it joined are chained tallest first, followed by its new vertices. A
// chain is never cut again, which is why every group stays one run.
type mergeTree struct {
	parent []int32 // union-find; a root holds minus its size
	groups []group // by root
	next   []int32 // the vertex after this one in its chain
	link   []int32 // the level at which it joins that vertex
	// What the open level has joined so far: older groups as they were, and new vertices.
	older  []group
	fresh  []int32
	epoch  int32
	ranked int32
}

type group struct {
	head, tail int32
	rank       int32 // of its tallest peak; none for a lone vertex
	epoch      int32 // when it was last joined
}

func newMergeTree(n int) *mergeTree {
	t := &mergeTree{parent: make([]int32, n), groups: make([]group, n), next: make([]int32, n), link: make([]int32, n), epoch: 1}
	for v := range int32(n) {
		t.parent[v], t.groups[v] = -1, group{head: v, tail: v, rank: none}
	}
	return t
}

func (t *mergeTree) root(v int32) int32 {
	parent := t.parent
	for parent[v] >= 0 {
		if grandparent := parent[parent[v]]; grandparent >= 0 {
			parent[v] = grandparent
		}
		v = parent[v]
	}
	return v
}

// unite joins two distinct roots at the open level and returns the new root.
func (t *mergeTree) unite(a, b int32) int32 {
	t.detach(a)
	t.detach(b)
	if t.parent[a] > t.parent[b] {
		a, b = b, a
	}
	t.parent[a] += t.parent[b]
	t.parent[b] = a
	return a
}

// detach sets a root's chain aside until the level closes.
func (t *mergeTree) detach(root int32) {
	g := &t.groups[root]
	if g.epoch == t.epoch {
		return
	}
	if g.rank == none {
		t.fresh = append(t.fresh, root)
	} else {
		t.older = append(t.older, *g)
	}
	*g = group{head: none, rank: none, epoch: t.epoch}
}

func (t *mergeTree) closeLevel(level int32) {
	type peak struct{ root, size, earliest int32 }
	var peaks []peak
	slices.SortFunc(t.older, func(a, b group) int { return cmp.Compare(a.rank, b.rank) })
	for _, part := range t.older {
		t.extend(t.root(part.head), part, level)
	}
	for _, v := range t.fresh {
		root := t.root(v)
		if t.groups[root].head == none {
			peaks = append(peaks, peak{root: root, size: -t.parent[root], earliest: v})
		}
		t.extend(root, group{head: v, tail: v, rank: none}, level)
	}
	for i := range peaks {
		p := &peaks[i]
		for v, left := p.earliest, p.size; left > 0; v, left = t.next[v], left-1 {
			p.earliest = min(p.earliest, v)
		}
	}
	slices.SortFunc(peaks, func(a, b peak) int {
		return cmp.Or(cmp.Compare(b.size, a.size), cmp.Compare(a.earliest, b.earliest))
	})
	for _, p := range peaks {
		t.groups[p.root].rank = t.ranked
		t.ranked++
	}
	t.older, t.fresh = t.older[:0], t.fresh[:0]
	t.epoch++
}

func (t *mergeTree) extend(root int32, part group, level int32) {
	g := &t.groups[root]
	if g.head == none {
		g.head, g.rank = part.head, part.rank
	} else {
		t.next[g.tail], t.link[g.tail] = part.head, level
	}
	g.tail = part.tail
}

// flatten lays the components end to end, tallest first and lone vertices last.
func (t *mergeTree) flatten() (order, links []int32) {
	n := len(t.parent)
	byRank := make([]int32, t.ranked) // root + 1
	var lone []int32
	for v, parent := range t.parent {
		if parent == -1 {
			lone = append(lone, int32(v))
		} else if parent < 0 {
			byRank[t.groups[v].rank] = int32(v) + 1
		}
	}
	order, links = make([]int32, 0, n), make([]int32, n)
	for _, root := range byRank {
		if root == 0 {
			continue
		}
		for v, left := t.groups[root-1].head, -t.parent[root-1]; left > 0; v, left = t.next[v], left-1 {
			links[len(order)] = t.link[v]
			order = append(order, v)
		}
	}
	return append(order, lone...), links[:max(n-1, 0)]
}
