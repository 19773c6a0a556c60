package density

import "context"

const none = -1

// layer is the vertices of one label.
type layer struct {
	size   int32
	active int32 // the first of those with an excess, chained by nextActive
}

func (net *network) unreachable() int32 { return int32(len(net.label)) }

// drain moves excess to deficits until none can get there, by highest-label push–relabel
// (Goldberg and Tarjan). The vertices left unreachable are then the upper side of the
// cut. Only an exact search ends the loop, so the heuristics cannot spoil the answer.
func (net *network) drain(ctx context.Context) error {
	for {
		highest, err := net.search(ctx)
		if err != nil || highest == none {
			return err
		}
		// Labels go stale as deficits fill up, so search again after about as much work as that takes.
		budget := len(net.arcs) + 8*len(net.rows)
		for step := 0; highest != none && budget > 0; step++ {
			if interrupted(ctx, step) {
				return ctx.Err()
			}
			u := net.layers[highest].active
			if u == none {
				highest--
				continue
			}
			net.layers[highest].active = net.nextActive[u]
			reached, work := net.discharge(u)
			highest, budget = max(highest, reached), budget-work
		}
	}
}

// search labels every vertex with its distance to a deficit, and returns the highest label that has an excess.
func (net *network) search(ctx context.Context) (highest int32, err error) {
	label, queue, unreachable, unit := net.label, net.queue[:0], net.unreachable(), net.unit
	for u, excess := range net.excess {
		label[u], net.layers[u] = unreachable, layer{active: none}
		if excess < 0 {
			label[u], queue = 0, append(queue, int32(u))
		}
	}
	for head := 0; head < len(queue) && len(queue) < len(label); head++ {
		if interrupted(ctx, head) {
			return none, ctx.Err()
		}
		next := label[queue[head]] + 1
		for _, a := range net.arcsOf(queue[head]) {
			// Negative if the head is unlabelled and holds some of the edge: one rare branch instead of two even ones.
			if (next-label[a.head])&(a.held-unit) < 0 {
				label[a.head], queue = next, append(queue, a.head)
			}
		}
	}
	net.lower, highest = len(queue), none
	for _, u := range queue {
		net.rows[u].current = net.rows[u].from
		net.layers[label[u]].size++
		if net.excess[u] > 0 {
			highest = label[u]
			net.activate(u)
		}
	}
	return highest, nil
}

func (net *network) activate(u int32) {
	l := &net.layers[net.label[u]]
	net.nextActive[u], l.active = l.active, u
}

// discharge pushes on the excess of u, relabelling it as needed. It returns
// the highest label that it pushed to, and what its relabelling cost.
func (net *network) discharge(u int32) (reached int32, work int) {
	arcs, label, excess, r := net.arcs, net.label, net.excess, &net.rows[u]
	reached = none
	for {
		below := label[u] - 1
		for i := r.current; i < r.to && below >= 0; i++ {
			a := &arcs[i]
			if label[a.head] != below || a.held == 0 {
				continue
			}
			moved := min(excess[u], int64(a.held))
			a.held -= int32(moved)
			arcs[a.reverse].held += int32(moved)
			if had := excess[a.head]; had <= 0 && had+moved > 0 {
				net.activate(a.head)
				reached = below
			}
			excess[a.head] += moved
			if excess[u] -= moved; excess[u] == 0 {
				r.current = i
				return reached, work
			}
		}
		work += int(r.to-r.from) + 8
		if !net.relabel(u) {
			return reached, work
		}
	}
}

// relabel lifts u just above the lowest vertex that it can push to, and tells whether it may still reach a deficit.
func (net *network) relabel(u int32) bool {
	label, lowest, r := net.label, net.unreachable(), &net.rows[u]
	old := &net.layers[label[u]]
	if old.size--; old.size > 0 { // nothing gets down past an empty layer
		for _, a := range net.arcs[r.from:r.to] {
			lowest = min(lowest, label[a.head]|int32(uint32((a.held-1)>>31)>>1)) // huge if u holds nothing
		}
	}
	if lowest+1 >= net.unreachable() {
		label[u] = net.unreachable()
		return false
	}
	label[u], r.current = lowest+1, r.from
	net.layers[lowest+1].size++
	return true
}
