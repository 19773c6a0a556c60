package truss

// The innermost loops, in portable form. kernels_amd64.s has the same for AVX2, which spares
// 5 to 25% of Lambda's time. Other processors, and builds with -tags purego, use these.

// lanes is how far past its last output a kernel may write.
const lanes = 8

// hits lists triangles found by matching rows. The slices are as long as their room; count says how much is filled.
type hits struct {
	held  []uint32 // the place of the common neighbour in the held row, among all rows' entries
	other []int32  // the edge to it from the other row's vertex
	tag   []int32  // of the match that found it
	count int
}

func (h *hits) makeRoom(more int) {
	if room := h.count + more + lanes; room > len(h.held) {
		h.held = append(h.held, make([]uint32, room)...)
		h.other = append(h.other, make([]int32, room)...)
		h.tag = append(h.tag, make([]int32, room)...)
	}
}

// probePortable adds a hit for each neighbour whose stamp is at least base. A stamp plus shift is a place.
func probePortable(h *hits, neighbours, edges []int32, stamps []uint32, base, shift uint32, tag int32) {
	held, other, count := h.held, h.other[:len(h.held)], h.count
	for i, v := range neighbours {
		stamp := stamps[v]
		held[count], other[count] = stamp+shift, edges[i]
		count += int(bit(stamp >= base))
	}
	for ; h.count < count; h.count++ {
		h.tag[h.count] = tag
	}
}

// listDecrementsPortable lists, in no set order, the live edges of the hits' unbroken triangles, and counts them.
// A hit's tag is its edge in the batch. A triangle with two edges there is hit from both, and counts for the first.
func listDecrementsPortable(h *hits, edges []int32, phases phases, decrements []int32) (count int) {
	for i, place := range h.held[:h.count] {
		x, y, tag := edges[place], h.other[i], h.tag[i]
		phaseX, phaseY := phases.of(x), phases.of(y)
		decrements[count] = x
		count += int(bit(2*phaseX+phaseY <= bit(tag < y)))
		decrements[count] = y
		count += int(bit(2*phaseY+phaseX <= bit(tag < x)))
	}
	return count
}
