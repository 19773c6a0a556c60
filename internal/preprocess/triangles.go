package preprocess

import (
	"context"
	"math/bits"
	"sync/atomic"

	"dvig/internal/graph"
	"dvig/internal/parallel"
)

// countTriangles uses a bit matrix if at least one pair in 64 is linked, as in most patterns.
func countTriangles(ctx context.Context, g *graph.Graph) (int, error) {
	if n := g.Vertices(); n*n <= 128*g.Edges() {
		return trianglesByMatrix(ctx, g)
	}
	return trianglesByLists(ctx, g)
}

// trianglesByMatrix keeps a bit for each larger neighbour, and intersects the rows of each edge's ends.
func trianglesByMatrix(ctx context.Context, g *graph.Graph) (int, error) {
	n := g.Vertices()
	words := (n + 63) / 64
	matrix := make([]uint64, n*words)
	row := func(v int32) []uint64 { return matrix[int(v)*words:][:words] }
	for u := range int32(n) {
		later, _ := g.Forward(u)
		own := row(u)
		for _, v := range later {
			own[v>>6] |= 1 << (v & 63)
		}
	}
	var total atomic.Int64
	err := parallel.For(n, 32, func(_, from, to int) error {
		count := 0
		for u := int32(from); u < int32(to); u++ {
			later, _ := g.Forward(u)
			for _, v := range later {
				count += commonBits(row(u)[v>>6:], row(v)[v>>6:])
			}
		}
		total.Add(int64(count))
		return ctx.Err()
	})
	return int(total.Load()), err
}

// commonBits stays a call: inlined, its loop spills registers.
//
//go:noinline
func commonBits(a, b []uint64) (count int) {
	b = b[:len(a)]
	for ; len(a) >= 4 && len(b) >= 4; a, b = a[4:], b[4:] {
		count += bits.OnesCount64(a[0]&b[0]) + bits.OnesCount64(a[1]&b[1]) + bits.OnesCount64(a[2]&b[2]) + bits.OnesCount64(a[3]&b[3])
	}
	for i, word := range a {
		count += bits.OnesCount64(word & b[i])
	}
	return count
}

// trianglesByLists points each edge at its end of higher degree, which keeps the lists short.
func trianglesByLists(ctx context.Context, g *graph.Graph) (int, error) {
	n := g.Vertices()
	starts, upward := make([]uint32, n+1), make([]int32, 0, g.Edges())
	for u := range int32(n) {
		degree := g.Degree(u)
		for _, v := range g.Neighbours(u) {
			if other := g.Degree(v); other > degree || other == degree && v > u {
				upward = append(upward, v)
			}
		}
		starts[u+1] = uint32(len(upward))
	}
	marks, counts := make([][]uint8, parallel.Workers()), make([]int, parallel.Workers())
	err := parallel.For(n, 256, func(worker, from, to int) error {
		if marks[worker] == nil {
			marks[worker] = make([]uint8, n)
		}
		marked, count := marks[worker], 0
		for u := from; u < to; u++ {
			row := upward[starts[u]:starts[u+1]]
			for _, v := range row {
				marked[v] = 1
			}
			for _, v := range row {
				for _, w := range upward[starts[v]:starts[v+1]] {
					count += int(marked[w])
				}
			}
			for _, v := range row {
				marked[v] = 0
			}
		}
		counts[worker] += count
		return ctx.Err()
	})
	total := 0
	for _, count := range counts {
		total += count
	}
	return total, err
}
