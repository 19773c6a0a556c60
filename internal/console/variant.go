package console

import (
	"context"
	"errors"
	"fmt"
	"sync"

	"dvig/internal/graph"
	"dvig/internal/history"
	"dvig/internal/mining"
	"dvig/internal/mining/truss"
	"dvig/internal/preprocess"
)

// variant mines the network as it is at the place's moment and after some edits.
// Its vertices keep their numbers, so the browser can follow them from one variant to the next.
func (s *state) variant(ctx context.Context, edits []graph.Edit) (result, error) {
	at, network := s.place.moment, s.stored.network
	if !at.isSet && len(edits) == 0 {
		return s.stored, nil
	}
	if at.isSet && network.Timeline == nil {
		return result{}, badInput("this dataset has no times")
	}
	for _, edit := range edits {
		if vertex := max(edit.U, edit.V); int(vertex) >= network.Vertices() {
			return result{}, badInput("there is no vertex number %d to edit", vertex)
		}
	}
	type key struct {
		result
		moment
		edits string
	}
	return share(ctx, s.dataset.memo, key{s.stored, at, fmt.Sprint(edits)}, func(ctx context.Context) (result, error) {
		release, err := s.reserveMining()
		if err != nil {
			return result{}, err
		}
		defer release()
		g := network.Graph
		if at.isSet {
			g = history.Window(network, at.time, at.width)
		}
		if len(edits) > 0 {
			g = g.Edited(edits)
		}
		return s.mine(ctx, g, &s.dataset.lambda)
	})
}

// A momentMiner repeats a run at one moment, without the place's edits.
type momentMiner = func(context.Context, moment) (result, error)

// mineMoments lets use mine any number of moments, one at a time, as one piece of work. Their results are not cached.
func (s *state) mineMoments(ctx context.Context, use func(context.Context, momentMiner) error) error {
	release, err := s.reserveMining()
	if err != nil {
		return err
	}
	defer release()
	lambda := &movingLambda{}
	return use(ctx, func(ctx context.Context, at moment) (result, error) {
		return s.mine(ctx, history.Window(s.stored.network, at.time, at.width), lambda)
	})
}

func (s *state) reserveMining() (release func(), err error) {
	g := s.stored.network.Graph
	bytes := 2*g.Bytes() + preprocess.RunMemory(s.method, g.Vertices(), g.Edges())
	if s.method == truss.DN {
		bytes += truss.DynamicMemory(int64(g.Vertices()), int64(g.Edges()))
	}
	return s.dataset.workspace.Reserve(bytes)
}

// mine repeats the state's run on other edges.
func (s *state) mine(ctx context.Context, g *graph.Graph, lambda *movingLambda) (result, error) {
	stored := s.stored.network
	network := graph.Network{Graph: g, IDs: stored.IDs, Labels: stored.Labels, Attributes: stored.Attributes, Kinds: stored.Kinds}
	var landscape mining.Landscape
	var err error
	switch {
	case s.method == truss.DN:
		landscape.Edge, err = lambda.moveTo(ctx, g)
	case s.method.Mine != nil:
		var found *mining.Result
		if found, err = s.method.Mine(ctx, mining.Job{Network: &network, Args: s.run.Args, Top: s.run.Top}); err == nil {
			landscape = found.Landscape
		} else if errors.As(err, new(mining.InputError)) {
			err = nil // the arguments suited the whole graph but find nothing here, as when the query is not connected yet
		}
	case s.stored.skyline.OfSets:
		landscape.Sets = s.stored.skyline.Sets
	default:
		err = badInput("another tool's scores cannot be computed again for other edges; choose one of dvig's methods")
	}
	if err != nil {
		return result{}, err
	}
	skyline, err := preprocess.Build(ctx, g, landscape)
	return result{&network, skyline}, err
}

// movingLambda keeps λ for the graph that was asked for last, and updates it locally for the next.
type movingLambda struct {
	mutex   sync.Mutex
	dynamic *truss.Dynamic
}

func (m *movingLambda) moveTo(ctx context.Context, g *graph.Graph) ([]int32, error) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if m.dynamic == nil {
		lambda, err := truss.Lambda(ctx, g)
		if err == nil {
			m.dynamic = truss.NewDynamic(g, lambda)
		}
		return lambda, err
	}
	current, _ := m.dynamic.Snapshot()
	if err := m.dynamic.Apply(ctx, g.Without(current), current.Without(g)); err != nil {
		return nil, err
	}
	_, lambda := m.dynamic.Snapshot()
	return lambda, nil
}
