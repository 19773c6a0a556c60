package groups

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// group is a connected set of vertices, and what is known of it.
type group struct {
	members []int32
	totals
	node               int32 // the cluster that it grew from
	strength, surprise float64
	chance             bool
	byChance           *float64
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
	found = slices.DeleteFunc(found, func(g group) bool { return g.size < minSize || !g.hasCycle() || g.strength == 0 })
	slices.SortStableFunc(found, func(a, b group) int { return cmp.Compare(t.worth(&b.totals), t.worth(&a.totals)) })
	found = distinct(found, t.Vertices())
	slices.SortStableFunc(found, strongestFirst)
	return found, nil
}

// unpolished returns the tree's best cut as it is, strongest first.
func (t *tree) unpolished() (found []group) {
	for _, i := range t.cut() {
		n := &t.nodes[i]
		found = append(found, group{members: t.members(n), totals: n.totals, node: i, strength: t.strength(&n.totals), surprise: n.surprise})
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

// distinct drops each group that has most of its members in one earlier group.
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
			repeats = repeats || float64(shared[other]) > kDup*float64(min(g.size, kept[other].size+g.size*int32(kC)))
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

// withoutRemnants drops the groups that are both far smaller and weaker than that of a typical member. Between
// large groups, the vertices that none has taken still form small knots, which nobody would circle.
func withoutRemnants(found []group) []group {
	var members, strength, logSize float64
	for _, g := range found {
		if size := float64(g.size); !g.chance {
			members, strength, logSize = members+size, strength+size*g.strength, logSize+size*math.Log(size)
		}
	}
	if members == 0 {
		return found
	}
	small, weak := min(kSmall, kRelSize*math.Exp(logSize/members)), kWeak*strength/members
	return slices.DeleteFunc(found, func(g group) bool { return float64(g.size) < small && g.strength < weak })
}
