package figure

import (
	"cmp"
	"fmt"
	"slices"

	"dvig/internal/view"
)

var linkPen = pen{colour: ink, width: 1.2}

func (f *Figure) drawZoom(c *canvas, area rect, foot *footer) (caption string) {
	zoom := f.View.Zoom(f.Selected, f.Colouring, int(area.width*2/3), f.Overlays)
	p := f.drawAxes(c, area, highest(zoom.Top, zoom.Lines))
	columns := zoom.Columns
	if len(columns) == 0 {
		drawBaseline(c, p, nil)
		return "Nothing is selected"
	}
	each := p.width / float64(len(columns))
	edgeOf := func(column int) float64 { return p.x + each*float64(column) }
	gap := 0.0
	if each >= 4 {
		gap = min(each/12, 1)
	}
	// Bars of one colour share a path, so that no seam shows between them.
	var bars, links path
	for i, column := range columns {
		bars.box(rect{edgeOf(i) + gap, p.yOf(column.Height), each - 2*gap, p.bottom() - p.yOf(column.Height)})
		last := i == len(columns)-1
		if last || columns[i+1].Colour != column.Colour || columns[i+1].Outside != column.Outside {
			opacity := 1.0
			if column.Outside {
				opacity = 0.35
			}
			c.fill(&bars, view.Hex(column.Colour), opacity)
			bars.Reset()
		}
		if !last {
			links.to(edgeOf(i)+0.5*each, p.yOf(column.Link))
			links.to(edgeOf(i)+1.5*each, p.yOf(column.Link))
		}
	}
	c.stroke(&links, pen{colour: linkPen.colour, width: min(linkPen.width, each/2.5)})
	foot.addLine(linkPen, "height at which neighbours in the order join")
	f.drawLines(c, p, zoom.Lines, func(i int) float64 { return edgeOf(i + 1) }, foot)
	drawRanks(c, p, columns, edgeOf)

	last := columns[len(columns)-1]
	drawBaseline(c, p, []tick{{p.x + each/2, columns[0].Position}, {p.right() - each/2, last.Position + last.Count - 1}})
	if zoom.Focus > 0 && zoom.Size == len(f.View.Group(zoom.Focus).Members) {
		return fmt.Sprintf("Group %d: %s", zoom.Focus, count(zoom.Size, "vertex", "vertices"))
	}
	return "The selection: " + count(zoom.Size, "vertex", "vertices")
}

// drawRanks numbers the patterns above their bars, the best first, as far as there is room.
func drawRanks(c *canvas, p plot, columns []view.Column, edgeOf func(int) float64) {
	type stretch struct {
		rank, from, to int
		height         float64
	}
	var stretches []stretch
	for i, column := range columns {
		if last := len(stretches) - 1; last >= 0 && stretches[last].rank == column.Pattern && stretches[last].to == i {
			stretches[last].to, stretches[last].height = i+1, max(stretches[last].height, column.Height)
		} else if column.Pattern > 0 && !column.Outside {
			stretches = append(stretches, stretch{column.Pattern, i, i + 1, column.Height})
		}
	}
	slices.SortStableFunc(stretches, func(a, b stretch) int { return cmp.Or(a.rank-b.rank, (b.to-b.from)-(a.to-a.from)) })
	var taken room
	for i, column := range columns {
		taken = append(taken, rect{edgeOf(i), p.yOf(column.Height), edgeOf(1) - edgeOf(0), p.height})
	}
	s := style{size: 11, bold: true, anchor: "middle"}
	stretches = slices.CompactFunc(stretches, func(a, b stretch) bool { return a.rank == b.rank })
	for _, pattern := range stretches[:min(len(stretches), 2*len(view.Palette))] {
		label := fmt.Sprint(pattern.rank)
		half := textWidth(label, s.size*boldWidth)/2 + 1
		x, y := max(p.x+half, min(p.right()-half, (edgeOf(pattern.from)+edgeOf(pattern.to))/2)), p.yOf(pattern.height)-5
		if taken.claim(rect{x - half, y - s.size, 2 * half, s.size + 1}) {
			c.text(x, y, s, label)
		}
	}
}
