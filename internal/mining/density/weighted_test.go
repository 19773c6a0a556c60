package density_test

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"dvig/internal/graph"
	"dvig/internal/graph/graphtest"
	"dvig/internal/mining"
	"dvig/internal/mining/density"
	"dvig/internal/mining/miningtest"
	"dvig/internal/preprocess"
)

// slowLevels takes the largest set that adds the most weight per vertex, again and again. It tries every subset.
func slowLevels(g *graph.Graph, weights []int64, divisor int64) []*big.Rat {
	sums, levels := miningtest.SubsetWeights(g, weights), make([]*big.Rat, g.Vertices())
	for taken := 0; taken < len(sums)-1; {
		gain, count, union := int64(0), int64(1), 0
		for set := range sums {
			if added := int64(size(set)); set&taken == 0 && set > 0 {
				if more := sums[set|taken] - sums[taken]; more*count > gain*added {
					gain, count, union = more, added, set
				} else if more*count == gain*added {
					union |= set
				}
			}
		}
		for _, v := range miningtest.Subset(union) {
			levels[v] = big.NewRat(gain, count*divisor)
		}
		taken |= union
	}
	return levels
}

// slowPeaks describes the connected sets of one positive level that have no higher neighbour. An edge of weight 0 is none.
func slowPeaks(g *graph.Graph, weights []int64, levels []*big.Rat, least *big.Rat) (peaks []string) {
	var level []graph.Pair
	overlooked := make([]bool, g.Vertices())
	for e, p := range g.Pairs() {
		switch order := levels[p.U].Cmp(levels[p.V]); {
		case weights[e] == 0:
		case order == 0:
			level = append(level, p)
		case order < 0:
			overlooked[p.U] = true
		default:
			overlooked[p.V] = true
		}
	}
	for _, members := range graph.FromPairs(g.Vertices(), level).Components() {
		height, _ := levels[members[0]].Float64()
		if height > 0 && levels[members[0]].Cmp(least) >= 0 && !slices.ContainsFunc(members, func(v int32) bool { return overlooked[v] }) {
			peaks = append(peaks, describe(height, members))
		}
	}
	slices.Sort(peaks)
	return peaks
}

func TestWholeAndDecimalWeightsAreExact(t *testing.T) {
	for seed := range miningtest.Seeds(1200) {
		g := miningtest.Archipelago(seed, 1+int(seed%3), 12/(1+int(seed%3)))
		weights, divisor := miningtest.WholeWeights(seed, g), []int64{1, 10, 100, 1e6}[seed%4]
		levels := slowLevels(g, weights, divisor)
		top := slices.MaxFunc(levels, (*big.Rat).Cmp)
		for method, least := range map[*mining.Method]*big.Rat{density.Densest: top, density.LDS: new(big.Rat)} {
			result := miningtest.Run(t, method, miningtest.WeightedJob(t, method, g, weights, float64(divisor)))
			if got, want := describeAll(patterns(t, g, result)), slowPeaks(g, weights, levels, least); !slices.Equal(got, want) {
				t.Fatalf("seed %d, %s: got %v, want %v", seed, method.Name, got, want)
			}
			if !result.Exact || !result.Weighted || result.HeightError != 0 || top.Sign() > 0 && result.Fraction != top.String() {
				t.Fatalf("seed %d, %s: %+v, with a top of %v", seed, method.Name, result.Quality, top)
			}
			for v, level := range result.Landscape.Vertex {
				if want, _ := levels[v].Float64(); result.Landscape.Height(level) != want {
					t.Fatalf("seed %d: vertex %d has level %v, want %v", seed, v, result.Landscape.Height(level), want)
				}
			}
		}
	}
}

func TestRoundedWeightsStayWithinTheStatedError(t *testing.T) {
	const divisor = 7919 // a prime, so no weight is a decimal
	worst := 0.0
	for seed := range miningtest.Seeds(200) {
		g := miningtest.Archipelago(seed, 2, 6)
		weights := miningtest.WholeWeights(5*seed+3, g)
		result := miningtest.Run(t, density.LDS, miningtest.WeightedJob(t, density.LDS, g, weights, divisor))
		if result.Exact || result.Landscape.Vertex == nil {
			continue
		}
		if result.Fraction != "" || len(result.Notes) != 1 || result.HeightError > *result.UpperBound*1e-11 {
			t.Fatalf("seed %d: %+v", seed, result.Quality)
		}
		for v, level := range slowLevels(g, weights, divisor) {
			want, _ := level.Float64()
			worst = max(worst, math.Abs(result.Landscape.Height(result.Landscape.Vertex[v])-want)/result.HeightError)
			if worst > 1 || want > *result.UpperBound {
				t.Fatalf("seed %d: vertex %d, of level %v, is off by %v times the error in %+v", seed, v, want, worst, result.Quality)
			}
		}
	}
	if worst < 0.5 {
		t.Errorf("the stated error is never nearly reached: only %v of it", worst)
	}
}

// Equal weights only scale the levels. That reaches graphs too large for subsets, on both sides of the 32-bit limit.
func TestEqualWeightsScaleTheLevels(t *testing.T) {
	for seed := range miningtest.Seeds(60) {
		g := []*graph.Graph{miningtest.Archipelago(seed, 12, 40), graphtest.Random(seed, 150), mesh(seed, 16)}[seed%3]
		limit := 1 << 31 / int64(g.Vertices())
		for _, method := range []*mining.Method{density.Densest, density.LDS} {
			want := patterns(t, g, miningtest.Mine(t, method, g))
			for _, w := range []int64{1, 3, limit - 1, limit + 1, 4 * limit, 1 << 38} {
				got := patterns(t, g, miningtest.Run(t, method, miningtest.WeightedJob(t, method, g, slices.Repeat([]int64{w}, g.Edges()), 1)))
				if !slices.EqualFunc(got, want, func(a, b preprocess.Pattern) bool {
					return slices.Equal(a.Members, b.Members) && math.Abs(a.Height/float64(w)/b.Height-1) < 1e-15
				}) {
					t.Fatalf("seed %d, %s, weight %d: got %v, want %v", seed, method.Name, w, got, want)
				}
			}
		}
	}
}

func TestPruningKeepsTheTopWeightedPatterns(t *testing.T) {
	for seed := range miningtest.Seeds(200) {
		g := miningtest.Archipelago(seed, 2+int(seed%30), 4+int(seed%37))
		job := miningtest.WeightedJob(t, density.LDS, g, miningtest.WholeWeights(seed, g), 100)
		all := patterns(t, g, miningtest.Run(t, density.LDS, job))
		job.Top, job.PatternsOnly = 1+int(seed%4), true
		got := preprocess.Top(patterns(t, g, miningtest.Run(t, density.LDS, job)), job.Top)
		if want := preprocess.Top(all, job.Top); !slices.EqualFunc(got, want, func(a, b preprocess.Pattern) bool {
			return a.Height == b.Height && a.Prominence == b.Prominence && slices.Equal(a.Members, b.Members)
		}) {
			t.Fatalf("seed %d: got %+v, want %+v", seed, got, want)
		}
		if densest := patterns(t, g, miningtest.Run(t, density.Densest, job)); len(all) > 0 && describe(densest[0].Height, densest[0].Members) != describe(all[0].Height, all[0].Members) {
			t.Fatalf("seed %d: densest gives %+v, and lds %+v", seed, densest[0], all[0])
		}
	}
}
