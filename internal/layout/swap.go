package layout

import (
	"math"
	"slices"

	"dvig/internal/graph"
)

const (
	// swapUpTo bounds the bodies whose vertices trade places. In larger ones no reader follows single vertices.
	swapUpTo   = 200
	swapChoice = 6 // how many of the nearest places a vertex tries
	swapRounds = 4
)

// seating assigns a small body's vertices to the places where the forces left them.
type seating struct {
	graph   *graph.Graph
	placeOf []int32   // by vertex
	rank    [][]uint8 // rank[p][q] is 1 if q is the place nearest to p, 2 if it is the next, and so on
}

// swapPlaces lets nearby vertices trade places wherever that makes more of each vertex's nearest
// vertices its true neighbours. Forces cannot do it: in a crowd no vertex can pass another.
func (b *body) swapPlaces() {
	n := len(b.at)
	s := seating{graph: b.graph, placeOf: make([]int32, n), rank: make([][]uint8, n)}
	sitter, nearest := make([]int32, n), make([][]int32, n)
	keys := make([]uint64, n)
	for p := range int32(n) {
		s.placeOf[p], sitter[p], s.rank[p] = p, p, make([]uint8, n)
		for q := range keys {
			keys[q] = uint64(math.Float32bits(b.at[p].minus(b.at[q]).squared()))<<32 | uint64(q)
		}
		slices.Sort(keys)
		for rank, key := range keys {
			s.rank[p][uint32(key)] = uint8(rank)
			if rank > 0 && rank <= swapChoice {
				nearest[p] = append(nearest[p], int32(uint32(key)))
			}
		}
	}
	for round, changed := 0, true; changed && round < swapRounds; round++ {
		changed = false
		for p := range int32(n) {
			for _, q := range nearest[p] {
				u, v := sitter[p], sitter[q]
				if b.interchangeable(u, v) && s.swapIfBetter(u, v) {
					sitter[p], sitter[q], b.at[u], b.at[v] = v, u, b.at[v], b.at[u]
					changed = true
				}
			}
		}
	}
}

// interchangeable keeps a swap from moving a pin, breaking a pattern's outline, or making a large overlap.
func (b *body) interchangeable(u, v int32) bool {
	return b.hold[u] != pinned && b.hold[v] != pinned && b.group[u] == b.group[v] && math.Abs(float64(b.radius[u]-b.radius[v])) <= 1
}

func (s *seating) swapIfBetter(u, v int32) bool {
	before := s.score(u, v) + s.score(v, -1)
	s.placeOf[u], s.placeOf[v] = s.placeOf[v], s.placeOf[u]
	if s.score(u, v)+s.score(v, -1) > before {
		return true
	}
	s.placeOf[u], s.placeOf[v] = s.placeOf[v], s.placeOf[u]
	return false
}

// score adds, for each end of each edge at u but the one to skip, 1/k
// if that end has degree k and the other end is among its k nearest. It counts in 2^-20ths.
func (s *seating) score(u, skip int32) (sum int) {
	const one = 1 << 20
	p, degree, near := s.placeOf[u], s.graph.Degree(u), 0
	for _, v := range s.graph.Neighbours(u) {
		if v == skip {
			continue
		}
		q, k := s.placeOf[v], s.graph.Degree(v)
		if int(s.rank[p][q]) <= degree {
			near++
		}
		if int(s.rank[q][p]) <= k {
			sum += int(one / uint32(k))
		}
	}
	return sum + near*(one/degree)
}
