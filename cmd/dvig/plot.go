package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"dvig/internal/figure"
	"dvig/internal/graph"
	"dvig/internal/mining"
	"dvig/internal/view"
)

// plotter holds the flags that say what a figure shows.
type plotter struct {
	output, format      string
	title               string
	pattern             int
	positions, colourBy string
	sizeBy, show        string
	panels              []string
	bundle, linear      bool
}

func newPlot() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "plot METHOD FILE -o figure.svg",
		Short: "Draw the groups of a graph file as an SVG figure, or as an interactive page",
		Long: "Draw the groups of a graph file as an SVG figure, or as one HTML file that needs no server.\n\n" +
			"A method that divides the network is drawn whole, with its groups outlined. Of any other it shows the top pattern\n" +
			"with its surroundings, unless --pattern, --top or --positions selects something else.",
		Example: "  dvig plot groups coauthors.csv -o figure.svg\n" +
			"  dvig plot groups coauthors.csv -o page.html\n" +
			"  dvig plot dn coauthors.csv -o third.svg --pattern 3 --panels network\n" +
			"  dvig plot core mail.gexf -o top.svg --top 5 --colour-by department",
	}
	in, p := newInput(cmd), &plotter{}
	m := newMiner(cmd, in)
	flags := cmd.PersistentFlags()
	flags.Lookup("top").Usage = "select this many of the best patterns; 0 means all"
	flags.Lookup("top").DefValue = "0" // hides the default, which selects nothing
	flags.StringVarP(&p.output, "output", "o", "", "the .svg or .html `FILE` to write, or - for standard output")
	flags.StringVar(&p.format, "output-format", "", "`FORMAT` of the output: svg or html (default from its name, else svg)")
	flags.IntVar(&p.pattern, "pattern", 0, "select the pattern of this `RANK`")
	flags.StringVar(&p.positions, "positions", "", "select the positions `FIRST-LAST` of the order, counted from 0")
	flags.StringVar(&p.colourBy, "colour-by", "", "colour the vertices by this `ATTRIBUTE` instead of by pattern")
	flags.StringSliceVar(&p.panels, "panels", nil, "any `LIST` of summary, zoom, network, matrix and map (default summary,zoom,network)")
	flags.StringVar(&p.sizeBy, "size-by", "", "size the vertices by this `MEASURE`: degree, weight, bridging, height, same or @ATTRIBUTE")
	flags.StringVar(&p.show, "show", "", "`WHAT` the network panel draws: whole, in which a selection stands out, or selection")
	flags.BoolVar(&p.bundle, "bundle", false, "bundle the edges of hubs that share neighbours")
	flags.BoolVar(&p.linear, "linear", false, "do not stretch the left end of a large graph's summary")
	flags.StringVar(&p.title, "title", "", "the figure's title, or \"\" for none (default the file's name)")
	_ = cmd.MarkPersistentFlagRequired("output") // it exists
	addMethodCommands(cmd, in, func(cmd *cobra.Command, method *mining.Method, args mining.Args, path string) error {
		isPage, err := p.writesPage(cmd)
		if err != nil {
			return err
		} else if isPage {
			askForAll(cmd, m, method)
		}
		selection, err := p.selection(cmd, m)
		if err != nil {
			return err
		}
		panels, err := figure.ParsePanels(p.panels)
		if err != nil {
			return usageError{err}
		}
		ctx, erase := withProgressBar(cmd.Context(), cmd.ErrOrStderr())
		defer erase()
		found, err := m.mine(ctx, cmd, method, args, path, true)
		if err != nil {
			return err
		}
		f := figure.Figure{Title: p.title, Method: method, Panels: panels, Bundle: p.bundle, Size: p.sizeBy}
		f.Untitled = cmd.Flags().Changed("title") && p.title == ""
		if path != "-" {
			f.Title = cmp.Or(p.title, filepath.Base(path))
		}
		if isPage {
			err = p.writePage(ctx, cmd, f.Title, found, in.budget())
		} else {
			err = p.write(ctx, cmd, f, found, selection)
		}
		if err != nil {
			return err
		}
		erase()
		printNotes(cmd.ErrOrStderr(), found.report.Notes)
		printNotes(cmd.ErrOrStderr(), found.Quality.Notes)
		return nil
	})
	return cmd
}

// selection checks the flags, before any work is done, and has the miner find enough patterns for them.
func (p *plotter) selection(cmd *cobra.Command, m *miner) (view.Selection, error) {
	selection := view.Selection{Pattern: p.pattern}
	if err := m.check(cmd); err != nil {
		return selection, err
	}
	if p.show != "" && p.show != "whole" && p.show != "selection" {
		return selection, usagef("--show must be whole or selection, not %q", p.show)
	}
	if cmd.Flags().Changed("pattern") && p.pattern < 1 {
		return selection, usagef("--pattern must be a rank from 1, not %d", p.pattern)
	}
	if cmd.Flags().Changed("top") {
		selection.Top = cmp.Or(m.top, graph.MaxCount)
	}
	if m.top > 0 {
		m.top = max(m.top, p.pattern)
	}
	if cmd.Flags().Changed("positions") {
		from, to, _ := strings.Cut(p.positions, "-")
		first, errFirst := strconv.ParseUint(from, 10, 31)
		last, errLast := strconv.ParseUint(to, 10, 31)
		if errFirst != nil || errLast != nil || last < first {
			return selection, usagef("--positions must be FIRST-LAST, as in 0-99, not %q", p.positions)
		}
		selection.From, selection.To = int(first), int(last)+1
	}
	return selection, nil
}

func (p *plotter) write(ctx context.Context, cmd *cobra.Command, f figure.Figure, found *mined, selection view.Selection) (err error) {
	f.View = view.New(found.Network, found.Skyline, found.Quality.Level).Tinted(view.ColourChoice{Attribute: p.colourBy})
	if selection.To > 0 && selection.From >= f.View.Length {
		return fmt.Errorf("there is no position %d: the order ends at %d", selection.From, f.View.Length-1)
	}
	if f.Selected, err = f.View.Select(selection); err != nil {
		return err
	}
	if f.Colouring, err = f.View.Colour(f.Selected, p.colourBy); err != nil {
		return err
	}
	f.Stretch = !p.linear && f.View.StretchesByDefault()
	f.Notes, f.ChanceLevel = figure.NotesOn(found.Quality), found.Quality.ChanceLevel
	divides := found.Quality.ChanceLevel > 0 || found.Quality.Modularity != nil
	f.Whole = p.show == "whole" || p.show == "" && selection.IsZero() && divides
	f.Unselected = f.Whole && selection.IsZero()
	return writeOutput(cmd, p.output, func(w io.Writer) error { return figure.Write(ctx, w, f) })
}
