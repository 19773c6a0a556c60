package community

import (
	"os"
	"testing"

	"dvig/internal/dedensify"
	"dvig/internal/formats"
	"dvig/internal/mining"
)

// BenchmarkStages times the stages of a search in the file $GRAPH for the vertex $QUERY.
func BenchmarkStages(b *testing.B) {
	file, err := os.Open(os.Getenv("GRAPH"))
	if err != nil {
		b.Skip("set GRAPH and QUERY:", err)
	}
	defer file.Close()
	network, _, err := formats.Read(b.Context(), formats.Source{Name: file.Name(), Reader: file}, formats.Options{})
	if err != nil {
		b.Fatal(err)
	}
	job := mining.Job{Network: network, Args: mining.Args{"query": {os.Getenv("QUERY")}}}
	stage := func(name string, work func() error) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if err := work(); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
	compressed, err := dedensify.Compress(b.Context(), network.Graph)
	if err != nil {
		b.Fatal(err)
	}
	stage("hierarchy", func() error { _, err := hierarchyFor(b.Context(), job); return err })
	stage("compress", func() error { _, err := dedensify.Compress(b.Context(), network.Graph); return err })
	stage("compressed-hierarchy", func() error { _, err := compressedHierarchy(b.Context(), compressed); return err })
	job.Cache = &mining.Cache{}
	stage("later-query", func() error { _, err := mine(b.Context(), job); return err })
}
