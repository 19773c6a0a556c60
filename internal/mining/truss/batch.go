package truss

import (
	"context"
	"sync/atomic"

	"dvig/internal/parallel"
)

// batchEdge is an edge that is being peeled. The end with the longer row owns it.
type batchEdge struct {
	edge  int32
	other int32 // the end that does not own it
	next  int32 // as vertex.head, for the owner's edge before it
}

// sharedWork is the number of row entries from which a batch repays waking the other cores.
const sharedWork = 1 << 15

// peelBatch peels some of the due edges, and adds those that they bring down to the level.
func (p *peeler) peelBatch(ctx context.Context) error {
	work := p.admit()
	chunk := len(p.owners)
	if work >= sharedWork {
		chunk = 1 + chunk/(16*len(p.workers))
	}
	shared := chunk < len(p.owners) && len(p.workers) > 1
	err := parallel.For(len(p.owners), chunk, func(id, from, to int) error {
		if p.workers[id] == nil {
			p.workers[id] = &worker{peeler: p, pacer: pacer{ctx: ctx}, matcher: newMatcher(len(p.vertices))}
		}
		w := p.workers[id]
		w.shared = shared
		for _, owner := range p.owners[from:to] {
			if err := w.peelOwned(owner); err != nil {
				return err
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	for _, w := range p.workers {
		if w != nil {
			p.due, w.fallen = append(p.due, w.fallen...), w.fallen[:0]
		}
	}
	return p.retire(ctx)
}

// admit moves due edges into the batch, chained by owner, and returns the row entries that they will read.
func (p *peeler) admit() (work int) {
	rest := max(0, len(p.due)-p.maxBatch)
	p.batch, p.owners, p.sparse = p.batch[:len(p.due)-rest], p.owners[:0], p.sparse[:0]
	for i, e := range p.due[rest:] {
		u, v := p.ends(e)
		if p.vertices[u].size < p.vertices[v].size {
			u, v = v, u
		}
		owner := &p.vertices[u]
		if owner.head == 0 {
			p.owners = append(p.owners, u)
		}
		p.batch[i] = batchEdge{edge: e, other: v, next: owner.head}
		owner.head = int32(i) + 1
		p.state[e] = -owner.head
		work += int(p.vertices[v].size)
		p.loseEdge(u)
		p.loseEdge(v)
	}
	p.due = p.due[:rest]
	return work
}

func (p *peeler) loseEdge(v int32) {
	x := &p.vertices[v]
	x.live--
	if x.size-x.live == x.size/4+2 {
		p.sparse = append(p.sparse, v)
	}
}

// retire gives the batch its λ, and compacts the rows that have lost a quarter of their edges.
func (p *peeler) retire(ctx context.Context) error {
	for _, b := range p.batch {
		p.state[b.edge] = peeled + p.level
	}
	p.done += len(p.batch)
	return parallel.For(len(p.sparse), 256, func(_, from, to int) error {
		for _, v := range p.sparse[from:to] {
			if p.vertices[v].live > 0 {
				neighbours, _ := p.row(v)
				p.keep(v, neighbours, p.state, 0)
			}
		}
		return ctx.Err()
	})
}

// worker is one core's part in a batch.
type worker struct {
	*peeler
	pacer
	matcher
	shared bool    // other workers are running
	fallen []int32 // edges that it has brought down to the level
	_      [64]byte
}

// peelOwned takes away the triangles of the batch's edges that a vertex owns.
func (w *worker) peelOwned(owner int32) error {
	x := &w.vertices[owner]
	head := x.head
	x.head = 0
	neighbours, edges := w.row(owner)
	// Where neither end keeps a live edge, as inside a clique, there is nothing to take a triangle from.
	needless := func(b *batchEdge) bool { return x.live == 0 && w.vertices[b.other].live == 0 }
	probes := 0
	for i := head; i != 0 && probes < len(neighbours); i = w.batch[i-1].next {
		if b := &w.batch[i-1]; !needless(b) {
			probes += int(w.vertices[b.other].size)
		}
	}
	if probes == 0 {
		return nil
	}
	w.hold(neighbours, probes)
	for i := head; i != 0; i = w.batch[i-1].next {
		b := &w.batch[i-1]
		if needless(b) {
			continue
		}
		others, otherEdges := w.row(b.other)
		hits := w.match(others)
		w.breakTriangles(-i, hits, edges, otherEdges)
		if err := w.spend(len(others) + 4*len(hits)); err != nil {
			return err
		}
	}
	return w.spend(len(neighbours))
}

// breakTriangles takes each triangle from its two other edges. A triangle falls to its
// edge of the lowest state, so one with two edges in the batch is not taken twice.
func (w *worker) breakTriangles(own int32, hits []hit, ownerEdges, otherEdges []int32) {
	state, level := w.state, w.level
	for _, h := range hits {
		a, b := ownerEdges[h.held], otherEdges[h.other]
		stateA, stateB := atomic.LoadInt32(&state[a]), atomic.LoadInt32(&state[b])
		if min(stateA, stateB) < own {
			continue
		}
		if stateA > level {
			w.lower(a)
		}
		if stateB > level {
			w.lower(b)
		}
	}
}

func (w *worker) lower(e int32) {
	var left int32
	if w.shared {
		left = atomic.AddInt32(&w.state[e], -1)
	} else {
		w.state[e]--
		left = w.state[e]
	}
	if left == w.level {
		w.fallen = append(w.fallen, e)
	} else if left == w.horizon {
		atomic.OrUint64(&w.near[e/64], 1<<(e%64))
	}
}
