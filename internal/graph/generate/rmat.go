package generate

import (
	"fmt"
	"math/rand/v2"

	"dvig/internal/graph"
)

// maxScale keeps vertex numbers within 32 bits.
const maxScale = 30

// RMAT is a recursive-matrix graph on 2^scale vertices, whose degrees are as skewed as a
// social network's. It has exactly so many edges before cliques of the given sizes are planted.
func RMAT(scale int, edges int64, cliques []int, seed uint64) (*Model, error) {
	if scale < 1 || scale > maxScale {
		return nil, fmt.Errorf("scale must be from 1 to %d, not %d", maxScale, scale)
	}
	side := int64(1) << scale
	if edges < 0 || edges > pairsAmong(side) {
		return nil, fmt.Errorf("edges must be from 0 to %d on the %d vertices of scale %d, not %d", pairsAmong(side), side, scale, edges)
	}
	return newModel(int(side), func(yield func(graph.Pair) bool) {
		m := matrix{random: rand.NewPCG(seed, backgroundStream), scale: scale, yield: yield}
		m.salt = m.random.Uint64()
		m.fill(0, 0, side, edges)
	}, cliques, seed)
}

// ScaleFor suits a scale to a number of edges: a vertex for every 8 to 16, or more where they would be crowded.
func ScaleFor(edges int64) int {
	scale := 1
	for scale < maxScale && (16<<scale < edges || pairsAmong(1<<scale)/8 < edges) {
		scale++
	}
	return scale
}

func pairsAmong(vertices int64) int64 { return vertices * (vertices - 1) / 2 }

// matrix deals edges out over the upper half of an adjacency matrix. Dealing all of a
// block's edges at once keeps them distinct without remembering any.
type matrix struct {
	random *rand.PCG
	scale  int
	salt   uint64
	yield  func(graph.Pair) bool
}

// quadrants maps a hundredth to its quadrant, by Graph500's shares of 57, 19, 19 and 5.
var quadrants = func() (table [100]uint8) {
	for _, from := range []int{57, 76, 95} {
		for i := from; i < len(table); i++ {
			table[i]++
		}
	}
	return table
}()

func (m *matrix) quadrant() int64 { return int64(quadrants[m.random.Uint64()>>32*100>>32]) }

// fill places count edges in a square block, and tells whether more are wanted.
func (m *matrix) fill(row, column, side, count int64) bool {
	if count == 1 && row != column {
		for half := side / 2; half > 0; half /= 2 {
			q := m.quadrant()
			row, column = row+q>>1*half, column+q&1*half
		}
		return m.yield(graph.Pair{U: m.scramble(row), V: m.scramble(column)})
	}
	half := side / 2
	room := [4]int64{half * half, half * half, half * half, half * half}
	if row == column {
		room[0], room[2], room[3] = pairsAmong(half), 0, pairsAmong(half)
	}
	var dealt [4]int64
	for count > 0 {
		q := m.quadrant()
		if row == column && q == 2 {
			q = 1 // the mirror image
		}
		if dealt[q] < room[q] {
			dealt[q]++
			count--
		}
	}
	for q := range int64(4) {
		if dealt[q] > 0 && !m.fill(row+q>>1*half, column+q&1*half, half, dealt[q]) {
			return false
		}
	}
	return true
}

// scramble permutes the vertex numbers, which would otherwise give away the degrees.
func (m *matrix) scramble(v int64) int32 {
	x, mask := uint64(v), uint64(1)<<m.scale-1
	for range 2 {
		x = (x*0x9e3779b97f4a7c15 + m.salt) & mask
		x ^= x >> ((m.scale + 1) / 2)
	}
	return int32(x)
}
