package main

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"dvig/internal/export"
)

// cliqueWithTail is a clique on c0 to c7, every edge also reversed and every vertex looped, and a path hanging from it.
func cliqueWithTail() string {
	text := "source,target\n"
	for u := range 8 {
		for v := range 8 {
			text += fmt.Sprintf("c%d,c%d\n", u, v)
		}
	}
	for v := 7; v < 40; v++ {
		text += fmt.Sprintf("c%d,c%d\n", v, v+1)
	}
	return text
}

func runCapturing(ctx context.Context, stdin string, args ...string) (status int, stdout, stderr string) {
	var out, notes strings.Builder
	status = run(ctx, args, strings.NewReader(stdin), &out, &notes)
	return status, out.String(), notes.String()
}

func TestReduceKeepsIDsInEveryOutputFormat(t *testing.T) {
	ids := []string{"007", "7", "#hash", "Ada Lovelace", `say "hi", twice`, "=1+1", "Gödel"}
	text := "source,target\n7,leaf\n"
	for i, u := range ids {
		for _, v := range ids[:i] {
			text += `"` + strings.ReplaceAll(u, `"`, `""`) + `","` + strings.ReplaceAll(v, `"`, `""`) + "\"\n"
		}
	}
	for _, name := range []string{"out.txt", "out.csv", "out.tsv.gz", "out"} {
		out := filepath.Join(t.TempDir(), name)
		if status, _, notes := runCapturing(t.Context(), text, "reduce", "-", "-o", out); status != 0 || !strings.Contains(notes, "pass 1 ") {
			t.Fatalf("%s: status %d: %s", name, status, notes)
		}
		_, stdout, notes := runCapturing(t.Context(), "", "mine", "core", out, "--json", "--order")
		var result export.Result
		if err := json.Unmarshal([]byte(stdout), &result); err != nil {
			t.Fatal(name, notes)
		}
		if slices.Sort(result.Order); result.Graph.Edges != 21 || !slices.Equal(result.Order, slices.Sorted(slices.Values(ids))) {
			t.Errorf("%s holds %d edges on %q", name, result.Graph.Edges, result.Order)
		}
	}
}

func TestFailedReductionLeavesNothing(t *testing.T) {
	interrupted, cancel := context.WithCancel(t.Context())
	cancel()
	for _, c := range []struct {
		ctx    context.Context
		flags  []string
		status int
		want   string
	}{
		{interrupted, nil, 1, "interrupted"},
		{t.Context(), []string{"--core", "8"}, 1, "8-core is empty"},
		{t.Context(), []string{"--scratch", "missing"}, 1, "spill files in missing"},
		{t.Context(), []string{"-o", "missing/out.txt"}, 1, "cannot write missing"},
		{t.Context(), []string{"--core", "0"}, 2, "1 or more"},
		{t.Context(), []string{"-o", "out.graphml"}, 2, ".txt, .csv or .tsv"},
		{t.Context(), []string{"-o", "./in.csv"}, 2, "would replace the input"},
	} {
		t.Chdir(t.TempDir())
		if err := os.WriteFile("in.csv", []byte(cliqueWithTail()), 0o666); err != nil {
			t.Fatal(err)
		}
		status, _, notes := runCapturing(c.ctx, "", append([]string{"reduce", "in.csv", "-o", "out.txt", "--scratch", "."}, c.flags...)...)
		if left, _ := os.ReadDir("."); status != c.status || !strings.Contains(notes, c.want) || len(left) != 1 {
			t.Errorf("%v: status %d, left %v: %s", c.flags, status, left, notes)
		}
	}
}

func TestStreamDNKeepsTheContractOfMine(t *testing.T) {
	results := map[string]export.Result{}
	for method, flags := range map[string][]string{"dn": nil, "streamdn": {"--permutations", "4096"}} {
		_, stdout, notes := runCapturing(t.Context(), cliqueWithTail(), append([]string{"mine", method, "-", "--json", "--order", "--level", "2"}, flags...)...)
		var result export.Result
		if err := json.Unmarshal([]byte(stdout), &result); err != nil || result.Method != method || result.Exact != (method == "dn") || len(result.Patterns) != 1 {
			t.Fatal(stdout, notes)
		}
		slices.Sort(result.Patterns[0].Members)
		result.Patterns[0].Makeup = nil // streamdn reads no weights
		results[method] = export.Result{Graph: result.Graph, Patterns: result.Patterns, Order: slices.Sorted(slices.Values(result.Order)), Links: result.Links}
	}
	got, _ := json.Marshal(results["streamdn"])
	if want, _ := json.Marshal(results["dn"]); string(got) != string(want) {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}
