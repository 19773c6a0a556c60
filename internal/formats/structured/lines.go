package structured

import (
	"cmp"
	"math"

	"dvig/internal/formats/build"
	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
)

// lineFormat reads the line formats whose vertices are 1 to n: Matrix Market, METIS, DIMACS and Pajek.
type lineFormat struct {
	*parser
	text    *input.Text
	comment byte
	words   [][]byte
	raw     []byte
	symmetry
}

// next reads the words of the next line that is no comment, and no blank line unless those count.
func (n *lineFormat) next(blanksCount bool) bool {
	for {
		var ok bool
		if n.raw, ok = n.text.Next(); !ok {
			return false
		}
		if n.words = lex.Fields(n.words, n.raw); len(n.words) > 0 && n.words[0][0] != n.comment || len(n.words) == 0 && blanksCount {
			return true
		}
	}
}

// count reads word i as a count.
func (n *lineFormat) count(i int, what string) int64 {
	word := lex.CellAt(n.words, i)
	count, ok := lex.WholeNumber(word)
	if !ok && lex.IsWhole(string(word)) {
		return 1e18
	}
	if !ok {
		n.Failf("expected the number of %s in %q", what, phrase.Excerpt(n.raw))
	}
	return count
}

// index reads word i as a number from 1 to most, and returns it less one.
func (n *lineFormat) index(i int, most int64) int32 {
	number, ok := lex.WholeNumber(lex.CellAt(n.words, i))
	switch {
	case i >= len(n.words):
		n.Failf("the line %q is cut short, so the file is truncated or damaged", phrase.Excerpt(n.raw))
	case !ok || number < 1 || number > most:
		n.Failf("expected a vertex from 1 to %d, and found %q", most, phrase.Excerpt(n.words[i]))
	default:
		return int32(number - 1)
	}
	return 0
}

// weight reads word i, if there is one.
func (n *lineFormat) weight(i int) build.Facts {
	if i >= len(n.words) || n.Options.Weight == input.None {
		return build.Facts{}
	}
	return n.WeightIn(n.words[i], false)
}

// checkTotal holds what was found against the header's count.
func (n *lineFormat) checkTotal(found, declared int64, what string) {
	if found < declared {
		n.Refusef("the header declares %d %s and the file holds only %d, so it is truncated", declared, what, found)
	} else if found > declared {
		n.Refusef("the header declares %d %s but the file holds %d, so it is damaged", declared, what, found)
	}
}

// symmetry finds out whether each arc of a matrix has a reverse of the same weight, without holding them.
type symmetry struct{ imbalance uint64 }

func (s *symmetry) add(u, v int32, weight float64) {
	mix := (uint64(min(u, v))<<32 | uint64(max(u, v)) + 1) * 0x9e3779b97f4a7c15
	mix = (mix ^ mix>>29 ^ math.Float64bits(weight)) * 0xbf58476d1ce4e5b9
	s.imbalance += (mix ^ mix>>32) * uint64(cmp.Compare(u, v))
}

func (s *symmetry) symmetric() bool { return s.imbalance == 0 }

// entry records a cell of a matrix.
func (s *symmetry) entry(c *parser, u, v int32, cell []byte) {
	if weight, _ := lex.ParseNumber(cell, false); weight != 0 {
		s.add(u, v, weight)
	}
	c.Entry(u, v, cell, false)
}
