package cliquegraph

import (
	"context"
	"slices"

	"dvig/internal/graph"
	"dvig/internal/mining"
	"dvig/internal/mining/peel"
	"dvig/internal/progress"
)

// subgraph is some of a graph's edges, with their ends numbered by rising degree.
type subgraph struct {
	*graph.Graph
	original []int32 // by vertex
}

// edgesFrom returns the subgraph of the edges whose λ is at least floor.
func edgesFrom(ctx context.Context, g *graph.Graph, lambda []int32, floor int32) (*subgraph, error) {
	var pairs []graph.Pair
	degrees := make([]int32, g.Vertices())
	for e, pair := range g.Pairs() {
		if e&0xfffff == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if lambda[e] >= floor {
			pairs = append(pairs, pair)
			degrees[pair.U]++
			degrees[pair.V]++
		}
	}
	byDegree := peel.NewQueue(g.Vertices())
	byDegree.Fill(peel.Numbers(g.Vertices()), degrees, 0)
	s, number := &subgraph{}, degrees
	for range g.Vertices() {
		if v, degree := byDegree.Pop(); degree > 0 {
			number[v], s.original = int32(len(s.original)), append(s.original, v)
		}
	}
	for i, pair := range pairs {
		pairs[i] = graph.Pair{U: number[pair.U], V: number[pair.V]}
	}
	var err error
	s.Graph, err = graph.Build(progress.Listen(ctx, nil), len(s.original), pairs)
	return s, err
}

// set turns vertices of the subgraph, in place, into a set of the graph's.
func (s *subgraph) set(vertices []int32, score float64) mining.Set {
	for i, v := range vertices {
		vertices[i] = s.original[v]
	}
	return mining.Set{Members: vertices, Score: score}
}

// parts splits a stage into groups of cliques that share no vertex, each with its own density.
func (s *subgraph) parts(ctx context.Context, listed *cliques, p *peeling, number int) ([]mining.Set, error) {
	if err := p.moveTo(ctx, number); err != nil {
		return nil, err
	}
	// Each clique counts towards its first vertex, and marks the edges from that to its others.
	totals, counts, used := make([]int64, s.Vertices()), make([]int64, s.Vertices()), make([]bool, s.Edges())
	var vertices []int32
	var pairs []graph.Pair
	for chunk := range slices.Chunk(p.faces[number*p.size:], faceChunk) {
		for faces := range slices.Chunk(chunk, p.size) {
			vertices = listed.appendVertices(vertices[:0], faces)
			totals[vertices[0]] += p.strength(faces)
			counts[vertices[0]]++
			for _, v := range vertices[1:] {
				if e, _ := s.EdgeBetween(vertices[0], v); !used[e] {
					used[e], pairs = true, append(pairs, graph.Pair{U: vertices[0], V: v})
				}
			}
		}
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	joined, err := graph.Build(progress.Listen(ctx, nil), s.Vertices(), pairs)
	if err != nil {
		return nil, err
	}
	var sets []mining.Set
	for _, part := range joined.Components() {
		total, count := int64(0), int64(0)
		for _, v := range part {
			total, count = total+totals[v], count+counts[v]
		}
		if count > 0 {
			sets = append(sets, s.set(part, float64(total)/float64(count)))
		}
	}
	return sets, nil
}
