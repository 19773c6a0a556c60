package graph

import (
	"math/bits"
	"slices"
)

// rowSorter sorts rows of vertices. Comparisons cannot be predicted, so only the shortest rows get any.
type rowSorter struct {
	seen    []uint64 // a bit per vertex, all clear between rows
	scratch []int32
}

// clean moves the distinct vertices of u's row, but for u, to its front in ascending order, and counts them.
func (s *rowSorter) clean(u int32, row []int32) int {
	kept, highest := 0, u
	s.seen[u>>6] = 1 << (u & 63)
	for _, v := range row {
		word := s.seen[v>>6]
		s.seen[v>>6] = word | 1<<(v&63)
		row[kept] = v
		kept += int(^word >> (v & 63) & 1)
		highest = max(highest, v)
	}
	s.seen[u>>6] &^= 1 << (u & 63)
	if row = row[:kept]; isCrowded(u, row, highest) {
		s.drain(row[:0], u>>6, highest>>6)
		return kept
	}
	for _, v := range row {
		s.seen[v>>6] = 0
	}
	s.sortSparse(row, highest)
	return kept
}

// sort is clean for a row that has no repeat and no loop.
func (s *rowSorter) sort(u int32, row []int32, highest int32) {
	if len(row) <= 4 || !isCrowded(u, row, highest) {
		s.sortSparse(row, highest)
		return
	}
	for _, v := range row {
		s.seen[v>>6] |= 1 << (v & 63)
	}
	s.drain(row[:0], u>>6, highest>>6)
}

// isCrowded tells whether a row's vertices lie so close that reading their bits in order is the quickest sort.
func isCrowded(u int32, row []int32, highest int32) bool { return int(highest-u)>>6 <= 2*len(row) }

func (s *rowSorter) sortSparse(row []int32, highest int32) {
	switch {
	case len(row) <= 40:
		insertionSort(row)
	case !slices.IsSorted(row):
		s.radixSort(row, highest)
	}
}

// drain appends the vertices whose bits are set in some words, and clears those.
func (s *rowSorter) drain(row []int32, first, last int32) {
	for i := first; i <= last; i++ {
		for word := s.seen[i]; word != 0; word &= word - 1 {
			row = append(row, i<<6+int32(bits.TrailingZeros64(word)))
		}
		s.seen[i] = 0
	}
}

func insertionSort(row []int32) {
	for i, v := range row {
		for ; i > 0 && row[i-1] > v; i-- {
			row[i] = row[i-1]
		}
		row[i] = v
	}
}

func (s *rowSorter) radixSort(row []int32, highest int32) {
	s.scratch = slices.Grow(s.scratch[:0], len(row))
	from, to := row, s.scratch[:len(row)]
	for shift := 0; highest>>shift > 0; shift += 8 {
		var place [256]int32
		for _, v := range from {
			place[uint8(v>>shift)]++
		}
		at := int32(0)
		for digit, count := range &place {
			place[digit], at = at, at+count
		}
		for _, v := range from {
			to[place[uint8(v>>shift)]] = v
			place[uint8(v>>shift)]++
		}
		from, to = to, from
	}
	copy(row, from)
}
