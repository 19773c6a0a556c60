package generate

import (
	"math"
	"slices"
	"strings"
	"testing"
)

func must(m *Model, err error) *Model {
	if err != nil {
		panic(err)
	}
	return m
}

func TestEdgesAreDistinctSeededAndHoldTheCliques(t *testing.T) {
	for name, model := range map[string]func(seed uint64) *Model{
		"planted": func(seed uint64) *Model { return must(Planted(200, 0.3, []int{30, 2, 11}, seed)) },
		"rmat":    func(seed uint64) *Model { return must(RMAT(8, 4000, []int{30, 2, 11}, seed)) },
	} {
		m := model(1)
		edges, g := slices.Collect(m.Edges()), m.Graph()
		if len(edges) != g.Edges() {
			t.Errorf("%s: %d lines make %d edges", name, len(edges), g.Edges())
		}
		if !slices.Equal(edges, slices.Collect(model(1).Edges())) || slices.Equal(edges, slices.Collect(model(2).Edges())) {
			t.Errorf("%s: the edges must depend on the seed, and on it alone", name)
		}
		for i, size := range []int{30, 2, 11} {
			if got := g.Induced(m.Cliques[i]).Edges(); got != size*(size-1)/2 {
				t.Errorf("%s: the clique of %d has %d edges", name, size, got)
			}
		}
		if got := len(slices.Compact(slices.Sorted(slices.Values(slices.Concat(m.Cliques...))))); got != 43 {
			t.Errorf("%s: the cliques cover %d vertices", name, got)
		}
		for stop := 0; stop < len(edges); stop += 500 {
			seen := 0
			for range m.Edges() { // the runtime panics if an iterator goes on after a break
				if seen++; seen > stop {
					break
				}
			}
		}
	}
}

func TestPlantedHasTheDensityAskedFor(t *testing.T) {
	for _, n := range []int{1, 2, 3, 500} {
		for _, density := range []float64{0, 1e-300, 0.04, 0.5, 1} {
			pairs := float64(n * (n - 1) / 2)
			got := float64(must(Planted(n, density, nil, 3)).Graph().Edges())
			if math.Abs(got-pairs*density) > 4*math.Sqrt(pairs*density*(1-density)) {
				t.Errorf("%d vertices at %v: %v edges", n, density, got)
			}
		}
	}
}

func TestRMATHasExactlyItsEdges(t *testing.T) {
	for scale := 1; scale <= 7; scale++ {
		all := pairsAmong(1 << scale)
		for _, edges := range []int64{0, 1, all / 3, all} {
			if got := must(RMAT(scale, edges, nil, 5)).Graph().Edges(); int64(got) != edges {
				t.Errorf("scale %d: %d edges, want %d", scale, got, edges)
			}
		}
	}
}

func TestRMATHasHubs(t *testing.T) {
	g, largest := must(RMAT(14, 1<<16, nil, 1)).Graph(), 0
	for v := range int32(g.Vertices()) {
		largest = max(largest, g.Degree(v))
	}
	if largest < 100*8 {
		t.Errorf("the largest degree is %d, where the mean is 8", largest)
	}
}

func TestImpossibleModelsNameTheCause(t *testing.T) {
	failure := func(_ *Model, err error) error { return err }
	for want, err := range map[string]error{
		"vertices must":   failure(Planted(0, 0.1, nil, 1)),
		"0.04 for 4%":     failure(Planted(10, 4, nil, 1)),
		"not NaN":         failure(Planted(10, math.NaN(), nil, 1)),
		"at least 2":      failure(Planted(10, 0.1, []int{-3}, 1)),
		"at most 65536":   failure(Planted(1<<20, 0, []int{1 << 17}, 1)),
		"share no vertex": failure(Planted(10, 0.1, []int{6, 5}, 1)),
		"scale must":      failure(RMAT(31, 1, nil, 1)),
		"from 0 to 6":     failure(RMAT(2, 7, nil, 1)),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
