package view

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"dvig/internal/graph"
)

const (
	maxPatternDiscs = 40
	stretchDiscs    = 80 // about how many discs share the rest of the selection
	linksPerDisc    = 3
)

// collapse draws a large selection as discs: its best patterns, and stretches of the order between them.
func (v *View) collapse(ctx context.Context, s *Scene, selected *Selected, colouring *Colouring) error {
	discOf, patterns := v.assignDiscs(s, selected, colouring)
	discs := len(s.Nodes)
	weights := make([]int, discs*discs)
	err := v.eachEdge(ctx, selected, func(i, j int) {
		weights[int(discOf[i])*discs+int(discOf[j])]++
		weights[int(discOf[j])*discs+int(discOf[i])]++
		s.Edges++
	})
	if err != nil {
		return err
	}
	var pairs []graph.Pair
	for disc := range int32(discs) {
		row, others := weights[int(disc)*discs:][:discs], sequence(discs)
		row[disc] = 0
		slices.SortStableFunc(others, func(a, b int32) int { return cmp.Compare(row[b], row[a]) })
		for _, other := range others[:min(linksPerDisc, discs)] {
			if row[other] > 0 {
				pairs = append(pairs, graph.Pair{U: disc, V: other})
			}
		}
	}
	s.Graph = graph.FromPairs(discs, pairs)
	s.Notes = append(s.Notes, fmt.Sprintf(
		"%s vertices are collapsed into %d discs: %d for the best patterns, %d for stretches of the order. Each shows its %d strongest ties.",
		comma(s.Vertices), discs, patterns, discs-patterns, linksPerDisc))
	return s.chooseEdges(ctx)
}

// assignDiscs fills the scene's nodes, and returns the disc of each selected vertex and how many discs are patterns.
func (v *View) assignDiscs(s *Scene, selected *Selected, colouring *Colouring) (discOf []int32, patterns int) {
	// A pattern that is itself too large to draw is cut into stretches, or its disc could never open.
	ranks := slices.DeleteFunc(v.patternsIn(selected), func(rank int) bool { return len(v.Group(rank).Members) > MaxDrawnVertices })
	ranks = ranks[:min(len(ranks), maxPatternDiscs)]
	patternDisc := make([]int32, v.groupCount()+1) // disc + 1
	for i, rank := range ranks {
		patternDisc[rank] = int32(i) + 1
		s.Nodes = append(s.Nodes, Node{Name: fmt.Sprintf("#%d %s", rank, v.PatternName(rank)), Pattern: rank, Priority: 1 + 1/float32(rank)})
	}
	discOf = make([]int32, len(selected.Vertices))
	capacity, stretch := max(500, len(selected.Vertices)/stretchDiscs), int32(-1)
	for i, vertex := range selected.Vertices {
		disc := patternDisc[v.patternIn(selected, vertex)] - 1
		if disc < 0 {
			if stretch < 0 || s.Nodes[stretch].Size >= capacity {
				stretch, s.Nodes = int32(len(s.Nodes)), append(s.Nodes, Node{Colour: Grey, Priority: -1})
			}
			disc = stretch
		}
		node, position := &s.Nodes[disc], int(v.Skyline.Position[vertex])
		if node.Size == 0 {
			node.Position = position
			if node.Pattern > 0 {
				node.Colour = colouring.Of(vertex)
			}
		}
		discOf[i], node.Last, node.Size = disc, position, node.Size+1
	}
	for i := range s.Nodes {
		node := &s.Nodes[i]
		node.Kind, node.Vertex, node.Radius = DiscNode, -1, float32(2+math.Log1p(float64(node.Size))/1.5)
		if node.Pattern == 0 {
			node.Name = comma(node.Size) + " vertices"
		}
	}
	return discOf, len(ranks)
}
