package layout

import "slices"

// A title is this share of the drawing's height, and about this many times as long as it is high.
const titleHeight, titleLength = 0.048, 5

// strip is the room above a group for its number and name: whatever lies within half of a level line.
type strip struct {
	middle Point
	half   float32
}

func (o *outlined) halfTitle() float32 { return titleHeight / 2 * o.discs.bounds().size().Y }

func (o *outlined) stripOf(i int, half float32) strip {
	return strip{o.discs.at[i].minus(Point{0, o.islands[i].reach + OutlineMargin + half/2}), half}
}

// towards leads from the strip's line to a point.
func (s strip) towards(p Point) Point {
	offset, reach := p.minus(s.middle), titleLength*s.half
	return Point{offset.X - max(-reach, min(reach, offset.X)), offset.Y}
}

// clearTitles empties a strip above each group. radius is that of each island.
func (o *outlined) clearTitles(radius []float32) {
	var groups []int
	for i := range o.islands {
		if o.isGroup(&o.islands[i]) {
			groups = append(groups, i)
		}
	}
	o.widen()
	o.partGroups(groups, radius)
	o.widen()
	separate(o.discs.at, radius, nil)
	half := o.halfTitle()
	at, fixed := slices.Clone(o.discs.at), map[int32]Point{}
	for _, i := range groups {
		fixed[int32(i)] = at[i]
		for step := -titleLength; step <= titleLength; step++ {
			// The second row of circles is for small screens, where a title takes more of the height.
			for _, rise := range []float32{0, 0.9 * half} {
				p := o.stripOf(i, half).middle.plus(Point{float32(step) * half, -rise})
				fixed[int32(len(at))], at, radius = p, append(at, p), append(radius, 1.2*half)
			}
		}
	}
	separate(at, radius, fixed)
	copy(o.discs.at, at)
}

// widen spreads a crowd that is too narrow for a screen, as one of a few discs often is, since titles need the width.
// It leaves a changed drawing alone, whose groups are to keep their places.
func (o *outlined) widen() {
	const most = 1.2
	size := o.discs.bounds().size()
	if factor := min(most, crowdAspect*size.Y/size.X); factor > 1 && len(o.in.Start) == 0 {
		for i := range o.discs.at {
			o.discs.at[i].X *= factor
		}
	}
}

// partGroups nudges groups out of each other's strips, and keeps their discs apart meanwhile.
func (o *outlined) partGroups(groups []int, radius []float32) {
	const rounds = 60
	at := o.discs.at
	// The smaller of the two gives way more, since fewer vertices must then make room for it.
	push := func(i, j int, apart Point, least float32) {
		if lacking := least - apart.length(); lacking > 0 {
			step := apart.unit().times(lacking / (radius[i] + radius[j]))
			at[i], at[j] = at[i].minus(step.times(radius[j])), at[j].plus(step.times(radius[i]))
		}
	}
	for range rounds {
		half := o.halfTitle()
		for _, i := range groups {
			for _, j := range groups {
				if i != j {
					push(i, j, o.stripOf(i, half).towards(at[j]), o.islands[j].reach+1.5*half)
					push(i, j, at[j].minus(at[i]), radius[i]+radius[j]+2*hairline)
				}
			}
		}
	}
}
