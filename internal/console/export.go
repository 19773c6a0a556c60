package console

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"dvig/internal/export"
	"dvig/internal/figure"
	"dvig/internal/formats"
	"dvig/internal/layout"
	"dvig/internal/view"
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
		scene, points, err := s.drawingOf(ctx, chosen, shown)
		if err != nil {
			return err
		}
		return export.Subgraph(w, format, s.view, chosen.selected, scene, points)
	})
}

func (s *state) drawingOf(ctx context.Context, chosen selection, shown []float32) (*view.Scene, []layout.Point, error) {
	scene, err := s.scene(ctx, chosen)
	if err != nil {
		return nil, nil, err
	}
	if len(shown) == 0 {
		points, err := layout.Run(ctx, scene.LayoutInput(), nil)
		return scene, points, err
	}
	if len(shown) != 2*len(scene.Nodes) {
		return nil, nil, badInput("the drawing has %d nodes, so it needs %d coordinates, not %d", len(scene.Nodes), 2*len(scene.Nodes), len(shown))
	}
	points := make([]layout.Point, len(scene.Nodes))
	for i := range points {
		points[i] = layout.Point{X: shown[2*i], Y: shown[2*i+1]}
	}
	return scene, points, nil
}

func (s *state) writeFigure(ctx context.Context, chosen selection, w io.Writer, dataset workspace.Dataset, shown []float32) (err error) {
	f := figure.Figure{Title: dataset.Name, Method: s.method, View: s.view, Selected: chosen.selected, Colouring: chosen.colouring, Stretch: s.stretchesAxis()}
	if f.Overlays, err = s.overlays(ctx); err != nil {
		return err
	}
	if s.place.tab == "matrix" {
		f.Panels = []figure.Panel{figure.Summary, figure.Zoom, figure.Matrix}
	} else if f.Scene, f.Positions, err = s.drawingOf(ctx, chosen, shown); err != nil {
		return err
	}
	if !s.shown.quality.Exact && s.method.Mine != nil {
		f.Notes = append(f.Notes, "The result is not exact.")
	}
	if from, to := s.window(); from != "" {
		f.Notes = append(f.Notes, fmt.Sprintf("Edges from %s to %s.", from, to))
	} else if to != "" {
		f.Notes = append(f.Notes, fmt.Sprintf("Edges up to %s.", to))
	}
	if least := s.place.minWeight; least != nil {
		f.Notes = append(f.Notes, fmt.Sprintf("Edges that weigh at least %v.", *least))
	}
	if len(s.place.edits) > 0 {
		f.Notes = append(f.Notes, fmt.Sprintf("What-if edits applied: %d.", len(s.place.edits)))
	}
	return figure.Write(ctx, w, f)
}

// window spells the ends of the place's moment; an open end is empty.
func (s *state) window() (from, to string) {
	at, times := s.place.moment, s.stored.network.Timeline
	if at.isSet {
		to = times.FormatTime(at.time)
		if at.width > 0 {
			from = times.FormatTime(at.start())
		}
	}
	return from, to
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
