package view

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/dustin/go-humanize"

	"dvig/internal/dedensify"
	"dvig/internal/graph"
	"dvig/internal/layout"
	"dvig/internal/mining/truss"
)

// Beyond these sizes a drawing is a hairball, and too slow on a canvas without a GPU.
const (
	MaxDrawnVertices = 5000
	MaxDrawnEdges    = 50000
)

// The kinds of Node.
const (
	VertexNode     = "vertex"
	DiscNode       = "disc"       // a pattern, or a stretch of the order, collapsed
	CompressorNode = "compressor" // stands for all edges between two sets of vertices
)

// Scene is a selection as a drawing, short of the places that the layout gives its nodes.
type Scene struct {
	Nodes []Node `json:"nodes"`
	// Ends holds two indexes into Nodes per drawn edge.
	Ends     []int32       `json:"ends"`
	Vertices int           `json:"vertices"` // in the selection, drawn or not
	Edges    int           `json:"edges"`
	Legend   []LegendEntry `json:"legend" jsonschema:"nullable"`
	// Notes say what the drawing leaves out.
	Notes []string `json:"notes"`

	// Graph links the nodes, with the edges that are not drawn too.
	Graph *graph.Graph `json:"-"`
}

// Node is one circle of a Scene.
type Node struct {
	Kind     string  `json:"kind"`
	Vertex   int32   `json:"vertex"` // -1 unless Kind is VertexNode
	Name     string  `json:"name"`
	Position int     `json:"position"` // of the first vertex
	Last     int     `json:"last"`     // of the last
	Size     int     `json:"size"`     // vertices
	Pattern  int     `json:"pattern"`  // a rank, or 0
	Colour   int     `json:"colour"`
	Radius   float32 `json:"radius"`
	// Asked marks a vertex that the run was asked about.
	Asked bool `json:"asked,omitempty"`
	// Priority decides which label stays when two collide: the higher one. Below zero, the label is shown only on request.
	Priority float32 `json:"priority"`
}

// Scene prepares a selection for drawing. With bundle, hubs that share neighbours are routed through compressors.
func (v *View) Scene(ctx context.Context, selected *Selected, colouring *Colouring, bundle bool) (*Scene, error) {
	s := &Scene{Nodes: []Node{}, Vertices: len(selected.Vertices), Legend: colouring.Legend(), Notes: []string{}}
	if s.Vertices > MaxDrawnVertices {
		return s, v.collapse(ctx, s, selected, colouring)
	}
	s.Graph = v.Network.Induced(selected.Vertices)
	s.Edges = s.Graph.Edges()
	mostDegree := 8
	for i := range int32(s.Vertices) {
		mostDegree = max(mostDegree, v.Network.Degree(selected.Vertices[i]))
	}
	for _, vertex := range selected.Vertices {
		position, share := int(v.Skyline.Position[vertex]), float32(v.Network.Degree(vertex))/float32(mostDegree)
		node := Node{
			Kind: VertexNode, Vertex: vertex, Name: v.Network.Name(vertex), Position: position, Last: position, Size: 1,
			Pattern: v.patternIn(selected, vertex), Colour: colouring.Of(vertex), Radius: 1 + float32(math.Sqrt(float64(share))), Priority: share,
		}
		if node.Pattern > 0 && node.Pattern == selected.Focus {
			node.Priority += 2
		} else if node.Pattern > 0 {
			node.Priority += 0.5
		}
		s.Nodes = append(s.Nodes, node)
	}
	if bundle {
		if err := s.bundle(ctx); err != nil {
			return nil, err
		}
	}
	return s, s.chooseEdges(ctx)
}

func (s *Scene) bundle(ctx context.Context) error {
	compressed, err := dedensify.Compress(ctx, s.Graph)
	if err != nil {
		return err
	}
	s.Graph = compressed.Graph
	added := s.Graph.Vertices() - s.Vertices
	if added == 0 {
		s.Notes = append(s.Notes, "No hubs here share enough neighbours to bundle.")
		return nil
	}
	s.Nodes = append(s.Nodes, slices.Repeat([]Node{{Kind: CompressorNode, Vertex: -1, Colour: Grey, Radius: 1.2}}, added)...)
	s.Notes = append(s.Notes, fmt.Sprintf("Bundled: %s edges drawn as %s. Each of the %s squares joins some hubs to all their shared neighbours.",
		comma(s.Edges), comma(s.Graph.Edges()), comma(added)))
	return nil
}

// chooseEdges draws every edge, or those whose ends share the most neighbours. Each vertex keeps its best one.
func (s *Scene) chooseEdges(ctx context.Context) error {
	pairs := make([]graph.Pair, 0, s.Graph.Edges())
	for _, p := range s.Graph.Pairs() {
		pairs = append(pairs, p)
	}
	if len(pairs) <= MaxDrawnEdges {
		s.draw(pairs)
		return nil
	}
	shared, err := truss.Support(ctx, s.Graph)
	if err != nil {
		return err
	}
	edges := sequence(len(pairs))
	slices.SortFunc(edges, func(a, b int32) int { return cmp.Or(int(shared[b]-shared[a]), int(a-b)) })
	touched := make([]bool, len(s.Nodes))
	var firsts, others []graph.Pair
	for _, edge := range edges {
		if p := pairs[edge]; !touched[p.U] || !touched[p.V] {
			firsts, touched[p.U], touched[p.V] = append(firsts, p), true, true
		} else {
			others = append(others, p)
		}
	}
	s.draw(append(firsts, others...)[:MaxDrawnEdges])
	s.Notes = append(s.Notes, fmt.Sprintf("The strongest %s of %s edges are drawn. The matrix shows them all.", comma(MaxDrawnEdges), comma(len(pairs))))
	return nil
}

func (s *Scene) draw(pairs []graph.Pair) {
	s.Ends = make([]int32, 0, 2*len(pairs))
	for _, p := range pairs {
		s.Ends = append(s.Ends, p.U, p.V)
	}
}

// MarkAsked marks the vertices with one of the given ids or labels, and puts their labels first.
func (s *Scene) MarkAsked(network *graph.Network, names []string) {
	for i := range s.Nodes {
		node := &s.Nodes[i]
		if node.Kind == VertexNode && (slices.Contains(names, node.Name) || slices.Contains(names, network.IDs.At(node.Vertex))) {
			node.Asked, node.Priority = true, node.Priority+4
		}
	}
}

// LayoutInput describes the scene to the layout engine.
func (s *Scene) LayoutInput() layout.Input {
	in := layout.Input{Graph: s.Graph, Group: make([]int32, len(s.Nodes)), Radius: make([]float32, len(s.Nodes)), Seed: 1}
	for i, node := range s.Nodes {
		in.Group[i], in.Radius[i] = int32(node.Pattern)-1, node.Radius
	}
	return in
}

func comma(count int) string { return humanize.Comma(int64(count)) }
