package reduce

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"

	"dvig/internal/parallel"
)

// maxSignatureBytes bounds a batch of permutations even where the budget would allow more.
// Past it, a larger batch saves little time.
const maxSignatureBytes = 1 << 29

// permutation reorders scrambled vertex numbers. The factor is odd, so no two collide.
type permutation struct{ factor, shift uint32 }

func newPermutations(count int, seed uint64) []permutation {
	random := rand.New(rand.NewPCG(seed, 0))
	permutations := make([]permutation, count)
	for i := range permutations {
		permutations[i] = permutation{random.Uint32() | 1, random.Uint32()}
	}
	return permutations
}

func (p permutation) of(scrambled uint32) uint32 { return scrambled*p.factor + p.shift }

// scramble is a bijection that breaks up runs of numbers, on which linear permutations are not min-wise.
func scramble(v int32) uint32 {
	x := uint32(v)
	x = (x ^ x>>16) * 0x85ebca6b
	x = (x ^ x>>13) * 0xc2b2ae35
	return x ^ x>>16
}

// estimateTriangles returns a file beside the rows with each edge's estimated triangles
// (algorithm 5.4). Two passes serve as many permutations as fit in memory.
func estimateTriangles(ctx context.Context, g *DiskGraph, count int, seed uint64) (_ *spill, err error) {
	values, err := newSpill(g.limits.Scratch)
	if err != nil {
		return nil, err
	}
	defer func() {
		if err != nil {
			values.close()
		}
	}()
	if err := values.failure(values.file.Truncate(8 * g.Edges())); err != nil {
		return nil, err
	}
	// The budget has been checked for streamBytesPerVertex, of which half is free at this point.
	n := int64(g.Vertices())
	room := max(min(g.limits.Memory/2-g.IDs.Bytes(), maxSignatureBytes), n*streamBytesPerVertex/2)
	width := int(min(room/max(4*n, 1), int64(count)))
	s := signatures{graph: g, minima: make([]uint32, int64(width)*n)}
	vertices, permutations := g.where(func(v int32) bool { return g.degree(v) > 1 }), newPermutations(count, seed)
	for from := 0; from < count && len(vertices) > 0; from += width {
		s.batch = permutations[from:min(from+width, count)]
		stage := fmt.Sprintf(" permutations %d to %d of %d", from+1, from+len(s.batch), count)
		if err := g.sweep(ctx, "Applying"+stage, vertices, nil, func(b *block) error { return inParallel(ctx, b, s.sign) }); err != nil {
			return nil, err
		}
		compare := s.countMatches
		if from+width >= count {
			compare = func(b *block, u int32) { s.countMatches(b, u); s.matchesToTriangles(b, u, count) }
		}
		err := g.sweep(ctx, "Comparing"+stage, vertices, values, func(b *block) error {
			if err := inParallel(ctx, b, compare); err != nil {
				return err
			}
			return values.write(b.values, b.start)
		})
		if err != nil {
			return nil, err
		}
	}
	return values, nil
}

func inParallel(ctx context.Context, b *block, visit func(b *block, u int32)) error {
	return parallel.For(len(b.vertices), 32, func(_, from, to int) error {
		for _, u := range b.vertices[from:to] {
			visit(b, u)
		}
		return ctx.Err()
	})
}

// signatures holds each vertex's least neighbour under each permutation of a batch.
type signatures struct {
	graph  *DiskGraph
	batch  []permutation
	minima []uint32
}

func (s *signatures) of(v int32) []uint32 { return s.minima[int(v)*len(s.batch):][:len(s.batch)] }

func (s *signatures) sign(b *block, u int32) {
	row, minima := b.row(u), s.of(u)
	for i, v := range row {
		row[i] = int32(scramble(v)) // this pass needs the row for nothing else
	}
	for i, p := range s.batch {
		least := uint32(math.MaxUint32)
		for _, scrambled := range row {
			least = min(least, p.of(uint32(scrambled)))
		}
		minima[i] = least
	}
}

func (s *signatures) countMatches(b *block, u int32) {
	mine, matches := s.of(u), b.valuesOf(u)
	for i, v := range b.row(u) {
		theirs, count := s.of(v)[:len(mine)], int32(0)
		for j, least := range mine {
			if least == theirs[j] {
				count++
			}
		}
		matches[i] += count
	}
}

// matchesToTriangles turns Y matches in r permutations into Y / (Y + r) × (deg u + deg v), which
// cannot exceed the other neighbours of either end. That also discards the matches of a
// vertex with one neighbour, which has no signature.
func (s *signatures) matchesToTriangles(b *block, u int32, permutations int) {
	values, degree := b.valuesOf(u), s.graph.degree(u)
	for i, v := range b.row(u) {
		if matches := float64(values[i]); matches > 0 {
			other := s.graph.degree(v)
			estimate := matches * (float64(degree) + float64(other)) / (matches + float64(permutations))
			values[i] = min(int32(math.Round(estimate)), degree-1, other-1)
		}
	}
}
