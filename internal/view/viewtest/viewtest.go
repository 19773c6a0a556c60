// Package viewtest makes views for the tests of what is drawn or exported from them.
package viewtest

import (
	"testing"

	"dvig/internal/graph"
	"dvig/internal/graph/graphtest"
	"dvig/internal/mining"
	"dvig/internal/mining/truss"
	"dvig/internal/preprocess"
	"dvig/internal/view"
)

// Must returns the value, or panics with the error.
func Must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Of mines a network with dn, and reads the result at its peaks or at a level.
func Of(tb testing.TB, network *graph.Network, level float64) *view.View {
	result := Must(truss.DN.Mine(tb.Context(), mining.Job{Network: network}))
	return view.New(network, Must(preprocess.Build(tb.Context(), network.Graph, result.Landscape)), level)
}

// TwoCliques has a clique on 0 to 4, one on 5 to 8, the edge 4–5, and vertex 9 hanging from 8.
// The first vertices take the given labels, and each vertex has the attribute "team".
func TwoCliques(labels ...string) *graph.Network {
	pairs := append(graphtest.Clique(0, 5), graphtest.Clique(5, 4)...)
	network := graphtest.Numbered(graph.FromPairs(10, append(pairs, graph.Pair{U: 4, V: 5}, graph.Pair{U: 8, V: 9})))
	network.Labels = graph.TextsOf(append(labels, make([]string, 10-len(labels))...)...)
	network.Attributes = []graph.Attribute{{Name: "team", Values: graph.TextsOf("red", "red", "red", "blue", "blue", "blue", "blue", "blue", "blue", "")}}
	return network
}
