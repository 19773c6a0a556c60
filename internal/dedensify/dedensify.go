// Package dedensify compresses a graph without loss. Where several hubs are all
// linked to the same neighbours, one compressor vertex stands between the two
// sides, and hubs + neighbours edges replace hubs × neighbours.
//
// The result depends only on the graph. It is a good compression, not the best.
package dedensify

import (
	"context"

	"dvig/internal/graph"
)

// Block is the edges from every hub to every common neighbour. Both lists ascend.
type Block struct {
	Hubs, Common []int32
}

// saving is the number of edges by which a compressor shortens a block.
func saving(hubs, common int) int { return hubs*common - hubs - common }

// Compressed is a dedensified graph. No edge of the original lies in two blocks,
// and no compressor is linked to another.
type Compressed struct {
	// Graph holds the original vertices, under their own numbers, and then the compressors.
	Graph *graph.Graph
	// Blocks[i] is what vertex Originals()+i stands for.
	Blocks []Block
}

// Compress routes blocks through compressors wherever that saves edges.
func Compress(ctx context.Context, g *graph.Graph) (*Compressed, error) {
	rest := newRemainder(g)
	blocks, err := findBlocks(ctx, rest)
	if err != nil {
		return nil, err
	}
	return &Compressed{rest.withCompressors(blocks), blocks}, nil
}

// Memory estimates the peak bytes that Compress needs.
func Memory(vertices, edges int64) int64 { return 56*vertices + 24*edges }

// Originals counts the vertices that are not compressors.
func (c *Compressed) Originals() int { return c.Graph.Vertices() - len(c.Blocks) }

// Saved is how many edges fewer than the original the compressed graph has.
func (c *Compressed) Saved() int {
	saved := 0
	for _, block := range c.Blocks {
		saved += saving(len(block.Hubs), len(block.Common))
	}
	return saved
}

// Direct lists the edges that pass through no compressor.
func (c *Compressed) Direct() []graph.Pair {
	var pairs []graph.Pair
	originals := int32(c.Originals())
	for _, p := range c.Graph.Pairs() {
		if p.V < originals {
			pairs = append(pairs, p)
		}
	}
	return pairs
}

// Expand returns the original graph.
func (c *Compressed) Expand() *graph.Graph {
	pairs := c.Direct()
	for _, block := range c.Blocks {
		for _, hub := range block.Hubs {
			for _, v := range block.Common {
				pairs = append(pairs, graph.Pair{U: hub, V: v})
			}
		}
	}
	return graph.FromPairs(c.Originals(), pairs)
}
