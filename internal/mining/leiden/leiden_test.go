package leiden

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"dvig/internal/graph"
	"dvig/internal/graph/graphtest"
	"dvig/internal/mining/miningtest"
	"dvig/internal/parallel"
)

// slowModularity follows the definition, pair by pair.
func slowModularity(n *graph.Network, cluster []int32, resolution float64) float64 {
	volume, total, sum := make([]float64, n.Vertices()), 0.0, 0.0
	for e, p := range n.Pairs() {
		weight := max(n.Weight(e), 0)
		volume[p.U] += weight
		volume[p.V] += weight
		if total += 2 * weight; cluster[p.U] == cluster[p.V] {
			sum += 2 * weight
		}
	}
	if total == 0 {
		return 0
	}
	for u := range cluster {
		for v := range cluster {
			if cluster[u] == cluster[v] {
				sum -= resolution * volume[u] * volume[v] / total
			}
		}
	}
	return sum / total
}

func randomNetwork(seed uint64) *graph.Network {
	n, random := graphtest.Numbered(miningtest.Archipelago(seed, 3, 12)), rand.New(rand.NewPCG(seed, 2))
	for range n.Edges() * int(seed%2) {
		n.Weights = append(n.Weights, float64(random.IntN(12)-1))
	}
	return n
}

func TestClustersAreConnectedAndNoMoveGains(t *testing.T) {
	for seed := range miningtest.Seeds(200) {
		n, resolution := randomNetwork(seed), []string{"1", "1/2", "3"}[seed%3]
		job := miningtest.Job(t, Method, nil, "resolution", resolution)
		job.Network = n
		result, gamma := miningtest.Run(t, Method, job), job.Args.Number("resolution")
		cluster, placed := make([]int32, n.Vertices()), 0
		for c, set := range result.Landscape.Sets {
			if parts := len(n.Induced(set.Members).Components()); parts != 1 {
				t.Fatalf("seed %d: cluster %v has %d parts", seed, set.Members, parts)
			}
			for _, v := range set.Members {
				cluster[v] = int32(c)
				placed++
			}
		}
		if order := slices.Compact(slices.Sorted(slices.Values(result.Landscape.Order))); placed != n.Vertices() || len(order) != placed {
			t.Fatalf("seed %d: %d of %d vertices are in a cluster, and %d in the order", seed, placed, n.Vertices(), len(order))
		}
		modularity := slowModularity(n, cluster, gamma)
		if math.Abs(*result.Modularity-modularity) > 1e-6 {
			t.Fatalf("seed %d: modularity %v, want %v", seed, *result.Modularity, modularity)
		}
		for v, own := range cluster {
			for cluster[v] = 0; int(cluster[v]) <= len(result.Landscape.Sets); cluster[v]++ {
				if moved := slowModularity(n, cluster, gamma); moved > modularity+1e-6 {
					t.Fatalf("seed %d: moving %d to cluster %d raises modularity from %v to %v", seed, v, cluster[v], modularity, moved)
				}
			}
			cluster[v] = own
		}
	}
}

// blocks is large enough to be moved in lanes. Vertex v is planted in block v/100.
func blocks(seed uint64) *graph.Graph {
	const vertices = 12_000
	random, pairs := rand.New(rand.NewPCG(seed, 3)), []graph.Pair{}
	for u := range int32(vertices) {
		for range 7 {
			pairs = append(pairs, graph.Pair{U: u, V: u/100*100 + random.Int32N(100)})
		}
		pairs = append(pairs, graph.Pair{U: u, V: random.Int32N(vertices)})
	}
	return graph.FromPairs(vertices, pairs)
}

func TestLanesFindPlantedBlocksOnAnyNumberOfThreads(t *testing.T) {
	g := NewGraph(blocks(1), nil)
	if len(g.Adjacent) < laneArcs {
		t.Fatal("the graph is too small for lanes")
	}
	var first []int32
	for _, threads := range []int{1, 2, 3, 8} {
		miningtest.UseThreads(t, threads)
		if parallel.Workers() != threads {
			t.Fatalf("%d workers, want %d", parallel.Workers(), threads)
		}
		cluster, _, err := Partition(t.Context(), g, 4, 1)
		if err != nil {
			t.Fatal(err)
		}
		if first == nil {
			first = cluster
		} else if !slices.Equal(cluster, first) {
			t.Errorf("%d threads give other clusters than one does", threads)
		}
	}
	for v, c := range first {
		if int(c) != v/100 {
			t.Fatalf("vertex %d is in cluster %d", v, c)
		}
	}
}

func TestCancels(t *testing.T) { miningtest.CheckCancels(t, Method, miningtest.Archipelago(1, 5, 20)) }

func BenchmarkPartition(b *testing.B) {
	g := NewGraph(blocks(1), nil)
	for b.Loop() {
		if _, _, err := Partition(b.Context(), g, 1, 1); err != nil {
			b.Fatal(err)
		}
	}
}
