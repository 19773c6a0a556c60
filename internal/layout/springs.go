package layout

import (
	"context"
	"math/bits"
	"math/rand/v2"

	"dvig/internal/graph"
	"dvig/internal/parallel"
)

// springsPerVertex is about the most springs that an average vertex keeps.
// Beyond it edges are sampled, so that a step costs the same on a million edges.
const springsPerVertex = 64

// spring is one end's view of an edge.
type spring struct {
	to       int32
	strength float32 // divided by the charge of this end
	slack    float32 // 1 / reach²: past its reach a spring gives way, so that a bridge cannot tear a group
	rest     float32 // the length at which it stops pulling: between large discs, that from rim to rim
}

// springs lists each vertex's springs.
type springs [][]spring

// newSprings gives each edge a strength in proportion to 1 + the common neighbours of its ends, times its weight if it has one,
// scaled so that the strengths at its less connected end sum to that end's charge.
func newSprings(ctx context.Context, g *graph.Graph, weights, charge []float32, random *rand.Rand) (springs, error) {
	common, err := commonNeighbours(ctx, g)
	if err != nil {
		return nil, err
	}
	weightOf := func(e int32) float32 {
		if weights == nil {
			return float32(1 + common[e])
		}
		return float32(1+common[e]) * weights[e]
	}
	total := make([]float32, g.Vertices())
	for e, p := range g.Pairs() {
		total[p.U] += weightOf(e)
		total[p.V] += weightOf(e)
	}
	all := make(springs, g.Vertices())
	for v := range all {
		all[v] = make([]spring, 0, min(g.Degree(int32(v)), 2*springsPerVertex))
	}
	sampled := 2*g.Edges() > springsPerVertex*max(g.Vertices(), 1000)
	for e, p := range g.Pairs() {
		if e%(1<<16) == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		weight := weightOf(e)
		strength := weight * max(charge[p.U]/total[p.U], charge[p.V]/total[p.V])
		// A weak spring is kept by chance and strengthened to match, which leaves the expected force as it was.
		if chance := weight / min(total[p.U], total[p.V]) * springsPerVertex; sampled && chance < 1 {
			if random.Float32() >= chance {
				continue
			}
			strength /= chance
		}
		slack := 1 / (reach * reach * weight * max(charge[p.U], charge[p.V]))
		all[p.U] = append(all[p.U], spring{p.V, strength / charge[p.U], slack, 0})
		all[p.V] = append(all[p.V], spring{p.U, strength / charge[p.V], slack, 0})
	}
	return all, nil
}

// commonNeighbours counts the triangles on each edge. Rows of bits make that quick on dense graphs.
func commonNeighbours(ctx context.Context, g *graph.Graph) ([]int32, error) {
	words := (g.Vertices() + 63) / 64
	matrix := make([]uint64, g.Vertices()*words)
	row := func(v int32) []uint64 { return matrix[int(v)*words:][:words] }
	for u := range int32(g.Vertices()) {
		for _, v := range g.Neighbours(u) {
			row(u)[v/64] |= 1 << (v % 64)
		}
	}
	common := make([]int32, g.Edges())
	return common, parallel.For(g.Vertices(), 64, func(_, from, to int) error {
		for u := int32(from); u < int32(to); u++ {
			later, first := g.Forward(u)
			for i, v := range later {
				count, other := 0, row(v)
				for w, word := range row(u) {
					count += bits.OnesCount64(word & other[w])
				}
				common[int(first)+i] = int32(count)
			}
		}
		return ctx.Err()
	})
}
