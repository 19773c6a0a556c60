//go:build !amd64 || purego

package truss

func probe(h *hits, neighbours, edges []int32, stamps []uint32, base, shift uint32, tag int32) {
	probePortable(h, neighbours, edges, stamps, base, shift, tag)
}

func listLosers(h *hits, edges []int32, fates fates, losers []int32) int {
	return listLosersPortable(h, edges, fates, losers)
}

func prefetch(_, _ []int32) {}
