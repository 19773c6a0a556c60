package formats

// numbered reads the line formats whose vertices are 1 to n: Matrix Market, METIS, DIMACS and Pajek.
type numbered struct {
	*collector
	text    *text
	comment byte
	words   [][]byte
	raw     []byte
}

// next reads the words of the next line that is no comment, and no blank line unless those count.
func (n *numbered) next(blanksCount bool) bool {
	for {
		var ok bool
		if n.raw, ok = n.text.next(); !ok {
			return false
		}
		if n.words = fields(n.words, n.raw); len(n.words) > 0 && n.words[0][0] != n.comment || len(n.words) == 0 && blanksCount {
			return true
		}
	}
}

// count reads word i as a count.
func (n *numbered) count(i int, what string) int64 {
	word := cellAt(n.words, i)
	count, ok := wholeNumber(word)
	if !ok && isWhole(string(word)) {
		return 1e18
	}
	if !ok {
		n.failf("expected the number of %s in %q", what, excerpt(n.raw))
	}
	return count
}

// index reads word i as a number from 1 to most, and returns it less one.
func (n *numbered) index(i int, most int64) int32 {
	number, ok := wholeNumber(cellAt(n.words, i))
	switch {
	case i >= len(n.words):
		n.failf("the line %q is cut short, so the file is truncated or damaged", excerpt(n.raw))
	case !ok || number < 1 || number > most:
		n.failf("expected a vertex from 1 to %d, and found %q", most, excerpt(n.words[i]))
	default:
		return int32(number - 1)
	}
	return 0
}

// weight reads word i, if there is one.
func (n *numbered) weight(i int) facts {
	if i >= len(n.words) || n.options.Weight == none {
		return facts{}
	}
	return n.weightIn(n.words[i], false)
}

// checkTotal holds what was found against the header's count.
func (n *numbered) checkTotal(found, declared int64, what string) {
	if found < declared {
		n.refusef("the header declares %d %s and the file holds only %d, so it is truncated", declared, what, found)
	} else if found > declared {
		n.refusef("the header declares %d %s but the file holds %d, so it is damaged", declared, what, found)
	}
}
