package truss

import (
	"context"
	"slices"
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
	numbers, filled := make([]int32, len(g.Adjacent)), slices.Clone(g.Offsets)
	// A worker fills one stretch of rows, but must look into all that come before, so a few workers are enough.
	stretch := 1 + max(1<<16, len(numbers)/min(parallel.Workers(), 4))
	return numbers, parallel.For(len(numbers), stretch, func(_, from, to int) error {
		low, _ := slices.BinarySearch(g.Offsets, uint32(from))
		high, _ := slices.BinarySearch(g.Offsets, uint32(to))
		return numberRows(ctx, g, int32(low), int32(high), numbers, filled)
	})
}

func numberRows(ctx context.Context, g *graph.Graph, low, high int32, numbers []int32, filled []uint32) error {
	for u := range high {
		if u&0xff == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		later, first := g.Forward(u)
		skipped := 0
		if u < low {
			skipped, _ = slices.BinarySearch(later, low)
		} else {
			own := numbers[filled[u]:][:len(later)]
			for i := range own {
				own[i] = first + int32(i)
			}
		}
		for i := skipped; i < len(later) && later[i] < high; i++ {
			numbers[filled[later[i]]] = first + int32(i)
			filled[later[i]]++
		}
	}
	return nil
}

// countTriangles gives each edge to its end of higher degree, which marks its
// neighbours once and then reads only the shorter rows. Workers share nothing.
//
// AVX2 gathers and prefetching gain nothing here. Renumbering by degree spares a fifth of Lambda's
// time on an R-MAT graph, but takes half of that back, and needs a second copy of the graph.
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
			s.marked = make([]uint8, g.Vertices())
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
		for _, v := range row {
			marked[v] = 1
		}
		for _, i := range owned {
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

func countMarked(row []int32, marked []uint8) (count int32) {
	for ; len(row) >= 4; row = row[4:] {
		count += int32(marked[row[0]]) + int32(marked[row[1]]) + int32(marked[row[2]]) + int32(marked[row[3]])
	}
	for _, w := range row {
		count += int32(marked[w])
	}
	return count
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
