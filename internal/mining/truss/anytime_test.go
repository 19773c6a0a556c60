package truss

import (
	"slices"
	"testing"

	"dvig/internal/graph"
	"dvig/internal/graph/generate"
	"dvig/internal/graph/graphtest"
	"dvig/internal/mining"
	"dvig/internal/mining/miningtest"
)

func atLeast(high, low []int32) bool {
	for e := range low {
		if high[e] < low[e] {
			return false
		}
	}
	return true
}

func TestEveryRoundBoundsLambdaAndTheLastEqualsIt(t *testing.T) {
	graphs := []*graph.Graph{must(generate.RMAT(10, 9000, []int{20}, 1)).Graph()}
	for seed := range miningtest.Seeds(300) {
		graphs = append(graphs, graphtest.Random(seed, 60))
	}
	for _, method := range []*mining.Method{TriDN, BiTriDN} {
		for i, g := range graphs {
			lambda, previous, rounds := must(Lambda(t.Context(), g)), must(Support(t.Context(), g)), 0
			result := must(method.Mine(t.Context(), mining.Job{Network: graphtest.Numbered(g), OnRound: func(r *mining.Result) {
				rounds++
				if !atLeast(r.Landscape.Edge, lambda) || !atLeast(previous, r.Landscape.Edge) || r.Rounds != rounds || r.Exact == r.Bounding {
					t.Fatalf("%s, graph %d, round %d: %+v after %v, where λ is %v", method.Name, i, rounds, r, previous, lambda)
				}
				previous = slices.Clone(r.Landscape.Edge)
			}}))
			if !slices.Equal(result.Landscape.Edge, lambda) || !result.Exact || result.Rounds != rounds {
				t.Fatalf("%s, graph %d: %+v, where λ is %v", method.Name, i, result, lambda)
			}
		}
	}
}

func TestTriDNSkipsNoTestThatWouldFail(t *testing.T) {
	for seed := range miningtest.Seeds(60) {
		g := graphtest.Random(seed, 22)
		bounds := must(Support(t.Context(), g))
		must(TriDN.Mine(t.Context(), mining.Job{Network: graphtest.Numbered(g), OnRound: func(r *mining.Result) {
			before := slices.Clone(bounds)
			for e, bound := range before {
				if slowSupport(g, func(f int32) bool { return before[f] >= bound })[e] < bound {
					bounds[e]--
				}
			}
			if !slices.Equal(r.Landscape.Edge, bounds) {
				t.Fatalf("seed %d, round %d: %v, want %v", seed, r.Rounds, r.Landscape.Edge, bounds)
			}
		}}))
	}
}

func TestRoundsAndStopGiveTheBoundsSoFar(t *testing.T) {
	g := must(generate.RMAT(10, 9000, nil, 1)).Graph()
	network, lambda := graphtest.Numbered(g), must(Lambda(t.Context(), g))
	for _, method := range []*mining.Method{TriDN, BiTriDN} {
		limited := must(method.Mine(t.Context(), mining.Job{Network: network, Args: mining.Args{"rounds": {"2"}}}))
		stop := make(chan struct{})
		stopped := must(method.Mine(t.Context(), mining.Job{Network: network, Stop: stop, OnRound: func(r *mining.Result) {
			if r.Rounds == 2 {
				close(stop)
			}
		}}))
		atOnce := must(method.Mine(t.Context(), mining.Job{Network: network, Stop: stop}))
		for r, rounds := range map[*mining.Result]int{limited: 2, stopped: 2, atOnce: 0} {
			if r.Exact || !r.Bounding || r.Rounds != rounds || !atLeast(r.Landscape.Edge, lambda) || *r.UpperBound != float64(slices.Max(r.Landscape.Edge)) {
				t.Errorf("%s after %d rounds: %+v", method.Name, rounds, r.Quality)
			}
		}
	}
	if !atLeast(degreeBounds(g), lambda) {
		t.Error("the degrees do not bound λ")
	}
}
