//go:build !purego

package truss

import (
	"math"

	"golang.org/x/sys/cpu"
)

var useAVX2 = cpu.X86.HasAVX2 && cpu.X86.HasPOPCNT

// packings[mask] lists the lanes whose bits are set, for the permutation that packs them to the front.
//
//nolint:unused // the assembly reads it
var packings = func() (table [1 << lanes][lanes]uint8) {
	for mask := range table {
		packed := table[mask][:0]
		for lane := range uint8(lanes) {
			if mask>>lane&1 == 1 {
				packed = append(packed, lane)
			}
		}
	}
	return table
}()

func probe(h *hits, neighbours, edges []int32, stamps []uint32, base, shift uint32, tag int32) {
	if useAVX2 {
		probeAVX2(h, neighbours, edges, stamps, base, shift, tag)
	} else {
		probePortable(h, neighbours, edges, stamps, base, shift, tag)
	}
}

func listDecrements(h *hits, edges []int32, phases phases, decrements []int32) int {
	if useAVX2 && len(edges) <= math.MaxInt32 { // a gather's indexes are signed
		return listDecrementsAVX2(h, edges, phases, decrements)
	}
	return listDecrementsPortable(h, edges, phases, decrements)
}

//go:noescape
func probeAVX2(h *hits, neighbours, edges []int32, stamps []uint32, base, shift uint32, tag int32)

//go:noescape
func listDecrementsAVX2(h *hits, edges []int32, phases phases, decrements []int32) (count int)

// prefetch asks for the beginnings of two rows of one length to be brought into the cache.
//
//go:noescape
func prefetch(a, b []int32)
