package truss

import (
	"context"
	"sync"

	"dvig/internal/mining"
)

// movingLambda keeps λ for the graph that was asked for last, and updates it locally for the next.
type movingLambda struct {
	mutex   sync.Mutex
	dynamic *Dynamic
}

func newMovingLambda() mining.Updater { return &movingLambda{} }

// movingMemory counts the graph and the λ that a Dynamic starts from, and not the work of mining afresh.
func movingMemory(vertices, edges int64) int64 {
	return 8*vertices + 12*edges + DynamicMemory(vertices, edges) - Memory(vertices, edges)
}

func (m *movingLambda) Update(ctx context.Context, job mining.Job) (*mining.Result, error) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	g := job.Network.Graph
	if m.dynamic == nil {
		lambda, err := Lambda(ctx, g)
		if err != nil {
			return nil, err
		}
		m.dynamic = NewDynamic(g, lambda)
	} else {
		current, _ := m.dynamic.Snapshot()
		if err := m.dynamic.Apply(ctx, g.Without(current), current.Without(g)); err != nil {
			return nil, err
		}
	}
	_, lambda := m.dynamic.Snapshot()
	return exactResult(lambda), nil
}
