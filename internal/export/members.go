package export

import (
	"context"
	"io"
	"slices"

	"dvig/internal/view"
)

// Member is a vertex in an export. Its fields are permanent.
type Member struct {
	ID         string            `json:"id"`
	Label      string            `json:"label"` // the id if it has none
	Position   int               `json:"position"`
	Height     float64           `json:"height"`
	Degree     int               `json:"degree"`
	Pattern    *int              `json:"pattern"` // a rank, or null
	Attributes map[string]string `json:"attributes"`

	PatternName string  `json:"pattern_name,omitempty"`
	Weight      float64 `json:"total_weight"`
	Bridging    float64 `json:"bridging"`
	Kind        string  `json:"vertex_kind,omitempty"`
}

// Members writes a selection's vertices in plot order, as CSV, Excel or JSON.
func Members(ctx context.Context, w io.Writer, format string, v *view.View, selected *view.Selected) error {
	if err := checkFormat(format); err != nil {
		return err
	}
	attributes, bridging := v.AttributeNames(), v.Bridging()
	describe := func(vertex int32) (Member, []string) {
		m := v.Member(selected, vertex)
		member := Member{ID: m.ID, Label: m.Name, Position: m.Position, Height: m.Height, Degree: m.Degree, Weight: m.Weight, Bridging: bridging[vertex]}
		if m.Pattern > 0 {
			member.Pattern, member.PatternName = &m.Pattern, v.PatternName(m.Pattern)
		}
		if v.Network.Kinds != nil {
			member.Kind = v.Network.Kinds.Of(vertex)
		}
		return member, m.Values
	}
	if format == JSON {
		return writeJSONArray(w, each(selected.Vertices, func(vertex int32) Member {
			member, values := describe(vertex)
			member.Attributes = map[string]string{}
			for i, value := range values {
				if value != "" {
					member.Attributes[attributes[i]] = value
				}
			}
			return member
		}))
	}
	// The attributes keep the places that programs know them at.
	header, later := []any{"id", "label", "position", "height", "degree", "pattern"}, []any{"pattern_name", "total_weight", "bridging"}
	if v.Network.Kinds != nil {
		later = append(later, "vertex_kind")
	}
	for _, name := range attributes {
		header = append(header, ownColumn(slices.Concat(header, later), name))
	}
	header = append(header, later...)
	return writeTables(ctx, w, format, table{"Members", header, each(selected.Vertices, func(vertex int32) []any {
		m, values := describe(vertex)
		row := []any{m.ID, m.Label, m.Position, m.Height, m.Degree, nil}
		if m.Pattern != nil {
			row[len(row)-1] = *m.Pattern
		}
		for _, value := range values {
			row = append(row, value)
		}
		return append(row, m.PatternName, m.Weight, m.Bridging, m.Kind)[:len(header)]
	})})
}
