package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"dvig/internal/export"
)

// The jobs that are not simply `dvig mine`.
const (
	readJob = "read"
	coreJob = "core" // the kernel alone, since other programs build no patterns
)

// subject is a graph, made ready for every program.
type subject struct {
	export.Size
	file, name string
	work       string // an empty folder but for edgeList
}

func (s *subject) edgeList() string { return filepath.Join(s.work, "edges.txt") }

// timing is the best of a program's runs, or why it has none.
type timing struct {
	compute, whole float64 // seconds
	peakBytes      int64   // the most of any run
	runs           int
	failure        error
}

// improve runs a program once more, unless it has failed.
func (t *timing) improve(run func() (timing, error)) {
	if t.failure != nil {
		return
	}
	next, err := run()
	if t.runs == 0 {
		t.compute, t.whole = next.compute, next.whole
	}
	*t = timing{min(t.compute, next.compute), min(t.whole, next.whole), max(t.peakBytes, next.peakBytes), t.runs + 1, err}
}

// row is one job on one graph.
type row struct {
	graph, job string
	edges      int
	ours       timing
	rivals     []rival
}

type rival struct {
	peer
	timing
}

func (b *bench) measureFile(ctx context.Context, file, work string) ([]row, error) {
	if err := os.Mkdir(work, 0o700); err != nil {
		return nil, err
	}
	defer os.RemoveAll(work)
	name := strings.TrimSuffix(filepath.Base(file), ".gz")
	s := &subject{file: file, name: strings.TrimSuffix(name, filepath.Ext(name)), work: work}
	prepared, err := execute(ctx, nil, b.self, "prepare", "--", file, s.edgeList())
	if err == nil {
		err = json.Unmarshal(prepared.stdout, &s.Size)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file, err)
	}
	var rows []row
	for _, job := range b.jobs {
		fmt.Fprintf(b.log, "%s: %s\n", s.name, job)
		rows = append(rows, b.measureJob(ctx, s, job))
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return rows, nil
}

// measureJob runs the programs in turn, so that a busy spell of the machine falls on all alike.
func (b *bench) measureJob(ctx context.Context, s *subject, job string) row {
	r := row{graph: s.name, job: job, edges: s.Edges}
	for _, p := range b.peers {
		if method, _, _ := strings.Cut(job, " "); p.Job == method {
			r.rivals = append(r.rivals, rival{p, timing{failure: p.prepare(ctx, s)}})
		}
	}
	limited := func(t *timing, run func(context.Context, *subject) (timing, error)) {
		ctx, cancel := context.WithTimeoutCause(ctx, b.timeout, fmt.Errorf("over %s", b.timeout))
		defer cancel()
		t.improve(func() (timing, error) { return run(ctx, s) })
	}
	for range b.runs {
		limited(&r.ours, func(ctx context.Context, s *subject) (timing, error) { return b.timeOurs(ctx, s, job) })
		for i := range r.rivals {
			limited(&r.rivals[i].timing, r.rivals[i].time)
		}
	}
	return r
}

func (b *bench) timeOurs(ctx context.Context, s *subject, job string) (timing, error) {
	words, file := strings.Fields(job), s.file
	if job == readJob {
		words, file = []string{"core", "--top", "1"}, s.edgeList()
	}
	done, err := execute(ctx, nil, b.dvig, append(append([]string{"mine"}, words...), "--json", "--", file)...)
	if err != nil {
		return timing{}, err
	}
	var result struct{ Seconds export.Seconds }
	if err := json.Unmarshal(done.stdout, &result); err != nil {
		return timing{}, errors.New("dvig printed no JSON")
	}
	t := timing{compute: result.Seconds.Mine, whole: done.seconds, peakBytes: done.peakBytes}
	switch job {
	case readJob:
		t.compute = result.Seconds.Read
	case coreJob:
		if done, err = execute(ctx, nil, b.self, "core-kernel", "--", file); err == nil {
			err = json.Unmarshal(done.stdout, &t.compute)
		}
	}
	return t, err
}
