package server

import (
	"context"
	"errors"
	"io"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/getkin/kin-openapi/openapi3filter"
	"github.com/getkin/kin-openapi/routers/legacy"

	"dvig/internal/server/servertest"
	"dvig/internal/workspace"
)

type Form = servertest.Form

// A 4-clique and a triangle, joined by an edge.
const twoGroups = "source,target,weight\na,b,5\na,c,5\na,d,5\nb,c,5\nb,d,5\nc,d,5\nd,e,1\ne,f,2\nf,g,2\ng,e,2\n"

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// site is a server on a loopback port. Its client holds every answer of the API against openapi.yaml.
type site struct {
	servertest.Client
	server *Server
	dir    string
}

func start(t testing.TB, config Config) site { return startIn(t, config, t.TempDir()) }

func startIn(t testing.TB, config Config, dir string) site {
	w := must(workspace.Open(workspace.Config{Dir: dir}))
	server, listener := must(New(w, config)), must(net.Listen("tcp", "127.0.0.1:0"))
	ended := make(chan error)
	go func() { ended <- server.Serve(t.Context(), listener) }()
	t.Cleanup(func() {
		http.DefaultTransport.(*http.Transport).CloseIdleConnections()
		if err := errors.Join(<-ended, w.Close()); err != nil {
			t.Error(err)
		}
	})
	return site{servertest.Client{T: t, URL: "http://" + listener.Addr().String() + "/", Inspect: conformer(t)}, server, dir}
}

func (s site) storedFiles() int { return len(must(os.ReadDir(filepath.Join(s.dir, "files")))) }

var specification = sync.OnceValue(func() *openapi3.T {
	document := must(openapi3.NewLoader().LoadFromData(openAPI))
	document.Servers = nil // so that any address matches
	return document
})

func conformer(t testing.TB) func(servertest.Answer) {
	router := must(legacy.NewRouter(specification())) // which validates the file itself
	return func(answer servertest.Answer) {
		route, _, err := router.FindRoute(answer.Request)
		if err != nil {
			return
		}
		err = openapi3filter.ValidateResponse(context.Background(), &openapi3filter.ResponseValidationInput{
			RequestValidationInput: &openapi3filter.RequestValidationInput{Request: answer.Request, Route: route},
			Status:                 answer.StatusCode,
			Header:                 answer.Header,
			Body:                   io.NopCloser(strings.NewReader(answer.Text)),
		})
		if err != nil {
			t.Errorf("%s %s breaks openapi.yaml: %v", route.Method, route.Path, err)
		}
	}
}
