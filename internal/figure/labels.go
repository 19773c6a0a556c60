package figure

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"unicode"

	"dvig/internal/scene"
)

const (
	labelSize   = 11
	labelHeight = labelSize + 1
	widestLabel = 170
	labelTries  = 6
	// With more vertices in sight than scene.FewNodes, at most mostLabels are named, so that names do not hide the drawing.
	mostLabels  = 40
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

// label is a text in the drawing, or a group's number, or both.
type label struct {
	rect
	text     string
	second   string // a paler line under text
	style    style
	badge    badge // if its rank is positive
	rank     int   // of the group that it stands for, or 0
	pointsAt *mark // from afar, with a line
	names    bool  // a vertex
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
func (l *labeller) cost(place rect) (near float64) {
	const reach = 24
	if !l.area.holds(place) || !l.taken.isFree(place) {
		return math.Inf(1)
	}
	for _, m := range l.shown {
		dx, dy := max(place.x-m.x, 0, m.x-place.right()), max(place.y-m.y, 0, m.y-place.bottom())
		if dx > reach+m.radius || dy > reach+m.radius {
			continue
		}
		if gap := math.Hypot(dx, dy) - m.radius; gap < 0 {
			return math.Inf(1)
		} else if gap < reach {
			near += 1 - gap/reach
		}
	}
	return near
}

// put adds a label at the best of some places, which come in order of preference.
func (l *labeller) put(text label, places []rect) bool {
	least := math.Inf(1)
	for preference, place := range places {
		if cost := l.cost(place) + 0.25*float64(preference); cost < least {
			// A group's number takes the first place that is free, since it is not mistaken for a vertex's name.
			if text.rect, least = place, cost; text.rank > 0 {
				break
			}
		}
	}
	if !math.IsInf(least, 1) {
		l.labels, l.taken = append(l.labels, text), append(l.taken, text.inset(-3, 0, -3, 0))
	}
	return !math.IsInf(least, 1)
}

// nameNodes names as many nodes as fit, the most important first.
func (l *labeller) nameNodes() {
	crowded := len(l.shown) > scene.FewNodes
	queue := slices.DeleteFunc(slices.Clone(l.shown), func(m *mark) bool {
		minor := len(l.regions) > 0 && len(l.shown) > scene.Crowd && (m.Priority < 0.15 || crowded && m.Pattern == 0 && !m.Asked) && (m.faded || !l.selects)
		speck := len(l.shown) > scene.Throng && m.radius < 3 && !m.Asked
		// Among many, a name that is a number would be taken for a group's.
		many := len(l.shown) > scene.Throng && m.Scale == 0 || m.Kind == scene.DiscNode && len(l.shown) > 2*scene.NamedGroups
		numeric := many && !m.Asked && !strings.ContainsFunc(m.Name, unicode.IsLetter)
		return m.Name == "" || m.Priority < 0 || !m.Key && (minor || speck || numeric)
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

// choicesFor lists what to write by a node, the best first, each with a second line or "".
func (l *labeller) choicesFor(m *mark) [][2]string {
	switch {
	case m.Kind == scene.FamilyNode:
		plain := [2]string{comma(m.Groups) + " groups"}
		if size, title, found := strings.Cut(m.Short, " · "); found {
			return [][2]string{{shorten(title, labelSize, 130), size}, {shorten(title, labelSize, 80), size}, plain}
		}
		return [][2]string{{m.Short}, plain}
	case m.Short == "":
		return [][2]string{{m.Name}}
	case scene.Abbreviates(len(l.shown)):
		return [][2]string{{m.Short}}
	}
	return [][2]string{{m.Name}, {m.Short + "…"}}
}

func (l *labeller) name(m *mark) bool {
	text := label{style: style{size: labelSize}, names: m.Kind == scene.VertexNode}
	if m.faded || len(l.regions) > 0 && m.Pattern == 0 && text.names && !m.Key {
		text.style.colour = muted
	}
	try := func(put func(width, height float64) bool) bool {
		return slices.ContainsFunc(l.choicesFor(m), func(lines [2]string) bool {
			text.text, text.second = shorten(lines[0], labelSize, widestLabel), lines[1]
			if text.second == "" {
				return put(textWidth(text.text, labelSize), labelHeight)
			}
			return put(max(textWidth(text.text, labelSize), textWidth(text.second, labelSize)), 2*labelHeight)
		})
	}
	return try(func(width, height float64) bool { return l.put(text, placesAround(m, width, height)) }) ||
		(m.Asked || m.Key && !m.faded) && try(func(width, _ float64) bool { return l.callOut(text, m, width) })
}

// callOut puts a label at the end of a line, which crosses no label unless the user looked for the vertex.
func (l *labeller) callOut(text label, m *mark, width float64) bool {
	text.pointsAt = m
	places := placesFarOff(m, width)
	uncrossed := slices.DeleteFunc(slices.Clone(places), func(place rect) bool {
		return slices.ContainsFunc(lineTo(m, place), func(dot rect) bool { return !l.taken.isFree(dot) })
	})
	if !l.put(text, uncrossed) && (!m.Asked || !l.put(text, places)) {
		return false
	}
	l.taken = append(l.taken, lineTo(m, l.labels[len(l.labels)-1].rect)...)
	return true
}

// lineTo covers the line from a node's rim to the nearest point of a place with small squares.
func lineTo(m *mark, place rect) (dots []rect) {
	end := point{min(max(m.x, place.x), place.right()), min(max(m.y, place.y), place.bottom())}
	for along, length := m.radius+2, m.distance(end); along < length; along += 6 {
		dots = append(dots, square(point{m.x + (end.x-m.x)*along/length, m.y + (end.y-m.y)*along/length}, 1))
	}
	return dots
}

// placesFarOff lists where a label can stand at the end of a line from its node, the nearest first.
func placesFarOff(m *mark, width float64) (places []rect) {
	for _, reach := range []float64{10, 16, 23, 32, 44, 58, 74, 92} {
		for step := range 24 {
			dy, dx := math.Sincos(float64(step) * math.Pi / 12)
			x, y := m.x+dx*(m.radius+reach+width/2), m.y+dy*(m.radius+reach+labelHeight/2)
			places = append(places, rect{x - width/2, y - labelHeight/2, width, labelHeight})
		}
	}
	return places
}

// placesAround lists where a label can touch its node, the most natural place first.
func placesAround(m *mark, width, height float64) []rect {
	radius := m.radius
	if m.Asked {
		radius += 3
	}
	side, corner := radius+2.5, radius*0.72+1.5
	above, below := m.y-radius-1-height, m.y+radius+1
	corners := []point{
		{m.x + side, m.y - height/2},
		{m.x - side - width, m.y - height/2},
		{m.x - width/2, above},
		{m.x - width/2, below},
		{m.x + corner, m.y - corner - height},
		{m.x + corner, m.y + corner},
		{m.x - corner - width, m.y - corner - height},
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
		places[i] = rect{c.x, c.y, width, height}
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
	spare := 100.0
	if l.Arrows != nil {
		spare = 50
	}
	for _, edge := range edges {
		e, text := l.line(edge), label{text: number(l.Amounts[edge]), style: style{size: 9.5}}
		width := textWidth(text.text, text.style.size)
		for _, share := range []float64{0.5, 0.38, 0.62, 0.28, 0.72} {
			place := rect{e.from.x + share*(e.to.x-e.from.x) - width/2, e.from.y + share*(e.to.y-e.from.y) - 5.5, width, 11}
			if e.length() > width+spare && l.put(text, []rect{place}) {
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
			if l.badge.rank > 0 {
				left := l.x
				if l.badge.last {
					left = l.right() - l.badge.width()
				} else {
					x += l.badge.width() + 5
				}
				if !halo {
					l.badge.draw(c, point{left, y})
				}
			}
			if m := l.pointsAt; m != nil && !halo {
				c.line(m.x, m.y, min(max(m.x, l.x), l.right()), min(max(m.y, l.y), l.bottom()), pen{colour: ink, width: 0.8})
			}
			if l.second != "" {
				top, under := l.style, l.style
				top.anchor, under.anchor, under.colour = "middle", "middle", muted
				c.text(x+l.width/2, y-labelHeight/2+0.35*top.size, top, l.text)
				c.text(x+l.width/2, y+labelHeight/2+0.35*top.size, under, l.second)
			} else if l.text != "" {
				c.text(x, y+0.35*l.style.size, l.style, l.text)
			}
		}
		fmt.Fprintln(c, "</g>")
	}
}
