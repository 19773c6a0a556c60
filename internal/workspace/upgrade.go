package workspace

import (
	"context"
	"errors"
	"slices"

	"dvig/internal/graph"
	"dvig/internal/storage"
)

// Upgrade gives the datasets of format 1 their directions, totals, kinds and other columns. It reads each original
// again, and takes the result only if that is the same graph. It can be interrupted or killed at any moment, and
// goes on the next time. A dataset that is not upgraded works as it did.
func (w *Workspace) Upgrade(ctx context.Context) error {
	// Oldest first puts a dataset before its drill-downs.
	outdated := datasetsWhere(w.store.Catalogue(), func(d *storage.Dataset) bool { return d.Outdated })
	for i, d := range outdated {
		w.config.Log.Info("upgrading a dataset", "dataset", d.ID, "name", d.Name, "left", len(outdated)-i)
		network, err := w.upgraded(ctx, d)
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if err != nil {
			w.config.Log.Info("the dataset stays as it was", "dataset", d.ID, "reason", err)
		}
		if err := w.replaceNetwork(d.ID, network); errors.Is(err, storage.ErrFull) {
			w.config.Log.Warn("the upgrade goes on at the next start", "error", err)
			return nil
		} else if err != nil {
			return err
		}
	}
	return nil
}

var errOtherGraph = errors.New("reading the original now gives another graph")

func (w *Workspace) upgraded(ctx context.Context, d *storage.Dataset) (*graph.Network, error) {
	old, err := w.store.ReadNetwork(d.Network)
	if err != nil {
		return nil, err
	}
	same := func(now *graph.Network) bool {
		a, b := old.Timeline, now.Timeline
		sameTimes := a == b || a != nil && b != nil && a.Dated == b.Dated &&
			slices.Equal(a.Pairs, b.Pairs) && slices.Equal(a.Start, b.Start) && slices.Equal(a.End, b.End)
		return sameTimes && storage.Shape(now) == d.Shape && slices.Equal(old.Weights, now.Weights)
	}
	var network *graph.Network
	switch {
	case d.Original.File.Name != "":
		network, err = w.readAsBefore(ctx, d, same, false, true)
	case d.Parent != "":
		if network, err = w.partOfParent(d, old); err == nil && !same(network) {
			err = errors.New("it is not simply a part of its parent")
		}
	default:
		err = errors.New("it has no original")
	}
	if err != nil {
		return nil, err
	}
	network.Labels, network.Attributes = old.Labels, old.Attributes
	return network, nil
}

// readAsBefore reads a dataset's original until accept takes the result. An attempt that is pinned also
// gives as options what was guessed the first time, since a later release may guess otherwise.
func (w *Workspace) readAsBefore(ctx context.Context, d *storage.Dataset, accept func(*graph.Network) bool, pinned ...bool) (network *graph.Network, err error) {
	for _, pin := range pinned {
		reading := Reading{File: d.Original, Nodes: d.Nodes, Options: d.Options}
		for name, value := range d.Report.Assumed {
			// Given as an option, repeats would also decide the ties.
			if pin && name != "repeats" && reading.Options.Get(name) == "" {
				_ = reading.Options.Set(name, value) // one that is refused is guessed again
			}
		}
		if _, network, err = w.read(ctx, reading); err == nil && accept(network) {
			return network, nil
		} else if err == nil {
			err = errOtherGraph
		}
	}
	return nil, err
}

// partOfParent returns the network that a drill-down's vertices induce in its parent.
func (w *Workspace) partOfParent(d *storage.Dataset, part *graph.Network) (*graph.Network, error) {
	record, err := w.dataset(d.Parent)
	if err != nil {
		return nil, err
	}
	parent, err := w.store.ReadNetwork(record.Network)
	if err != nil {
		return nil, err
	}
	var ids graph.Interner
	for v := range int32(part.Vertices()) {
		ids.Number(part.IDs.View(v))
	}
	var vertices []int32
	for v := range int32(parent.Vertices()) {
		if _, found := ids.Find(parent.IDs.View(v)); found {
			vertices = append(vertices, v)
		}
	}
	return parent.Subnetwork(vertices), nil
}

// replaceNetwork gives a dataset a network of the same shape, unless that is nil, and marks it as up to date.
func (w *Workspace) replaceNetwork(datasetID string, network *graph.Network) (err error) {
	var file storage.File
	if network != nil {
		if file, err = w.store.WriteNetwork(network); err != nil {
			return err
		}
		defer w.store.Discard(file)
	}
	return w.update(datasetID, func(c *storage.Catalogue) error {
		record, err := find(c.Datasets, "dataset", datasetID)
		if err != nil {
			return err
		}
		changed := *record
		if changed.Outdated = false; network != nil {
			changed.Network, changed.NetworkBytes, changed.Timed = file, network.Bytes(), network.Timeline != nil
		}
		c.Datasets[datasetID] = &changed
		return nil
	})
}
