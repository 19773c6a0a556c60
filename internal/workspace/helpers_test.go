package workspace

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"dvig/internal/formats"
	"dvig/internal/mining"
	"dvig/internal/mining/methods"
)

// Two triangles joined by an edge.
const bowTie = "a b\nb c\nc a\nc d\nd e\ne f\nf d\n"

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func open(t *testing.T, config Config) *Workspace {
	if config.Dir == "" {
		config.Dir = t.TempDir()
	}
	w := must(Open(config))
	t.Cleanup(func() { w.Close() })
	return w
}

func reopen(t *testing.T, w *Workspace) *Workspace {
	check(t, w.Close())
	return open(t, w.config)
}

func receive(w *Workspace, name, text string) Upload {
	return must(w.Receive(name, strings.NewReader(text)))
}

// add returns when the default run is done.
func add(t *testing.T, w *Workspace, text string) (Dataset, Run) {
	dataset := must(w.AddDataset(t.Context(), Reading{File: receive(w, "edges.txt", text)}))
	return dataset, await(t, w, w.Runs(dataset.ID)[0], Done)
}

// await relies on Watch, and so tests it.
func await(t *testing.T, w *Workspace, run Run, state State) Run {
	t.Helper()
	return awaitThat(t, w, run, func(run Run) bool { return run.State == state })
}

func awaitThat(t *testing.T, w *Workspace, run Run, reached func(Run) bool) Run {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute) // only to end a test that hangs
	defer cancel()
	changes := w.Watch(ctx, run.Dataset)
	for run = must(w.Run(run.ID)); !reached(run); run = must(w.Run(run.ID)) {
		if !run.State.Active() || ctx.Err() != nil {
			t.Fatalf("the run stays at %+v", run)
		}
		select {
		case <-changes:
		case <-ctx.Done():
		}
	}
	return run
}

// register adds a method, with a parameter n to tell its runs apart.
func register(t *testing.T, method mining.Method) {
	all := methods.All
	method.Params = []mining.Param{{Name: "n", Kind: mining.Integer, Max: 100}}
	methods.All = append(slices.Clone(all), &method)
	t.Cleanup(func() { methods.All = all })
}

func endless(ctx context.Context, _ mining.Job) (*mining.Result, error) {
	<-ctx.Done()
	return nil, ctx.Err()
}

func files(w *Workspace, pattern string) []string {
	return must(filepath.Glob(filepath.Join(w.config.Dir, "files", pattern)))
}

func damage(t *testing.T, path string) { check(t, os.Truncate(path, 40)) }

func options(t *testing.T, name, value string) (o formats.Options) {
	check(t, o.Set(name, value))
	return o
}
