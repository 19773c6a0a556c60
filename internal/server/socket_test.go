package server

import (
	"bytes"
	"net/http"
	"strings"
	"testing"

	"github.com/gorilla/websocket"
)

func (s site) dial(dataset string, header http.Header) (*websocket.Conn, int) {
	conn, response, _ := websocket.DefaultDialer.Dial("ws"+strings.TrimPrefix(s.URL, "http")+"api/datasets/"+dataset+"/socket", header)
	defer response.Body.Close()
	return conn, response.StatusCode
}

// readUntil returns the error that ends the connection before a message holds text.
func readUntil(conn *websocket.Conn, text string) error {
	for {
		if _, message, err := conn.ReadMessage(); err != nil || bytes.Contains(message, []byte(text)) {
			return err
		}
	}
}

func TestTheSocketAnswersAndRefusesAnOversizedMessage(t *testing.T) {
	s := start(t, Config{})
	dataset, _ := s.Upload(Form{"file=groups.csv": twoGroups})
	conn, _ := s.dial(dataset.ID, nil)
	defer conn.Close()
	for request, want := range map[string]string{
		`{"id": 7, "type": "zoom", "view": "pattern=2"}`: `{"id":7,"type":"zoom","data":{"from":4,"to":7,"size":3`,
		`not JSON`: `"type":"error"`,
	} {
		must(0, conn.WriteMessage(websocket.TextMessage, []byte(request)))
		must(0, readUntil(conn, want))
	}
	// A frame's header alone, which promises a terabyte.
	must(conn.NetConn().Write([]byte{0x81, 0xff, 0, 0, 1, 0, 0, 0, 0, 0, 1, 2, 3, 4}))
	if err := readUntil(conn, "never"); !websocket.IsCloseError(err, websocket.CloseMessageTooBig) {
		t.Error(err)
	}
}

func TestTheSocketIsGuarded(t *testing.T) {
	s := start(t, Config{Token: "secret"})
	const bearer = "Bearer secret"
	dataset, _ := s.With("Authorization", bearer).Upload(Form{"file=groups.csv": twoGroups})
	for _, c := range []struct {
		header http.Header
		want   int
	}{
		{http.Header{}, http.StatusUnauthorized},
		{http.Header{"Authorization": {bearer}, "Origin": {"http://elsewhere.example"}}, http.StatusForbidden},
		{http.Header{"Authorization": {bearer}, "Host": {"elsewhere.example"}}, http.StatusForbidden},
		{http.Header{"Authorization": {bearer}}, http.StatusSwitchingProtocols},
	} {
		conn, status := s.dial(dataset.ID, c.header)
		if status != c.want {
			t.Errorf("%v: status %d, want %d", c.header, status, c.want)
		}
		if conn != nil {
			conn.Close()
		}
	}
}

func TestTheSocketSaysWhenItsDatasetIsGone(t *testing.T) {
	s := start(t, Config{})
	dataset, _ := s.Upload(Form{"file=groups.csv": twoGroups})
	conn, _ := s.dial(dataset.ID, nil)
	defer conn.Close()
	must(0, readUntil(conn, `"type":"status"`))
	s.Expect("DELETE api/datasets/"+dataset.ID, nil, http.StatusNoContent)
	if err := readUntil(conn, "may have been deleted"); err != nil {
		t.Error(err)
	}
}

func TestExportsAndDerivedDatasets(t *testing.T) {
	s := start(t, Config{})
	dataset, _ := s.Upload(Form{"file=groups.csv": twoGroups})
	at := "api/datasets/" + dataset.ID
	s.Expect("GET "+at+"/export/names.txt?pattern=2", nil, http.StatusOK, "e\nf\ng\n")
	s.Expect("POST "+at+"/export/subgraph.graphml?pattern=2", `{"positions": [0, 0, 123.5, 0, 0, 9]}`, http.StatusOK, `"x">617.5<`)
	s.Expect("POST "+at+"/export/figure.svg?pattern=2", `{"positions": [0, 0]}`, http.StatusBadRequest, "needs 6 coordinates")
	s.Expect("GET "+at+"/export/figure.pdf", nil, http.StatusBadRequest, "figure.svg")
	s.Expect("POST "+at+"/drill-down", `{"view": "pattern=1"}`, http.StatusOK, `"method":"dn"`)
	s.Expect("POST "+at+"/edited", `{"view": "edit=drop.0", "name": "less"}`, http.StatusCreated, `"vertices":6,"edges":7`)
}
