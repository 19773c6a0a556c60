package workspace

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"dvig/internal/budget"
	"dvig/internal/formats"
	"dvig/internal/graph"
	"dvig/internal/mining"
	"dvig/internal/mining/methods"
	"dvig/internal/storage"
)

// Dataset describes a stored network. Its vertices, their numbers and its edges never change;
// its labels, attributes, weights and times may, and then Updated does.
type Dataset struct {
	ID       string    `json:"id"`
	Name     string    `json:"name"`
	Vertices int       `json:"vertices"`
	Edges    int       `json:"edges"`
	Timed    bool      `json:"timed"`
	Created  time.Time `json:"created"`
	Updated  time.Time `json:"updated"`

	File    *File           `json:"file,omitempty"`  // nil unless it was read from a file
	Nodes   *File           `json:"nodes,omitempty"` // the node table, if any
	Options formats.Options `json:"options"`
	Report  formats.Report  `json:"report,omitzero"` // zero for a network that was derived
	Seconds float64         `json:"seconds"`         // to read the file

	Sample     string `json:"sample,omitempty"`
	Parent     string `json:"parent,omitempty"`      // the dataset that this one is a drill-down of
	ParentView string `json:"parent_view,omitempty"` // the console's query string there
}

// File describes an upload that is kept.
type File struct {
	Name  string `json:"name"`
	Bytes int64  `json:"bytes"`
}

func describeDataset(d *storage.Dataset) Dataset {
	describe := func(upload storage.Upload) *File {
		if upload.File.Name == "" {
			return nil
		}
		return &File{upload.Name, upload.File.Bytes}
	}
	return Dataset{
		ID: d.ID, Name: d.Name, Vertices: d.Vertices, Edges: d.Edges, Timed: d.Timed, Created: d.Created, Updated: d.Updated,
		File: describe(d.Original), Nodes: describe(d.Nodes), Options: d.Options, Report: d.Report, Seconds: d.Seconds,
		Sample: d.Sample, Parent: d.Parent, ParentView: d.ParentView,
	}
}

func (w *Workspace) dataset(id string) (*storage.Dataset, error) {
	return find(w.store.Catalogue().Datasets, "dataset", id)
}

// Dataset describes one dataset.
func (w *Workspace) Dataset(id string) (Dataset, error) {
	record, err := w.dataset(id)
	if err != nil {
		return Dataset{}, err
	}
	return describeDataset(record), nil
}

// Datasets lists the datasets that are not drill-downs, newest first.
func (w *Workspace) Datasets() []Dataset { return w.Children("") }

// Children lists a dataset's drill-downs, newest first.
func (w *Workspace) Children(parentID string) []Dataset {
	list := []Dataset{}
	for _, d := range slices.Backward(datasetsWhere(w.store.Catalogue(), func(d *storage.Dataset) bool { return d.Parent == parentID })) {
		list = append(list, describeDataset(d))
	}
	return list
}

func datasetsWhere(c *storage.Catalogue, keep func(*storage.Dataset) bool) []*storage.Dataset {
	return oldestFirst(c.Datasets, keep, func(d *storage.Dataset) (time.Time, string) { return d.Created, d.ID })
}

// RenameDataset gives a dataset another name.
func (w *Workspace) RenameDataset(id, name string) (Dataset, error) {
	name, err := checkName(name)
	if err != nil {
		return Dataset{}, err
	}
	var renamed storage.Dataset
	err = w.update(id, func(c *storage.Catalogue) error {
		record, err := find(c.Datasets, "dataset", id)
		if err != nil {
			return err
		}
		renamed = *record
		renamed.Name, c.Datasets[id] = name, &renamed
		return nil
	})
	return describeDataset(&renamed), err
}

// DeleteDataset removes a dataset with its runs, its views and its drill-downs.
func (w *Workspace) DeleteDataset(id string) error {
	defer w.releaseDeleted()
	return w.update(everyDataset, func(c *storage.Catalogue) error {
		_, err := find(c.Datasets, "dataset", id)
		if err == nil {
			c.DeleteDataset(id)
		}
		return err
	})
}

// loaded is a network in memory, with what methods have derived from it.
type loaded struct {
	network *graph.Network
	derived mining.Cache
}

// Source makes it a budget.Wrapper.
func (l *loaded) Source() any { return l.network }

// Network loads a dataset's network. While it stays cached, each call is quick and gives the same pointer.
func (w *Workspace) Network(ctx context.Context, datasetID string) (*graph.Network, error) {
	record, err := w.dataset(datasetID)
	if err != nil {
		return nil, err
	}
	value, err := w.budget.Fetch(ctx, "opening "+record.Name, w.networkFile(record))
	if err != nil {
		return nil, err
	}
	return value.(*loaded).network, nil
}

func (w *Workspace) networkFile(d *storage.Dataset) budget.File {
	derivedBytes := 72 * int64(d.Vertices) // an allowance for the mining.Cache
	return budget.File{Key: budget.FileKey{Name: d.Network.Name}, Bytes: d.NetworkBytes + derivedBytes, Load: func() (any, error) {
		network, err := w.store.ReadNetwork(d.Network)
		if errors.Is(err, storage.ErrDamaged) {
			if _, gone := w.dataset(d.ID); gone != nil {
				return nil, gone
			}
			remedy := "delete this dataset and make it again"
			if d.Original.File.Name != "" {
				remedy = "read the original again on the dataset's import page"
			}
			err = fmt.Errorf("%w; restore it from a backup, or %s", err, remedy)
		}
		return &loaded{network: network}, err
	}}
}

// Derive stores a network that was made from a dataset's. With a parentView it is a drill-down: it is listed
// under its parent and deleted with it, and the same parentView gives the same dataset again. Without one it
// stands alone, and the default method starts on it as after an upload.
func (w *Workspace) Derive(ctx context.Context, parentID, name string, network *graph.Network, parentView string) (Dataset, error) {
	parent, err := w.dataset(parentID)
	if err != nil {
		return Dataset{}, err
	}
	record := &storage.Dataset{Name: name}
	measure(record, network)
	if parentView == "" {
		return w.create(ctx, record, network, nil)
	}
	record.Parent, record.ParentView = parentID, parentView
	same := func(d *storage.Dataset) bool {
		return d.Parent == parentID && d.ParentView == parentView && d.Shape == record.Shape && !d.Created.Before(parent.Updated)
	}
	if twin := findTwin(w.store.Catalogue(), same); twin != nil {
		return describeDataset(twin), nil
	}
	return w.create(ctx, record, network, same)
}

// create stores a new record with its network, unless there is a dataset that same accepts.
func (w *Workspace) create(ctx context.Context, record *storage.Dataset, network *graph.Network, same func(*storage.Dataset) bool) (Dataset, error) {
	return w.save(ctx, record, network, func(c *storage.Catalogue) (*storage.Dataset, error) {
		if twin := findTwin(c, same); twin != nil { // made meanwhile
			return twin, nil
		}
		if record.Parent != "" {
			if _, err := find(c.Datasets, "dataset", record.Parent); err != nil {
				return nil, err
			}
		}
		return record, nil
	})
}

func findTwin(c *storage.Catalogue, same func(*storage.Dataset) bool) *storage.Dataset {
	if same != nil {
		if twins := datasetsWhere(c, same); len(twins) > 0 {
			return twins[0]
		}
	}
	return nil
}

// measure fills in what a new record says of its network.
func measure(record *storage.Dataset, network *graph.Network) {
	record.ID, record.Name, record.Created = storage.NewID(), fitName(record.Name), now()
	record.Updated = record.Created
	record.Vertices, record.Edges, record.Timed = network.Vertices(), network.Edges(), network.Timeline != nil
	record.NetworkBytes, record.Shape = network.Bytes(), storage.Shape(network)
}

// save writes the record's network, stores the record that choose returns, and starts the default method on a new one.
func (w *Workspace) save(ctx context.Context, record *storage.Dataset, network *graph.Network, choose func(*storage.Catalogue) (*storage.Dataset, error)) (_ Dataset, err error) {
	if record.Network, err = w.store.WriteNetwork(network); err != nil {
		return Dataset{}, err
	}
	defer w.store.Discard(record.Network)
	var chosen *storage.Dataset
	isNew := false
	err = w.update(everyDataset, func(c *storage.Catalogue) (err error) {
		if err := ctx.Err(); err != nil {
			return err
		}
		if chosen, err = choose(c); err == nil {
			isNew, c.Datasets[chosen.ID] = c.Datasets[chosen.ID] == nil, chosen
		}
		return err
	})
	if err != nil {
		return Dataset{}, err
	}
	w.budget.Offer(w.networkFile(record), &loaded{network: network})
	w.releaseDeleted()
	if isNew && chosen.Parent == "" {
		// The dataset is stored whatever happens here, and the reason comes again when the user asks for the run.
		if _, err := w.StartRun(chosen.ID, methods.Default, nil); err != nil {
			w.config.Log.Warn("the first run did not start", "dataset", chosen.ID, "error", err)
		}
	}
	return describeDataset(chosen), nil
}
