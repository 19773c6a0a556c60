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
	if zoom.Members != nil {
		return f.drawMembers(c, area, zoom)
	}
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

// drawMembers shows one set by the weight that each member has inside it, since their heights are all the same.
func (f *Figure) drawMembers(c *canvas, area rect, zoom *view.Zoom) (caption string) {
	const nameSize, nameRoom = 9.5, 62
	what, named := "weight inside", area.width/float64(zoom.Size) >= nameSize+4
	if f.View.Weights() == nil {
		what = "ties inside"
	}
	if named {
		area.height -= nameRoom - 32
	}
	p := drawGrid(c, area, zoom.Members[0].Height, f.View.Weights() == nil, what)
	each := min(44, p.width/float64(len(zoom.Members)))
	for i, member := range zoom.Members {
		x := p.x + each*float64(i)
		c.box(rect{x, p.yOf(member.Height), max(each-1.5, min(each+0.2, 2.5)), p.bottom() - p.yOf(member.Height)}, view.Hex(member.Colour), 1)
		if named {
			c.text(x+each/2+2.5, p.bottom()+4, style{size: nameSize, anchor: "end", upright: true}, shorten(member.Name, nameSize, nameRoom))
		}
	}
	if drawBaseline(c, p, nil); !named {
		c.text(p.x+p.width/2, p.bottom()+18, style{size: 12, anchor: "middle"}, "members, the best connected first")
	}
	return fmt.Sprintf("Group %d: %s", zoom.Focus, count(zoom.Size, "member", "members"))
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
		taken = append(taken, rect{edgeOf(i), p.yOf(column.Height), edgeOf(i+1) - edgeOf(i), p.height})
	}
	stretches = slices.CompactFunc(stretches, func(a, b stretch) bool { return a.rank == b.rank })
	for _, pattern := range stretches[:min(len(stretches), 2*view.Hues)] {
		writeRank(c, p, pattern.rank, point{(edgeOf(pattern.from) + edgeOf(pattern.to)) / 2, p.yOf(pattern.height)}, &taken)
	}
}

// writeRank sets a group's number above a point of a plot, if there is room.
func writeRank(c *canvas, p plot, rank int, above point, taken *room) {
	s, label := style{size: 11, bold: true, anchor: "middle"}, fmt.Sprint(rank)
	half := textWidth(label, s.size*boldWidth)/2 + 1
	x, y := max(p.x+half, min(p.right()-half, above.x)), above.y-5
	if taken.claim(rect{x - half, y - s.size, 2 * half, s.size + 1}) {
		c.text(x, y, s, label)
	}
}
