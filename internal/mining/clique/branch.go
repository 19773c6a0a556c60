package clique

import (
	"math/bits"
)

// frame is one depth of the search.
type frame struct {
	candidates bitset  // linked to the whole clique so far
	rivals     []int32 // rows that are too, but whose cliques are found elsewhere
	branches   []int32
	spare      bitset
	class      bitset
}

func (s *searcher) frame(depth int) *frame {
	if depth == len(s.frames) {
		s.frames = append(s.frames, &frame{})
	}
	return s.frames[depth]
}

// expand is Bron and Kerbosch's search, cut short by colourings as in Tomita's.
func (s *searcher) expand(depth int) error {
	f := s.frames[depth]
	if err := s.spend(64 + 8*len(s.candidates)*s.links.width + len(f.rivals)); err != nil {
		return err
	}
	if s.colourBranches(f); len(f.branches) == 0 && len(s.clique) < s.best.need() {
		return nil
	}
	size := f.candidates.count()
	pivot, most := int32(none), -1
	for _, i := range f.rivals {
		if links := s.links.row(i).shared(f.candidates); links == size {
			return nil
		} else if links > most {
			pivot, most = i, links
		}
	}
	if size == 0 {
		return s.report(s.clique)
	}
	for i := range f.candidates.all() {
		if links := s.links.row(i).shared(f.candidates); links > most {
			pivot, most = i, links
		}
	}
	if size-most <= len(f.branches) {
		f.branches = f.branches[:0]
		row := s.links.row(pivot)
		for i := range f.candidates.all() {
			if !row.has(i) {
				f.branches = append(f.branches, i)
			}
		}
	}
	next, base := s.frame(depth+1), len(s.clique)
	for b := len(f.branches) - 1; b >= 0; b-- {
		i := f.branches[b]
		next.candidates, next.rivals = next.candidates[:0], next.rivals[:0]
		for w, word := range s.links.row(i) {
			next.candidates = append(next.candidates, word&f.candidates[w])
		}
		for _, rival := range f.rivals {
			if s.links.row(rival).has(i) {
				next.rivals = append(next.rivals, rival)
			}
		}
		s.clique = append(s.clique[:base], s.ranks.member(s.candidates[i]))
		if err := s.expand(depth + 1); err != nil {
			return err
		}
		f.candidates.remove(i)
		f.rivals = append(f.rivals, i)
	}
	return nil
}

// colourBranches fills one colour fewer than the clique lacks members. The
// candidates left over are the branches, as the others alone cannot complete it.
func (s *searcher) colourBranches(f *frame) {
	f.spare = append(f.spare[:0], f.candidates...)
	f.branches = f.branches[:0]
	for range s.best.need() - len(s.clique) - 1 {
		f.class = append(f.class[:0], f.spare...)
		empty := true
		for w := range f.class {
			for f.class[w] != 0 {
				i := int32(w<<6 + bits.TrailingZeros64(f.class[w]))
				f.spare.remove(i)
				f.class.remove(i)
				row := s.links.row(i)
				for x := w; x < len(row); x++ {
					f.class[x] &^= row[x]
				}
				empty = false
			}
		}
		if empty {
			return
		}
	}
	for i := range f.spare.all() {
		f.branches = append(f.branches, i)
	}
}
