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
	// groups are the ranks that a drawing numbers, and legend is that drawing's own.
	groups []int
	legend []view.LegendEntry
}

// key is one entry of the legend: a line, the selection's swatch, a square, or else a dot.
type key struct {
	label  string
	line   pen
	swatch bool
	square bool
	dot    string
}

func (foot *footer) addLine(with pen, label string) {
	if k := (key{label: label, line: with}); !slices.Contains(foot.keys, k) {
		foot.keys = append(foot.keys, k)
	}
}

func (foot *footer) addGroup(rank int) {
	if !slices.Contains(foot.groups, rank) {
		foot.groups = append(foot.groups, rank)
	}
}

// drawGroups lists groups in columns under y, with the given names first, and returns where they end.
func (f *Figure) drawGroups(c *canvas, foot *footer, y float64) float64 {
	const columns, most, size, lineHeight, width = 3, 27, 11.5, 22, (pageWidth - 2*border) / 3
	ranks := foot.groups
	if len(ranks) == 0 && slices.ContainsFunc(f.Panels, func(p Panel) bool { return p == Zoom || p == Matrix }) {
		for _, entry := range f.Colouring.Legend() {
			if entry.Pattern > 0 {
				ranks = append(ranks, entry.Pattern)
			}
		}
	}
	weight := func(rank int) int {
		if f.View.HasGivenName(rank) || slices.Contains(f.Selected.Ranks, rank) {
			return rank - len(f.View.Colours)
		}
		return rank
	}
	slices.SortFunc(ranks, func(a, b int) int { return weight(a) - weight(b) })
	if len(ranks) > most {
		foot.notes = append(foot.notes, fmt.Sprintf("The legend lists %d of the %s groups that are numbered; colours repeat.", most, comma(len(ranks))))
		ranks = ranks[:most]
	}
	slices.Sort(ranks)
	rows := (len(ranks) + columns - 1) / columns
	for i, rank := range ranks {
		at, colour := point{border + float64(i/rows*width), y + float64(i%rows*lineHeight) + 14}, f.View.Colours[rank-1]
		badge{rank: rank, colour: colour, height: badgeHeight}.draw(c, at)
		indent, members := badge{rank: ranks[len(ranks)-1], height: badgeHeight}.width()+6, " ("+count(len(f.View.Group(rank).Members), "member", "members")+")"
		c.text(at.x+indent, at.y+4, style{size: size}, shorten(f.View.PatternName(rank), size, width-indent-10-textWidth(members, size))+members)
	}
	return y + float64(rows*lineHeight)
}

// drawFooter draws the legend and the notes under top, and returns where they end.
func (f *Figure) drawFooter(c *canvas, foot footer, top float64) float64 {
	const size, lineHeight, keyWidth, width = 12, 19, 21, pageWidth - 2*border
	fmt.Fprintln(c, `<g id="legend">`)
	y := f.drawGroups(c, &foot, top+8)
	colours, heading := f.colourKeys(foot)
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

// colourKeys explains the colours of an attribute, if any panel has them.
func (f *Figure) colourKeys(foot footer) (keys []key, heading string) {
	if f.Colouring.Attribute() == "" || !slices.ContainsFunc(f.Panels, func(p Panel) bool { return p != Summary }) {
		return nil, ""
	}
	if foot.legend == nil {
		foot.legend = f.Colouring.Legend()
	}
	for _, entry := range foot.legend {
		keys = append(keys, key{label: fmt.Sprintf("%s (%s)", shorten(entry.Label, 12, 280), count(entry.Count, "vertex", "vertices")), dot: view.Hex(entry.Colour)})
	}
	return keys, f.Colouring.Attribute()
}

func drawKey(c *canvas, x, baseline float64, k key) {
	switch middle := baseline - 4; {
	case k.swatch:
		drawSelection(c, rect{x + 2, middle - 6, 12, 12})
	case k.square:
		c.box(square(point{x + 8, middle}, 4.5), muted, 1)
	case k.dot != "":
		c.circle(x+8, middle, 5.5, k.dot)
	default:
		c.line(x, middle, x+16, middle, k.line)
	}
}
