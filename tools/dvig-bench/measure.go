package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"dvig/internal/export"
)

// The jobs that are not simply `dvig mine`.
const (
	readJob = "read"
	coreJob = "core" // the kernel alone, since other programs build no patterns
)

// weightedFlag makes a job run on the graph with seeded weights, beside the peers of weighted jobs.
const weightedFlag = "--weighted"

func isWeighted(job string) bool { return slices.Contains(strings.Fields(job), weightedFlag) }

// sameWork tells whether two jobs have the same method, and either both count weights or neither does.
func sameWork(a, b string) bool {
	methodA, _, _ := strings.Cut(a, " ")
	methodB, _, _ := strings.Cut(b, " ")
	return methodA == methodB && isWeighted(a) == isWeighted(b)
}

// subject is a graph, made ready for every program.
type subject struct {
	export.Size
	file, name string
	work       string // a folder that is empty but for the lists
}

func (s *subject) edgeList() string { return filepath.Join(s.work, "edges.txt") }

func (s *subject) weightedList() string { return filepath.Join(s.work, "weighted.txt") }

func (s *subject) output() string { return filepath.Join(s.work, "output.txt") }

// timing is the best of a program's runs, or why it has none.
type timing struct {
	compute, whole float64 // seconds
	peakBytes      int64   // the most of any run
	spent          float64 // by all runs, in seconds
	answer         answer  // of the fastest run
	failure        error
}

// improve runs a program once more, unless it has failed or has run for long enough.
func (t *timing) improve(enough time.Duration, run func() (timing, error)) {
	if t.failure != nil || t.spent > enough.Seconds() {
		return
	}
	next, err := run()
	if t.spent == 0 {
		t.compute, t.whole, t.answer = next.compute, next.whole, next.answer
	} else if next.compute < t.compute {
		t.compute, t.answer = next.compute, next.answer
	}
	t.whole, t.peakBytes, t.spent, t.failure = min(t.whole, next.whole), max(t.peakBytes, next.peakBytes), t.spent+next.whole, err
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
	jobs := slices.DeleteFunc(slices.Clone(b.jobs), func(job string) bool { return b.skips(s, job, "dvig") })
	if len(jobs) == 0 {
		return nil, nil
	}
	words := []string{"prepare", "--", file, s.edgeList()}
	if slices.ContainsFunc(jobs, isWeighted) {
		words = append(words, s.weightedList())
	}
	prepared, err := execute(ctx, nil, b.self, words...)
	if err == nil {
		err = json.Unmarshal(prepared.stdout, &s.Size)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file, err)
	}
	var rows []row
	for _, job := range jobs {
		fmt.Fprintf(b.log, "%s: %s\n", s.name, job)
		rows = append(rows, b.measureJob(ctx, s, job))
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return rows, nil
}

func (b *bench) skips(s *subject, job, program string) bool {
	return slices.ContainsFunc(b.skipped, func(pattern *regexp.Regexp) bool { return pattern.MatchString(s.name + " " + job + " " + program) })
}

// measureJob runs the programs in turn, so that a busy spell of the machine falls on all alike.
func (b *bench) measureJob(ctx context.Context, s *subject, job string) row {
	r := row{graph: s.name, job: job, edges: s.Edges}
	for _, p := range b.peers {
		if sameWork(p.Job, job) && !b.skips(s, job, p.Name) {
			r.rivals = append(r.rivals, rival{p, timing{failure: p.prepare(ctx, s)}})
		}
	}
	limited := func(t *timing, run func(context.Context, *subject) (timing, error)) {
		ctx, cancel := context.WithTimeoutCause(ctx, b.timeout, fmt.Errorf("over %s", b.timeout))
		defer cancel()
		t.improve(b.enough, func() (timing, error) { return run(ctx, s) })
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
	} else if isWeighted(job) {
		file = s.weightedList()
	}
	done, err := execute(ctx, nil, b.dvig, append(append([]string{"mine"}, words...), "--json", "--", file)...)
	if err != nil {
		return timing{}, err
	}
	var result struct {
		Graph      export.Size
		Seconds    export.Seconds
		Patterns   []struct{ Height float64 }
		Modularity *float64
	}
	if err := json.Unmarshal(done.stdout, &result); err != nil {
		return timing{}, errors.New("dvig printed no JSON")
	}
	if result.Graph.Edges != s.Edges && (job == readJob || isWeighted(job)) {
		return timing{}, fmt.Errorf("dvig read %d of the list's %d edges", result.Graph.Edges, s.Edges)
	}
	t := timing{compute: result.Seconds.Mine, whole: done.seconds, peakBytes: done.peakBytes}
	for _, p := range result.Patterns {
		t.answer.numbers = append(t.answer.numbers, p.Height)
	}
	if result.Modularity != nil {
		t.answer = answer{numbers: []float64{*result.Modularity}, modularity: true}
	}
	switch job {
	case readJob:
		t.compute, t.answer.numbers = result.Seconds.Read, []float64{float64(result.Graph.Edges)}
	case coreJob:
		if done, err = execute(ctx, nil, b.self, "core-kernel", "--", file); err == nil {
			err = json.Unmarshal(done.stdout, &t.compute)
		}
	}
	return t, err
}
