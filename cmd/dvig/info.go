package main

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"dvig/internal/formats"
	"dvig/internal/graph"
)

// fileInfo is the JSON of `dvig info --json`. Its fields are permanent.
type fileInfo struct {
	Vertices       int        `json:"vertices"`
	Edges          int        `json:"edges"`
	Labels         bool       `json:"labels"`
	Attributes     []string   `json:"attributes"`
	EdgeAttributes []string   `json:"edge_attributes"`
	Directed       bool       `json:"directed"`
	Kinds          []kindInfo `json:"kinds,omitempty"` // two, or none
	Ties           string     `json:"ties,omitempty"`  // what weighs a tie, if anything does
	Times          *timeRange `json:"times,omitempty"`
	*formats.Report
}

type kindInfo struct {
	Name     string `json:"name"`
	Vertices int    `json:"vertices"`
}

type timeRange struct {
	First string `json:"first"`
	Last  string `json:"last"`
}

func newInfo() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "info FILE",
		Short:   "Say what a graph file holds, and how it was understood",
		Example: "  dvig info edges.csv\n  dvig info export.txt --separator tab --source 2 --target 3",
		Args:    oneFile,
	}
	in := newInput(cmd)
	asJSON := cmd.Flags().Bool("json", false, "print JSON")
	cmd.RunE = func(cmd *cobra.Command, words []string) error {
		ctx, erase := withProgressBar(cmd.Context(), cmd.ErrOrStderr())
		network, report, err := in.read(ctx, cmd, words[0])
		erase()
		if err != nil {
			return err
		}
		if *asJSON {
			return writeJSON(cmd.OutOrStdout(), describe(network, report))
		}
		return describe(network, report).print(cmd.OutOrStdout())
	}
	return cmd
}

func describe(network *graph.Network, report *formats.Report) *fileInfo {
	info := &fileInfo{
		Vertices: network.Vertices(), Edges: network.Edges(), Labels: network.Labels.Len() > 0, Attributes: []string{}, EdgeAttributes: []string{},
		Directed: network.Directed, Ties: network.TiesName(), Report: report,
	}
	for _, attribute := range network.EdgeAttributes {
		info.EdgeAttributes = append(info.EdgeAttributes, attribute.Name)
	}
	if kinds := network.Kinds; kinds != nil {
		info.Kinds = []kindInfo{{Name: kinds.Names[0]}, {Name: kinds.Names[1]}}
		for _, isSecond := range kinds.Second {
			if isSecond {
				info.Kinds[1].Vertices++
			}
		}
		info.Kinds[0].Vertices = network.Vertices() - info.Kinds[1].Vertices
	}
	for _, attribute := range network.Attributes {
		info.Attributes = append(info.Attributes, attribute.Name)
	}
	if t := network.Timeline; t != nil {
		first, last := t.Range()
		info.Times = &timeRange{t.FormatTime(first), t.FormatTime(last)}
	}
	return info
}

func (info *fileInfo) print(out io.Writer) error {
	w := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	row := func(cells ...string) {
		for i := range cells {
			cells[i] = printable(cells[i])
		}
		fmt.Fprintln(w, strings.Join(cells, "\t"))
	}
	row("vertices", fmt.Sprint(info.Vertices))
	row("edges", fmt.Sprint(info.Edges))
	if k := info.Kinds; k != nil {
		row("kinds", fmt.Sprintf("%s (%d) and %s (%d)", k[0].Name, k[0].Vertices, k[1].Name, k[1].Vertices))
	}
	if info.Directed {
		row("directed", "yes")
	}
	if info.Ties != "" {
		row("ties weigh", info.Ties)
	}
	if len(info.EdgeAttributes) > 0 {
		row("edge columns", strings.Join(info.EdgeAttributes, ", "))
	}
	if info.Labels {
		row("labels", "yes")
	}
	if len(info.Attributes) > 0 {
		row("attributes", strings.Join(info.Attributes, ", "))
	}
	if info.Times != nil {
		row("times", info.Times.First+" to "+info.Times.Last)
	}
	row()
	row("Read as")
	for _, override := range formats.Overrides {
		if value := info.Assumed[override.Name]; value != "" {
			row("  --"+override.Name, value)
		}
	}
	info.printPreview(row)
	if len(info.Notes) > 0 {
		row()
	}
	for _, note := range info.Notes {
		row(note)
	}
	for _, skipped := range info.Skipped {
		row(fmt.Sprintf("  line %d", skipped.Line), skipped.Reason, strings.ReplaceAll(skipped.Text, "\t", " "))
	}
	return w.Flush()
}

// printPreview shows the first rows of the columns that were used.
func (info *fileInfo) printPreview(row func(cells ...string)) {
	used := func(cell func(i int) string) (cells []string) {
		for i, column := range info.Preview.Columns {
			if column.Role != "" {
				cells = append(cells, cell(i))
			}
		}
		return cells
	}
	if len(info.Preview.Rows) > 0 {
		row()
		row(used(func(i int) string { return info.Preview.Columns[i].Role })...)
	}
	for _, cells := range info.Preview.Rows[:min(5, len(info.Preview.Rows))] {
		row(used(func(i int) string { return cells[i] })...)
	}
}
