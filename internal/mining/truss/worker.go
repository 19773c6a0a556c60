package truss

import (
	"context"
	"slices"
)

// batchWorker is one core's part in a batch: it finds the batch's triangles, and lists the live edges that lose them.
type batchWorker struct {
	*peeler
	matcher
	pacer
	decrements []int32     // an edge once for each triangle that it loses
	lowered    [1024]int32 // the counts that some of those edges are left with
}

// lookAhead is how many tasks before its use a row is prefetched.
const lookAhead = 3

// Buffers are emptied at these lengths: hits to stay in the first cache, decrements to bound the memory.
const (
	enoughHits       = 512
	enoughDecrements = 1 << 15
)

func newWorker(ctx context.Context, p *peeler) *batchWorker {
	return &batchWorker{
		peeler: p, pacer: pacer{ctx: ctx}, matcher: newMatcher(p.neighbour, p.edge, len(p.vertices)),
		decrements: make([]int32, 0, min(2*enoughDecrements, len(p.edge))),
	}
}

func (b *batchWorker) removeTriangles(tasks []task) error {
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
			b.listDecrements()
		}
		if err := b.spend(16 + 2*int(t.other.size)); err != nil {
			return err
		}
	}
	b.listDecrements()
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

// listDecrements empties hits.
func (b *batchWorker) listDecrements() {
	count := len(b.decrements)
	decrements := slices.Grow(b.decrements, 2*b.hits.count+lanes)
	count += listDecrements(&b.hits, b.edge, b.phases, decrements[count:cap(decrements)])
	b.hits.count, b.decrements = 0, decrements[:count]
	if count >= enoughDecrements {
		b.lowerCounts()
	}
}

// lowerCounts applies the decrements. One core at a time does so, since atomic
// ones on two cores take several times as long as plain ones on one.
func (b *batchWorker) lowerCounts() {
	b.counting.Lock()
	defer b.counting.Unlock()
	state, level, nearLimit := b.state, b.level, b.nearLimit
	for decrements := range slices.Chunk(b.decrements, len(b.lowered)) {
		lowered := b.lowered[:len(decrements)]
		for i, e := range decrements {
			state[e]--
			lowered[i] = state[e]
		}
		for i, left := range lowered {
			if e := decrements[i]; left == level {
				b.due = append(b.due, e)
			} else if left == nearLimit {
				b.near[e/64] |= 1 << (e % 64)
			}
		}
	}
	b.decrements = b.decrements[:0]
}
