package formats

import (
	"context"
	"slices"
	"strings"

	"dvig/internal/formats/input"
	"dvig/internal/formats/results"
	"dvig/internal/graph"
)

// ReadResults reads another tool's vertex sets or scores. The file names the vertices of
// network by id, or by a label that only one of them has.
func ReadResults(ctx context.Context, source Source, network *graph.Network, options ResultOptions) (*Results, *ResultReport, error) {
	if options.Kind != "" && !slices.Contains(ResultKinds, options.Kind) {
		return nil, nil, input.Errorf(0, "the kind of results must be one of %s, not %q", strings.Join(ResultKinds, ", "), options.Kind)
	}
	r := input.NewReading(ctx, Options{Encoding: options.Encoding}, source.Limits)
	if err := r.Options.Validate(); err != nil {
		return nil, nil, err
	}
	defer r.Close()
	return results.Read(r, openText(r, source), network, options)
}
