// Package cliquegraph finds a group rich in overlapping cliques (Nikolentzos et al.).
package cliquegraph

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"dvig/internal/graph"
	"dvig/internal/mining"
	"dvig/internal/mining/truss"
)

const (
	// defaultRoom bounds the face numbers held at once: enough for some 30 million triangles.
	defaultRoom = 100_000_000
	// defaultEffort bounds the cliques scored in the search for the best stage.
	defaultEffort = 1_000_000_000
)

// Method peels the clique graph.
var Method = &mining.Method{
	Name:    "clique-graph",
	Title:   "Triangle-rich group",
	Purpose: "When you want the one group whose triangles overlap the most, which is usually small and close to a clique.",
	Height:  "clique-graph density",
	Meaning: "Height is clique-graph density: how many other triangles (or k-cliques) of the group share a triangle's least shared side, on average.",
	Empty:   "This network has no triangles, or no cliques of the size asked for. Try a smaller k, or densest, which needs none.",
	Params: []mining.Param{{
		Name: "k", Title: "Clique size", Help: "vertices in the cliques that are peeled; 3 means triangles, and more costs far more",
		Kind: mining.Integer, Default: "3", Min: 3, Max: 5,
	}},
	Memory: func(vertices, edges int64) int64 {
		// No graph has more cliques than the complete one with as many edges.
		x := math.Sqrt(2 * float64(edges))
		faces := min(defaultRoom, x*x*(1+x/2+x*x/6+x*x*x/24))
		return truss.Memory(vertices, edges) + 64*vertices + 24*edges + 14*int64(faces)
	},
	Mine: func(ctx context.Context, job mining.Job) (*mining.Result, error) {
		return mine(ctx, job.Network.Graph, job.Args.Integer("k"), defaultRoom, defaultEffort)
	},
}

// mine peels the k-cliques among the edges of λ ≥ k − 2, which are all of them. If they do not fit
// in the room it keeps to higher λ: for triangles, that only skips the first stages of the peeling.
func mine(ctx context.Context, g *graph.Graph, k, room int, effort int64) (*mining.Result, error) {
	lambda, err := truss.Lambda(ctx, g)
	if err != nil {
		return nil, err
	}
	result := &mining.Result{}
	var top *subgraph
	for _, floor := range floors(lambda, k, room) {
		if top, err = edgesFrom(ctx, g, lambda, floor); err != nil {
			return nil, err
		}
		listed, err := listCliques(ctx, top.Graph, k, room)
		if errors.Is(err, errTooMany) {
			continue
		} else if err != nil || listed.count() == 0 && floor == int32(k-2) {
			return result, err
		}
		if floor > int32(k-2) {
			result.Notes = append(result.Notes, fmt.Sprintf("There are too many %d-cliques to hold, so only those among the edges of λ ≥ %d were peeled.", k, floor))
		}
		if listed.count() == 0 {
			return result, nil
		}
		return result, top.peel(ctx, listed, effort, result)
	}
	if top == nil {
		return result, nil
	}
	return result, top.takeWhole(k, slices.Max(lambda), result)
}

// peel adds the connected parts of the best stage to the result.
func (s *subgraph) peel(ctx context.Context, listed *cliques, effort int64, result *mining.Result) error {
	peeled, err := peelCliques(ctx, listed)
	if err != nil {
		return err
	}
	best, proven, err := peeled.bestStage(ctx, effort)
	if err != nil {
		return err
	}
	if !proven {
		result.Notes = append(result.Notes, "There are too many stages of nearly equal density to score them all; this is the best of an even sample.")
	}
	if best.total == 0 {
		result.Notes = append(result.Notes, fmt.Sprintf("No %d-clique shares every side with another, so all heights are 0.", listed.size))
	}
	result.Landscape.Sets, err = s.parts(ctx, listed, peeled, best.number)
	return err
}

// takeWhole answers with the edges of highest λ themselves, when even their cliques do not fit.
func (s *subgraph) takeWhole(k int, lambda int32, result *mining.Result) error {
	// If all degrees are λ + 1 the parts are complete graphs, and λ + 2 − k is their density.
	complete := 2*s.Edges() == s.Vertices()*int(lambda+1)
	if !complete && k > 3 {
		return mining.InputError(fmt.Sprintf("even the tightest group of this network has too many %d-cliques to hold; use a smaller k", k))
	}
	note := fmt.Sprintf("There are too many %d-cliques to hold, so this is the tightest group (λ = %d), not peeled.", k, lambda)
	if !complete {
		note += " Its density is at least the height shown."
	}
	result.Notes = append(result.Notes, note)
	for _, part := range s.Components() {
		result.Landscape.Sets = append(result.Landscape.Sets, s.set(part, float64(int(lambda)+2-k)))
	}
	return nil
}

// floors lists the least values of λ to try, ending with the highest. Each has under two thirds of the
// edges of the one before. It skips those whose triangles cannot fit, as an edge lies in at least λ of them.
func floors(lambda []int32, k, room int) []int32 {
	if len(lambda) == 0 {
		return nil
	}
	counts := make([]int, slices.Max(lambda)+1)
	for _, level := range lambda {
		counts[level]++
	}
	edges, faces := len(lambda), 0
	for level, count := range counts {
		faces += level * count
	}
	var list []int32
	tried := math.MaxInt / 2
	for level, count := range counts {
		if level >= k-2 && (faces <= room && edges < tried/3*2 || level == len(counts)-1) {
			list, tried = append(list, int32(level)), edges
		}
		edges, faces = edges-count, faces-level*count
	}
	return list
}
