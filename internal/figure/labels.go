package figure

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"dvig/internal/view"
)

const (
	labelSize   = 10.5
	labelHeight = labelSize + 1
	widestLabel = 170
	labelTries  = 8
	// A drawing of more nodes than fewNodes gets at most mostLabels, so that they do not hide it.
	fewNodes   = 220
	mostLabels = 36
)

// room lists the places that are taken.
type room []rect

func (r room) isFree(place rect) bool { return !slices.ContainsFunc(r, place.meets) }

// claim takes a place if it is free.
func (r *room) claim(place rect) bool {
	free := r.isFree(place)
	if free {
		*r = append(*r, place)
	}
	return free
}

type label struct {
	rect
	text string
}

// placeLabels names as many nodes as fit, the most important first. No label touches another.
func placeLabels(marks []mark, area rect) []label {
	queue := slices.DeleteFunc(slices.Clone(marks), func(m mark) bool { return m.Kind != view.VertexNode && m.Pattern == 0 })
	slices.SortStableFunc(queue, func(a, b mark) int { return cmp.Compare(b.Priority, a.Priority) })
	if len(marks) > fewNodes || collapsed(marks) {
		labels, _ := labelInTurn(queue, marks, area, true)
		return labels
	}
	// A node that found no room goes first the next time, when others can still make way.
	var best []label
	least := math.Inf(1)
	for try := 0; try < labelTries && least > 0; try++ {
		labels, missed := labelInTurn(queue, marks, area, false)
		loss := 0.0
		for _, m := range missed {
			loss += 1 + 4*float64(m.Priority)
		}
		if loss < least {
			best, least = labels, loss
		}
		queue = slices.Concat(missed, slices.DeleteFunc(queue, func(m mark) bool { return slices.Contains(missed, m) }))
	}
	return best
}

// labelInTurn gives each node of the queue the free side that covers the fewest nodes.
// Unless the drawing is crowded, a label may cover none.
func labelInTurn(queue, marks []mark, area rect, crowded bool) (labels []label, missed []mark) {
	var taken room
	for _, m := range queue {
		text := shorten(m.Name, labelSize, widestLabel)
		best, least := rect{}, math.Inf(1)
		for preference, place := range placesAround(m, textWidth(text, labelSize)) {
			if !area.holds(place) || !taken.isFree(place) {
				continue
			}
			covered, near := crowding(place, marks)
			if cost := 10*float64(covered) + near + 0.1*float64(preference); cost < least && (crowded || covered == 0) {
				best, least = place, cost
			}
		}
		if math.IsInf(least, 1) {
			missed = append(missed, m)
			continue
		}
		labels = append(labels, label{best, text})
		if !crowded {
			taken = append(taken, best.inset(-4, 0, -4, 0))
		} else if taken = append(taken, best.inset(-14, -14, -14, -14)); len(labels) == mostLabels {
			break
		}
	}
	return labels, missed
}

// placesAround lists where a label can touch its node, the most natural place first.
func placesAround(m mark, width float64) []rect {
	side, corner := m.radius+2.5, m.radius*0.72+1.5
	above, below := m.y-m.radius-1-labelHeight, m.y+m.radius+1
	corners := [][2]float64{
		{m.x + side, m.y - labelHeight/2},
		{m.x - side - width, m.y - labelHeight/2},
		{m.x - width/2, above},
		{m.x - width/2, below},
		{m.x + corner, m.y - corner - labelHeight},
		{m.x + corner, m.y + corner},
		{m.x - corner - width, m.y - corner - labelHeight},
		{m.x - corner - width, m.y + corner},
		{m.x - width/5, above},
		{m.x - width/5, below},
		{m.x - width*4/5, above},
		{m.x - width*4/5, below},
	}
	places := make([]rect, len(corners))
	for i, c := range corners {
		places[i] = rect{c[0], c[1], width, labelHeight}
	}
	return places
}

// crowding counts the nodes that a label would cover, and weighs those near it,
// which it could be mistaken for and whose own labels need the room.
func crowding(place rect, marks []mark) (covered int, near float64) {
	const reach = 24
	for i := range marks {
		m := &marks[i]
		dx, dy := max(place.x-m.x, 0, m.x-place.right()), max(place.y-m.y, 0, m.y-place.bottom())
		if gap := math.Sqrt(dx*dx+dy*dy) - m.radius; gap < 0 {
			covered++
		} else if gap < reach {
			near += 1 - gap/reach
		}
	}
	return covered, near
}

// drawLabels sets the labels twice, first as a white halo, because some editors ignore paint-order.
func drawLabels(c *canvas, labels []label) {
	for _, group := range []string{`fill="#fff" stroke="#fff" stroke-width="2.6" stroke-linejoin="round" opacity="0.85" aria-hidden="true"`, `id="labels"`} {
		fmt.Fprintf(c, "<g %s>\n", group)
		for _, l := range labels {
			c.text(l.x, l.bottom()-2, style{size: labelSize}, l.text)
		}
		fmt.Fprintln(c, "</g>")
	}
}
