package truss

import (
	"context"
	"errors"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"dvig/internal/graph"
	"dvig/internal/graph/generate"
	"dvig/internal/graph/graphtest"
	"dvig/internal/mining/miningtest"
)

func newDynamic(t testing.TB, g *graph.Graph) *Dynamic {
	return NewDynamic(g, must(Lambda(t.Context(), g)))
}

func wantSnapshot(t *testing.T, d *Dynamic, want *graph.Graph) {
	t.Helper()
	g, lambda := d.Snapshot()
	if !slices.Equal(g.Offsets, want.Offsets) || !slices.Equal(g.Adjacent, want.Adjacent) {
		t.Fatal("the graph has other edges than were asked for")
	}
	if fresh := must(Lambda(t.Context(), want)); !slices.Equal(lambda, fresh) {
		t.Fatalf("λ %v, but afresh %v", lambda, fresh)
	}
}

func randomPairs(random *rand.Rand, vertices, count int) []graph.Pair {
	pairs := make([]graph.Pair, count)
	for i := range pairs {
		pairs[i] = graph.Pair{U: random.Int32N(int32(vertices)), V: random.Int32N(int32(vertices))}
	}
	return pairs
}

func TestAnyEditsLeaveLambdaEqualToAFreshOne(t *testing.T) {
	local, fresh := 0, 0
	for seed := range miningtest.Seeds(240) {
		g, random := graphtest.Random(seed, 36), rand.New(rand.NewPCG(seed, 1))
		d, n, present := newDynamic(t, g), g.Vertices(), map[graph.Pair]bool{}
		for _, p := range g.Pairs() {
			present[p] = true
		}
		for range 60 {
			most := []int{2, 2, 2, 2, 6, 200}[random.IntN(6)]
			insert, remove := randomPairs(random, n, random.IntN(most)), randomPairs(random, n, random.IntN(most))
			if err := d.Apply(t.Context(), insert, remove); err != nil {
				t.Fatal(err)
			}
			for _, p := range remove {
				delete(present, graph.Pair{U: min(p.U, p.V), V: max(p.U, p.V)})
			}
			for _, p := range insert {
				present[graph.Pair{U: min(p.U, p.V), V: max(p.U, p.V)}] = true
			}
			if d.local != nil {
				local++
			} else {
				fresh++
			}
			wantSnapshot(t, d, graph.FromPairs(n, slices.Collect(maps.Keys(present))))
		}
	}
	if fresh == 0 || local < fresh {
		t.Errorf("%d batches were local and %d fresh", local, fresh)
	}
}

func TestRemovingAndRestoringEdgesAroundHubs(t *testing.T) {
	g := must(generate.RMAT(10, 6000, []int{15}, 1)).Graph()
	d, pairs := newDynamic(t, g), pairsOf(g)
	for seed := range miningtest.Seeds(60) {
		i := rand.New(rand.NewPCG(seed, 2)).IntN(len(pairs))
		if err := d.Apply(t.Context(), nil, pairs[i:i+1]); err != nil {
			t.Fatal(err)
		}
		wantSnapshot(t, d, graph.FromPairs(g.Vertices(), slices.Concat(pairs[:i], pairs[i+1:])))
		if err := d.Apply(t.Context(), pairs[i:i+1], nil); err != nil {
			t.Fatal(err)
		}
		wantSnapshot(t, d, g)
	}
}

func pairsOf(g *graph.Graph) (pairs []graph.Pair) {
	for _, p := range g.Pairs() {
		pairs = append(pairs, p)
	}
	return pairs
}

func TestAFailedApplyChangesNothing(t *testing.T) {
	g := must(generate.Planted(400, 0.05, []int{60}, 1)).Graph()
	d, pairs, random := newDynamic(t, g), pairsOf(g), rand.New(rand.NewPCG(1, 1))
	if err := d.Apply(t.Context(), nil, []graph.Pair{pairs[0], {U: 1, V: 400}}); err == nil {
		t.Error("an edge to a vertex that does not exist was accepted")
	}
	for _, size := range []int{300, 5000} {
		insert, remove := randomPairs(random, 400, size), pairs[:size]
		d = newDynamic(t, g)
		for looks := 0; ; looks++ {
			err := d.Apply(cancelledAfter(looks), insert, remove)
			if err == nil && looks > 2 {
				break
			}
			if !errors.Is(err, context.Canceled) {
				t.Fatalf("after %d looks: %v", looks, err)
			}
			if d.local != nil {
				d.graph = nil // look at the edited form, not at the copy from before
			}
			wantSnapshot(t, d, g)
			looks += looks / 4
		}
		wantSnapshot(t, d, graph.FromPairs(400, slices.Concat(insert, pairs[size:])))
	}
}

// BenchmarkSingleEdit removes a random edge and puts it back, and compares the median of each with a fresh λ.
func BenchmarkSingleEdit(b *testing.B) {
	forBenchmarkGraphs(b, func(b *testing.B, g *graph.Graph) {
		started := time.Now()
		d := newDynamic(b, g)
		fresh := time.Since(started)
		pairs, random := pairsOf(g), rand.New(rand.NewPCG(1, 1))
		timed := func(insert, remove []graph.Pair) time.Duration {
			started := time.Now()
			if err := d.Apply(b.Context(), insert, remove); err != nil {
				b.Fatal(err)
			}
			return time.Since(started)
		}
		times := map[string][]time.Duration{}
		for b.Loop() {
			edge := pairs[random.IntN(len(pairs)):][:1]
			times["remove"] = append(times["remove"], timed(nil, edge))
			times["insert"] = append(times["insert"], timed(edge, nil))
		}
		b.ReportMetric(float64(fresh.Microseconds()), "fresh-µs")
		for name, taken := range times {
			slices.Sort(taken)
			b.ReportMetric(float64(taken[len(taken)/2])/1000, name+"-median-µs")
			b.ReportMetric(float64(taken[len(taken)*99/100])/1000, name+"-p99-µs")
		}
	})
}
