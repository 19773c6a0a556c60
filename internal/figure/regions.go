package figure

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"dvig/internal/layout"
	"dvig/internal/scene"
	"dvig/internal/view"
)

// region is a tinted area: a group's outline, or an open disc of the map.
type region struct {
	rank, colour       int
	name, short, trait string
	middle             point // the mean of its own nodes
	chance, selected   bool
	given              bool // the user named it
	opaque             bool
	nodes              []int32
	// The region is whatever lies within margin of the convex polygon of corners.
	corners []point
	margin  float64
}

func (p *picture) findRegions(selected []int) {
	for _, o := range p.Outlines {
		r := region{rank: o.Rank, colour: o.Colour, name: o.Name, short: o.Short, trait: o.Trait, chance: o.Chance, given: o.Given, nodes: o.Nodes, margin: min(layout.OutlineMargin*p.scale, 22)}
		r.selected = p.selects && slices.Contains(selected, o.Rank)
		for _, node := range o.Nodes {
			r.corners, r.margin = append(r.corners, p.marks[node].point), max(r.margin, p.marks[node].radius+1.5)
			r.middle = point{r.middle.x + p.marks[node].x/float64(len(o.Nodes)), r.middle.y + p.marks[node].y/float64(len(o.Nodes))}
		}
		r.corners = p.reachFor(o, convexHull(r.corners))
		p.regions = append(p.regions, r)
	}
	for i, m := range p.marks {
		if !m.Open {
			continue
		}
		r := region{rank: m.Pattern, colour: m.Colour, name: m.Name, opaque: true, middle: m.point, corners: []point{m.point}, margin: m.radius}
		for j := i + 1; j < len(p.marks); j++ {
			if p.marks[j].distance(m.point) < m.radius {
				r.nodes = append(r.nodes, int32(j))
			}
		}
		p.regions = append(p.regions, r)
	}
}

// reachFor widens an outline to each shared member, as long as it takes in no other vertex.
func (p *picture) reachFor(o scene.Outline, corners []point) []point {
	const mostTried = 24
	if len(o.Shared) == 0 {
		return corners
	}
	isMember := make([]bool, len(p.marks))
	for _, node := range slices.Concat(o.Nodes, o.Shared) {
		isMember[node] = true
	}
	strangers := func(corners []point) (n int) {
		for i, m := range p.marks {
			if !isMember[i] && contains(corners, m.point) {
				n++
			}
		}
		return n
	}
	allowed := strangers(corners)
	for _, node := range o.Shared[:min(len(o.Shared), mostTried)] {
		at := p.marks[node].point
		near := slices.ContainsFunc(o.Nodes, func(own int32) bool { return p.marks[own].distance(at) < scene.FarthestShared*p.scale })
		if wider := convexHull(append(slices.Clone(corners), at)); near && strangers(wider) <= allowed {
			corners = wider
		}
	}
	return corners
}

// turn is positive if a, b and c turn clockwise on the page.
func turn(a, b, c point) float64 { return (b.x-a.x)*(c.y-a.y) - (b.y-a.y)*(c.x-a.x) }

// convexHull returns the outermost points, clockwise. It reorders its argument.
func convexHull(points []point) []point {
	slices.SortFunc(points, func(a, b point) int { return cmp.Or(cmp.Compare(a.x, b.x), cmp.Compare(a.y, b.y)) })
	if points = slices.Compact(points); len(points) < 3 {
		return points
	}
	var hull []point
	for range 2 {
		start := len(hull)
		for _, p := range points {
			for len(hull) >= start+2 && turn(hull[len(hull)-2], hull[len(hull)-1], p) <= 0 {
				hull = hull[:len(hull)-1]
			}
			hull = append(hull, p)
		}
		hull = hull[:len(hull)-1]
		slices.Reverse(points)
	}
	return hull
}

func contains(corners []point, p point) bool {
	for i, corner := range corners {
		if turn(corner, corners[(i+1)%len(corners)], p) < 0 {
			return false
		}
	}
	return len(corners) > 2
}

func (r region) bounds() rect {
	low, high := r.corners[0], r.corners[0]
	for _, p := range r.corners {
		low, high = point{min(low.x, p.x), min(low.y, p.y)}, point{max(high.x, p.x), max(high.y, p.y)}
	}
	return rect{low.x, low.y, high.x - low.x, high.y - low.y}.inset(-r.margin, -r.margin, -r.margin, -r.margin)
}

func (r region) outline() *path {
	var p path
	arc := func(x, y float64) { fmt.Fprintf(&p, "A%[1]v %[1]v 0 0 1 %v %v", px(r.margin), px(x), px(y)) }
	n := len(r.corners)
	for i, at := range r.corners {
		if n == 1 {
			p.to(at.x+r.margin, at.y)
			arc(at.x-r.margin, at.y)
			arc(at.x+r.margin, at.y)
			break
		}
		out := func(from, to point) point {
			sin, cos := math.Sincos(math.Atan2(to.y-from.y, to.x-from.x))
			return point{at.x + r.margin*sin, at.y - r.margin*cos}
		}
		enter, leave := out(r.corners[(i+n-1)%n], at), out(at, r.corners[(i+1)%n])
		p.to(enter.x, enter.y)
		arc(leave.x, leave.y)
	}
	p.WriteString("z")
	return &p
}

func (p *picture) drawRegion(c *canvas, r region) {
	colour, strength := view.Hex(r.colour), 0.14
	switch {
	case r.selected:
		strength = 0.22
	case p.selects:
		strength = 0.09
	}
	outline, rim := r.outline(), pen{colour: colour, width: 0.8, fade: 0.6}
	if r.opaque {
		c.fill(outline, tint(colour, 0.1), 1)
	} else {
		c.fill(outline, colour, strength)
	}
	if r.selected {
		rim = pen{colour: colour, width: 1.6}
	} else if r.chance {
		rim.dashes = "4 3"
	}
	c.stroke(outline, rim)
}
