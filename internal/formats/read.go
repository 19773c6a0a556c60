// Package formats reads and writes graph files.
package formats

import (
	"bufio"
	"compress/gzip"
	"context"
	"io"
	"strings"

	"dvig/internal/graph"
)

// Source is a file to read. Its name is only a hint of its format.
type Source struct {
	Name   string
	Reader io.Reader
}

// Options overrides what Read would guess. The zero value guesses everything.
type Options struct{}

// Report says how a file was understood.
type Report struct {
	Format string   `json:"format"`
	Notes  []string `json:"notes"`
}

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
