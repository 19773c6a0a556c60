package figure

import (
	"context"
	"fmt"
	"math"
	"slices"

	"dvig/internal/layout"
	"dvig/internal/scene"
	"dvig/internal/view"
)

const (
	faded        = 0.45 // the opacity of what lies outside the selection
	largestScale = 13   // pixels per unit of the layout, in a drawing that is fitted
)

// Drawing is a scene with the place of each node.
type Drawing struct {
	Scene     *scene.Scene
	Positions []layout.Point // laid out if nil
	// Viewport, unless it is zero, is the part to show: left, top, right and bottom in the layout's units.
	Viewport [4]float64
}

// mark is a node on the page.
type mark struct {
	*scene.Node
	point
	radius float64
	faded  bool
}

// picture is a drawing on the page.
type picture struct {
	*scene.Scene
	area    rect
	scale   float64 // pixels per unit of the layout
	marks   []mark
	regions []region
	// selects tells whether some of it stands out from the rest, and byAttribute that colours do not stand for groups.
	selects, byAttribute bool
}

// complete makes whatever a panel's drawing lacks.
func (f *Figure) complete(ctx context.Context, panel Panel) (d *Drawing, err error) {
	if d = &f.Network; panel == Map {
		d = &f.Map
	}
	if d.Scene == nil {
		if d.Scene, err = f.sceneOf(ctx, panel); err != nil {
			return nil, err
		}
	}
	if d.Positions == nil {
		if d.Positions, err = d.Scene.Layout(ctx); err != nil {
			return nil, err
		}
	}
	if len(d.Positions) != len(d.Scene.Nodes) {
		return nil, fmt.Errorf("cannot draw %d nodes at %d positions", len(d.Scene.Nodes), len(d.Positions))
	}
	return d, nil
}

func (f *Figure) sceneOf(ctx context.Context, panel Panel) (*scene.Scene, error) {
	options := scene.Options{Colouring: f.Colouring, Size: f.Size, Bundle: f.Bundle}
	switch {
	case panel == Map:
		families, err := scene.NewFamilies(ctx, f.View)
		if err != nil {
			return nil, err
		}
		return scene.Map(ctx, f.View, families, scene.Opened{Ranks: f.Selected.Ranks}, options)
	case f.Whole:
		return scene.Whole(ctx, f.View, options)
	}
	return scene.Of(ctx, f.View, f.Selected, options)
}

// bounds is the part of the layout that the drawing shows.
func (d *Drawing) bounds() rect {
	if v := d.Viewport; v[2] > v[0] && v[3] > v[1] {
		return rect{v[0], v[1], v[2] - v[0], v[3] - v[1]}
	}
	if len(d.Positions) == 0 {
		return rect{0, 0, 2, 1}
	}
	left, top, right, bottom := math.Inf(1), math.Inf(1), math.Inf(-1), math.Inf(-1)
	for i, p := range d.Positions {
		x, y, radius := float64(p.X), float64(p.Y), float64(d.Scene.Nodes[i].Radius)
		left, top, right, bottom = min(left, x-radius), min(top, y-radius), max(right, x+radius), max(bottom, y+radius)
	}
	return rect{left, top, right - left, bottom - top}
}

// heightAt is the height that suits the drawing at a width.
func (d *Drawing) heightAt(width float64) float64 {
	bounds := d.bounds()
	if d.Viewport != [4]float64{} {
		return width * bounds.height / bounds.width
	}
	return min((width-100)/bounds.width, largestScale)*bounds.height + 70
}

// fit centres the drawing in the area, as large as it goes without a small one looking blown up.
func (d *Drawing) fit(area rect) *picture {
	bounds, inner := d.bounds(), area.inset(50, 42, 50, 28)
	scale := min(inner.width/bounds.width, inner.height/bounds.height, largestScale)
	if d.Viewport != [4]float64{} {
		inner, scale = area, min(area.width/bounds.width, area.height/bounds.height)
	}
	p := &picture{Scene: d.Scene, area: area, scale: scale, marks: make([]mark, len(d.Positions))}
	for i, at := range d.Positions {
		node := &d.Scene.Nodes[i]
		p.marks[i] = mark{Node: node, radius: radiusOf(node, scale), point: point{
			inner.x + inner.width/2 + scale*(float64(at.X)-bounds.x-bounds.width/2),
			inner.y + inner.height/2 + scale*(float64(at.Y)-bounds.y-bounds.height/2),
		}}
	}
	return p
}

// radiusOf lets a closer look open space between vertices rather than only enlarge them, as the console does.
func radiusOf(node *scene.Node, scale float64) float64 {
	if node.Kind == scene.DiscNode || node.Kind == scene.FamilyNode {
		return float64(node.Radius) * scale
	}
	unit := 1.0
	if node.Scale > 0 {
		unit = float64(node.Scale)
	}
	k := scale * unit
	return max(1, min(5, 0.8*k), float64(node.Radius)/unit*min(max(1.3*k, min(1.6, 2.2*k)), 3.4+(k-3.4)/4, 5.5))
}

func (f *Figure) drawNetwork(ctx context.Context, c *canvas, panel Panel, area rect, foot *footer) (caption string, err error) {
	d, err := f.complete(ctx, panel)
	if err != nil {
		return "", err
	}
	p := d.fit(area)
	p.byAttribute = f.Colouring.Attribute() != ""
	if panel == Network && f.Whole && !f.Unselected {
		p.fadeAllBut(f.Selected.Vertices)
	}
	p.findRegions(f.Selected.Ranks)

	c.clip(string(panel)+"-area", area)
	sampled := p.drawEdges(c)
	for _, m := range p.marks {
		if !m.Open && p.shows(m) {
			drawMark(c, m)
		}
	}
	p.drawSharing(c)
	labels := p.placeLabels()
	drawLabels(c, labels)
	fmt.Fprintln(c, "</g>")

	f.explain(p, labels, sampled, foot)
	switch {
	case panel == Map:
		return "The groups, joined by the weight between them", nil
	case f.Whole:
		return "The network: " + graphSize(p.Vertices, p.Edges), nil
	}
	return "The selection as a network: " + graphSize(p.Vertices, p.Edges), nil
}

func (p *picture) fadeAllBut(vertices []int32) {
	vertices = slices.Sorted(slices.Values(vertices))
	for i := range p.marks {
		_, found := slices.BinarySearch(vertices, p.marks[i].Vertex)
		p.marks[i].faded, p.selects = !found, p.selects || !found
	}
}

func (p *picture) shows(m mark) bool { return p.area.meets(square(m.point, m.radius)) }

func drawMark(c *canvas, m mark) {
	colour := view.Hex(m.Colour)
	if m.Second && m.Colour == view.Grey {
		colour = muted
	}
	if m.faded {
		colour = tint(colour, faded)
	}
	switch {
	case m.Kind == scene.CompressorNode:
		var diamond path
		for _, corner := range []point{{1, 0}, {0, 1}, {-1, 0}, {0, -1}} {
			diamond.to(m.x+corner.x*m.radius, m.y+corner.y*m.radius)
		}
		c.fill(&diamond, ink, 1)
	case m.Kind == scene.FamilyNode:
		c.circle(m.x, m.y, m.radius, tint(colour, 0.2))
		c.ring(m.point, m.radius, pen{colour: tint(colour, 0.6), width: 1})
	case m.Second:
		c.box(square(m.point, 0.9*m.radius), colour, 1)
	default:
		c.circle(m.x, m.y, m.radius, colour)
	}
	if m.Asked {
		c.ring(m.point, m.radius+2.5, pen{colour: ink, width: 1.6})
	}
}

// drawSharing fills closed families with their discs, and rings each vertex in the colour of its further group.
func (p *picture) drawSharing(c *canvas) {
	for _, m := range p.marks {
		for inner := range slices.Chunk(m.Inside, 3) {
			if p.shows(m) {
				c.circle(m.x+m.radius*float64(inner[0]), m.y+m.radius*float64(inner[1]), m.radius*float64(inner[2]), view.Hex(m.Colour))
			}
		}
	}
	for _, o := range p.Outlines {
		for _, node := range o.Shared {
			if m := p.marks[node]; m.radius > 2.5 && !p.byAttribute && p.shows(m) {
				c.ring(m.point, m.radius+1, pen{colour: view.Hex(o.Colour), width: 1.6})
			}
		}
	}
}

// explain adds to the foot what the picture's marks mean, and what it leaves out.
func (f *Figure) explain(p *picture, labels []label, sampled bool, foot *footer) {
	foot.notes, foot.legend = append(foot.notes, p.Notes...), p.Legend
	note := func(applies bool, text string) {
		if applies && !slices.Contains(foot.notes, text) {
			foot.notes = append(foot.notes, text)
		}
	}
	shown := slices.DeleteFunc(slices.Clone(p.marks), func(m mark) bool { return !p.shows(m) })
	has := func(kind string) bool { return slices.ContainsFunc(shown, func(m mark) bool { return m.Kind == kind }) }
	isMap := p.Graph == nil
	note(has(scene.DiscNode) && !isMap, "Grey discs are the stretches.")
	note(isMap, "The area of a disc is in step with its members.")
	note(has(scene.FamilyNode), "A pale disc is a family of related groups.")
	note(has(scene.VertexNode) && f.Size != "same", "Larger marks have "+sizeMeaning(f.Size)+".")
	note(p.Widths != nil, "Wider lines are heavier.")
	note(sampled, "Where lines would merge into a solid patch, a sample of them is drawn.")
	note(p.selects, "What is not selected is pale.")
	note(slices.ContainsFunc(p.regions, func(r region) bool { return r.chance }), "A grey outline is a group that could be chance.")
	note(!p.byAttribute && slices.ContainsFunc(p.Outlines, func(o scene.Outline) bool { return len(o.Shared) > 0 }), "A coloured rim shows a second group.")
	note(slices.ContainsFunc(shown, func(m mark) bool { return m.Asked }), "Ringed vertices were searched for.")
	if len(p.Kinds) == 2 {
		foot.keys = append(foot.keys, key{label: p.Kinds[0], dot: view.GreyColour}, key{label: p.Kinds[1], square: true})
	}
	named := 0
	for _, l := range labels {
		if l.rank > 0 {
			foot.addGroup(l.rank)
		}
		if l.names {
			named++
		}
	}
	if vertices := len(slices.DeleteFunc(shown, func(m mark) bool { return m.Kind != scene.VertexNode })); named > 0 && named < vertices && !isMap {
		note(true, fmt.Sprintf("%s of the %s vertices shown are labelled.", comma(named), comma(vertices)))
	}
}

func sizeMeaning(size string) string {
	switch size {
	case "", "degree":
		return "more neighbours"
	case "weight":
		return "more weight"
	case "bridging":
		return "more weight to other groups"
	case "height":
		return "a greater height"
	}
	return "a higher " + size[1:]
}
