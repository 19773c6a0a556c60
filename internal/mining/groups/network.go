package groups

import (
	"bytes"
	"cmp"
	"context"
	"slices"

	"dvig/internal/graph"
	"dvig/internal/mining/leiden"
	"dvig/internal/parallel"
)

// network is the graph that is searched: the user's, or a shuffled copy.
type network struct {
	*leiden.Graph
	second []bool // each vertex's kind; nil if there is one kind
	total  float64
	rarity []uint8 // beside Weights
	excess rarityScale
	usual  []float32 // by vertex
}

func newNetwork(g *leiden.Graph, second []bool) *network {
	n := &network{Graph: g, second: second, total: g.TotalVolume()}
	if g.Weights != nil {
		n.usual = n.usualWeights()
		n.rarity, n.excess = n.rarities()
	}
	return n
}

// kind is 1 for a vertex of the second kind, and else 0.
func (n *network) kind(v int32) int32 {
	if n.second != nil && n.second[v] {
		return 1
	}
	return 0
}

func (n *network) degree(v int32) int { return int(n.Offsets[v+1] - n.Offsets[v]) }

// canonical renumbers the vertices that have a tie by their ids, so that the order of a file's rows cannot
// change the groups. Its vertex i is g's original[i].
func canonical(ctx context.Context, g *leiden.Graph, ids *graph.Texts, kinds *graph.Kinds) (_ *network, original []int32, err error) {
	original = sortedByID(g, ids)
	number := make([]int32, g.Vertices())
	out := &leiden.Graph{Offsets: make([]uint32, len(original)+1), Adjacent: make([]int32, len(g.Adjacent))}
	for i, v := range original {
		number[v], out.Offsets[i+1] = int32(i), out.Offsets[i]+g.Offsets[v+1]-g.Offsets[v]
	}
	if g.Weights != nil {
		out.Weights = make([]float32, len(g.Weights))
	}
	// Writing each vertex into its neighbours' rows, in the new order, leaves every row sorted.
	next := slices.Clone(out.Offsets)
	workers := min(parallel.Workers(), 1+len(g.Adjacent)>>20, 4)
	err = parallel.For(workers, 1, func(_, part, _ int) error {
		first, end := int32(len(original)*part/workers), int32(len(original)*(part+1)/workers)
		for i, v := range original {
			if i&4095 == 0 && ctx.Err() != nil {
				break
			}
			neighbours, weights := g.Row(v)
			for j, u := range neighbours {
				if u = number[u]; u >= first && u < end {
					if out.Adjacent[next[u]] = int32(i); weights != nil {
						out.Weights[next[u]] = weights[j]
					}
					next[u]++
				}
			}
		}
		return ctx.Err()
	})
	if err != nil {
		return nil, nil, err
	}
	out.SumVolumes()
	return newNetwork(out, kindsAcross(out, kinds, original)), original, nil
}

// sortedByID lists the vertices that have a tie. Shorter ids come first, so that numbers keep their order, and with it their locality.
func sortedByID(g *leiden.Graph, ids *graph.Texts) []int32 {
	type keyed struct {
		key    uint64 // the id's length and first seven bytes
		vertex int32
	}
	list := make([]keyed, 0, g.Vertices())
	for v := range int32(g.Vertices()) {
		if g.Volume[v] == 0 {
			continue
		}
		key := uint64(v)
		if ids.Len() > 0 {
			id := ids.View(v)
			key = uint64(min(len(id), 255)) << 56
			for i, b := range id[:min(len(id), 7)] {
				key |= uint64(b) << (48 - 8*i)
			}
		}
		list = append(list, keyed{key, v})
	}
	slices.SortFunc(list, func(a, b keyed) int {
		if a.key != b.key || a.vertex == b.vertex {
			return cmp.Compare(a.key, b.key)
		}
		return bytes.Compare(ids.View(a.vertex), ids.View(b.vertex))
	})
	sorted := make([]int32, len(list))
	for i, entry := range list {
		sorted[i] = entry.vertex
	}
	return sorted
}

// kindsAcross returns the renumbered kinds, or nil unless nearly every edge joins one kind to the other.
// A few that do not, as after a what-if edit, leave the network two-mode.
func kindsAcross(g *leiden.Graph, kinds *graph.Kinds, original []int32) (second []bool) {
	if kinds == nil {
		return nil
	}
	second = make([]bool, len(original))
	for i, v := range original {
		second[i] = kinds.Second[v]
	}
	within := 0
	for v := range int32(len(second)) {
		neighbours, _ := g.Row(v)
		for _, u := range neighbours {
			if second[u] == second[v] {
				within++
			}
		}
	}
	if within > len(g.Adjacent)/10 {
		return nil
	}
	return second
}
