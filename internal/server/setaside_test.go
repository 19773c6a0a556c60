package server

import (
	"strings"
	"testing"

	"dvig/internal/server/servertest"
	"dvig/internal/workspace"
)

func TestWhatIsSetAsideIsOfferedBack(t *testing.T) {
	dir := t.TempDir()
	w := must(workspace.Open(workspace.Config{Dir: dir}))
	for _, name := range []string{"<b>.csv", "b.csv", "c.csv", "d.csv"} {
		must(w.Receive(name, strings.NewReader(twoGroups)))
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	s := startIn(t, Config{}, dir)
	s.Expect("GET ", nil, 200, "4 files set aside", "&lt;b&gt;.csv")
	items := servertest.JSON[[]workspace.SetAside](s.Client, "GET api/set-aside", nil, 200)
	s.Expect("GET api/set-aside/"+items[0].ID+"/file", nil, 200, twoGroups)
	s.Expect("POST api/set-aside/"+items[0].ID+"/restore", nil, 200, `"edges":10`)
	s.Expect("POST api/set-aside/"+items[0].ID+"/restore", nil, 404)
	s.Expect("DELETE api/set-aside/"+items[1].ID, nil, 204)
	s.Expect("POST set-aside/"+items[2].ID+"/restore", nil, 303)
	s.Expect("POST set-aside/"+items[3].ID+"/delete", nil, 303)
	datasets := servertest.JSON[[]workspace.Dataset](s.Client, "GET api/datasets", nil, 200)
	if home := s.Expect("GET ", nil, 200).Text; strings.Contains(home, "set aside") || len(datasets) != 2 {
		t.Errorf("%d datasets, and the page is %s", len(datasets), home)
	}
}
