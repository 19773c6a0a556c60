package graph

import (
	"math/bits"
	"slices"
)

// Ways holds two bits for each edge: whether its first row runs backward, and whether another runs the other way.
type Ways []byte

const (
	firstBackward = 1
	bothWays      = 2
)

func newWays(edges int) Ways { return make(Ways, (edges+3)/4) }

func (w Ways) at(e int32) uint8 { return w[e>>2] >> (e & 3 * 2) & 3 }

// set may be called once for an edge.
func (w Ways) set(e int32, way uint8) { w[e>>2] |= way << (e & 3 * 2) }

func (w Ways) countBoth() (edges int) {
	for _, four := range w {
		edges += bits.OnesCount8(four & 0xaa)
	}
	return edges
}

// wayFinder notes which way the rows of each edge run while a Builder merges them, and how often where that
// is more than once. That costs little there, and spares a plain list a search for the edge of each row.
//
// An entry of a row is twice the larger end, plus 1 if the row runs backward.
type wayFinder struct {
	states  []uint8 // by larger end, all zero between rows: its way, and above that a bit for each direction seen
	extra   []uint32
	pieces  []wayPiece
	current *wayPiece
}

// wayPiece is what was found for the edges of a stretch of smaller ends, numbered from 0.
type wayPiece struct {
	from   int
	edges  int32
	ways   Ways
	listed []int32
	counts [][2]int32
}

const seenForward = 4

// nextState is indexed by twice a state, plus 1 for a row that runs backward.
var nextState = func() (next [32]uint8) {
	for i := range next {
		state, backward := uint8(i>>1), uint8(i&1)
		if next[i] = state | seenForward<<backward; state == 0 {
			next[i] |= backward
		} else if next[i]>>2 == 3 {
			next[i] |= bothWays
		}
	}
	return next
}()

func (f *wayFinder) begin(from, entries int) {
	f.pieces = append(f.pieces, wayPiece{from: from, ways: newWays(entries)})
	f.current = &f.pieces[len(f.pieces)-1]
}

// note reads the entries of u's row, and replaces them by the distinct larger ends, of which it returns the highest.
func (f *wayFinder) note(u int32, row []int32) (_ []int32, highest int32) {
	states, extra, kept := f.states, f.extra[:0], 0
	states[u] = seenForward // so that a loop is not kept
	for _, signed := range row {
		entry := uint32(signed)
		state := states[entry>>1]
		next := nextState[(uint32(state)<<1|entry&1)&31]
		if states[entry>>1] = next; next == state {
			extra = append(extra, entry)
		}
		row[kept], highest = int32(entry>>1), max(highest, int32(entry>>1))
		kept += int((uint32(state) - 1) >> 31)
	}
	states[u], f.extra = 0, extra
	return row[:kept], highest
}

// record takes the row again once it is sorted.
func (f *wayFinder) record(row []int32) {
	piece, states := f.current, f.states
	if len(f.extra) > 0 {
		f.countRepeats(row)
	}
	ways, e := piece.ways, piece.edges
	for _, v := range row {
		ways.set(e, states[v]&3)
		states[v] = 0
		e++
	}
	piece.edges = e
}

func (f *wayFinder) countRepeats(row []int32) {
	piece, extra := f.current, f.extra
	slices.Sort(extra)
	for len(extra) > 0 {
		v := extra[0] >> 1
		rows := [2]int32{int32(f.states[v] >> 2 & 1), int32(f.states[v] >> 3)}
		for ; len(extra) > 0 && extra[0]>>1 == v; extra = extra[1:] {
			rows[extra[0]&1]++
		}
		if i, noLoop := slices.BinarySearch(row, int32(v)); noLoop {
			piece.listed = append(piece.listed, piece.edges+int32(i))
			piece.counts = append(piece.counts, rows)
		}
	}
}

// joinWays puts the finders' pieces together, as the records of rows that all weigh 1.
func joinWays(finders []*wayFinder, edges int) *Records {
	var pieces []wayPiece
	listed := 0
	for _, finder := range finders {
		if finder != nil {
			pieces = append(pieces, finder.pieces...)
		}
	}
	for _, piece := range pieces {
		listed += len(piece.listed)
	}
	slices.SortFunc(pieces, func(a, b wayPiece) int { return a.from - b.from })
	r := &Records{Ways: newWays(edges + 4), Listed: make([]int32, 0, listed), Counts: make([][2]int32, 0, listed)}
	first := int32(0)
	for _, piece := range pieces {
		to, shift := r.Ways[first>>2:], first&3*2
		for i, four := range piece.ways[:(piece.edges+3)/4] {
			to[i] |= four << shift
			to[i+1] = four >> (8 - shift)
		}
		for _, e := range piece.listed {
			r.Listed = append(r.Listed, first+e)
		}
		r.Counts, first = append(r.Counts, piece.counts...), first+piece.edges
	}
	r.Ways = r.Ways[:(edges+3)/4]
	return r
}
