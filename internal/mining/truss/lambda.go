package truss

import (
	"context"
	"math"
	"math/bits"
	"sync"

	"dvig/internal/graph"
	"dvig/internal/parallel"
	"dvig/internal/progress"
)

// peeled + λ is the state of an edge that has been peeled.
const peeled = math.MinInt32

// peeler removes edges level by level. At each level, the edges with no more
// triangles than the level go in batches, and take their triangles from the others.
type peeler struct {
	rows
	endFinder
	state []int32 // by edge: its triangles while it is live, then peeled + λ
	level int32
	done  int // edges peeled

	// near has a bit for each edge with at most horizon triangles, so that a level need not scan the rest.
	near    []uint64
	horizon int32

	due      []int32 // live edges that have come down to the level
	maxBatch int
	batch    batch
	crew     *parallel.Crew
	breakers []*breaker
	counting sync.Mutex // guards state, near and due during a batch
}

// Lambda returns each edge's λ, by edge number.
func Lambda(ctx context.Context, g *graph.Graph) ([]int32, error) {
	return peel(ctx, g, max(1<<15, g.Edges()/16))
}

func peel(ctx context.Context, g *graph.Graph, maxBatch int) ([]int32, error) {
	numbers, err := numberSlots(ctx, g)
	if err != nil {
		return nil, err
	}
	crew := parallel.NewCrew()
	defer crew.Dismiss()
	p := &peeler{crew: crew, maxBatch: maxBatch, near: make([]uint64, (g.Edges()+63)/64), breakers: make([]*breaker, crew.Workers())}
	if p.state, err = countTriangles(ctx, g, numbers); err != nil {
		return nil, err
	}
	fates := make(fates, g.Edges()/16+1)
	for e, triangles := range p.state {
		none := bit(triangles == 0)
		p.state[e] |= int32(none) * peeled
		fates.advance(int32(e), none*gone)
		p.done += int(none)
	}
	if p.rows, err = newRows(ctx, g, numbers, fates); err != nil {
		return nil, err
	}
	p.endFinder = newEndFinder(g)
	for p.level = 1; p.done < g.Edges(); p.level++ {
		if p.level > p.horizon {
			if err := p.widenHorizon(ctx); err != nil {
				return nil, err
			}
		}
		if err := p.peelLevel(ctx); err != nil {
			return nil, err
		}
	}
	for e := range p.state {
		p.state[e] -= peeled
	}
	return p.state, nil
}

func (p *peeler) widenHorizon(ctx context.Context) error {
	p.horizon = p.level + 3 + p.level/4
	return p.crew.For(len(p.near), 2048, func(_, from, to int) error {
		limit := int64(p.horizon) + 1
		for i := from; i < to; i++ {
			word := uint64(0)
			states := p.state[i*64 : min(i*64+64, len(p.state))]
			for _, state := range states {
				word = word>>1 | uint64(int64(uint32(state))-limit)&(1<<63)
			}
			p.near[i] = word >> (64 - len(states))
		}
		return ctx.Err()
	})
}

func (p *peeler) peelLevel(ctx context.Context) error {
	for i := 0; i < len(p.near); {
		for ; i < len(p.near) && len(p.due) < p.maxBatch; i++ {
			for word := p.near[i]; word != 0; word &= word - 1 {
				e := i*64 + bits.TrailingZeros64(word)
				if state := p.state[e]; state <= p.level {
					p.near[i] &^= word & -word
					if state >= 0 {
						p.due = append(p.due, int32(e))
					}
				}
			}
		}
		// The cascade ends before the scan goes on, so that the scan meets no edge that is already due.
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
	work := p.batch.admit(p.due[rest:], &p.rows, &p.endFinder)
	p.due = p.due[:rest]
	tasks := p.batch.tasks
	err := p.crew.For(len(tasks), p.chunk(len(tasks), work), func(worker, from, to int) error {
		if p.breakers[worker] == nil {
			p.breakers[worker] = &breaker{peeler: p, pacer: pacer{ctx: ctx}, matcher: newMatcher(p.neighbour, p.edge, len(p.vertices))}
		}
		return p.breakers[worker].breakTriangles(tasks[from:to])
	})
	if err != nil {
		return err
	}
	for _, b := range p.breakers {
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
		p.fates.advance(e, 1)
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
