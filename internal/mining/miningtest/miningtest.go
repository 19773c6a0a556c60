// Package miningtest runs methods in tests, and counts the slow way.
package miningtest

import (
	"context"
	"errors"
	"iter"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"dvig/internal/graph"
	"dvig/internal/graph/graphtest"
	"dvig/internal/mining"
	"dvig/internal/progress"
)

// Job makes a job for g. params are names and values in turn.
func Job(t testing.TB, method *mining.Method, g *graph.Graph, params ...string) mining.Job {
	t.Helper()
	given := map[string][]string{}
	for pair := range slices.Chunk(params, 2) {
		given[pair[0]] = pair[1:]
	}
	args, err := method.Parse(given)
	if err != nil {
		t.Fatal(err)
	}
	return mining.Job{Network: &graph.Network{Graph: g}, Args: args}
}

// Run runs a job that must succeed.
func Run(t testing.TB, method *mining.Method, job mining.Job) *mining.Result {
	t.Helper()
	result, err := method.Mine(t.Context(), job)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// Mine runs a method on g, for all patterns.
func Mine(t testing.TB, method *mining.Method, g *graph.Graph, params ...string) *mining.Result {
	t.Helper()
	return Run(t, method, Job(t, method, g, params...))
}

// CheckCancels cancels a method at its first report, then at its second, and so on, and wants the context's error each time.
func CheckCancels(t *testing.T, method *mining.Method, g *graph.Graph) {
	t.Helper()
	for at := 1; ; at++ {
		ctx, cancel := context.WithCancel(t.Context())
		reports := make(chan struct{}, at-1)
		_, err := method.Mine(progress.Listen(ctx, func(progress.Update) {
			select {
			case reports <- struct{}{}:
			default:
				cancel()
			}
		}), Job(t, method, g))
		cancelled := ctx.Err() != nil
		cancel()
		if !cancelled && at > 1 {
			return
		}
		if !errors.Is(err, context.Canceled) {
			t.Fatalf("%s, cancelled at report %d, returned error %v", method.Name, at, err)
		}
	}
}

// Seeds yields that many seeds, or a tenth of them in a short run.
func Seeds(count uint64) iter.Seq[uint64] {
	if testing.Short() {
		count = count/10 + 1
	}
	return func(yield func(uint64) bool) {
		for seed := range count {
			if !yield(seed) {
				return
			}
		}
	}
}

// Archipelago returns random graphs side by side, with a few random edges among them: many peaks, ties and saddles.
func Archipelago(seed uint64, islands, maxVertices int) *graph.Graph {
	random := rand.New(rand.NewPCG(seed, 1))
	var pairs []graph.Pair
	n := int32(0)
	for range islands {
		island := graphtest.Random(random.Uint64(), maxVertices)
		for _, p := range island.Pairs() {
			pairs = append(pairs, graph.Pair{U: n + p.U, V: n + p.V})
		}
		n += int32(island.Vertices())
	}
	for range random.IntN(4 * islands) {
		pairs = append(pairs, graph.Pair{U: random.Int32N(n), V: random.Int32N(n)})
	}
	return graph.FromPairs(int(n), pairs)
}

// Subset lists the vertices whose bits are set.
func Subset(bits int) []int32 {
	var members []int32
	for v := int32(0); bits>>v > 0; v++ {
		if bits>>v&1 == 1 {
			members = append(members, v)
		}
	}
	return members
}

// SubsetEdges counts the edges of every subset of a small graph's vertices, indexed as Subset reads.
func SubsetEdges(g *graph.Graph) []int {
	edges := make([]int, 1<<g.Vertices())
	for bits := range edges {
		for _, p := range g.Pairs() {
			edges[bits] += bits >> p.U & (bits >> p.V) & 1
		}
	}
	return edges
}

// UseThreads sets the number of threads until the test ends.
func UseThreads(t testing.TB, threads int) {
	before := runtime.GOMAXPROCS(threads)
	t.Cleanup(func() { runtime.GOMAXPROCS(before) })
}
