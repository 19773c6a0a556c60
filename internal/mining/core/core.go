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
	Name:    "core",
	Title:   "Cores",
	Purpose: "The quickest overview of any network: the parts in which everyone has many neighbours.",
	Height:  "core",
	Meaning: "Height is the core number: every vertex in a group has at least that many neighbours inside it.",
	Empty:   "This network has no edges, so it has no groups.",
	Memory:  func(vertices, _ int64) int64 { return 16 * vertices },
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
	degree := make([]int32, n)
	alive := make([]int32, n)
	for v := range int32(n) {
		degree[v], alive[v] = int32(g.Degree(v)), v
	}
	order = make([]int32, 0, n)
	// A vertex is scanned once per level up to its core number, which its degree bounds: linear in all.
	for level, head := int32(0), 0; len(order) < n; level++ {
		kept := alive[:0]
		for _, v := range alive {
			if degree[v] == level {
				order = append(order, v)
			} else if degree[v] > level {
				kept = append(kept, v)
			}
		}
		alive = kept
		for ; head < len(order); head++ {
			if head&0x3fff == 0 {
				if err := progress.Report(ctx, "Peeling cores", head, n); err != nil {
					return nil, nil, err
				}
			}
			for _, v := range g.Neighbours(order[head]) {
				if d := degree[v]; d > level {
					degree[v] = d - 1
					if d-1 == level {
						order = append(order, v)
					}
				}
			}
		}
	}
	return degree, order, nil
}
