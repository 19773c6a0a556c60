package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"time"

	"dvig/internal/graph"
	"dvig/internal/layout"
)

// sfdp runs with its defaults. Its time leaves out reading and writing,
// which is measured as what `neato -n` takes to pass the same file through.
func sfdp(g *graph.Graph) (drawing, error) {
	var dot strings.Builder
	dot.WriteString("graph { node [shape=point]\n")
	for v := range g.Vertices() {
		fmt.Fprintf(&dot, "%d\n", v)
	}
	for _, p := range g.Pairs() {
		fmt.Fprintf(&dot, "%d--%d\n", p.U, p.V)
	}
	dot.WriteString("}\n")
	output, took, err := run(dot.String(), "sfdp", "-Tplain", "-Gsplines=none")
	if err != nil {
		return drawing{}, err
	}
	_, overhead, err := run(dot.String(), "neato", "-n2", "-Npos=0,0", "-Tplain", "-Gsplines=none")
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
	return drawing{at, took - overhead}, err
}

// igraphScript times the layout call alone. The grid that igraph would use above
// 1,000 vertices is turned off, because it draws far worse.
const igraphScript = `
import random, sys, time, igraph
random.seed(1)
count, *ends = map(int, sys.stdin.read().split())
graph = igraph.Graph(count, list(zip(ends[::2], ends[1::2])))
started = time.perf_counter_ns()
drawing = graph.layout_fruchterman_reingold(grid=False)
print(time.perf_counter_ns() - started)
for x, y in drawing: print(x, y)
`

func fruchtermanReingold(g *graph.Graph) (drawing, error) {
	var edges strings.Builder
	fmt.Fprintln(&edges, g.Vertices())
	for _, p := range g.Pairs() {
		fmt.Fprintln(&edges, p.U, p.V)
	}
	output, _, err := run(edges.String(), "python3", "-c", igraphScript)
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

func run(input, program string, args ...string) ([]byte, time.Duration, error) {
	cmd := exec.Command(program, args...)
	cmd.Stdin, cmd.Stderr = strings.NewReader(input), os.Stderr
	started := time.Now()
	output, err := cmd.Output()
	if err != nil {
		err = fmt.Errorf("%s: %w", program, err)
	}
	return output, time.Since(started), err
}
