package figure

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"dvig/internal/view"
)

const (
	ink       = "#1a2130"
	muted     = "#566279"
	gridLine  = "#e3e7ee"
	highlight = "#d6336c"
)

// canvas collects SVG elements. It uses attributes, not CSS, which vector editors handle unevenly.
type canvas struct{ strings.Builder }

type point struct{ x, y float64 }

func (p point) distance(q point) float64 { return math.Hypot(p.x-q.x, p.y-q.y) }

type rect struct{ x, y, width, height float64 }

func square(centre point, half float64) rect {
	return rect{centre.x - half, centre.y - half, 2 * half, 2 * half}
}

func (r rect) right() float64  { return r.x + r.width }
func (r rect) bottom() float64 { return r.y + r.height }

func (r rect) inset(left, top, right, bottom float64) rect {
	return rect{r.x + left, r.y + top, r.width - left - right, r.height - top - bottom}
}

func (r rect) meets(s rect) bool {
	return r.x < s.right() && s.x < r.right() && r.y < s.bottom() && s.y < r.bottom()
}

func (r rect) holds(s rect) bool {
	return r.x <= s.x && s.right() <= r.right() && r.y <= s.y && s.bottom() <= r.bottom()
}

// px prints a length to a hundredth of a pixel.
type px float64

func (p px) String() string {
	return strconv.FormatFloat(math.Round(float64(p)*100)/100, 'f', -1, 64)
}

// channels returns the red, green and blue of one of the package's own #rrggbb colours.
func channels(colour string) [3]float64 {
	n, _ := strconv.ParseUint(colour[1:], 16, 24)
	return [3]float64{float64(n >> 16), float64(n >> 8 & 255), float64(n & 255)}
}

// tint mixes a share of a colour with white.
func tint(colour string, share float64) string {
	mixed := "#"
	for _, channel := range channels(colour) {
		mixed += fmt.Sprintf("%02x", int(255-share*(255-channel)))
	}
	return mixed
}

// textOn returns white or black, whichever can be read on a colour.
func textOn(colour string) string {
	luminance := 0.0
	for i, channel := range channels(colour) {
		luminance += []float64{0.2126, 0.7152, 0.0722}[i] * math.Pow((channel/255+0.055)/1.055, 2.4)
	}
	if 1.05/(luminance+0.05) >= 3.3 {
		return "#fff"
	}
	return "#000"
}

// strongColourOf darkens the grey, which would vanish in a thin line or a faint cell.
func strongColourOf(index int) string {
	if index == view.Grey {
		return muted
	}
	return view.Hex(index)
}

// path is the data of an SVG path.
type path struct{ strings.Builder }

// to continues the path, or begins it.
func (p *path) to(x, y float64) {
	command := "L"
	if p.Len() == 0 {
		command = "M"
	}
	fmt.Fprintf(p, "%s%v %v", command, px(x), px(y))
}

func (p *path) segment(x1, y1, x2, y2 float64) {
	fmt.Fprintf(p, "M%v %vL%v %v", px(x1), px(y1), px(x2), px(y2))
}

func (p *path) triangle(a, b, c point) {
	p.segment(a.x, a.y, b.x, b.y)
	p.to(c.x, c.y)
	p.WriteString("z")
}

func (p *path) box(r rect) {
	fmt.Fprintf(p, "M%v %vH%vV%vH%vz", px(r.x), px(r.y), px(r.right()), px(r.bottom()), px(r.x))
}

// pen says how a line is stroked.
type pen struct {
	colour string
	width  float64
	dashes string  // solid if empty
	fade   float64 // 1 - opacity
}

func (c *canvas) stroke(p *path, with pen) {
	if p.Len() == 0 {
		return
	}
	fmt.Fprintf(c, `<path d="%s" fill="none" stroke=%q stroke-width="%v" stroke-linejoin="round"`, p, with.colour, px(with.width))
	if with.dashes != "" {
		fmt.Fprintf(c, " stroke-dasharray=%q", with.dashes)
	}
	if with.fade > 0 {
		fmt.Fprintf(c, ` stroke-opacity="%v"`, px(1-with.fade))
	}
	fmt.Fprintln(c, "/>")
}

func (c *canvas) line(x1, y1, x2, y2 float64, with pen) {
	var p path
	p.segment(x1, y1, x2, y2)
	c.stroke(&p, with)
}

func (c *canvas) fill(p *path, colour string, opacity float64) {
	if p.Len() == 0 {
		return
	}
	fmt.Fprintf(c, `<path d="%s" fill=%q`, p, colour)
	if opacity < 1 {
		fmt.Fprintf(c, ` fill-opacity="%v"`, px(opacity))
	}
	fmt.Fprintln(c, "/>")
}

func (c *canvas) box(r rect, colour string, opacity float64) {
	var p path
	p.box(r)
	c.fill(&p, colour, opacity)
}

// circle has a white rim, which sets it off from edges of its own colour.
func (c *canvas) circle(x, y, radius float64, colour string) {
	fmt.Fprintf(c, "<circle cx=\"%v\" cy=\"%v\" r=\"%v\" fill=%q stroke=\"#fff\" stroke-width=\"%v\"/>\n", px(x), px(y), px(radius), colour, px(min(1, radius/6)))
}

func (c *canvas) ring(centre point, radius float64, with pen) {
	fmt.Fprintf(c, "<circle cx=\"%v\" cy=\"%v\" r=\"%v\" fill=\"none\" stroke=%q stroke-width=\"%v\"/>\n", px(centre.x), px(centre.y), px(radius), with.colour, px(with.width))
}

// clip opens a group whose content shows only within the area.
func (c *canvas) clip(id string, area rect) {
	var p path
	p.box(area)
	fmt.Fprintf(c, "<clipPath id=%[1]q><path d=\"%[2]s\"/></clipPath>\n<g clip-path=\"url(#%[1]s)\">\n", id, &p)
}

// style says how a text is set.
type style struct {
	size    float64
	colour  string // ink if empty
	anchor  string // "middle" or "end"; the start if empty
	bold    bool
	upright bool // reads from bottom to top
}

// text sets a line of text with its baseline at y.
func (c *canvas) text(x, y float64, s style, text string) {
	fmt.Fprintf(c, `<text x="%v" y="%v" font-size="%v"`, px(x), px(y), px(s.size))
	if s.colour != "" {
		fmt.Fprintf(c, " fill=%q", s.colour)
	}
	if s.anchor != "" {
		fmt.Fprintf(c, " text-anchor=%q", s.anchor)
	}
	if s.bold {
		fmt.Fprint(c, ` font-weight="bold"`)
	}
	if s.upright {
		fmt.Fprintf(c, ` transform="rotate(-90 %v %v)"`, px(x), px(y))
	}
	fmt.Fprintf(c, ">%s</text>\n", escape(text))
}
