package console

import (
	"cmp"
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
	"subgraph.graphml", "subgraph.gexf", "names.txt", "command.txt",
}

// Export writes one of ExportFiles for a place. shown, if not empty, holds x and y of each node as the user sees it.
func (c *Console) Export(ctx context.Context, w io.Writer, datasetID, query, file string, shown []float32) error {
	if !slices.Contains(ExportFiles, file) {
		return badInput("there is no export %.40q; choose one of %s", file, strings.Join(ExportFiles, ", "))
	}
	what, format, _ := strings.Cut(file, ".")
	return c.withSelection(ctx, datasetID, query, func(c chosen, dataset workspace.Dataset) error {
		switch what {
		case "members":
			return export.Members(ctx, w, format, c.view, c.selected)
		case "patterns":
			return export.Patterns(ctx, w, format, c.view)
		case "names":
			return c.writeNames(w)
		case "command":
			_, err := fmt.Fprintln(w, c.command(dataset))
			return err
		case "figure":
			return c.writeFigure(ctx, w, dataset, shown)
		}
		scene, points, err := c.drawingOf(ctx, shown)
		if err != nil {
			return err
		}
		return export.Subgraph(w, format, c.subjectView(), c.selected, scene, points)
	})
}

// subjectView is the view with the network's weights and times, for an export that carries them.
func (c chosen) subjectView() *view.View {
	if network := c.wholeNetwork(); network != c.view.Network {
		return view.New(network, c.view.Skyline, c.level)
	}
	return c.view
}

func (c chosen) drawingOf(ctx context.Context, shown []float32) (*view.Scene, []layout.Point, error) {
	scene, err := c.scene(ctx)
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

func (c chosen) writeFigure(ctx context.Context, w io.Writer, dataset workspace.Dataset, shown []float32) (err error) {
	f := figure.Figure{Title: dataset.Name, Method: c.method, View: c.view, Selected: c.selected, Colouring: c.colouring, Stretch: c.stretches()}
	if f.Overlays, err = c.overlays(ctx); err != nil {
		return err
	}
	if c.at.tab == "matrix" {
		f.Panels = []figure.Panel{figure.Summary, figure.Zoom, figure.Matrix}
	} else if f.Scene, f.Positions, err = c.drawingOf(ctx, shown); err != nil {
		return err
	}
	if !c.run.Quality.Exact && c.method.Mine != nil {
		f.Notes = append(f.Notes, "The result is not exact.")
	}
	if from, to := c.window(); from != "" {
		f.Notes = append(f.Notes, fmt.Sprintf("Edges from %s to %s.", from, to))
	} else if to != "" {
		f.Notes = append(f.Notes, fmt.Sprintf("Edges up to %s.", to))
	}
	if len(c.at.edits) > 0 {
		f.Notes = append(f.Notes, fmt.Sprintf("What-if edits applied: %d.", len(c.at.edits)))
	}
	return figure.Write(ctx, w, f)
}

// window spells the ends of the place's moment; an open end is empty.
func (l *look) window() (from, to string) {
	at, times := l.at.moment, l.stored.network.Timeline
	if at.isSet {
		to = times.FormatTime(at.time)
		if at.width > 0 {
			from = times.FormatTime(at.start())
		}
	}
	return from, to
}

func (c chosen) writeNames(w io.Writer) error {
	var names strings.Builder
	for _, vertex := range c.selected.Vertices {
		// They are pasted into spreadsheets more often than anywhere else.
		names.WriteString(formats.SpreadsheetText(strings.Join(strings.Fields(c.view.Network.Name(vertex)), " ")) + "\n")
	}
	_, err := io.WriteString(w, names.String())
	return err
}

// command repeats the run, or says in a shell comment what it takes first.
func (c chosen) command(dataset workspace.Dataset) string {
	switch {
	case c.method.Mine == nil:
		return "# These results came from another tool: give their file as RESULTS.\ndvig mine imported FILE --results RESULTS"
	case len(c.at.edits) > 0 || dataset.File == nil:
		return "# No file holds this network: select all, and export the subgraph first.\n" +
			export.Command{Method: c.method, Args: c.run.Args, File: "subgraph.graphml", Level: c.at.level, Top: c.run.Top}.String()
	}
	command := export.Command{Method: c.method, Args: c.run.Args, File: dataset.File.Name, Options: dataset.Options, Level: c.at.level, Top: c.run.Top}
	if dataset.Nodes != nil {
		command.Nodes = dataset.Nodes.Name
	}
	from, to := c.window()
	command.Options.From, command.Options.To = cmp.Or(from, command.Options.From), cmp.Or(to, command.Options.To)
	return command.String()
}
