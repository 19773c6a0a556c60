package reduce

import (
	"context"
	"slices"

	"dvig/internal/graph"
	"dvig/internal/progress"
)

const (
	blockSize = 1 << 17 // numbers read or written at a time
	maxGap    = 1 << 12 // unwanted numbers that are cheaper to read than to skip
)

// DiskGraph is a simple undirected graph in compressed sparse rows, with the rows in a spill file.
// Vertices are numbered in order of first appearance.
type DiskGraph struct {
	IDs     graph.Texts
	offsets []int64
	rows    *spill
	limits  Limits
}

// Vertices counts the vertices, including those without an edge.
func (g *DiskGraph) Vertices() int { return len(g.offsets) - 1 }

// Edges counts the edges.
func (g *DiskGraph) Edges() int64 { return g.offsets[g.Vertices()] / 2 }

// Close frees the disk space.
func (g *DiskGraph) Close() { g.rows.close() }

func (g *DiskGraph) degree(v int32) int32 { return int32(g.offsets[v+1] - g.offsets[v]) }

// where lists, ascending, the vertices that pass a test.
func (g *DiskGraph) where(test func(v int32) bool) []int32 {
	count := 0
	for v := range int32(g.Vertices()) {
		if test(v) {
			count++
		}
	}
	vertices := make([]int32, 0, count)
	for v := range int32(g.Vertices()) {
		if test(v) {
			vertices = append(vertices, v)
		}
	}
	return vertices
}

// block is a stretch of the rows in memory.
type block struct {
	vertices           []int32 // whose rows were asked for
	offsets            []int64
	start              int64
	neighbours, values []int32
}

// row lists the neighbours of v, ascending.
func (b *block) row(v int32) []int32 {
	return b.neighbours[b.offsets[v]-b.start : b.offsets[v+1]-b.start]
}

// valuesOf lists a value for each entry of v's row.
func (b *block) valuesOf(v int32) []int32 {
	return b.values[b.offsets[v]-b.start : b.offsets[v+1]-b.start]
}

// sweep makes one pass, from front to back, over the rows of ascending vertices. It skips long
// stretches of other rows, so a pass costs what it needs. values, if not nil, lies beside the rows.
func (g *DiskGraph) sweep(ctx context.Context, stage string, vertices []int32, values *spill, visit func(*block) error) error {
	b := &block{offsets: g.offsets}
	for from, to := 0, 0; from < len(vertices); from = to {
		if err := progress.Report(ctx, stage, from, len(vertices)); err != nil {
			return err
		}
		b.start = g.offsets[vertices[from]]
		end := g.offsets[vertices[from]+1]
		for to++; to < len(vertices) && end-b.start < blockSize && g.offsets[vertices[to]]-end <= maxGap; to++ {
			end = g.offsets[vertices[to]+1]
		}
		b.vertices, b.neighbours = vertices[from:to], resized(b.neighbours, end-b.start)
		if err := g.rows.read(b.neighbours, b.start); err != nil {
			return err
		}
		if values != nil {
			b.values = resized(b.values, end-b.start)
			if err := values.read(b.values, b.start); err != nil {
				return err
			}
		}
		if err := visit(b); err != nil {
			return err
		}
	}
	return nil
}

// eachRow sweeps the rows one at a time.
func (g *DiskGraph) eachRow(ctx context.Context, stage string, vertices []int32, visit func(u int32, row []int32)) error {
	return g.sweep(ctx, stage, vertices, nil, func(b *block) error {
		for _, u := range b.vertices {
			visit(u, b.row(u))
		}
		return nil
	})
}

func resized(numbers []int32, length int64) []int32 {
	return slices.Grow(numbers[:0], int(length))[:length]
}
