package groups

import (
	"cmp"
	"slices"

	"dvig/internal/mining/leiden"
)

// arrange lines the vertices up: each group together, related groups side by side as the tree has them,
// and a vertex in no group beside the group that it is closest to.
func (t *tree) arrange(found []group) []int32 {
	home, firmness := t.homes(found)
	t.adoptOutsiders(home, len(found))
	var byHome leiden.Members
	byHome.Sort(home, len(found)+1)
	order := make([]int32, 0, len(home))
	for _, g := range append(t.treeOrder(found), int32(len(found))) {
		members := byHome.Of(g)
		slices.SortStableFunc(members, func(u, v int32) int { return cmp.Compare(firmness[v], firmness[u]) })
		order = append(order, members...)
	}
	return order
}

// homes gives each member the group that holds most of its weight, and that weight. A group that beats chance
// comes before one that does not. The others' home is len(found).
func (t *tree) homes(found []group) (home []int32, weight []float64) {
	none := int32(len(found))
	home, weight = slices.Repeat([]int32{none}, t.Vertices()), make([]float64, t.Vertices())
	holder := slices.Clone(home)
	for _, chance := range []bool{false, true} {
		for i := range none {
			if found[i].chance != chance {
				continue
			}
			for _, v := range found[i].members {
				holder[v] = i
			}
			for _, v := range found[i].members {
				neighbours, weights := t.Row(v)
				inside := 0.0
				for j, u := range neighbours {
					if holder[u] == i {
						inside += leiden.WeightAt(weights, j)
					}
				}
				if home[v] == none || inside > weight[v] && found[home[v]].chance == chance {
					home[v], weight[v] = i, inside
				}
			}
		}
	}
	return home, weight
}

// adoptOutsiders gives each vertex without a home the home to which it has most weight, nearest vertices first.
func (t *tree) adoptOutsiders(home []int32, groups int) {
	none, queued, sums := int32(groups), make([]bool, len(home)), make([]float64, groups+1)
	var queue []int32
	for v := range int32(len(home)) {
		if neighbours, _ := t.Row(v); home[v] == none && slices.ContainsFunc(neighbours, func(u int32) bool { return home[u] != none }) {
			queue, queued[v] = append(queue, v), true
		}
	}
	for head := 0; head < len(queue); head++ {
		v := queue[head]
		neighbours, weights := t.Row(v)
		for i, u := range neighbours {
			if home[u] != none {
				if sums[home[u]] += leiden.WeightAt(weights, i); sums[home[u]] > sums[home[v]] {
					home[v] = home[u]
				}
			} else if !queued[u] {
				queue, queued[u] = append(queue, u), true
			}
		}
		for _, u := range neighbours {
			sums[home[u]] = 0
		}
	}
}

// treeOrder lists the groups as a walk of the tree meets them, entering the branch with the strongest group first.
func (t *tree) treeOrder(found []group) []int32 {
	type branch struct {
		groups, start int32 // how many lie in it, and the place of its next one
		placed        bool
	}
	branches := make([]branch, len(t.nodes))
	for _, g := range found {
		for n := g.node; n >= 0; n = t.nodes[n].parent {
			branches[n].groups++
		}
	}
	branches[0].placed = true
	var place func(n int32)
	place = func(n int32) {
		if b, parent := &branches[n], t.nodes[n].parent; !b.placed {
			place(parent)
			b.start, b.placed = branches[parent].start, true
			branches[parent].start += b.groups
		}
	}
	order := make([]int32, len(found))
	for i, g := range found {
		place(g.node)
		order[branches[g.node].start] = int32(i)
		branches[g.node].start++
	}
	return order
}

// completeOrder turns an order of the searched vertices into one of all the user's, with those without a tie last.
func completeOrder(order, original []int32, vertices int) []int32 {
	listed := make([]bool, vertices)
	for i, v := range order {
		order[i], listed[original[v]] = original[v], true
	}
	for v, isListed := range listed {
		if !isListed {
			order = append(order, int32(v))
		}
	}
	return order
}
