package graph

import "slices"

// Induced returns the subgraph on distinct vertices; its vertex i is vertices[i].
func (g *Graph) Induced(vertices []int32) *Graph {
	local := newLocalNumbers(g.Vertices(), vertices)
	ascending := slices.IsSorted(vertices)
	offsets := make([]uint32, 1, len(vertices)+1)
	var adjacent []int32
	for _, u := range vertices {
		start := len(adjacent)
		for _, v := range g.Neighbours(u) {
			if i := local.of(v); i >= 0 {
				adjacent = append(adjacent, i)
			}
		}
		if !ascending {
			slices.Sort(adjacent[start:])
		}
		offsets = append(offsets, uint32(len(adjacent)))
	}
	return FromRows(offsets, adjacent)
}

// localNumbers maps a subset's vertices to their places in it. A small subset
// of a large graph uses a map, so that it costs nothing per vertex outside.
type localNumbers struct {
	dense  []int32 // place + 1
	sparse map[int32]int32
}

func newLocalNumbers(n int, vertices []int32) localNumbers {
	if len(vertices) < n/512 {
		sparse := make(map[int32]int32, len(vertices))
		for i, v := range vertices {
			sparse[v] = int32(i) + 1
		}
		return localNumbers{sparse: sparse}
	}
	dense := make([]int32, n)
	for i, v := range vertices {
		dense[v] = int32(i) + 1
	}
	return localNumbers{dense: dense}
}

// of returns the place of v, or -1.
func (l localNumbers) of(v int32) int32 {
	if l.dense != nil {
		return l.dense[v] - 1
	}
	return l.sparse[v] - 1
}

// Components lists the connected components, each in breadth-first order from its smallest vertex.
func (g *Graph) Components() [][]int32 {
	seen := make([]bool, g.Vertices())
	queue := make([]int32, 0, g.Vertices())
	var components [][]int32
	for root := range int32(g.Vertices()) {
		if seen[root] {
			continue
		}
		start := len(queue)
		seen[root] = true
		queue = append(queue, root)
		for head := start; head < len(queue); head++ {
			for _, v := range g.Neighbours(queue[head]) {
				if !seen[v] {
					seen[v] = true
					queue = append(queue, v)
				}
			}
		}
		components = append(components, queue[start:len(queue):len(queue)])
	}
	return components
}
