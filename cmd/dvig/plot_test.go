package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// plotWith plots a clique of four and a triangle, joined by an edge.
func plotWith(t *testing.T, words ...string) (status int, stdout, stderr string) {
	const edges = "a b\na c\na d\nb c\nb d\nc d\nd x\nx y\nx z\ny z\n"
	var out, notes strings.Builder
	status = run(t.Context(), append([]string{"plot", "dn", "-"}, words...), strings.NewReader(edges), &out, &notes)
	return status, out.String(), notes.String()
}

func TestPlotShowsWhatTheFlagsSelect(t *testing.T) {
	for flags, want := range map[string]string{
		"":                         "network: 7 vertices and 10 edges",
		"--pattern 2":              "Group 2: 3 vertices",
		"--show whole --pattern 2": "The network: 7 vertices",
		"--panels map,zoom":        "The groups, joined by the weight between them",
		"--size-by weight":         "more weight",
		"--top 1":                  "network: 4 vertices and 6 edges",
		"--top 0":                  "network: 7 vertices and 10 edges",
		"--positions 0-2":          "network: 3 vertices and 3 edges",
		"--level 2":                "1 group at level 2",
		"--panels zoom,matrix":     "matrix: 7 vertices and 10 edges",
		"--bundle":                 "to bundle",
		"--title Cats&Dogs<svg":    ">Cats&amp;Dogs&lt;svg<",
	} {
		status, svg, stderr := plotWith(t, strings.Fields("-o - "+flags)...)
		if status != 0 || !strings.Contains(svg, want) {
			t.Errorf("%s: status %d, %q; the figure lacks %q", flags, status, stderr, want)
		}
	}
}

func TestAFailedPlotNamesTheCauseAndLeavesNoFile(t *testing.T) {
	for _, c := range []struct {
		flags  string
		status int
		cause  string
	}{
		{"--pattern 3", 1, "there is no group 3: this result has 2"},
		{"--pattern 0", 2, "a rank from 1"},
		{"--positions 7-9", 1, "the order ends at 6"},
		{"--positions 5", 2, "FIRST-LAST"},
		{"--positions 5-2", 2, "FIRST-LAST"},
		{"--show all", 2, "whole or selection"},
		{"--size-by age", 1, `no measure "age"`},
		{"--panels pie", 2, `no panel "pie"`},
		{"--colour-by team", 1, `no attribute "team"`},
		{"-o figure.png", 2, ".svg or a page as .html"},
	} {
		folder := t.TempDir()
		status, _, stderr := plotWith(t, append([]string{"-o", filepath.Join(folder, "figure.svg")}, strings.Fields(c.flags)...)...)
		if left, _ := os.ReadDir(folder); status != c.status || !strings.Contains(stderr, c.cause) || len(left) > 0 {
			t.Errorf("%s: status %d, %q, and %d files; want %d and %q", c.flags, status, stderr, len(left), c.status, c.cause)
		}
	}
	if status, _, stderr := plotWith(t); status != 2 || !strings.Contains(stderr, "output") {
		t.Errorf("without -o: status %d, %q", status, stderr)
	}
}
