package console

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"dvig/internal/export"
	"dvig/internal/formats"
	"dvig/internal/workspace"
)

// ExportFiles names what Export writes.
var ExportFiles = []string{
	"figure.svg", "members.csv", "members.xlsx", "members.json", "patterns.csv", "patterns.xlsx", "patterns.json",
	"subgraph.graphml", "subgraph.gexf", "names.txt", "command.txt", "edges.csv", "edges.xlsx", "matches.csv", "matches.xlsx",
}

// Export writes one of ExportFiles for a place. shown, if not empty, holds x and y of each node as the user sees it.
func (c *Console) Export(ctx context.Context, w io.Writer, datasetID, query, file string, shown []float32) error {
	if !slices.Contains(ExportFiles, file) {
		return badInput("there is no export %.40q; choose one of %s", file, strings.Join(ExportFiles, ", "))
	}
	what, format, _ := strings.Cut(file, ".")
	return c.withSelection(ctx, datasetID, query, func(s *state, chosen selection, dataset workspace.Dataset) error {
		switch what {
		case "members":
			return export.Members(ctx, w, format, s.view, chosen.selected)
		case "patterns":
			return export.Patterns(ctx, w, format, s.view)
		case "edges":
			return s.writeEdges(ctx, chosen, w, format)
		case "matches":
			return s.writeMatches(ctx, w, format)
		case "names":
			return s.writeNames(chosen, w)
		case "command":
			_, err := fmt.Fprintln(w, s.command(dataset))
			return err
		case "figure":
			return s.writeFigure(ctx, chosen, w, dataset, shown)
		}
		drawn, points, err := s.drawingOf(ctx, chosen, shown)
		if err != nil {
			return err
		}
		keys, _ := url.ParseQuery(query) // it has been read as a place
		directed, err := strconv.ParseBool(cmp.Or(keys.Get("directed"), "false"))
		if err != nil {
			return badInput("directed must be true or false")
		}
		return export.Subgraph(w, format, s.view, chosen.selected, export.SubgraphLook{Colouring: chosen.colouring, Scene: drawn, Positions: points, Directed: directed})
	})
}

func (s *state) writeNames(chosen selection, w io.Writer) error {
	var names strings.Builder
	for _, vertex := range chosen.selected.Vertices {
		// They are pasted into spreadsheets more often than anywhere else.
		names.WriteString(formats.SpreadsheetText(strings.Join(strings.Fields(s.view.Network.Name(vertex)), " ")) + "\n")
	}
	_, err := io.WriteString(w, names.String())
	return err
}
