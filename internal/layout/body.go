package layout

import (
	"context"
	"math/rand/v2"
	"slices"

	"dvig/internal/graph"
)

// hold says what keeps a vertex in its place.
type hold uint8

const (
	free     hold = iota
	tethered      // to its home, where it was in the drawing before
	pinned
)

// body is a graph that settles on its own, with its own numbering of the vertices:
// a connected component, the discs of an outlined drawing, or the members of one group.
type body struct {
	graph    *graph.Graph
	vertices []int32 // their numbers in the input
	at       []Point
	radius   []float32
	group    []int32   // the pattern, or -1
	charge   []float32 // 1 for an ordinary vertex
	hold     []hold
	home     []Point // of vertices that are not free
	springs  springs
	lean     []Point // a constant force on each vertex; may be nil

	gravity  Point   // the stiffness of the pull to the centre, across and down
	firmness float32 // of its tethers, in times the usual
	stride   float32 // the scale of the longest steps
	// Discs that grow start as points, so that they can pass each other. grown is the share of their radius that they have reached.
	grows bool
	grown float32
	// In a body that evens out, springs fade towards the end, which leaves neighbours in order and equally far apart.
	evensOut bool
	// A body that fills corners settles into a rounded rectangle rather than an ellipse.
	fillsCorners bool

	known  int  // vertices that came with a position
	gentle bool // keep the shape that it came with
	steps  int

	velocity []Point
	push     []Point
	tree     tree
}

// newBodies returns the components at their starting positions, largest first.
func newBodies(ctx context.Context, in Input) ([]*body, error) {
	components := in.Graph.Components()
	slices.SortStableFunc(components, func(a, b []int32) int { return len(b) - len(a) })
	random := rand.New(rand.NewPCG(in.Seed, 0))
	bodies := make([]*body, len(components))
	for i, vertices := range components {
		slices.Sort(vertices)
		b := newBody(in, vertices)
		var err error
		if b.springs, err = newSprings(ctx, b.graph, nil, b.charge, random); err != nil {
			return nil, err
		}
		b.start(random)
		bodies[i] = b
	}
	return bodies, nil
}

// emptyBody has room for the given vertices.
func emptyBody(g *graph.Graph, vertices []int32) *body {
	n := len(vertices)
	return &body{
		graph: g, vertices: vertices, gravity: Point{gravity, gravity}, stride: spacing, grown: 1, firmness: 1,
		at: make([]Point, n), home: make([]Point, n), velocity: make([]Point, n), push: make([]Point, n),
		group: slices.Repeat([]int32{-1}, n), radius: make([]float32, n), charge: make([]float32, n), hold: make([]hold, n),
	}
}

func newBody(in Input, vertices []int32) *body {
	b := emptyBody(in.Graph, vertices)
	if len(vertices) < in.Graph.Vertices() {
		b.graph = in.Graph.Induced(vertices)
	}
	for i, v := range vertices {
		b.radius[i] = in.Radius[v]
		if in.Group != nil {
			b.group[i] = in.Group[v]
		}
		room := (2*in.Radius[v] + spacing - 3) / spacing
		b.charge[i] = room * room
		if p, found := in.Pinned[v]; found {
			b.home[i], b.hold[i] = p, pinned
		} else if p, found := in.Start[v]; found && p.usable() {
			b.home[i], b.hold[i] = p, tethered
		}
		if b.hold[i] != free {
			b.known++
		}
	}
	return b
}

// centre returns the centre of charge, and the total charge.
func (b *body) centre() (Point, float32) {
	var sum Point
	var total float32
	for i, p := range b.at {
		sum = sum.plus(p.minus(b.at[0]).times(b.charge[i]))
		total += b.charge[i]
	}
	return b.at[0].plus(sum.times(1 / total)), total
}

func (b *body) bounds() box {
	bounds := emptyBox
	for i, p := range b.at {
		bounds = bounds.with(boxAround(p, b.radius[i]))
	}
	return bounds
}

func (b *body) shift(by Point) {
	for i := range b.at {
		b.at[i] = b.at[i].plus(by)
	}
}

func (b *body) hasPin() bool { return slices.Contains(b.hold, pinned) }
