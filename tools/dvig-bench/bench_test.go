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
	ours := timing{compute: 1, whole: 4, peakBytes: 3 << 20}
	var out strings.Builder
	err := writeTables(&out, []row{
		{"a", "dn", 1 << 16, ours, []rival{{inner, timing{compute: 2, whole: 9}}, {outer, timing{whole: 2}}}},
		{"b", "dn", 1 << 16, ours, []rival{{inner, timing{compute: 8, whole: 9}}, {outer, timing{failure: errors.New("over 1s")}}}},
		{"c", "dn", 1, timing{failure: errors.New("crashed")}, nil},
	})
	wantAll(t, out.String(), "a 65536 dn 1.00 4.00 3 48 inner 2.00 0 0.50 outer 2.00 whole 0 2.00", "outer - - over 1s",
		"dn inner 2 0.25 0.50", "dn the fastest on each graph 2 0.50 2.00")
	if err == nil || err.Error() != "dn on c: crashed" {
		t.Errorf("error %v", err)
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
		{"name": "broken", "job": "read", "command": "echo no such graph >&2; exit 3"}]`)
	output, err := exec.Command(filepath.Join(folder, "dvig-bench"), "--dvig", filepath.Join(folder, "dvig"),
		"--rmat", "500", "--jobs", "read,core,dn --top 1", "--runs", "2", "--python", "", "--peers", peers).CombinedOutput()
	if err != nil {
		t.Fatal(string(output))
	}
	wantAll(t, string(output), "rmat-500 500 dn --top 1", "counter 1.50", "nothing in its output matches", "exit status 3: no such graph")
}
