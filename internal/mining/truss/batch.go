package truss

import (
	"slices"

	"dvig/internal/graph"
)

// batch is the edges that are peeled together, sorted by owner: the end with the longer row.
type batch struct {
	edges  []int32
	ends   []graph.Pair // beside edges; U is the owner
	owners []int32
	tasks  []task
	sparse []int32 // vertices that have lost a quarter of their row
}

// task is an edge whose triangles must be found, with the rows of its ends.
type task struct {
	edge         int32
	owner, other span
}

func resize[T any](s []T, length int) []T { return slices.Grow(s[:0], length)[:length] }

// admit starts a batch of edges, and returns how many row entries its tasks will read.
// Each step is a loop of its own with few branches, so that its cache misses overlap.
func (b *batch) admit(edges []int32, r *rows, finder *endFinder) (work int) {
	b.edges, b.ends = append(b.edges[:0], edges...), resize(b.ends, len(edges))
	for i, e := range edges {
		b.ends[i] = finder.ends(uint32(e))
		r.fates.advance(e, 1)
	}
	vertices := r.vertices
	for i, p := range b.ends {
		swap := (p.U ^ p.V) & -int32(bit(vertices[p.U].size < vertices[p.V].size))
		b.ends[i] = graph.Pair{U: p.U ^ swap, V: p.V ^ swap}
	}
	b.countEnds(vertices)
	from := uint32(0)
	for _, u := range b.owners {
		x := &vertices[u]
		x.owned, from = from, from+x.owned
	}
	tasks := resize(b.tasks, len(edges))
	for i, p := range b.ends {
		owner, other := &vertices[p.U], &vertices[p.V]
		// Where neither end keeps a live edge, as inside a clique, there is nothing to take a triangle from.
		size := other.size * bit(owner.live|other.live != 0)
		tasks[owner.owned] = task{edges[i], owner.span, span{other.start, size}}
		owner.owned++
		work += int(size)
	}
	for _, u := range b.owners {
		vertices[u].owned = 0
	}
	b.tasks = slices.DeleteFunc(tasks, func(t task) bool { return t.other.size == 0 })
	return work
}

// countEnds takes the batch from its ends' live edges, and lists the owners and the sparse vertices.
func (b *batch) countEnds(vertices []vertex) {
	owners, sparse := resize(b.owners, len(b.ends)), resize(b.sparse, 2*len(b.ends))
	var ownerCount, sparseCount uint32
	for _, p := range b.ends {
		owner, other := &vertices[p.U], &vertices[p.V]
		owners[ownerCount] = p.U
		ownerCount += bit(owner.owned == 0)
		owner.owned++
		owner.live--
		other.live--
		sparse[sparseCount] = p.U
		sparseCount += bit(owner.size-owner.live == owner.size/4+2)
		sparse[sparseCount] = p.V
		sparseCount += bit(other.size-other.live == other.size/4+2)
	}
	b.owners, b.sparse = owners[:ownerCount], sparse[:sparseCount]
}
