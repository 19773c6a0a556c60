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
func (l *look) variant(ctx context.Context, edits []graph.Edit) (result, error) {
	at, network := l.at.moment, l.stored.network
	if !at.isSet && len(edits) == 0 {
		return l.stored, nil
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
	return share(ctx, l.memo, key{l.stored, at, fmt.Sprint(edits)}, func(ctx context.Context) (result, error) {
		release, err := l.reserveMining()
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
		return l.mine(ctx, g, &l.lambda)
	})
}

func (l *look) reserveMining() (release func(), err error) {
	g := l.stored.network.Graph
	bytes := 2*g.Bytes() + preprocess.RunMemory(l.method, g.Vertices(), g.Edges())
	if l.method == truss.DN {
		bytes += truss.DynamicMemory(int64(g.Vertices()), int64(g.Edges()))
	}
	return l.workspace.Reserve(bytes)
}

// mine repeats the look's run on other edges.
func (l *look) mine(ctx context.Context, g *graph.Graph, lambda *movingLambda) (result, error) {
	network := *l.stored.network
	network.Graph, network.Weights, network.Timeline = g, nil, nil
	var landscape mining.Landscape
	var err error
	switch {
	case l.method == truss.DN:
		landscape.Edge, err = lambda.moveTo(ctx, g)
	case l.method.Mine != nil:
		var found *mining.Result
		if found, err = l.method.Mine(ctx, mining.Job{Network: &network, Args: l.run.Args, Top: l.run.Top}); err == nil {
			landscape = found.Landscape
		} else if errors.As(err, new(mining.InputError)) {
			err = nil // the arguments suited the whole graph but find nothing here, as when the query is not connected yet
		}
	case l.stored.skyline.OfSets:
		landscape.Sets = l.stored.skyline.Sets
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
