package density_test

import (
	"fmt"
	"math/bits"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"testing"

	"dvig/internal/graph"
	"dvig/internal/graph/graphtest"
	"dvig/internal/mining"
	"dvig/internal/mining/density"
	"dvig/internal/mining/miningtest"
	"dvig/internal/mining/peel"
	"dvig/internal/preprocess"
)

func patterns(t *testing.T, g *graph.Graph, result *mining.Result) []preprocess.Pattern {
	t.Helper()
	skyline, err := preprocess.Build(t.Context(), g, result.Landscape)
	if err != nil {
		t.Fatal(err)
	}
	return skyline.Patterns
}

func describe(height float64, members []int32) string {
	return fmt.Sprint(height, slices.Sorted(slices.Values(members)))
}

func describeAll(found []preprocess.Pattern) []string {
	var lines []string
	for _, p := range found {
		lines = append(lines, describe(p.Height, p.Members))
	}
	slices.Sort(lines)
	return lines
}

func size(set int) int { return bits.OnesCount(uint(set)) }

func TestDensestMatchesEverySubset(t *testing.T) {
	for seed := range miningtest.Seeds(1000) {
		g := miningtest.Archipelago(seed, 1+int(seed%3), 12/(1+int(seed%3)))
		best, union := peel.Ratio{Vertices: 1}, 0
		for set, edges := range miningtest.SubsetEdges(g) {
			ratio := peel.Ratio{Edges: int64(edges), Vertices: int64(size(set))}
			if ratio.Compare(best) > 0 {
				best, union = ratio, set
			} else if edges > 0 && ratio.Compare(best) == 0 {
				union |= set
			}
		}
		var want []string
		members := miningtest.Subset(union)
		for _, component := range g.Induced(members).Components() {
			for i, place := range component {
				component[i] = members[place]
			}
			want = append(want, describe(best.Float(), component))
		}
		slices.Sort(want)
		result := miningtest.Mine(t, density.Densest, g)
		if got := describeAll(patterns(t, g, result)); !slices.Equal(got, want) || !result.Exact {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
		if union != 0 && result.Fraction != best.String() {
			t.Fatalf("seed %d: fraction %s, want %s", seed, result.Fraction, best)
		}
	}
}

// Definitions 3.1 to 3.3 of Qin et al.: a connected subgraph is ρ-compact if removing any S takes
// at least ρ|S| edges, and locally densest if it is a maximal compact one at its own density.
func TestPeaksAreTheMaximalCompactSubgraphs(t *testing.T) {
	for seed := range miningtest.Seeds(600) {
		g := miningtest.Archipelago(seed, 1+int(seed%3), 12/(1+int(seed%3)))
		edges := miningtest.SubsetEdges(g)
		compact := func(set, like int) bool {
			for removed := set; removed > 0; removed = (removed - 1) & set {
				if (edges[set]-edges[set&^removed])*size(like) < edges[like]*size(removed) {
					return false
				}
			}
			return len(g.Induced(miningtest.Subset(set)).Components()) == 1
		}
		var want []string
		for set := range edges {
			maximal := edges[set] > 0 && compact(set, set)
			for larger := (set + 1) | set; maximal && larger < len(edges); larger = (larger + 1) | set {
				maximal = !compact(larger, set)
			}
			if maximal {
				want = append(want, describe(float64(edges[set])/float64(size(set)), miningtest.Subset(set)))
			}
		}
		slices.Sort(want)
		if got := describeAll(patterns(t, g, miningtest.Mine(t, density.LDS, g))); !slices.Equal(got, want) {
			t.Fatalf("seed %d: got %v, want %v", seed, got, want)
		}
	}
}

// evenLoads finds the levels from their definition: edges even out their ends until nothing moves.
func evenLoads(g *graph.Graph) []float64 {
	loads, held := make([]float64, g.Vertices()), make([]float64, g.Edges())
	for _, p := range g.Pairs() {
		loads[p.V]++
	}
	for most := 1.0; most > 1e-11; {
		most = 0
		for e, p := range g.Pairs() {
			moved := max(min((loads[p.U]-loads[p.V])/2, held[e]), held[e]-1)
			loads[p.U], loads[p.V], held[e] = loads[p.U]-moved, loads[p.V]+moved, held[e]-moved
			most = max(most, moved, -moved)
		}
	}
	return loads
}

// mesh is a grid with some edges missing and some diagonals, where flow must travel far.
func mesh(seed uint64, side int32) *graph.Graph {
	random := rand.New(rand.NewPCG(seed, 2))
	var pairs []graph.Pair
	for v := range side * (side - 1) {
		for step, chance := range []float64{0.9, 0.9, 0.3} {
			if w := v + []int32{1, side, side + 1}[step]; v%side < side-1 && random.Float64() < chance {
				pairs = append(pairs, graph.Pair{U: v, V: w})
			}
		}
	}
	return graph.FromPairs(int(side*side), pairs)
}

func TestLevelsAreTheEvenestLoads(t *testing.T) {
	for seed := range miningtest.Seeds(120) {
		g := []*graph.Graph{miningtest.Archipelago(seed, 12, 40), graphtest.Random(seed, 150), mesh(seed, 16)}[seed%3]
		result := miningtest.Mine(t, density.LDS, g)
		for v, want := range evenLoads(g) {
			if got := result.Landscape.Height(result.Landscape.Vertex[v]); got < want-1e-7 || got > want+1e-7 {
				t.Fatalf("seed %d: vertex %d has level %v, want %v", seed, v, got, want)
			}
		}
		peaks := patterns(t, g, result)
		tallest := slices.DeleteFunc(slices.Clone(peaks), func(p preprocess.Pattern) bool { return p.Height < peaks[0].Height })
		densest := miningtest.Mine(t, density.Densest, g)
		if got, want := describeAll(patterns(t, g, densest)), describeAll(tallest); !slices.Equal(got, want) || densest.Fraction != result.Fraction {
			t.Fatalf("seed %d: densest gives %s %v, lds %s %v", seed, densest.Fraction, got, result.Fraction, want)
		}
	}
}

func TestPruningKeepsTheTopPatterns(t *testing.T) {
	pruned := 0
	for seed := range miningtest.Seeds(400) {
		g := miningtest.Archipelago(seed, 2+int(seed%30), 4+int(seed%37))
		full := miningtest.Mine(t, density.LDS, g)
		all := patterns(t, g, full)
		for _, top := range []int{1, 2, 3, 5, 10} {
			job := miningtest.Job(t, density.LDS, g)
			job.Top = top
			if !reflect.DeepEqual(miningtest.Run(t, density.LDS, job), full) {
				t.Fatalf("seed %d: top %d pruned a landscape that was wanted whole", seed, top)
			}
			job.PatternsOnly = true
			result := miningtest.Run(t, density.LDS, job)
			if len(result.Landscape.Scale) < len(full.Landscape.Scale) {
				pruned++
			}
			same := func(a, b preprocess.Pattern) bool {
				return a.Height == b.Height && a.Prominence == b.Prominence && slices.Equal(a.Members, b.Members)
			}
			if got, want := preprocess.Top(patterns(t, g, result), top), preprocess.Top(all, top); !slices.EqualFunc(got, want, same) {
				t.Fatalf("seed %d, top %d: got %+v, want %+v", seed, top, got, want)
			}
		}
	}
	if pruned == 0 {
		t.Error("nothing was ever pruned")
	}
}

// Goldberg's capacities, scaled to whole numbers, pass 2³² here, and the flow must cross the whole graph.
func TestLongThinGraph(t *testing.T) {
	const n = 100_000
	pairs := []graph.Pair{{U: 0, V: 2}, {U: n - 3, V: n - 1}}
	for v := range int32(n - 1) {
		pairs = append(pairs, graph.Pair{U: v, V: v + 1})
	}
	g := graph.FromPairs(n, pairs)
	for _, method := range []*mining.Method{density.Densest, density.LDS} {
		result := miningtest.Mine(t, method, g)
		if found := patterns(t, g, result); result.Fraction != "100001/100000" || len(found) != 1 || len(found[0].Members) != n {
			t.Errorf("%s: density %s in %d patterns", method.Name, result.Fraction, len(found))
		}
	}
}

func TestNoEdges(t *testing.T) {
	for _, method := range []*mining.Method{density.Densest, density.LDS} {
		for _, g := range []*graph.Graph{graph.FromPairs(0, nil), graph.FromPairs(3, nil)} {
			if result := miningtest.Mine(t, method, g); len(patterns(t, g, result)) > 0 || result.Fraction != "" {
				t.Errorf("%s found %+v", method.Name, result)
			}
		}
	}
}

func TestThreadsDoNotMatter(t *testing.T) {
	g := miningtest.Archipelago(1, 100, 80)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	for _, method := range []*mining.Method{density.Densest, density.LDS} {
		runtime.GOMAXPROCS(1)
		want := miningtest.Mine(t, method, g)
		runtime.GOMAXPROCS(5)
		if !reflect.DeepEqual(miningtest.Mine(t, method, g), want) {
			t.Errorf("%s differs between 1 and 5 threads", method.Name)
		}
	}
}

func TestCancellation(t *testing.T) {
	miningtest.CheckCancels(t, density.Densest, mesh(1, 30))
	miningtest.CheckCancels(t, density.LDS, mesh(1, 30))
}

// On these the cuts start from the peeling order. With weights, even equal ones, they do not.
func TestNearlyEvenGraphs(t *testing.T) {
	if result := miningtest.Mine(t, density.Densest, grid(2*40*40)); result.Fraction != "39/20" || len(result.Landscape.Sets[0].Members) != 40*40 {
		t.Errorf("a grid of 40 by 40 has density %s", result.Fraction)
	}
	for edges := 1000; edges < 6000; edges += 500 {
		for _, g := range []*graph.Graph{grid(edges), preferential(edges)} {
			for _, method := range []*mining.Method{density.Densest, density.LDS} {
				want := miningtest.Run(t, method, miningtest.WeightedJob(t, method, g, slices.Repeat([]int64{1}, g.Edges()), 1))
				if got := miningtest.Mine(t, method, g); !reflect.DeepEqual(got.Landscape, want.Landscape) {
					t.Fatalf("%s on %d edges: top height %s, want %s", method.Name, g.Edges(), got.Fraction, want.Fraction)
				}
			}
		}
	}
}
