package console

import (
	"cmp"
	"context"
	"fmt"

	"dvig/internal/graph"
	"dvig/internal/history"
	"dvig/internal/mining/methods"
	"dvig/internal/workspace"
)

// withSelection resolves a place for a request that comes outside any session.
func (c *Console) withSelection(ctx context.Context, datasetID, query string, use func(chosen, workspace.Dataset) error) error {
	d, leave, err := c.open(datasetID)
	if err != nil {
		return err
	}
	defer leave()
	l, err := d.lookAt(ctx, query)
	if err != nil {
		return err
	}
	selection, err := l.choose(ctx)
	if err != nil {
		return err
	}
	dataset, err := c.workspace.Dataset(datasetID)
	if err != nil {
		return err
	}
	return use(selection, dataset)
}

// DrillDown stores a place's selection as a dataset under this one, and mines it again.
func (c *Console) DrillDown(ctx context.Context, datasetID, query string) (run workspace.Run, err error) {
	err = c.withSelection(ctx, datasetID, query, func(c chosen, _ workspace.Dataset) error {
		size := len(c.selected.Vertices)
		if size == 0 {
			return badInput("nothing is selected; select a pattern or a stretch of the plot first")
		}
		name := fmt.Sprintf("Positions %d to %d", c.selected.From, c.selected.To-1)
		if rank := c.selected.Focus; rank > 0 {
			name = fmt.Sprintf("#%d %s", rank, c.view.PatternName(rank))
			if len(c.view.Patterns[rank-1].Members) < size {
				name = "Around " + name
			}
		}
		child, err := c.workspace.Derive(ctx, datasetID, name, c.wholeNetwork().Subnetwork(c.selected.Vertices), cmp.Or(query, "run="+c.run.ID))
		if err != nil {
			return err
		}
		// Imported results cannot be repeated, and query vertices may lie outside the selection.
		if c.method.Mine == nil || len(c.askedVertices()) > 0 {
			run, err = c.workspace.StartRun(child.ID, methods.Default, nil)
		} else {
			run, err = c.workspace.StartRun(child.ID, c.run.Method, c.run.Args)
		}
		return err
	})
	return run, err
}

// SaveEdited stores the network as a place shows it, at its moment and after its edits, as a dataset of its own.
func (c *Console) SaveEdited(ctx context.Context, datasetID, query, name string) (saved workspace.Dataset, err error) {
	err = c.withSelection(ctx, datasetID, query, func(c chosen, dataset workspace.Dataset) error {
		network := c.wholeNetwork()
		dropped := map[int32]bool{}
		for _, edit := range c.at.edits {
			dropped[edit.U] = dropped[edit.U] || edit.V < 0
		}
		var kept []int32
		for v := range int32(network.Vertices()) {
			if network.Degree(v) > 0 || !dropped[v] && !c.at.moment.isSet {
				kept = append(kept, v)
			}
		}
		if name == "" {
			name = dataset.Name + " (edited)"
		}
		saved, err = c.workspace.Derive(ctx, datasetID, name, network.Subnetwork(kept), "")
		return err
	})
	return saved, err
}

// wholeNetwork is the network on show with its weights and times, which mining a variant leaves out.
func (l *look) wholeNetwork() *graph.Network {
	if l.view.Network == l.stored.network {
		return l.stored.network
	}
	at := l.at.moment
	if !at.isSet {
		extent, _ := history.ExtentOf(l.stored.network.Timeline)
		at = moment{time: extent.To}
	}
	return l.stored.network.Rewired(l.view.Network.Graph, at.start(), at.time)
}
