package peel

import (
	"context"
	"slices"

	"dvig/internal/graph"
	"dvig/internal/parallel"
	"dvig/internal/progress"
)

// Peeler peels subgraphs of one graph. After an error it is of no further use.
type Peeler struct {
	g      *graph.Graph
	queue  *Queue
	inside []uint8
}

// New makes a peeler for g.
func New(g *graph.Graph) *Peeler {
	return &Peeler{g: g, queue: NewQueue(g.Vertices()), inside: make([]uint8, g.Vertices())}
}

// Memory estimates the peak bytes of a peeler and its stages.
func Memory(vertices int64) int64 { return 32 * vertices }

// Degree counts a vertex's edges in 32 bits, or their weight in 64.
type Degree interface{ int32 | int64 }

// Func is the Peel method of either peeler.
type Func[D Degree] func(ctx context.Context, vertices []int32, loads []D) (Stages[D], error)

// Stages records a peeling. Stage i is the subgraph on Order[i:].
type Stages[D Degree] struct {
	Order   []int32
	Degrees []D // of Order[i] in stage i
}

// Peel removes a vertex of least load plus degree from the subgraph on the given
// vertices, until none is left. loads is by vertex of the graph; nil means none.
func (p *Peeler) Peel(ctx context.Context, vertices, loads []int32) (Stages[int32], error) {
	keys, err := p.degreesAmong(ctx, vertices)
	if err != nil || len(vertices) == 0 {
		return Stages[int32]{}, err
	}
	floor := int32(0)
	if loads != nil {
		floor = loads[vertices[0]]
		for i, v := range vertices {
			keys[i] += loads[v]
			floor = min(floor, loads[v])
		}
	}
	p.queue.Fill(vertices, keys, floor)
	stages := Stages[int32]{Order: p.queue.order, Degrees: keys}
	for i := range vertices {
		if i&0x3ff == 0 {
			if err := progress.Report(ctx, "Peeling vertices", i, len(vertices)); err != nil {
				return Stages[int32]{}, err
			}
		}
		v, degree := p.queue.Pop()
		if loads != nil {
			degree += floor - loads[v]
		}
		stages.Degrees[i] = degree
		p.queue.Lower(p.g.Neighbours(v))
	}
	return stages, nil
}

func (p *Peeler) degreesAmong(ctx context.Context, vertices []int32) ([]int32, error) {
	degrees, inside := make([]int32, len(vertices)), p.inside
	if len(vertices) == p.g.Vertices() {
		for i, v := range vertices {
			degrees[i] = int32(p.g.Degree(v))
		}
		return degrees, nil
	}
	for _, v := range vertices {
		inside[v] = 1
	}
	defer clear(inside)
	return degrees, parallel.For(len(vertices), 512, func(_, from, to int) error {
		for i := from; i < to; i++ {
			degree := int32(0)
			for _, v := range p.g.Neighbours(vertices[i]) {
				degree += int32(inside[v])
			}
			degrees[i] = degree
		}
		return ctx.Err()
	})
}

// Densest returns the largest of the stages with the most edges per vertex.
func (s Stages[D]) Densest() (members []int32, density Ratio) {
	density = Ratio{0, 1}
	edges := int64(0)
	for i, degree := range slices.Backward(s.Degrees) {
		edges += int64(degree)
		if stage := (Ratio{edges, int64(len(s.Order) - i)}); stage.Compare(density) >= 0 {
			members, density = s.Order[i:], stage
		}
	}
	return members, density
}

// Core returns, ascending, a set that holds every subgraph of least degree k: the stage at which a
// vertex first leaves with that degree. If the peeling had no loads, it is the k-core.
func (s Stages[D]) Core(k int64) []int32 {
	first := slices.IndexFunc(s.Degrees, func(degree D) bool { return int64(degree) >= k })
	if first < 0 {
		return nil
	}
	members := slices.Clone(s.Order[first:])
	slices.Sort(members)
	return members
}

// Where lists the vertices of g that pass a test, ascending.
func Where(g *graph.Graph, test func(v int32) bool) []int32 {
	var vertices []int32
	for v := range int32(g.Vertices()) {
		if test(v) {
			vertices = append(vertices, v)
		}
	}
	return vertices
}
