package groups

import (
	"cmp"
	"context"
	"slices"

	"dvig/internal/parallel"
)

// candidates polishes the tree's best cut, and returns the distinct groups, strongest first.
func (t *tree) candidates(ctx context.Context) ([]group, error) {
	chosen := t.cut()
	found, polishers := make([]group, len(chosen)), make([]*polisher, len(t.workers))
	err := each(t.crew, len(chosen), func(worker, i int) error {
		if polishers[worker] == nil {
			polishers[worker] = newPolisher(t.network)
		}
		found[i] = polishers[worker].polish(t.members(&t.nodes[chosen[i]]))
		found[i].node = chosen[i]
		return ctx.Err()
	})
	found = slices.DeleteFunc(found, func(g group) bool { return g.size < minSize || !g.hasCycle() && kCycle > 0 || g.strength == 0 })
	slices.SortStableFunc(found, func(a, b group) int { return cmp.Compare(b.strength, a.strength) })
	return distinct(found, t.Vertices()), err
}

// distinct drops each group that is nearly the same as an earlier one.
func distinct(found []group, vertices int) []group {
	type entry struct{ group, next int32 }
	latest, entries := make([]int32, vertices), []entry{{}} // a list of its kept groups for each vertex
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
		same := false
		for _, other := range met {
			same = same || float64(shared[other]) >= kDup*float64(g.size+kept[other].size-shared[other])
			shared[other] = 0
		}
		if met = met[:0]; same {
			continue
		}
		for _, v := range g.members {
			entries, latest[v] = append(entries, entry{int32(len(kept)), latest[v]}), int32(len(entries))
		}
		kept = append(kept, g)
	}
	return kept
}

// search finds the groups of a network, chance or not.
func search(ctx context.Context, n *network, seed uint64, crew *parallel.Crew) (*tree, []group, error) {
	t := newTree(n, seed, crew)
	for len(t.open) > 0 {
		if err := t.deepen(ctx); err != nil {
			return nil, nil, err
		}
	}
	found, err := t.candidates(ctx)
	return t, found, err
}
