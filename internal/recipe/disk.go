package recipe

import (
	"context"
	"time"

	"dvig/internal/export"
	"dvig/internal/graph"
	"dvig/internal/mining"
	"dvig/internal/preprocess"
	"dvig/internal/progress"
	"dvig/internal/reduce"
)

// RunOnDisk is Run and Export for reduce.StreamDN, whose graph is not in memory. It makes no changes.
func (r *Recipe) RunOnDisk(ctx context.Context, g *reduce.DiskGraph, withOrder bool) (*export.Result, error) {
	started, found := time.Now(), &Result{}
	_, err := r.within(ctx, nil, func(ctx context.Context, _ <-chan struct{}) (_ *mining.Result, err error) {
		found.Skyline, found.Quality, err = reduce.EstimateLambda(ctx, g, r.Args)
		return nil, err
	})
	if err != nil {
		return nil, err
	}
	found.choosePatterns(r.Level)
	patterns := preprocess.Top(found.Patterns, r.Top)
	result := &export.Result{
		Method:   r.Method.Name,
		Graph:    export.Size{Vertices: g.Vertices(), Edges: int(g.Edges())},
		Quality:  found.Quality,
		Seconds:  export.Seconds{Mine: time.Since(started).Seconds()},
		Patterns: make([]export.Pattern, len(patterns)),
	}
	names := &graph.Network{IDs: g.IDs}
	for i, p := range patterns {
		if err := progress.Report(ctx, "Measuring patterns", i, len(patterns)); err != nil {
			return nil, err
		}
		measures, err := g.Measure(ctx, found.Skyline, p)
		if err != nil {
			return nil, err
		}
		result.Patterns[i] = export.NewPattern(names, p, measures)
	}
	if withOrder {
		result.AddOrder(names, found.Skyline)
	}
	return result, nil
}
