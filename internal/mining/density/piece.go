// Package density finds the densest subgraph and the density decomposition, exactly.
//
// Let every edge share one unit of load between its ends, as evenly over the vertices
// as can be. A vertex's load is then its level. One minimum cut separates the vertices
// of level ρ or more from the rest; the edges across it load only their lower ends, so
// the two sides, and their connected parts, are independent problems: pieces.
package density

import (
	"context"

	"dvig/internal/graph"
	"dvig/internal/mining/peel"
)

// piece is a set of vertices whose levels can be found without looking outside it.
// Its slices are windows on an arena. Its parts get disjoint windows within
// its own, so splitting allocates nothing and pieces can be cut at the same time.
type piece struct {
	members []member
	edges   []edge
	credit  int64 // of all members
	unit    int32 // the load of one edge

	// Where its scratch space begins in the arena.
	firstMember, firstEdge int
}

type member struct {
	vertex int32
	credit int32 // its edges to higher vertices outside the piece
}

// edge joins members u and v. u holds that much of its load, and v the rest of the unit.
type edge struct{ u, v, held int32 }

// mean is the mean level of the members.
func (p *piece) mean() peel.Ratio {
	return peel.Ratio{Edges: int64(len(p.edges)) + p.credit, Vertices: int64(len(p.members))}
}

func (p *piece) vertices() []int32 {
	vertices := make([]int32, len(p.members))
	for i, m := range p.members {
		vertices[i] = m.vertex
	}
	return vertices
}

// plainlyLevel tells whether a connected piece has one level, where that needs no cut:
// a lone vertex, a tree with at most one cycle or credit, or a clique without credit.
func (p *piece) plainlyLevel() bool {
	n := int64(len(p.members))
	return n == 1 || p.mean().Edges <= n || p.credit == 0 && int64(len(p.edges)) == n*(n-1)/2
}

// arena holds the buffers that all pieces and cuts of one graph reuse.
type arena struct {
	g       *graph.Graph
	place   []int32 // by vertex: among the members being loaded, from 1
	members []member
	edges   []edge
	scratch network
}

func newArena(g *graph.Graph) *arena { return &arena{g: g, place: make([]int32, g.Vertices())} }

func arenaMemory(vertices, edges int64) int64 { return 64*vertices + 36*edges }

// load makes a piece of the given vertices, which ends all earlier pieces. credits is by vertex, or nil.
func (a *arena) load(ctx context.Context, vertices, credits []int32) (piece, error) {
	p := piece{members: resize(&a.members, len(vertices)), unit: fineUnit}
	room := 1
	for i, v := range vertices {
		a.place[v], p.members[i] = int32(i)+1, member{vertex: v}
		if credits != nil {
			p.members[i].credit = credits[v]
			p.credit += int64(credits[v])
		}
		later, _ := a.g.Forward(v)
		room += len(later)
	}
	defer clear(a.place)
	edges, place, count := resize(&a.edges, room), a.place, 0
	for i, u := range vertices {
		if interrupted(ctx, i) {
			return p, ctx.Err()
		}
		later, _ := a.g.Forward(u)
		for _, v := range later {
			// Writing first and counting after avoids a branch that cannot be predicted.
			edges[count] = edge{int32(i), place[v] - 1, fineUnit / 2}
			count += int(uint32(-place[v]) >> 31)
		}
	}
	p.edges = edges[:count]
	a.scratch.resize(len(vertices), count)
	return p, nil
}

// cut separates the members of at least the given level from the lower ones.
func (a *arena) cut(ctx context.Context, p piece, level peel.Ratio) (*network, error) {
	net := a.scratch.window(p)
	if err := net.balance(ctx, p, level); err != nil {
		return nil, err
	}
	if err := net.connect(ctx, p.edges); err != nil {
		return nil, err
	}
	return net, net.drain(ctx)
}

// parts overwrites a piece that has been cut with its connected parts on the upper side and, if asked, the lower.
func (net *network) parts(ctx context.Context, p piece, lowerToo bool) ([]piece, error) {
	// A member's new number; or, until the search reaches it, its side.
	const upper, lower = -1, -2
	number, queue, sides := net.active[:len(net.label)], net.queue[:0], net.label
	for u, label := range sides {
		sides[u] = lower
		if label == net.unreachable() {
			sides[u] = upper
		}
	}
	copy(number, sides)
	copy(net.before, p.members)
	var parts []piece
	edges := p.edges[:0]
	for root, side := range sides {
		if number[root] >= 0 || side == lower && !lowerToo {
			continue
		}
		start, firstEdge, credit := len(queue), len(edges), int64(0)
		number[root], queue = 0, append(queue, int32(root))
		for head := start; head < len(queue); head++ {
			if interrupted(ctx, head) {
				return nil, ctx.Err()
			}
			net.prefetch(queue, head)
			u, m := int32(head-start), net.before[queue[head]]
			for _, a := range net.arcsOf(queue[head]) {
				if sides[a.head] != side {
					m.credit += upper - side
					continue
				}
				v := number[a.head]
				if v < 0 {
					v = int32(len(queue) - start)
					number[a.head], queue = v, append(queue, a.head)
				}
				if v > u {
					edges = append(edges, edge{u, v, a.held})
				}
			}
			p.members[head] = m
			credit += int64(m.credit)
		}
		parts = append(parts, piece{
			members: p.members[start:len(queue)], edges: edges[firstEdge:], credit: credit, unit: net.unit,
			firstMember: p.firstMember + start, firstEdge: p.firstEdge + firstEdge,
		})
	}
	return parts, nil
}

// above returns the connected parts of a piece whose levels are at least the given one.
func (a *arena) above(ctx context.Context, p piece, level peel.Ratio) ([]piece, error) {
	net, err := a.cut(ctx, p, level)
	if err != nil {
		return nil, err
	}
	return net.parts(ctx, p, false)
}

// split cuts a connected piece at its mean. It returns no parts if all members have that level.
func (a *arena) split(ctx context.Context, p piece, lowerToo bool) ([]piece, error) {
	if p.plainlyLevel() {
		return nil, nil
	}
	net, err := a.cut(ctx, p, p.mean())
	if err != nil || net.lower == 0 {
		return nil, err
	}
	return net.parts(ctx, p, lowerToo)
}

// resize gives a buffer a length, without keeping its contents.
func resize[T any](buffer *[]T, length int) []T {
	if cap(*buffer) < length {
		*buffer = make([]T, length)
	}
	*buffer = (*buffer)[:length]
	return *buffer
}

// interrupted looks at the context on every so many steps of a loop over vertices.
func interrupted(ctx context.Context, step int) bool { return step&0x1ff == 0 && ctx.Err() != nil }
