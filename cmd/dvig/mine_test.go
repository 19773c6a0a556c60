package main

import (
	"encoding/json"
	"maps"
	"slices"
	"strings"
	"testing"

	"dvig/internal/export"
	"dvig/internal/mining/methods"
)

// A 4-clique, and a triangle that hangs from it by one edge.
const cliqueAndTriangle = "a b\na c\na d\nb c\nb d\nc d\nd e\ne f\nf g\ng e\n"

// piped runs a command line with text as its standard input.
func piped(t *testing.T, text, line string) (status int, stdout, stderr string) {
	var out, notes strings.Builder
	return run(t.Context(), strings.Fields(line), strings.NewReader(text), &out, &notes), out.String(), notes.String()
}

func minedJSON[T any](t *testing.T, text, line string) (value T) {
	t.Helper()
	status, stdout, stderr := piped(t, text, line)
	if err := json.Unmarshal([]byte(stdout), &value); status != 0 || err != nil {
		t.Fatalf("%s: status %d, %v: %s", line, status, err, stderr)
	}
	return value
}

func TestMinePrintsTheReleasedJSON(t *testing.T) {
	got := minedJSON[map[string]any](t, cliqueAndTriangle, "mine dn - --json --order --top 1")
	if seconds := slices.Sorted(maps.Keys(got["seconds"].(map[string]any))); !slices.Equal(seconds, []string{"mine", "read"}) {
		t.Errorf("seconds has %v", seconds)
	}
	delete(got, "seconds")
	text, _ := json.Marshal(got)
	want := `{"exact":true,"graph":{"edges":10,"vertices":7},"links":[2,2,2,0,1,1],"method":"dn","order":["a","b","c","d","e","f","g"],` +
		`"patterns":[{"density":1.5,"diameter":1,"edge_density":1,"edges":6,"height":2,"inner_weight":6,"members":["a","b","c","d"],` +
		`"pairs_linked":1,"prominence":2,"rank":1,"relative_density":0.8571428571428571,"size":4,"triangle_density":1,"weight_inside":0.9230769230769231}],"weighted":false}`
	if string(text) != want {
		t.Errorf("got  %s\nwant %s", text, want)
	}
}

func TestLevelListsGroupsInsteadOfPeaks(t *testing.T) {
	result := minedJSON[export.Result](t, cliqueAndTriangle, "mine core - --json --level 2")
	if len(result.Patterns) != 1 || result.Patterns[0].Size != 7 || result.Patterns[0].Height != 2 {
		t.Errorf("%+v", result.Patterns)
	}
}

func TestEveryMethodTakesAGraphWithoutTriangles(t *testing.T) {
	for _, method := range methods.All {
		line := "mine " + method.Name + " - --json --order --top 0"
		if method.Name == "community" {
			line += " --query 1"
		}
		if result := minedJSON[export.Result](t, "1 2\n3 4\n5 5\n", line); len(result.Order) != 5 || len(result.Links) != 4 {
			t.Errorf("%s: %+v", method.Name, result)
		}
	}
}

func TestMineExitStatusesAndMessages(t *testing.T) {
	for _, c := range []struct {
		line   string
		status int
		says   string
	}{
		{"mine dn -", 0, "a · b · c · d"},
		{"mine dn - --level 9", 0, "No group reaches level 9"},
		{"mine dn - --edit cut,a,b --edit link,e,a", 0, "10 edges (exact, unweighted)"},
		{"mine dn - --edit drop,z", 1, `no vertex with the id "z" to drop`},
		{"mine dn - --edit cut,a", 2, "drop,ID or cut,ID,ID"},
		{"mine dn - --edit drop,a --from 3", 1, "need times"},
		{"mine streamdn - --edit drop,a", 2, "needs the graph in memory"},
		{"mine", 2, "name a method"},
		{"mine dm - --rounds 2", 2, "quasi-clique, streamdn, tridn"},
		{"mine dn", 2, "expected one FILE"},
		{"mine dn - --rounds 2", 2, "unknown flag: --rounds"},
		{"mine dn - --top -1", 2, "--top must be"},
		{"mine dn - --level NaN", 2, "--level must be"},
		{"mine greedy++ - --rounds 0", 2, "from 1 to"},
		{"mine dn missing.txt", 1, "missing.txt"},
		{"mine community - --query z", 1, `"z"`},
		{"mine dn - --memory 300", 1, "dvig reduce"},
	} {
		status, stdout, stderr := piped(t, cliqueAndTriangle, c.line)
		if status != c.status || !strings.Contains(stdout+stderr, c.says) || status != 0 && stdout != "" {
			t.Errorf("%s: status %d, %q, %q", c.line, status, stdout, stderr)
		}
	}
}

func TestNamesCannotSteerTheTerminal(t *testing.T) {
	if _, stdout, _ := piped(t, strings.ReplaceAll(cliqueAndTriangle, "a", "a\u009b2J"), "mine dn - --order"); !strings.Contains(stdout, "a\uFFFD2J") {
		t.Errorf("%q", stdout)
	}
}

func TestAResultSaysWhetherItUsedWeights(t *testing.T) {
	const payments = "payer,payee,amount\na,b,5\nb,c,5\nc,a,5\nc,d,1\nd,e,7\ne,f,7\nf,d,7\n"
	for line, inner := range map[string]float64{"leiden -": 21, "densest - --weighted": 21, "leiden - --unweighted": 15, "densest -": 37} {
		weighted := inner == 21 // the heavier triangle
		result := minedJSON[export.Result](t, payments, "mine "+line+" --json")
		if result.Weighted != weighted || result.Patterns[0].InnerWeight != inner {
			t.Errorf("%s: %+v, with %+v", line, result.Quality, result.Patterns[0].Makeup)
		}
		says := map[bool]string{true: "weighted by each pair's amount)", false: ", unweighted)"}[weighted]
		if _, table, _ := piped(t, payments, "mine "+line); !strings.Contains(table, says) {
			t.Errorf("%s: %s", line, table)
		}
	}
}
