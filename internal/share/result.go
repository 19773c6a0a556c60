package share

import (
	"context"
	"io"
	"log/slog"
	"net/url"

	"dvig/internal/budget"
	"dvig/internal/console"
	"dvig/internal/graph"
	"dvig/internal/mining"
	"dvig/internal/preprocess"
	"dvig/internal/recipe"
	"dvig/internal/workspace"
)

// WriteResult writes the page of a result that no workspace holds. place says how it looks, and memory bounds the caches.
func WriteResult(ctx context.Context, w io.Writer, title string, how recipe.Recipe, result *recipe.Result, place url.Values, memory int64) error {
	only := &oneResult{title: title, how: how, result: result, budget: budget.New(memory)}
	defer only.budget.Track(result.Network)()
	defer only.budget.Track(result.Skyline)()
	place.Set("run", resultID)
	return Write(ctx, w, console.New(only, slog.Default()), resultID, place.Encode())
}

const resultID = "result"

// oneResult is a workspace of one dataset with one run.
type oneResult struct {
	console.Workspace // nil: only sessions, and places that change the network, need the rest
	title             string
	how               recipe.Recipe
	result            *recipe.Result
	budget            *budget.Budget
}

func (o *oneResult) Dataset(string) (workspace.Dataset, error) {
	return workspace.Dataset{ID: resultID, Name: o.title}, nil
}

func (o *oneResult) Runs(string) []workspace.Run {
	method := o.how.Method
	return []workspace.Run{{
		ID: resultID, Dataset: resultID, Method: method.Name, Title: method.With(o.how.Args).Title, Args: o.how.Args, Top: o.how.Top,
		State: workspace.Done, Quality: o.result.Quality, Patterns: len(o.result.Patterns),
	}}
}

func (o *oneResult) MethodOf(workspace.Run) *mining.Method { return o.how.Method }

func (o *oneResult) Budget() *budget.Budget { return o.budget }

func (o *oneResult) Network(context.Context, string) (*graph.Network, error) {
	return o.result.Network, nil
}

func (o *oneResult) Skyline(context.Context, string) (*preprocess.Skyline, error) {
	return o.result.Skyline, nil
}

func (o *oneResult) FirstRound(context.Context, string) (*preprocess.Skyline, error) { return nil, nil }
