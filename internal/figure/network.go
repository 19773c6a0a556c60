package figure

import (
	"context"
	"fmt"
	"math"

	"dvig/internal/layout"
	"dvig/internal/view"
)

// mark is a node on the page.
type mark struct {
	view.Node
	x, y, radius float64
}

func (f *Figure) drawNetwork(ctx context.Context, c *canvas, area rect, foot *footer) (caption string, err error) {
	if f.Scene == nil {
		if f.Scene, err = f.View.Scene(ctx, f.Selected, f.Colouring, f.Bundle); err != nil {
			return "", err
		}
	}
	if f.Positions == nil {
		if f.Positions, err = layout.Run(ctx, f.Scene.LayoutInput(), nil); err != nil {
			return "", err
		}
	}
	if len(f.Positions) != len(f.Scene.Nodes) {
		return "", fmt.Errorf("cannot draw %d nodes at %d positions", len(f.Scene.Nodes), len(f.Positions))
	}
	marks := fit(f.Scene.Nodes, f.Positions, area.inset(45, 16, 45, 16))
	drawEdges(c, marks, f.Scene.Ends)
	named := 0
	for _, m := range marks {
		if m.Kind == view.CompressorNode {
			side := m.radius * math.Sqrt2
			c.box(rect{m.x - side/2, m.y - side/2, side, side}, ink, 1)
		} else {
			c.circle(m.x, m.y, m.radius, colourOf(m.Colour))
			named++
		}
	}
	labels := placeLabels(marks, area)
	drawLabels(c, labels)

	foot.notes = append(foot.notes, f.Scene.Notes...)
	if collapsed(marks) {
		foot.notes = append(foot.notes, "Grey discs are the stretches.")
	} else {
		foot.notes = append(foot.notes, "Larger circles have more neighbours.")
	}
	if len(labels) < named {
		foot.notes = append(foot.notes, fmt.Sprintf("%s of the %s circles are labelled.", comma(len(labels)), comma(named)))
	}
	return "The selection as a network: " + graphSize(f.Scene.Vertices, f.Scene.Edges), nil
}

func collapsed(marks []mark) bool { return len(marks) > 0 && marks[0].Kind == view.DiscNode }

// fit centres the drawing in the area, as large as it goes without a small one looking blown up.
func fit(nodes []view.Node, at []layout.Point, area rect) []mark {
	const largestScale, largestVertex, smallestVertex = 11, 4.4, 1.2 // pixels per unit
	left, top, right, bottom := math.Inf(1), math.Inf(1), math.Inf(-1), math.Inf(-1)
	for i, p := range at {
		x, y, radius := float64(p.X), float64(p.Y), float64(nodes[i].Radius)
		left, top, right, bottom = min(left, x-radius), min(top, y-radius), max(right, x+radius), max(bottom, y+radius)
	}
	scale := min(area.width/(right-left), area.height/(bottom-top), largestScale)
	marks := make([]mark, len(nodes))
	for i, p := range at {
		marks[i] = mark{
			Node:   nodes[i],
			x:      area.x + area.width/2 + scale*(float64(p.X)-(left+right)/2),
			y:      area.y + area.height/2 + scale*(float64(p.Y)-(top+bottom)/2),
			radius: float64(nodes[i].Radius) * max(min(scale, largestVertex), min(2*scale, smallestVertex)),
		}
	}
	return marks
}

// drawEdges colours an edge whose ends share a colour. The more ink the edges take, the fainter they are.
func drawEdges(c *canvas, marks []mark, ends []int32) {
	// Edges in one path do not darken each other, so short paths let crowds show.
	const perPath = 40
	var length float64
	byColour := make([][][2]*mark, len(view.Palette)+1)
	for i := 0; i < len(ends); i += 2 {
		u, v := &marks[ends[i]], &marks[ends[i+1]]
		length += math.Hypot(u.x-v.x, u.y-v.y)
		colour := view.Grey
		if u.Colour == v.Colour {
			colour = u.Colour
		}
		byColour[colour-view.Grey] = append(byColour[colour-view.Grey], [2]*mark{u, v})
	}
	opacity := max(0.055, min(0.5, 80/math.Sqrt(length)))
	for index, edges := range byColour {
		var p path
		for i, e := range edges {
			p.segment(e[0].x, e[0].y, e[1].x, e[1].y)
			if i%perPath == perPath-1 || i == len(edges)-1 {
				c.stroke(&p, pen{colour: strongColourOf(index + view.Grey), width: 0.4 + 0.8*opacity, fade: 1 - opacity})
				p.Reset()
			}
		}
	}
}
