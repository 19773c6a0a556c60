package clique

import (
	"slices"

	"dvig/internal/mining"
)

// pool keeps the largest cliques found. Among those of one size the earlier stay.
type pool struct {
	need int     // the size at which a new clique enters
	seed []int32 // known before the search, which may find it again

	bySize         [][][]int32
	count, members int
	top, room      int // limits on count, unless 0, and on members
	overflowed     bool
}

func newPool(top, room int, seed []int32) *pool {
	p := &pool{need: 2, top: top, room: room}
	p.add(seed)
	p.seed = slices.Sorted(slices.Values(seed))
	return p
}

func (p *pool) add(clique []int32) {
	clique = slices.Clone(clique)
	if slices.Sort(clique); slices.Equal(clique, p.seed) {
		return
	}
	for len(p.bySize) <= len(clique) {
		p.bySize = append(p.bySize, nil)
	}
	p.bySize[len(clique)] = append(p.bySize[len(clique)], clique)
	p.count, p.members = p.count+1, p.members+len(clique)
	for p.members > p.room || p.top > 0 && p.count > p.top {
		size := p.smallest()
		last := len(p.bySize[size]) - 1
		p.bySize[size][last], p.bySize[size] = nil, p.bySize[size][:last]
		p.count, p.members, p.need = p.count-1, p.members-size, max(p.need, size+1)
		p.overflowed = p.count != p.top
	}
	if p.count == p.top {
		p.need = max(p.need, p.smallest()+1)
	}
}

func (p *pool) smallest() int {
	return slices.IndexFunc(p.bySize, func(cliques [][]int32) bool { return len(cliques) > 0 })
}

func (p *pool) sets() []mining.Set {
	sets := make([]mining.Set, 0, p.count)
	for size, cliques := range slices.Backward(p.bySize) {
		for _, clique := range cliques {
			sets = append(sets, mining.Set{Members: clique, Score: float64(size)})
		}
	}
	return sets
}
