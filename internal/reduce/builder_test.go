package reduce

import (
	"context"
	"errors"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"dvig/internal/graph"
	"dvig/internal/graph/graphtest"
)

const (
	ample = 1 << 30
	tight = 1 << 17 // a few thousand pairs a run
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// spilled feeds g to a Builder, shuffled, with loops, and with each edge up to copies times either way round.
func spilled(t testing.TB, g *graph.Graph, copies int, budget int64) *DiskGraph {
	t.Helper()
	random := rand.New(rand.NewPCG(1, 2))
	var pairs []graph.Pair
	for _, p := range g.Pairs() {
		for range 1 + random.IntN(copies) {
			if random.IntN(2) == 0 {
				p.U, p.V = p.V, p.U
			}
			pairs = append(pairs, p)
		}
	}
	random.Shuffle(len(pairs), func(i, j int) { pairs[i], pairs[j] = pairs[j], pairs[i] })
	loops := make([]graph.Pair, g.Vertices()) // first, so that the vertices keep their numbers
	for v := range int32(len(loops)) {
		loops[v] = graph.Pair{U: v, V: v}
	}
	return must(build(t, append(loops, pairs...), budget))
}

func build(t testing.TB, pairs []graph.Pair, budget int64) (*DiskGraph, error) {
	builder := must(NewBuilder(t.Context(), Limits{Memory: budget, Scratch: t.TempDir()}))
	defer builder.Close()
	for _, p := range pairs {
		if err := builder.Add(id(p.U), id(p.V)); err != nil {
			return nil, err
		}
	}
	g, err := builder.Finish()
	if err == nil {
		t.Cleanup(g.Close)
	}
	return g, err
}

// id is mostly a plain number, and sometimes a text: the Builder has a path for each.
func id(v int32) []byte {
	if v%5 == 0 {
		return strconv.AppendInt([]byte("0"), int64(v), 10)
	}
	return strconv.AppendInt(nil, int64(v), 10)
}

func number(id []byte) int32 { return int32(must(strconv.Atoi(string(id)))) }

func seeds(count uint64) uint64 {
	if testing.Short() {
		return count / 10
	}
	return count
}

func TestRowsHoldEachEdgeOnce(t *testing.T) {
	for seed := range seeds(30) {
		// Vertices keep arriving, so that later runs know more of them than earlier ones.
		random, n := rand.New(rand.NewPCG(seed, 0)), 1+int(seed)*20
		pairs := make([]graph.Pair, seed*seed*300)
		for i := range pairs {
			known := int32(1 + i*n/len(pairs))
			pairs[i] = graph.Pair{U: random.Int32N(known), V: random.Int32N(known)}
		}
		want, g := graph.FromPairs(n, pairs), must(build(t, pairs, tight))
		if g.Edges() != int64(want.Edges()) {
			t.Fatalf("seed %d: %d edges, want %d", seed, g.Edges(), want.Edges())
		}
		some := g.where(func(int32) bool { return random.IntN(1+int(seed%3)*20) == 0 })
		var visited []int32
		err := g.eachRow(t.Context(), "", some, func(u int32, row []int32) {
			var got []int32
			for _, v := range row {
				got = append(got, number(g.IDs.View(v)))
			}
			if slices.Sort(got); !slices.IsSorted(row) || !slices.Equal(got, want.Neighbours(number(g.IDs.View(u)))) {
				t.Fatalf("seed %d: the row of %s is %v", seed, g.IDs.At(u), got)
			}
			visited = append(visited, u)
		})
		if err != nil || !slices.Equal(visited, some) {
			t.Fatalf("seed %d: visited %v of %v: %v", seed, visited, some, err)
		}
	}
}

func TestTooManyVerticesAreRefused(t *testing.T) {
	pairs := make([]graph.Pair, 20_000)
	for v := range int32(len(pairs)) {
		pairs[v] = graph.Pair{U: v, V: v + 1}
	}
	if _, err := build(t, pairs, tight); err == nil || !strings.Contains(err.Error(), "raise --memory") {
		t.Fatalf("got %v", err)
	}
}

func TestSpillFailureNamesTheFolder(t *testing.T) {
	missing := filepath.Join(t.TempDir(), "missing")
	if _, err := NewBuilder(t.Context(), Limits{ample, missing}); !errors.Is(err, os.ErrNotExist) || !strings.Contains(err.Error(), missing) {
		t.Fatalf("a missing folder gave %v", err)
	}
	builder := must(NewBuilder(t.Context(), Limits{ample, t.TempDir()}))
	defer builder.Close()
	builder.runs.file.Close() // every write now fails, as on a full disk
	err := builder.Add(id(1), id(2))
	if err == nil {
		_, err = builder.Finish()
	}
	if err == nil || !strings.Contains(err.Error(), "--scratch") {
		t.Fatalf("a failed write gave %v", err)
	}
}

func TestCancellingLeavesNoFiles(t *testing.T) {
	g := spilled(t, graph.FromPairs(30, graphtest.Clique(0, 30)), 2, ample)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, shrinking := Shrink(ctx, NewPeeler(g), 40, func(Pass) {})
	_, _, estimating := EstimateLambda(ctx, g, must(StreamDN.Parse(nil)))
	if !errors.Is(shrinking, context.Canceled) || !errors.Is(estimating, context.Canceled) {
		t.Fatalf("got %v and %v", shrinking, estimating)
	}
	g.Close()
	if left := must(os.ReadDir(g.limits.Scratch)); len(left) > 0 {
		t.Fatalf("left %v", left)
	}
}
