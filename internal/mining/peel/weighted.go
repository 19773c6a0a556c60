package peel

import (
	"context"

	"dvig/internal/graph"
	"dvig/internal/parallel"
	"dvig/internal/progress"
)

// WeightedPeeler peels subgraphs of one graph by weighted degree. Keys fall by any amount,
// so they wait in a heap and not in buckets. After an error it is of no further use.
type WeightedPeeler struct {
	g       *graph.Graph
	weights []int64 // beside g.Adjacent
	heap    []entry // from index 1
	place   []int32 // by vertex: in the heap, or 0
}

type entry struct {
	key    int64
	vertex int32
}

// NewWeighted makes a peeler for g, given a weight for each entry of g.Adjacent.
func NewWeighted(g *graph.Graph, weights []int64) *WeightedPeeler {
	return &WeightedPeeler{g: g, weights: weights, place: make([]int32, g.Vertices())}
}

// Peel does what Peeler.Peel does, with weighted degrees.
func (p *WeightedPeeler) Peel(ctx context.Context, vertices []int32, loads []int64) (Stages[int64], error) {
	if err := p.fill(ctx, vertices, loads); err != nil {
		return Stages[int64]{}, err
	}
	stages := Stages[int64]{Order: make([]int32, len(vertices)), Degrees: make([]int64, len(vertices))}
	for i := range vertices {
		if i&0x3ff == 0 {
			if err := progress.Report(ctx, "Peeling vertices", i, len(vertices)); err != nil {
				return Stages[int64]{}, err
			}
		}
		least := p.pop()
		u := least.vertex
		stages.Order[i], stages.Degrees[i] = u, least.key
		if loads != nil {
			stages.Degrees[i] -= loads[u]
		}
		weights := p.weights[p.g.Offsets[u]:]
		for j, v := range p.g.Neighbours(u) {
			if at := p.place[v]; at != 0 {
				p.raise(int(at), entry{p.heap[at].key - weights[j], v})
			}
		}
	}
	return stages, nil
}

func (p *WeightedPeeler) fill(ctx context.Context, vertices []int32, loads []int64) error {
	p.heap = make([]entry, len(vertices)+1)
	for i, v := range vertices {
		p.place[v] = int32(i) + 1
	}
	err := parallel.For(len(vertices), 512, func(_, from, to int) error {
		for i := from; i < to; i++ {
			u, key := vertices[i], int64(0)
			weights := p.weights[p.g.Offsets[u]:]
			for j, v := range p.g.Neighbours(u) {
				key += weights[j] & int64(-p.place[v]>>31)
			}
			if loads != nil {
				key += loads[u]
			}
			p.heap[i+1] = entry{key, u}
		}
		return ctx.Err()
	})
	for at := 2; at < len(p.heap) && err == nil; at++ {
		p.raise(at, p.heap[at])
	}
	return err
}

// raise puts an entry at a free place, or as far above it as its key allows.
func (p *WeightedPeeler) raise(at int, e entry) {
	heap := p.heap
	for ; at > 1 && e.key < heap[at/2].key; at /= 2 {
		heap[at] = heap[at/2]
		p.place[heap[at].vertex] = int32(at)
	}
	heap[at], p.place[e.vertex] = e, int32(at)
}

// pop removes the least entry. The gap sinks to the bottom, where the last entry, which is seldom small, fills it.
func (p *WeightedPeeler) pop() entry {
	heap, end := p.heap, len(p.heap)-1
	least, last := heap[1], heap[end]
	at := 1
	for child := 2; child < end; at, child = child, 2*child {
		child += int(uint64(heap[child+1].key-heap[child].key) >> 63)
		heap[at] = heap[child]
		p.place[heap[at].vertex] = int32(at)
	}
	if at < end {
		p.raise(at, last)
	}
	p.heap, p.place[least.vertex] = heap[:end], 0
	return least
}
