package figure

import (
	"slices"

	"dvig/internal/view"
)

func (f *Figure) drawSummary(c *canvas, area rect, foot *footer) (caption string) {
	// One column is enough to learn how high the overlays reach.
	p := f.drawAxes(c, area, highest(f.View.Skyline.Top(), f.View.Summary(1, false, f.Overlays).Lines))
	summary := f.View.Summary(int(p.width), f.Stretch, f.Overlays)
	axis := view.Axis{Length: max(summary.Length, 1), Knee: summary.Knee}
	xOf := func(position float64) float64 { return p.x + p.width*axis.Share(position) }
	// A link runs from the middle of one position to the middle of the next.
	edgeOf := func(column int) float64 { return xOf(float64(summary.Starts[column]) + 0.5) }

	if len(f.Selected.Vertices) > 0 && !f.Unselected {
		drawSelection(c, f.selectedStretches(p, xOf)...)
		foot.keys = append(foot.keys, key{label: "selection", swatch: true})
	}
	f.drawSkyline(c, p, summary, edgeOf)
	var taken room
	for _, peak := range summary.Peaks {
		writeRank(c, p, peak.Rank, point{xOf(peak.Position), p.yOf(peak.Height)}, &taken)
	}
	if !slices.Equal(summary.Low, summary.High) {
		foot.notes = append(foot.notes, "Where the summary squeezes vertices together, dark is their lowest link and light their highest.")
	}
	f.drawLines(c, p, summary.Lines, func(i int) float64 { return (edgeOf(i) + edgeOf(i+1)) / 2 }, foot)

	drawBaseline(c, p, summaryTicks(axis, xOf))
	if f.Stretch {
		return "All vertices, with the left end stretched"
	}
	return "All vertices"
}

// drawSkyline fills each stretch of the summary in its group's colour.
func (f *Figure) drawSkyline(c *canvas, p plot, summary *view.Summary, edgeOf func(column int) float64) {
	colours := summary.Colours
	for from, to := 0, 0; from < len(colours); from = to {
		for to < len(colours) && colours[to] == colours[from] {
			to++
		}
		colour := view.Hex(colours[from])
		for layer, heights := range [][]float64{summary.High[from:to], summary.Low[from:to]} {
			var outline path
			last := 0.0
			for i, height := range append(slices.Clone(heights), 0) {
				if height != last {
					outline.to(edgeOf(from+i), p.yOf(last))
					outline.to(edgeOf(from+i), p.yOf(height))
				}
				last = height
			}
			c.fill(&outline, []string{tint(colour, 0.6), colour}[layer], 1)
		}
	}
}

// selectedStretches covers the selection, which may have gaps, with columns wide enough to see.
func (f *Figure) selectedStretches(p plot, xOf func(float64) float64) (stretches []rect) {
	const thinnest = 2
	for _, vertex := range f.Selected.Vertices {
		position := float64(f.View.Skyline.Position[vertex])
		if len(stretches) == 0 || xOf(position) > stretches[len(stretches)-1].right()+0.5 {
			stretches = append(stretches, rect{xOf(position), p.y, thinnest, p.height})
		}
		last := &stretches[len(stretches)-1]
		last.width = max(last.width, xOf(position+1)-last.x)
	}
	return stretches
}

// drawSelection tints the columns, and caps them.
func drawSelection(c *canvas, columns ...rect) {
	var tint, caps path
	for _, column := range columns {
		tint.box(column)
		caps.box(rect{column.x, column.y, column.width, 3})
	}
	c.fill(&tint, highlight, 0.2)
	c.fill(&caps, highlight, 1)
}

// summaryTicks are evenly spaced on a linear axis, and powers of ten on a stretched one.
func summaryTicks(axis view.Axis, xOf func(float64) float64) []tick {
	ticks := []tick{{xOf(0), 0}}
	step := int(max(1, roundStep(float64(axis.Length), 5)))
	next := func(position int) int { return position + step }
	if axis.Knee > 0 {
		step, next = 100, func(position int) int { return position * 10 }
	}
	for position := step; position <= axis.Length; position = next(position) {
		ticks = append(ticks, tick{xOf(float64(position)), position})
	}
	return ticks
}
