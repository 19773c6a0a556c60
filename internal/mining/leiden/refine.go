package leiden

import "context"

// refine cuts each cluster into connected parts: every vertex that is still alone joins the part of its own
// cluster that gains most. Clusters do not affect each other, so threads share them out. It numbers
// the parts from 0 in s.part, and counts them.
func (s *Solver) refine(ctx context.Context, g *Graph, cluster []int32, penalty float64) (parts int) {
	n := g.Vertices()
	s.part, s.joined = resized(s.part, n), resized(s.joined, n)
	clear(s.joined)
	movers := s.moversFor(g)
	owner := s.shareClusters(g, cluster, len(movers))
	s.each(len(movers), func(worker int) {
		m := &movers[worker]
		m.fit(n)
		part := resized(m.cluster, n)
		for v := range part {
			part[v], m.cells[v].volume = int32(v), g.Volume[v]
		}
		for v := range int32(n) {
			if v&4095 == 0 && ctx.Err() != nil {
				break
			}
			if owner != nil && int(owner[cluster[v]]) != worker || s.joined[v] {
				continue
			}
			neighbours, weights := g.Row(v)
			count := m.add(0, neighbours, weights, part)
			// A part is numbered by its first vertex, whose cluster is therefore the part's.
			for _, p := range m.keys[:count] {
				if cluster[p] != cluster[v] {
					m.cells[p].weight = 0
				}
			}
			if to, _ := m.best(count, penalty*g.Volume[v], 0, v); to != v {
				part[v], s.joined[to] = to, true
				m.cells[to].volume += g.Volume[v]
			}
		}
	})
	for v, c := range cluster {
		if s.part[v] = movers[0].cluster[v]; owner != nil {
			s.part[v] = movers[owner[c]].cluster[v]
		}
	}
	return s.renumber(s.part)
}

// shareClusters gives each cluster to a worker, so that all have about as many edges. It returns nil for one worker.
func (s *Solver) shareClusters(g *Graph, cluster []int32, workers int) (owner []uint32) {
	if workers == 1 {
		return nil
	}
	owner = make([]uint32, len(cluster))
	for v, c := range cluster {
		owner[c] += g.Offsets[v+1] - g.Offsets[v]
	}
	before := 0
	for c, arcs := range owner {
		owner[c] = uint32((before + int(arcs)/2) * workers / (len(g.Adjacent) + 1))
		before += int(arcs)
	}
	return owner
}
