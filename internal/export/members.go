package export

import (
	"context"
	"io"
	"slices"
	"strings"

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
}

// Members writes a selection's vertices in plot order, as CSV, Excel or JSON.
func Members(ctx context.Context, w io.Writer, format string, v *view.View, selected *view.Selected) error {
	if err := checkFormat(format); err != nil {
		return err
	}
	attributes := v.AttributeNames()
	if format == JSON {
		return writeJSONArray(w, each(selected.Vertices, func(vertex int32) Member {
			m := v.Member(selected, vertex)
			member := Member{m.ID, m.Name, m.Position, m.Height, m.Degree, nil, map[string]string{}}
			if m.Pattern > 0 {
				member.Pattern = &m.Pattern
			}
			for i, value := range m.Values {
				if value != "" {
					member.Attributes[attributes[i]] = value
				}
			}
			return member
		}))
	}
	t := table{name: "Members", header: []any{"id", "label", "position", "height", "degree", "pattern"}}
	for _, name := range attributes {
		if slices.Contains(t.header, any(strings.ToLower(name))) {
			name += " (attribute)"
		}
		t.header = append(t.header, name)
	}
	t.rows = each(selected.Vertices, func(vertex int32) []any {
		m := v.Member(selected, vertex)
		row := []any{m.ID, m.Name, m.Position, m.Height, m.Degree, nil}
		if m.Pattern > 0 {
			row[len(row)-1] = m.Pattern
		}
		for _, value := range m.Values {
			row = append(row, value)
		}
		return row
	})
	if format == CSV {
		return writeCSV(w, t)
	}
	return writeWorkbook(ctx, w, sheetRows, t)
}
