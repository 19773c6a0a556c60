package workspace

import (
	"context"
	"fmt"
	"time"

	"dvig/internal/mining"
	"dvig/internal/storage"
)

// SetAside describes a dataset or an upload that was found in the data directory, although the catalogue does not know it.
type SetAside struct {
	ID      string    `json:"id"`
	Name    string    `json:"name"`
	Stored  time.Time `json:"stored"`
	Bytes   int64     `json:"bytes"`
	Dataset bool      `json:"dataset"` // it comes back with its id, runs and views; a bare upload is read again
	File    bool      `json:"file"`    // it has an original to download
}

// SetAside lists what start-up set aside and nobody has dealt with, newest first.
func (w *Workspace) SetAside() []SetAside {
	list := []SetAside{}
	for _, item := range w.store.SetAside() {
		list = append(list, SetAside{item.ID, item.Name, item.Stored, item.Bytes, item.IsDataset(), item.Original.File.Name != ""})
	}
	return list
}

// logFindings tells the log what opening the store found amiss.
func (w *Workspace) logFindings() {
	for _, warning := range w.store.Warnings() {
		w.config.Log.Warn(warning)
	}
	for _, item := range w.store.SetAside() {
		w.config.Log.Warn("set aside what the catalogue does not know; the home page offers it back",
			"name", item.Name, "id", item.ID, "original", item.Original.File.Name)
	}
}

func (w *Workspace) asideItem(id string) (storage.Aside, error) {
	for _, item := range w.store.SetAside() {
		if item.ID == id {
			return item, nil
		}
	}
	return storage.Aside{}, fmt.Errorf("set-aside item %.40q %w", id, ErrNotFound)
}

// OriginalOfSetAside returns the upload of an item.
func (w *Workspace) OriginalOfSetAside(id string) (Upload, error) {
	item, err := w.asideItem(id)
	if err != nil {
		return Upload{}, err
	}
	if item.Original.File.Name == "" {
		return Upload{}, mining.InputError("this dataset was made from another one, and has no file of its own; bring it back to download its graph")
	}
	return w.store.OriginalOf(item)
}

// BringBack makes a dataset of an item again. If a bare upload cannot be read, it stays set aside.
func (w *Workspace) BringBack(ctx context.Context, id string) (Dataset, error) {
	item, err := w.asideItem(id)
	if err != nil {
		return Dataset{}, err
	}
	if item.IsDataset() {
		if err := w.update(everyDataset, func(c *storage.Catalogue) error { c.PutBack(item); return nil }); err != nil {
			return Dataset{}, err
		}
		return w.Dataset(id)
	}
	upload, err := w.store.OriginalOf(item)
	if err != nil {
		return Dataset{}, err
	}
	return w.AddDataset(ctx, Reading{File: upload})
}

// DeleteSetAside removes an item for good.
func (w *Workspace) DeleteSetAside(id string) error {
	_, err := w.asideItem(id)
	if err == nil {
		w.store.DeleteAside(id)
	}
	return err
}
