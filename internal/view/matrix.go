package view

import (
	"context"
	"math"
	"slices"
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
	// Sides is given for a selection with two kinds of vertex.
	Sides *Sides `json:"sides,omitempty"`
}

// Sides is a matrix with the first kind in its rows and the second in its columns.
type Sides struct {
	Rows    []Bin  `json:"rows"`
	Columns []Bin  `json:"columns"`
	Cells   []byte `json:"cells"` // as in Matrix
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
	m := &Matrix{Size: size, Legend: colouring.Legend()}
	var width int
	m.Bins, width = v.bins(selected, selected.Vertices, colouring, maxBins)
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
	if err == nil && v.Network.Kinds != nil {
		m.Sides, err = v.sides(ctx, selected, colouring, maxBins)
	}
	return m, err
}

// bins cuts some of a selection's vertices into at most maxBins rows of one width.
func (v *View) bins(selected *Selected, vertices []int32, colouring *Colouring, maxBins int) (bins []Bin, width int) {
	bins, width = []Bin{}, max(1, (len(vertices)+maxBins-1)/maxBins)
	for part := range slices.Chunk(vertices, width) {
		tallest := v.tallest(part)
		bins = append(bins, Bin{
			int(v.Skyline.Position[part[0]]), len(part), tallest,
			v.Network.Name(tallest), v.patternIn(selected, tallest), colouring.Of(tallest),
		})
	}
	return bins, width
}

// sides returns nil if the selection has only one of the kinds.
func (v *View) sides(ctx context.Context, selected *Selected, colouring *Colouring, maxBins int) (*Sides, error) {
	var ofKind [2][]int32
	places := make([]int, len(selected.Vertices)) // among those of the same kind
	for i, vertex := range selected.Vertices {
		kind := v.kindOf(vertex)
		places[i], ofKind[kind] = len(ofKind[kind]), append(ofKind[kind], vertex)
	}
	if len(ofKind[0]) == 0 || len(ofKind[1]) == 0 {
		return nil, nil
	}
	rows, height := v.bins(selected, ofKind[0], colouring, maxBins)
	columns, width := v.bins(selected, ofKind[1], colouring, maxBins)
	counts := make([]uint32, len(rows)*len(columns))
	err := v.eachEdge(ctx, selected, func(i, j int) {
		if a, b := v.kindOf(selected.Vertices[i]), v.kindOf(selected.Vertices[j]); a < b {
			counts[places[i]/height*len(columns)+places[j]/width]++
		} else if a > b {
			counts[places[j]/height*len(columns)+places[i]/width]++
		}
	})
	cells := make([]byte, len(counts))
	for cell, count := range counts {
		cells[cell] = byte(math.Ceil(255 * float64(count) / float64(rows[cell/len(columns)].Count*columns[cell%len(columns)].Count)))
	}
	return &Sides{rows, columns, cells}, err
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
