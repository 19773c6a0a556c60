package recipe

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
	"unicode"

	"dvig/internal/formats"
	"dvig/internal/mining"
)

var someMethod = &mining.Method{Name: "some", Params: []mining.Param{
	{Name: "query", Kind: mining.Vertices},
	{Name: "rounds", Kind: mining.Integer, Default: "5"},
	{Name: "quick", Kind: mining.Switch, Default: "true"},
}}

func TestTheCommandHoldsTheWholeRun(t *testing.T) {
	command := Command{File: "-mail.csv", Nodes: "my people.xlsx", Recipe: Recipe{
		Method: someMethod, Args: mining.Args{"query": {"O'Neil, A", "7"}, "rounds": {"5"}, "quick": {"false"}},
		Level: 2.5, Top: 20,
		Reading: formats.Options{MinWeight: new(0.5), From: "2024-01-01", To: "2024-02-01", Project: true},
	}}
	want := `dvig mine some ./-mail.csv --query 'O'\''Neil, A' --query 7 --quick=false --nodes 'my people.xlsx' ` +
		`--min-weight 0.5 --from 2024-01-01 --to 2024-02-01 --project --level 2.5 --top 20`
	if got := command.String(); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestAShellReadsTheCommandAsItsWords(t *testing.T) {
	if _, err := exec.LookPath("bash"); err != nil {
		t.Skip("needs bash")
	}
	names := []string{"", "a b", "$(echo x)`echo y`", "a;echo b", "~", "*", "{a,b}", "#", `\"'`, "line\n1'\x1b[2J\\", "\xff", "Zoë\u202e", "東京"}
	command := Command{Recipe: Recipe{Method: someMethod, Args: mining.Args{"query": names}}, File: "a&b.csv"}
	if strings.ContainsFunc(command.String(), unicode.IsControl) {
		t.Errorf("%q has a control character", command)
	}
	output, err := exec.Command("bash", "-c", `dvig() { printf '%s\0' "$@"; }; `+command.String()).Output()
	if got := strings.Split(strings.TrimSuffix(string(output), "\x00"), "\x00"); err != nil || !slices.Equal(got, command.Words()) {
		t.Errorf("got %q, %v; want %q", got, err, command.Words())
	}
}
