package graph

import "slices"

// Induced returns the subgraph on distinct vertices; its vertex i is vertices[i].
func (g *Graph) Induced(vertices []int32) *Graph {
	local := newLocalNumbers(g.Vertices(), vertices)
	ascending := slices.IsSorted(vertices)
	offsets := make([]uint32, len(vertices)+1)
	for i, u := range vertices {
		offsets[i+1] = offsets[i] + local.count(g.Neighbours(u))
	}
	adjacent := make([]int32, offsets[len(vertices)]+1) // pick writes one past its last
	for i, u := range vertices {
		local.pick(adjacent[offsets[i]:], g.Neighbours(u))
		if !ascending {
			slices.Sort(adjacent[offsets[i]:offsets[i+1]])
		}
	}
	return FromRows(offsets, adjacent[:len(adjacent)-1])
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

// count counts the vertices that are in the subset. Like pick, it has no branch on that, which could not be predicted.
func (l localNumbers) count(vertices []int32) (inside uint32) {
	for _, v := range vertices {
		inside += uint32(^l.of(v)) >> 31
	}
	return inside
}

// pick writes the places of the vertices that are in the subset.
func (l localNumbers) pick(places, vertices []int32) {
	next := uint32(0)
	for _, v := range vertices {
		places[next] = l.of(v)
		next += uint32(^places[next]) >> 31
	}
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
