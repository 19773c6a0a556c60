package export

import (
	"context"
	"io"
	"slices"
	"strings"

	"dvig/internal/graph"
	"dvig/internal/mining"
	"dvig/internal/view"
)

// Patterns writes every pattern of a view with its measures and members, as CSV, Excel or JSON.
// The JSON is an array of Pattern. The workbook has a second sheet, with a row for each member of each pattern.
func Patterns(ctx context.Context, w io.Writer, format string, v *view.View) error {
	if err := checkFormat(format); err != nil {
		return err
	}
	result, err := NewResult(ctx, v.Network, "", mining.Quality{}, v.Patterns)
	if err != nil {
		return err
	}
	patterns := result.Patterns
	for i := range patterns {
		patterns[i].Name = v.PatternName(patterns[i].Rank)
	}
	if format == JSON {
		return writeJSONArray(w, slices.Values(patterns))
	}
	return writeTables(ctx, w, format, patternTable(patterns, v.Network), membershipTable(patterns))
}

// patternTable puts the columns on weights and kinds last, and only for a network that has those.
func patternTable(patterns []Pattern, network *graph.Network) table {
	header := []any{
		"rank", "name", "height", "prominence", "size", "edges", "density", "edge_density",
		"relative_density", "diameter", "triangle_density", "members",
	}
	labelled, kinds := network.Labels.Len() > 0, network.Kinds
	ties, _ := network.Ties()
	if labelled {
		header = append(header, "labels")
	}
	if ties != nil {
		header = append(header, "inner_weight", "weight_inside")
	}
	if kinds != nil {
		header = append(header, "pairs_linked", "size ("+kinds.Names[0]+")", "size ("+kinds.Names[1]+")")
	}
	return table{"Patterns", header, each(patterns, func(p Pattern) []any {
		var diameter any
		if p.Diameter != nil {
			diameter = *p.Diameter
		}
		row := []any{
			p.Rank, p.Name, p.Height, p.Prominence, p.Size, p.Edges, p.Density, p.EdgeDensity,
			p.RelativeDensity, diameter, p.TriangleDensity, strings.Join(p.Members, "; "),
		}
		if labelled {
			row = append(row, strings.Join(p.Labels, "; "))
		}
		if ties != nil {
			row = append(row, p.InnerWeight, p.WeightInside)
		}
		if kinds != nil {
			row = append(row, p.PairsLinked, p.Kinds[0].Size, p.Kinds[1].Size)
		}
		return row
	})}
}

func membershipTable(patterns []Pattern) table {
	return table{"Members", []any{"pattern", "id", "label"}, func(yield func([]any) bool) {
		for _, p := range patterns {
			for i, id := range p.Members {
				label := id
				if p.Labels != nil {
					label = p.Labels[i]
				}
				if !yield([]any{p.Rank, id, label}) {
					return
				}
			}
		}
	}}
}
