package groups

import (
	"context"

	"dvig/internal/mining/leiden"
	"dvig/internal/parallel"
)

const minSize = 3

// tree holds nested clusters, from the whole network down. Each is a run of order.
type tree struct {
	*network
	order   []int32
	nodes   []node // parents before their children
	open    []openNode
	workers []splitter
	crew    *parallel.Crew
}

type node struct {
	parent, first int32
	totals
	cohesion float64
}

// openNode is a cluster that is still to be split.
type openNode struct {
	node       int32
	graph      *leiden.Graph // its vertex i is order[first+i]
	resolution float64
	toBeat     float64 // the best cohesion of it and its ancestors
}

// child is a cluster that a split has found.
type child struct {
	node
	openNode
}

// splitter is one thread's scratch space.
type splitter struct {
	solver       leiden.Solver
	members      leiden.Members
	local, moved []int32
}

func newTree(n *network, seed uint64, crew *parallel.Crew) *tree {
	t := &tree{network: n, order: make([]int32, n.Vertices()), crew: crew, workers: make([]splitter, 1)}
	if crew != nil {
		t.workers = make([]splitter, crew.Workers())
	}
	for i := range t.workers {
		t.workers[i].solver.Seed = seed
	}
	for v := range t.order {
		t.order[v] = int32(v)
	}
	t.nodes = []node{{parent: -1, totals: totals{size: int32(n.Vertices())}}}
	t.open = []openNode{{graph: n.Graph}}
	return t
}

func (t *tree) members(n *node) []int32 { return t.order[n.first : n.first+n.size] }

// openEdges counts the edges inside the clusters that are still to be split.
func (t *tree) openEdges() (edges int) {
	for _, o := range t.open {
		edges += len(o.graph.Adjacent) / 2
	}
	return edges
}

// deepen splits every open cluster once. The largest use all cores in turn, and the rest a core each.
func (t *tree) deepen(ctx context.Context) error {
	children := make([][]child, len(t.open))
	split := func(worker, i int) (err error) {
		if t.open[i].graph != nil {
			children[i], err = t.split(ctx, &t.workers[worker], t.open[i])
			t.open[i].graph = nil
		}
		return err
	}
	large := max(t.openEdges()/len(t.workers), 1<<16)
	t.workers[0].solver.Crew = t.crew
	for i, o := range t.open {
		if len(o.graph.Adjacent) > large {
			if err := split(0, i); err != nil {
				return err
			}
		}
	}
	t.workers[0].solver.Crew = nil
	if err := each(t.crew, len(t.open), split); err != nil {
		return err
	}
	t.open = t.open[:0]
	for _, family := range children {
		for _, c := range family {
			if c.graph != nil {
				c.openNode.node = int32(len(t.nodes))
				t.open = append(t.open, c.openNode)
			}
			t.nodes = append(t.nodes, c.node)
		}
	}
	return nil
}

// each runs body for 0 to count-1, on the crew if there is one.
func each(crew *parallel.Crew, count int, body func(worker, i int) error) error {
	run := func(worker, from, to int) error {
		for i := from; i < to; i++ {
			if err := body(worker, i); err != nil {
				return err
			}
		}
		return nil
	}
	if crew == nil {
		return run(0, 0, count)
	}
	return crew.For(count, 1+count>>10, run)
}

// split raises the resolution until the cluster falls into parts. The whole network falls into its components first.
func (t *tree) split(ctx context.Context, s *splitter, o openNode) ([]child, error) {
	cluster, clusters := make([]int32, o.graph.Vertices()), 1
	if o.node == 0 {
		clusters, o.resolution = s.solver.Components(o.graph, cluster), kFirst
	}
	for clusters == 1 {
		var err error
		if cluster, clusters, err = s.solver.Cluster(ctx, o.graph, o.resolution/t.total); err != nil {
			return nil, err
		}
		if kSettle == 1 && clusters > 1 {
			clusters, _ = s.solver.Settle(ctx, o.graph, cluster, clusters, o.resolution/t.total)
		}
		if kSettle == 2 && clusters > 1 {
			clusters, _ = s.solver.Improve(ctx, o.graph, cluster, o.resolution/t.total)
		}
		o.resolution *= kStep
	}
	return t.childrenOf(s, o, cluster, clusters), ctx.Err()
}

// childrenOf puts the clusters of a split side by side in the order, and measures them.
func (t *tree) childrenOf(s *splitter, o openNode, cluster []int32, clusters int) (children []child) {
	parent, g := t.nodes[o.node], o.graph
	s.members.Sort(cluster, clusters)
	s.local, s.moved = append(s.local[:0], cluster...), append(s.moved[:0], t.members(&parent)...)
	for i, v := range s.members.Vertices {
		t.order[int(parent.first)+i], s.local[v] = s.moved[v], int32(i)-s.members.Starts[cluster[v]]
	}
	// The children's graphs share these arrays.
	offsets, volume := make([]uint32, 0, len(cluster)+clusters), make([]float64, 0, len(cluster))
	adjacent, at := make([]int32, len(g.Adjacent)+1), 0
	var weights []float32
	if g.Weights != nil {
		weights = make([]float32, len(adjacent))
	}
	for c := range int32(clusters) {
		members := s.members.Of(c)
		if len(members) < minSize {
			continue
		}
		sums, start := totals{size: int32(len(members))}, at
		offsets, volume = append(offsets[len(offsets):], 0), volume[len(volume):]
		for _, v := range members {
			neighbours, rowWeights := g.Row(v)
			rowStart := at
			for i, u := range neighbours {
				if adjacent[at] = s.local[u]; weights != nil {
					weights[at] = rowWeights[i]
				}
				at += int(uint32((cluster[u]^c)-1) >> 31)
			}
			inside := float64(at - rowStart)
			if weights != nil {
				inside = 0
				for _, weight := range weights[rowStart:at] {
					inside += float64(weight)
				}
			}
			offsets, volume = append(offsets, uint32(at-start)), append(volume, g.Volume[v])
			sums.volume, sums.inside, sums.shares = sums.volume+g.Volume[v], sums.inside+inside, sums.shares+inside/g.Volume[v]
			if t.second != nil && t.second[s.moved[v]] {
				sums.second++
			}
		}
		sums.edges = int64(at-start) / 2
		next := child{node: node{o.node, parent.first + s.members.Starts[c], sums, t.cohesion(&sums)}}
		next.resolution, next.toBeat = o.resolution, max(o.toBeat, next.cohesion)
		if sums.size > minSize && (sums.hasCycle() || kCycle == 0) && t.density(&sums) < 1 || weights != nil && sums.size > minSize && sums.hasCycle() {
			if t.separation(&sums, kMean) > next.toBeat*kPrune || sums.volume > t.total/2 {
				next.graph = &leiden.Graph{Offsets: offsets, Adjacent: adjacent[start:at], Volume: volume}
				if weights != nil {
					next.graph.Weights = weights[start:at]
				}
			}
		}
		children = append(children, next)
	}
	return children
}

// cut chooses the clusters, none inside another, with the largest sum of size times cohesion.
func (t *tree) cut() (chosen []int32) {
	below, taken := make([]float64, len(t.nodes)), make([]bool, len(t.nodes))
	for i := len(t.nodes) - 1; i > 0; i-- {
		n := &t.nodes[i]
		worth := float64(n.size) * n.cohesion
		if kA > 0 {
			worth *= pow(float64(n.size), kA)
		}
		if kB > 0 {
			worth = (float64(n.size) - kB) * n.cohesion
		}
		taken[i] = worth > below[i]
		below[n.parent] += max(worth, below[i])
	}
	for i := 1; i < len(t.nodes); i++ {
		if taken[t.nodes[i].parent] {
			taken[i] = true
		} else if taken[i] && (t.nodes[i].hasCycle() || kCycle < 1) {
			chosen = append(chosen, int32(i))
		}
	}
	return chosen
}
