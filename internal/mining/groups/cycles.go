package groups

import "slices"

// edge is an edge of the network, listed once.
type edge struct {
	u, v   int32
	weight float32
}

// edgesWhere lists the edges whose lower end passes a test.
func (n *network) edgesWhere(test func(arc uint32) bool) (edges []edge) {
	for v := range int32(n.Vertices()) {
		for arc := n.Offsets[v]; arc < n.Offsets[v+1]; arc++ {
			if u := n.Adjacent[arc]; test(arc) && v < u {
				e := edge{v, u, 1}
				if n.Weights != nil {
					e.weight = n.Weights[arc]
				}
				edges = append(edges, e)
			}
		}
	}
	return edges
}

// cycleFinder is scratch space by vertex, all zero between uses, so that a use costs only its edges.
type cycleFinder struct {
	degree []int32
	link   []int32
}

func newCycleFinder(vertices int) *cycleFinder {
	return &cycleFinder{make([]int32, vertices), make([]int32, vertices)}
}

// onCycles keeps, in their order, the edges that lie on cycles or on paths between cycles.
func (f *cycleFinder) onCycles(edges []edge) []edge {
	// A vertex's link is the exclusive or of its neighbours, and so is the neighbour once only one is left.
	for _, e := range edges {
		f.degree[e.u], f.link[e.u] = f.degree[e.u]+1, f.link[e.u]^e.v
		f.degree[e.v], f.link[e.v] = f.degree[e.v]+1, f.link[e.v]^e.u
	}
	for _, e := range edges {
		for _, v := range [2]int32{e.u, e.v} {
			for f.degree[v] == 1 {
				u := f.link[v]
				f.degree[v], f.link[v] = 0, 0
				f.degree[u], f.link[u] = f.degree[u]-1, f.link[u]^v
				v = u
			}
		}
	}
	edges = slices.DeleteFunc(edges, func(e edge) bool { return f.degree[e.u] == 0 || f.degree[e.v] == 0 })
	f.clear(edges)
	return edges
}

// components lists the sets of vertices that the edges connect.
func (f *cycleFinder) components(edges []edge) (sets [][]int32) {
	// A vertex's link is its parent plus 1, and a root's degree is its set's number plus 1.
	root := func(v int32) int32 {
		for f.link[v] != 0 {
			parent := f.link[v] - 1
			if f.link[parent] != 0 {
				f.link[v] = f.link[parent]
			}
			v = parent
		}
		return v
	}
	var vertices []int32
	for _, e := range edges {
		if u, v := root(e.u), root(e.v); u != v {
			f.link[max(u, v)], vertices = min(u, v)+1, append(vertices, max(u, v))
		}
	}
	for _, v := range vertices {
		r := root(v)
		if f.degree[r] == 0 {
			sets = append(sets, []int32{r})
			f.degree[r] = int32(len(sets))
		}
		sets[f.degree[r]-1] = append(sets[f.degree[r]-1], v)
	}
	f.clear(edges)
	return sets
}

func (f *cycleFinder) clear(edges []edge) {
	for _, e := range edges {
		f.degree[e.u], f.degree[e.v], f.link[e.u], f.link[e.v] = 0, 0, 0, 0
	}
}
