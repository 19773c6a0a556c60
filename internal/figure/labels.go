package figure

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"dvig/internal/scene"
	"dvig/internal/view"
)

const (
	labelSize   = 11
	labelHeight = labelSize + 1
	widestLabel = 170
	labelTries  = 6
	badgeHeight = 18
	// With more vertices in sight than fewNodes, at most mostLabels are named, so that names do not hide the drawing.
	fewNodes   = 220
	mostLabels = 40
	// With more groups in sight than this, only their numbers are drawn.
	namedGroups = 14
	mostAmounts = 80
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

// label is a text in the drawing, after a group's number if rank is positive.
type label struct {
	rect
	text         string
	style        style
	rank, colour int
	names        bool // a vertex
	onDisc       bool // the number needs no patch of its own
}

// labeller finds places for labels that touch neither each other nor a vertex.
type labeller struct {
	*picture
	shown  []*mark
	taken  room
	labels []label
}

func (p *picture) placeLabels() []label {
	l := &labeller{picture: p}
	for i := range p.marks {
		if m := &p.marks[i]; !m.Open && p.shows(*m) {
			l.shown = append(l.shown, m)
		}
	}
	l.numberRegions()
	l.numberDiscs()
	l.nameNodes()
	l.addAmounts()
	return l.labels
}

// cost is infinite where a label cannot go. Elsewhere it weighs the nodes nearby, which the label could be mistaken for.
// Nodes with a radius below speck may be covered.
func (l *labeller) cost(place rect, speck float64) (near float64) {
	const reach = 24
	if !l.area.holds(place) || !l.taken.isFree(place) {
		return math.Inf(1)
	}
	for _, m := range l.shown {
		dx, dy := max(place.x-m.x, 0, m.x-place.right()), max(place.y-m.y, 0, m.y-place.bottom())
		if dx > reach+m.radius || dy > reach+m.radius {
			continue
		}
		if gap := math.Hypot(dx, dy) - m.radius; gap < 0 && m.radius >= speck {
			return math.Inf(1)
		} else if gap < reach {
			near += 1 - gap/reach
		}
	}
	return near
}

// put adds a label at the best of some places, which come in order of preference.
func (l *labeller) put(text label, places []rect, speck float64) bool {
	least := math.Inf(1)
	for preference, place := range places {
		if cost := l.cost(place, speck) + 0.25*float64(preference); cost < least {
			text.rect, least = place, cost
		}
	}
	if !math.IsInf(least, 1) {
		l.labels, l.taken = append(l.labels, text), append(l.taken, text.inset(-3, 0, -3, 0))
	}
	return !math.IsInf(least, 1)
}

func badgeWidth(rank int) float64 { return max(badgeHeight, textWidth(strconv.Itoa(rank), 11)+9) }

// numberRegions puts each group's number by its outline, with its name if there is room or it was given one.
func (l *labeller) numberRegions() {
	regions := slices.DeleteFunc(slices.Clone(l.regions), func(r region) bool { return r.chance || r.rank == 0 || !l.area.meets(r.bounds()) })
	named := func(r region) bool { return r.selected || r.given || len(regions) <= namedGroups }
	for _, first := range []bool{true, false} {
		for _, r := range regions {
			if named(r) != first {
				continue
			}
			badge := label{rank: r.rank, colour: r.colour, text: shorten(r.name, 12*boldWidth, 240), style: style{size: 12, bold: true}}
			if l.neutral {
				badge.colour = view.Grey
			}
			places := r.placesAround(badgeWidth(r.rank) + 5 + textWidth(badge.text, 12*boldWidth))
			if first && (l.put(badge, places, 0) || (r.selected || r.given) && l.put(badge, places, 2.5)) {
				continue
			}
			badge.text, places = "", r.placesAround(badgeWidth(r.rank))
			// A crowd of tiny groups would vanish under their numbers.
			if bounds := r.bounds(); first || bounds.width*bounds.height > 300 || len(regions) <= 4*namedGroups {
				_ = l.put(badge, places, 0) || l.put(badge, places, 2.5)
			}
		}
	}
}

// placesAround lists boxes that touch the region from outside, from its top round both sides.
func (r region) placesAround(width float64) []rect {
	var places []rect
	for _, step := range []float64{0, 1, -1, 2, -2, 8, 3, -3, 7, -7, 4, -4, 6, -6, 5, -5} {
		dx, dy := math.Sincos(step * math.Pi / 8)
		dy = -dy
		far := slices.MaxFunc(r.corners, func(a, b point) int { return cmp.Compare(a.x*dx+a.y*dy, b.x*dx+b.y*dy) })
		x, y := far.x+dx*(r.margin+1), far.y+dy*(r.margin+1)
		if bounds := r.bounds(); step == 0 || step == 8 {
			x = bounds.x + bounds.width/2
		}
		lean := func(d float64) float64 { return (max(-1, min(1, 1.6*d)) - 1) / 2 }
		places = append(places, rect{x + lean(dx)*width, y + lean(dy)*badgeHeight, width, badgeHeight})
	}
	return places
}

// numberDiscs writes each group's number on its disc.
func (l *labeller) numberDiscs() {
	for _, m := range l.shown {
		if width := badgeWidth(m.Pattern); m.Pattern > 0 && m.Kind == scene.DiscNode && 2*m.radius > width-4 {
			l.labels = append(l.labels, label{rect: rect{m.x - width/2, m.y - badgeHeight/2, width, badgeHeight}, rank: m.Pattern, colour: m.Colour, onDisc: true})
		}
	}
}

// nameNodes names as many nodes as fit, the most important first.
func (l *labeller) nameNodes() {
	crowded := len(l.shown) > fewNodes
	queue := slices.DeleteFunc(slices.Clone(l.shown), func(m *mark) bool {
		minor := len(l.regions) > 0 && len(l.shown) > 90 && m.Priority < 0.2 && (m.faded || !l.selects) && !l.outlines(m)
		speck := len(l.shown) > 600 && m.radius < 3 && !m.Asked
		number := len(l.shown) > 600 && !m.Asked && m.Scale == 0 && strings.Trim(m.Name, "0123456789") == ""
		return m.Name == "" || m.Priority < 0 || minor || speck || number
	})
	importance := func(m *mark) float32 {
		if l.selects && !m.faded {
			return m.Priority + 2
		}
		return m.Priority
	}
	slices.SortStableFunc(queue, func(a, b *mark) int { return cmp.Compare(importance(b), importance(a)) })
	queue = queue[:min(len(queue), 500)]
	// A node that found no room goes first the next time, when others can still make way.
	start, least := *l, math.Inf(1)
	for try := 0; try < labelTries && least > 0 && (try == 0 || !crowded); try++ {
		attempt, loss := start, 0.0
		attempt.taken, attempt.labels = slices.Clone(start.taken), slices.Clone(start.labels)
		var missed []*mark
		for _, m := range queue {
			if crowded && len(attempt.labels)-len(start.labels) >= mostLabels && importance(m) < 2 {
				break
			}
			if !attempt.name(m) {
				missed, loss = append(missed, m), loss+1+4*float64(importance(m))
			}
		}
		if loss < least {
			*l, least = attempt, loss
		}
		queue = slices.Concat(missed, slices.DeleteFunc(queue, func(m *mark) bool { return slices.Contains(missed, m) }))
	}
}

func (l *labeller) outlines(m *mark) bool {
	return slices.ContainsFunc(l.regions, func(r region) bool { return contains(r.corners, m.point) })
}

func (l *labeller) name(m *mark) bool {
	text := label{text: shorten(m.Name, labelSize, widestLabel), style: style{size: labelSize}, names: m.Kind == scene.VertexNode}
	if m.Kind == scene.FamilyNode {
		text.text = comma(m.Groups) + " groups"
	}
	if m.faded {
		text.style.colour = muted
	}
	if l.put(text, placesAround(m, textWidth(text.text, labelSize)), 0) {
		return true
	}
	text.text = m.Short
	return m.Short != "" && l.put(text, placesAround(m, textWidth(m.Short, labelSize)), 0)
}

// placesAround lists where a label can touch its node, the most natural place first.
func placesAround(m *mark, width float64) []rect {
	radius := m.radius
	if m.Asked {
		radius += 3
	}
	side, corner := radius+2.5, radius*0.72+1.5
	above, below := m.y-radius-1-labelHeight, m.y+radius+1
	corners := []point{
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
	if m.Kind != scene.VertexNode {
		corners[0], corners[3] = corners[3], corners[0]
	}
	places := make([]rect, len(corners))
	for i, c := range corners {
		places[i] = rect{c.x, c.y, width, labelHeight}
	}
	return places
}

// addAmounts writes the weights on the edges, heaviest first, if few of them are in sight.
func (l *labeller) addAmounts() {
	edges := slices.DeleteFunc(slices.Sorted(maps.Keys(l.Amounts)), func(edge int) bool {
		e := l.line(edge)
		return e.from.faded || e.to.faded || e.from.Kind != scene.VertexNode || !l.shows(*e.from) || !l.shows(*e.to)
	})
	if len(edges) > mostAmounts {
		return
	}
	slices.SortStableFunc(edges, func(a, b int) int { return cmp.Compare(l.Amounts[b], l.Amounts[a]) })
	for _, edge := range edges {
		e, text := l.line(edge), label{text: number(l.Amounts[edge]), style: style{size: 9.5, colour: muted}}
		width := textWidth(text.text, text.style.size)
		for _, share := range []float64{0.5, 0.38, 0.62, 0.28, 0.72} {
			place := rect{e.from.x + share*(e.to.x-e.from.x) - width/2, e.from.y + share*(e.to.y-e.from.y) - 5.5, width, 11}
			if e.length() > width+50 && l.put(text, []rect{place}, 0) {
				break
			}
		}
	}
}

// drawLabels sets the texts twice, first as a white halo, because some editors ignore paint-order.
func drawLabels(c *canvas, labels []label) {
	for _, halo := range []bool{true, false} {
		if halo {
			fmt.Fprintln(c, `<g fill="#fff" stroke="#fff" stroke-width="2.6" stroke-linejoin="round" opacity="0.85" aria-hidden="true">`)
		} else {
			fmt.Fprintln(c, `<g class="labels">`)
		}
		for _, l := range labels {
			x, y := l.x, l.y+l.height/2
			if l.rank > 0 {
				if x += badgeWidth(l.rank) + 5; !halo {
					drawBadge(c, point{l.x, y}, l.rank, l.colour, !l.onDisc)
				}
			}
			if l.text != "" {
				c.text(x, y+0.35*l.style.size, l.style, l.text)
			}
		}
		fmt.Fprintln(c, "</g>")
	}
}

// drawBadge sets a group's number from a point at its left, on a patch of the group's colour unless it has one.
func drawBadge(c *canvas, left point, rank, colour int, patch bool) {
	const radius = badgeHeight / 2
	width := badgeWidth(rank)
	if patch {
		c.fill(region{corners: slices.Compact([]point{{left.x + radius, left.y}, {left.x + width - radius, left.y}}), margin: radius}.outline(), view.Hex(colour), 1)
	}
	c.text(left.x+width/2, left.y+4, style{size: 11, bold: true, anchor: "middle", colour: textOn(view.Hex(colour))}, strconv.Itoa(rank))
}
