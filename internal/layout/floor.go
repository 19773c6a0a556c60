package layout

import (
	"math"
	"slices"
)

// floor records which square tiles of the plane the packed bodies cover.
type floor struct {
	tileSize float32
	blocks   map[tile]*block
	last     *block // the block last looked at, which is nearly always the next one too
	lastKey  tile
}

type tile struct{ x, y int32 }

const blockBits = 5

type block [1 << (2 * blockBits)]cover

type cover uint8

const (
	bare      cover = iota
	inOutline       // of a body, with its margin
	underVertex
)

func newFloor(bodies []*body) *floor {
	var longest float32
	for _, b := range bodies {
		longest = max(longest, b.bounds().side())
	}
	return &floor{tileSize: max(margin/2, longest/200), blocks: map[tile]*block{}}
}

func (f *floor) tileAt(p Point) tile {
	return tile{int32(math.Floor(float64(p.X / f.tileSize))), int32(math.Floor(float64(p.Y / f.tileSize)))}
}

func (f *floor) cover(t tile) *cover {
	if key := (tile{t.x >> blockBits, t.y >> blockBits}); f.last == nil || key != f.lastKey {
		if f.blocks[key] == nil {
			f.blocks[key] = new(block)
		}
		f.last, f.lastKey = f.blocks[key], key
	}
	const mask = 1<<blockBits - 1
	return &f.last[(t.y&mask)<<blockBits|(t.x&mask)]
}

// discs lists the tiles under the body's vertices.
func (f *floor) discs(b *body) []tile {
	var tiles []tile
	for i, p := range b.at {
		radius := b.radius[i] + elbowRoom/2
		bounds := boxAround(p, radius)
		low, high := f.tileAt(bounds.low), f.tileAt(bounds.high)
		for y := low.y; y <= high.y; y++ {
			for x := low.x; x <= high.x; x++ {
				if f.middle(tile{x, y}).minus(p).length() < radius+f.tileSize/2 {
					tiles = append(tiles, tile{x, y})
				}
			}
		}
	}
	return tiles
}

func (f *floor) middle(t tile) Point {
	return Point{float32(t.x) + 0.5, float32(t.y) + 0.5}.times(f.tileSize)
}

// outline lists the tiles of a convex shape around the body and its margin, and gives their range.
func (f *floor) outline(b *body) (tiles []tile, low, high tile) {
	var directions [16]Point
	var limits [len(directions)]float32
	for d := range directions {
		sin, cos := math.Sincos(2 * math.Pi * float64(d) / float64(len(directions)))
		directions[d], limits[d] = Point{float32(cos), float32(sin)}, -math.MaxFloat32
		for i, p := range b.at {
			limits[d] = max(limits[d], p.dot(directions[d])+b.radius[i]+max(margin, f.tileSize))
		}
	}
	low, high = f.tileAt(Point{-limits[8], -limits[12]}), f.tileAt(Point{limits[0], limits[4]})
	for y := low.y; y <= high.y; y++ {
	row:
		for x := low.x; x <= high.x; x++ {
			for d, direction := range directions {
				if f.middle(tile{x, y}).dot(direction) > limits[d] {
					continue row
				}
			}
			tiles = append(tiles, tile{x, y})
		}
	}
	return tiles, low, high
}

func (f *floor) occupy(b *body) {
	outline, _, _ := f.outline(b)
	for _, t := range outline {
		*f.cover(t) = max(*f.cover(t), inOutline)
	}
	for _, t := range f.discs(b) {
		*f.cover(t) = underVertex
	}
}

// tryShift moves the body, whose tiles are given, unless one would land on cover as thick as the limit.
func (f *floor) tryShift(b *body, tiles []tile, by tile, limit cover) bool {
	i := slices.IndexFunc(tiles, func(t tile) bool { return *f.cover(tile{t.x + by.x, t.y + by.y}) >= limit })
	if i >= 0 {
		tiles[0], tiles[i] = tiles[i], tiles[0] // it is likely to stop the next try too
		return false
	}
	b.shift(Point{float32(by.x), float32(by.y)}.times(f.tileSize))
	return true
}

// moveAside leaves the body alone if none of its vertices is on another's, and else moves it to the nearest bare floor.
func (f *floor) moveAside(b *body) {
	centres := make([]tile, len(b.at))
	for i, p := range b.at {
		centres[i] = f.tileAt(p)
	}
	if f.tryShift(b, centres, tile{}, underVertex) {
		return
	}
	discs := f.discs(b)
	for try := 0; ; try++ {
		stride := f.tileSize * (1 + float32(try)/256)
		if f.tryShift(b, discs, f.tileAt(sunflower(try).times(stride)), inOutline) {
			return
		}
	}
}

// moveToCorner puts the body within the smallest square at the origin that has room for it,
// trying none smaller than the given side, and returns that square's side.
func (f *floor) moveToCorner(b *body, origin tile, side int32) int32 {
	outline, low, high := f.outline(b)
	width, height := high.x-low.x, high.y-low.y
	try := func(x, y int32) bool {
		return f.tryShift(b, outline, tile{origin.x + x - low.x, origin.y + y - low.y}, inOutline)
	}
	for side = max(side, width, height); ; side++ {
		for y := range side - height + 1 {
			if try(side-width, y) {
				return side
			}
		}
		for x := range side - width {
			if try(x, side-height) {
				return side
			}
		}
	}
}
