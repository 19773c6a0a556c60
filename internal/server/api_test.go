package server

import (
	"encoding/json"
	"io"
	"mime"
	"slices"
	"strings"
	"testing"

	"dvig/internal/export"
	"dvig/internal/formats"
	"dvig/internal/mining"
	"dvig/internal/server/servertest"
	"dvig/internal/workspace"
)

func (s site) result(runID, query string) export.Result {
	s.T.Helper()
	return servertest.JSON[export.Result](s.Client, "GET api/runs/"+runID+"/result?wait=3600&"+query, nil, 200)
}

func members(p export.Pattern) string {
	return strings.Join(slices.Sorted(slices.Values(p.Members)), "")
}

func TestFromUploadToDeletion(t *testing.T) {
	s := start(t, Config{})
	s.Expect("GET healthz", nil, 200)
	s.Expect("GET api/datasets", nil, 200, "[]")
	dataset, run := s.Upload(Form{"file=edges.csv": twoGroups})
	at := "api/datasets/" + dataset.ID
	s.Expect("GET api/datasets", nil, 200, dataset.ID, `"vertices":7`, `"edges":10`)

	if all := s.result(run.ID, ""); len(all.Patterns) != 2 || members(all.Patterns[0]) != "abcd" || all.Patterns[0].Height != 2 || all.Order != nil {
		t.Errorf("dn gave %+v", all)
	}
	if top := s.result(run.ID, "top=1&order=true"); len(top.Patterns) != 1 || len(top.Order) != 7 || len(top.Links) != 6 {
		t.Errorf("the top one, with the order: %+v", top)
	}
	core := servertest.JSON[workspace.Run](s.Client, "POST "+at+"/runs?wait=3600", `{"method": "core"}`, 200)
	if level := s.result(core.ID, "level=2"); core.State != workspace.Done || len(level.Patterns) != 1 || members(level.Patterns[0]) != "abcdefg" {
		t.Errorf("the 2-core of %+v: %+v", core, level)
	}
	s.Expect("POST api/runs/"+core.ID+"/stop", nil, 200, `"state":"done"`)
	s.Expect("DELETE api/runs/"+core.ID, nil, 204)
	s.Expect("GET api/runs/"+core.ID, nil, 404)

	s.Expect("POST "+at+"/views", `{"name": "mine", "query": "tab=network"}`, 201)
	view := servertest.JSON[workspace.SavedView](s.Client, "POST "+at+"/views", `{"name": "mine", "query": "?tab=matrix"}`, 201)
	if views := servertest.JSON[[]workspace.SavedView](s.Client, "GET "+at+"/views", nil, 200); len(views) != 1 || views[0].Query != "tab=matrix" {
		t.Errorf("saving a name twice left %+v", views)
	}
	s.Expect("DELETE api/views/"+view.ID, nil, 204)
	s.Expect("GET "+at+"/views", nil, 200, "[]")

	s.Expect("PATCH "+at, `{"name": " Friends "}`, 200)
	s.Expect("GET "+at, nil, 200, `"name":"Friends"`)
	s.Expect("DELETE "+at, nil, 204)
	for _, gone := range []string{at, at + "/runs", at + "/children", "api/runs/" + run.ID + "/result"} {
		s.Expect("GET "+gone, nil, 404, "was not found")
	}
	if s.storedFiles() > 0 {
		t.Error("files outlived their dataset")
	}
}

func TestEveryMethodRunsThroughTheAPI(t *testing.T) {
	s := start(t, Config{})
	s.Expect("GET api/samples", nil, 200, "lesmis")
	s.Expect("GET api/import-options", nil, 200, "min-weight")
	dataset := servertest.JSON[workspace.Dataset](s.Client, "POST api/samples/lesmis", nil, 200)
	for _, method := range servertest.JSON[[]mining.Method](s.Client, "GET api/methods", nil, 200) {
		args := map[string]any{}
		if method.Name == "community" {
			args = map[string]any{"query": []string{"Valjean", "Marius"}, "max-distance": 3, "dedensify": true}
		}
		body := string(must(json.Marshal(map[string]any{"method": method.Name, "args": args, "top": 3})))
		run := servertest.JSON[workspace.Run](s.Client, "POST api/datasets/"+dataset.ID+"/runs?wait=3600", body, 200)
		if result := s.result(run.ID, "top=0"); len(result.Patterns) == 0 || len(result.Patterns) != run.Patterns {
			t.Errorf("%+v has %d patterns", run, len(result.Patterns))
		}
	}
}

func TestBadRequestsNameTheCauseAndLeaveNothing(t *testing.T) {
	s := start(t, Config{MaxUpload: 100 << 10})
	dataset, run := s.Upload(Form{"file=edges.csv": twoGroups})
	at, files := "api/datasets/"+dataset.ID, s.storedFiles()
	for _, c := range []struct {
		line   string
		body   any
		status int
		cause  string
	}{
		{"POST api/datasets", Form{"name": "x"}, 400, "there is no file"},
		{"POST api/datasets", twoGroups, 400, "must be a form"},
		{"POST api/datasets", Form{"file=empty.txt": ""}, 400, "empty"},
		{"POST api/datasets", Form{"file=paper.pdf": "%PDF-1.4\n\x00"}, 400, "PDF"},
		{"POST api/datasets", Form{"file=cut.gml": "graph [\nnode [ id 1 ]\nedge [ source"}, 400, "cut.gml: line 3"},
		{"POST api/datasets", Form{"upload=a.csv": twoGroups}, 400, "takes no file"},
		{"POST api/datasets", Form{"file=a.csv": twoGroups, "sepparator": ";"}, 400, "sepparator"},
		{"POST api/datasets", Form{"file=a.csv": twoGroups, "source": "nobody"}, 400, "nobody"},
		{"POST api/datasets", Form{"file=a.csv": twoGroups, "text": "a b"}, 400, "both"},
		{"POST api/datasets", Form{"file=a": "1 2", "file=b": "1 2", "file=c": "1 2"}, 400, "too many files"},
		{"POST api/datasets", Form{"file=big.txt": strings.Repeat("1 2\n", 30_000)}, 413, "--max-upload"},
		{"POST api/samples/nothing", nil, 404, "nothing"},
		{"POST " + at + "/read", Form{"nodes=n.csv": "id\na\n", "min-weight": "heavy"}, 400, "must be a number"},
		{"POST " + at + "/read", Form{"replace": "maybe"}, 400, "true or false"},
		{"POST " + at + "/results", Form{"file=sets.txt": "a b c\n", "kind": "piles"}, 400, "piles"},
		{"POST " + at + "/results", nil, 400, "multipart field"},
		{"POST " + at + "/runs", `{"method": "magic"}`, 400, "choose one of groups"},
		{"POST " + at + "/runs", `{"method": "dn", "args": {"depth": 2}}`, 400, "no parameter"},
		{"POST " + at + "/runs", `{"method": "dn", "args": {"depth": {}}}`, 400, "must be a string"},
		{"POST " + at + "/runs", `{"method": "dn", "top": "all"}`, 400, "cannot be a JSON string"},
		{"POST " + at + "/runs", `{"method": "dn", "top": -1}`, 400, "top must be"},
		{"POST " + at + "/runs", `{"methd": "dn"}`, 400, "methd"},
		{"POST " + at + "/runs?wait=NaN", `{"method": "dn"}`, 400, "number of seconds"},
		{"PATCH " + at, `{"name": " "}`, 400, "a name needs"},
		{"GET " + at + "/graph?format=doc", nil, 400, "graphml"},
		{"GET " + at + "/nodes", nil, 404, "no node table"},
		{"GET api/runs/" + run.ID + "/result?level=0", nil, 400, "level must be"},
		{"GET api/runs/" + run.ID + "/result?top=x", nil, 400, "top must be"},
		{"GET api/nothing", nil, 404, "nothing at this address"},
	} {
		s.Expect(c.line, c.body, c.status, `{"error":`, c.cause)
	}

	body, contentType := Form{"file=big.txt": strings.Repeat("1 2\n", 30_000)}.Encode()
	raw := s.With("Content-Type", contentType)
	raw.Expect("POST api/datasets", body.String()[:50_000], 400, "cut short")
	raw.Expect("POST api/datasets", io.MultiReader(body), 413, "--max-upload") // with no length declared

	if now := s.storedFiles(); now != files {
		t.Errorf("%d files became %d", files, now)
	}
	lost := servertest.JSON[workspace.Run](s.Client, "POST "+at+"/runs?wait=3600", `{"method": "community", "args": {"query": "zebra"}}`, 200)
	s.Expect("GET api/runs/"+lost.ID+"/result", nil, 409, "zebra")
}

func TestANodeTableIsFoundHoweverItComes(t *testing.T) {
	s := start(t, Config{})
	const nodes = "id,label\na,Alice\nb,Bob\n"
	long := nodes + "c," + strings.Repeat("Carol", 100) + "\n"
	for _, form := range []Form{
		{"file=x.csv": twoGroups, "nodes=y.csv": long},
		{"text": twoGroups, "nodes=y.csv": nodes},
		{"file=x.csv": twoGroups, "file=y.csv": nodes},
		{"file=x.csv": twoGroups, "file=Nodes.csv": long},
		{"file=edges.csv": twoGroups, "file=people.csv": long},
	} {
		if _, run := s.Upload(form); !slices.Contains(s.result(run.ID, "").Patterns[0].Labels, "Alice") {
			t.Errorf("%q gave no labels", form)
		}
	}
}

func TestReadingAgain(t *testing.T) {
	s := start(t, Config{})
	dataset, run := s.Upload(Form{"file=edges.csv": twoGroups, "separator": ","})
	at := "api/datasets/" + dataset.ID
	s.Expect("POST "+at+"/read", Form{"nodes=people.csv": "id,label\na,Alice\n"}, 200, dataset.ID, `"options":{"separator":"comma"}`)
	s.Expect("GET api/runs/"+run.ID+"/result", nil, 200, "Alice")
	s.Expect("GET "+at+"/nodes", nil, 200, "a,Alice")
	s.Expect("POST "+at+"/read", Form{"min-weight": "5", "separator": ""}, 201, `"edges":6`, `"options":{"min-weight":5}`, "people.csv")
	if bare := servertest.JSON[workspace.Dataset](s.Client, "POST "+at+"/read", Form{"drop-nodes": "true"}, 200); bare.Nodes != nil {
		t.Errorf("the node table stayed: %+v", bare.Nodes)
	}
	s.Expect("POST "+at+"/read", Form{"min-weight": "2", "replace": "true"}, 201, `"edges":9`)
	s.Expect("GET "+at, nil, 404)
}

func TestAnotherToolsResultsBecomeARun(t *testing.T) {
	s := start(t, Config{})
	dataset, _ := s.Upload(Form{"file=edges.csv": twoGroups})
	run := servertest.JSON[importedRun](s.Client, "POST api/datasets/"+dataset.ID+"/results?wait=3600", Form{"file=mcl.txt": "e\tf\tg\tzebra\na\tb\tc\td\n"}, 201)
	result := s.result(run.ID, "")
	if run.Title != "mcl.txt" || !slices.Equal(run.Report.UnknownIDs, []string{"zebra"}) || len(result.Patterns) != 2 || members(result.Patterns[1]) != "efg" {
		t.Errorf("%+v gave %+v", run, result)
	}
	scores := Form{"file=scores.csv": "id,early,late\na,1,7.5\nb,2,7.5\n", "column": "late", "encoding": "utf-8"}
	run = servertest.JSON[importedRun](s.Client, "POST api/datasets/"+dataset.ID+"/results", scores, 201)
	if top := s.result(run.ID, "").Patterns[0]; top.Height != 7.5 {
		t.Errorf("the chosen column gave %+v", top)
	}
}

func TestDownloadsComeBackTheSameUnderAnyName(t *testing.T) {
	s := start(t, Config{})
	const name = `é "x"; <b>.html`
	dataset, _ := s.Upload(Form{"file=" + name: twoGroups, "format": "table"})
	original := s.Expect("GET api/datasets/"+dataset.ID+"/file", nil, 200)
	kind, parameters, _ := mime.ParseMediaType(original.Header.Get("Content-Disposition"))
	if original.Text != twoGroups || kind != "attachment" || parameters["filename"] != name || original.Header.Get("Content-Type") != "application/octet-stream" {
		t.Errorf("got %q under %v", original.Text, original.Header)
	}
	for _, format := range formats.OutputFormats {
		converted := s.Expect("GET api/datasets/"+dataset.ID+"/graph?format="+format.Name, nil, 200)
		s.Expect("POST api/datasets", Form{"file=back": converted.Text}, 201, `"vertices":7,"edges":10`)
	}
}

func TestASecondFileOfSetsBecomesARun(t *testing.T) {
	s := start(t, Config{})
	dataset, _ := s.Upload(Form{"file=x.csv": twoGroups, "file=complexes.txt": "a b c d\ne f g\n" + strings.Repeat("y z\n", 30)})
	if dataset.Nodes != nil || dataset.Vertices != 7 {
		t.Errorf("the sets were read as a node table: %+v", dataset)
	}
	s.Expect("GET api/datasets/"+dataset.ID+"/runs", nil, 200, `"method":"imported"`, `"title":"complexes.txt"`)
}
