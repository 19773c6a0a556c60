package truss

import (
	"context"
	"errors"
	"fmt"

	"dvig/internal/graph"
)

// Dynamic keeps λ exact while edges come and go on a fixed set of vertices.
// It is not safe for concurrent use.
type Dynamic struct {
	vertices int
	// The same graph in two forms, of which at least one is present.
	graph  *graph.Graph
	lambda []int32
	local  *updater

	freshCost int // of recomputing λ, in row entries that a local update could read in that time
}

// NewDynamic starts from a graph and its Lambda, and writes to neither.
func NewDynamic(g *graph.Graph, lambda []int32) *Dynamic {
	d := &Dynamic{vertices: g.Vertices(), graph: g, lambda: lambda}
	d.freshCost = estimateFreshCost(g, lambda)
	return d
}

func estimateFreshCost(g *graph.Graph, lambda []int32) int {
	cost := 1<<14 + 4*g.Vertices() + 32*g.Edges()
	for _, l := range lambda {
		cost += int(l)
	}
	return cost
}

// DynamicMemory estimates the peak bytes of a Dynamic, beyond the graph and λ that it starts from.
func DynamicMemory(vertices, edges int64) int64 {
	return 40*vertices + 64*edges + Memory(vertices, edges)
}

// Snapshot returns the graph as it stands, and λ by its edge numbers.
// Later edits leave both alone, and the caller must not write to them.
func (d *Dynamic) Snapshot() (*graph.Graph, []int32) {
	if d.graph == nil {
		d.graph, d.lambda = d.local.snapshot()
		d.freshCost = estimateFreshCost(d.graph, d.lambda)
	}
	return d.graph, d.lambda
}

// Apply removes some edges and then inserts others. Removing an absent edge, or inserting a
// present one or a loop, does nothing. λ is mended around each edit, or recomputed where that
// is quicker. After an error, cancellation included, everything is as it was before the call.
func (d *Dynamic) Apply(ctx context.Context, insert, remove []graph.Pair) error {
	for _, pairs := range [][]graph.Pair{insert, remove} {
		for _, p := range pairs {
			if min(p.U, p.V) < 0 || int(max(p.U, p.V)) >= d.vertices {
				return fmt.Errorf("cannot edit the edge from vertex %d to %d in a graph of %d vertices", p.U, p.V, d.vertices)
			}
		}
	}
	const leastEditCost = 256
	edits := len(insert) + len(remove)
	if err := ctx.Err(); err != nil || edits == 0 {
		return err
	}
	if edits <= d.freshCost/leastEditCost {
		if err := d.applyLocally(ctx, insert, remove); !errors.Is(err, errOverBudget) {
			return err
		}
	}
	return d.recompute(ctx, insert, remove)
}

func (d *Dynamic) applyLocally(ctx context.Context, insert, remove []graph.Pair) (err error) {
	if d.local == nil {
		editable, err := newEditable(ctx, d.graph, d.lambda)
		if err != nil {
			return err
		}
		d.local = &updater{editable: editable}
	}
	u, edits := d.local, len(insert)+len(remove)
	u.pace, u.work, u.budget = pacer{ctx: ctx}, 0, d.freshCost/8
	for i := 0; i < edits && err == nil; i++ {
		// The budget grows with each edit, so that a batch that will overrun it is given up early.
		u.budget += d.freshCost / edits
		if i < len(remove) {
			err = u.remove(remove[i])
		} else {
			err = u.insert(insert[i-len(remove)])
		}
	}
	if err != nil {
		u.rollBack()
	} else if u.commit() {
		d.graph, d.lambda = nil, nil
	}
	return err
}

func (d *Dynamic) recompute(ctx context.Context, insert, remove []graph.Pair) error {
	old, _ := d.Snapshot()
	removed := make([]bool, old.Edges())
	for i, p := range remove {
		if i&0xffff == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		if e, found := old.EdgeBetween(p.U, p.V); found {
			removed[e] = true
		}
	}
	pairs := make([]graph.Pair, 0, old.Edges()+len(insert))
	for e, p := range old.Pairs() {
		if e&0xffff == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		if !removed[e] {
			pairs = append(pairs, p)
		}
	}
	g, err := graph.Build(ctx, d.vertices, append(pairs, insert...))
	if err != nil {
		return err
	}
	lambda, err := Lambda(ctx, g)
	if err == nil {
		*d = *NewDynamic(g, lambda)
	}
	return err
}
