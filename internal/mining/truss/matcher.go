package truss

import (
	"math"
	"math/bits"
)

// matcher intersects one sorted row, which it holds, with many shorter ones.
type matcher struct {
	neighbours, edges []int32 // the entries of all rows
	held              span
	stamped           bool
	// stamps[v] - base is the place of v in the held row. Older stamps are below base, so none is ever erased.
	stamps []uint32
	base   uint32
	hits   hits
}

func newMatcher(neighbours, edges []int32, vertices int) matcher {
	return matcher{neighbours: neighbours, edges: edges, stamps: make([]uint32, vertices), base: 1}
}

// hold prepares to match a row with others, which have so many entries between them.
func (m *matcher) hold(row span, entries int) {
	if m.stamped {
		m.base += m.held.size
	}
	m.held, m.stamped = row, int(row.size) < entries*2*bits.Len32(row.size)
	if !m.stamped {
		return
	}
	if m.base > math.MaxUint32-row.size {
		clear(m.stamps)
		m.base = 1
	}
	stamps, base := m.stamps, m.base
	for i, v := range row.of(m.neighbours) {
		stamps[v] = base + uint32(i)
	}
}

// match adds the common neighbours to hits.
func (m *matcher) match(row span, tag int32) {
	m.hits.makeRoom(int(row.size))
	if m.stamped {
		probe(&m.hits, row.of(m.neighbours), row.of(m.edges), m.stamps, m.base, m.held.start-m.base, tag)
	} else {
		m.search(row, tag)
	}
}

// search bisects a held row that is too long to be worth stamping.
func (m *matcher) search(row span, tag int32) {
	long, h := m.held.of(m.neighbours), &m.hits
	for i, v := range row.of(m.neighbours) {
		at := 0
		for rest := len(long); rest > 1; {
			half := rest / 2
			at += half & -int(bit(long[at+half] <= v))
			rest -= half
		}
		if long[at] == v {
			h.held[h.count], h.other[h.count], h.tag[h.count] = m.held.start+uint32(at), m.edges[row.start+uint32(i)], tag
			h.count++
		}
	}
}
