package clique

import (
	"iter"
	"math/bits"
	"slices"
)

// bitset is a set of small numbers. Sets that meet in one operation have one length.
type bitset []uint64

func wordsFor(size int) int { return (size + 63) / 64 }

func (s bitset) add(i int32)      { s[i>>6] |= 1 << (i & 63) }
func (s bitset) remove(i int32)   { s[i>>6] &^= 1 << (i & 63) }
func (s bitset) has(i int32) bool { return s[i>>6]&(1<<(i&63)) != 0 }

// fill makes s the numbers below size.
func (s bitset) fill(size int) {
	for i := range s {
		s[i] = 1<<min(size-64*i, 64) - 1
	}
}

func (s bitset) shared(t bitset) int {
	count := 0
	for i, w := range s {
		count += bits.OnesCount64(w & t[i])
	}
	return count
}

func (s bitset) count() int { return s.shared(s) }

// all yields the members, ascending. The loop may remove the member that it is given.
func (s bitset) all() iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for i, w := range s {
			for ; w != 0; w &= w - 1 {
				if !yield(int32(i<<6 + bits.TrailingZeros64(w))) {
					return
				}
			}
		}
	}
}

// matrix is rows of bitsets.
type matrix struct {
	words []uint64
	width int // in words
}

func (m *matrix) reset(size int) {
	m.width = wordsFor(size)
	m.words = zeroed(m.words, size*m.width)
}

func (m *matrix) row(i int32) bitset { return m.words[int(i)*m.width:][:m.width] }

// zeroed returns size zeros, in the memory of old if that has room.
func zeroed[S ~[]E, E any](old S, size int) S {
	s := slices.Grow(old[:0], size)[:size]
	clear(s)
	return s
}
