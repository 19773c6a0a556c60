package groups

import (
	"context"
	"slices"
)

// joinShare is how much of the smaller of two groups the other must hold for them to be of one family.
const joinShare = 0.25

// joined replaces a family of overlapping groups by their union, where that is stronger than each and worth more than all.
// Polishing moves one vertex at a time, so the pieces of one thin group, such as the arcs of a ring, each stop at a border of their own.
func (t *tree) joined(ctx context.Context, found []group) ([]group, error) {
	families := overlapFamilies(found, t.Vertices())
	err := each(t.crew, len(families), func(worker, i int) error {
		var members []int32
		var strength, worth float64
		for _, g := range families[i] {
			members, strength, worth = append(members, g.members...), max(strength, g.strength), worth+g.worth
		}
		counted, p := len(members), t.polisher(worker)
		slices.Sort(members)
		p.load(slices.Compact(members))
		// A vertex that is in several of the groups counts once.
		if p.strength(&p.totals) > strength && p.worth(&p.totals) > worth*float64(p.size)/float64(counted) {
			union := p.improve(ctx)
			union.node = families[i][0].node
			for _, g := range families[i] {
				*g = group{}
			}
			*families[i][0] = union
		}
		return ctx.Err()
	})
	return slices.DeleteFunc(found, isNoGroup), err
}

// overlapFamilies lists the sets of two or more groups that chains of overlaps connect.
func overlapFamilies(found []group, vertices int) (families [][]*group) {
	index, related := newOverlaps(vertices, len(found)), make([][]int32, len(found))
	for i, g := range found {
		index.visit(g.members, func(other, shared int32) {
			if shared > 1 && float64(shared) >= joinShare*float64(min(g.size, found[other].size)) {
				related[i], related[other] = append(related[i], other), append(related[other], int32(i))
			}
		})
		index.add(g.members, int32(i))
	}
	for first := range int32(len(found)) {
		var family []*group
		for queue := []int32{first}; len(queue) > 0; queue = queue[1:] {
			if i := queue[0]; related[i] != nil {
				family, queue, related[i] = append(family, &found[i]), append(queue, related[i]...), nil
			}
		}
		if family != nil {
			families = append(families, family)
		}
	}
	return families
}
