package console

import (
	"bytes"
	"fmt"
	"os"
	"testing"
	"time"

	"dvig/internal/graph/generate"
	"dvig/internal/scene"
)

// largeClient opens the file that DVIG_BENCH_GRAPH names, or else an R-MAT graph of 2M edges.
func largeClient(b *testing.B) *client {
	if path := os.Getenv("DVIG_BENCH_GRAPH"); path != "" {
		file := must(os.Open(path))
		defer file.Close()
		return connect(b, path, file)
	}
	var text bytes.Buffer
	for p := range must(generate.RMAT(18, 2_000_000, nil, 1)).Edges() {
		fmt.Fprintln(&text, p.U, p.V)
	}
	return connect(b, "rmat.txt", &text)
}

func BenchmarkConsole(b *testing.B) {
	c := largeClient(b)
	length := must(c.workspace.Dataset(c.dataset)).Vertices
	b.Run("zoom", func(b *testing.B) {
		for i := 0; b.Loop(); i++ {
			from := i * 7919 % (length / 2)
			ask[struct{}](c, Request{Type: "zoom", Place: fmt.Sprintf("from=%d&to=%d", from, from+length>>(1+i%10)), Columns: 300})
		}
	})
	b.Run("draw 1000", func(b *testing.B) {
		var firstFrames time.Duration
		for i := 0; b.Loop(); i++ {
			started, from := time.Now(), i%10*1000
			ask[scene.Scene](c, Request{Type: "scene", Place: fmt.Sprintf("from=%d&to=%d", from, from+1000)})
			settled, _ := c.frame()
			if firstFrames += time.Since(started); !settled {
				c.settledFrame()
			}
		}
		b.ReportMetric(float64(firstFrames.Milliseconds())/float64(b.N), "ms/first-frame")
	})
}
