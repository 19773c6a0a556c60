package clique

import (
	"encoding/binary"
	"slices"

	"dvig/internal/mining"
)

// pool keeps the largest cliques found. Among those of one size the earlier stay.
type pool struct {
	entry   int // the size at which a new clique enters
	floor   int // the size below which the present pass does not look
	guessed map[string]bool

	bySize         [][][]int32
	count, members int
	top, room      int // limits on count, unless 0, and on members
	overflowed     bool
}

func newPool(top, room int) *pool {
	return &pool{entry: 2, guessed: map[string]bool{}, top: top, room: room}
}

// need is the least size worth finding.
func (p *pool) need() int { return max(p.entry, p.floor) }

// addGuess adds a clique that may be too small, or turn up again.
func (p *pool) addGuess(clique []int32) {
	if len(clique) >= p.entry {
		p.add(clique)
		p.guessed[keyOf(slices.Sorted(slices.Values(clique)))] = true
	}
}

func keyOf(clique []int32) string {
	key := make([]byte, 0, 4*len(clique))
	for _, v := range clique {
		key = binary.LittleEndian.AppendUint32(key, uint32(v))
	}
	return string(key)
}

func (p *pool) add(clique []int32) {
	clique = slices.Clone(clique)
	if slices.Sort(clique); p.guessed[keyOf(clique)] {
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
		p.count, p.members, p.entry = p.count-1, p.members-size, max(p.entry, size+1)
		p.overflowed = p.count != p.top
	}
	if p.count == p.top {
		p.entry = max(p.entry, p.smallest()+1)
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
