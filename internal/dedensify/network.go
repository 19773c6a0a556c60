package dedensify

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"dvig/internal/graph"
)

// A file says which vertices are compressors by their ids, and which side of a
// compressor a neighbour is on by the edge's weight: most formats keep nothing else.
const (
	compressorPrefix = "compressor-"
	escape           = "_" // goes before an original id that looks like a compressor's, escaped or not
	hubWeight        = 2   // every other edge weighs 1
)

var reserved = regexp.MustCompile(`^` + escape + `*` + compressorPrefix + `\d+$`)

// Network describes the compressed graph of original so that Restore can undo it.
// Ids, labels and attributes carry over; weights and times do not.
func (c *Compressed) Network(original *graph.Network) *graph.Network {
	out := &graph.Network{Graph: c.Graph, Labels: padded(original.Labels, len(c.Blocks)), Weights: make([]float64, c.Graph.Edges())}
	for _, a := range original.Attributes {
		out.Attributes = append(out.Attributes, graph.Attribute{Name: a.Name, Values: padded(a.Values, len(c.Blocks))})
	}
	for v := range int32(c.Originals()) {
		id := original.IDs.At(v)
		if reserved.MatchString(id) {
			id = escape + id
		}
		out.IDs.Append(id)
	}
	for e := range out.Weights {
		out.Weights[e] = 1
	}
	for i, block := range c.Blocks {
		out.IDs.Append(compressorPrefix + strconv.Itoa(i+1))
		for _, hub := range block.Hubs {
			e, _ := c.Graph.EdgeBetween(hub, int32(c.Originals()+i))
			out.Weights[e] = hubWeight
		}
	}
	return out
}

// padded copies a column with blanks at its end. An empty column stays empty.
func padded(column graph.Texts, blanks int) graph.Texts {
	var out graph.Texts
	for v := range int32(column.Len()) {
		out.Append(column.At(v))
	}
	for column.Len() > 0 && out.Len() < column.Len()+blanks {
		out.Append("")
	}
	return out
}

// Restore expands what Compressed.Network made, in whatever order a file gave its vertices.
// A small file can stand for a huge graph, so afford may refuse the bytes that it would take.
func Restore(stored *graph.Network, afford func(bytes int64) error) (*graph.Network, error) {
	var originals, compressors []int32
	out := &graph.Network{}
	place := make([]int32, stored.Vertices()) // -1 for a compressor
	for v := range int32(stored.Vertices()) {
		id := stored.IDs.At(v)
		if reserved.MatchString(id) {
			var escaped bool
			if id, escaped = strings.CutPrefix(id, escape); !escaped {
				compressors, place[v] = append(compressors, v), -1
				continue
			}
		}
		originals, place[v] = append(originals, v), int32(len(originals))
		out.IDs.Append(id)
	}
	c := Compressed{Graph: stored.Induced(append(originals, compressors...))}
	for _, compressor := range compressors {
		block, err := blockOf(stored, compressor, place)
		if err != nil {
			return nil, err
		}
		c.Blocks = append(c.Blocks, block)
	}
	edges := c.Graph.Edges() + c.Saved()
	if edges > graph.MaxCount {
		return nil, fmt.Errorf("it expands to %d edges, and a graph holds at most %d", edges, graph.MaxCount)
	}
	if err := afford(24 * int64(edges)); err != nil {
		return nil, err
	}
	out.Graph, out.Labels = c.Expand(), stored.Labels.Pick(originals)
	for _, a := range stored.Attributes {
		out.Attributes = append(out.Attributes, graph.Attribute{Name: a.Name, Values: a.Values.Pick(originals)})
	}
	return out, nil
}

func blockOf(stored *graph.Network, compressor int32, place []int32) (block Block, err error) {
	for _, v := range stored.Neighbours(compressor) {
		if place[v] < 0 {
			return block, fmt.Errorf("%s is linked to %s, but compressors are never linked to each other; expand the file as it was written",
				stored.IDs.At(compressor), stored.IDs.At(v))
		}
		if e, _ := stored.EdgeBetween(compressor, v); stored.Weights != nil && stored.Weights[e] == hubWeight {
			block.Hubs = append(block.Hubs, place[v])
		} else {
			block.Common = append(block.Common, place[v])
		}
	}
	if len(block.Hubs) == 0 || len(block.Common) == 0 {
		return block, fmt.Errorf("%s needs edges of weight %d to its hubs and of weight 1 to their neighbours; expand the file as it was written, with its weights",
			stored.IDs.At(compressor), hubWeight)
	}
	return block, nil
}
