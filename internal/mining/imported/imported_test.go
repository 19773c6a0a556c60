package imported

import (
	"math"
	"reflect"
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
	scored := func(triangle, edge float64) mining.Landscape {
		return mining.Landscape{Sets: []mining.Set{{Members: []int32{0, 1, 2}, Score: triangle, Name: "t"}, {Members: []int32{2, 3}, Score: edge, Name: "e"}}}
	}
	none := math.NaN()
	for _, test := range []struct {
		results formats.Results
		want    mining.Landscape
	}{
		{sets(0.2, 7), scored(0.2, 7)},
		{sets(none, none), scored(1, 0.5)},
		{sets(-3, 7), scored(1, 0.5)},
		{formats.Results{Vertex: []float64{2.5, none, -1, 0.5}}, mining.Landscape{Vertex: []int32{2, 0, 0, 1}, Scale: []float64{0, 0.5, 2.5}}},
		{formats.Results{Edge: []float64{3, 3, none, 2}}, mining.Landscape{Edge: []int32{2, 2, 0, 1}, Scale: []float64{0, 2, 3}}},
	} {
		result, err := New(&test.results, &formats.ResultReport{}).Mine(t.Context(), mining.Job{Network: network})
		if err != nil {
			t.Fatal(err)
		}
		if !reflect.DeepEqual(result.Landscape, test.want) {
			t.Errorf("got %v, want %v", result.Landscape, test.want)
		}
	}
}
