//go:build !amd64 || purego

package truss

func probe(h *hits, neighbours, edges []int32, stamps []uint32, base, shift uint32, tag int32) {
	probePortable(h, neighbours, edges, stamps, base, shift, tag)
}

func listDecrements(h *hits, edges []int32, phases phases, decrements []int32) int {
	return listDecrementsPortable(h, edges, phases, decrements)
}

func prefetch(_, _ []int32) {}
