package density

import (
	"context"

	"dvig/internal/mining/core"
	"dvig/internal/mining/peel"
)

// This file chooses the shares from which a cut starts. Any shares give the same cut, and good ones give it sooner.

const (
	// balancingPasses is the number that measured best on social and web graphs.
	balancingPasses = 4
	// slightLoad is the load to be moved, per vertex and in edges, below which the loads count as nearly even.
	slightLoad = 0.02
)

// startFromPeeling gives each edge to the end that is peeled first, if that leaves the loads nearly even: no load is then above
// the highest core number. Lattices and graphs grown by preferential attachment, which no core prunes, have a mean just below that.
func (a *arena[L]) startFromPeeling(ctx context.Context, p piece[L]) error {
	if p.weights != nil || p.credit > 0 || 2*len(p.members) <= a.g.Vertices() {
		return nil
	}
	ceiling := p.mean().Ceiling()
	if float64(ceiling)-p.mean().Float() > 1.0/8 {
		return nil
	}
	places, order, err := core.Decompose(ctx, a.g.Graph)
	if err != nil || int64(places[order[len(order)-1]]) > ceiling {
		return err
	}
	for i, v := range order {
		places[v] = int32(i)
	}
	for i, e := range p.edges {
		p.edges[i].held = p.unit & L((places[p.members[e.u].vertex]-places[p.members[e.v].vertex])>>31)
	}
	return nil
}

// balance sets the excesses for a level, in a unit that makes the level a whole number. It starts
// from the shares that the last cut left, and lets every edge even out its ends a few times.
// Such passes are far cheaper than pushes, and leave little for them to move.
func (net *network[L]) balance(ctx context.Context, p piece[L], level peel.Ratio, finestUnit int64) error {
	scale := max(1, finestUnit/level.Vertices)
	unit, excess, rows := scale*level.Vertices, net.excess, net.rows
	net.unit = L(unit)
	for u, m := range p.members {
		excess[u], rows[u] = int64(m.credit)*unit-level.Edges*scale, row{}
	}
	// Any shares would do, so floats may rescale them. Rounding up keeps a whole share whole.
	stretch := float64(unit) / float64(p.unit) * (1 + 0x1p-49)
	for edges, weights := range p.chunks {
		for i, e := range edges {
			whole := weights.at(i) * unit
			held := min(int64(float64(e.held)*stretch), whole)
			edges[i].held = L(held)
			excess[e.u] += held
			excess[e.v] += whole - held
			rows[e.u].to++
			rows[e.v].to++
		}
		if ctx.Err() != nil {
			return ctx.Err()
		}
	}
	// Where little is left to move, it has far to go, and evening out would only break it into more pieces.
	if net.imbalance(p).slight() {
		return nil
	}
	for range balancingPasses {
		for edges, weights := range p.chunks {
			evenOut(edges, weights, excess, unit)
			if ctx.Err() != nil {
				return ctx.Err()
			}
		}
	}
	return nil
}

// evenOut lets each edge move load to its lower end: 13/16 of the difference, where half would make the ends equal.
// Such over-relaxation spreads load farther in a pass, and spares up to half of the searches.
func evenOut[L load](edges []edge[L], weights weights[L], excess []int64, unit int64) {
	// Neighbouring edges share an end, so each would wait for the last. Four distant ones in turn do not.
	stride := len(edges)/4 + 1
	for first := range stride {
		for i := first; i < len(edges); i += stride {
			e := &edges[i]
			atU, atV, held := excess[e.u], excess[e.v], int64(e.held)
			gap := atU - atV
			moved := max(min(gap-gap>>3-gap>>4, held), held-weights.at(i)*unit)
			excess[e.u], excess[e.v], e.held = atU-moved, atV+moved, L(held-moved)
		}
	}
}

// imbalance is how far the loads are from the level.
type imbalance struct {
	above, below    int     // vertices
	excess, deficit float64 // per vertex, in edges of mean weight
}

func (b imbalance) slight() bool { return min(b.excess, b.deficit) < slightLoad }

func (net *network[L]) imbalance(p piece[L]) (b imbalance) {
	for _, x := range net.excess {
		b.above, b.below = b.above+int(uint64(-x)>>63), b.below+int(uint64(x)>>63)
		b.excess, b.deficit = b.excess+float64(max(x, 0)), b.deficit+float64(max(-x, 0))
	}
	scale := float64(len(p.edges)) / (float64(net.unit) * float64(max(p.weight, 1)) * float64(max(len(p.members), 1)))
	b.excess, b.deficit = b.excess*scale, b.deficit*scale
	return b
}

// deficitsShouldMove tells whether it is cheaper to move the deficits to the excesses than the other way.
func (b imbalance) deficitsShouldMove() bool {
	if b.excess > 2*b.deficit {
		// Nearly all of the excess would travel in vain.
		return b.deficit > 0 && b.slight()
	}
	// Many small amounts merge on their way to a few targets, whereas many small targets spoil the labels as they fill.
	return b.deficit <= 2*b.excess && b.below > 2*b.above
}
