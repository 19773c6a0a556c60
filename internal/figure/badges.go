package figure

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"dvig/internal/scene"
	"dvig/internal/view"
)

const (
	badgeHeight, smallBadgeHeight = 18, 14
	roomyArea                     = 5000 // of a region that is worth a badge of full size, in square pixels
)

// badge is a group's number on a patch of its colour.
type badge struct {
	rank, colour int
	height       float64
	bare         bool // it lies on a disc of that colour
	last         bool // it follows its label's text
}

func (b badge) size() float64 { return 0.4*b.height + 3.8 }

func (b badge) width() float64 {
	return max(b.height, textWidth(strconv.Itoa(b.rank), b.size())+b.height/2-2)
}

// draw sets the badge from the middle of its left side.
func (b badge) draw(c *canvas, left point) {
	radius, width, colour := b.height/2, b.width(), view.Hex(b.colour)
	if !b.bare {
		ends := slices.Compact([]point{{left.x + radius, left.y}, {left.x + width - radius, left.y}})
		c.fill(region{corners: ends, margin: radius + 1}.outline(), "#fff", 1)
		c.fill(region{corners: ends, margin: radius}.outline(), colour, 1)
	}
	c.text(left.x+width/2, left.y+0.36*b.size(), style{size: b.size(), bold: true, anchor: "middle", colour: textOn(colour)}, strconv.Itoa(b.rank))
}

// numberRegions gives a few groups a badge and a name each. Many get only their numbers, unless they are selected or were given a name.
func (l *labeller) numberRegions() {
	var wanted, others []region
	for _, r := range l.regions {
		switch {
		case r.chance || r.rank == 0 || !l.area.meets(r.bounds()):
		case !r.selected && !l.area.meets(square(r.middle, 20)):
		case r.selected || r.given:
			wanted = append(wanted, r)
		default:
			others = append(others, r)
		}
	}
	all := len(wanted) + len(others)
	for i, r := range slices.Concat(wanted, others) {
		var names []string
		if i < len(wanted) || all <= scene.NamedGroups {
			names = r.titles(scene.Abbreviates(len(l.shown)))
		}
		if names != nil {
			_ = l.title(r, names) || l.tag(r)
		} else {
			_ = l.tag(r) || r.area() >= roomyArea && l.title(r, nil)
		}
	}
}

// titles lists what to call a group, the best first.
func (r region) titles(abbreviated bool) []string {
	if r.trait != "" {
		return []string{r.trait}
	}
	name := r.name
	if abbreviated {
		name = cmp.Or(r.short, name)
	}
	if leader, _, found := strings.Cut(name, " · "); found && !r.given {
		return []string{name, leader + " …"}
	}
	return []string{name}
}

// title puts a badge by the region, with the first of the names that has room, and if it can not over another region.
func (l *labeller) title(r region, names []string) bool {
	text := label{rank: r.rank, badge: badge{rank: r.rank, colour: r.colour, height: badgeHeight}, style: style{size: 12, bold: true}}
	overRegion := func(place rect) bool {
		return slices.ContainsFunc(l.regions, func(other region) bool {
			b := other.bounds()
			return !other.opaque && !other.chance && place.meets(b.inset(b.width/6, b.height/6, b.width/6, b.height/6))
		})
	}
	try := func(name string, anywhere bool) bool {
		width := text.badge.width()
		if text.text = shorten(name, 12*boldWidth, 260); name != "" {
			width += 5 + textWidth(text.text, 12*boldWidth)
		}
		places := slices.DeleteFunc(r.placesForTitle(width), func(place rect) bool {
			return !anywhere && overRegion(place) || name != "" && l.misleads(place, r)
		})
		return l.put(text, places)
	}
	for _, names := range [][]string{names, {""}} {
		for _, anywhere := range []bool{false, true} {
			if slices.ContainsFunc(names, func(name string) bool { return try(name, anywhere) }) {
				put := &l.labels[len(l.labels)-1]
				put.badge.last = put.x+put.width/2 < r.bounds().x
				if put.text != "" {
					// A vertex's name right after the title would read as part of it.
					l.taken = append(l.taken, put.inset(-12, 0, -12, 0))
				}
				return true
			}
		}
	}
	return false
}

// misleads tells whether a title would be taken for that of another group, since it lies by that one and further from its own.
func (l *labeller) misleads(place rect, own region) bool {
	near, bounds := min(own.outside(place), 24), own.bounds()
	return slices.ContainsFunc(l.regions, func(other region) bool {
		return !other.opaque && !other.chance && other.outside(place) < near && other.outside(bounds) > 0
	})
}

// outside is about how far the middle of a box lies outside the region, taken for an ellipse.
func (r region) outside(box rect) float64 {
	b := r.bounds()
	dx, dy := box.x+box.width/2-b.x-b.width/2, box.y+box.height/2-b.y-b.height/2
	if dx == 0 && dy == 0 {
		return -min(b.width, b.height) / 2
	}
	return math.Hypot(dx, dy) * (1 - 0.5/math.Hypot(dx/b.width, dy/b.height))
}

// tag writes a group's number small: on a badge in the gap that the layout leaves at its centre, or else plain.
func (l *labeller) tag(r region) bool {
	within := func(height float64) bool {
		b := badge{rank: r.rank, colour: r.colour, height: height}
		return l.put(label{rank: r.rank, badge: b}, r.placesWithin(b.width(), height))
	}
	plain := label{rank: r.rank, text: strconv.Itoa(r.rank), style: style{size: 9, bold: true}}
	width := textWidth(plain.text, plain.style.size)
	return r.area() >= roomyArea && within(badgeHeight) || r.area() > 1500 && within(smallBadgeHeight) ||
		l.put(plain, r.placesWithin(width, 7)) ||
		r.area() > 600 && r.area() < roomyArea && l.put(plain, r.placesAround(width, 8, 1))
}

func (r region) area() float64 { return r.bounds().width * r.bounds().height }

// placesWithin lists boxes about the middle of the region.
func (r region) placesWithin(width, height float64) (places []rect) {
	for _, dx := range []float64{0, 2, -2, 4, -4, 7, -7} {
		for _, dy := range []float64{0, 2, -2, 4, -4, 7, -7} {
			places = append(places, rect{r.middle.x + dx - width/2, r.middle.y + dy - height/2, width, height})
		}
	}
	return places
}

// placesForTitle lists boxes that touch the region, and then some that stand a little off.
func (r region) placesForTitle(width float64) (places []rect) {
	for _, gap := range []float64{1, -2, 5, 10, 16} {
		places = append(places, r.placesAround(width, badgeHeight, gap)...)
	}
	return places
}

// placesAround lists boxes a gap outside the region: centred above it, and then from its top round both sides.
func (r region) placesAround(width, height, gap float64) (places []rect) {
	lean := func(direction float64) float64 { return (max(-1, min(1, 1.6*direction)) - 1) / 2 }
	for _, step := range []float64{0, 1, -1, 2, -2, 8, 3, -3, 7, -7, 4, -4, 6, -6, 5, -5} {
		dx, dy := math.Sin(step*math.Pi/8), -math.Cos(step*math.Pi/8)
		far := slices.MaxFunc(r.corners, func(a, b point) int { return cmp.Compare(a.x*dx+a.y*dy, b.x*dx+b.y*dy) })
		y := far.y + dy*(r.margin+gap) + lean(dy)*height
		if step != 0 && step != 8 {
			places = append(places, rect{far.x + dx*(r.margin+gap) + lean(dx)*width, y, width, height})
			continue
		}
		for _, share := range []float64{0.5, 0.3, 0.7} {
			places = append(places, rect{r.bounds().x + r.bounds().width/2 - share*width, y, width, height})
		}
	}
	return places
}

// numberDiscs writes each group's number on its disc.
func (l *labeller) numberDiscs() {
	for _, m := range l.shown {
		b := badge{rank: m.Pattern, colour: m.Colour, height: min(30, 1.6*m.radius), bare: true}
		if m.Pattern > 0 && m.Kind == scene.DiscNode && b.height >= 9 && b.width() < 2*m.radius+4 {
			l.labels = append(l.labels, label{rect: rect{m.x - b.width()/2, m.y - b.height/2, b.width(), b.height}, rank: m.Pattern, badge: b})
		}
	}
}
