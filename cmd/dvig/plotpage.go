package main

import (
	"cmp"
	"context"
	"io"
	"net/url"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"dvig/internal/mining"
	"dvig/internal/share"
)

// writesPage tells an HTML page from an SVG figure, and refuses what is neither or does not apply.
func (p *plotter) writesPage(cmd *cobra.Command) (bool, error) {
	switch format := cmp.Or(p.format, strings.TrimPrefix(filepath.Ext(p.output), ".")); strings.ToLower(format) {
	case "", "svg":
		return false, nil
	case "html", "htm":
	default:
		return false, usagef("plot writes a figure as .svg or a page as .html, not .%s", format)
	}
	for _, name := range []string{"positions", "panels", "show", "bundle"} {
		if cmd.Flags().Changed(name) {
			return false, usagef("--%s is for a figure; a page shows all that it can", name)
		}
	}
	return true, nil
}

// askForAll has the miner find as many groups as the console would list.
func askForAll(cmd *cobra.Command, m *miner, method *mining.Method) {
	if !cmd.Flags().Changed("top") {
		m.top = method.DefaultTop
	}
}

func (p *plotter) writePage(ctx context.Context, cmd *cobra.Command, title string, found *mined, memory int64) error {
	place := url.Values{}
	for key, value := range map[string]string{"colour": p.colourBy, "size": p.sizeBy} {
		if value != "" {
			place.Set(key, value)
		}
	}
	if p.pattern > 0 {
		place.Set("pattern", strconv.Itoa(p.pattern))
	}
	if p.linear {
		place.Set("axis", "linear")
	}
	return writeOutput(cmd, p.output, func(w io.Writer) error {
		return share.WriteResult(ctx, w, cmp.Or(title, "Network"), found.recipe, found.Result, place, memory)
	})
}
