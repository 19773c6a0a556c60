package terminal

import (
	"context"
	"encoding/json"
	"io"
	"sync"
	"time"

	"dvig/internal/progress"
)

// withProgressLines writes the context's progress on w for a program to read: a line of JSON when a stage
// first begins, and otherwise at most ten a second.
func withProgressLines(ctx context.Context, w io.Writer) (_ context.Context, stop func()) {
	const pause = 100 * time.Millisecond
	var (
		mutex   sync.Mutex
		written time.Time
		stopped bool
		seen    = map[string]bool{}
	)
	ctx = progress.Listen(ctx, func(update progress.Update) {
		mutex.Lock()
		defer mutex.Unlock()
		if !stopped && (!seen[update.Stage] || time.Since(written) >= pause) {
			seen[update.Stage], written = true, time.Now()
			_ = json.NewEncoder(w).Encode(update) // progress that cannot be written is no failure
		}
	})
	return ctx, func() {
		mutex.Lock()
		defer mutex.Unlock()
		stopped = true
	}
}
