package server

import (
	"strings"
	"testing"

	"dvig/internal/server/servertest"
	"dvig/internal/workspace"
)

func TestPagesStartTheOpeningMethodAndTheAPIDoesNot(t *testing.T) {
	file := Form{"file=edges.csv": twoGroups}
	for _, c := range []struct {
		line    string
		body    any
		methods string
	}{
		{"POST api/datasets", file, "dn"},
		{"POST api/samples/lesmis", nil, "dn"},
		{"POST datasets", file, "dn groups"},
		{"POST samples/lesmis", nil, "dn groups"},
	} {
		s := start(t, Config{})
		must(s.Try(c.line, c.body))
		dataset := servertest.JSON[[]workspace.Dataset](s.Client, "GET api/datasets", nil, 200)[0]
		var methods []string
		for _, run := range servertest.JSON[[]workspace.Run](s.Client, "GET api/datasets/"+dataset.ID+"/runs", nil, 200) {
			methods = append(methods, run.Method)
		}
		if got := strings.Join(methods, " "); got != c.methods {
			t.Errorf("%s started %q, want %q", c.line, got, c.methods)
		}
	}
}
