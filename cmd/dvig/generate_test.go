package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"dvig/internal/export"
)

func generateWith(t *testing.T, words ...string) (status int, stdout, stderr string) {
	var out, notes strings.Builder
	return run(t.Context(), append([]string{"generate"}, words...), nil, &out, &notes), out.String(), notes.String()
}

// The experiment of Wang's thesis, section 5.7, and its like among hubs.
func TestThePlantedCliqueIsTheTopPattern(t *testing.T) {
	models := map[string][]string{"rmat --edges 5000": {"dn", "bitridn", "cliques"}}
	if !testing.Short() {
		models["planted --vertices 3000 --density 0.04"] = []string{"dn", "bitridn", "cliques"}
		models["planted --vertices 3000 --density 0.12"] = []string{"dn", "cliques"} // bitridn takes too long for a test
	}
	for model, methods := range models {
		folder := t.TempDir()
		edges, groups := filepath.Join(folder, "edges.txt"), filepath.Join(folder, "groups.txt")
		if status, _, stderr := generateWith(t, append(strings.Fields(model), "--clique", "40", "-o", edges, "--groups", groups)...); status != 0 {
			t.Fatal(stderr)
		}
		listed, err := os.ReadFile(groups)
		if err != nil {
			t.Fatal(err)
		}
		planted := slices.Sorted(slices.Values(strings.Fields(string(listed))))
		for _, method := range methods {
			var out strings.Builder
			var result export.Result
			run(t.Context(), []string{"mine", method, edges, "--json", "--top", "1"}, nil, &out, &out)
			if err := json.Unmarshal([]byte(out.String()), &result); err != nil {
				t.Fatal(out.String())
			}
			if top := result.Patterns[0]; !slices.Equal(slices.Sorted(slices.Values(top.Members)), planted) {
				t.Errorf("%s on %s: found %v at %v, planted %v", method, model, top.Members, top.Height, planted)
			}
		}
	}
}

func TestGenerateNamesTheCliqueBesideTheEdges(t *testing.T) {
	_, stdout, stderr := generateWith(t, "planted", "--vertices", "3", "--density", "0", "--clique", "3", "-o", "-")
	if stdout != "0 1\n0 2\n1 2\n" || stderr != "Wrote 3 edges.\nPlanted a clique of 3: 0 1 2\n" {
		t.Errorf("wrote %q and said %q", stdout, stderr)
	}
}

func TestGenerateRefusesWrongUsageAndLeavesNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	for line, want := range map[string]string{
		"":                             "name a model",
		"lattice -o x":                 `no model "lattice"`,
		"rmat":                         `"output" not set`,
		"rmat -o x.gml":                "dvig convert",
		"rmat -o x --groups ./x":       "different files",
		"rmat -o x --scale 3":          "from 0 to 28",
		"planted -o x --density 4":     "0.04 for 4%",
		"planted -o x --vertices 30":   "more than the graph's 30",
		"planted -o no/x --groups y":   "cannot write no/x",
		"planted -o x --groups no/out": "cannot write no/out",
	} {
		if status, _, stderr := generateWith(t, strings.Fields(line)...); status == 0 || !strings.Contains(stderr, want) {
			t.Errorf("%q: status %d, %q", line, status, stderr)
		}
	}
	if left, _ := os.ReadDir("."); len(left) > 0 {
		t.Errorf("left %v", left)
	}
}
