package groups

import (
	"context"

	"dvig/internal/mining/leiden"
)

const (
	// firstResolution is low enough to keep a network's two halves whole, if it has them.
	firstResolution = 0.25
	// leastOwnResolution is the lowest resolution that a cluster is split at, were it a network of its own. Lower
	// ones part only what is barely tied, and skipping them spares a small cluster of a large network a dozen steps.
	leastOwnResolution = 0.5
	// largeCluster is the size from which the resolution grows fourfold in a step, and not twofold. Such
	// clusters take most of the time, and one that is a real group stays whole over a wide range.
	largeCluster = 500
)

// openNode is a cluster that is still to be split.
type openNode struct {
	node       int32
	graph      *leiden.Graph // its vertex i is order[first+i]
	rarity     []uint8
	resolution float64
	toBeat     float64 // the best cohesion of it and its ancestors
}

// child is a cluster that a split has found. Its graph is nil if it is not worth splitting.
type child struct {
	node
	open openNode
}

// splitter is one thread's scratch space.
type splitter struct {
	solver   leiden.Solver
	members  leiden.Members
	local    []int32 // each vertex's number within its cluster
	before   []int32 // the parent's run of the order, as it was
	polisher *polisher
}

// split raises the resolution until the cluster falls into parts. The whole network falls into its components first.
func (t *tree) split(ctx context.Context, s *splitter, o openNode) ([]child, error) {
	var cluster []int32
	clusters, step := 1, 2.0
	if o.graph.Vertices() > largeCluster {
		step = 4
	}
	if o.node == 0 {
		cluster = make([]int32, o.graph.Vertices())
		clusters, o.resolution = s.solver.Components(o.graph, cluster), firstResolution
	}
	for ; clusters == 1; o.resolution *= step {
		t.swept.Store(true)
		var err error
		if cluster, clusters, err = s.solver.Cluster(ctx, o.graph, o.resolution/t.total); err != nil {
			return nil, err
		}
	}
	return t.childrenOf(ctx, s, o, cluster, clusters)
}

// childrenOf puts the clusters of a split side by side in the order, measures them, and gives them their graphs.
func (t *tree) childrenOf(ctx context.Context, s *splitter, o openNode, cluster []int32, clusters int) (children []child, err error) {
	parent := &t.nodes[o.node]
	s.members.Sort(cluster, clusters)
	s.local, s.before = append(s.local[:0], cluster...), append(s.before[:0], t.members(parent)...)
	for i, v := range s.members.Vertices {
		t.order[int(parent.first)+i], s.local[v] = s.before[v], int32(i)-s.members.Starts[cluster[v]]
	}
	rows := newInnerRows(o, clusters)
	for c := range int32(clusters) {
		members := s.members.Of(c)
		if len(members) < minSize {
			continue
		}
		next := child{node: node{parent: o.node, first: parent.first + s.members.Starts[c]}}
		sums, rarity := &next.totals, 0
		for _, v := range members {
			if sums.size&4095 == 0 && ctx.Err() != nil {
				return nil, ctx.Err()
			}
			inside, rare := rows.copyRow(o, v, cluster, s.local)
			sums.size, sums.second = sums.size+1, sums.second+t.kind(s.before[v])
			sums.volume, sums.inside, sums.shares = sums.volume+o.graph.Volume[v], sums.inside+inside, sums.shares+inside/o.graph.Volume[v]
			rarity += rare
		}
		sums.edges = int64(rows.end / 2)
		next.surprise = t.surprise(t.members(&next.node), sums.edges, rarity)
		next.open = openNode{resolution: max(o.resolution, leastOwnResolution*t.total/sums.volume*sums.inside/sums.volume), toBeat: max(o.toBeat, t.cohesion(sums))}
		if t.mayHoldBetter(sums, next.open.toBeat) {
			next.open.graph, next.open.rarity = rows.take()
		}
		rows.reset()
		children = append(children, next)
	}
	return children, nil
}

// mayHoldBetter tells whether a cluster's parts could be more cohesive than toBeat. Parts keep less of their weight
// inside than the whole does, so on average their cohesion is below its separation, unless it is most of the network.
func (t *tree) mayHoldBetter(sums *totals, toBeat float64) bool {
	uniform := t.Weights == nil && t.density(sums) == 1
	return sums.size > minSize && sums.hasCycle() && !uniform && (t.separation(sums) > toBeat || sums.volume > t.total/2)
}

// innerRows writes the graphs of a cluster's children, one after another, into shared arrays.
type innerRows struct {
	leiden.Graph // of the child being written, with room after end
	rarity       []uint8
	end          int
}

func newInnerRows(o openNode, children int) *innerRows {
	vertices, room := o.graph.Vertices(), len(o.graph.Adjacent)+1
	r := &innerRows{Graph: leiden.Graph{Offsets: make([]uint32, 1, vertices+children+1), Adjacent: make([]int32, room), Volume: make([]float64, 0, vertices)}}
	if o.graph.Weights != nil {
		r.Weights, r.rarity = make([]float32, room), make([]uint8, room)
	}
	return r
}

// copyRow appends the edges of v that stay in its cluster, and returns their weight and rarity.
// Which stay cannot be predicted, so each is written, and the end moves without a branch.
func (r *innerRows) copyRow(o openNode, v int32, cluster, local []int32) (inside float64, rarity int) {
	neighbours, weights := o.graph.Row(v)
	adjacent, start, end, own := r.Adjacent, r.end, r.end, cluster[v]
	if weights == nil {
		for _, u := range neighbours {
			adjacent[end] = local[u]
			end += int(uint32((cluster[u]^own)-1) >> 31)
		}
		inside = float64(end - start)
	} else {
		rarities := o.rarity[o.graph.Offsets[v]:]
		for i, u := range neighbours {
			adjacent[end], r.Weights[end], r.rarity[end] = local[u], weights[i], rarities[i]
			end += int(uint32((cluster[u]^own)-1) >> 31)
		}
		for i := start; i < end; i++ {
			inside, rarity = inside+float64(r.Weights[i]), rarity+int(r.rarity[i])
		}
	}
	r.Offsets, r.Volume, r.end = append(r.Offsets, uint32(end)), append(r.Volume, o.graph.Volume[v]), end
	return inside, rarity
}

// take returns the graph that has been written, and moves past it.
func (r *innerRows) take() (g *leiden.Graph, rarity []uint8) {
	g = &leiden.Graph{Offsets: r.Offsets, Adjacent: r.Adjacent[:r.end], Volume: r.Volume}
	r.Offsets, r.Adjacent, r.Volume = r.Offsets[len(r.Offsets):], r.Adjacent[r.end:], r.Volume[len(r.Volume):]
	if r.Weights != nil {
		g.Weights, r.Weights = r.Weights[:r.end], r.Weights[r.end:]
		rarity, r.rarity = r.rarity[:r.end], r.rarity[r.end:]
	}
	return g, rarity
}

// reset starts the next child.
func (r *innerRows) reset() { r.Offsets, r.Volume, r.end = append(r.Offsets[:0], 0), r.Volume[:0], 0 }
