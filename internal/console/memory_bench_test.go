package console

import (
	"flag"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"runtime/debug"
	"runtime/metrics"
	"sync"
	"testing"
	"time"

	"dvig/internal/formats"
	"dvig/internal/graph"
	"dvig/internal/graph/generate"
	"dvig/internal/memory"
)

var duration = flag.Duration("duration", time.Minute, "how long BenchmarkMemory uses the console")

const lastMoment = 1000

// timedRows streams the file that DVIG_BENCH_GRAPH names, or else an R-MAT graph of 1M edges, with a random time on each edge.
func timedRows(b *testing.B) io.Reader {
	var g *graph.Graph
	if path := os.Getenv("DVIG_BENCH_GRAPH"); path != "" {
		file := must(os.Open(path))
		defer file.Close()
		network, _, err := formats.Read(b.Context(), formats.Source{Name: path, Reader: file, DropWeights: true}, formats.Options{})
		g = must(network, err).Graph
	} else {
		g = must(generate.RMAT(17, 1_000_000, nil, 1)).Graph()
	}
	rows, out := io.Pipe()
	go func() {
		random, text := rand.New(rand.NewPCG(1, 1)), []byte("source,target,time\n")
		for _, p := range g.Pairs() {
			if text = fmt.Appendf(text, "%d,%d,%d\n", p.U, p.V, random.IntN(lastMoment)); len(text) > 1<<16 {
				must(out.Write(text))
				text = text[:0]
			}
		}
		must(out.Write(text))
		out.Close()
	}()
	return rows
}

// watchMemory samples the live heap, and all that the runtime holds of the system's memory, until peaks is called.
func watchMemory() (peaks func() (live, process uint64)) {
	var live, process uint64
	var watcher sync.WaitGroup
	done := make(chan struct{})
	watcher.Go(func() {
		samples := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
		for tick := time.Tick(10 * time.Millisecond); ; {
			select {
			case <-tick:
				metrics.Read(samples)
				live, process = max(live, samples[0].Value.Uint64()), max(process, samples[1].Value.Uint64()-samples[2].Value.Uint64())
			case <-done:
				return
			}
		}
	})
	return func() (uint64, uint64) {
		close(done)
		watcher.Wait()
		return live, process
	}
}

// BenchmarkMemory compares, edits and plays in turn for -duration, and fails if the process outgrows a budget of 512 MiB.
func BenchmarkMemory(b *testing.B) {
	const budget, turn = 512 << 20, 8 * time.Second
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(-1))
	memory.LimitGarbage(budget)
	c := connectWithin(b, budget, "timed.csv", timedRows(b))
	w, random, places := c.workspace, rand.New(rand.NewPCG(2, 2)), 0
	vertices := must(w.Dataset(c.dataset)).Vertices
	core := must(w.WaitRun(b.Context(), must(w.StartRun(c.dataset, "core", nil)).ID))
	visit := func(place func() string) {
		for end := time.Now().Add(turn); time.Now().Before(end); places++ {
			at := place()
			for _, kind := range []string{"summary", "zoom", "patterns", "members", "compare", "search"} {
				ask[any](c, Request{Type: kind, Place: at, Text: "12"})
			}
		}
	}
	peaks := watchMemory()
	for end := time.Now().Add(*duration); time.Now().Before(end); {
		running := must(w.StartRun(c.dataset, "tridn", nil))
		visit(func() string { return "compare=" + running.ID })
		must(0, w.DeleteRun(running.ID))

		edits := ""
		visit(func() string {
			edits += fmt.Sprint("&edit=drop.", random.IntN(vertices))
			return "compare=" + core.ID + edits
		})
		visit(func() string {
			return fmt.Sprintf("time=%d&window=%d", random.IntN(lastMoment), random.IntN(2)*lastMoment/5)
		})
	}
	live, process := peaks()
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(float64(places), "places")
	b.ReportMetric(float64(live>>20), "peak-live-MiB")
	b.ReportMetric(float64(process>>20), "peak-process-MiB")
	if process > budget {
		b.Errorf("the process grew to %d MiB, with %d MiB live", process>>20, live>>20)
	}
}
