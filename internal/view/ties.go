package view

import (
	"cmp"
	"iter"
	"slices"
)

// Weights returns the weight of each edge as a tie, or nil if all weigh 1.
func (v *View) Weights() []float64 { return v.weights() }

// tiesOf yields a vertex's neighbours, each with the weight of the edge to it. Weights of zero or less count as zero.
func (v *View) tiesOf(vertex int32) iter.Seq2[int32, float64] {
	weights := v.weights()
	return func(yield func(int32, float64) bool) {
		for _, neighbour := range v.Network.Neighbours(vertex) {
			weight := 1.0
			if weights != nil {
				edge, _ := v.Network.EdgeBetween(vertex, neighbour)
				weight = max(weights[edge], 0)
			}
			if !yield(neighbour, weight) {
				return
			}
		}
	}
}

// WeightOf sums the weights of a vertex's edges.
func (v *View) WeightOf(vertex int32) (total float64) {
	if v.weights() == nil {
		return float64(v.Network.Degree(vertex))
	}
	for _, weight := range v.tiesOf(vertex) {
		total += weight
	}
	return total
}

// bridgingOf sums the weight of a vertex's edges into listed patterns, leaving out the pattern that gets the most.
// sums has a zero for each rank, and is left so.
func (v *View) bridgingOf(vertex int32, sums []float64) float64 {
	for neighbour, weight := range v.tiesOf(vertex) {
		sums[v.owner[neighbour]] += weight
	}
	var most, rest float64
	for _, neighbour := range v.Network.Neighbours(vertex) {
		if rank := v.owner[neighbour]; rank > 0 {
			most, rest = max(most, sums[rank]), rest+min(most, sums[rank])
		}
		sums[v.owner[neighbour]] = 0
	}
	return rest
}

// Bridging holds, by vertex, the weight of its edges into listed patterns other than the one that gets the most. It is shared.
func (v *View) Bridging() []float64 {
	type key struct{}
	return remember(v, key{}, func() []float64 {
		bridging, sums := make([]float64, v.Network.Vertices()), make([]float64, len(v.Patterns)+1)
		for vertex := range bridging {
			bridging[vertex] = v.bridgingOf(int32(vertex), sums)
		}
		return bridging
	})
}

// GroupTie sums the edges between two listed patterns. A vertex in several counts for the best of them.
type GroupTie struct {
	A      int     `json:"a"` // ranks; A < B
	B      int     `json:"b"`
	Edges  int     `json:"edges"`
	Weight float64 `json:"weight"`
}

// GroupTies lists every pair of listed patterns that an edge joins, heaviest first. The list is shared.
func (v *View) GroupTies() []GroupTie {
	type key struct{}
	return remember(v, key{}, func() []GroupTie {
		var ties []GroupTie
		latest := make([]int, len(v.Patterns)+1) // by B: its latest index in ties, plus 1
		for _, p := range v.Patterns {
			for _, member := range p.Members {
				if v.PatternOf(member) != p.Rank {
					continue
				}
				for neighbour, weight := range v.tiesOf(member) {
					other := v.PatternOf(neighbour)
					if other <= p.Rank {
						continue
					}
					if latest[other] == 0 || ties[latest[other]-1].A != p.Rank {
						ties = append(ties, GroupTie{A: p.Rank, B: other})
						latest[other] = len(ties)
					}
					tie := &ties[latest[other]-1]
					tie.Edges, tie.Weight = tie.Edges+1, tie.Weight+weight
				}
			}
		}
		slices.SortFunc(ties, func(a, b GroupTie) int { return cmp.Or(cmp.Compare(b.Weight, a.Weight), a.A-b.A, a.B-b.B) })
		return ties
	})
}

// holders returns the ranks of the listed patterns that hold a vertex, best first.
func (v *View) holders(vertex int32) []int {
	if v.owner[vertex] == 0 {
		return nil
	}
	return append([]int{v.PatternOf(vertex)}, v.furtherHolders()[vertex]...)
}

// holds tells whether a vertex is in the listed pattern of a rank.
func (v *View) holds(rank int, vertex int32) bool {
	if v.PatternOf(vertex) == rank {
		return true
	}
	_, found := slices.BinarySearch(v.furtherHolders()[vertex], rank)
	return found
}

func (v *View) findFurtherHolders() map[int32][]int {
	further := map[int32][]int{}
	for _, p := range v.Patterns {
		for _, member := range p.Members {
			if v.PatternOf(member) != p.Rank {
				further[member] = append(further[member], p.Rank)
			}
		}
	}
	return further
}
