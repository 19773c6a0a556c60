package truss

import (
	"context"
	"slices"
)

// breaker is one core's part in a batch: it finds the batch's triangles, and lists the live edges that lose them.
type breaker struct {
	*peeler
	matcher
	pacer
	losers  []int32     // an edge once for each triangle that it loses
	lowered [1024]int32 // the counts that some losers are left with
}

// lookAhead is how many tasks before its use a row is prefetched.
const lookAhead = 3

// Buffers are emptied at these lengths: hits to stay in the first cache, losers to bound the memory.
const (
	enoughHits   = 512
	enoughLosers = 1 << 15
)

func newBreaker(ctx context.Context, p *peeler) *breaker {
	return &breaker{
		peeler: p, pacer: pacer{ctx: ctx}, matcher: newMatcher(p.neighbour, p.edge, len(p.vertices)),
		losers: make([]int32, 0, min(2*enoughLosers, len(p.edge))),
	}
}

func (b *breaker) breakTriangles(tasks []task) error {
	for i, t := range tasks {
		if i+lookAhead < len(tasks) {
			next := &tasks[i+lookAhead]
			prefetch(next.other.of(b.neighbour), next.other.of(b.edge))
			if next.owner != tasks[i+lookAhead-1].owner {
				prefetch(next.owner.of(b.neighbour), next.owner.of(b.edge))
			}
		}
		if i == 0 || t.owner != b.held {
			b.hold(t.owner, ownersEntries(tasks[i:]))
		}
		if b.match(t.other, t.edge); b.hits.count >= enoughHits {
			b.listLosers()
		}
		if err := b.spend(16 + 2*int(t.other.size)); err != nil {
			return err
		}
	}
	b.listLosers()
	return nil
}

// ownersEntries counts what the first task's owner will read, as far as the length of its own row.
func ownersEntries(tasks []task) (entries int) {
	for _, t := range tasks {
		if t.owner != tasks[0].owner || entries > int(t.owner.size) {
			break
		}
		entries += int(t.other.size)
	}
	return entries
}

// listLosers empties hits.
func (b *breaker) listLosers() {
	count := len(b.losers)
	losers := slices.Grow(b.losers, 2*b.hits.count+lanes)
	count += listLosers(&b.hits, b.edge, b.fates, losers[count:cap(losers)])
	b.hits.count, b.losers = 0, losers[:count]
	if count >= enoughLosers {
		b.lowerCounts()
	}
}

// lowerCounts empties losers. One core at a time does so, since atomic
// decrements on two cores take several times as long as plain ones on one.
func (b *breaker) lowerCounts() {
	b.counting.Lock()
	defer b.counting.Unlock()
	state, level, horizon := b.state, b.level, b.horizon
	for losers := range slices.Chunk(b.losers, len(b.lowered)) {
		lowered := b.lowered[:len(losers)]
		for i, e := range losers {
			state[e]--
			lowered[i] = state[e]
		}
		for i, left := range lowered {
			if e := losers[i]; left == level {
				b.due = append(b.due, e)
			} else if left == horizon {
				b.near[e/64] |= 1 << (e % 64)
			}
		}
	}
	b.losers = b.losers[:0]
}
