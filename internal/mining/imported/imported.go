// Package imported turns another tool's results into a run like any other.
package imported

import (
	"context"
	"fmt"
	"math"
	"slices"

	"dvig/internal/formats"
	"dvig/internal/graph"
	"dvig/internal/mining"
	"dvig/internal/progress"
)

// Name stands where a run names its method.
const Name = "imported"

// Describe returns the description of an imported run. It has no Mine; New gives one that has.
func Describe() *mining.Method {
	return &mining.Method{
		Name:         Name,
		Title:        "Another tool's results",
		Purpose:      "Orders, plots and draws the vertex sets or scores that another program found.",
		Height:       "score",
		Meaning:      "The height is the file's own score; a set without a score stands at its density, its edges per vertex.",
		Empty:        "No set or score of the file rises above 0 on an edge of this network. Check that both files name the vertices alike.",
		KeepsNumbers: true,
		Memory:       func(vertices, edges int64) int64 { return 24 * max(vertices, edges) },
	}
}

// New returns a method whose run gives results, which were read for the job's network.
func New(results *formats.Results, report *formats.ResultReport) *mining.Method {
	method := Describe()
	method.Mine = func(ctx context.Context, job mining.Job) (*mining.Result, error) {
		result := &mining.Result{Quality: mining.Quality{Notes: slices.Clone(report.Notes)}}
		landscape := &result.Landscape
		switch {
		case results.Vertex != nil:
			landscape.Vertex, landscape.Scale = rank(results.Vertex, &result.Quality)
		case results.Edge != nil:
			landscape.Edge, landscape.Scale = rank(results.Edge, &result.Quality)
		default:
			return result, scoreSets(ctx, job.Network.Graph, results.Sets, result)
		}
		return result, nil
	}
	return method
}

func rank(scores []float64, quality *mining.Quality) (levels []int32, scale []float64) {
	if slices.ContainsFunc(scores, func(score float64) bool { return score < 0 }) {
		quality.Notes = append(quality.Notes, "Scores below 0 stand at height 0.")
	}
	return mining.Rank(scores)
}

// scoreSets keeps the file's scores if they lift every set above 0, and otherwise uses densities.
func scoreSets(ctx context.Context, g *graph.Graph, sets []formats.ResultSet, result *mining.Result) error {
	scored := !slices.ContainsFunc(sets, func(set formats.ResultSet) bool { return !(set.Score > 0) })
	edgeless := 0
	for i, set := range sets {
		if err := progress.Report(ctx, "Measuring sets", i, len(sets)); err != nil {
			return err
		}
		edges := g.Induced(set.Members).Edges()
		if edges == 0 {
			edgeless++
			continue
		}
		if !scored {
			set.Score = float64(edges) / float64(len(set.Members))
		}
		result.Landscape.Sets = append(result.Landscape.Sets, mining.Set{Members: set.Members, Score: set.Score, Name: set.Name})
	}
	if !scored {
		reason := "The file gives its sets no scores"
		if slices.ContainsFunc(sets, func(set formats.ResultSet) bool { return !math.IsNaN(set.Score) }) {
			reason = "Not every set of the file has a score above 0"
		}
		result.Notes = append(result.Notes, reason+", so each set's height is its density: its edges per vertex.")
	}
	if edgeless > 0 {
		result.Notes = append(result.Notes, fmt.Sprintf("Sets with no edge among their members are left out: %d of %d.", edgeless, len(sets)))
	}
	return nil
}
