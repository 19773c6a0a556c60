package graph

import (
	"bytes"
	"hash/maphash"
	"slices"
	"strconv"
)

// Interner numbers ids in order of first appearance. The zero value is ready to use.
//
// Most large files have small whole numbers for ids, which index a table
// directly. All other ids go through a hash table that holds no pointers.
type Interner struct {
	IDs Texts // by number; the caller keeps their total below 4 GiB

	direct  []int32  // by an id's value: its number + 1
	slots   []uint64 // a 32-bit hash, then the number + 1; open addressing
	hashed  int
	spilled bool // some whole number was too large for direct, and is in slots
}

var internerSeed = maphash.MakeSeed()

// Len counts the distinct ids.
func (in *Interner) Len() int { return in.IDs.Len() }

// Bytes is the memory that the interner occupies.
func (in *Interner) Bytes() int64 {
	return int64(cap(in.IDs.Data) + 4*cap(in.IDs.Ends) + 4*len(in.direct) + 8*len(in.slots))
}

// Number returns the number of id, and gives a new id the next one. It copies what it keeps.
func (in *Interner) Number(id []byte) int32 {
	if value, ok := IDValue(id); ok {
		return in.NumberOfValue(value)
	}
	return in.numberByHash(id)
}

// NumberOfValue is Number for the id that spells value, which has at most nine digits.
func (in *Interner) NumberOfValue(value uint32) int32 {
	if int(value) < len(in.direct) && in.direct[value] != 0 {
		return in.direct[value] - 1
	}
	return in.addValue(value)
}

// AppendPairs is NumberOfValue for many values, two to a pair. Its loops are tight enough for their cache misses to overlap.
func (in *Interner) AppendPairs(pairs []Pair, values []uint32) []Pair {
	for len(values) >= 2 {
		before := len(pairs)
		if in.spilled {
			pairs = in.appendKnown(pairs, values)
		} else {
			pairs = in.appendDirect(pairs, values[:min(len(values), directBatch)])
		}
		if values = values[2*(len(pairs)-before):]; len(values) >= 2 {
			pairs, values = append(pairs, Pair{in.NumberOfValue(values[0]), in.NumberOfValue(values[1])}), values[2:]
		}
	}
	return pairs
}

// appendKnown stops at the first pair with a value that direct has no number for.
func (in *Interner) appendKnown(pairs []Pair, values []uint32) []Pair {
	for direct := in.direct; len(values) >= 2; values = values[2:] {
		u, v := int(values[0]), int(values[1])
		if u >= len(direct) || v >= len(direct) || direct[u] == 0 || direct[v] == 0 {
			break
		}
		pairs = append(pairs, Pair{direct[u] - 1, direct[v] - 1})
	}
	return pairs
}

const directBatch = 1024

// appendDirect stops at the first pair with a value beyond direct. Whether a value is new cannot
// be predicted, so it numbers them without a branch, and spells out the new ones afterwards.
func (in *Interner) appendDirect(pairs []Pair, values []uint32) []Pair {
	var added [directBatch]uint32
	direct, first, count := in.direct, int32(in.Len()), int32(0)
	number := func(value uint32) int32 {
		known := direct[value]
		isNew := (known - 1) >> 31
		added[count%directBatch], count = value, count-isNew
		known |= (first + count) & isNew
		direct[value] = known
		return known - 1
	}
	for ; len(values) >= 2 && int(max(values[0], values[1])) < len(direct); values = values[2:] {
		pairs = append(pairs, Pair{number(values[0]), number(values[1])})
	}
	data, ends := withRoom(in.IDs.Data, 9*int(count)), withRoom(in.IDs.Ends, int(count))
	for _, value := range added[:count] {
		data = strconv.AppendUint(data, uint64(value), 10)
		ends = append(ends, uint32(len(data)))
	}
	in.IDs.Data, in.IDs.Ends = data, ends
	return pairs
}

// Find returns the number of an id, if it has one.
func (in *Interner) Find(id []byte) (number int32, found bool) {
	if value, ok := IDValue(id); ok && int(value) < len(in.direct) && in.direct[value] != 0 {
		return in.direct[value] - 1, true
	}
	if in.hashed == 0 {
		return 0, false
	}
	slot, _ := in.probe(id)
	return int32(*slot) - 1, *slot != 0
}

func (in *Interner) addValue(value uint32) int32 {
	var digits [10]byte
	id := strconv.AppendUint(digits[:0], uint64(value), 10)
	if int(value) >= len(in.direct) {
		// The table stays in proportion to the ids seen, however large a value is.
		if int(value) >= 1<<20+8*in.Len() {
			in.spilled = true
			return in.numberByHash(id)
		}
		grown := make([]int32, max(1024, int(value)+int(value)/2+1))
		copy(grown, in.direct)
		in.direct = grown
	}
	number, found := int32(0), false
	if in.spilled {
		number, found = in.Find(id)
	}
	if !found {
		number = in.add(id)
	}
	in.direct[value] = number + 1
	return number
}

func (in *Interner) numberByHash(id []byte) int32 {
	if 4*in.hashed >= 3*len(in.slots) {
		in.rehash()
	}
	slot, hash := in.probe(id)
	if *slot == 0 {
		*slot = hash<<32 | uint64(in.add(id)+1)
		in.hashed++
	}
	return int32(*slot) - 1
}

// probe returns the slot that holds id, or the empty one where it belongs.
func (in *Interner) probe(id []byte) (slot *uint64, hash uint64) {
	hash = maphash.Bytes(internerSeed, id) >> 32
	mask := uint64(len(in.slots) - 1)
	for i := hash & mask; ; i = (i + 1) & mask {
		if s := in.slots[i]; s == 0 || s>>32 == hash && bytes.Equal(in.IDs.View(int32(s)-1), id) {
			return &in.slots[i], hash
		}
	}
}

func (in *Interner) rehash() {
	old := in.slots
	in.slots = make([]uint64, max(64, 2*len(old)))
	mask := uint64(len(in.slots) - 1)
	for _, s := range old {
		if s != 0 {
			i := s >> 32 & mask
			for in.slots[i] != 0 {
				i = (i + 1) & mask
			}
			in.slots[i] = s
		}
	}
}

func (in *Interner) add(id []byte) int32 {
	t := &in.IDs
	t.Data = append(withRoom(t.Data, len(id)), id...)
	t.Ends = append(withRoom(t.Ends, 1), uint32(len(t.Data)))
	return int32(t.Len() - 1)
}

// withRoom doubles a full slice. Append alone grows by a quarter, which leaves four times as much garbage.
func withRoom[T any](list []T, more int) []T {
	if cap(list)-len(list) >= more {
		return list
	}
	return slices.Grow(list, max(more, len(list)))
}

// IDValue reads an id that is the usual spelling of a number below a billion: 7, but not 007.
func IDValue(id []byte) (value uint32, ok bool) {
	if len(id) == 0 || len(id) > 9 || id[0] == '0' && len(id) > 1 {
		return 0, false
	}
	for _, c := range id {
		if c-'0' > 9 {
			return 0, false
		}
		value = value*10 + uint32(c-'0')
	}
	return value, true
}
