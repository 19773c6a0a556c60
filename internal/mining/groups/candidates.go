package groups

import (
	"cmp"
	"context"
	"math"
	"slices"

	"dvig/internal/parallel"
)

// group is a connected set of vertices, and what is known of it.
type group struct {
	members []int32
	totals
	node                      int32 // the cluster that it grew from
	strength, worth, surprise float64
	rarity                    int // of its edges, from both ends
	chance                    bool
	ring                      bool // its heavy edges are beyond chance, whatever other groups there are
	light                     bool // it was found, and its strength taken, without the weights
	byChance                  *float64
}

func isNoGroup(g group) bool { return g.size < minSize || !g.hasCycle() || g.strength == 0 }

// searchWhole returns the candidates of a network's whole tree.
func searchWhole(ctx context.Context, n *network, seed uint64, crew *parallel.Crew) ([]group, error) {
	t := newTree(n, seed, crew)
	for len(t.open) > 0 {
		if err := t.deepen(ctx); err != nil {
			return nil, err
		}
	}
	return t.candidates(ctx)
}

// candidates polishes the tree's best cut, and returns the distinct groups, strongest first.
func (t *tree) candidates(ctx context.Context) ([]group, error) {
	chosen := t.cut()
	found := make([]group, len(chosen))
	err := each(t.crew, len(chosen), func(worker, i int) error {
		found[i] = t.polisher(worker).polish(ctx, t.members(&t.nodes[chosen[i]]))
		found[i].node = chosen[i]
		return ctx.Err()
	})
	if err != nil {
		return nil, err
	}
	rings, err := t.ringGroups(ctx)
	if err != nil {
		return nil, err
	}
	found = slices.DeleteFunc(append(found, rings...), isNoGroup)
	slices.SortStableFunc(found, worthiestFirst)
	if found, err = t.joined(ctx, distinct(found, t.Vertices())); err != nil {
		return nil, err
	}
	slices.SortStableFunc(found, worthiestFirst)
	found = distinct(found, t.Vertices())
	slices.SortStableFunc(found, strongestFirst)
	return found, nil
}

// unpolished returns the tree's best cut as it is, strongest first.
func (t *tree) unpolished() (found []group) {
	for _, i := range t.cut() {
		n := &t.nodes[i]
		found = append(found, group{members: t.members(n), totals: n.totals, node: i, strength: t.strength(&n.totals), worth: t.worth(&n.totals), surprise: n.surprise})
	}
	slices.SortStableFunc(found, strongestFirst)
	return found
}

func strongestFirst(a, b group) int { return cmp.Compare(b.strength, a.strength) }

// worthiestFirst decides between groups that repeat each other. A ring counts double, so that it is not lost to
// a set of much the same members that has a few light edges too, and no such proof against chance.
func worthiestFirst(a, b group) int {
	claim := func(g *group) float64 {
		if g.ring {
			return 2 * g.worth
		}
		return g.worth
	}
	return cmp.Compare(claim(&b), claim(&a))
}

const (
	// remnantShare is the share of the typical group's size below which a weak group is a remnant.
	remnantShare = 0.4
	// remnantKeeps is the share of its weight that a remnant keeps inside at most. One that keeps more stands on its own.
	remnantKeeps = 2.0 / 3
	// neverRemnant is the size from which a group is kept, however large the others are.
	neverRemnant = 10
)

// withoutRemnants drops the groups that are far smaller than the typical one, and weaker too. Between
// large groups, the vertices that none has taken still form small knots, which nobody would circle.
func withoutRemnants(found []group) []group {
	var count, strength, logSize float64
	for _, g := range found {
		if !g.chance {
			count, strength, logSize = count+1, strength+g.strength, logSize+math.Log(float64(g.size))
		}
	}
	if count == 0 {
		return found
	}
	small := min(neverRemnant, remnantShare*math.Exp(logSize/count))
	return slices.DeleteFunc(found, func(g group) bool {
		return float64(g.size) < small && g.strength < strength/count && g.keptShare() < remnantKeeps
	})
}
