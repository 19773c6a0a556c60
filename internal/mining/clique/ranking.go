package clique

import (
	"cmp"
	"context"
	"slices"
	"sort"

	"dvig/internal/graph"
	"dvig/internal/mining/core"
	"dvig/internal/parallel"
)

const none = -1

// ranking numbers the vertices from the innermost core outwards. A clique is searched
// for at its root, the member of highest rank, among that vertex's upper
// neighbours, those of lower rank; there are no more of them than its core number.
type ranking struct {
	g       *graph.Graph
	numbers []int32 // core numbers, by vertex
	vertex  []int32 // by rank
	rank    []int32 // by vertex

	// Set by orient, by rank.
	upper   [][]int32
	colour  []int32 // differs between neighbours, so a clique has as many colours as members
	colours int
}

func rank(ctx context.Context, g *graph.Graph) (*ranking, error) {
	numbers, order, err := core.Decompose(ctx, g)
	if err != nil {
		return nil, err
	}
	slices.Reverse(order)
	r := &ranking{g: g, numbers: numbers, vertex: order, rank: make([]int32, len(order))}
	for i, v := range order {
		r.rank[v] = int32(i)
	}
	return r, nil
}

// within counts the ranks whose core numbers allow a clique of the given size. They come first.
func (r *ranking) within(size int) int {
	return sort.Search(len(r.vertex), func(i int) bool { return int(r.numbers[r.vertex[i]]) < size-1 })
}

// greedyClique returns a large maximal clique, as vertices: the best of a few, each grown innermost neighbour first.
func (r *ranking) greedyClique() (best []int32) {
	const tries = 4
	for _, start := range r.vertex[:min(tries, len(r.vertex))] {
		clique, candidates := []int32{start}, slices.Clone(r.g.Neighbours(start))
		for len(candidates) > 0 {
			next := slices.MinFunc(candidates, func(u, v int32) int { return cmp.Compare(r.rank[u], r.rank[v]) })
			clique = append(clique, next)
			row := r.g.Neighbours(next)
			candidates = slices.DeleteFunc(candidates, func(v int32) bool {
				if len(row) > 0 && row[0] < v {
					skip, _ := slices.BinarySearch(row, v)
					row = row[skip:]
				}
				if len(row) == 0 || row[0] != v {
					return true
				}
				row = row[1:]
				return false
			})
		}
		if len(clique) > len(best) {
			best = clique
		}
	}
	return best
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
	barred := make([]int32, r.numbers[r.vertex[0]]+1) // to the rank before this number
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
