package main

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"time"

	"dvig/internal/layout"
)

// sfdp runs with its defaults. Its time is that between two lines of its log, which leaves out
// starting, reading and writing.
func sfdp(in layout.Input) (drawing, error) {
	g := in.Graph
	var dot strings.Builder
	dot.WriteString("graph { node [shape=point]\n")
	for v := range g.Vertices() {
		fmt.Fprintf(&dot, "%d\n", v)
	}
	for _, p := range g.Pairs() {
		fmt.Fprintf(&dot, "%d--%d\n", p.U, p.V)
	}
	dot.WriteString("}\n")
	watch := &stopwatch{from: "spring_electrical_control", to: "Using render"}
	output, err := run(dot.String(), watch, "sfdp", "-v", "-Tplain", "-Gsplines=none")
	if err != nil {
		return drawing{}, err
	}
	if watch.took == 0 {
		return drawing{}, fmt.Errorf("sfdp's log has no %q followed by %q", watch.from, watch.to)
	}
	at := make([]layout.Point, g.Vertices())
	found := 0
	for line := range strings.Lines(string(output)) {
		var v int
		var p layout.Point
		if _, err := fmt.Sscanf(line, "node %d %g %g", &v, &p.X, &p.Y); err == nil {
			at[v] = p
			found++
		}
	}
	if found != len(at) {
		return drawing{}, fmt.Errorf("sfdp placed %d of %d vertices", found, len(at))
	}
	return drawing{at: at, took: watch.took}, nil
}

// stopwatch times a log from the first sight of one text to that of another.
type stopwatch struct {
	from, to string
	started  time.Time
	took     time.Duration
}

func (s *stopwatch) Write(log []byte) (int, error) {
	if s.started.IsZero() && bytes.Contains(log, []byte(s.from)) {
		s.started = time.Now()
	} else if !s.started.IsZero() && s.took == 0 && bytes.Contains(log, []byte(s.to)) {
		s.took = time.Since(s.started)
	}
	return len(log), nil
}

// igraphScript runs with the defaults, and times the layout call alone.
const igraphScript = `
import random, sys, time, igraph
random.seed(1)
count, *ends = map(int, sys.stdin.read().split())
graph = igraph.Graph(count, list(zip(ends[::2], ends[1::2])))
started = time.perf_counter_ns()
drawing = graph.layout_fruchterman_reingold()
print(time.perf_counter_ns() - started)
for x, y in drawing: print(x, y)
`

func fruchtermanReingold(in layout.Input) (drawing, error) {
	g := in.Graph
	var edges strings.Builder
	fmt.Fprintln(&edges, g.Vertices())
	for _, p := range g.Pairs() {
		fmt.Fprintln(&edges, p.U, p.V)
	}
	output, err := run(edges.String(), os.Stderr, "python3", "-c", igraphScript)
	if err != nil {
		return drawing{}, err
	}
	d, numbers := drawing{at: make([]layout.Point, g.Vertices())}, bytes.NewReader(output)
	_, err = fmt.Fscan(numbers, &d.took)
	for v := 0; v < len(d.at) && err == nil; v++ {
		_, err = fmt.Fscan(numbers, &d.at[v].X, &d.at[v].Y)
	}
	return d, err
}

func run(input string, log io.Writer, program string, args ...string) ([]byte, error) {
	cmd := exec.Command(program, args...)
	cmd.Stdin, cmd.Stderr = strings.NewReader(input), log
	output, err := cmd.Output()
	if err != nil {
		err = fmt.Errorf("%s: %w", program, err)
	}
	return output, err
}
