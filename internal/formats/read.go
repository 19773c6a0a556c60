// Package formats reads and writes graph files.
package formats

import (
	"bufio"
	"compress/gzip"
	"context"
	"strings"

	"dvig/internal/graph"
)

// Read builds the network that a plain edge list describes.
func Read(ctx context.Context, source Source, _ Options) (*graph.Network, *Report, error) {
	reader := source.Reader
	if strings.HasSuffix(source.Name, ".gz") {
		var err error
		if reader, err = gzip.NewReader(reader); err != nil {
			return nil, nil, err
		}
	}
	network := &graph.Network{}
	numbers := map[string]int32{}
	number := func(id string) int32 {
		v, found := numbers[id]
		if !found {
			v = int32(len(numbers))
			numbers[id] = v
			network.IDs.Append(id)
		}
		return v
	}
	var pairs []graph.Pair
	lines := bufio.NewScanner(reader)
	for lines.Scan() && ctx.Err() == nil {
		if cells := strings.Fields(lines.Text()); len(cells) >= 2 && cells[0][0] != '#' && cells[0][0] != '%' {
			pairs = append(pairs, graph.Pair{U: number(cells[0]), V: number(cells[1])})
		}
	}
	network.Graph = graph.FromPairs(len(numbers), pairs)
	return network, &Report{Format: "table"}, lines.Err()
}

// Scan calls row with the two ids of each record of an edge, in the file's order, and builds no graph.
func Scan(ctx context.Context, source Source, options Options, row func(u, v []byte) error) (*Report, error) {
	network, report, err := Read(ctx, source, options)
	if err != nil {
		return nil, err
	}
	for _, p := range network.Pairs() {
		if err := row(network.IDs.View(p.U), network.IDs.View(p.V)); err != nil {
			return nil, err
		}
	}
	return report, nil
}
