package groups

import (
	"context"
	"slices"
)

// coreGain is how many times stronger than a whole set its core must be to replace it.
const coreGain = 1.2

// strongestCore returns the set's strongest k-core, polished, if that is far stronger than the set. In a network that is nearly
// a forest, a dense group is cut out with all the trees that hang from it, and dropping any one leaf gains nothing.
func (p *polisher) strongestCore(ctx context.Context, whole group) group {
	if whole.edges > 2*int64(whole.size) {
		return whole
	}
	var best []int32
	strength, left := coreGain*whole.strength, slices.Clone(whole.members)
	for k := int32(minEdges); len(left) >= minSize; k++ {
		if left = p.peel(left, k); len(left) >= minSize && p.strength(&p.totals) > strength {
			best, strength = append(best[:0], left...), p.strength(&p.totals)
		}
	}
	if best == nil {
		return whole
	}
	p.load(best)
	return p.improve(ctx)
}

// peel drops members until all have k edges in the set, and returns those.
func (p *polisher) peel(members []int32, k int32) []int32 {
	p.queue = append(p.queue[:0], members...)
	for head := 0; head < len(p.queue); head++ {
		if v := p.queue[head]; p.ties[v].member && p.ties[v].edges < k {
			p.toggle(v)
			neighbours, _ := p.Row(v)
			for _, u := range neighbours {
				if tie := &p.ties[u]; tie.member && tie.edges == k-1 {
					p.queue = append(p.queue, u)
				}
			}
		}
	}
	return slices.DeleteFunc(members, func(v int32) bool { return !p.ties[v].member })
}
