package formats

import (
	"context"

	"dvig/internal/graph"
)

// ResultOptions overrides what ReadResults would guess. The zero value guesses everything.
type ResultOptions struct {
	Kind string `json:"kind,omitempty"` // one of ResultKinds
}

// ResultKinds lists the shapes that another tool's results may have.
var ResultKinds = []string{"sets", "clusters", "vertex-scores", "edge-scores"}

// Results is what another tool found. One of its fields is set.
type Results struct {
	Sets   []ResultSet
	Vertex []float64 // a score per vertex, NaN where the file gave none
	Edge   []float64 // a score per edge, likewise
}

// ResultSet is a group of distinct vertices.
type ResultSet struct {
	Name    string
	Members []int32
	Score   float64 // NaN if the file gave none
}

// ResultReport says how a file of results was understood. Its JSON fields are permanent.
type ResultReport struct {
	Kind       string   `json:"kind"`
	Notes      []string `json:"notes"`
	Unknown    int      `json:"unknown"`     // distinct ids that the network lacks
	UnknownIDs []string `json:"unknown_ids"` // the first of them
}

// ReadResults reads another tool's vertex sets or scores for the vertices of network.
func ReadResults(context.Context, Source, *graph.Network, ResultOptions) (*Results, *ResultReport, error) {
	return nil, nil, inputErrorf(0, "not readable yet")
}
