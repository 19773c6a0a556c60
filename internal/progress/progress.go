// Package progress carries a long computation's progress to whoever started it,
// inside the context that the computation takes anyway.
package progress

import "context"

// Update says how far a stage has come.
type Update struct {
	Stage string `json:"stage"` // for people: "Counting triangles"
	Done  int64  `json:"done"`
	Total int64  `json:"total"` // 0 if unknown
}

type listenerKey struct{}

// Listen returns a context whose reports go to listener. The listener must be
// quick, and safe to call from several goroutines. A nil listener mutes reports.
func Listen(ctx context.Context, listener func(Update)) context.Context {
	return context.WithValue(ctx, listenerKey{}, listener)
}

// Report tells the listener, if there is one, and returns the context's error.
// A loop that calls it every few milliseconds both shows progress and stops in time.
func Report(ctx context.Context, stage string, done, total int) error {
	if listener, _ := ctx.Value(listenerKey{}).(func(Update)); listener != nil {
		listener(Update{stage, int64(done), int64(total)})
	}
	return ctx.Err()
}
