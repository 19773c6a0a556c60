package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"dvig/internal/export"
)

func fileWith(t *testing.T, name, content string) string {
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestInfo(t *testing.T) {
	const table = "from;to;date\na;b;2024-03-01\nb;\x1b[2Jc;2024-03-02\nc;;2024-03-02\nc;d;2024-03-03\n"
	nodes := fileWith(t, "nodes.csv", "id,label,team\na,Ada,red\n")
	info := minedJSON[map[string]any](t, table, "info - --json --to 2024-03-02 --nodes "+nodes)
	if got := fmt.Sprintln(info["vertices"], info["edges"], info["format"], info["labels"], info["attributes"], info["times"]); got != "3 2 table true [team] map[first:2024-03-01 last:2024-03-02]\n" {
		t.Errorf("got %s", got)
	}
	_, text, _ := piped(t, table, "info -")
	if words := strings.Join(strings.Fields(text), " "); !strings.Contains(words, "--separator semicolon") || !strings.Contains(words, "line 4 an end is missing") || strings.Contains(text, "\x1b") {
		t.Errorf("got\n%s", text)
	}
}

func TestReadingFlagsSetTheExitStatus(t *testing.T) {
	for line, want := range map[string]int{
		"info - --header maybe": 2, "info - --nodes -": 2, "convert - -o out.pdf": 2, "mine imported -": 2,
		"info - --source 3": 1, "info - --memory 100B": 1, "mine core - --from 3": 1, "convert - -o - --project": 0,
	} {
		if status, _, stderr := piped(t, cliqueAndTriangle, line); status != want {
			t.Errorf("%s: status %d, want %d: %s", line, status, want, stderr)
		}
	}
}

func TestConvertReplacesItsOutputOnlyWhenItSucceeds(t *testing.T) {
	out := fileWith(t, "out.gml.gz", "precious")
	if status, _, _ := piped(t, "graph [ node [", "convert - -o "+out); status != 1 {
		t.Errorf("status %d", status)
	}
	if kept, _ := os.ReadFile(out); string(kept) != "precious" {
		t.Errorf("the old file now holds %q", kept)
	}
	piped(t, cliqueAndTriangle, "convert - -o "+out)
	info := minedJSON[map[string]any](t, "", "info --json "+out)
	if files, _ := os.ReadDir(filepath.Dir(out)); info["format"] != "gml" || info["edges"] != 10.0 || len(files) != 1 {
		t.Errorf("got %v among %d files", info, len(files))
	}
}

func TestImportedSetsAreRankedLikeOurOwn(t *testing.T) {
	results := fileWith(t, "sets.txt", "e f g\na b c d stranger\n")
	result := minedJSON[export.Result](t, cliqueAndTriangle, "mine imported - --json --order --results "+results)
	if got := fmt.Sprint(result.Patterns[0].Members, result.Patterns[1].Members, result.Links); got != "[a b c d] [e f g] [1.5 1.5 1.5 0 1 1]" {
		t.Errorf("got %s", got)
	}
	if notes := strings.Join(result.Notes, " "); !strings.Contains(notes, "lacks: stranger") {
		t.Errorf("got %s", notes)
	}
}
