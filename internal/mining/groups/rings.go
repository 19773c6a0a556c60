package groups

import (
	"context"
	"math"
	"slices"
)

// ringRarity makes an edge unusually heavy where one in about fifty is as heavy. So few edges, placed
// at random, close hardly any cycle unless vertices have more than fifty edges each.
const ringRarity = 4 / rarityUnit

// ringSeparation keeps a ring from displacing the tree's groups unless its edges dwarf all others of its members.
const ringSeparation = 0.8

// ringWeight is how many times the median weight an edge needs to be heavy by that alone. Scores and
// probabilities never differ so much, and their heaviest edges tie several groups together.
const ringWeight = 10

// heavyRings returns the sets that cycles of heavy edges hold together, as when accounts pass large amounts
// round. Such a ring is too thin for the tree to keep whole, since each of its arcs is denser than it is.
// Heavy means unusual for an edge's ends, or else among the heaviest half of all edges, or quarter, and so on.
func (n *network) heavyRings(plain plainWeights) (rings [][]int32) {
	finder := newCycleFinder(n.Vertices())
	rings = finder.components(finder.onCycles(n.edgesWhere(func(arc uint32) bool { return n.rarity[arc] >= ringRarity })))
	// More edges than vertices would tie nearly all together.
	halving := int(math.Round(math.Ln2 / rarityUnit))
	first := max(halving, int(math.Log(float64(len(n.Adjacent))/2/float64(n.Vertices()))/rarityUnit))
	if first >= len(plain.scale) {
		return rings
	}
	least := max(plain.scale[first], ringWeight*plain.median)
	heavy := n.edgesWhere(func(arc uint32) bool { return n.Weights[arc] > least })
	for level, before := first, 0; level < len(plain.scale) && len(heavy) > 0; level += halving {
		heavy = finder.onCycles(slices.DeleteFunc(heavy, func(e edge) bool { return e.weight <= plain.scale[level] }))
		if len(heavy) != before {
			rings, before = append(rings, finder.components(heavy)...), len(heavy)
		}
	}
	return rings
}

// ringGroups returns the heavy rings that are beyond chance, and keep nearly all their weight inside.
func (t *tree) ringGroups(ctx context.Context) ([]group, error) {
	if len(t.Weights) == 0 {
		return nil, nil
	}
	plain := t.plainWeights()
	rings := t.heavyRings(plain)
	found := make([]group, len(rings))
	err := each(t.crew, len(rings), func(worker, i int) error {
		p := t.polisher(worker)
		if p.load(rings[i]); p.separation(&p.totals) > ringSeparation {
			p.admitDependants()
			g := p.largestPart()
			g.surprise, g.ring = max(g.surprise, p.heavySurprise(g.members, p.raritiesFromOutside(g.members, plain))), true
			if g.surprise > beyondChance {
				found[i] = g
			}
		}
		return ctx.Err()
	})
	return found, err
}
