package workspace

import (
	"fmt"
	"maps"
	"strings"
	"time"

	"dvig/internal/mining"
	"dvig/internal/storage"
)

// SavedView is a named state of the console.
type SavedView struct {
	ID      string    `json:"id"`
	Dataset string    `json:"dataset"`
	Name    string    `json:"name"`
	Query   string    `json:"query"` // the console's query string, without its "?"
	Created time.Time `json:"created"`
}

// maxQuery leaves room for many named groups and moved vertices.
const maxQuery = 512 << 10

// Views lists a dataset's saved views, oldest first.
func (w *Workspace) Views(datasetID string) []SavedView {
	list := []SavedView{}
	for _, v := range oldestFirst(w.store.Catalogue().Views,
		func(v *storage.View) bool { return v.Dataset == datasetID },
		func(v *storage.View) (time.Time, string) { return v.Created, v.ID }) {
		list = append(list, SavedView(*v))
	}
	return list
}

// SaveView saves a view, in place of the dataset's view of the same name if there is one.
func (w *Workspace) SaveView(datasetID, name, query string) (SavedView, error) {
	name, err := checkName(name)
	if err != nil {
		return SavedView{}, err
	}
	if len(query) > maxQuery {
		return SavedView{}, mining.InputError(fmt.Sprintf("a view's query may have at most %d bytes", maxQuery))
	}
	view := &storage.View{ID: storage.NewID(), Dataset: datasetID, Name: name, Query: strings.TrimPrefix(query, "?"), Created: now()}
	return SavedView(*view), w.update(datasetID, func(c *storage.Catalogue) error {
		maps.DeleteFunc(c.Views, func(_ string, v *storage.View) bool { return v.Dataset == datasetID && v.Name == name })
		c.Views[view.ID] = view
		_, err := find(c.Datasets, "dataset", datasetID)
		return err
	})
}

// DeleteView removes a saved view.
func (w *Workspace) DeleteView(id string) error {
	view, err := find(w.store.Catalogue().Views, "view", id)
	if err != nil {
		return err
	}
	return w.update(view.Dataset, func(c *storage.Catalogue) error {
		delete(c.Views, id)
		return nil
	})
}
