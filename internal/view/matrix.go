package view

import (
	"context"
	"math"
)

// Matrix is a selection's adjacency matrix in plot order, in square bins of one or more vertices.
type Matrix struct {
	Size  int `json:"size"` // vertices
	Edges int `json:"edges"`
	// Bins head the rows, and the columns alike.
	Bins []Bin `json:"bins"`
	// Cells holds, row by row, the share of a cell's pairs that are linked, from 0 to 255. Any edge gives at least 1.
	Cells  []byte        `json:"cells"`
	Legend []LegendEntry `json:"legend" jsonschema:"nullable"`
}

// Bin is one row of a Matrix, shown by its tallest vertex.
type Bin struct {
	Position int    `json:"position"` // of the first vertex
	Count    int    `json:"count"`
	Vertex   int32  `json:"vertex"`
	Name     string `json:"name"`
	Pattern  int    `json:"pattern"`
	Colour   int    `json:"colour"`
}

// Matrix bins a selection into at most maxBins rows.
func (v *View) Matrix(ctx context.Context, selected *Selected, colouring *Colouring, maxBins int) (*Matrix, error) {
	size := len(selected.Vertices)
	width := max(1, (size+maxBins-1)/maxBins)
	m := &Matrix{Size: size, Bins: []Bin{}, Legend: colouring.Legend()}
	for start := 0; start < size; start += width {
		vertices := selected.Vertices[start:min(start+width, size)]
		tallest := v.tallest(vertices)
		m.Bins = append(m.Bins, Bin{
			int(v.Skyline.Position[vertices[0]]), len(vertices), tallest,
			v.Network.Name(tallest), v.patternIn(selected, tallest), colouring.Of(tallest),
		})
	}
	bins := len(m.Bins)
	counts := make([]uint32, bins*bins)
	err := v.eachEdge(ctx, selected, func(i, j int) {
		counts[i/width*bins+j/width]++
		counts[j/width*bins+i/width]++
		m.Edges++
	})
	m.Cells = make([]byte, len(counts))
	for cell, count := range counts {
		if count > 0 {
			row, column := cell/bins, cell%bins
			pairs := m.Bins[row].Count * m.Bins[column].Count
			if row == column {
				pairs -= m.Bins[row].Count
			}
			m.Cells[cell] = byte(math.Ceil(255 * float64(count) / float64(pairs)))
		}
	}
	return m, err
}

// eachEdge visits every edge inside a selection once, by the places of its ends.
func (v *View) eachEdge(ctx context.Context, selected *Selected, visit func(i, j int)) error {
	for i, vertex := range selected.Vertices {
		if i&0xfff == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		later, _ := v.Network.Forward(vertex)
		for _, neighbour := range later {
			if j := v.placeIn(selected, neighbour); j >= 0 {
				visit(i, j)
			}
		}
	}
	return nil
}
