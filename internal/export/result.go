// Package export writes results for other programs to read.
package export

import (
	"context"

	"dvig/internal/formats"
	"dvig/internal/graph"
	"dvig/internal/mining"
	"dvig/internal/preprocess"
	"dvig/internal/progress"
)

// Result is the JSON of `dvig mine --json`, and of a run in the API. Its fields are permanent.
type Result struct {
	Method string `json:"method"`
	Graph  Size   `json:"graph"`
	mining.Quality
	Seconds  Seconds         `json:"seconds"`
	Patterns []Pattern       `json:"patterns"`
	Doubts   []formats.Doubt `json:"doubts,omitempty"` // on how the file was read; only the command line gives them
	Order    []string        `json:"order,omitzero"`
	Links    []float64       `json:"links,omitzero"`
}

// Size counts a graph.
type Size struct {
	Vertices int `json:"vertices"`
	Edges    int `json:"edges"`
}

// Seconds times a result. Mine is all the work from the built graph to the ranked member lists.
type Seconds struct {
	Read float64 `json:"read"`
	Mine float64 `json:"mine"`
}

// Pattern is a pattern with its measures, and its members by id.
type Pattern struct {
	Rank       int      `json:"rank"`
	Name       string   `json:"name,omitempty"`
	Height     float64  `json:"height"`
	Prominence float64  `json:"prominence"`
	Chance     bool     `json:"chance,omitempty"`
	ByChance   *float64 `json:"by_chance,omitempty"` // patterns this strong in an average shuffled copy
	preprocess.Measures
	*preprocess.Makeup          // nil if the graph was too large to load
	Members            []string `json:"members"`
	Labels             []string `json:"labels,omitempty"` // beside Members, if the network has labels
}

// NewResult measures the given patterns.
func NewResult(ctx context.Context, network *graph.Network, method string, quality mining.Quality, patterns []preprocess.Pattern) (*Result, error) {
	result := &Result{
		Method:   method,
		Graph:    Size{network.Vertices(), network.Edges()},
		Quality:  quality,
		Patterns: make([]Pattern, len(patterns)),
	}
	for i, p := range patterns {
		if err := progress.Report(ctx, "Measuring patterns", i, len(patterns)); err != nil {
			return nil, err
		}
		measures, err := preprocess.Measure(ctx, network.Graph, p.Members)
		if err != nil {
			return nil, err
		}
		result.Patterns[i] = NewPattern(network, p, measures)
		result.Patterns[i].Makeup = new(preprocess.MakeupOf(network, p.Members, measures.Edges))
	}
	return result, nil
}

// NewPattern names a measured pattern's members. It needs the network's ids and labels, not its graph.
func NewPattern(network *graph.Network, p preprocess.Pattern, measures preprocess.Measures) Pattern {
	pattern := Pattern{p.Rank, p.Name, p.Height, p.Prominence, p.Chance, p.ByChance, measures, nil, texts(p.Members, network.IDs.At), nil}
	if network.Labels.Len() > 0 {
		pattern.Labels = texts(p.Members, network.Name)
	}
	return pattern
}

// AddOrder adds the whole order and its links.
func (r *Result) AddOrder(network *graph.Network, skyline *preprocess.Skyline) {
	r.Order, r.Links = texts(skyline.Order, network.IDs.At), skyline.LinkHeights()
}

func texts(vertices []int32, text func(int32) string) []string {
	out := make([]string, len(vertices))
	for i, v := range vertices {
		out[i] = text(v)
	}
	return out
}
