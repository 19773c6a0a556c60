package console

import (
	"context"

	"dvig/internal/graph"
	"dvig/internal/mining"
	"dvig/internal/preprocess"
	"dvig/internal/recipe"
	"dvig/internal/workspace"
)

// result is a network with a skyline of it: as stored, or after a window of time, a threshold or edits.
// Its vertices keep their numbers, so the browser can follow them from one result to the next.
type result struct {
	network *graph.Network
	skyline *preprocess.Skyline
	quality mining.Quality
	source  any // the cached value that holds the skyline
}

// changes are the place's moment and threshold, with some edits.
func (at *place) changes(edits []graph.Edit) recipe.Changes {
	return recipe.Changes{Window: at.moment.window(), MinWeight: at.minWeight, Edits: edits}
}

func (m moment) window() *recipe.Window {
	if !m.isSet {
		return nil
	}
	return &recipe.Window{From: m.start(), To: m.time}
}

// resultAfter returns the run's result after some changes to its network.
func (s *state) resultAfter(ctx context.Context, changes recipe.Changes) (result, error) {
	if !changes.Any() {
		return s.stored, nil
	}
	return resultOf(s.dataset.workspace.Repeat(ctx, s.run, changes))
}

func resultOf(found *recipe.Result, err error) (result, error) {
	if err != nil {
		return result{}, err
	}
	return result{found.Network, found.Skyline, found.Quality, found}, nil
}

// A momentMiner repeats a run at one moment, with the place's threshold and without its edits.
type momentMiner = func(context.Context, moment) (result, error)

// mineMoments lets use mine any number of moments, one at a time, as one piece of work. Their results are not cached.
func (s *state) mineMoments(ctx context.Context, use func(context.Context, momentMiner) error) error {
	return s.dataset.workspace.RepeatMany(ctx, s.run, func(ctx context.Context, mine workspace.Miner) error {
		return use(ctx, func(ctx context.Context, at moment) (result, error) {
			return resultOf(mine(ctx, recipe.Changes{Window: at.window(), MinWeight: s.place.minWeight}))
		})
	})
}

// command is the place's recipe as a command. Where that takes something first, a shell comment says what.
func (s *state) command(dataset workspace.Dataset) string {
	command := recipe.Command{Recipe: s.dataset.workspace.RecipeOf(s.run), Network: s.stored.network}
	command.Level = s.place.cutHeight
	switch {
	case s.method.Mine == nil:
		return "# These results came from another tool: give their file as RESULTS.\ndvig mine imported FILE --results RESULTS"
	case dataset.File == nil:
		command.File = "subgraph.graphml"
		return "# No file holds this network: select all, and export the subgraph first.\n" + command.String()
	}
	command.File, command.Changes = dataset.File.Name, s.place.changes(s.place.edits)
	if dataset.Nodes != nil {
		command.Nodes = dataset.Nodes.Name
	}
	return command.String()
}
