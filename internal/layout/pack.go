package layout

import "slices"

// margin is half the gap between packed components, which leaves room for labels.
const margin = 13

// packSettled gives the bodies their final places. Those that were drawn before stay
// where they are, if they are most of the drawing and do not leave it mostly empty.
func packSettled(bodies []*body) {
	var kept, all int
	var area, longest float32
	bounds := emptyBox
	for _, b := range bodies {
		own := b.bounds()
		all += len(b.at)
		area += (own.size().X + 2*margin) * (own.size().Y + 2*margin)
		longest = max(longest, own.side())
		if b.known > 0 {
			kept += b.known
			bounds = bounds.with(own)
		}
	}
	familiar := 2*kept >= all && bounds.side() < 2*max(sqrt(area), longest)
	stay := familiar || len(bodies) == 1 || slices.ContainsFunc(bodies, (*body).hasPin)
	pack(bodies, func(b *body) bool { return stay && b.known > 0 }, true)
}

// pack fills a square from its top left corner, largest body first, around the bodies that stay.
// With makeRoom, one that stays but has run into another moves aside.
func pack(bodies []*body, stays func(*body) bool, makeRoom bool) {
	var staying, moving []*body
	for _, b := range bodies {
		switch {
		case b.hasPin():
			staying = slices.Insert(staying, 0, b)
		case stays(b):
			staying = append(staying, b)
		default:
			moving = append(moving, b)
		}
	}
	f := newFloor(bodies)
	corner := emptyBox
	for _, b := range staying {
		if makeRoom && !b.hasPin() {
			f.moveAside(b)
		}
		f.occupy(b)
		corner = corner.with(b.bounds())
	}
	var origin tile
	if len(staying) > 0 {
		origin = f.tileAt(corner.low.minus(Point{margin, margin}))
	}
	side := int32(0)
	for i, b := range moving {
		if i > 0 && len(b.at) < len(moving[i-1].at) {
			side = 0 // a smaller body may fit a gap that the others passed over
		}
		side = f.moveToCorner(b, origin, side)
		f.occupy(b)
	}
}
