package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func squeeze(text string) string { return strings.Join(strings.Fields(text), " ") }

func wantAll(t *testing.T, output string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(squeeze(output), want) {
			t.Errorf("no %q in\n%s", want, output)
		}
	}
}

func writePeers(t *testing.T, text string) string {
	path := filepath.Join(t.TempDir(), "peers.json")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestRatiosCompareLikeWithLike(t *testing.T) {
	inner, outer := peer{Name: "inner", Time: regexp.MustCompile("(.)")}, peer{Name: "outer"}
	other := peer{Name: "other", Time: inner.Time}
	ours := timing{compute: 1, whole: 4, peakBytes: 3 << 20}
	rows := []row{
		{"a", "dn", 1 << 16, ours, []rival{{inner, timing{compute: 2, whole: 9}}, {outer, timing{whole: 2}}, {other, timing{compute: 20}}}},
		{"b", "dn", 2_740_000, ours, []rival{{inner, timing{compute: 8, whole: 9}}, {outer, timing{failure: errors.New("over 1s")}}, {other, timing{compute: 2}}}},
		{"c", "dn", 1, timing{failure: errors.New("crashed")}, nil},
	}
	var out strings.Builder
	err := (&bench{markdown: true}).report(&out, rows)
	wantAll(t, out.String(), "a 65536 dn 1.00 4.00 3 48 inner 2.00 0.50 - - 0 not compared outer - - 2.00 2.00 0", "outer - - - - - over 1s",
		"compute time of graphs geometric mean worst dn inner 2 0.25 0.50 dn other 2 0.16 0.50 dn the fastest on each graph 2 0.50 0.50",
		"whole time of graphs geometric mean worst dn outer 1 2.00 2.00 ###",
		"Compute time | Graph | Edges | `dn` / inner | | --- | ---: | ---: | | a | 66k | 1.0 (0.50) | | b | 2.74M | 1.0 (0.12) | | Geometric mean of the ratios | | 0.25 |",
		"| a | 66k | 4.0 (**2.00**) | | b | 2.74M | 4.0 |", "| a | 66k | 48 |")
	if err == nil || err.Error() != "dn on c: crashed" {
		t.Errorf("error %v", err)
	}
}

func TestAnswersAgreeAsFarAsThePeerPrints(t *testing.T) {
	heights, modularity := answer{numbers: []float64{2.62549, 2}}, answer{numbers: []float64{0.4}, modularity: true}
	for _, c := range []struct {
		ours         answer
		theirs, want string
	}{
		{heights, "2.6254\n2\n", "same"},
		{heights, "2.6255", "same"},
		{heights, "2.6253", "DIFFERS at rank 1: ours 2.62549, its 2.6253"},
		{heights, "3", "DIFFERS at rank 1: ours 2.62549, its 3"},
		{heights, "2.6255 1.9", "DIFFERS at rank 2: ours 2, its 1.9"},
		{heights, "2.6255 2 1", "DIFFERS: we list 2, it 3"},
		{heights, "NaN", "DIFFERS at rank 1: ours 2.62549, its NaN"},
		{heights, "", "not compared"},
		{modularity, "0.5", "modularity 0.400, its 0.500"},
	} {
		theirs, err := parseAnswer(c.theirs)
		if got, differs := c.ours.compare(theirs); err != nil || got != c.want || differs != strings.HasPrefix(c.want, "DIFFERS") {
			t.Errorf("%q: %s, %v, %v", c.theirs, got, differs, err)
		}
	}
}

func TestAWrongPeersFileNamesTheCause(t *testing.T) {
	for fields, want := range map[string]string{
		`"command": ""`:                  "needs a name, a job and a command",
		`"command": "x", "time": "took"`: "parentheses",
		`"command": "x", "time": "("`:    "missing closing )",
		`"command": "x", "unit": "days"`: "s, ms, us or ns",
		`"run": "x"`:                     `unknown field "run"`,
	} {
		if _, err := readPeers(writePeers(t, `[{"name": "p", "job": "dn", `+fields+`}]`)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", fields, err)
		}
	}
}

func TestAWholeRun(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil || testing.Short() {
		t.Skip("it builds both programs, and needs sh")
	}
	folder := t.TempDir()
	if output, err := exec.Command("go", "build", "-o", folder, ".", "../../cmd/dvig").CombinedOutput(); err != nil {
		t.Fatal(string(output))
	}
	peers := writePeers(t, `[
		{"name": "counter", "job": "dn", "prepare": "wc -l < $EDGE_LIST > $WORK/lines", "unit": "ms",
		 "command": "echo took $(cat $WORK/lines); echo took 1,000 >&2", "time": "took ([0-9,]+)"},
		{"name": "silent", "job": "core", "command": "true", "time": "took (.*)"},
		{"name": "skipped", "job": "core", "command": "true"},
		{"name": "right", "job": "read", "command": "wc -l < $EDGE_LIST", "answer": "cat $OUTPUT"},
		{"name": "wrong", "job": "densest --weighted", "command": "awk 'NF == 3' $WEIGHTED_LIST | wc -l", "answer": "cat $OUTPUT"},
		{"name": "broken", "job": "read", "command": "echo no such graph >&2; exit 3"}]`)
	output, err := exec.Command(filepath.Join(folder, "dvig-bench"), "--dvig", filepath.Join(folder, "dvig"), "--rmat", "500", "--runs", "2",
		"--jobs", "read,core,dn --top 1,densest,densest --weighted,lds", "--skip", "500 core skipped", "--skip", "lds dvig", "--python", "", "--peers", peers).CombinedOutput()
	wantAll(t, string(output), "rmat-500 500 dn --top 1", "counter 1.50", "nothing in its output matches", "exit status 3: no such graph",
		" same ", ", its 500", "densest --weighted on rmat-500: wrong gives another answer")
	if text := string(output); err == nil || strings.Count(text, "DIFFERS") != 1 || strings.Contains(text, "skipped") || strings.Contains(text, "lds") {
		t.Errorf("error %v after\n%s", err, text)
	}
}
