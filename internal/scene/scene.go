// Package scene turns a view into what the console and the figures draw as a network:
// a selection with its groups outlined, or the map of all groups. It does no I/O.
package scene

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/dustin/go-humanize"

	"dvig/internal/dedensify"
	"dvig/internal/graph"
	"dvig/internal/layout"
	"dvig/internal/view"
)

// Beyond these sizes a drawing is a hairball, and too slow on a canvas without a GPU.
const (
	MaxVertices = 5000
	MaxEdges    = 100_000
)

// The kinds of Node.
const (
	VertexNode     = "vertex"
	DiscNode       = "disc"       // a pattern, or a stretch of the order, collapsed
	FamilyNode     = "family"     // related patterns, on the map
	CompressorNode = "compressor" // stands for all edges between two sets of vertices
)

// Scene is a drawing, short of the places that the layout gives its nodes.
type Scene struct {
	Nodes []Node `json:"nodes"`
	// Ends holds two indexes into Nodes per drawn edge.
	Ends []int32 `json:"ends"`
	// Widths has a byte per drawn edge, in which PlainWidth is the width of an edge without a weight. It is nil if all are plain.
	Widths []byte `json:"widths,omitempty"`
	// Arrows has a byte per drawn edge: 1 if it runs from its first end to its second, 2 if back, 3 if both. It is nil if direction is not shown.
	Arrows []byte `json:"arrows,omitempty"`
	// Amounts holds, by index, the weights of those edges that are few enough to be read.
	Amounts  map[int]float64    `json:"amounts,omitempty"`
	Outlines []Outline          `json:"outlines"`
	Vertices int                `json:"vertices"` // in the selection, drawn or not
	Edges    int                `json:"edges"`
	Legend   []view.LegendEntry `json:"legend" jsonschema:"nullable"`
	// Kinds names the vertices drawn as circles and as squares, if there are two kinds.
	Kinds []string `json:"kinds,omitempty"`
	// Notes say what the drawing leaves out.
	Notes []string `json:"notes"`
	// Places holds x and y of each node of a map, which needs no layout.
	Places []float32 `json:"places,omitempty"`

	// Graph links the nodes, with the edges that are not drawn too.
	Graph *graph.Graph `json:"-"`

	weights []float64 // by edge of Graph; nil if all weigh 1
	arrows  []byte    // likewise
	guests  []layout.Guest
}

// Node is one mark of a Scene.
type Node struct {
	Kind   string `json:"kind"`
	Vertex int32  `json:"vertex"` // -1 unless Kind is VertexNode
	Name   string `json:"name"`
	// Short, if not empty, is what to write where the name would take too much room.
	Short    string  `json:"short,omitempty"`
	Position int     `json:"position"` // of the first vertex
	Last     int     `json:"last"`     // of the last
	Size     int     `json:"size"`     // vertices
	Pattern  int     `json:"pattern"`  // a rank, or 0
	Colour   int     `json:"colour"`
	Radius   float32 `json:"radius"`
	// Scale, unless it is 0, says that this vertex and the space around it are that many times the usual size.
	Scale float32 `json:"scale,omitempty"`
	// Second marks a vertex of the second kind.
	Second bool `json:"second,omitempty"`
	// Asked marks a vertex that the run was asked about, or that the user looked for.
	Asked bool `json:"asked,omitempty"`
	// Key marks a hub or a group's leader, which is named even where there is no room beside it.
	Key bool `json:"key,omitempty"`
	// Priority decides which label stays when two collide: the higher one. Below zero, the label is shown only on request.
	Priority float32 `json:"priority"`

	// On the map: a family's number and how many groups it holds, and whether a disc shows what is in it.
	Family int  `json:"family,omitempty"`
	Groups int  `json:"groups,omitempty"`
	Open   bool `json:"open,omitempty"`
	// Inside holds x, y and radius of each disc in a closed family, from its centre and in units of its radius.
	Inside []float32 `json:"inside,omitempty"`

	island int32   // the outline that the layout keeps it in, or -1
	room   float32 // its radius in the layout, which must not change with what sizes show
}

// Options says how a scene looks.
type Options struct {
	// Colouring is that of the selection. A scene of other vertices colours them by the same rule.
	Colouring *view.Colouring
	// Size is as for view.SizeBy.
	Size string
	// Bundle routes hubs that share neighbours through compressors.
	Bundle bool
}

// wholeOf selects what stands for the whole network: all of it if that can be drawn, and else its best groups.
func wholeOf(v *view.View) *view.Selected {
	const mostVertices, mostGroups = 1200, 40
	if v.Length <= MaxVertices {
		return &view.Selected{To: v.Length, Vertices: v.Skyline.Order[:v.Length]}
	}
	var vertices []int32
	for i, p := range v.Patterns {
		if i > 0 && (i == mostGroups || len(vertices)+len(p.Members) > mostVertices) {
			break
		}
		vertices = append(vertices, p.Members...)
	}
	if vertices == nil {
		vertices = v.Skyline.Order[:mostVertices]
	}
	return v.SelectVertices(vertices)
}

// Whole prepares the whole network for drawing, or as much of it as can be drawn.
func Whole(ctx context.Context, v *view.View, options Options) (*Scene, error) {
	whole := wholeOf(v)
	options.Colouring = options.Colouring.For(whole)
	s, err := Of(ctx, v, whole, options)
	if err == nil && s.Vertices < v.Length {
		part := fmt.Sprintf("its first %s vertices", comma(s.Vertices))
		if len(v.Patterns) > 0 {
			part = fmt.Sprintf("the %s members of its first groups", comma(s.Vertices))
		}
		s.Notes = slices.Insert(s.Notes, 0, fmt.Sprintf("The network has too many vertices to draw, %s; these are %s.", comma(v.Length), part))
	}
	return s, err
}

// Of prepares a selection for drawing.
func Of(ctx context.Context, v *view.View, selected *view.Selected, options Options) (*Scene, error) {
	s := newScene(len(selected.Vertices), options.Colouring)
	if s.Vertices > MaxVertices {
		return s, s.collapse(ctx, v, selected, options.Colouring)
	}
	if err := s.addVertices(v, selected, options); err != nil {
		return nil, err
	}
	s.outline(v, selected)
	s.markKeys(v)
	s.enlargeRareGroups()
	if options.Bundle {
		if err := s.bundle(ctx); err != nil {
			return nil, err
		}
	}
	return s, s.chooseEdges(ctx)
}

func newScene(vertices int, colouring *view.Colouring) *Scene {
	return &Scene{Nodes: []Node{}, Ends: []int32{}, Outlines: []Outline{}, Vertices: vertices, Legend: colouring.Legend(), Notes: []string{}}
}

// radiusOf is that of a vertex with the given share of the largest area.
func radiusOf(share float64) float32 { return float32(math.Round(100*(0.8+2*math.Sqrt(share))) / 100) }

// addVertices makes a node of each selected vertex, and links them.
func (s *Scene) addVertices(v *view.View, selected *view.Selected, options Options) error {
	size, err := v.SizeBy(options.Size)
	if err != nil {
		return err
	}
	s.link(v, selected.Vertices)
	mostDegree, degrees := 8, 0
	for _, vertex := range selected.Vertices {
		mostDegree, degrees = max(mostDegree, v.Network.Degree(vertex)), degrees+v.Network.Degree(vertex)
	}
	// Where there is no hub, none is drawn as one.
	mostDegree = max(mostDegree, 3*degrees/max(len(selected.Vertices), 1))
	patternOf := patternsOf(v, selected)
	for _, vertex := range selected.Vertices {
		position, share := int(v.Skyline.Position[vertex]), float64(v.Network.Degree(vertex))/float64(mostDegree)
		node := Node{
			Kind: VertexNode, Vertex: vertex, Name: v.Network.Name(vertex), Position: position, Last: position, Size: 1,
			Pattern: patternOf(vertex), Colour: options.Colouring.Of(vertex), Radius: radiusOf(size(vertex)),
			Priority: float32(math.Round(1000*share) / 1000), island: -1, room: radiusOf(share),
		}
		if options.Size == "" {
			node.Radius = node.room // among those drawn, so that a hub elsewhere does not shrink them all
		}
		if kinds := v.Network.Kinds; kinds != nil {
			node.Second, s.Kinds = kinds.Second[vertex], kinds.Names[:]
		}
		if node.Pattern > 0 && node.Pattern == selected.Focus {
			node.Priority += 2
		} else if node.Pattern > 0 {
			node.Priority += 0.5
		}
		s.Nodes = append(s.Nodes, node)
	}
	s.shortenNames()
	return nil
}

// patternsOf returns the pattern that each vertex is drawn in: the selection's own if that holds it, and else its best.
func patternsOf(v *view.View, selected *view.Selected) func(vertex int32) int {
	if selected.Focus == 0 || !v.Skyline.OfSets {
		return v.PatternOf
	}
	focused := slices.Sorted(slices.Values(v.Group(selected.Focus).Members))
	return func(vertex int32) int {
		if _, found := slices.BinarySearch(focused, vertex); found {
			return selected.Focus
		}
		return v.PatternOf(vertex)
	}
}

// enlargeRareGroups draws members larger where they are few among the rest, as the layout gives them more room there.
func (s *Scene) enlargeRareGroups() {
	members := 0
	for _, o := range s.Outlines {
		members += len(o.Nodes)
	}
	scale := float32(math.Round(10*min(3.5, math.Sqrt(0.06*float64(len(s.Nodes)-members)/float64(max(members, 1))))) / 10)
	for i := range s.Nodes {
		if node := &s.Nodes[i]; node.island >= 0 && scale > 1 {
			node.Scale, node.Radius = scale, node.Radius*scale
		}
	}
}

func (s *Scene) bundle(ctx context.Context) error {
	compressed, err := dedensify.Compress(ctx, s.Graph)
	if err != nil {
		return err
	}
	added := compressed.Graph.Vertices() - s.Vertices
	if added == 0 {
		s.Notes = append(s.Notes, "No hubs here share enough neighbours to bundle.")
		return nil
	}
	s.Graph, s.weights, s.arrows = compressed.Graph, nil, nil
	s.Nodes = append(s.Nodes, slices.Repeat([]Node{{Kind: CompressorNode, Vertex: -1, Colour: view.Grey, Radius: 1.2, island: -1, room: 1.2}}, added)...)
	s.Notes = append(s.Notes, fmt.Sprintf("Bundled: %s edges drawn as %s. Each of the %s diamonds joins some hubs to all their shared neighbours.",
		comma(s.Edges), comma(s.Graph.Edges()), comma(added)))
	return nil
}

// MarkAsked marks the vertices with one of the given ids or labels, and puts their labels first.
func (s *Scene) MarkAsked(network *graph.Network, names []string) {
	s.Mark(func(vertex int32) bool {
		return slices.Contains(names, network.Name(vertex)) || slices.Contains(names, network.IDs.At(vertex))
	})
}

// Mark rings the chosen vertices, and puts their labels first.
func (s *Scene) Mark(chosen func(vertex int32) bool) {
	for i := range s.Nodes {
		if node := &s.Nodes[i]; node.Kind == VertexNode && !node.Asked && chosen(node.Vertex) {
			node.Asked, node.Priority = true, node.Priority+4
		}
	}
}

// LayoutInput describes the scene to the layout engine.
func (s *Scene) LayoutInput() layout.Input {
	in := layout.Input{Graph: s.Graph, Group: make([]int32, len(s.Nodes)), Radius: make([]float32, len(s.Nodes)), Seed: 1}
	for i, node := range s.Nodes {
		in.Group[i], in.Radius[i] = node.island, node.room
		// One group alone keeps its own shape, such as a ring's.
		in.Outlined = in.Outlined || node.island != s.Nodes[0].island
	}
	in.Weights, in.Guests, in.Labels = tempered(s.weights), s.guests, s.keyLabels()
	for _, o := range s.Outlines {
		for _, node := range o.Shared {
			in.Shared = append(in.Shared, layout.Share{Vertex: node, Group: s.Nodes[o.Nodes[0]].island})
		}
	}
	return in
}

// Layout returns the place of each node.
func (s *Scene) Layout(ctx context.Context) ([]layout.Point, error) {
	if s.Graph != nil {
		return layout.Run(ctx, s.LayoutInput(), nil)
	}
	return Points(s.Places), nil
}

// Points pairs up coordinates.
func Points(coordinates []float32) []layout.Point {
	points := make([]layout.Point, len(coordinates)/2)
	for i := range points {
		points[i] = layout.Point{X: coordinates[2*i], Y: coordinates[2*i+1]}
	}
	return points
}

func comma(count int) string { return humanize.Comma(int64(count)) }
