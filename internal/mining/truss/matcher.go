package truss

import (
	"math"
	"math/bits"
)

// matcher intersects one sorted row, which it holds, with many shorter ones.
type matcher struct {
	held    []int32
	stamped bool
	// stamps[v] - base is the place of v in the held row. Older stamps are below base, so none is ever erased.
	stamps []uint32
	base   uint32
	hits   []hit
}

// hit is a common neighbour, by its places in the held row and in the other.
type hit struct{ held, other uint32 }

func newMatcher(vertices int) matcher { return matcher{stamps: make([]uint32, vertices), base: 1} }

// hold prepares to match a row with others, which have so many entries between them.
func (m *matcher) hold(row []int32, entries int) {
	if m.stamped {
		m.base += uint32(len(m.held))
	}
	m.held, m.stamped = row, len(row) < entries*2*bits.Len(uint(len(row)))
	if !m.stamped {
		return
	}
	if m.base > math.MaxUint32-uint32(len(row)) {
		clear(m.stamps)
		m.base = 1
	}
	stamps, base := m.stamps, m.base
	for i, v := range row {
		stamps[v] = base + uint32(i)
	}
}

// match lists the common neighbours. The next call overwrites them.
func (m *matcher) match(row []int32) []hit {
	if len(row) > len(m.hits) {
		m.hits = make([]hit, 2*len(row))
	}
	if m.stamped {
		return m.hits[:probe(row, m.stamps, m.base, m.hits)]
	}
	return m.hits[:search(row, m.held, m.hits)]
}

// probe finds the stamped vertices of a row, without a branch.
//
//go:noinline
func probe(row []int32, stamps []uint32, base uint32, hits []hit) (count int) {
	for i, v := range row {
		place := int64(stamps[v]) - int64(base)
		hits[count] = hit{uint32(place), uint32(i)}
		count += 1 + int(place>>63)
	}
	return count
}

// search finds the vertices of a short row in a far longer one by bisection.
func search(short, long []int32, hits []hit) (count int) {
	for i, v := range short {
		at := 0
		for span := len(long); span > 1; {
			half := span / 2
			at += half &^ int((v-long[at+half])>>31)
			span -= half
		}
		if long[at] == v {
			hits[count] = hit{uint32(at), uint32(i)}
			count++
		}
	}
	return count
}
