package server

import (
	"bytes"
	"context"
	"fmt"
	"math/rand/v2"
	"net/http"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/gorilla/websocket"

	"dvig/internal/graph/generate"
	"dvig/internal/workspace"
)

func (s site) uploadRMAT(edges int64) (workspace.Dataset, workspace.Run) {
	var text strings.Builder
	for p := range must(generate.RMAT(generate.ScaleFor(edges), edges, nil, 1)).Edges() {
		fmt.Fprintln(&text, p.U, p.V)
	}
	return s.Upload(Form{"file=rmat.txt": text.String()})
}

// dragSelection slides a selection as the page does: 20 zooms a second, and a scene with every third.
// It returns how long each zoom waited for its own reply, or for a newer one that replaced it.
func dragSelection(t testing.TB, conn *websocket.Conn, seed uint64, length, moves int) []time.Duration {
	defer conn.Close()
	sent := make(chan time.Time, moves)
	go func() {
		random, ticker := rand.New(rand.NewPCG(seed, 0)), time.NewTicker(50*time.Millisecond)
		defer ticker.Stop()
		from, size := random.IntN(length/2), 20<<random.IntN(7)
		for id := 1; id <= moves; id++ {
			<-ticker.C
			from = (from + size/10) % (length / 2)
			request := map[string]any{"id": id, "type": "zoom", "view": fmt.Sprintf("from=%d&to=%d", from, from+size), "columns": 230}
			sent <- time.Now()
			err := conn.WriteJSON(request)
			if request["type"] = "scene"; err == nil && id%3 == 0 {
				err = conn.WriteJSON(request)
			}
			if err != nil {
				return // the reader reports it
			}
		}
	}()
	var waits []time.Duration
	for len(waits) < moves {
		kind, message, err := conn.ReadMessage()
		head := message[:min(len(message), 60)]
		if err != nil || kind == websocket.TextMessage && bytes.Contains(head, []byte(`"error"`)) {
			t.Errorf("%v %.200s", err, message)
			break
		}
		id := 0
		if _, err := fmt.Sscanf(string(head), `{"id":%d,"type":"zoom"`, &id); err == nil {
			for len(waits) < id {
				waits = append(waits, time.Since(<-sent))
			}
		}
	}
	return waits
}

// stall asks for large answers and reads none, until ctx ends.
func stall(ctx context.Context, conn *websocket.Conn) {
	defer conn.Close()
	for ctx.Err() == nil && conn.WriteJSON(map[string]any{"type": "zoom", "view": "to=4000", "columns": 4000}) == nil {
		time.Sleep(50 * time.Millisecond)
	}
}

type footprint struct {
	goroutines int
	heapMB     float64
}

func measureFootprint() footprint {
	http.DefaultTransport.(*http.Transport).CloseIdleConnections()
	runtime.GC()
	runtime.GC() // empties the pools
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return footprint{runtime.NumGoroutine(), float64(stats.HeapAlloc) / 1e6}
}

// underLoad drags in many consoles, beside a stalled one, while another dataset is mined over and over.
// It fails on any error, and unless the goroutines then return to their number before.
func underLoad(t testing.TB, consoles, moves int, shownEdges, minedEdges int64) (waits []time.Duration, before, after footprint) {
	s := start(t, Config{})
	shown, _ := s.uploadRMAT(shownEdges)
	_, mined := s.uploadRMAT(minedEdges)
	before = measureFootprint()

	ctx, stop := context.WithCancel(t.Context())
	var background, users sync.WaitGroup
	stalled, _ := s.dial(shown.ID, nil)
	background.Go(func() { stall(ctx, stalled) })
	background.Go(func() {
		for w := s.server.workspace; ctx.Err() == nil; {
			must(0, w.DeleteRun(mined.ID))
			mined = must(w.WaitRun(t.Context(), must(w.StartRun(mined.Dataset, "dn", nil)).ID))
		}
	})
	each := make([][]time.Duration, consoles)
	for i := range each {
		conn, _ := s.dial(shown.ID, nil)
		users.Go(func() { each[i] = dragSelection(t, conn, uint64(i), shown.Vertices, moves) })
	}
	users.Wait()
	stop()
	background.Wait()

	for range 300 {
		if after = measureFootprint(); after.goroutines <= before.goroutines {
			return slices.Sorted(slices.Values(slices.Concat(each...))), before, after
		}
		time.Sleep(100 * time.Millisecond)
	}
	t.Fatalf("%d goroutines remain of %d", after.goroutines, before.goroutines)
	return nil, before, after
}

func TestManyConsolesAreAllAnsweredAndLeaveNothing(t *testing.T) {
	if waits, _, _ := underLoad(t, 6, 20, 5000, 20_000); len(waits) != 6*20 {
		t.Errorf("%d zooms were answered", len(waits))
	}
}

// BenchmarkLoad runs 50 consoles for a minute. Use -benchtime 1x.
func BenchmarkLoad(b *testing.B) {
	for b.Loop() {
		waits, before, after := underLoad(b, 50, 1200, 1_000_000, 5_000_000)
		b.ReportMetric(waits[len(waits)/2].Seconds()*1000, "p50-ms")
		b.ReportMetric(waits[len(waits)*95/100].Seconds()*1000, "p95-ms")
		b.ReportMetric(before.heapMB, "MB-before")
		b.ReportMetric(after.heapMB, "MB-after")
	}
}
