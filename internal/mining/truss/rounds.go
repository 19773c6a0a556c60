package truss

import (
	"context"
	"math"

	"dvig/internal/graph"
	"dvig/internal/parallel"
	"dvig/internal/progress"
)

// bounder lowers upper bounds on λ in rounds (Wang, section 5.4). A round tests one value for each
// edge: the value holds if that many of the edge's triangles have both other bounds at least as high.
// All tests of a round see the bounds of the round before, so the threads cannot affect the result.
type bounder struct {
	g       *graph.Graph
	numbers []int32 // from numberSlots
	bound   []int32
	// held is the lower end of the interval that bisection searches, or nil to step down by one.
	// It rests on other edges' bounds, which fall, so it is no bound on λ: a closed interval is tested on.
	held []int32

	// An edge that has just held its bound holds it again until a neighbour falls below it, so only the others are tested.
	tests    []edgeTest
	listed   []bool  // by edge
	heads    []int32 // by vertex: 1 + the place of the last test that it owns, or 0
	falls    []fall  // by vertex
	matchers []*matcher
}

type edgeTest struct {
	edge, owner, other int32
	next               int32 // as heads, for the owner's test before it
	triangles          int32 // that support the tested value
}

// fall spans the bounds that a vertex's edges have passed in this round.
type fall struct{ from, to int32 }

func newBounder(ctx context.Context, g *graph.Graph, bisect bool) (*bounder, error) {
	numbers, err := numberSlots(ctx, g)
	if err != nil {
		return nil, err
	}
	b := &bounder{
		g: g, numbers: numbers, tests: make([]edgeTest, 0, g.Edges()), listed: make([]bool, g.Edges()),
		heads: make([]int32, g.Vertices()), falls: make([]fall, g.Vertices()), matchers: make([]*matcher, parallel.Workers()),
	}
	if b.bound, err = countTriangles(ctx, g, numbers); err != nil {
		return nil, err
	}
	if bisect {
		b.held = make([]int32, g.Edges())
	}
	for e, p := range g.Pairs() {
		if e&0xffff == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if b.bound[e] > 0 {
			b.list(e, p.U, p.V)
		}
	}
	return b, nil
}

func (b *bounder) converged() bool { return len(b.tests) == 0 }

func (b *bounder) list(edge, u, v int32) {
	if b.g.Degree(u) < b.g.Degree(v) {
		u, v = v, u
	}
	b.tests, b.listed[edge] = append(b.tests, edgeTest{edge: edge, owner: u, other: v}), true
}

func (b *bounder) tested(edge int32) int32 {
	if b.held == nil {
		return b.bound[edge]
	}
	return b.bound[edge] - (b.bound[edge]-b.held[edge])/2
}

// round runs one round. After an error the bounds still hold, but no other round may follow.
func (b *bounder) round(ctx context.Context, stage string) error {
	var owners []int32
	for i := range b.tests {
		if i&0xffff == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		t := &b.tests[i]
		if b.heads[t.owner] == 0 {
			owners = append(owners, t.owner)
		}
		t.next, b.heads[t.owner] = b.heads[t.owner], int32(i)+1
	}
	err := parallel.For(len(owners), 1+len(owners)/64, func(worker, from, to int) error {
		if b.matchers[worker] == nil {
			b.matchers[worker] = new(newMatcher(b.g.Adjacent, b.numbers, b.g.Vertices()))
		}
		pace := pacer{ctx: ctx}
		for _, owner := range owners[from:to] {
			if err := b.testOwned(owner, b.matchers[worker], &pace); err != nil {
				return err
			}
		}
		return progress.Report(ctx, stage, to, len(owners))
	})
	if err != nil {
		return err
	}
	return b.lower(ctx)
}

func (b *bounder) testOwned(owner int32, m *matcher, pace *pacer) error {
	head, entries := b.heads[owner], 0
	b.heads[owner] = 0
	for i := head; i != 0; i = b.tests[i-1].next {
		entries += b.g.Degree(b.tests[i-1].other)
	}
	m.hold(rowOf(b.g, owner), entries)
	bound, edges := b.bound, b.numbers
	for i := head; i != 0; i = b.tests[i-1].next {
		t := &b.tests[i-1]
		m.hits.count = 0
		m.match(rowOf(b.g, t.other), 0)
		tested, triangles := b.tested(t.edge), int32(0)
		for i, place := range m.hits.held[:m.hits.count] {
			triangles += int32(bit(min(bound[edges[place]], bound[m.hits.other[i]]) >= tested))
		}
		t.triangles = triangles
		if err := pace.spend(16 + 2*b.g.Degree(t.other)); err != nil {
			return err
		}
	}
	return nil
}

// lower acts on the round's tests, and lists those of the next.
func (b *bounder) lower(ctx context.Context) error {
	var fallen []int32
	pace, again := pacer{ctx: ctx}, b.tests[:0]
	for _, t := range b.tests {
		was := b.bound[t.edge]
		if b.settle(t.edge, t.triangles) {
			b.listed[t.edge] = false
			continue
		}
		again = append(again, t)
		if now := b.bound[t.edge]; now < was {
			for _, v := range [2]int32{t.owner, t.other} {
				f := &b.falls[v]
				if f.from == 0 {
					f.to, fallen = math.MaxInt32, append(fallen, v)
				}
				f.from, f.to = max(f.from, was), min(f.to, now)
			}
		}
		if err := pace.spend(16); err != nil {
			return err
		}
	}
	b.tests = again
	for _, u := range fallen {
		f, edges := b.falls[u], b.numbers[b.g.Offsets[u]:]
		b.falls[u] = fall{}
		for i, v := range b.g.Neighbours(u) {
			if e := edges[i]; !b.listed[e] && f.to < b.bound[e] && b.bound[e] <= f.from {
				b.list(e, u, v)
			}
		}
		if err := pace.spend(8 * b.g.Degree(u)); err != nil {
			return err
		}
	}
	return nil
}

// settle applies one test's outcome, and tells whether the edge held its very bound.
func (b *bounder) settle(edge, triangles int32) bool {
	tested := b.tested(edge)
	holds := triangles >= tested
	if !holds {
		b.bound[edge] = tested - 1
	}
	switch {
	case b.held == nil:
	case holds:
		b.held[edge] = tested
	case b.held[edge] == tested:
		b.held[edge] = triangles // reopen the interval at a value that holds now
	}
	return holds && tested == b.bound[edge]
}

func rowOf(g *graph.Graph, v int32) span { return span{g.Offsets[v], uint32(g.Degree(v))} }
