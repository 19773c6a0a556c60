package imported

import (
	"fmt"
	"math"
	"testing"

	"dvig/internal/formats"
	"dvig/internal/graph"
	"dvig/internal/mining"
)

func TestHeights(t *testing.T) {
	// A triangle with a tail.
	network := &graph.Network{Graph: graph.FromPairs(4, []graph.Pair{{U: 0, V: 1}, {U: 0, V: 2}, {U: 1, V: 2}, {U: 2, V: 3}})}
	sets := func(scores ...float64) formats.Results {
		return formats.Results{Sets: []formats.ResultSet{
			{Name: "t", Members: []int32{0, 1, 2}, Score: scores[0]}, {Name: "e", Members: []int32{2, 3}, Score: scores[1]}, {Name: "apart", Members: []int32{0, 3}, Score: 9},
		}}
	}
	none := math.NaN()
	for _, test := range []struct {
		results formats.Results
		want    string
	}{
		{sets(0.2, 7), "{[] [] [] [{[0 1 2] 0.2 t} {[2 3] 7 e}]}"},
		{sets(none, none), "{[] [] [] [{[0 1 2] 1 t} {[2 3] 0.5 e}]}"},
		{sets(-3, 7), "{[] [] [] [{[0 1 2] 1 t} {[2 3] 0.5 e}]}"},
		{formats.Results{Vertex: []float64{2.5, none, -1, 0.5}}, "{[] [2 0 0 1] [0 0.5 2.5] []}"},
		{formats.Results{Edge: []float64{3, 3, none, 2}}, "{[2 2 0 1] [] [0 2 3] []}"},
	} {
		result, err := New(&test.results, &formats.ResultReport{}).Mine(t.Context(), mining.Job{Network: network})
		if err != nil {
			t.Fatal(err)
		}
		if got := fmt.Sprint(result.Landscape); got != test.want {
			t.Errorf("got %s, want %s", got, test.want)
		}
	}
}
