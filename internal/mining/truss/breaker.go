package truss

import "slices"

// breaker is one core's part in a batch: it finds the batch's triangles, and lists the live edges that lose them.
type breaker struct {
	*peeler
	matcher
	pacer
	losers []int32 // an edge once for each triangle that it loses
	warmed int32
	_      [64]byte // keeps two cores off one cache line
}

// Buffers are emptied at these lengths: hits to stay in the first cache, losers to bound the memory.
const (
	enoughHits   = 512
	enoughLosers = 1 << 16
)

func (b *breaker) breakGroups(groups []group) error {
	tasks := b.batch.tasks
	for _, g := range groups {
		entries := 0
		for _, t := range tasks[g.from:g.to] {
			entries += int(t.row.size)
			b.warmed += b.neighbour[t.row.start] + b.edge[t.row.start]
		}
		if entries == 0 {
			continue
		}
		b.hold(g.row, entries)
		for _, t := range tasks[g.from:g.to] {
			if b.match(t.row, t.edge); len(b.hits) >= enoughHits {
				b.listLosers()
			}
			if err := b.spend(16 + 2*int(t.row.size)); err != nil {
				return err
			}
		}
	}
	b.listLosers()
	return nil
}

// listLosers empties hits. A triangle with two edges in the batch is found from both, and counts for the first.
func (b *breaker) listLosers() {
	losers := slices.Grow(b.losers, 2*len(b.hits))
	losers, count := losers[:cap(losers)], len(losers)
	edge, fates := b.edge, b.fates
	for _, h := range b.hits {
		x, y := edge[h.held], edge[h.other]
		fateX, fateY := fates.of(x), fates.of(y)
		losers[count] = x
		count += int(bit(2*fateX+fateY <= bit(h.tag < y)))
		losers[count] = y
		count += int(bit(2*fateY+fateX <= bit(h.tag < x)))
	}
	b.hits, b.losers = b.hits[:0], losers[:count]
	if count >= enoughLosers {
		b.lowerCounts()
	}
}

// lowerCounts empties losers. One core at a time does so, since atomic
// decrements on two cores take several times as long as plain ones on one.
func (b *breaker) lowerCounts() {
	b.counting.Lock()
	defer b.counting.Unlock()
	state, level, horizon, losers, count := b.state, b.level, b.horizon, b.losers, 0
	for _, e := range losers {
		left := state[e] - 1
		state[e], losers[count] = left, e^-int32(bit(left != level))
		count += int(bit(left == level) | bit(left == horizon))
	}
	for _, e := range losers[:count] {
		if e >= 0 {
			b.due = append(b.due, e)
		} else { // the complement of an edge that has come down to the horizon
			b.near[^e/64] |= 1 << (^e % 64)
		}
	}
	b.losers = losers[:0]
}
