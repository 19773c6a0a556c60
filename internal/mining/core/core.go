// Package core computes core numbers: the largest k for which a vertex lies in
// a subgraph where every vertex has at least k neighbours.
package core

import (
	"context"

	"dvig/internal/graph"
	"dvig/internal/mining"
	"dvig/internal/progress"
)

// Method is the core decomposition.
var Method = &mining.Method{
	Name:         "core",
	Title:        "Cores",
	Purpose:      "The quickest overview of any network: the parts in which everyone has many neighbours.",
	Height:       "core",
	Meaning:      "Height is the core number: every vertex in a group has at least that many neighbours inside it.",
	Empty:        "This network has no edges, so it has no groups.",
	KeepsNumbers: true,
	Memory:       func(vertices, _ int64) int64 { return 12 * vertices },
	Mine: func(ctx context.Context, job mining.Job) (*mining.Result, error) {
		numbers, _, err := Decompose(ctx, job.Network.Graph)
		if err != nil {
			return nil, err
		}
		return &mining.Result{Landscape: mining.Landscape{Vertex: numbers}, Quality: mining.Quality{Exact: true}}, nil
	},
}

// Decompose returns every vertex's core number, and a degeneracy order: core numbers
// ascend along it, and no vertex has more later neighbours than its core number.
func Decompose(ctx context.Context, g *graph.Graph) (numbers, order []int32, err error) {
	n := g.Vertices()
	// degree counts on below the level, which spares the inner loop a test. order has a spare place for its blind write.
	degree, alive, order := make([]int32, n), make([]int32, n), make([]int32, n+1)
	for v := range int32(n) {
		degree[v], alive[v] = int32(g.Degree(v)), v
	}
	var levelEnds []int
	head, tail, unreported := 0, 0, reportEvery
	// A vertex is scanned once per level up to its core number, which its degree bounds: linear in all.
	for level := int32(0); tail < n; level++ {
		unreported += len(alive)
		alive, tail = sift(alive, degree, order, tail, level)
		for head < tail && tail < n {
			if unreported >= reportEvery {
				if err := progress.Report(ctx, "Peeling cores", head, n); err != nil {
					return nil, nil, err
				}
				unreported = 0
			}
			// Looking up several rows before reading any lets their cache misses overlap.
			var rows [16][]int32
			count := min(len(rows), tail-head)
			for i, v := range order[head : head+count] {
				rows[i] = g.Neighbours(v)
			}
			for _, row := range rows[:count] {
				tail = lower(row, degree, order, tail, level)
				unreported += 1 + len(row)
			}
			head += count
		}
		levelEnds = append(levelEnds, tail)
	}
	numbers, from := degree, 0
	for level, end := range levelEnds {
		for _, v := range order[from:end] {
			numbers[v] = int32(level)
		}
		from = end
	}
	return numbers, order[:n], ctx.Err()
}

// reportEvery is a few milliseconds of work, in vertices and neighbours read.
const reportEvery = 1 << 20

// sift queues the vertices whose degree is the level, and keeps alive those above it.
//
//go:noinline
func sift(alive, degree, order []int32, tail int, level int32) (kept []int32, newTail int) {
	count := 0
	for _, v := range alive {
		d := degree[v]
		order[tail], alive[count] = v, v
		if d == level {
			tail++
		}
		if d > level {
			count++
		}
	}
	return alive[:count], tail
}

// lower takes one from each neighbour's degree, and queues those that come down to the level.
//
//go:noinline
func lower(row, degree, order []int32, tail int, level int32) (newTail int) {
	for _, v := range row {
		d := degree[v] - 1
		degree[v], order[tail] = d, v
		if d == level {
			tail++
		}
	}
	return tail
}
