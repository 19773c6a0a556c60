package graph

import (
	"context"
	"slices"

	"dvig/internal/parallel"
)

// FromPairs builds the graph on vertices 0 to n-1. Loops are dropped and repeats merge.
func FromPairs(n int, pairs []Pair) *Graph {
	g, _ := Build(context.Background(), n, pairs) // only its context can fail it
	return g
}

// Build is FromPairs for graphs large enough to be worth cancelling.
func Build(ctx context.Context, n int, pairs []Pair) (*Graph, error) {
	return NewBuilder(ctx, n, pairs).Graph()
}

// Builder is Build in two steps, between which the pairs can be freed.
//
// Each pair is filed once, under its smaller end, so only half of every row is sorted. Mirroring
// those halves in order then leaves the other halves sorted too. Both steps are counting sorts
// in which each worker has counters of its own.
type Builder struct {
	ctx     context.Context
	n       int
	cursors [][]uint32 // by part of the input, then by vertex: first a count, then where to write

	later  []int32 // the larger ends of u's edges are later[starts[u]:][:kept[u]]
	starts []uint32
	kept   []int32

	finders []*wayFinder // one for each worker, if the rows' directions are wanted
}

// NewBuilder takes in at most MaxCount pairs, and keeps no reference to them.
func NewBuilder(ctx context.Context, n int, pairs []Pair) *Builder {
	return newBuilder(ctx, n, pairs, false)
}

func newBuilder(ctx context.Context, n int, pairs []Pair, withWays bool) *Builder {
	parts := max(1, min(parallel.Workers(), len(pairs)>>15, 1+len(pairs)/(n+1)))
	b := &Builder{ctx: ctx, n: n, cursors: make([][]uint32, parts)}
	for part := range b.cursors {
		b.cursors[part] = make([]uint32, n)
	}
	if withWays {
		b.finders = make([]*wayFinder, parallel.Workers())
	}
	b.fileBySmallerEnd(pairs)
	return b
}

// Graph finishes the graph. It may be called once.
func (b *Builder) Graph() (*Graph, error) {
	b.mergeRepeats()
	g := b.mirror()
	if err := b.ctx.Err(); err != nil {
		return nil, err
	}
	return g, nil
}

// inParts gives each set of cursors its stretch of the input, a step at a time so that it can be cancelled.
// Once it has been, every later call does nothing.
func (b *Builder) inParts(bound func(part int) int, step int, body func(cursor []uint32, from, to int)) {
	_ = parallel.For(len(b.cursors), 1, func(_, part, _ int) error {
		for from, end := bound(part), bound(part+1); from < end && b.ctx.Err() == nil; from += step {
			body(b.cursors[part], from, min(from+step, end))
		}
		return nil
	})
}

// place turns the counts into cursors, leaving room for after[v] more entries in row v, and returns the rows' offsets.
func (b *Builder) place(after []int32) []uint32 {
	offsets, at := make([]uint32, b.n+1), uint32(0)
	for v := range b.n {
		for _, cursor := range b.cursors {
			cursor[v], at = at, at+cursor[v]
		}
		at += uint32(after[v])
		offsets[v+1] = at
	}
	return offsets
}

func (b *Builder) fileBySmallerEnd(pairs []Pair) {
	bound := func(part int) int { return len(pairs) * part / len(b.cursors) }
	b.inParts(bound, 1<<18, func(count []uint32, from, to int) {
		for _, p := range pairs[from:to] {
			count[min(p.U, p.V)]++
		}
	})
	b.kept = make([]int32, b.n+1)
	b.starts, b.later = b.place(b.kept), make([]int32, len(pairs))
	wayBits := uint32(min(1, len(b.finders)))
	b.inParts(bound, 1<<18, func(cursor []uint32, from, to int) {
		for _, p := range pairs[from:to] {
			u := min(p.U, p.V)
			b.later[cursor[u]] = max(p.U, p.V)<<(wayBits&1) | int32(backward(p)&wayBits)
			cursor[u]++
		}
	})
}

func (b *Builder) mergeRepeats() {
	sorters := make([]*rowSorter, parallel.Workers())
	_ = parallel.For(b.n, 256, func(worker, from, to int) error {
		if sorters[worker] == nil {
			sorters[worker] = &rowSorter{seen: make([]uint64, b.n/64+1)}
		}
		if b.finders != nil {
			b.mergeWithWays(worker, sorters[worker], from, to)
			return b.ctx.Err()
		}
		for u := from; u < to; u++ {
			b.kept[u] = int32(sorters[worker].clean(int32(u), b.later[b.starts[u]:b.starts[u+1]]))
		}
		return b.ctx.Err()
	})
}

func (b *Builder) mergeWithWays(worker int, sorter *rowSorter, from, to int) {
	if b.finders[worker] == nil {
		b.finders[worker] = &wayFinder{states: make([]uint8, b.n)}
	}
	finder := b.finders[worker]
	finder.begin(from, int(b.starts[to]-b.starts[from]))
	for u := from; u < to; u++ {
		row, highest := finder.note(int32(u), b.later[b.starts[u]:b.starts[u+1]])
		sorter.sort(int32(u), row, highest)
		finder.record(row)
		b.kept[u] = int32(len(row))
	}
}

func (b *Builder) mirror() *Graph {
	bound := func(part int) int {
		u, _ := slices.BinarySearch(b.starts[:b.n], uint32(len(b.later)*part/len(b.cursors)))
		return u
	}
	row := func(u int) []int32 { return b.later[b.starts[u]:][:b.kept[u]] }
	for _, cursor := range b.cursors {
		clear(cursor)
	}
	b.inParts(bound, 1024, func(count []uint32, from, to int) {
		for u := from; u < to; u++ {
			for _, v := range row(u) {
				count[v]++
			}
		}
	})
	offsets := b.place(b.kept)
	adjacent := make([]int32, offsets[b.n])
	b.inParts(bound, 1024, func(cursor []uint32, from, to int) {
		for u := from; u < to; u++ {
			copy(adjacent[offsets[u+1]-uint32(b.kept[u]):], row(u))
			for _, v := range row(u) {
				adjacent[cursor[v]] = int32(u)
				cursor[v]++
			}
		}
	})
	edges := int32(0)
	for u, kept := range b.kept {
		b.kept[u], edges = edges, edges+kept
	}
	return &Graph{Offsets: offsets, Adjacent: adjacent, firstEdge: b.kept}
}
