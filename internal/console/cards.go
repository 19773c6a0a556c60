package console

import (
	"context"
	"io"

	"dvig/internal/export"
	"dvig/internal/history"
	"dvig/internal/preprocess"
	"dvig/internal/view"
	"dvig/internal/workspace"
)

// Facts say what a network has beside its edges, so that the page can offer what fits.
type Facts struct {
	// Weights is a phrase that says which weights the cards and tables show, and WeightName their column; empty if all weigh 1.
	Weights    string `json:"weights"`
	WeightName string `json:"weight_name"`
	// ExportedWeights, if not empty, says which other weights an undirected subgraph is written with.
	ExportedWeights string `json:"exported_weights,omitempty"`
	Directed        bool   `json:"directed"`
	// Kinds names the two kinds of vertex, or is empty.
	Kinds      []string `json:"kinds"`
	Attributes []string `json:"attributes"`
	Numbers    []string `json:"numbers"` // the attributes that are numbers
	// Thresholds are for min_weight, at the place's moment.
	Thresholds *view.WeightSteps `json:"thresholds,omitempty"`
}

func answerFacts(_ context.Context, s *state, _ *Request) (*Facts, error) {
	network := s.view.Network
	facts := &Facts{
		Directed: network.Directed, Kinds: []string{}, Attributes: s.view.AttributeNames(), Numbers: s.view.NumberNames(),
		Thresholds: view.StepsOfWeights(network),
	}
	if _, facts.Weights = network.Ties(); network.Records != nil && network.Records.Weighted {
		facts.WeightName = network.Records.Name
	}
	if written := network.WeightsName(); written != facts.Weights {
		facts.ExportedWeights = written
	}
	if network.Kinds != nil {
		facts.Kinds = network.Kinds.Names[:]
	}
	return facts, nil
}

// answerParts lists the datasets that were made from this one.
func answerParts(_ context.Context, s *state, _ *Request) ([]workspace.Dataset, error) {
	return s.dataset.workspace.Children(s.dataset.id), nil
}

// Outline sums up a result.
type Outline struct {
	*view.Gist
	Edges    int `json:"edges"`
	Vertices int `json:"vertices"` // that are on show
	// Standing is absent if the method does not test its groups against chance.
	Standing *view.Standing `json:"standing,omitempty"`
	// Left says, under a threshold, how the vertices that keep an edge fall into the groups of the whole network.
	Left *view.Makeup `json:"left,omitempty"`
}

func answerOutline(ctx context.Context, s *state, _ *Request) (*Outline, error) {
	outline := &Outline{Gist: s.view.Gist(), Edges: s.view.Network.Edges(), Vertices: s.view.Length}
	outline.Standing = s.view.StandingAt(s.shown.quality.ChanceLevel)
	if s.place.minWeight != nil {
		whole, err := s.viewOf(ctx, s.stored, false)
		if err != nil {
			return nil, err
		}
		whole = whole.Renamed(s.place.display.names[s.run.ID])
		outline.Left = whole.Makeup(whole.SelectVertices(s.view.Skyline.Order[:s.view.Length]))
	}
	return outline, nil
}

// GroupCard is a pattern's card, with the time in which most of its rows fall if there is one.
type GroupCard struct {
	*view.GroupCard
	Busy *history.Period `json:"busy,omitempty"`
}

// SelectionCard describes a selection: as a group if it is just one, and else by the groups that it falls into.
type SelectionCard struct {
	Group  *GroupCard   `json:"group,omitempty"`
	Makeup *view.Makeup `json:"makeup,omitempty"`
	Name   string       `json:"name,omitempty"` // of a selected pattern of another run
}

func answerCard(ctx context.Context, s *state, chosen selection, _ *Request) (*SelectionCard, error) {
	rank := chosen.selected.Focus
	if rank == 0 {
		card := &SelectionCard{Makeup: s.view.Makeup(chosen.selected)}
		if s.place.other.run != "" && s.place.track == 0 {
			other, err := s.loadOther(ctx, s.place.other.run)
			if err != nil {
				return nil, err
			}
			card.Name = other.view.PatternName(s.place.other.rank) + ", of " + other.run.Title
		}
		return card, nil
	}
	return &SelectionCard{Group: &GroupCard{s.view.GroupCard(rank), history.BusyPeriod(s.stored.network, s.view.Group(rank).Members)}}, nil
}

// Lane is when a listed pattern is active. Unlike a Track, it needs no mining.
type Lane struct {
	view.Label
	Activity []int           `json:"activity"` // rows among its members, by step
	Busy     *history.Period `json:"busy,omitempty"`
}

func answerLanes(ctx context.Context, s *state, _ *Request) ([]Lane, error) {
	network := s.stored.network
	if network.Timeline == nil {
		return nil, badInput("this dataset has no times")
	}
	lanes := []Lane{}
	for _, p := range preprocess.Top(s.view.Patterns, tracksShown) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		lanes = append(lanes, Lane{s.view.Label(p.Rank), history.Activity(network, p.Members, timeSteps), history.BusyPeriod(network, p.Members)})
	}
	return lanes, nil
}

func answerEdges(ctx context.Context, s *state, chosen selection, r *Request) (*view.Edges, error) {
	return s.edges(ctx, chosen, r.Offset, within(r.Count, 100, maxRows))
}

func (s *state) edges(ctx context.Context, chosen selection, offset, count int) (*view.Edges, error) {
	query := view.EdgeQuery{Order: s.place.display.edgeOrder, Offset: offset, Count: count, Sides: chosen.sides}
	return s.view.Edges(ctx, chosen.selected, chosen.colouring, query)
}

func (s *state) writeEdges(ctx context.Context, chosen selection, w io.Writer, format string) error {
	const most = 1_000_000
	edges, err := s.edges(ctx, chosen, 0, most)
	if err != nil {
		return err
	}
	if edges.Total > most {
		return badInput("the selection has %d edges, and this table takes a million; select fewer, or download the whole graph", edges.Total)
	}
	return export.Edges(ctx, w, format, edges)
}

func (s *state) writeMatches(ctx context.Context, w io.Writer, format string) error {
	others, err := s.compared(ctx)
	if err != nil {
		return err
	}
	if len(others) == 0 {
		return badInput("there is nothing to match; compare with another result first")
	}
	results := make([]export.Compared, len(others))
	for i, other := range others {
		results[i].Title = other.run.Title
		if results[i].Comparison, err = s.view.Compare(ctx, other.view, len(s.view.Patterns)); err != nil {
			return err
		}
	}
	return export.Matches(ctx, w, format, results)
}

func answerLegend(_ context.Context, _ *state, chosen selection, _ *Request) (*view.Key, error) {
	return chosen.colouring.Key(), nil
}

func answerNames(ctx context.Context, s *state, r *Request) (*view.Found, error) {
	index, err := s.searchIndex(ctx)
	if err != nil {
		return nil, err
	}
	return index.FindAll(r.Text), nil
}

// answerLabels names the vertices that a place selects one by one, in its order.
func answerLabels(_ context.Context, s *state, _ *Request) ([]string, error) {
	return s.textsOfVertices(s.view.Network.Name)
}

// answerIDs is answerLabels for ids.
func answerIDs(_ context.Context, s *state, _ *Request) ([]string, error) {
	return s.textsOfVertices(s.view.Network.IDs.At)
}

func (s *state) textsOfVertices(textOf func(int32) string) ([]string, error) {
	vertices := s.place.selection.Vertices
	if err := s.view.CheckVertex(vertices...); err != nil {
		return nil, err
	}
	texts := make([]string, len(vertices))
	for i, vertex := range vertices {
		texts[i] = textOf(vertex)
	}
	return texts, nil
}
