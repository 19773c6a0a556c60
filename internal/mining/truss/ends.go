package truss

import (
	"math/bits"

	"dvig/internal/graph"
)

// endFinder finds the ends of an edge from its number. It takes a quarter of a byte
// per edge and no branch, so that the cache misses of many look-ups overlap.
type endFinder struct {
	adjacent []int32
	blocks   []endBlock
	runs     []edgeRun
}

// endBlock covers 32 edges.
type endBlock struct {
	begins uint32 // a bit for each edge that begins a run
	before int32  // runs that begin in earlier blocks
}

// edgeRun is the edges that share their smaller end.
type edgeRun struct {
	smaller int32
	shift   uint32 // from an edge's number to the place of its larger end in adjacent
}

func newEndFinder(g *graph.Graph) endFinder {
	blocks := make([]endBlock, g.Edges()/32+2)
	for u := range int32(g.Vertices()) {
		later, first := g.Forward(u)
		blocks[first/32].begins |= bit(len(later) > 0) << (first % 32)
	}
	for i, block := range blocks[:len(blocks)-1] {
		blocks[i+1].before = block.before + int32(bits.OnesCount32(block.begins))
	}
	runs := make([]edgeRun, 0, blocks[len(blocks)-1].before)
	for u := range int32(g.Vertices()) {
		if later, first := g.Forward(u); len(later) > 0 {
			runs = append(runs, edgeRun{u, g.Offsets[u+1] - uint32(len(later)) - uint32(first)})
		}
	}
	return endFinder{g.Adjacent, blocks, runs}
}

// find sets ends[i] for each edges[i], in a pass for each of the three dependent loads.
func (f *endFinder) find(edges []int32, ends []graph.Pair) {
	ends = ends[:len(edges)]
	for i, e := range edges {
		block := f.blocks[uint32(e)/32]
		ends[i].U = block.before + int32(bits.OnesCount32(block.begins<<(31-uint32(e)%32))) - 1
	}
	for i, e := range edges {
		run := f.runs[ends[i].U]
		ends[i] = graph.Pair{U: run.smaller, V: int32(uint32(e) + run.shift)}
	}
	for i := range ends {
		ends[i].V = f.adjacent[uint32(ends[i].V)]
	}
}
