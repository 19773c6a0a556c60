package export

import (
	"context"
	"io"
	"slices"
	"strings"

	"dvig/internal/view"
)

// meanings explains the columns of the tables in the words of the console.
var meanings = map[string]string{
	"id":               "The vertex as the file names it",
	"label":            "Its name on the screen",
	"position":         "Its place in the summary, from 0 on the left",
	"height":           "Strength, or the method's own measure: how tall it stands in the summary",
	"degree":           "Ties: how many neighbours it has",
	"pattern":          "The number of its group; of the strongest, if it is in several",
	"pattern_name":     "The name of that group",
	"total_weight":     "Weight: that of all its edges",
	"bridging":         "Bridging: the weight of its edges into groups other than the one that gets the most",
	"vertex_kind":      "Which of the two kinds of vertex it is",
	"rank":             "The group's number",
	"name":             "The group's name",
	"prominence":       "How far it rises above the dip to a taller group",
	"size":             "Members",
	"edges":            "Edges among the members",
	"density":          "Edges per member",
	"edge_density":     "Linked: the share of all pairs of members that have an edge",
	"relative_density": "Inner edges over inner plus outgoing ones",
	"diameter":         "The most steps between two members",
	"triangle_density": "Triangles per member",
	"inner_weight":     "The weight of the edges among the members",
	"weight_inside":    "The share of the members' weight that stays inside",
	"pairs_linked":     "Linked: the share of the possible pairs that have an edge",
	"members":          "The members' ids",
	"labels":           "The members' names",
	"from":             "One end; where edges have a direction, the one that it starts at",
	"to":               "The other end",
	"from_pattern":     "The number of the first end's group",
	"to_pattern":       "The number of the other end's group",
	"weight":           "The edge's weight, as the Edges table shows it",
	"rows":             "How many rows of the file it stands for",
	"other_result":     "The result that is compared",
	"other_rank":       "The number of the best match in that result",
	"other_name":       "Its name",
	"other_size":       "Its members",
	"shared":           "Members of both",
	"jaccard":          "Match: the shared members over all members of the two",
}

// writeTables writes the first table as CSV, or all as a workbook whose last sheet explains the columns.
func writeTables(ctx context.Context, w io.Writer, format string, tables ...table) error {
	if format == CSV {
		return writeCSV(w, tables[0])
	}
	var rows [][]any
	for _, t := range tables {
		for _, column := range t.header {
			if name, _ := column.(string); meanings[name] != "" {
				rows = append(rows, []any{t.name, name, meanings[name]})
			}
		}
	}
	return writeWorkbook(ctx, w, sheetRows, append(tables, table{"Columns", []any{"sheet", "column", "meaning"}, slices.Values(rows)})...)
}

// ownColumn keeps a column of the user's apart from ours.
func ownColumn(ours []any, name string) string {
	if slices.Contains(ours, any(strings.ToLower(name))) {
		return name + " (attribute)"
	}
	return name
}

func rankCell(rank int) any {
	if rank == 0 {
		return nil
	}
	return rank
}

// Edges writes the console's table of edges, as CSV or Excel.
func Edges(ctx context.Context, w io.Writer, format string, edges *view.Edges) error {
	header := []any{"from", "to", "weight", "rows", "from_pattern", "to_pattern"}
	for _, name := range edges.Columns {
		header = append(header, ownColumn(header, name))
	}
	return writeTables(ctx, w, format, table{"Edges", header, each(edges.Rows, func(e view.EdgeRow) []any {
		row := []any{e.From.Name, e.To.Name, e.Weight, e.Rows, rankCell(e.From.Pattern), rankCell(e.To.Pattern)}
		for _, value := range e.Values {
			row = append(row, value)
		}
		return row
	})})
}

// Compared is a comparison with the title of the other result.
type Compared struct {
	Title string
	*view.Comparison
}

// Matches writes each pattern's best match in other results, as CSV or Excel.
func Matches(ctx context.Context, w io.Writer, format string, results []Compared) error {
	var rows [][]any
	for _, result := range results {
		for _, m := range result.Matches {
			rows = append(rows, []any{m.Ours.Rank, m.Ours.Name, m.Ours.Size, result.Title, m.Theirs.Rank, m.Theirs.Name, m.Theirs.Size, m.Shared, m.Jaccard})
		}
	}
	header := []any{"rank", "name", "size", "other_result", "other_rank", "other_name", "other_size", "shared", "jaccard"}
	return writeTables(ctx, w, format, table{"Matches", header, slices.Values(rows)})
}
