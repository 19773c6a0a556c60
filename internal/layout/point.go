package layout

import "math"

// Point is a position, or a displacement, in layout units.
type Point struct{ X, Y float32 }

// farthest bounds coordinates, so that float32 can still tell neighbours apart.
const farthest = 1e6

func (p Point) plus(q Point) Point    { return Point{p.X + q.X, p.Y + q.Y} }
func (p Point) minus(q Point) Point   { return Point{p.X - q.X, p.Y - q.Y} }
func (p Point) times(k float32) Point { return Point{p.X * k, p.Y * k} }
func (p Point) dot(q Point) float32   { return p.X*q.X + p.Y*q.Y }
func (p Point) squared() float32      { return p.X*p.X + p.Y*p.Y }
func (p Point) length() float32       { return sqrt(p.squared()) }

// usable is false for NaN too.
func (p Point) usable() bool { return p.squared() < farthest*farthest }

// atMost shortens p to the given length if it is longer.
func (p Point) atMost(length float32) Point {
	if squared := p.squared(); squared > length*length {
		return p.times(length / sqrt(squared))
	}
	return p
}

// unit returns p's direction, or zero if it has none.
func (p Point) unit() Point { return p.times(1 / max(p.length(), 1e-6)) }

func sqrt(x float32) float32 { return float32(math.Sqrt(float64(x))) }

// sunflower returns the i-th point of a spiral that fills the plane evenly, with points about 1 apart.
func sunflower(i int) Point {
	const goldenAngle = 2.399963229728653
	sin, cos := math.Sincos(goldenAngle * float64(i))
	return Point{float32(cos), float32(sin)}.times(0.55 * sqrt(float32(i)+0.5))
}

// box is a rectangle with upright sides.
type box struct{ low, high Point }

var emptyBox = box{Point{math.MaxFloat32, math.MaxFloat32}, Point{-math.MaxFloat32, -math.MaxFloat32}}

func boxAround(p Point, radius float32) box {
	return box{p.minus(Point{radius, radius}), p.plus(Point{radius, radius})}
}

// with returns the least box around both. It avoids min and max, which pay for handling NaN.
func (b box) with(c box) box {
	if c.low.X < b.low.X {
		b.low.X = c.low.X
	}
	if c.low.Y < b.low.Y {
		b.low.Y = c.low.Y
	}
	if c.high.X > b.high.X {
		b.high.X = c.high.X
	}
	if c.high.Y > b.high.Y {
		b.high.Y = c.high.Y
	}
	return b
}

func (b box) size() Point   { return b.high.minus(b.low) }
func (b box) centre() Point { return b.low.plus(b.high).times(0.5) }
func (b box) side() float32 { return max(b.size().X, b.size().Y) }
