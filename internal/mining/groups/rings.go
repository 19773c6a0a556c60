package groups

// ringRarity makes an edge unusually heavy where one in about fifty is as heavy. So few edges, placed
// at random, close hardly any cycle unless vertices have more than fifty edges each.
const ringRarity = 4 / rarityUnit

// ringSeparation keeps a ring from displacing the tree's groups unless its edges dwarf all others of its members.
const ringSeparation = 0.8

// heavyRings returns the sets that cycles of unusually heavy edges hold together, as when accounts pass large amounts
// round. Such a ring is too thin for the tree to keep whole, since each of its arcs is denser than it is.
func (n *network) heavyRings() (rings [][]int32) {
	if n.rarity == nil {
		return nil
	}
	eachHeavy := func(v int32, visit func(u int32)) {
		for arc := n.Offsets[v]; arc < n.Offsets[v+1]; arc++ {
			if n.rarity[arc] >= ringRarity {
				visit(n.Adjacent[arc])
			}
		}
	}
	// Peel the vertices with fewer than two heavy edges, until those on cycles, or between them, are left.
	degree := make([]int32, n.Vertices())
	var queue []int32
	for v := range int32(len(degree)) {
		if eachHeavy(v, func(int32) { degree[v]++ }); degree[v] == 1 {
			queue = append(queue, v)
		}
	}
	for head := 0; head < len(queue); head++ {
		eachHeavy(queue[head], func(u int32) {
			if degree[u]--; degree[u] == 1 {
				queue = append(queue, u)
			}
		})
	}
	for root := range int32(len(degree)) {
		if degree[root] < 2 {
			continue
		}
		ring := []int32{root}
		degree[root] = 0
		for head := 0; head < len(ring); head++ {
			eachHeavy(ring[head], func(u int32) {
				if degree[u] >= 2 {
					ring, degree[u] = append(ring, u), 0
				}
			})
		}
		rings = append(rings, ring)
	}
	return rings
}

// ringGroups returns the heavy rings that are beyond chance, and keep nearly all their weight inside.
func (n *network) ringGroups() (found []group) {
	var p *polisher
	for _, ring := range n.heavyRings() {
		if p == nil {
			p = newPolisher(n)
		}
		if p.load(ring); p.separation(&p.totals) > ringSeparation {
			if g := p.largestPart(); g.surprise > beyondChance {
				found = append(found, g)
			}
		}
	}
	return found
}
