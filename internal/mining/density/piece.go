// Package density finds the densest subgraph and the density decomposition, exactly.
//
// Let every edge share its weight, as a load, between its ends, as evenly over the vertices
// as can be. A vertex's load is then its level. One minimum cut separates the vertices
// of level ρ or more from the rest; the edges across it load only their lower ends, so
// the two sides, and their connected parts, are independent problems: pieces.
package density

import (
	"context"

	"dvig/internal/mining/peel"
	"dvig/internal/mining/weighted"
)

// piece is a set of vertices whose levels can be found without looking outside it.
// Its slices are windows on an arena. Its parts get disjoint windows within
// its own, so splitting allocates nothing and pieces can be cut at the same time.
type piece[L load] struct {
	members []member[L]
	edges   []edge[L]
	weights weights[L] // beside edges
	weight  int64      // of all edges
	credit  int64      // of all members
	unit    L          // the load of an edge of weight 1

	// Where its scratch space begins in the arena.
	firstMember, firstEdge int
}

type member[L load] struct {
	vertex int32
	credit L // the weight of its edges to higher vertices outside the piece
}

// edge joins members u and v. u holds that much of its load, and v the rest.
type edge[L load] struct {
	u, v int32
	held L
}

// chunks yields the edges and their weights, as many at a time as are handled between looks at the context.
func (p *piece[L]) chunks(yield func([]edge[L], weights[L]) bool) {
	for from := 0; from < len(p.edges); from += edgeChunk {
		if !yield(p.edges[from:min(from+edgeChunk, len(p.edges))], p.weights.from(from)) {
			return
		}
	}
}

// mean is the mean level of the members.
func (p *piece[L]) mean() peel.Ratio {
	return peel.Ratio{Edges: p.weight + p.credit, Vertices: int64(len(p.members))}
}

func (p *piece[L]) vertices() []int32 {
	vertices := make([]int32, len(p.members))
	for i, m := range p.members {
		vertices[i] = m.vertex
	}
	return vertices
}

// plainlyLevel tells whether a connected piece has one level, where that needs no cut:
// a lone vertex, a tree with at most one cycle or credit, or, without credit, a lone edge or an unweighted clique.
func (p *piece[L]) plainlyLevel() bool {
	n := int64(len(p.members))
	return n == 1 || p.mean().Edges <= n || p.credit == 0 && (n == 2 || p.weights == nil && p.weight == n*(n-1)/2)
}

// arena holds the buffers that all pieces and cuts of one graph reuse.
type arena[L load] struct {
	g          *weighted.Graph
	finestUnit int64
	place      []int32 // by vertex: among the members being loaded, from 1
	members    []member[L]
	edges      []edge[L]
	weights    weights[L]
	scratch    network[L]
}

func newArena[L load](g *weighted.Graph) *arena[L] {
	return &arena[L]{g: g, finestUnit: finestUnit[L](g), place: make([]int32, g.Vertices())}
}

func arenaMemory(vertices, edges int64) int64 { return 64*vertices + 36*edges }

// load makes a piece of the given vertices, which ends all earlier pieces. credits is by vertex, or nil.
func (a *arena[L]) load(ctx context.Context, vertices []int32, credits []L) (piece[L], error) {
	p := piece[L]{members: resize(&a.members, len(vertices)), unit: 2}
	room := 1
	for i, v := range vertices {
		a.place[v], p.members[i] = int32(i)+1, member[L]{vertex: v}
		if credits != nil {
			p.members[i].credit = credits[v]
			p.credit += int64(credits[v])
		}
		later, _ := a.g.Forward(v)
		room += len(later)
	}
	defer clear(a.place)
	edges, place, count := resize(&a.edges, room), a.place, 0
	if a.g.Arcs != nil {
		p.weights = resize(&a.weights, room)
	}
	for i, u := range vertices {
		if interrupted(ctx, i) {
			return p, ctx.Err()
		}
		later, _ := a.g.Forward(u)
		if weights := a.g.ArcsOf(u); weights != nil {
			for j, w := range weights[len(weights)-len(later):] {
				edges[count], p.weights[count] = edge[L]{int32(i), place[later[j]] - 1, L(w)}, L(w)
				count += int(uint32(-place[later[j]]) >> 31)
			}
			continue
		}
		for _, v := range later {
			// Writing first and counting after avoids a branch that cannot be predicted.
			edges[count] = edge[L]{int32(i), place[v] - 1, 1}
			count += int(uint32(-place[v]) >> 31)
		}
	}
	p.edges, p.weight = edges[:count], p.weights.sum(count)
	a.scratch.resize(len(vertices), count, p.weights != nil)
	return p, a.startFromPeeling(ctx, p)
}

// cut separates the members of at least the given level from the lower ones.
func (a *arena[L]) cut(ctx context.Context, p piece[L], level peel.Ratio) (*network[L], error) {
	net := a.scratch.window(p)
	if err := net.balance(ctx, p, level, a.finestUnit); err != nil {
		return nil, err
	}
	if err := net.connect(ctx, p); err != nil {
		return nil, err
	}
	return net, net.drain(ctx, p)
}

// above passes on the connected parts of a piece whose levels are at least the given one.
func (a *arena[L]) above(ctx context.Context, p piece[L], level peel.Ratio, take func(piece[L])) error {
	net, err := a.cut(ctx, p, level)
	if err != nil {
		return err
	}
	return net.parts(ctx, p, false, take)
}

// split cuts a connected piece at its mean, and passes on its parts, unless all members have that level.
func (a *arena[L]) split(ctx context.Context, p piece[L], lowerToo bool, take func(piece[L])) (level bool, err error) {
	if p.plainlyLevel() {
		return true, nil
	}
	net, err := a.cut(ctx, p, p.mean())
	if err != nil || net.lower == 0 {
		return err == nil, err
	}
	return false, net.parts(ctx, p, lowerToo, take)
}

// resize gives a buffer a length, without keeping its contents.
func resize[S ~[]T, T any](buffer *S, length int) S {
	if cap(*buffer) < length {
		*buffer = make(S, length)
	}
	*buffer = (*buffer)[:length]
	return *buffer
}

// interrupted looks at the context on every so many steps of a loop over vertices.
func interrupted(ctx context.Context, step int) bool { return step&0x1ff == 0 && ctx.Err() != nil }
