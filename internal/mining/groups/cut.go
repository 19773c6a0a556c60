package groups

import "math"

// parts sums some disjoint clusters that lie in one node.
type parts struct {
	worth, strongest float64
	size, inside     float64
	squares          float64 // of their volumes
	sizeLogs         float64 // the sum of size × log(size)
}

func (p *parts) add(q *parts) {
	p.worth, p.strongest = p.worth+q.worth, max(p.strongest, q.strongest)
	p.size, p.inside, p.squares, p.sizeLogs = p.size+q.size, p.inside+q.inside, p.squares+q.squares, p.sizeLogs+q.sizeLogs
}

// cut chooses clusters of the tree, none inside another, with a large sum of worth. It goes from the leaves up, and
// takes a cluster that is worth more than the best choice inside it. A cluster that is beyond chance is
// not given up for parts that are chance, nor for weaker parts that any cluster like it could be cut into.
func (t *tree) cut() (chosen []int32) {
	all, credible := make([]float64, len(t.nodes)), make([]parts, len(t.nodes))
	taken := make([]bool, len(t.nodes))
	for i := len(t.nodes) - 1; i > 0; i-- {
		n := &t.nodes[i]
		worth, strength := t.worth(&n.totals), t.strength(&n.totals)
		taken[i] = worth > all[i]
		if n.surprise > kBeyond && n.hasCycle() && !taken[i] {
			taken[i] = worth > credible[i].worth || strength > kA*credible[i].strongest && strength > credible[i].strongest && !credible[i].standOut(n)
		}
		if size := float64(n.size); taken[i] {
			all[i], credible[i] = worth, parts{}
			if n.surprise > -kCredible && n.hasCycle() {
				credible[i] = parts{worth, strength, size, n.inside, n.volume * n.volume, size * math.Log(size)}
			}
		}
		all[n.parent] += all[i]
		credible[n.parent].add(&credible[i])
	}
	for i := 1; i < len(t.nodes); i++ {
		if taken[t.nodes[i].parent] {
			taken[i] = true
		} else if taken[i] && (t.nodes[i].hasCycle() || kB > 0) {
			chosen = append(chosen, int32(i))
		}
	}
	return chosen
}

// standOut tells whether knowing the parts says more about a cluster's edges than it takes to say who is in which.
func (p *parts) standOut(whole *node) bool {
	size, rest := float64(whole.size), float64(whole.size)-p.size
	labels := size*math.Log(size) - p.sizeLogs - rest*math.Log(max(rest, 1))
	kept, expected := min(p.inside/whole.inside, 1-1e-9), p.squares/(whole.volume*whole.volume)
	evidence := float64(whole.edges) * (kept*math.Log(kept/expected) + (1-kept)*math.Log((1-kept)/(1-expected)))
	return kept > expected && evidence > labels*kSplit || kSplit == 0
}
