package console

import (
	"encoding/json"
	"io"
	"log/slog"
	"strings"
	"sync"
	"testing"

	"dvig/internal/workspace"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// pipe is a Conn in memory, with no buffer: the session waits until the test reads.
type pipe struct {
	requests chan []byte
	replies  chan queued
	closed   chan struct{}
	once     sync.Once
}

func (p *pipe) Read() ([]byte, error) {
	select {
	case message := <-p.requests:
		return message, nil
	case <-p.closed:
		return nil, io.EOF
	}
}

func (p *pipe) Write(message []byte, binary bool) error {
	l := queued{message: message}
	if binary {
		l.kind = frameKind
	}
	select {
	case p.replies <- l:
		return nil
	case <-p.closed:
		return io.ErrClosedPipe
	}
}

func (p *pipe) Close() error {
	p.once.Do(func() { close(p.closed) })
	return nil
}

// client is a session on a dataset whose default run is done.
type client struct {
	*pipe
	t         testing.TB
	console   *Console
	workspace *workspace.Workspace
	dataset   string
	lastID    uint32
}

func connect(t testing.TB, name string, file io.Reader) *client {
	return connectWithin(t, 0, name, file)
}

func connectWithin(t testing.TB, budget int64, name string, file io.Reader) *client {
	w := must(workspace.Open(workspace.Config{Dir: t.TempDir(), Memory: budget}))
	dataset := must(w.AddDataset(t.Context(), workspace.Reading{File: must(w.Receive(name, file))}))
	must(w.WaitRun(t.Context(), w.Runs(dataset.ID)[0].ID))
	c := &client{t: t, workspace: w, console: New(w, slog.Default()), dataset: dataset.ID}
	c.pipe = &pipe{requests: make(chan []byte), replies: make(chan queued), closed: make(chan struct{})}
	var session sync.WaitGroup
	session.Go(func() { c.console.Serve(t.Context(), dataset.ID, c.pipe) })
	t.Cleanup(func() {
		session.Wait()
		w.Close()
	})
	return c
}

func connectText(t testing.TB, text string) *client {
	return connect(t, "edges.csv", strings.NewReader(text))
}

func (c *client) send(r Request) uint32 {
	c.lastID++
	r.ID = c.lastID
	c.requests <- must(json.Marshal(r))
	return r.ID
}

// await skips messages until the reply to a request, and returns its error.
func (c *client) await(id uint32, data any) string {
	for {
		var got struct {
			ID    uint32
			Data  json.RawMessage
			Error string
		}
		if l := <-c.replies; l.kind != frameKind && json.Unmarshal(l.message, &got) == nil && got.ID == id {
			if got.Data != nil {
				must(0, json.Unmarshal(got.Data, data))
			}
			return got.Error
		}
	}
}

func ask[T any](c *client, r Request) (data T) {
	c.t.Helper()
	if fault := c.await(c.send(r), &data); fault != "" {
		c.t.Fatalf("%s of %q: %s", r.Type, r.Place, fault)
	}
	return data
}

// frame returns the next layout frame.
func (c *client) frame() (settled bool, message []byte) {
	for {
		if l := <-c.replies; l.kind == frameKind {
			return l.message[4] == 1, l.message
		}
	}
}

func (c *client) settledFrame() []byte {
	for {
		if settled, message := c.frame(); settled {
			return message
		}
	}
}

func (c *client) export(file, query string) string {
	var out strings.Builder
	must(0, c.console.Export(c.t.Context(), &out, c.dataset, query, file, nil))
	return out.String()
}
