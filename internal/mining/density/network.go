package density

import "context"

// edgeChunk is how many edges are handled between looks at the context.
const edgeChunk = 1 << 18

// network is Goldberg's flow network for one piece at one level, without the source and the
// sink: a vertex whose load is above the level has an excess, and one below it a deficit.
type network[L load] struct {
	unit    L
	lower   int // how many vertices can reach a deficit
	arcs    []arc[L]
	weights weights[L] // beside arcs
	// prefetched is never read; it keeps the compiler from dropping the reads that go into it.
	prefetched int32

	// By member.
	rows   []row
	excess []int64
	label  []int32 // a lower bound on the distance to a deficit
	active []int32 // the vertices with an excess that wait to push
	queue  []int32
	before []member[L] // the members, while parts rewrites them
}

// arc is an edge as one end sees it. That end can pass on the load that it holds.
type arc[L load] struct {
	head    int32
	reverse uint32
	held    L
}

// row is a vertex's arcs. None before current leads one label down.
type row struct{ from, current, to uint32 }

func (net *network[L]) arcsOf(u int32) []arc[L] { return net.arcs[net.rows[u].from:net.rows[u].to] }

func (net *network[L]) resize(vertices, edges int, weighted bool) {
	if weighted {
		resize(&net.weights, 2*edges)
	}
	resize(&net.arcs, 2*edges)
	resize(&net.rows, vertices)
	resize(&net.excess, vertices)
	resize(&net.label, vertices)
	resize(&net.active, vertices)
	resize(&net.queue, vertices)
	resize(&net.before, vertices)
}

// window returns the part of the buffers that belongs to a piece.
func (net *network[L]) window(p piece[L]) *network[L] {
	from, to := p.firstMember, p.firstMember+len(p.members)
	return &network[L]{
		arcs: net.arcs[2*p.firstEdge:][:2*len(p.edges)], weights: net.weights.from(2 * p.firstEdge),
		rows: net.rows[from:to], excess: net.excess[from:to], label: net.label[from:to],
		active: net.active[from:to], queue: net.queue[from:to], before: net.before[from:to],
	}
}

// connect builds the arcs, given each vertex's degree in its row's end.
func (net *network[L]) connect(ctx context.Context, p piece[L]) error {
	rows, arcs, start := net.rows, net.arcs, uint32(0)
	for u, r := range rows {
		rows[u] = row{from: start, to: start}
		start += r.to
	}
	for edges, weights := range p.chunks {
		for i, e := range edges {
			out, back := rows[e.u].to, rows[e.v].to
			rows[e.u].to, rows[e.v].to = out+1, back+1
			whole := net.unit
			if weights != nil {
				whole *= weights[i]
				net.weights[out], net.weights[back] = weights[i], weights[i]
			}
			arcs[out], arcs[back] = arc[L]{e.v, back, e.held}, arc[L]{e.u, out, whole - e.held}
		}
		if ctx.Err() != nil {
			return ctx.Err()
		}
	}
	return nil
}
