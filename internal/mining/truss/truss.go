// Package truss computes λ: the largest number for which an edge lies in a
// subgraph where the ends of every edge share that many neighbours. It is the
// edge's trussness minus 2, so a clique of k vertices has λ = k − 2.
package truss

import (
	"context"

	"dvig/internal/mining"
	"dvig/internal/parallel"
)

const (
	lambdaMeaning = "Every linked pair in a group shares at least λ neighbours inside it. A clique of k vertices has λ = k − 2, which is its trussness minus 2."
	noTriangles   = "This network has no triangles, so no two neighbours share a third. Try Densest regions (lds) or Cores (core), which need none."
)

// DN is the exact decomposition, whose peaks are the DN-graphs of Wang's thesis, chapter 5.
var DN = &mining.Method{
	Name:         "dn",
	Title:        "Tight groups",
	Purpose:      "When you want the tightest spots: groups in which every linked pair has many neighbours in common.",
	Height:       "λ",
	Meaning:      "Height is λ. " + lambdaMeaning,
	Empty:        noTriangles,
	Memory:       Memory,
	KeepsNumbers: true,
	Updates:      &mining.Updates{New: newMovingLambda, Memory: movingMemory},
	Mine: func(ctx context.Context, job mining.Job) (*mining.Result, error) {
		lambda, err := Lambda(ctx, job.Network.Graph)
		if err != nil {
			return nil, err
		}
		return exactResult(lambda), nil
	},
}

func exactResult(lambda []int32) *mining.Result {
	return &mining.Result{Landscape: mining.Landscape{Edge: lambda}, Quality: mining.Quality{Exact: true}}
}

// Memory estimates the peak bytes that Lambda needs beyond the graph.
func Memory(vertices, edges int64) int64 {
	return 28*vertices + stampMemory(vertices) + 23*edges + 48*min(edges, 1<<16)
}

// stampMemory is what the workers need to mark and to stamp rows.
func stampMemory(vertices int64) int64 { return 5 * vertices * int64(parallel.Workers()) }
