package density

import (
	"context"

	"dvig/internal/mining/peel"
)

const (
	// edgeChunk is how many edges are handled between looks at the context.
	edgeChunk = 1 << 18
	// balancingPasses is the number that measured best on social and web graphs.
	balancingPasses = 2
)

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

// balance sets the excesses for a level, in a unit that makes the level a whole number. It starts
// from the shares that the last cut left, and lets every edge even out its ends a few times.
// Such passes are far cheaper than pushes, and leave little for them to move.
func (net *network[L]) balance(ctx context.Context, p piece[L], level peel.Ratio, finestUnit int64) error {
	scale := max(1, finestUnit/level.Vertices)
	unit, excess, rows := scale*level.Vertices, net.excess, net.rows
	net.unit = L(unit)
	for u, m := range p.members {
		excess[u], rows[u] = int64(m.credit)*unit-level.Edges*scale, row{}
	}
	// Any shares would do, so floats may rescale them. Rounding up keeps a whole share whole.
	stretch := float64(unit) / float64(p.unit) * (1 + 0x1p-49)
	for edges, weights := range p.chunks {
		for i, e := range edges {
			whole := weights.at(i) * unit
			held := min(int64(float64(e.held)*stretch), whole)
			edges[i].held = L(held)
			excess[e.u] += held
			excess[e.v] += whole - held
			rows[e.u].to++
			rows[e.v].to++
		}
		if ctx.Err() != nil {
			return ctx.Err()
		}
	}
	for range balancingPasses {
		for edges, weights := range p.chunks {
			evenOut(edges, weights, excess, unit)
			if ctx.Err() != nil {
				return ctx.Err()
			}
		}
	}
	return nil
}

func evenOut[L load](edges []edge[L], weights weights[L], excess []int64, unit int64) {
	for i := range edges {
		e := &edges[i]
		atU, atV, held := excess[e.u], excess[e.v], int64(e.held)
		moved := max(min((atU-atV)>>1, held), held-weights.at(i)*unit)
		excess[e.u], excess[e.v], e.held = atU-moved, atV+moved, L(held-moved)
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
