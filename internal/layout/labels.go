package layout

import (
	"maps"
	"math"
	"slices"
)

// A line of text and one of its letters take these shares of the drawing's height.
const lineHeight, letterWidth = 0.034, 0.015

// drawnRadius is about how many times its radius in the layout a vertex is drawn.
const drawnRadius = 1.5

// clearLabels moves members aside for the names in Input.Labels, where a name fits inside its group.
func (o *outlined) clearLabels(positions []Point) {
	height := o.discs.bounds().size().Y
	clearings := map[int32]*clearing{}
	for _, label := range o.in.Labels {
		i := o.islandOf[label.Vertex]
		s := &o.islands[i]
		if s.members == nil {
			continue
		}
		if clearings[i] == nil {
			clearings[i] = o.newClearing(i, positions)
		}
		c := clearings[i]
		for _, side := range []float32{1, -1} {
			if c.clear(o.placeOf[label.Vertex], Point{letterWidth * float32(label.Letters), lineHeight}.times(height), side) {
				for j, v := range s.vertices {
					positions[v] = c.at[j]
				}
				break
			}
		}
	}
}

// clearing is one group's members, followed by rows of circles that stand for the names so far.
type clearing struct {
	at     []Point
	radius []float32
	fixed  map[int32]Point
	holds  func(Point) bool // whether a point is in the group's disc
}

func (o *outlined) newClearing(i int32, positions []Point) *clearing {
	s := &o.islands[i]
	c := &clearing{fixed: map[int32]Point{}, holds: func(p Point) bool {
		return Point{p.X / widening, p.Y}.minus(o.discs.at[i]).length() <= s.reach+hairline
	}}
	for j, v := range s.vertices {
		c.at, c.radius = append(c.at, positions[v]), append(c.radius, drawnRadius*o.in.Radius[v])
		if pin, found := o.in.Pinned[v]; found {
			c.fixed[int32(j)] = pin
		}
	}
	return c
}

// clear empties a strip below a member, or above it if side is -1. It changes nothing, and returns false,
// if the strip meets an earlier one or its vertex, or if anything would leave the disc.
func (c *clearing) clear(member int32, size Point, side float32) bool {
	at, radius, fixed := slices.Clone(c.at), slices.Clone(c.radius), maps.Clone(c.fixed)
	half := size.Y / 2
	middle := at[member].plus(Point{0, side * (radius[member] + 1.2*half)})
	steps := int(math.Ceil(float64(size.X / size.Y)))
	for step := -steps; step <= steps; step++ {
		p := middle.plus(Point{size.X / 2 * float32(step) / float32(max(steps, 1)), 0})
		for other, q := range c.fixed {
			if other != member && p.minus(q).length() < half+radius[other] {
				return false
			}
		}
		fixed[int32(len(at))], at, radius = p, append(at, p), append(radius, 1.1*half)
	}
	fixed[member] = at[member]
	separate(at, radius, fixed)
	for j, p := range at {
		if (j >= len(c.at) || p != c.at[j]) && !c.holds(p) {
			return false
		}
	}
	c.at, c.radius, c.fixed = at, radius, fixed
	return true
}
