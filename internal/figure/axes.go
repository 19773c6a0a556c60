package figure

import (
	"math"
	"slices"

	"dvig/internal/view"
)

var (
	tickStyle = style{size: 11, colour: muted, anchor: "middle"}
	axisPen   = pen{colour: muted, width: 0.8}
	chancePen = pen{colour: ink, width: 1, dashes: "4 3"}
	levelPen  = pen{colour: highlight, width: 1.2, dashes: "5 3"}
)

// plot is the area inside a pair of axes, with heights from 0 to top.
type plot struct {
	rect
	top float64
}

func (p plot) yOf(height float64) float64 { return p.bottom() - p.height*height/p.top }

// roundStep returns a step of 1, 2 or 5 times a power of ten that cuts the span into at most the given parts.
func roundStep(span, parts float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(span/parts)))
	for _, digit := range []float64{1, 2, 5} {
		if span/(digit*power) <= parts {
			return digit * power
		}
	}
	return 10 * power
}

// highest raises the top of a plot to the lines that share its scale, such as the heights before an edit.
func highest(top float64, lines []view.Line) float64 {
	for _, line := range lines {
		if line.Faint && len(line.Values) > 0 {
			top = max(top, slices.Max(line.Values))
		}
	}
	return top
}

// drawAxes draws the grid and both axes' titles for heights up to highest.
func (f *Figure) drawAxes(c *canvas, area rect, highest float64) plot {
	p := drawGrid(c, area, highest, f.View.Skyline.Scale == nil, "height ("+f.Method.Height+")")
	c.text(p.x+p.width/2, area.bottom()-4, style{size: 12, anchor: "middle"}, "position in the order")
	return p
}

// drawGrid draws the upright axis with its title, for values that may be whole numbers only.
func drawGrid(c *canvas, area rect, highest float64, whole bool, title string) plot {
	if highest <= 0 {
		highest = 1
	}
	step := roundStep(highest, 6)
	if whole {
		step = max(step, 1)
	}
	var ticks []float64
	var widest float64
	for i := 0.0; i*step <= 1.08*highest; i++ {
		ticks, widest = append(ticks, i*step), max(widest, textWidth(number(i*step), tickStyle.size))
	}
	p := plot{area.inset(24+max(widest, 14), 0, 4, 38), 1.1 * highest}
	var grid path
	for _, height := range ticks {
		grid.segment(p.x, p.yOf(height), p.right(), p.yOf(height))
		c.text(p.x-5, p.yOf(height)+4, style{size: tickStyle.size, colour: muted, anchor: "end"}, number(height))
	}
	c.stroke(&grid, pen{colour: gridLine, width: 0.8})
	c.text(area.x+10, p.y+p.height/2, style{size: 12, anchor: "middle", upright: true}, title)
	return p
}

type tick struct {
	x        float64
	position int
}

// drawBaseline labels positions under a plot. Where two labels would touch, the earlier tick wins.
func drawBaseline(c *canvas, p plot, ticks []tick) {
	var marks path
	marks.segment(p.x, p.bottom(), p.right(), p.bottom())
	var taken room
	for _, t := range ticks {
		label := comma(t.position)
		half := textWidth(label, tickStyle.size) / 2
		x := min(t.x, p.right()+8-half)
		if taken.claim(rect{x - half - 5, 0, 2*half + 10, 1}) {
			marks.segment(t.x, p.bottom(), t.x, p.bottom()+4)
			c.text(x, p.bottom()+16, tickStyle, label)
		}
	}
	c.stroke(&marks, axisPen)
}

// drawSets marks along a plot's foot where another result's sets lie, in two shades so that neighbours can be told apart.
func drawSets(c *canvas, y float64, line view.Line, xOf func(i int) float64, foot *footer) {
	var marks [2]path
	shade, half := 0, 0.5
	if len(line.Sets) > 1 {
		half = max(half, (xOf(len(line.Sets)-1)-xOf(len(line.Sets)-2))/2)
	}
	for from, to := 0, 0; from < len(line.Sets); from = to {
		for to < len(line.Sets) && line.Sets[to] == line.Sets[from] {
			to++
		}
		if line.Sets[from] > 0 {
			marks[shade].segment(xOf(from)-half, y, xOf(to-1)+half, y)
			shade = 1 - shade
		}
	}
	c.stroke(&marks[0], pen{colour: ink, width: 3.5})
	c.stroke(&marks[1], pen{colour: tint(ink, 0.55), width: 3.5})
	foot.addLine(pen{colour: ink, width: 3.5}, "groups of "+line.Title)
}

// drawLines draws the level and the compared runs, each on its own scale. xOf places a line's i-th value.
func (f *Figure) drawLines(c *canvas, p plot, lines []view.Line, xOf func(i int) float64, foot *footer) {
	for i, line := range lines {
		with := pen{colour: view.Hex((i + 4) % view.Hues), width: 1.3, dashes: []string{"", "5 2", "2 2"}[i%3]}
		if line.Sets != nil && !line.Faint {
			drawSets(c, p.bottom()-5*float64(i+1), line, xOf, foot)
			continue
		}
		scale, title := 1.0, line.Title
		if line.Faint {
			with = pen{colour: muted, width: 1, fade: 0.4}
		} else if line.Top > 0 {
			scale, title = f.View.Skyline.Top()/line.Top, title+" (own scale, 0 to "+number(line.Top)+")"
		}
		var points path
		for j, value := range line.Values {
			points.to(xOf(j), max(p.y, p.yOf(value*scale)))
		}
		c.stroke(&points, with)
		foot.addLine(with, title)
	}
	if level := f.ChanceLevel; level > 0 && level <= p.top {
		c.line(p.x, p.yOf(level), p.right(), p.yOf(level), chancePen)
		foot.addLine(chancePen, "what chance reaches")
	}
	if level := f.View.Level; level > 0 && level <= p.top {
		c.line(p.x, p.yOf(level), p.right(), p.yOf(level), levelPen)
		foot.addLine(levelPen, "level "+number(level))
	}
}
