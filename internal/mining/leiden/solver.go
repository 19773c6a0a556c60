package leiden

import (
	"context"

	"dvig/internal/parallel"
)

// Solver clusters one graph after another, and reuses its memory. One goroutine may use it at a time.
//
// It maximises the weight inside clusters less penalty × volume(u) × volume(v) for each pair in a cluster.
// That is modularity where penalty is the resolution over the network's total volume.
type Solver struct {
	Seed uint64
	// Crew, if set, shares the work on large graphs. It does not change the result.
	Crew *parallel.Crew

	movers        []mover
	logs          [2][lanes][]move
	due           []uint64
	part, numbers []int32
	coarse, next  []int32 // the clusters of an aggregated graph, and of the one after it
	joined        []bool
	members       Members
	aggregated    [2]Graph
}

// looseGain is the share of a graph's volume below which the gain of a round ends its local moving.
// What is left to gain then is mostly taken by the next level, on a smaller graph.
const looseGain = 0.02

// Cluster makes one pass of the algorithm from single vertices. It numbers the clusters, which are
// connected, from 0 in order of their first vertices.
func (s *Solver) Cluster(ctx context.Context, g *Graph, penalty float64) (cluster []int32, clusters int, err error) {
	cluster = make([]int32, g.Vertices())
	for v := range cluster {
		cluster[v] = int32(v)
	}
	clusters, err = s.Improve(ctx, g, cluster, penalty)
	return cluster, clusters, err
}

// Improve is Cluster from given clusters, whose numbers are below the number of vertices.
func (s *Solver) Improve(ctx context.Context, g *Graph, cluster []int32, penalty float64) (clusters int, err error) {
	if len(cluster) == 0 {
		return 0, nil
	}
	tolerance := looseGain * g.TotalVolume()
	// From here on, cluster holds the vertex of the aggregated graph that each vertex lies in.
	s.coarse = append(s.coarse[:0], cluster...)
	for v := range cluster {
		cluster[v] = int32(v)
	}
	for level := 0; ; level++ {
		s.moveVertices(ctx, g, s.coarse, penalty, tolerance)
		parts := s.refine(ctx, g, s.coarse, penalty)
		if parts == g.Vertices() || ctx.Err() != nil {
			return s.renumber(cluster), ctx.Err()
		}
		for v, at := range cluster {
			cluster[v] = s.part[at]
		}
		s.next = resized(s.next, parts)
		s.renumber(s.coarse)
		for v, p := range s.part {
			s.next[p] = s.coarse[v]
		}
		s.coarse, s.next = s.next, s.coarse
		smaller := &s.aggregated[level&1]
		if s.aggregate(ctx, g, s.part, parts, smaller); ctx.Err() != nil {
			return 0, ctx.Err()
		}
		g, tolerance = smaller, tolerance/4
	}
}

// Settle moves single vertices and parts clusters that fall apart, until every cluster is connected and no vertex gains by moving.
func (s *Solver) Settle(ctx context.Context, g *Graph, cluster []int32, clusters int, penalty float64) (int, error) {
	for len(cluster) > 0 && s.moveVertices(ctx, g, cluster, penalty, 0) {
		before := s.renumber(cluster)
		if clusters = s.Components(g, cluster); clusters == before {
			break
		}
	}
	return clusters, ctx.Err()
}

// Components replaces each cluster by its connected parts, and counts them.
func (s *Solver) Components(g *Graph, cluster []int32) (count int) {
	queue := resized(s.numbers, len(cluster))[:0]
	for root := range int32(len(cluster)) {
		old := cluster[root]
		if old < 0 {
			continue
		}
		queue, cluster[root] = append(queue[:0], root), ^int32(count)
		for head := 0; head < len(queue); head++ {
			neighbours, _ := g.Row(queue[head])
			for _, u := range neighbours {
				if cluster[u] == old {
					queue, cluster[u] = append(queue, u), ^int32(count)
				}
			}
		}
		count++
	}
	for v := range cluster {
		cluster[v] = ^cluster[v]
	}
	return count
}

// renumber numbers the clusters from 0 in order of their first vertices, and counts them.
func (s *Solver) renumber(cluster []int32) int {
	s.numbers = resized(s.numbers, len(cluster))
	clear(s.numbers)
	count := int32(0)
	for v, c := range cluster {
		if s.numbers[c] == 0 {
			count++
			s.numbers[c] = count
		}
		cluster[v] = s.numbers[c] - 1
	}
	return int(count)
}

// moversFor returns a mover for each thread that is worth using on g.
func (s *Solver) moversFor(g *Graph) []mover {
	count := 1
	if s.Crew != nil && len(g.Adjacent) >= laneArcs/4 {
		count = min(s.Crew.Workers(), lanes)
	}
	for len(s.movers) < count {
		s.movers = append(s.movers, mover{})
	}
	return s.movers[:count]
}

// each runs body for 0 to count-1, on the crew if there are several.
func (s *Solver) each(count int, body func(i int)) {
	if count == 1 {
		body(0)
		return
	}
	_ = s.Crew.For(count, 1, func(_, i, _ int) error { // body cannot fail
		body(i)
		return nil
	})
}
