// Package templates holds the pages. `make generate` turns each .templ file into Go.
//
// Every link is relative to the home page, which <base> points to, so that the pages work under any path prefix.
package templates

import (
	"context"
	"fmt"
	"net/url"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/dustin/go-humanize"
	"github.com/dustin/go-humanize/english"

	"dvig/internal/formats"
	"dvig/internal/mining/methods"
	"dvig/internal/workspace"
)

// HomePage is what the home page shows.
type HomePage struct {
	SetAside  []workspace.SetAside
	Datasets  []Holdings
	Samples   []workspace.Sample
	MaxUpload int64
	// Failure says why an upload through the plain form failed, and Options what it had asked for.
	Failure string
	Options formats.Options
}

// ImportPage is what a dataset's import page shows.
type ImportPage struct {
	Holdings
	MaxUpload int64
	Asked     formats.Options // the form's values
	Outcome   string          // of reading again: "same" or "new"
	Failure   string
}

// Holdings is a dataset with what would go with it.
type Holdings struct {
	workspace.Dataset
	Runs     []workspace.Run
	Children []workspace.Dataset
	Views    int
}

// RunPath is the console on a run.
func RunPath(run workspace.Run) string { return "datasets/" + run.Dataset + "?run=" + run.ID }

type place struct {
	root string
	url  *url.URL
}

type placeKey struct{}

// At tells a page its own address, and the way from there to the home page.
func At(ctx context.Context, root string, address *url.URL) context.Context {
	return context.WithValue(ctx, placeKey{}, place{root, address})
}

func placeOf(ctx context.Context) place { return ctx.Value(placeKey{}).(place) }

func (h Holdings) path(rest string) string { return "datasets/" + h.ID + rest }

// outline is that of the run which the dataset opens on, or else of the first that has one.
func (h Holdings) outline() (first []int) {
	for _, run := range h.Runs {
		if run.Method == methods.Opening && run.Outline != nil {
			return run.Outline
		}
		if first == nil {
			first = run.Outline
		}
	}
	return first
}

func (h Holdings) activeRun() *workspace.Run {
	for _, run := range h.Runs {
		if run.State.Active() {
			return &run
		}
	}
	return nil
}

// belongings lists in words what would go with the dataset, or is empty.
func (h Holdings) belongings() string {
	var parts []string
	for _, part := range []string{count(len(h.Runs), "run"), count(h.Views, "saved view"), count(len(h.Children), "drill-down")} {
		if !strings.HasPrefix(part, "0 ") {
			parts = append(parts, part)
		}
	}
	return english.WordSeries(parts, "and")
}

func number(n int) string { return humanize.Comma(int64(n)) }

func count(n int, noun string) string { return number(n) + " " + english.PluralWord(n, noun, "") }

func size(vertices, edges int) string {
	unbroken := strings.NewReplacer(" ", "\u00a0").Replace
	return unbroken(count(vertices, "vertex")+" ·") + " " + unbroken(count(edges, "edge"))
}

// sentence gives an error's text a capital and a full stop.
func sentence(text string) string {
	first, width := utf8.DecodeRuneInString(text)
	return string(unicode.ToUpper(first)) + strings.TrimSuffix(text[width:], ".") + "."
}

// outlinePath draws a run's outline in a box of a unit a column by 100.
func outlinePath(outline []int) string {
	var path strings.Builder
	path.WriteString("M0 100")
	for _, percent := range outline {
		fmt.Fprintf(&path, "V%dh1", 100-percent)
	}
	return path.String() + "V100z"
}
