package layout

import (
	"cmp"
	"math"
	"slices"
)

// hairline is the least gap between two vertices at rest.
const hairline = 0.5

// separate removes the overlaps that the forces left, which are few. Pinned vertices and then
// the largest keep their places; a vertex that finds its place taken moves to the nearest free one.
func separate(at []Point, radius []float32, pins map[int32]Point) {
	var fixed, movable []int32
	for v := range int32(len(at)) {
		if _, found := pins[v]; found {
			fixed = append(fixed, v)
		} else {
			movable = append(movable, v)
		}
	}
	slices.SortStableFunc(movable, func(u, v int32) int { return cmp.Compare(radius[v], radius[u]) })

	type square struct{ x, y int32 }
	side := float64(spacing)
	for _, r := range radius {
		side = max(side, float64(r)/4)
	}
	placed := make(map[square][]int32, len(at))
	// under visits the squares of a grid that v touches, until visit returns true.
	under := func(v int32, visit func(square) bool) bool {
		bounds := boxAround(at[v], radius[v]+hairline)
		line := func(x float32) int32 { return int32(math.Floor(float64(x) / side)) }
		for x := line(bounds.low.X); x <= line(bounds.high.X); x++ {
			for y := line(bounds.low.Y); y <= line(bounds.high.Y); y++ {
				if visit(square{x, y}) {
					return true
				}
			}
		}
		return false
	}
	for i, v := range append(fixed, movable...) {
		taken := func(s square) bool {
			return slices.ContainsFunc(placed[s], func(u int32) bool {
				return at[u].minus(at[v]).length() < radius[u]+radius[v]+hairline
			})
		}
		wanted := at[v]
		for try := 0; i >= len(fixed) && under(v, taken); try++ {
			// The strides lengthen, so that a vertex soon leaves even a large crowd.
			at[v] = wanted.plus(sunflower(try).times(min(radius[v], spacing/2) + float32(try)/32))
		}
		under(v, func(s square) bool {
			placed[s] = append(placed[s], v)
			return false
		})
	}
}
