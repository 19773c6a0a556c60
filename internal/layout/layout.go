// Package layout places the vertices of a graph so that its dense groups stand apart.
//
// Vertices are discs that repel each other like charges in the plane, in proportion
// to their area. Edges are springs, and a weak pull draws each component to its own
// centre. Under that repulsion a group whose springs sum to the same stiffness at every
// vertex has the same spacing whatever its size, so no clique collapses to a dot.
// Components settle on their own and are then packed side by side.
//
// With Input.Outlined, each group is first one large disc among the other vertices, and its members
// then settle inside that disc. No vertex from outside can therefore lie among them.
//
// The result depends on the input alone, never on the number of threads.
package layout

import (
	"context"
	"fmt"
	"slices"

	"dvig/internal/graph"
	"dvig/internal/parallel"
	"dvig/internal/progress"
)

// MaxVertices bounds a drawing, because common neighbours are counted on a bit matrix.
const MaxVertices = 20_000

// Input is what to draw. Lengths are in layout units: the members of a clique rest about 9 apart.
type Input struct {
	Graph  *graph.Graph
	Group  []int32         // the pattern of each vertex, or -1; may be nil
	Radius []float32       // of each vertex: 1 to 2, or up to about 30 for a collapsed disc
	Start  map[int32]Point // where vertices were before; if that is most of them, they move little
	Pinned map[int32]Point // vertices that do not move
	Seed   uint64

	// Outlined keeps each group in a place of its own, so that an outline can be drawn round it.
	Outlined bool
	Weights  []float32 // of the edges, positive; may be nil. Only an outlined drawing uses them.
	Shared   []Share   // in an outlined drawing these vertices move towards their further groups
	Guests   []Guest   // and these gather on one side of their group
	Labels   []Label   // and these get room for their names inside their group, the first first
}

// Label asks for room for a vertex's name.
type Label struct {
	Vertex  int32
	Letters int
}

// Share says that a vertex also belongs to a group other than its own.
type Share struct{ Vertex, Group int32 }

// Guest is a group that lies mostly within another, and has that one's number in Input.Group.
type Guest struct {
	Common []int32 // the members of both
	Own    []int32
}

// Run returns the settled drawing, in which no two vertices overlap unless both are pinned.
// It calls frame, which may be nil, with the start and after each step, reusing one buffer.
func Run(ctx context.Context, in Input, frame func(positions []Point)) ([]Point, error) {
	if err := in.check(); err != nil {
		return nil, err
	}
	if in.Outlined && slices.ContainsFunc(in.Group, func(group int32) bool { return group >= 0 }) {
		return runOutlined(ctx, in, frame)
	}
	bodies, err := newBodies(ctx, in)
	if err != nil {
		return nil, err
	}
	positions := make([]Point, in.Graph.Vertices())
	show := func() {
		if frame != nil {
			gather(bodies, positions)
			frame(positions)
		}
	}
	pack(bodies, func(b *body) bool { return b.known > 0 }, false)
	show()

	steps := 0
	for _, b := range bodies {
		steps = max(steps, b.steps)
	}
	for step := range steps {
		if err := progress.Report(ctx, "Drawing the network", step, steps); err != nil {
			return nil, err
		}
		advance(bodies, step)
		show()
	}
	packSettled(bodies)
	gather(bodies, positions)
	separate(positions, in.Radius, in.Pinned)
	if frame != nil {
		frame(slices.Clone(positions))
	}
	return positions, ctx.Err()
}

func (in Input) check() error {
	n := in.Graph.Vertices()
	if n > MaxVertices {
		return fmt.Errorf("cannot draw %d vertices: the most is %d", n, MaxVertices)
	}
	if len(in.Radius) != n || in.Group != nil && len(in.Group) != n {
		return fmt.Errorf("cannot draw %d vertices with %d radii and %d groups", n, len(in.Radius), len(in.Group))
	}
	if in.Weights != nil && len(in.Weights) != in.Graph.Edges() {
		return fmt.Errorf("cannot draw %d edges with %d weights", in.Graph.Edges(), len(in.Weights))
	}
	for v, radius := range in.Radius {
		if !(radius > 0 && radius < farthest) {
			return fmt.Errorf("cannot draw vertex %d with radius %g", v, radius)
		}
	}
	for v, p := range in.Pinned {
		if !p.usable() {
			return fmt.Errorf("cannot pin vertex %d at (%g, %g): that is too far out", v, p.X, p.Y)
		}
	}
	return nil
}

// advance moves every body that has steps left. Large bodies, which come first, share out their own work.
func advance(bodies []*body, step int) {
	for len(bodies) > 0 && len(bodies[0].at) > exactBelow {
		bodies[0].advance(step)
		bodies = bodies[1:]
	}
	_ = parallel.For(len(bodies), 64, func(_, from, to int) error {
		for _, b := range bodies[from:to] {
			b.advance(step)
		}
		return nil
	})
}

func gather(bodies []*body, positions []Point) {
	for _, b := range bodies {
		for i, v := range b.vertices {
			positions[v] = b.at[i]
		}
	}
}
