package mining

import (
	"errors"
	"strings"
	"testing"
)

var sample = &Method{Name: "m", Params: []Param{
	{Name: "rounds", Kind: Integer, Default: "20", Min: 1, Max: 1000000},
	{Name: "alpha", Kind: Number, Min: 0, Max: 1},
	{Name: "fast", Kind: Switch},
	{Name: "query", Kind: Vertices, Required: true, Help: "a vertex"},
}}

func TestParseFillsDefaultsAndReadsFractions(t *testing.T) {
	args, err := sample.Parse(map[string][]string{"alpha": {"1/4"}, "fast": {"true"}, "query": {"a", "b"}})
	if err != nil || args.Integer("rounds") != 20 || args.Number("alpha") != 0.25 || !args.Switch("fast") || len(args["query"]) != 2 {
		t.Fatalf("got %v, %v", args, err)
	}
}

func TestParseNamesTheCause(t *testing.T) {
	for _, c := range []struct{ name, value, want string }{
		{"rounds", "0", "from 1 to 1000000"},
		{"rounds", "1.5", "a whole number"},
		{"alpha", "NaN", "from 0 to 1"},
		{"alpha", "1/0", "from 0 to 1"},
		{"fast", "maybe", "true or false"},
		{"beta", "1", "it takes rounds, alpha, fast, query"},
		{"alpha", "1", "m needs query"},
	} {
		_, err := sample.Parse(map[string][]string{c.name: {c.value}})
		if !errors.As(err, new(InputError)) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s=%s: got %v, want %q", c.name, c.value, err, c.want)
		}
	}
}
