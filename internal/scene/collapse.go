package scene

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"dvig/internal/graph"
	"dvig/internal/view"
)

const (
	maxPatternDiscs = 40
	stretchDiscs    = 80 // about how many discs share the rest of the selection
	linksPerDisc    = 3
)

// collapse draws a large selection as discs: its best patterns, and stretches of the order between them.
func (s *Scene) collapse(ctx context.Context, v *view.View, selected *view.Selected, colouring *view.Colouring) error {
	discOf, patterns := s.assignDiscs(v, selected, colouring)
	discs := len(s.Nodes)
	weights := make([]int, discs*discs)
	for i, vertex := range selected.Vertices {
		if i&0xfff == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		later, _ := v.Network.Forward(vertex)
		for _, neighbour := range later {
			if a, b := int(discOf[vertex])-1, int(discOf[neighbour])-1; b >= 0 {
				weights[a*discs+b]++
				weights[b*discs+a]++
				s.Edges++
			}
		}
	}
	var pairs []graph.Pair
	for disc := range discs {
		row, others := weights[disc*discs:][:discs], sequence(discs)
		row[disc] = 0
		slices.SortStableFunc(others, func(a, b int) int { return cmp.Compare(row[b], row[a]) })
		for _, other := range others[:min(linksPerDisc, discs)] {
			if row[other] > 0 {
				pairs = append(pairs, graph.Pair{U: int32(disc), V: int32(other)})
			}
		}
	}
	s.Graph = graph.FromPairs(discs, pairs)
	s.Notes = append(s.Notes, fmt.Sprintf(
		"%s vertices are collapsed into %d discs: %d for the best groups, %d for stretches of the order. Each shows its %d strongest ties.",
		comma(s.Vertices), discs, patterns, discs-patterns, linksPerDisc))
	return s.chooseEdges(ctx)
}

// assignDiscs fills the scene's nodes. It returns each vertex's disc plus 1, which is 0 outside the selection, and how many discs are patterns.
func (s *Scene) assignDiscs(v *view.View, selected *view.Selected, colouring *view.Colouring) (discOf []uint8, patterns int) {
	patternOf := patternsOf(v, selected)
	present := make([]bool, len(v.Colours)+1)
	for _, vertex := range selected.Vertices {
		present[patternOf(vertex)] = true
	}
	patternDisc := make([]int, len(present)) // disc + 1
	for rank := 1; rank < len(present) && len(s.Nodes) < maxPatternDiscs; rank++ {
		// A pattern that is itself too large to draw is cut into stretches, or its disc could never open.
		if present[rank] && len(v.Group(rank).Members) <= MaxVertices {
			s.Nodes = append(s.Nodes, Node{Name: fmt.Sprintf("#%d %s", rank, v.PatternName(rank)), Pattern: rank, Priority: 1 + 1/float32(rank)})
			patternDisc[rank] = len(s.Nodes)
		}
	}
	patterns, discOf = len(s.Nodes), make([]uint8, v.Network.Vertices())
	capacity, stretch := max(500, len(selected.Vertices)/stretchDiscs), -1
	for _, vertex := range selected.Vertices {
		disc := patternDisc[patternOf(vertex)] - 1
		if disc < 0 {
			if stretch < 0 || s.Nodes[stretch].Size >= capacity {
				stretch, s.Nodes = len(s.Nodes), append(s.Nodes, Node{Colour: view.Grey, Priority: -1})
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
		discOf[vertex], node.Last, node.Size = uint8(disc+1), position, node.Size+1
	}
	for i := range s.Nodes {
		node := &s.Nodes[i]
		node.Kind, node.Vertex, node.Radius = DiscNode, -1, float32(2+math.Log1p(float64(node.Size))/1.5)
		node.island, node.room = -1, node.Radius
		if node.Pattern == 0 {
			node.Name = comma(node.Size) + " vertices"
		}
	}
	return discOf, patterns
}

func sequence(n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}
