package reduce

import (
	"fmt"
	"os"
	"testing"

	"dvig/internal/formats"
	"dvig/internal/graph"
	"dvig/internal/graph/graphtest"
	"dvig/internal/mining/truss"
)

// benchmarkGraph reads the file in DVIG_BENCH_GRAPH, or else makes a graph.
func benchmarkGraph(b *testing.B) *graph.Graph {
	path := os.Getenv("DVIG_BENCH_GRAPH")
	if path == "" {
		return graphtest.Random(3, 2000)
	}
	file := must(os.Open(path))
	defer file.Close()
	network, _, err := formats.Read(b.Context(), formats.Source{Name: path, Reader: file}, formats.Options{})
	return must(network, err).Graph
}

func BenchmarkShrink(b *testing.B) {
	g := benchmarkGraph(b)
	for b.Loop() {
		outcome := must(Shrink(b.Context(), NewPeeler(spilled(b, g, 1, ample)), 0, func(Pass) {}))
		b.ReportMetric(100*float64(outcome.Left.Edges)/float64(g.Edges()), "%kept")
	}
}

// BenchmarkEstimates compares every edge's estimate with its λ. Both errors are shares of the sum of λ.
func BenchmarkEstimates(b *testing.B) {
	g := benchmarkGraph(b)
	lambda, disk := must(truss.Lambda(b.Context(), g)), spilled(b, g, 1, ample)
	for _, permutations := range []int{16, 64, 256, 1024} {
		b.Run(fmt.Sprint(permutations), func(b *testing.B) {
			var e estimates
			for b.Loop() {
				e = estimates{graph: disk, triangles: must(estimateTriangles(b.Context(), disk, permutations, 1))}
				b.Cleanup(e.triangles.close)
				must(e.refine(b.Context(), 0))
			}
			triangles := make([]int32, len(g.Adjacent)) // the rows on disk are g's
			if err := e.triangles.read(triangles, 0); err != nil {
				b.Fatal(err)
			}
			var sum, signed, absolute, top, trueTop float64
			for u := range int32(g.Vertices()) {
				for i, v := range g.Neighbours(u) {
					edge, _ := g.EdgeBetween(u, v)
					got, want := float64(e.at(u, v, triangles[int(g.Offsets[u])+i])), float64(lambda[edge])
					sum, signed, absolute = sum+want, signed+got-want, absolute+max(got-want, want-got)
					top, trueTop = max(top, got), max(trueTop, want)
				}
			}
			b.ReportMetric(100*signed/sum, "%bias")
			b.ReportMetric(100*absolute/sum, "%error")
			b.ReportMetric(top, "top")
			b.ReportMetric(trueTop, "true-top")
		})
	}
}
