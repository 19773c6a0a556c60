package leiden

import "context"

// aggregate writes into out the graph whose vertices are the parts of g.
func (s *Solver) aggregate(ctx context.Context, g *Graph, part []int32, parts int, out *Graph) {
	s.members.Sort(part, parts)
	out.Volume, out.Offsets = resized(out.Volume, parts), resized(out.Offsets, parts+1)
	out.Adjacent, out.Weights = resized(out.Adjacent, len(g.Adjacent)), resized(out.Weights, len(g.Adjacent))
	clear(out.Volume)
	clear(out.Offsets)
	// At first each row has room for all its members' edges.
	for v, p := range part {
		out.Volume[p] += g.Volume[v]
		out.Offsets[p+1] += g.Offsets[v+1] - g.Offsets[v]
	}
	for p := range parts {
		out.Offsets[p+1] += out.Offsets[p]
	}
	movers := s.moversFor(g)
	var first [lanes + 1]int
	var start, end [lanes]uint32
	for i := range movers {
		start[i], first[i+1] = out.Offsets[first[i]], out.vertexAtShare(i+1, len(movers), 1)
	}
	s.each(len(movers), func(i int) {
		m, at := &movers[i], start[i]
		m.fit(parts)
		for p := int32(first[i]); int(p) < first[i+1] && (p&255 != 0 || ctx.Err() == nil); p++ {
			count := 0
			for _, v := range s.members.Of(p) {
				neighbours, weights := g.Row(v)
				count = m.add(count, neighbours, weights, part)
			}
			out.Offsets[p] = at
			for _, q := range m.keys[:count] {
				if q != p {
					out.Adjacent[at], out.Weights[at] = q, float32(m.cells[q].weight)
					at++
				}
				m.cells[q].weight = 0
			}
		}
		end[i] = at
	})
	size := end[0]
	for i := 1; i < len(movers); i++ {
		copy(out.Adjacent[size:], out.Adjacent[start[i]:end[i]])
		copy(out.Weights[size:], out.Weights[start[i]:end[i]])
		for p := first[i]; p < first[i+1]; p++ {
			out.Offsets[p] -= start[i] - size
		}
		size += end[i] - start[i]
	}
	out.Offsets[parts], out.Adjacent, out.Weights = size, out.Adjacent[:size], out.Weights[:size]
}

// Members lists the vertices of each cluster.
type Members struct {
	Starts   []int32 // by cluster, with one more at the end
	Vertices []int32
}

// Sort lists the members in ascending order, reusing its memory.
func (m *Members) Sort(cluster []int32, clusters int) {
	m.Starts, m.Vertices = resized(m.Starts, clusters+2), resized(m.Vertices, len(cluster))
	clear(m.Starts)
	for _, c := range cluster {
		m.Starts[c+2]++
	}
	for c := range clusters {
		m.Starts[c+2] += m.Starts[c+1]
	}
	for v, c := range cluster {
		m.Vertices[m.Starts[c+1]] = int32(v)
		m.Starts[c+1]++
	}
	m.Starts = m.Starts[:clusters+1]
}

// Of lists one cluster's members.
func (m *Members) Of(cluster int32) []int32 {
	return m.Vertices[m.Starts[cluster]:m.Starts[cluster+1]:m.Starts[cluster+1]]
}
