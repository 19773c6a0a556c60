// Package terminal prints for the people who run dvig: progress, doubts and tables of patterns.
package terminal

import (
	"context"
	"io"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"dvig/internal/progress"
)

// Is tells whether a stream is a terminal.
func Is(stream any) bool {
	file, ok := stream.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// WithProgress draws the context's progress on w, if w is a terminal, until erase is called.
// With DVIG_PROGRESS=json it writes lines for a program instead.
func WithProgress(ctx context.Context, w io.Writer) (_ context.Context, erase func()) {
	if os.Getenv("DVIG_PROGRESS") == "json" {
		return withProgressLines(ctx, w)
	}
	if !Is(w) {
		return ctx, func() {}
	}
	const patience = 300 * time.Millisecond // quicker work needs no bar
	var (
		mutex   sync.Mutex
		bar     *progressbar.ProgressBar
		shown   progress.Update
		started = time.Now()
	)
	drop := func() {
		if bar != nil {
			_ = bar.Finish() // a bar that cannot be drawn is no failure
			bar = nil
		}
	}
	ctx = progress.Listen(ctx, func(update progress.Update) {
		mutex.Lock()
		defer mutex.Unlock()
		if time.Since(started) < patience {
			return
		}
		if bar == nil || update.Stage != shown.Stage || update.Total != shown.Total {
			drop()
			bar, shown = newBar(w, update), update
		}
		_ = bar.Set64(update.Done)
	})
	return ctx, func() {
		mutex.Lock()
		defer mutex.Unlock()
		drop()
	}
}

func newBar(w io.Writer, update progress.Update) *progressbar.ProgressBar {
	total := update.Total
	if total == 0 {
		total = -1 // a spinner
	}
	return progressbar.NewOptions64(total,
		progressbar.OptionSetWriter(w),
		progressbar.OptionSetDescription(update.Stage),
		progressbar.OptionThrottle(100*time.Millisecond),
		progressbar.OptionSetSpinnerChangeInterval(0),
		progressbar.OptionClearOnFinish())
}
