package truss

import (
	"context"
	"math"
	"math/bits"
	"slices"
	"sync"
	"sync/atomic"

	"dvig/internal/graph"
	"dvig/internal/parallel"
	"dvig/internal/progress"
)

// peeled + λ is the state of an edge that has been peeled.
const peeled = math.MinInt32

// peeler removes edges level by level. At each level, the edges with no more
// triangles than the level go in batches, and take their triangles from the others.
// Recounting the rest instead of peeling a large batch would spare at most a sixth of the entries read.
type peeler struct {
	rows
	endFinder
	state []int32 // by edge: its triangles while it is live, then peeled + λ
	level int32
	done  int // edges peeled

	// near has a bit for each edge with at most nearLimit triangles, so that a level need not scan the rest.
	near      []uint64
	nearLimit int32
	ready     []uint64 // a bit for each edge with which the level begins

	due      []int32 // live edges that have come down to the level
	maxBatch int
	batch    batch
	crew     *parallel.Crew
	workers  []*batchWorker
	counting sync.Mutex // guards state, near and due during a batch
}

// Lambda returns each edge's λ, by edge number.
func Lambda(ctx context.Context, g *graph.Graph) ([]int32, error) {
	return peel(ctx, g, max(1<<16, g.Edges()/32))
}

func peel(ctx context.Context, g *graph.Graph, maxBatch int) ([]int32, error) {
	numbers, err := numberSlots(ctx, g)
	if err != nil {
		return nil, err
	}
	maxBatch = min(maxBatch, g.Edges())
	p := &peeler{maxBatch: maxBatch, batch: newBatch(maxBatch), due: make([]int32, 0, 2*maxBatch)}
	p.near, p.ready = make([]uint64, (g.Edges()+63)/64), make([]uint64, (g.Edges()+63)/64)
	if p.state, err = countTriangles(ctx, g, numbers); err != nil {
		return nil, err
	}
	p.crew = parallel.NewCrew()
	defer p.crew.Dismiss()
	p.workers = make([]*batchWorker, p.crew.Workers())
	if p.rows, err = newRows(ctx, g, numbers, p.peelLevelZero(), p.crew); err != nil {
		return nil, err
	}
	p.endFinder = newEndFinder(g)
	for p.level = 1; p.done < g.Edges(); p.level++ {
		if p.level > p.nearLimit {
			if err := p.raiseNearLimit(ctx); err != nil {
				return nil, err
			}
		}
		if err := p.peelLevel(ctx); err != nil {
			return nil, err
		}
	}
	return p.state, p.crew.For(len(p.state), 1<<16, func(_, from, to int) error {
		states := p.state[from:to]
		for i := range states {
			states[i] -= peeled
		}
		return nil
	})
}

// peelLevelZero takes the edges without a triangle, which affect no other, and returns every edge's phase.
func (p *peeler) peelLevelZero() phases {
	words := make(phases, (len(p.state)+15)/16)
	var done atomic.Int64
	_ = p.crew.For(len(words), 1<<12, func(_, from, to int) error { // it cannot fail
		count := 0
		for i := from; i < to; i++ {
			states, word := p.state[i*16:min(i*16+16, len(p.state))], uint32(0)
			for j, triangles := range slices.Backward(states) {
				none := bit(triangles == 0)
				states[j], word = triangles|int32(none)*peeled, word<<2|none*removed
			}
			words[i] = word
			count += bits.OnesCount32(word)
		}
		done.Add(int64(count))
		return nil
	})
	p.done = int(done.Load())
	return words
}

func (p *peeler) raiseNearLimit(ctx context.Context) error {
	p.nearLimit = p.level + 3 + p.level/4
	return p.crew.For(len(p.near), 2048, func(_, from, to int) error {
		limit := int64(p.nearLimit) + 1
		for i := from; i < to; i++ {
			word := uint64(0)
			states := p.state[i*64 : min(i*64+64, len(p.state))]
			for _, state := range states { // unsigned, a peeled edge is far above any limit
				word = word>>1 | uint64(int64(uint32(state))-limit)&(1<<63)
			}
			p.near[i] = word >> (64 - len(states))
		}
		return ctx.Err()
	})
}

// markReady moves the edges that begin the level at or below it from near to ready. The others become due as they fall to it.
func (p *peeler) markReady(ctx context.Context) error {
	return p.crew.For(len(p.near), 512, func(_, from, to int) error {
		state, level := p.state, p.level
		for i := from; i < to; i++ {
			var low, live uint64
			for word := p.near[i]; word != 0; word &= word - 1 {
				count := int64(state[i*64+bits.TrailingZeros64(word)])
				low |= word & -word & uint64((count-int64(level)-1)>>63)
				live |= word & -word & uint64(^count>>63)
			}
			p.near[i], p.ready[i] = p.near[i]&^low, low&live
		}
		return ctx.Err()
	})
}

func (p *peeler) peelLevel(ctx context.Context) error {
	if err := p.markReady(ctx); err != nil {
		return err
	}
	for i := 0; i < len(p.ready); {
		for ; i < len(p.ready) && len(p.due) < p.maxBatch; i++ {
			for word := p.ready[i]; word != 0; word &= word - 1 {
				p.due = append(p.due, int32(i*64+bits.TrailingZeros64(word)))
			}
		}
		for len(p.due) > 0 {
			if err := p.peelBatch(ctx); err != nil {
				return err
			}
		}
		if err := progress.Report(ctx, "Peeling edges", p.done, len(p.state)); err != nil {
			return err
		}
	}
	return nil
}

// chunk sizes the pieces of a loop over items that will read so many row entries between them.
func (p *peeler) chunk(items, entries int) int {
	const leastEntries = 1024
	return 1 + items/max(1, min(entries/leastEntries, 32*p.crew.Workers()))
}

// peelBatch peels some of the due edges, and adds those that they bring down to the level.
func (p *peeler) peelBatch(ctx context.Context) error {
	rest := max(0, len(p.due)-p.maxBatch)
	work := p.batch.admit(p.due[rest:], &p.rows, &p.endFinder, p.crew)
	p.due = p.due[:rest]
	tasks := p.batch.tasks
	err := p.crew.For(len(tasks), p.chunk(len(tasks), work), func(worker, from, to int) error {
		if p.workers[worker] == nil {
			p.workers[worker] = newWorker(ctx, p)
		}
		return p.workers[worker].removeTriangles(tasks[from:to])
	})
	if err != nil {
		return err
	}
	for _, b := range p.workers {
		if b != nil {
			b.lowerCounts()
		}
	}
	return p.retire(ctx)
}

// retire gives the batch its λ, and compacts the sparse rows.
func (p *peeler) retire(ctx context.Context) error {
	for _, e := range p.batch.edges {
		p.state[e] = peeled + p.level
		p.phases.advance(e, 1)
	}
	p.done += len(p.batch.edges)
	return p.crew.For(len(p.batch.sparse), p.chunk(len(p.batch.sparse), 64*len(p.batch.sparse)), func(_, from, to int) error {
		for _, v := range p.batch.sparse[from:to] {
			if x := &p.vertices[v]; x.live > 0 {
				p.keepLive(x, x.of(p.neighbour))
			}
		}
		return ctx.Err()
	})
}
