package density

import (
	"context"
	"slices"
)

func (net *network[L]) unreachable() int32 { return int32(len(net.label)) }

// drain moves excess to deficits until none can get there. The vertices left unreachable are then the upper side of the cut.
func (net *network[L]) drain(ctx context.Context, p piece[L]) error {
	if net.imbalance(p).deficitsShouldMove() {
		net.mirror()
		if err := net.push(ctx); err != nil {
			return err
		}
		net.mirror()
	}
	return net.push(ctx)
}

// mirror swaps the two shares of every edge, and every excess for a deficit.
func (net *network[L]) mirror() {
	for u := range net.excess {
		net.excess[u] = -net.excess[u]
	}
	arcs, weights, unit := net.arcs, net.weights, net.unit
	for i := range arcs {
		arcs[i].held = L(weights.at(i))*unit - arcs[i].held
	}
}

// push is first-in, first-out push–relabel (Goldberg and Tarjan), which takes as little as half the time of
// highest-label here. Only an exact search ends the loop, so the heuristics cannot spoil the answer.
func (net *network[L]) push(ctx context.Context) error {
	for {
		if err := net.search(ctx); err != nil || len(net.active) == 0 {
			return err
		}
		// Labels go stale as deficits fill up, so search again before relabelling has cost as much as that would.
		budget := len(net.arcs)/3 + 3*len(net.rows)
		for len(net.active) > 0 && budget > 0 {
			wave := net.active
			net.active, net.queue = net.queue[:0], wave
			for step, u := range wave {
				if interrupted(ctx, step) {
					return ctx.Err()
				}
				net.prefetch(wave, step)
				budget -= net.discharge(u)
			}
		}
	}
}

// search labels every vertex with its distance to a deficit, and lists those that have an excess, farthest first.
func (net *network[L]) search(ctx context.Context) error {
	label, queue, unreachable, unit := net.label, net.queue[:0], net.unreachable(), int64(net.unit)
	for u, excess := range net.excess {
		label[u] = unreachable
		if excess < 0 {
			label[u], queue = 0, append(queue, int32(u))
		}
	}
	for head := 0; head < len(queue) && len(queue) < len(label); head++ {
		if interrupted(ctx, head) {
			return ctx.Err()
		}
		net.prefetch(queue, head)
		next, weights := label[queue[head]]+1, net.weights.from(int(net.rows[queue[head]].from))
		for i, a := range net.arcsOf(queue[head]) {
			// Negative if the head is unlabelled and holds some of the edge: one rare branch instead of two even ones.
			if int64(next-label[a.head])&(int64(a.held)-weights.at(i)*unit) < 0 {
				label[a.head], queue = next, append(queue, a.head)
			}
		}
	}
	net.lower, net.active = len(queue), net.active[:0]
	for _, u := range slices.Backward(queue) {
		net.rows[u].current = net.rows[u].from
		if net.excess[u] > 0 {
			net.active = append(net.active, u)
		}
	}
	return nil
}

// discharge pushes on the excess of u, relabelling it as needed. It returns what its relabelling cost.
func (net *network[L]) discharge(u int32) (work int) {
	arcs, label, excess, r := net.arcs, net.label, net.excess, &net.rows[u]
	for {
		below := label[u] - 1
		for i := r.current; i < r.to && below >= 0; i++ {
			a := &arcs[i]
			if label[a.head] != below || a.held == 0 {
				continue
			}
			moved := min(excess[u], int64(a.held))
			a.held -= L(moved)
			arcs[a.reverse].held += L(moved)
			if had := excess[a.head]; had <= 0 && had+moved > 0 {
				net.active = append(net.active, a.head)
			}
			excess[a.head] += moved
			if excess[u] -= moved; excess[u] == 0 {
				r.current = i
				return work
			}
		}
		work += int(r.to-r.from) + 8
		if !net.relabel(u) {
			return work
		}
	}
}

// relabel lifts u just above the lowest vertex that it can push to, and tells whether it may still reach a deficit.
func (net *network[L]) relabel(u int32) bool {
	label, lowest, r := net.label, net.unreachable()-1, &net.rows[u]
	for _, a := range net.arcs[r.from:r.to] {
		// An arc whose share is 0 cannot be pushed along. Its label counts as the largest number, without a branch.
		lowest = min(lowest, label[a.head]|int32(uint32((int64(a.held)-1)>>63)>>1))
	}
	label[u], r.current = lowest+1, r.from
	return lowest+1 < net.unreachable()
}

// prefetch reads an arc at each end of the rows of the next few vertices in a queue. These reads
// miss the cache together, whereas the loops that follow, whose branches are erratic, would wait for each in turn.
func (net *network[L]) prefetch(queue []int32, head int) {
	const batch = 32
	if head%batch != 0 {
		return
	}
	for _, u := range queue[head:min(head+batch, len(queue))] {
		if r := net.rows[u]; r.from < r.to {
			net.prefetched += net.arcs[r.from].head + net.arcs[r.to-1].head
		}
	}
}
