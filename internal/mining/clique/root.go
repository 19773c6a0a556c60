package clique

import (
	"cmp"
	"math/bits"
)

// searcher finds the maximal cliques at one root after another. Each worker has its own.
type searcher struct {
	ranks       *ranking
	best        *pool // only for its need
	interrupted func() error
	report      func(clique []int32) error

	place   []int32 // by rank: the place among the root's candidates, plus 1
	colours bitset
	draft   matrix // among all the upper neighbours
	alive   bitset
	order   []int32
	degree  []int32

	candidates []int32 // ranks
	links      matrix  // a row per candidate, and then a row per rival
	clique     []int32 // vertices
	frames     []*frame
	work       int
}

// open sets up the search at a root, and tells whether it may have a clique for the pool.
// Each test is dearer than the last, and rules out most of the roots that reach it.
func (s *searcher) open(root int32) (promising bool, err error) {
	need, above := s.best.need()-1, s.ranks.upper[root]
	if len(above) < need || s.countColours(above) < need {
		return false, nil
	}
	if err := s.spend(len(above) * len(above)); err != nil {
		return false, err
	}
	s.number(above)
	promising = !s.covered(root) && s.narrow(above, need)
	s.forget(above)
	if !promising {
		return false, nil
	}
	top := s.frame(0)
	s.clique = append(s.clique[:0], s.ranks.member(root))
	s.load(above, top)
	s.colourBranches(top)
	return len(top.branches) > 0, nil
}

// guess returns the maximal clique that the densest candidates of the open root give, if it is large enough.
func (s *searcher) guess(root int32) []int32 {
	clique, left := []int32{s.ranks.vertex[root]}, s.frame(0).candidates
	for i, rank := range s.candidates {
		if left.has(int32(i)) {
			clique = append(clique, s.ranks.vertex[rank])
			for w, word := range s.links.row(int32(i)) {
				left[w] &= word
			}
		}
	}
	if len(clique) < s.best.need() {
		return nil
	}
	return s.ranks.originals(extend(s.ranks.g, clique, cmp.Compare))
}

// search reports every maximal clique at a root that is large enough for the pool when it is found.
func (s *searcher) search(root int32, report func(clique []int32) error) error {
	if promising, err := s.open(root); !promising {
		return err
	}
	s.report = report
	s.loadRivals(root, s.frame(0))
	return s.expand(0)
}

// spend counts work, in rough nanoseconds, and now and then looks for an interruption.
func (s *searcher) spend(work int) error {
	if s.work -= work; s.work >= 0 {
		return nil
	}
	s.work = 1 << 18
	return s.interrupted()
}

func (s *searcher) countColours(ranks []int32) int {
	s.colours = zeroed(s.colours, wordsFor(s.ranks.colours))
	for _, j := range ranks {
		s.colours.add(s.ranks.colour[j])
	}
	return s.colours.count()
}

func (s *searcher) number(ranks []int32) {
	for i, j := range ranks {
		s.place[j] = int32(i) + 1
	}
}

func (s *searcher) forget(ranks []int32) {
	for _, j := range ranks {
		s.place[j] = 0
	}
}

// covered tells whether the next rank is linked to the root and all above it, which leaves
// the root no maximal clique. That spares all but one of the members of a large clique.
func (s *searcher) covered(root int32) bool {
	if int(root)+1 == len(s.ranks.upper) {
		return false
	}
	missing := len(s.ranks.upper[root]) + 1
	for _, j := range s.ranks.upper[root+1] {
		if j == root || s.place[j] > 0 {
			missing--
		}
	}
	return missing == 0
}

// narrow links the upper neighbours, drops those with too few links for
// a clique of the given size, and tells whether the rest may hold one.
func (s *searcher) narrow(above []int32, need int) bool {
	s.draft.reset(len(above))
	for i, u := range above {
		row := s.draft.row(int32(i))
		for _, v := range s.ranks.upper[u] {
			if j := s.place[v] - 1; j >= 0 {
				row.add(j)
				s.draft.row(j).add(int32(i))
			}
		}
	}
	s.alive = zeroed(s.alive, s.draft.width)
	s.alive.fill(len(above))
	for left, before := len(above), 0; left != before; {
		before = left
		for i := range s.alive.all() {
			if s.draft.row(i).shared(s.alive) < need-1 {
				s.alive.remove(i)
				if left--; left < need {
					return false
				}
			}
		}
	}
	return true
}

// sortDensestFirst orders the upper neighbours that are left by removing one
// with the fewest links again and again, which makes the colourings tight.
func (s *searcher) sortDensestFirst(size int) {
	s.order, s.degree = s.order[:0], zeroed(s.degree, size)
	for i := range s.alive.all() {
		s.order, s.degree[i] = append(s.order, i), int32(s.draft.row(i).shared(s.alive))
	}
	for last := len(s.order) - 1; last > 0; last-- {
		weakest, fewest := last, s.degree[s.order[last]]
		for at, i := range s.order[:last] {
			if s.degree[i] < fewest {
				weakest, fewest = at, s.degree[i]
			}
		}
		s.order[weakest], s.order[last] = s.order[last], s.order[weakest]
		// Raising the others is the same as lowering its neighbours, and here they are fewer.
		s.alive.remove(s.order[last])
		for w, word := range s.draft.row(s.order[last]) {
			for rest := s.alive[w] &^ word; rest != 0; rest &= rest - 1 {
				s.degree[w<<6+bits.TrailingZeros64(rest)]++
			}
		}
	}
}

// load sets up the search among the upper neighbours that are left.
func (s *searcher) load(above []int32, top *frame) {
	s.sortDensestFirst(len(above))
	s.candidates = s.candidates[:0]
	for _, i := range s.order {
		s.candidates = append(s.candidates, above[i])
	}
	s.number(s.candidates)
	defer s.forget(s.candidates)
	s.links.reset(len(s.candidates))
	for at, i := range s.order {
		row := s.links.row(int32(at))
		for j := range s.draft.row(i).all() {
			if place := s.place[above[j]]; place > 0 {
				row.add(place - 1)
			}
		}
	}
	top.candidates = zeroed(top.candidates, s.links.width)
	top.candidates.fill(len(s.candidates))
}

func (s *searcher) loadRivals(root int32, top *frame) {
	s.number(s.candidates)
	defer s.forget(s.candidates)
	top.rivals = top.rivals[:0]
	for _, v := range s.ranks.g.Neighbours(s.ranks.vertex[root]) {
		if j := s.ranks.rank[v]; j > root && int(j) < len(s.ranks.upper) && len(s.ranks.upper[j]) >= s.best.need() {
			s.addRival(j, top)
		}
	}
}

// addRival gives a lower neighbour of the root a row, if it has the links to extend a clique that counts.
func (s *searcher) addRival(rank int32, top *frame) {
	at, end := int32(len(s.candidates)+len(top.rivals)), len(s.links.words)
	s.links.words = append(s.links.words, make([]uint64, s.links.width)...)
	row := s.links.row(at)
	for _, j := range s.ranks.upper[rank] {
		if place := s.place[j]; place > 0 {
			row.add(place - 1)
		}
	}
	if row.count() < s.best.need()-1 {
		s.links.words = s.links.words[:end]
	} else {
		top.rivals = append(top.rivals, at)
	}
}
