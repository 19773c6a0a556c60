// Package figure draws a selection as an SVG figure for a paper. The console's
// export and `dvig plot` both call Write.
package figure

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"dvig/internal/mining"
	"dvig/internal/view"
)

// Panel is one part of a figure.
type Panel string

// The panels. Their names are permanent.
const (
	Summary Panel = "summary"
	Zoom    Panel = "zoom"
	Network Panel = "network"
	Matrix  Panel = "matrix"
	Map     Panel = "map"
)

// DefaultPanels are those of the console's first screen.
var DefaultPanels = []Panel{Summary, Zoom, Network}

// ParsePanels checks the names of panels. Its errors are InputErrors.
func ParsePanels(names []string) ([]Panel, error) {
	var panels []Panel
	for _, name := range names {
		if !slices.Contains([]Panel{Summary, Zoom, Network, Matrix, Map}, Panel(name)) {
			return nil, mining.InputError(fmt.Sprintf("there is no panel %q; choose from summary, zoom, network, matrix and map", name))
		}
		panels = append(panels, Panel(name))
	}
	return panels, nil
}

// Figure says what to draw.
type Figure struct {
	Title     string // usually the dataset's name
	Method    *mining.Method
	View      *view.View
	Selected  *view.Selected
	Colouring *view.Colouring
	Panels    []Panel // DefaultPanels if empty
	Stretch   bool    // the left end of the summary's axis
	Overlays  []view.Overlay
	Notes     []string // printed at the foot, such as that the result is not exact

	// ChanceLevel, if positive, is the height that shuffled copies reach.
	ChanceLevel float64
	// Untitled leaves out the heading, for a page that has a caption of its own.
	Untitled bool
	// Whole draws the whole network, in which the selection stands out. Unselected says that the user selected nothing.
	Whole, Unselected bool

	// Network and Map are those panels as shown. Write makes what they lack, a scene as Size and Bundle ask.
	Network, Map Drawing
	Size         string // as for view.SizeBy
	Bundle       bool
}

// NotesOn says what a reader must know of a result's quality.
func NotesOn(quality mining.Quality) []string {
	switch {
	case quality.ChanceLevel > 0:
		return []string{"Numbered groups stand out from those in shuffled copies of the network by their strength, size or edges."}
	case quality.Exact || quality.Modularity != nil:
		return nil
	}
	return []string{"The result is not exact."}
}

// At the 18 cm of a journal's page, text of size 12 in a figure this wide is 6 points.
const (
	pageWidth = 1000
	border    = 20
	gutter    = 28
	titleRoom = 74
)

// Write draws the figure. It writes nothing unless all of it could be computed.
func Write(ctx context.Context, w io.Writer, f Figure) error {
	if len(f.Panels) == 0 {
		f.Panels = DefaultPanels
	}
	f.Title = cmp.Or(f.Title, f.Method.Title)
	c := &canvas{}
	frames, bottom, err := f.arrange(ctx)
	if err != nil {
		return err
	}
	foot := footer{notes: slices.Clone(f.Notes)}
	for i, frame := range frames {
		fmt.Fprintf(c, "<g id=%q>\n", frame.panel)
		area, alone := frame.inset(0, 26, 0, 0), len(frames) == 1 && (frame.panel == Network || frame.panel == Map)
		if alone {
			area = frame.rect
		}
		caption, err := f.draw(ctx, c, frame.panel, area, &foot)
		if err != nil {
			return err
		}
		x := frame.x
		if len(frames) > 1 {
			c.text(x, frame.y+12, style{size: 15, bold: true}, string(rune('a'+i)))
			x += 17
		}
		if !alone {
			c.text(x, frame.y+12, style{size: 13}, shorten(caption, 13, frame.right()-x))
		}
		fmt.Fprintln(c, "</g>")
	}
	if !f.Untitled {
		f.drawTitle(c)
	}
	height := int(f.drawFooter(c, foot, bottom)) + border

	out := bufio.NewWriter(w)
	fmt.Fprintf(out, `<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="%[1]d" height="%[2]d" viewBox="0 0 %[1]d %[2]d" role="img" font-family=%[3]q fill=%[4]q>
<title>%[5]s</title>
<rect width="%[1]d" height="%[2]d" fill="#fff"/>
%[6]s</svg>
`, pageWidth, height, fontStack, ink, escape(f.Title+": "+f.Method.Title), c.String())
	return out.Flush()
}

// draw fills one panel and returns its caption.
func (f *Figure) draw(ctx context.Context, c *canvas, panel Panel, area rect, foot *footer) (caption string, err error) {
	switch panel {
	case Summary:
		return f.drawSummary(c, area, foot), nil
	case Zoom:
		return f.drawZoom(c, area, foot), nil
	case Network, Map:
		return f.drawNetwork(ctx, c, panel, area, foot)
	default:
		return f.drawMatrix(ctx, c, area, foot)
	}
}

type frame struct {
	panel Panel
	rect
}

// arrange puts the plots beside one square panel, or else under all of them, and returns where they end.
func (f *Figure) arrange(ctx context.Context) (frames []frame, bottom float64, err error) {
	chosen := func(panels ...Panel) []Panel {
		return slices.DeleteFunc(panels, func(p Panel) bool { return !slices.Contains(f.Panels, p) })
	}
	const width = pageWidth - 2*border
	plots, squares := chosen(Summary, Zoom), chosen(Network, Map, Matrix)
	top, tallest := float64(titleRoom), 860.0
	if f.Untitled {
		top = border
	}
	if len(squares) == 1 && squares[0] != Matrix {
		d, err := f.complete(ctx, squares[0])
		if err != nil {
			return nil, 0, err
		}
		tallest = min(tallest, max(380, d.heightAt(width)))
	}
	if len(plots) > 0 && len(squares) == 1 && squares[0] != Map && (squares[0] == Matrix || !f.Whole) {
		const plotWidth, height = 330, 600
		each := (height+gutter/2)/float64(len(plots)) - gutter/2
		for i, panel := range plots {
			frames = append(frames, frame{panel, rect{border, top + float64(i)*(each+gutter/2), plotWidth, each}})
		}
		return append(frames, frame{squares[0], rect{border + plotWidth + gutter, top, width - plotWidth - gutter, height}}), top + height, nil
	}
	addRow := func(panels []Panel, tallest float64) {
		if len(panels) == 0 {
			return
		}
		each := (width+gutter)/float64(len(panels)) - gutter
		height := min(each+gutter, tallest)
		for i, panel := range panels {
			frames = append(frames, frame{panel, rect{border + float64(i)*(each+gutter), top, each, height}})
		}
		top, bottom = top+height+gutter/2, top+height
	}
	if addRow(squares, tallest); len(squares) > 0 {
		addRow(plots, 230)
	} else {
		addRow(plots, 300)
	}
	return frames, bottom, nil
}

func (f *Figure) drawTitle(c *canvas) {
	const width = pageWidth - 2*border
	found := count(len(f.View.Patterns), "group", "groups")
	if f.View.Level > 0 {
		found += " at level " + number(f.View.Level)
	}
	about := found + " in " + graphSize(f.View.Length, f.View.Network.Edges())
	if !strings.EqualFold(f.Method.Title, f.Method.Name) {
		about = fmt.Sprintf("%s (%s): %s", f.Method.Title, f.Method.Name, about)
	}
	c.text(border, border+14, style{size: 18, bold: true}, shorten(f.Title, 18*boldWidth, width))
	c.text(border, border+34, style{size: 13, colour: muted}, shorten(about, 13, width))
}
