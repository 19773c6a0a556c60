package density

import (
	"context"
	"slices"

	"dvig/internal/mining/peel"
)

const (
	// fineUnit bounds the load of an edge, unless a piece has more vertices than that. A
	// unit is thus below 2³¹, and a vertex's load, at most its degree in units, is below 2⁶².
	fineUnit = 1 << 30
	// edgeChunk is how many edges are handled between looks at the context.
	edgeChunk = 1 << 18
	// balancingPasses is the number that measured best on social and web graphs.
	balancingPasses = 2
)

// network is Goldberg's flow network for one piece at one level, without the source and the
// sink: a vertex whose load is above the level has an excess, and one below it a deficit.
type network struct {
	unit  int32
	lower int // how many vertices can reach a deficit
	arcs  []arc
	// prefetched is never read; it keeps the compiler from dropping the reads that go into it.
	prefetched int32

	// By member.
	rows   []row
	excess []int64
	label  []int32 // a lower bound on the distance to a deficit
	active []int32 // the vertices with an excess that wait to push
	queue  []int32
	before []member // the members, while parts rewrites them

}

// arc is an edge as one end sees it. That end can pass on the load that it holds.
type arc struct {
	head, held int32
	reverse    uint32
}

// row is a vertex's arcs. None before current leads one label down.
type row struct{ from, current, to uint32 }

func (net *network) arcsOf(u int32) []arc { return net.arcs[net.rows[u].from:net.rows[u].to] }

func (net *network) resize(vertices, edges int) {
	resize(&net.arcs, 2*edges)
	resize(&net.rows, vertices)
	resize(&net.excess, vertices)
	resize(&net.label, vertices)
	resize(&net.active, vertices)
	resize(&net.queue, vertices)
	resize(&net.before, vertices)
}

// window returns the part of the buffers that belongs to a piece.
func (net *network) window(p piece) *network {
	from, to := p.firstMember, p.firstMember+len(p.members)
	return &network{
		arcs: net.arcs[2*p.firstEdge:][:2*len(p.edges)],
		rows: net.rows[from:to], excess: net.excess[from:to], label: net.label[from:to],
		active: net.active[from:to], queue: net.queue[from:to], before: net.before[from:to],
	}
}

// balance sets the excesses for a level, in a unit that makes the level a whole number. It starts
// from the shares that the last cut left, and lets every edge even out its ends a few times.
// Such passes are far cheaper than pushes, and leave little for them to move.
func (net *network) balance(ctx context.Context, p piece, level peel.Ratio) error {
	scale := max(1, fineUnit/level.Vertices)
	unit, excess, rows := scale*level.Vertices, net.excess, net.rows
	net.unit = int32(unit)
	for u, m := range p.members {
		excess[u], rows[u] = int64(m.credit)*unit-level.Edges*scale, row{}
	}
	stretch := unit<<30/int64(p.unit) + 1 // rounded up, so that a whole share stays whole
	for edges := range slices.Chunk(p.edges, edgeChunk) {
		for i, e := range edges {
			held := min(int64(e.held)*stretch>>30, unit)
			edges[i].held = int32(held)
			excess[e.u] += held
			excess[e.v] += unit - held
			rows[e.u].to++
			rows[e.v].to++
		}
		if ctx.Err() != nil {
			return ctx.Err()
		}
	}
	for range balancingPasses {
		for edges := range slices.Chunk(p.edges, edgeChunk) {
			evenOut(edges, excess, unit)
			if ctx.Err() != nil {
				return ctx.Err()
			}
		}
	}
	return nil
}

func evenOut(edges []edge, excess []int64, unit int64) {
	for i := range edges {
		e := &edges[i]
		atU, atV, held := excess[e.u], excess[e.v], int64(e.held)
		moved := max(min((atU-atV)>>1, held), held-unit)
		excess[e.u], excess[e.v], e.held = atU-moved, atV+moved, int32(held-moved)
	}
}

// connect builds the arcs, given each vertex's degree in its row's end.
func (net *network) connect(ctx context.Context, all []edge) error {
	rows, arcs, start := net.rows, net.arcs, uint32(0)
	for u, r := range rows {
		rows[u] = row{from: start, to: start}
		start += r.to
	}
	for edges := range slices.Chunk(all, edgeChunk) {
		for _, e := range edges {
			out, back := rows[e.u].to, rows[e.v].to
			rows[e.u].to, rows[e.v].to = out+1, back+1
			arcs[out], arcs[back] = arc{e.v, e.held, back}, arc{e.u, net.unit - e.held, out}
		}
		if ctx.Err() != nil {
			return ctx.Err()
		}
	}
	return nil
}
