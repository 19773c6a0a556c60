package server

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"net"
	"net/http"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/labstack/echo/v4"

	"dvig/internal/workspace"
)

// These tests run on synctest's clock, which stands still while anything works, so a busy machine cannot fail them.

// pipes is a listener whose connections are in memory.
type pipes chan net.Conn

func (p pipes) Accept() (net.Conn, error) {
	if conn, open := <-p; open {
		return conn, nil
	}
	return nil, net.ErrClosed
}

func (p pipes) Close() error   { close(p); return nil }
func (p pipes) Addr() net.Addr { return &net.TCPAddr{} }

// post sends the head of a request, and its body in pieces with a pause before each. It returns the status, or 0 for no answer.
func (p pipes) post(path, contentType string, length int, body string, pause time.Duration) int {
	client, server := net.Pipe()
	defer client.Close()
	p <- server
	go func() {
		fmt.Fprintf(client, "POST %s HTTP/1.1\r\nHost: localhost\r\n", path)
		if length == 0 {
			return
		}
		fmt.Fprintf(client, "Content-Length: %d\r\nContent-Type: %s\r\n\r\n", length, contentType)
		for rest := body; rest != ""; rest = rest[min(len(rest), 50):] {
			time.Sleep(pause)
			fmt.Fprint(client, rest[:min(len(rest), 50)])
		}
	}()
	response, err := http.ReadResponse(bufio.NewReader(client), nil)
	if err != nil {
		return 0
	}
	defer response.Body.Close()
	return response.StatusCode
}

func servePipes(t *testing.T, test func(*Server, pipes)) {
	synctest.Test(t, func(t *testing.T) {
		w := must(workspace.Open(workspace.Config{Dir: t.TempDir()}))
		defer w.Close()
		server, listener, ended := must(New(w, Config{Patience: time.Minute})), make(pipes), make(chan error)
		ctx, stop := context.WithCancel(t.Context())
		go func() { ended <- server.Serve(ctx, listener) }()
		test(server, listener)
		time.Sleep(time.Hour) // for the connections to wind down
		stop()
		must(0, <-ended)
	})
}

func TestOnlyAClientThatStallsTimesOut(t *testing.T) {
	form, contentType := Form{"file=edges.csv": twoGroups}.Encode()
	body := form.String()
	servePipes(t, func(_ *Server, p pipes) {
		for name, c := range map[string]struct{ got, want int }{
			"a slow upload":    {p.post("/api/datasets", contentType, len(body), body, 59*time.Second), http.StatusCreated},
			"a stalled upload": {p.post("/api/datasets", contentType, len(body), body[:220], 0), http.StatusRequestTimeout},
			"stalled JSON":     {p.post("/api/datasets/any/runs", "application/json", 99, `{"method"`, 0), http.StatusRequestTimeout},
			"stalled headers":  {p.post("/api/datasets", "", 0, "", 0), 0},
		} {
			if c.got != c.want {
				t.Errorf("%s got %d, not %d", name, c.got, c.want)
			}
		}
	})
}

func TestWorkMayOutlastThePatience(t *testing.T) {
	servePipes(t, func(server *Server, p pipes) {
		server.echo.POST("/api/slow", func(c echo.Context) error {
			must(io.ReadAll(c.Request().Body))
			must(io.ReadAll(c.Request().Body)) // a reader may well ask again after the end
			time.Sleep(time.Hour)
			return answer(c, http.StatusOK, "done", c.Request().Context().Err())
		})
		if status := p.post("/api/slow", "text/plain", 6, strings.Repeat("x", 6), 0); status != http.StatusOK {
			t.Errorf("got %d", status)
		}
	})
}
