package figure

import (
	"context"
	"fmt"

	"dvig/internal/view"
)

const (
	mostBins = 200
	shades   = 8
)

func (f *Figure) drawMatrix(ctx context.Context, c *canvas, area rect, foot *footer) (caption string, err error) {
	matrix, err := f.View.Matrix(ctx, f.Selected, f.Colouring, mostBins)
	if err != nil {
		return "", err
	}
	caption = "The selection as a matrix: " + graphSize(matrix.Size, matrix.Edges)
	bins := matrix.Bins
	if len(bins) == 0 {
		return caption, nil
	}
	const band, smallestName, widestName = 6, 6.5, 110
	longest := 0.0
	for _, bin := range bins {
		longest = max(longest, textWidth(bin.Name, 1))
	}
	nameSize := min(labelSize, (min(area.width-widestName, area.height)-2*band)/float64(len(bins)))
	nameRoom := min(widestName, longest*nameSize) + 4
	named := bins[0].Count == 1 && nameSize >= smallestName
	if !named {
		nameRoom = 0
	}
	side := min(min(area.width-nameRoom, area.height)-band-2, 40*float64(len(bins)))
	square := rect{area.x + (area.width+nameRoom+band+2-side)/2, area.y + band + 2, side, side}
	each := side / float64(len(bins))

	drawCells(c, matrix, square)
	bands := make([]path, len(view.Palette)+1)
	for i, bin := range bins {
		offset := each * float64(i)
		bands[bin.Colour-view.Grey].box(rect{square.x - band - 2, square.y + offset, band, each})
		bands[bin.Colour-view.Grey].box(rect{square.x + offset, square.y - band - 2, each, band})
		if named {
			c.text(square.x-band-6, square.y+offset+each/2+0.35*nameSize, style{size: nameSize, anchor: "end"}, shorten(bin.Name, nameSize, widestName))
		}
	}
	for i := range bands {
		c.fill(&bands[i], view.Hex(i+view.Grey), 1)
	}
	var outline path
	outline.box(square)
	c.stroke(&outline, axisPen)
	if bins[0].Count > 1 {
		foot.notes = append(foot.notes, fmt.Sprintf("A row of the matrix holds %s vertices; a darker cell has more of its pairs linked.", comma(bins[0].Count)))
	}
	return caption, nil
}

// drawCells colours a cell whose row and column share a colour, and merges equal neighbours in a row.
func drawCells(c *canvas, matrix *view.Matrix, square rect) {
	type look struct{ colour, shade int }
	n := len(matrix.Bins)
	lookOf := func(row, column int) look {
		l := look{view.Grey, (int(matrix.Cells[row*n+column])*shades + 254) / 255}
		if matrix.Bins[row].Colour == matrix.Bins[column].Colour {
			l.colour = matrix.Bins[row].Colour
		}
		return l
	}
	each := square.width / float64(n)
	paths := make([][shades + 1]path, len(view.Palette)+1)
	for row := range n {
		for from, to := 0, 0; from < n; from = to {
			l := lookOf(row, from)
			for to < n && lookOf(row, to) == l {
				to++
			}
			paths[l.colour-view.Grey][l.shade].box(rect{square.x + each*float64(from), square.y + each*float64(row), each * float64(to-from), each})
		}
	}
	for i := range paths {
		for shade := 1; shade <= shades; shade++ {
			c.fill(&paths[i][shade], strongColourOf(i+view.Grey), 0.15+0.85*float64(shade)/shades)
		}
	}
}
