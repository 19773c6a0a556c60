package clique

import (
	"context"
	"slices"
	"sort"

	"dvig/internal/graph"
	"dvig/internal/mining/core"
	"dvig/internal/mining/peel"
	"dvig/internal/parallel"
)

const none = -1

// ranking numbers the vertices from the innermost core outwards. A clique is searched
// for at its root, the member of highest rank, among that vertex's upper
// neighbours, those of lower rank; there are no more of them than its core number.
type ranking struct {
	g           *graph.Graph // the original, or the part of it that matters
	original    []int32      // by vertex of g
	leastDegree int          // in the original, of the vertices of g

	numbers []int32 // core numbers, by vertex
	vertex  []int32 // by rank
	rank    []int32 // by vertex

	// Set by orient, by rank.
	upper   [][]int32
	colour  []int32 // differs between neighbours, so a clique has as many colours as members
	colours int
}

// rank may leave out the vertices below the least degree, and does where that saves time.
func rank(ctx context.Context, g *graph.Graph, leastDegree int) (*ranking, error) {
	original, volume := peel.Where(g, func(v int32) bool { return g.Degree(v) >= leastDegree }), 0
	for _, v := range original {
		volume += g.Degree(v)
	}
	if 4*volume < 3*len(g.Adjacent) {
		g = g.Induced(original)
	} else if leastDegree > 0 {
		return rank(ctx, g, 0)
	}
	numbers, order, err := core.Decompose(ctx, g)
	if err != nil {
		return nil, err
	}
	slices.Reverse(order)
	r := &ranking{g: g, original: original, leastDegree: leastDegree, numbers: numbers, vertex: order, rank: make([]int32, len(order))}
	for i, v := range order {
		r.rank[v] = int32(i)
	}
	return r, nil
}

// within counts the ranks whose core numbers allow a clique of the given size. They come first.
func (r *ranking) within(size int) int {
	return sort.Search(len(r.vertex), func(i int) bool { return int(r.numbers[r.vertex[i]]) < size-1 })
}

// orient lists the upper neighbours and colours, as far as cliques of the given size can reach.
func (r *ranking) orient(ctx context.Context, size int) error {
	r.upper = make([][]int32, r.within(size))
	err := parallel.For(len(r.upper), 1024, func(_, from, to int) error {
		lists := make([]int32, (to-from)*int(r.numbers[r.vertex[from]])+1)
		for i := int32(from); i < int32(to); i++ {
			count := 0
			for _, v := range r.g.Neighbours(r.vertex[i]) {
				j := r.rank[v]
				lists[count] = j
				count += int(uint32(j-i) >> 31) // j < i, without a branch that would be mispredicted
			}
			r.upper[i], lists = lists[:count:count], lists[count:]
		}
		return ctx.Err()
	})
	if err != nil {
		return err
	}
	r.colour = make([]int32, len(r.upper))
	barred := make([]int32, len(r.upper)) // by colour: the last rank that could not take it, plus 1
	for i, above := range r.upper {
		for _, j := range above {
			barred[r.colour[j]] = int32(i) + 1
		}
		for barred[r.colour[i]] == int32(i)+1 {
			r.colour[i]++
		}
		r.colours = max(r.colours, int(r.colour[i])+1)
	}
	return ctx.Err()
}

// member converts a rank to the original graph's number.
func (r *ranking) member(rank int32) int32 { return r.original[r.vertex[rank]] }

// originals converts vertices of r.g to the original graph's numbers, in place.
func (r *ranking) originals(vertices []int32) []int32 {
	for i, v := range vertices {
		vertices[i] = r.original[v]
	}
	return vertices
}
