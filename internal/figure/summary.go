package figure

import (
	"dvig/internal/view"
)

const (
	skylineLow  = "#56688f"
	skylineHigh = "#a9b5d1"
)

func (f *Figure) drawSummary(c *canvas, area rect, foot *footer) (caption string) {
	p := f.drawAxes(c, area, f.View.Skyline.Top())
	summary := f.View.Summary(int(p.width), f.Stretch, f.Overlays)
	axis := view.Axis{Length: max(summary.Length, 1), Knee: summary.Knee}
	xOf := func(position float64) float64 { return p.x + p.width*axis.Share(position) }
	// A link runs from the middle of one position to the middle of the next.
	edgeOf := func(column int) float64 { return xOf(float64(summary.Starts[column]) + 0.5) }

	skyline := func(heights []float64) *path {
		var outline path
		outline.to(edgeOf(0), p.bottom())
		last := 0.0
		for i, height := range append(heights, 0) {
			if height != last {
				outline.to(edgeOf(i), p.yOf(last))
				outline.to(edgeOf(i), p.yOf(height))
			}
			last = height
		}
		return &outline
	}
	c.fill(skyline(summary.High), skylineHigh, 1)
	c.fill(skyline(summary.Low), skylineLow, 1)
	f.drawLines(c, p, summary.Lines, func(i int) float64 { return (edgeOf(i) + edgeOf(i+1)) / 2 }, foot)

	if len(f.Selected.Vertices) > 0 {
		const thinnest = 2
		var marks path
		mark := rect{x: -1}
		for _, vertex := range f.Selected.Vertices {
			position := float64(f.View.Skyline.Position[vertex])
			if from := xOf(position); from > mark.right()+0.5 {
				if mark.width > 0 {
					marks.box(mark)
				}
				mark = rect{from, p.y, thinnest, p.height}
			}
			mark.width = max(mark.width, xOf(position+1)-mark.x)
		}
		marks.box(mark)
		c.fill(&marks, highlight, selectionOpacity)
		foot.keys = append(foot.keys, key{label: "selection", swatch: true})
	}
	drawBaseline(c, p, summaryTicks(axis, xOf))
	if f.Stretch {
		return "All vertices, with the left end stretched"
	}
	return "All vertices"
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
