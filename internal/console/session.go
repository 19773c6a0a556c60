package console

import (
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"sync"
)

// Conn is a connection that carries whole messages. Close must unblock Read and Write.
type Conn interface {
	Read() ([]byte, error)
	Write(message []byte, binary bool) error
	Close() error
}

// session is one connected browser.
type session struct {
	console *Console
	dataset *openDataset
	outbox  *outbox
	lanes   map[string]*lane // by type of request
	// layouts are those of the finished drawings. Only the scene's lane uses them.
	layouts layouts
}

// lane answers the requests of one type, one at a time. A newer one cancels the one under way and replaces any that waits.
type lane struct {
	next   chan func()
	cancel context.CancelFunc
}

type reply struct {
	ID    *uint32 `json:"id,omitempty"` // nil in a message that comes unasked
	Type  string  `json:"type"`
	Data  any     `json:"data,omitempty"`
	Error string  `json:"error,omitempty"`
}

// Serve talks to one browser until it leaves or ctx ends, and closes conn.
func (c *Console) Serve(ctx context.Context, datasetID string, conn Conn) {
	defer conn.Close()
	d, err := c.openDataset(datasetID)
	if err != nil {
		_ = conn.Write(encode(reply{Type: "status", Error: err.Error()}), false) // the connection ends either way
		return
	}
	ctx, cancel := context.WithCancel(ctx)
	var workers sync.WaitGroup
	defer workers.Wait()
	defer cancel()

	s := &session{console: c, dataset: d, outbox: newOutbox(), lanes: map[string]*lane{}}
	s.send(reply{Type: "hello", Data: hello()})
	context.AfterFunc(ctx, func() { conn.Close() })
	workers.Go(func() {
		defer cancel()
		s.outbox.drain(ctx, conn)
	})
	workers.Go(func() { s.sendStatuses(ctx) })
	for {
		message, err := conn.Read()
		if err != nil {
			return
		}
		s.dispatch(ctx, message, &workers)
	}
}

func (s *session) dispatch(ctx context.Context, message []byte, workers *sync.WaitGroup) {
	r := &Request{}
	if err := json.Unmarshal(message, r); err != nil {
		s.send(reply{ID: &r.ID, Type: "error", Error: "a request must be a JSON object: " + err.Error()})
		return
	}
	if _, known := requestTypes[r.Type]; !known {
		s.send(reply{ID: &r.ID, Type: "error", Error: fmt.Sprintf("there is no request %.40q; choose one of %q", r.Type, slices.Sorted(maps.Keys(requestTypes)))})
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
		if err := s.console.guard(func() error { return s.answer(wanted, r) }); err != nil && wanted.Err() == nil {
			s.send(reply{ID: &r.ID, Type: r.Type, Error: err.Error()})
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

func (s *session) answer(ctx context.Context, r *Request) error {
	loaded, err := s.dataset.loadQuery(ctx, r.Place)
	if err != nil {
		return err
	}
	return requestTypes[r.Type].answer(ctx, s, loaded, r, func(data any) {
		if value := reflect.ValueOf(data); value.Kind() == reflect.Pointer && value.IsNil() {
			data = nil // left out, rather than null
		}
		s.send(reply{ID: &r.ID, Type: r.Type, Data: data})
	})
}

func (s *session) send(r reply) { s.outbox.put(r.Type, encode(r)) }

func encode(r reply) []byte {
	message, err := json.Marshal(r)
	if err != nil {
		return encode(reply{ID: r.ID, Type: r.Type, Error: err.Error()})
	}
	return message
}
