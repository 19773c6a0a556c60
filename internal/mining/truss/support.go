package truss

import (
	"context"
	"sync/atomic"

	"dvig/internal/graph"
	"dvig/internal/parallel"
	"dvig/internal/progress"
)

// Support counts the triangles on each edge, by edge number.
func Support(ctx context.Context, g *graph.Graph) ([]int32, error) {
	numbers, err := numberSlots(ctx, g)
	if err != nil {
		return nil, err
	}
	return countTriangles(ctx, g, numbers)
}

// numberSlots returns the edge number of every entry of g.Adjacent.
func numberSlots(ctx context.Context, g *graph.Graph) ([]int32, error) {
	numbers := make([]int32, len(g.Adjacent))
	filled := make([]uint32, g.Vertices())
	copy(filled, g.Offsets)
	for u := range int32(g.Vertices()) {
		if u&0xff == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		later, first := g.Forward(u)
		own := numbers[filled[u]:][:len(later)]
		for i, v := range later {
			own[i] = first + int32(i)
			numbers[filled[v]] = first + int32(i)
			filled[v]++
		}
	}
	return numbers, nil
}

// countTriangles gives each edge to its end of higher degree, which marks its
// neighbours once and then reads only the shorter rows. Workers share nothing.
func countTriangles(ctx context.Context, g *graph.Graph, numbers []int32) ([]int32, error) {
	support := make([]int32, g.Edges())
	type scratch struct {
		marked []uint8
		owned  []int32
	}
	scratches := make([]scratch, parallel.Workers())
	err := forVertices(ctx, "Counting triangles", g, func(worker int, u int32, pace *pacer) error {
		s := &scratches[worker]
		if s.marked == nil {
			s.marked = make([]uint8, g.Vertices()+3)
		}
		row := g.Neighbours(u)
		if len(row) < 2 {
			return nil
		}
		if len(row) > len(s.owned) {
			s.owned = make([]int32, 2*len(row))
		}
		marked, edges := s.marked, numbers[g.Offsets[u]:]
		owned := ownedSlots(g, u, s.owned)
		if len(owned) == 0 {
			return nil
		}
		for _, i := range owned[:min(lookAhead, len(owned))] {
			prefetch(g.Neighbours(row[i]), g.Neighbours(row[i]))
		}
		for _, v := range row {
			marked[v] = 1
		}
		for k, i := range owned {
			if k+lookAhead < len(owned) {
				next := g.Neighbours(row[owned[k+lookAhead]])
				prefetch(next, next)
			}
			other := g.Neighbours(row[i])
			support[edges[i]] = countMarked(other, marked)
			if err := pace.spend(len(other)); err != nil {
				return err
			}
		}
		for _, v := range row {
			marked[v] = 0
		}
		return nil
	})
	return support, err
}

// ownedSlots lists, in buffer, the places in u's row of the neighbours that come before u by degree, then number.
func ownedSlots(g *graph.Graph, u int32, buffer []int32) []int32 {
	key := func(v int32) int64 { return int64(g.Degree(v))<<32 | int64(v) }
	own, count := key(u), 0
	for i, v := range g.Neighbours(u) {
		buffer[count] = int32(i)
		count += int(bit(key(v) < own))
	}
	return buffer[:count]
}

// forVertices visits every vertex on all cores, and reports the share of the rows that is done.
func forVertices(ctx context.Context, stage string, g *graph.Graph, visit func(worker int, u int32, pace *pacer) error) error {
	var done atomic.Int64
	return parallel.For(g.Vertices(), min(1024, 1+g.Vertices()/256), func(worker, from, to int) error {
		pace := pacer{ctx: ctx}
		for u := int32(from); u < int32(to); u++ {
			if err := visit(worker, u, &pace); err != nil {
				return err
			}
		}
		return progress.Report(ctx, stage, int(done.Add(int64(g.Offsets[to]-g.Offsets[from]))), len(g.Adjacent))
	})
}

// pacer looks at a context about once a millisecond, however uneven the steps of a loop are.
type pacer struct {
	ctx   context.Context
	spent int
}

// spend records that so many row entries were read.
func (p *pacer) spend(entries int) error {
	if p.spent += entries; p.spent < 1<<19 {
		return nil
	}
	p.spent = 0
	return p.ctx.Err()
}
