package weighted_test

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"dvig/internal/graph"
	"dvig/internal/mining"
	"dvig/internal/mining/peel"
	"dvig/internal/mining/weighted"
)

// star asks for the weights of a star with three edges.
func star(weights ...float64) mining.Job {
	network := &graph.Network{Graph: graph.FromPairs(4, []graph.Pair{{U: 0, V: 1}, {U: 0, V: 2}, {U: 0, V: 3}}), Weights: weights}
	network.IDs = graph.TextsOf("hub", "a", "b", "c")
	return mining.Job{Network: network, Args: mining.Args{"weighted": {"true"}}}
}

func TestDecimalsBecomeWholeSteps(t *testing.T) {
	tenth := 0.1
	for _, c := range []struct {
		weights []float64
		steps   []int64
		total   string
	}{
		{[]float64{1, 20, 300}, []int64{1, 20, 300}, "321/1"},
		{[]float64{19.99, 5, 0.1}, []int64{1999, 500, 10}, "2509/100"},
		{[]float64{tenth + 0.2, 0.3, 0}, []int64{3, 3}, "3/5"},
		{[]float64{1e-9, 2.5e-9, 1e-10}, []int64{10, 25, 1}, "9/2500000000"},
		{[]float64{1e18, 2e18, 5e17}, []int64{1e13, 2e13, 5e12}, "3500000000000000000/1"},
		{[]float64{0, 0, 0}, []int64{}, ""},
	} {
		g, err := weighted.Of(t.Context(), star(c.weights...))
		if err != nil {
			t.Fatal(err)
		}
		q := g.Optimal(peel.Ratio{Edges: g.Total, Vertices: 1})
		if !slices.Equal(g.Arcs, slices.Concat(c.steps, c.steps)) || q.Fraction != c.total || !q.Exact || !q.Weighted || q.Weights == "" || q.Notes != nil {
			t.Errorf("%v became %v, with %+v", c.weights, g.Arcs, q)
		}
	}
}

func TestRoundingIsStated(t *testing.T) {
	for _, weights := range [][]float64{{math.Pi, math.E, 1}, {1e12, 1e-9, 1}, {1e-305, 2e-305, 0}, {math.Pi * 1e300, 1, 1}} {
		g, err := weighted.Of(t.Context(), star(weights...))
		if err != nil {
			t.Fatal(err)
		}
		total := peel.Ratio{Edges: g.Total, Vertices: 1}
		q, want := g.Optimal(total), weights[0]+weights[1]+weights[2]
		if q.Exact || q.Fraction != "" || math.Abs(g.Height(total)-want) > q.HeightError || *q.UpperBound < want || !strings.Contains(q.Notes[0], "can be off by up to") {
			t.Errorf("%v add up to %v, with %+v", weights, g.Height(total), q)
		}
	}
}

func TestWeightsThatCannotBeUsedAreRefused(t *testing.T) {
	for want, weights := range map[string][]float64{
		`2 of the 3 edges have (the first is -0.5 between "hub" and "b"); give --absolute`: {1, -0.5, -2},
		"--min-weight 0":      {-1, 1, 1},
		"too large to add up": {1e308, 1e308, 1},
	} {
		var refusal mining.InputError
		if _, err := weighted.Of(t.Context(), star(weights...)); !errors.As(err, &refusal) || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: %v", weights, err)
		}
	}
}

func TestWeightsCountOnlyIfAskedForAndThere(t *testing.T) {
	unasked := star(-1, 2, 3)
	unasked.Args = nil
	for notes, job := range []mining.Job{unasked, star()} {
		g, err := weighted.Of(t.Context(), job)
		if err != nil {
			t.Fatal(err)
		}
		if q := g.Quality(); g.Arcs != nil || g.Total != 3 || q.Weighted || q.Weights != "" || len(q.Notes) != notes {
			t.Errorf("weights %v, with %+v", g.Arcs, q)
		}
	}
}
