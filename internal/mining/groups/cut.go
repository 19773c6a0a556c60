package groups

// cut chooses the clusters of the tree, none inside another, with the largest sum of worth, except that a
// cluster that is beyond chance is not given up for parts that are mostly well within it. Otherwise a
// large, sparse group would be cut into the small knots that any sparse network has, and all of those left out.
func (t *tree) cut() (chosen []int32) {
	// The worth of the best choice inside each node, and of its credible clusters alone.
	all, credible := make([]float64, len(t.nodes)), make([]float64, len(t.nodes))
	taken := make([]bool, len(t.nodes))
	for i := len(t.nodes) - 1; i > 0; i-- {
		n := &t.nodes[i]
		worth := t.worth(&n.totals)
		if n.surprise <= beyondChance && 4*n.edges > 3*int64(len(t.Adjacent)/2) {
			worth = 0 // it is only what is left beside some small group, and would hide all others
		}
		if taken[i] = worth > all[i] || n.surprise > beyondChance && worth > credible[i] && credible[i] < all[i]/2; taken[i] {
			all[i], credible[i] = worth, 0
			if n.surprise > wellWithinChance {
				credible[i] = worth
			}
		}
		all[n.parent] += all[i]
		credible[n.parent] += credible[i]
	}
	for i := 1; i < len(t.nodes); i++ {
		if taken[t.nodes[i].parent] {
			taken[i] = true
		} else if taken[i] && t.nodes[i].hasCycle() {
			chosen = append(chosen, int32(i))
		}
	}
	return chosen
}
