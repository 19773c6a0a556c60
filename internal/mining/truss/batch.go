package truss

import (
	"dvig/internal/graph"
	"dvig/internal/parallel"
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

func newBatch(room int) batch {
	return batch{make([]int32, room), make([]graph.Pair, room), make([]int32, room), make([]task, room), make([]int32, 2*room)}
}

// admit starts a batch of edges, and returns how many row entries its tasks will read.
// Each step is a loop of its own with few branches, so that its cache misses overlap.
func (b *batch) admit(edges []int32, r *rows, finder *endFinder, crew *parallel.Crew) (work int) {
	b.edges, b.ends = append(b.edges[:0], edges...), b.ends[:len(edges)]
	vertices := r.vertices
	_ = crew.For(len(edges), 256, func(_, from, to int) error { // it cannot fail
		ends := b.ends[from:to]
		finder.find(b.edges[from:to], ends)
		for i, p := range ends {
			swap := (p.U ^ p.V) & -int32(bit(vertices[p.U].size < vertices[p.V].size))
			ends[i] = graph.Pair{U: p.U ^ swap, V: p.V ^ swap}
		}
		return nil
	})
	b.countEnds(vertices)
	from := uint32(0)
	for _, u := range b.owners {
		x := &vertices[u]
		x.owned, from = from, from+x.owned
	}
	tasks := b.tasks[:len(edges)]
	for i, p := range b.ends {
		owner, other := &vertices[p.U], &vertices[p.V]
		// Where neither end keeps a live edge, as inside a clique, there is nothing to take a triangle from.
		size := other.size * bit(owner.live|other.live != 0)
		tasks[owner.owned] = task{edges[i], owner.span, span{other.start, size}}
		owner.owned++
		work += int(size)
		r.phases.advance(edges[i], 1)
	}
	for _, u := range b.owners {
		vertices[u].owned = 0
	}
	needed := uint32(0)
	for _, t := range tasks {
		tasks[needed] = t
		needed += bit(t.other.size > 0)
	}
	b.tasks = tasks[:needed]
	return work
}

// countEnds takes the batch from its ends' live edges, and lists the owners and the sparse vertices.
func (b *batch) countEnds(vertices []vertex) {
	owners, sparse := b.owners[:len(b.ends)], b.sparse[:2*len(b.ends)]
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
