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
	light                     bool // it was found, and its strength taken, without the weights
	byChance                  *float64
}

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
	found, polishers := make([]group, len(chosen)), make([]*polisher, len(t.workers))
	err := each(t.crew, len(chosen), func(worker, i int) error {
		if polishers[worker] == nil {
			polishers[worker] = newPolisher(t.network)
		}
		found[i] = polishers[worker].polish(ctx, t.members(&t.nodes[chosen[i]]))
		found[i].node = chosen[i]
		return ctx.Err()
	})
	if err != nil {
		return nil, err
	}
	found = append(found, t.ringGroups()...)
	found = slices.DeleteFunc(found, func(g group) bool { return g.size < minSize || !g.hasCycle() || g.strength == 0 })
	slices.SortStableFunc(found, func(a, b group) int { return cmp.Compare(b.worth, a.worth) })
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

// asOneClique returns the whole network as a group if all its possible pairs are linked, and equally.
// It is the one case in which the whole is the answer, though no shuffling could change it.
func (n *network) asOneClique() (whole group, ok bool) {
	whole.size, whole.edges = int32(n.Vertices()), int64(len(n.Adjacent)/2)
	for v := range whole.size {
		whole.second += n.kind(v)
	}
	if !whole.hasCycle() || n.density(&whole.totals) < 1 || n.Weights != nil && slices.Min(n.Weights) < slices.Max(n.Weights) {
		return group{}, false
	}
	for v := range whole.size {
		whole.members = append(whole.members, v)
	}
	whole.strength = math.Sqrt(math.Sqrt(float64(whole.size)))
	return whole, true
}

// distinct drops each group that shares with an earlier one most of the members of the smaller.
func distinct(found []group, vertices int) []group {
	type entry struct{ group, next int32 }
	latest, entries := make([]int32, vertices), []entry{{}} // for each vertex, a list of its kept groups
	shared, kept := make([]int32, len(found)), found[:0]
	var met []int32
	for _, g := range found {
		for _, v := range g.members {
			for e := latest[v]; e != 0; e = entries[e].next {
				if shared[entries[e].group]++; shared[entries[e].group] == 1 {
					met = append(met, entries[e].group)
				}
			}
		}
		repeats := false
		for _, other := range met {
			repeats = repeats || 2*shared[other] > min(g.size, kept[other].size)
			shared[other] = 0
		}
		if met = met[:0]; repeats {
			continue
		}
		for _, v := range g.members {
			entries, latest[v] = append(entries, entry{int32(len(kept)), latest[v]}), int32(len(entries))
		}
		kept = append(kept, g)
	}
	return kept
}

const (
	// remnantShare is the share of the typical group's size below which a weak group is a remnant.
	remnantShare = 0.4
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
	return slices.DeleteFunc(found, func(g group) bool { return float64(g.size) < small && g.strength < strength/count })
}
