package truss

import (
	"context"
	"errors"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"sync/atomic"
	"testing"

	"dvig/internal/formats"
	"dvig/internal/graph"
	"dvig/internal/graph/generate"
	"dvig/internal/graph/graphtest"
	"dvig/internal/mining"
	"dvig/internal/mining/miningtest"
)

// slowSupport counts each edge's triangles among the edges that are kept.
func slowSupport(g *graph.Graph, kept func(e int32) bool) []int32 {
	support := make([]int32, g.Edges())
	for e, p := range g.Pairs() {
		for _, w := range g.Neighbours(p.U) {
			a, _ := g.EdgeBetween(p.U, w)
			if b, found := g.EdgeBetween(p.V, w); found && kept(a) && kept(b) {
				support[e]++
			}
		}
	}
	return support
}

// slowLambda follows the definition: for each level, drop edges with too few triangles until none is left to drop.
func slowLambda(g *graph.Graph) []int32 {
	lambda := make([]int32, g.Edges())
	for level := int32(1); slices.Contains(lambda, level-1); level++ {
		for e := range lambda {
			if lambda[e] == level-1 {
				lambda[e] = level
			}
		}
		for dropped := true; dropped; {
			dropped = false
			for e, count := range slowSupport(g, func(e int32) bool { return lambda[e] == level }) {
				if lambda[e] == level && count < level {
					lambda[e], dropped = level-1, true
				}
			}
		}
	}
	return lambda
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// shrunk is a size for a test, which a short run cuts down.
func shrunk(full int) int {
	if testing.Short() {
		return full / 5
	}
	return full
}

func TestSupportAndLambdaFollowTheirDefinitions(t *testing.T) {
	for seed := range miningtest.Seeds(300) {
		g := graphtest.Random(seed, 40)
		if got, want := must(Support(t.Context(), g)), slowSupport(g, func(int32) bool { return true }); !slices.Equal(got, want) {
			t.Fatalf("seed %d: support %v, want %v", seed, got, want)
		}
		if got, want := must(Lambda(t.Context(), g)), slowLambda(g); !slices.Equal(got, want) {
			t.Fatalf("seed %d: λ %v, want %v", seed, got, want)
		}
	}
}

// Graphs this large have hubs, shared batches and several limits for the near edges. Bisection, which
// does not peel, gives the answer.
func TestLambdaDependsOnNeitherThreadsNorBatches(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, model := range []*generate.Model{
		must(generate.RMAT(12, int64(shrunk(40_000)), []int{90, 40}, 1)),
		must(generate.Planted(shrunk(400), 0.2, []int{50}, 1)),
	} {
		g := model.Graph()
		want := miningtest.Mine(t, BiTriDN, g).Landscape.Edge
		for threads, maxBatch := range map[int]int{1: 1 << 20, 2: 7, 3: 2000, 8: 1 << 20} {
			runtime.GOMAXPROCS(threads)
			if !slices.Equal(must(peel(t.Context(), g, maxBatch)), want) {
				t.Errorf("λ is wrong on %d threads with batches of %d", threads, maxBatch)
			}
		}
	}
}

// Rows this long are numbered by several workers, and one batch fills the buffers many times over.
func TestLambdaOfNestedCliques(t *testing.T) {
	const inner, pages, linked = 120, 1500, 60
	pairs := graphtest.Clique(0, inner)
	for page := range int32(pages) {
		for v := range int32(linked) {
			pairs = append(pairs, graph.Pair{U: inner + page, V: (page + v) % inner})
		}
	}
	g := graph.FromPairs(inner+pages, pairs)
	lambda := must(Lambda(t.Context(), g))
	for e, p := range g.Pairs() {
		want := int32(inner - 2)
		if p.V >= inner {
			want = linked - 1
		}
		if lambda[e] != want {
			t.Fatalf("λ of %v is %d, want %d", p, lambda[e], want)
		}
	}
}

func TestStampsSurviveOverflow(t *testing.T) {
	m := newMatcher([]int32{1, 2, 3, 0, 3, 5}, []int32{10, 11, 12, 13, 14, 15}, 8)
	m.base = math.MaxUint32 - 4
	m.hold(span{0, 3}, 3)
	m.hold(span{3, 3}, 3)
	if m.match(span{0, 3}, 9); m.hits.count != 1 || m.hits.held[0] != 4 || m.hits.other[0] != 12 {
		t.Errorf("hits %v", m.hits)
	}
}

// countdown is a context that is cancelled once it has been looked at so many times.
type countdown struct {
	context.Context
	looks atomic.Int64
}

func cancelledAfter(looks int) *countdown {
	c := &countdown{Context: context.Background()}
	c.looks.Store(int64(looks))
	return c
}

func (c *countdown) Err() error {
	if c.looks.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

func TestCancellationIsReportedFromEveryStage(t *testing.T) {
	job := mining.Job{Network: graphtest.Numbered(graphtest.Random(3, 60))}
	for _, method := range []*mining.Method{DN, TriDN, BiTriDN} {
		for looks := 0; ; looks++ {
			ctx := cancelledAfter(looks)
			_, err := method.Mine(ctx, job)
			if cancelled := ctx.looks.Load() < 0; cancelled != errors.Is(err, context.Canceled) || looks == 0 && !cancelled {
				t.Fatalf("%s after %d looks: %v", method.Name, looks, err)
			}
			if err == nil {
				break
			}
		}
	}
}

// forBenchmarkGraphs runs on the files listed in DVIG_BENCH_GRAPH, or else on a generated graph.
func forBenchmarkGraphs(b *testing.B, run func(b *testing.B, g *graph.Graph)) {
	paths := filepath.SplitList(os.Getenv("DVIG_BENCH_GRAPH"))
	if len(paths) == 0 {
		b.Run("rmat", func(b *testing.B) { run(b, must(generate.RMAT(17, 500_000, nil, 1)).Graph()) })
	}
	for _, path := range paths {
		b.Run(filepath.Base(path), func(b *testing.B) {
			file := must(os.Open(path))
			defer file.Close()
			network, _, err := formats.Read(b.Context(), formats.Source{Name: path, Reader: file}, formats.Options{})
			if err != nil {
				b.Fatal(err)
			}
			run(b, network.Graph)
		})
	}
}

func BenchmarkLambda(b *testing.B) {
	forBenchmarkGraphs(b, func(b *testing.B, g *graph.Graph) {
		for b.Loop() {
			must(Lambda(b.Context(), g))
		}
	})
}
