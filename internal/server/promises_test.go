package server

import (
	"context"
	"net"
	"net/http"
	"strings"
	"testing"

	"github.com/gorilla/websocket"

	"dvig/internal/server/servertest"
	"dvig/internal/workspace"
)

// These hold the server to what docs/api.md, docs/websocket.md and docs/server.md say.

func TestADrillDownWaitsForItsRun(t *testing.T) {
	s := start(t, Config{})
	dataset, _ := s.Upload(Form{"file=groups.csv": twoGroups})
	at := "POST api/datasets/" + dataset.ID + "/drill-down"
	s.Expect(at+"?wait=soon", `{"view": "pattern=2"}`, http.StatusBadRequest, "number of seconds")
	s.Expect("GET api/datasets/"+dataset.ID+"/children", nil, http.StatusOK, "[]")
	s.Expect(at+"?wait=3600", `{"view": "pattern=1"}`, http.StatusOK, `"state":"done"`)
}

func TestJSONOverItsLimitIsTooLarge(t *testing.T) {
	s := start(t, Config{})
	dataset, _ := s.Upload(Form{"file=groups.csv": twoGroups})
	at, body := "api/datasets/"+dataset.ID, `{"name": "`+strings.Repeat("x", maxMessage)+`"}`
	for _, line := range []string{"PATCH " + at, "POST " + at + "/runs", "POST " + at + "/views", "POST " + at + "/export/names.txt"} {
		s.Expect(line, body, http.StatusRequestEntityTooLarge, "1 MiB")
	}
}

func TestADownloadAnswersRangesAndRefusesInJSON(t *testing.T) {
	s := start(t, Config{})
	dataset, _ := s.Upload(Form{"file=groups.csv": twoGroups})
	line := "GET api/datasets/" + dataset.ID + "/file"
	if part := s.With("Range", "bytes=7-12").Expect(line, nil, http.StatusPartialContent); part.Text != "target" {
		t.Errorf("got %q", part.Text)
	}
	for _, bad := range []string{"bytes=9000-", "bytes=x", "lines=1-2"} {
		refusal := s.With("Range", bad).Expect(line, nil, http.StatusRequestedRangeNotSatisfiable, `{"error":`, bad)
		if refusal.Header.Get("Content-Type") != "application/json" || refusal.Header.Get("Content-Disposition") != "" {
			t.Errorf("%s was refused with %v", bad, refusal.Header)
		}
	}
	s.With("If-Match", `"other"`).Expect(line, nil, http.StatusPreconditionFailed, `{"error":`)
}

func TestALongPlaceNeedsNoLongURLOrHeader(t *testing.T) {
	s := start(t, Config{Token: "secret"})
	api := s.With("Authorization", "Bearer secret")
	dataset, _ := api.Upload(Form{"file=groups.csv": twoGroups})
	place := strings.Repeat("edit=cut.0.1&edit=link.0.1&", 250) + "pattern=2"
	api.Expect("POST api/datasets/"+dataset.ID+"/export/names.txt", `{"view": "`+place+`"}`, http.StatusOK, "e\nf\ng\n")
	page := s.Expect("GET datasets/"+dataset.ID+"?token=secret&"+place, nil, http.StatusOK, `id="console"`)
	if len(page.Cookies()) != 1 {
		t.Errorf("the token set the cookies %v", page.Cookies())
	}
	form := s.Expect("GET datasets/"+dataset.ID+"?"+place, nil, http.StatusUnauthorized)
	if kept := strings.Count(form.Text, `name="edit"`); kept != 500 {
		t.Errorf("the form for the token keeps %d edits", kept)
	}
}

func TestAStoppingServerClosesItsSockets(t *testing.T) {
	w := must(workspace.Open(workspace.Config{Dir: t.TempDir()}))
	defer w.Close()
	server, listener := must(New(w, Config{})), must(net.Listen("tcp", "127.0.0.1:0"))
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	ended := make(chan error)
	go func() { ended <- server.Serve(ctx, listener) }()
	s := site{Client: servertest.Client{T: t, URL: "http://" + listener.Addr().String() + "/"}}
	dataset, _ := s.Upload(Form{"file=groups.csv": twoGroups})
	conn, _ := s.dial(dataset.ID, nil)
	defer conn.Close()
	must(0, readUntil(conn, `"type":"status"`))
	stop()
	must(0, <-ended)
	if err := readUntil(conn, "never"); !websocket.IsCloseError(err, websocket.CloseGoingAway) {
		t.Error(err)
	}
}

func TestAnUnknownRunIsNotFoundAndARequestOfIDZeroIsEchoed(t *testing.T) {
	s := start(t, Config{})
	dataset, _ := s.Upload(Form{"file=groups.csv": twoGroups})
	for _, file := range []string{"names.txt", "page.html"} {
		s.Expect("GET api/datasets/"+dataset.ID+"/export/"+file+"?run=none", nil, http.StatusNotFound, `{"error":`)
	}
	conn, _ := s.dial(dataset.ID, nil)
	defer conn.Close()
	must(0, conn.WriteMessage(websocket.TextMessage, []byte(`{"id": 0, "type": "zoom"}`)))
	for {
		_, message, err := conn.ReadMessage()
		if must(0, err); strings.Contains(string(message), `"type":"zoom"`) {
			if !strings.HasPrefix(string(message), `{"id":0,`) {
				t.Errorf("the reply is %.60s", message)
			}
			return
		}
	}
}
