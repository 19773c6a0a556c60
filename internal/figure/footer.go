package figure

import (
	"fmt"
	"slices"
	"strings"

	"dvig/internal/view"
)

// footer collects what the panels need explained.
type footer struct {
	keys  []key
	notes []string
}

// key is one entry of the legend: a line, the selection's swatch, or else a dot.
type key struct {
	label  string
	line   pen
	swatch bool
	dot    string
}

func (foot *footer) addLine(with pen, label string) {
	if k := (key{label: label, line: with}); !slices.Contains(foot.keys, k) {
		foot.keys = append(foot.keys, k)
	}
}

// drawFooter draws the legend and the notes under top, and returns where they end.
func (f *Figure) drawFooter(c *canvas, foot footer, top float64) float64 {
	const size, lineHeight, keyWidth, width = 12, 19, 21, pageWidth - 2*border
	fmt.Fprintln(c, `<g id="legend">`)
	y := top + 8
	colours, heading := f.colourKeys(&foot)
	if heading != "" {
		y += lineHeight
		c.text(border, y, style{size: size, bold: true}, shorten(heading, size*boldWidth, width))
	}
	for _, keys := range [][]key{colours, foot.keys} {
		x := float64(pageWidth)
		for _, k := range keys {
			label := shorten(k.label, size, width-keyWidth)
			length := keyWidth + textWidth(label, size)
			if x+length > border+width {
				x, y = border, y+lineHeight
			}
			drawKey(c, x, y, k)
			c.text(x+keyWidth, y, style{size: size}, label)
			x += length + keyWidth
		}
	}
	y += 6
	if slices.Contains(f.Panels, Summary) || slices.Contains(f.Panels, Zoom) {
		foot.notes = slices.Insert(foot.notes, 0, f.Method.Meaning)
	}
	if len(f.View.Patterns) == 0 && f.View.Level == 0 {
		foot.notes = append(foot.notes, f.Method.Empty)
	}
	for _, line := range wrap(strings.Join(foot.notes, " "), 11, width) {
		y += 15
		c.text(border, y, style{size: 11, colour: muted}, line)
	}
	fmt.Fprintln(c, "</g>")
	return y
}

// colourKeys explains the colours, if any panel has them.
func (f *Figure) colourKeys(foot *footer) (keys []key, heading string) {
	if !slices.ContainsFunc(f.Panels, func(p Panel) bool { return p != Summary }) {
		return nil, ""
	}
	legend := f.Colouring.Legend()
	for _, entry := range legend {
		about := count(entry.Count, "vertex", "vertices")
		if entry.Pattern > 0 {
			about = fmt.Sprintf("%s %s, %s", f.Method.Height, number(f.View.Group(entry.Pattern).Height), about)
		}
		keys = append(keys, key{label: fmt.Sprintf("%s (%s)", shorten(entry.Label, 12, 280), about), dot: colourOf(entry.Colour)})
	}
	if attribute := f.Colouring.Attribute(); attribute != "" {
		return keys, attribute
	}
	ranks := map[int]bool{}
	for _, vertex := range f.Selected.Vertices {
		ranks[f.View.PatternOf(vertex)] = true
	}
	if ranks[0] {
		keys = append(keys, key{label: "in no pattern", dot: view.GreyColour})
	}
	if delete(ranks, 0); len(ranks) > len(legend) {
		foot.notes = append(foot.notes, fmt.Sprintf("The legend lists the best %d of the selection's %s patterns; colours repeat.", len(legend), comma(len(ranks))))
	}
	return keys, ""
}

func drawKey(c *canvas, x, baseline float64, k key) {
	switch middle := baseline - 4; {
	case k.swatch:
		drawSelection(c, rect{x + 2, middle - 6, 12, 12})
	case k.dot != "":
		c.circle(x+8, middle, 5.5, k.dot)
	default:
		c.line(x, middle, x+16, middle, k.line)
	}
}
