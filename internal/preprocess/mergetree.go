package preprocess

import "slices"

// mergeTree lines vertices up while edges arrive from the highest level down.
//
// Every group is a linked chain of segments, and a segment is the vertices that entered one group at
// one level. When a level closes, the groups that it joined are chained tallest first, followed by a segment
// of its new vertices. A chain is never cut again, which is why every group stays one run. Groups and segments
// are far fewer than vertices, so they stay in the cache, and no step follows links from vertex to vertex.
type mergeTree struct {
	groupOf  []int32 // by vertex: absent, lone, or a group that is or has become part of its own
	parent   []int32 // union-find, by group; a root holds minus the number of groups in its tree
	groups   []group
	segments []segment // from 1
	entries  []entry   // the vertices in the order in which they got their first edge

	// What the open level has joined so far: older groups with their ranks, and the entries from opened on.
	older  []uint64
	opened int
	peaks  []uint64
	byRank []int32 // a vertex of each peak, tallest first
}

// The values of groupOf that are not groups. A vertex without an edge so far is lone once its own level has opened.
const (
	absent = iota
	lone
	firstGroup
)

type group struct {
	head, tail int32 // segments; 0 until its first level closes
	rank       int32 // of its tallest peak
	joined     bool  // at the open level
}

type segment struct {
	next     int32
	size     int32
	level    int32 // at which its vertices join each other
	link     int32 // the level at which it joins the next
	earliest int32 // of its vertices
}

type entry struct{ vertex, segment int32 }

func newMergeTree(n int) *mergeTree {
	return &mergeTree{
		groupOf: make([]int32, n), entries: make([]entry, 0, n), segments: make([]segment, 1, 1+n/4),
		parent: make([]int32, firstGroup, firstGroup+n/8), groups: make([]group, firstGroup, firstGroup+n/8),
	}
}

// rootOf returns the group of v, or lone.
func (t *mergeTree) rootOf(v int32) int32 {
	g := t.groupOf[v]
	if g < firstGroup {
		return lone
	}
	parent := t.parent
	for parent[g] >= 0 {
		if grandparent := parent[parent[g]]; grandparent >= 0 {
			parent[g] = grandparent
		}
		g = parent[g]
	}
	t.groupOf[v] = g
	return g
}

// join adds an edge at the open level, given rootOf(u), and returns the group of both ends.
func (t *mergeTree) join(u, root, v int32) int32 {
	other := t.rootOf(v)
	if root == lone {
		if root = other; other == lone {
			root = int32(len(t.groups))
			t.groups, t.parent = append(t.groups, group{joined: true}), append(t.parent, -1)
		}
		t.enter(u, root)
	}
	if other == lone {
		t.enter(v, root)
	} else if other != root {
		t.setAside(root)
		t.setAside(other)
		if t.parent[root] > t.parent[other] {
			root, other = other, root
		}
		t.parent[root] += t.parent[other]
		t.parent[other] = root
	}
	return root
}

func (t *mergeTree) enter(v, root int32) {
	t.groupOf[v], t.entries = root, append(t.entries, entry{vertex: v})
}

// setAside lists an older group for chaining, when the level closes.
func (t *mergeTree) setAside(root int32) {
	if g := &t.groups[root]; !g.joined {
		g.joined, t.older = true, append(t.older, pack(g.rank, root))
	}
}

// pack makes a sorting key that carries a second number.
func pack(key, carried int32) uint64 { return uint64(key)<<32 | uint64(carried) }

func (t *mergeTree) closeLevel(level int32) {
	t.chainOlder(level)
	firstSegment := int32(len(t.segments))
	t.peaks = t.peaks[:0]
	for i := range t.entries[t.opened:] {
		e := &t.entries[t.opened+i]
		g := &t.groups[t.rootOf(e.vertex)]
		if g.tail < firstSegment {
			added := int32(len(t.segments))
			if g.joined = false; g.head == 0 {
				t.peaks = append(t.peaks, uint64(added))
			}
			t.segments = append(t.segments, segment{level: level, earliest: e.vertex})
			t.extend(g, group{head: added, tail: added}, level)
		}
		s := &t.segments[g.tail]
		e.segment, s.size, s.earliest = g.tail, s.size+1, min(s.earliest, e.vertex)
	}
	t.opened = len(t.entries)
	t.rankPeaks()
}

// chainOlder gives each root the chains of the older groups in its tree, tallest first.
func (t *mergeTree) chainOlder(level int32) {
	slices.Sort(t.older)
	parts := make([]group, len(t.older))
	for i, key := range t.older {
		parts[i], t.groups[int32(key)] = t.groups[int32(key)], group{}
	}
	for i, key := range t.older {
		root := int32(key)
		for t.parent[root] >= 0 {
			root = t.parent[root]
		}
		t.extend(&t.groups[root], parts[i], level)
	}
	t.older = t.older[:0]
}

func (t *mergeTree) extend(g *group, part group, level int32) {
	if g.head == 0 {
		*g = group{head: part.head, rank: part.rank}
	} else {
		t.segments[g.tail].next, t.segments[g.tail].link = part.head, level
	}
	g.tail = part.tail
}

// rankPeaks ranks the level's peaks by size, then by first appearance.
func (t *mergeTree) rankPeaks() {
	for i, number := range t.peaks {
		s := t.segments[number]
		t.peaks[i] = pack(int32(len(t.groupOf))-s.size, s.earliest)
	}
	slices.Sort(t.peaks)
	for _, key := range t.peaks {
		root := t.rootOf(int32(key))
		t.groups[root].rank, t.byRank = int32(len(t.byRank)), append(t.byRank, int32(key))
	}
}

// flatten lays the components end to end, tallest first and lone vertices last.
func (t *mergeTree) flatten() (order, links []int32) {
	n := len(t.groupOf)
	order, links = make([]int32, n), make([]int32, n)
	cursors, end := make([]int32, len(t.segments)), int32(0)
	for rank, v := range t.byRank {
		g := t.groups[t.rootOf(v)]
		for number := g.head; number != 0 && int(g.rank) == rank; number = t.segments[number].next {
			s := t.segments[number]
			cursors[number] = end
			for i := range s.size {
				links[end+i] = s.level
			}
			end += s.size
			links[end-1] = s.link
		}
	}
	for _, e := range t.entries {
		order[cursors[e.segment]] = e.vertex
		cursors[e.segment]++
	}
	for v, g := range t.groupOf {
		if g < firstGroup {
			order[end] = int32(v)
			end++
		}
	}
	return order, links[:max(n-1, 0)]
}
