package console

import (
	"context"
	"slices"
	"sync"
)

const frameKind = "frame" // the one kind of message that is binary

// outbox holds the newest unsent message of each kind, so that a slow client
// skips messages instead of queueing them, and never blocks their senders.
type outbox struct {
	mutex   sync.Mutex
	waiting []queued
	wake    chan struct{}
}

type queued struct {
	kind    string
	message []byte
}

func newOutbox() *outbox { return &outbox{wake: make(chan struct{}, 1)} }

// put sends a message after all that wait, which keeps a frame behind its scene.
func (o *outbox) put(kind string, message []byte) {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	o.waiting = append(slices.DeleteFunc(o.waiting, func(l queued) bool { return l.kind == kind }), queued{kind, message})
	select {
	case o.wake <- struct{}{}:
	default:
	}
}

func (o *outbox) take() (next queued, found bool) {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	if found = len(o.waiting) > 0; found {
		next = o.waiting[0]
		o.waiting = slices.Delete(o.waiting, 0, 1)
	}
	return next, found
}

// drain writes messages until ctx ends or a write fails.
func (o *outbox) drain(ctx context.Context, conn Conn) {
	for {
		select {
		case <-o.wake:
		case <-ctx.Done():
			return
		}
		for next, found := o.take(); found; next, found = o.take() {
			if conn.Write(next.message, next.kind == frameKind) != nil {
				return
			}
		}
	}
}
