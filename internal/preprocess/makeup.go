package preprocess

import (
	"slices"

	"dvig/internal/graph"
)

// Makeup describes a group by the weights and the kinds of its network.
type Makeup struct {
	// InnerWeight adds up the ties among the members. Without weights it counts their edges.
	InnerWeight float64 `json:"inner_weight"`
	// WeightInside is the share of the members' weight that stays inside. An inner tie counts for both its ends.
	WeightInside float64 `json:"weight_inside"`
	// PairsLinked is the share of the possible pairs that are linked. With two kinds, only pairs across them are possible.
	PairsLinked float64     `json:"pairs_linked"`
	Kinds       []KindCount `json:"kinds,omitempty"` // both kinds, if the network has two
}

// KindCount counts a group's members of one kind.
type KindCount struct {
	Name string `json:"name"`
	Size int    `json:"size"`
}

// MakeupOf describes a group that has so many inner edges.
func MakeupOf(network *graph.Network, members []int32, edges int) Makeup {
	inner, outgoing := network.Weigh(slices.Sorted(slices.Values(members))) // the same sums in any order of the members
	m := Makeup{InnerWeight: inner}
	if inner > 0 {
		m.WeightInside = 1 / (1 + outgoing/inner/2)
	}
	m.PairsLinked, m.Kinds = PairsLinked(network.Kinds, members, edges)
	return m
}

// PairsLinked is the part of MakeupOf that needs no pass over the edges. kinds may be nil.
func PairsLinked(kinds *graph.Kinds, members []int32, edges int) (share float64, counts []KindCount) {
	if kinds == nil {
		return ratio(edges, len(members)*(len(members)-1)/2), nil
	}
	sizes := kinds.Count(members)
	// A what-if edit can link two of one kind.
	return min(1, ratio(edges, sizes[0]*sizes[1])), []KindCount{{kinds.Names[0], sizes[0]}, {kinds.Names[1], sizes[1]}}
}
