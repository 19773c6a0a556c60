package figure

import (
	"math"
	"slices"

	"dvig/internal/scene"
	"dvig/internal/view"
)

// line is an edge on the page.
type line struct {
	from, to *mark
	width    float64
	arrows   byte
}

func (l line) length() float64 { return l.from.distance(l.to.point) }

func (p *picture) line(edge int) line {
	l := line{from: &p.marks[p.Ends[2*edge]], to: &p.marks[p.Ends[2*edge+1]], width: 1}
	if p.Widths != nil {
		l.width = float64(p.Widths[edge]) / scene.PlainWidth
	}
	if p.Arrows != nil {
		l.arrows = p.Arrows[edge]
	}
	return l
}

// layers sorts the edges: first those within no region, then those of each region.
func (p *picture) layers() [][]int {
	layerOf, layers := make([]int, len(p.marks)), make([][]int, 1+len(p.regions))
	for i, r := range p.regions {
		for _, node := range r.nodes {
			if layerOf[node] == 0 || r.opaque {
				layerOf[node] = i + 1
			}
		}
	}
	for edge := range len(p.Ends) / 2 {
		layer := layerOf[p.Ends[2*edge]]
		if layer != layerOf[p.Ends[2*edge+1]] {
			layer = 0
		}
		layers[layer] = append(layers[layer], edge)
	}
	return layers
}

// drawEdges draws the regions and the edges, and tells whether it left some of those out.
func (p *picture) drawEdges(c *canvas) (sampled bool) {
	everything := region{colour: view.Grey, corners: []point{{}}}
	if len(p.marks) > 0 {
		everything.corners = everything.corners[:0]
		for _, m := range p.marks {
			everything.corners = append(everything.corners, m.point)
		}
	}
	for i, edges := range p.layers() {
		r := everything
		if i > 0 {
			if r = p.regions[i-1]; !p.area.meets(r.bounds()) {
				continue
			}
			p.drawRegion(c, r)
		}
		sampled = p.drawLayer(c, edges, r, i > 0) || sampled
	}
	return sampled
}

// drawLayer draws edges the fainter the more often they cover their region, as the console does.
func (p *picture) drawLayer(c *canvas, edges []int, r region, inGroup bool) (sampled bool) {
	const thickest = 5 // times over; more lines would add nothing to see
	lines, cover, bounds := make([]line, len(edges)), 0.0, r.bounds()
	for i, edge := range edges {
		lines[i] = p.line(edge)
		cover += lines[i].length() * lines[i].width / max(bounds.width*bounds.height, 1)
	}
	kept := min(1, thickest/cover)
	colour, opacity := "#7d889c", min(0.55, 0.085*math.Pow(cover*kept, -0.55))
	if inGroup || len(p.regions) == 0 && cover < 1 {
		opacity = min(0.65, 0.2*math.Pow(cover*kept, -0.6))
	}
	if inGroup && r.colour != view.Grey {
		colour = view.Hex(r.colour)
	}
	type look struct {
		width float64
		faded bool
	}
	var looks []look
	byLook := map[look][]line{}
	for i, l := range lines {
		box := rect{min(l.from.x, l.to.x), min(l.from.y, l.to.y), math.Abs(l.from.x - l.to.x), math.Abs(l.from.y - l.to.y)}
		if _, share := math.Modf(float64(i) * math.Phi); share > kept && l.width < 2.5 {
			sampled = true
		} else if k := (look{math.Round(4*l.width) / 4, l.from.faded && l.to.faded}); p.area.meets(box) {
			if byLook[k] == nil {
				looks = append(looks, k)
			}
			byLook[k] = append(byLook[k], l)
		}
	}
	for _, k := range looks {
		with := pen{colour: colour, width: 0.9 * k.width, fade: 1 - opacity}
		if k.faded {
			with.fade = 1 - faded*opacity
		}
		// Edges in one path do not darken each other, so short paths let crowds show.
		for some := range slices.Chunk(byLook[k], 40) {
			var strokes, heads path
			for _, l := range some {
				l.trace(&strokes, &heads, cover < 1.2)
			}
			c.stroke(&strokes, with)
			c.fill(&heads, colour, min(1, 1.6*(1-with.fade)))
		}
	}
	return sampled
}

// trace adds the line from rim to rim, with its arrowheads if they are wanted and have room.
func (l line) trace(strokes, heads *path, withArrows bool) {
	length := l.length()
	room := length - l.from.radius - l.to.radius
	if room <= 0 {
		return
	}
	size := min(6+1.5*l.width, room/3)
	end := func(at, other *mark, arrow bool) point {
		dx, dy := (other.x-at.x)/length, (other.y-at.y)/length
		tip := point{at.x + dx*at.radius, at.y + dy*at.radius}
		if !arrow || !withArrows || size < 5 {
			return tip
		}
		base, half := point{tip.x + dx*size, tip.y + dy*size}, 0.3*size+0.25*l.width
		heads.triangle(tip, point{base.x - dy*half, base.y + dx*half}, point{base.x + dy*half, base.y - dx*half})
		return base
	}
	from, to := end(l.from, l.to, l.arrows&2 != 0), end(l.to, l.from, l.arrows&1 != 0)
	strokes.segment(from.x, from.y, to.x, to.y)
}
