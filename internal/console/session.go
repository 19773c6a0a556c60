package console

import (
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"sync"
	"time"

	"dvig/internal/layout"
	"dvig/internal/mining"
	"dvig/internal/mining/imported"
	"dvig/internal/mining/methods"
	"dvig/internal/view"
	"dvig/internal/workspace"
)

// Conn is a connection that carries whole messages. Close must unblock Read and Write.
type Conn interface {
	Read() ([]byte, error)
	Write(message []byte, binary bool) error
	Close() error
}

// statusPause spaces out the news of a run that reports all the time.
const statusPause = 100 * time.Millisecond

// session is one connected browser.
type session struct {
	*desk
	outbox *outbox
	lanes  map[string]*lane // by type of request
	// settled is where the last finished drawing left its vertices. Only the scene's lane uses it.
	settled map[int32]layout.Point
}

// lane answers the requests of one type, one at a time. A newer one cancels the one under way and replaces any that waits.
type lane struct {
	next   chan func()
	cancel context.CancelFunc
}

type reply struct {
	ID    uint32 `json:"id,omitempty"`
	Type  string `json:"type"`
	Data  any    `json:"data,omitempty"`
	Error string `json:"error,omitempty"`
}

// Serve talks to one browser until it leaves or ctx ends, and closes conn.
func (c *Console) Serve(ctx context.Context, datasetID string, conn Conn) {
	defer conn.Close()
	d, leave, err := c.open(datasetID)
	if err != nil {
		_ = conn.Write(encode(reply{Type: "status", Error: err.Error()}), false) // the connection ends either way
		return
	}
	defer leave()
	ctx, cancel := context.WithCancel(ctx)
	var workers sync.WaitGroup
	defer workers.Wait()
	defer cancel()

	s := &session{desk: d, outbox: newOutbox(), lanes: map[string]*lane{}}
	s.send(reply{Type: "hello", Data: struct {
		Methods  []*mining.Method `json:"methods"`
		Imported *mining.Method   `json:"imported"`
		Palette  []string         `json:"palette"`
		Grey     string           `json:"grey"`
	}{methods.All, imported.Describe(), view.Palette, view.GreyColour}})
	context.AfterFunc(ctx, func() { conn.Close() })
	workers.Go(func() {
		defer cancel()
		s.outbox.drain(ctx, conn)
	})
	workers.Go(func() { s.watch(ctx) })
	for {
		message, err := conn.Read()
		if err != nil {
			return
		}
		s.dispatch(ctx, message, &workers)
	}
}

func (s *session) dispatch(ctx context.Context, message []byte, workers *sync.WaitGroup) {
	r := &request{}
	if err := json.Unmarshal(message, r); err != nil {
		s.send(reply{ID: r.ID, Type: "error", Error: "a request must be a JSON object: " + err.Error()})
		return
	}
	if answers[r.Type] == nil && r.Type != "scene" {
		s.send(reply{ID: r.ID, Type: "error", Error: fmt.Sprintf("there is no request %.40q; choose scene or one of %q", r.Type, slices.Sorted(maps.Keys(answers)))})
		return
	}
	l := s.lanes[r.Type]
	if l == nil {
		l = &lane{next: make(chan func(), 1), cancel: func() {}}
		s.lanes[r.Type] = l
		workers.Go(func() { l.work(ctx) })
	}
	l.cancel()
	select {
	case <-l.next:
	default:
	}
	var wanted context.Context
	wanted, l.cancel = context.WithCancel(ctx)
	l.next <- func() {
		if err := s.guard(func() error { return s.answer(wanted, r) }); err != nil && wanted.Err() == nil {
			s.send(reply{ID: r.ID, Type: r.Type, Error: err.Error()})
		}
	}
}

func (l *lane) work(ctx context.Context) {
	for {
		select {
		case job := <-l.next:
			job()
		case <-ctx.Done():
			return
		}
	}
}

func (s *session) answer(ctx context.Context, r *request) error {
	l, err := s.lookAt(ctx, r.View)
	if err != nil {
		return err
	}
	if r.Type == "scene" {
		return s.draw(ctx, l, r)
	}
	data, err := answers[r.Type](ctx, l, r)
	if err == nil {
		s.send(reply{ID: r.ID, Type: r.Type, Data: data})
	}
	return err
}

func (d *desk) lookAt(ctx context.Context, query string) (*look, error) {
	at, err := parsePlace(query)
	if err != nil {
		return nil, err
	}
	return d.look(ctx, at)
}

func (s *session) send(r reply) { s.outbox.put(r.Type, encode(r)) }

func encode(r reply) []byte {
	message, err := json.Marshal(r)
	if err != nil {
		return encode(reply{ID: r.ID, Type: r.Type, Error: err.Error()})
	}
	return message
}

// watch sends the dataset's status now and after every change.
func (s *session) watch(ctx context.Context) {
	changes := s.workspace.Watch(ctx, s.dataset)
	for {
		s.send(s.status())
		select {
		case <-time.After(statusPause):
		case <-ctx.Done():
		}
		select {
		case <-changes:
		case <-ctx.Done():
			return
		}
	}
}

func (s *session) status() reply {
	dataset, err := s.workspace.Dataset(s.dataset)
	ancestors := []workspace.Dataset{}
	for child := dataset; err == nil && child.Parent != ""; child = ancestors[0] {
		parent, missing := s.workspace.Dataset(child.Parent)
		ancestors, err = slices.Insert(ancestors, 0, parent), missing
	}
	if err != nil {
		return reply{Type: "status", Error: err.Error()}
	}
	return reply{Type: "status", Data: struct {
		Dataset   workspace.Dataset   `json:"dataset"`
		Ancestors []workspace.Dataset `json:"ancestors"`
		Runs      []workspace.Run     `json:"runs"`
		Views     []workspace.View    `json:"views"`
	}{dataset, ancestors, s.workspace.Runs(s.dataset), s.workspace.Views(s.dataset)}}
}
