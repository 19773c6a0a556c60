package truss

import (
	"math"
	"math/bits"
	"slices"
)

// matcher intersects one sorted row, which it holds, with many shorter ones.
type matcher struct {
	entries []int32 // all the rows
	held    span
	stamped bool
	// stamps[v] - base is the place of v in the held row. Older stamps are below base, so none is ever erased.
	stamps []uint32
	base   uint32
	hits   []hit
}

// hit is a common neighbour, by its places in entries, with the tag of the match that found it.
type hit struct {
	held, other uint32
	tag         int32
}

func newMatcher(entries []int32, vertices int) matcher {
	return matcher{entries: entries, stamps: make([]uint32, vertices), base: 1}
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
	for i, v := range row.of(m.entries) {
		stamps[v] = base + uint32(i)
	}
}

// match adds the common neighbours to hits.
func (m *matcher) match(row span, tag int32) {
	m.hits = slices.Grow(m.hits, int(row.size))
	if m.stamped {
		m.probe(row, tag)
	} else {
		m.search(row, tag)
	}
}

func (m *matcher) probe(row span, tag int32) {
	hits, count := m.hits[:cap(m.hits)], len(m.hits)
	stamps, base, shift, other := m.stamps, m.base, m.held.start-m.base, row.start
	for _, v := range row.of(m.entries) {
		stamp := stamps[v]
		hits[count] = hit{stamp + shift, other, tag}
		count += int(bit(stamp >= base))
		other++
	}
	m.hits = m.hits[:count]
}

// search bisects a held row that is too long to be worth stamping.
func (m *matcher) search(row span, tag int32) {
	long := m.held.of(m.entries)
	for i, v := range row.of(m.entries) {
		at := 0
		for rest := len(long); rest > 1; {
			half := rest / 2
			at += half & -int(bit(long[at+half] <= v))
			rest -= half
		}
		if long[at] == v {
			m.hits = append(m.hits, hit{m.held.start + uint32(at), row.start + uint32(i), tag})
		}
	}
}
