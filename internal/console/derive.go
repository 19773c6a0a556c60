package console

import (
	"cmp"
	"context"
	"fmt"

	"dvig/internal/mining/methods"
	"dvig/internal/workspace"
)

// DrillDown stores a place's selection as a dataset under this one, and mines it again.
func (c *Console) DrillDown(ctx context.Context, datasetID, query string) (run workspace.Run, err error) {
	err = c.withSelection(ctx, datasetID, query, func(s *state, chosen selection, _ workspace.Dataset) error {
		size := len(chosen.selected.Vertices)
		if size == 0 {
			return badInput("nothing is selected; select a pattern or a stretch of the plot first")
		}
		name := fmt.Sprintf("Positions %d to %d", chosen.selected.From, chosen.selected.To-1)
		if rank := chosen.selected.Focus; rank > 0 {
			name = fmt.Sprintf("#%d %s", rank, s.view.PatternName(rank))
			if len(s.view.Group(rank).Members) < size {
				name = "Around " + name
			}
		}
		child, err := c.workspace.Derive(ctx, datasetID, name, s.shown.network.Subnetwork(chosen.selected.Vertices), cmp.Or(query, "run="+s.run.ID))
		if err != nil {
			return err
		}
		// Imported results cannot be repeated, and query vertices may lie outside the selection.
		if s.method.Mine == nil || s.method.Local {
			run, err = c.workspace.StartRun(child.ID, methods.Default, nil)
		} else {
			run, err = c.workspace.StartRun(child.ID, s.run.Method, s.run.Args)
		}
		return err
	})
	return run, err
}

// SaveEdited stores the network as a place shows it, at its moment and threshold and after its edits, as a dataset of its own.
func (c *Console) SaveEdited(ctx context.Context, datasetID, query, name string) (saved workspace.Dataset, err error) {
	err = c.withSelection(ctx, datasetID, query, func(s *state, _ selection, dataset workspace.Dataset) error {
		network := s.shown.network
		dropped := map[int32]bool{}
		for _, edit := range s.place.edits {
			dropped[edit.U] = dropped[edit.U] || edit.V < 0
		}
		var kept []int32
		for v := range int32(network.Vertices()) {
			if network.Degree(v) > 0 || !dropped[v] && !s.place.moment.isSet {
				kept = append(kept, v)
			}
		}
		if name == "" {
			name = dataset.Name + " (edited)"
		}
		saved, err = c.workspace.Derive(ctx, datasetID, name, network.Subnetwork(kept), "")
		if err == nil && s.run.Method == methods.Opening {
			c.workspace.StartOpeningRun(saved.ID)
		}
		return err
	})
	return saved, err
}
