package storage

import (
	"bytes"
	"cmp"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// The folder of copies holds a holding for each dataset, and an Upload for each upload. They are a second line of
// defence, so they are not synced, and a failure to write one fails nothing: Open brings them up to date.

// holding is a dataset with its runs and views.
type holding struct {
	// Change numbers the catalogue's transaction that this was written just before.
	Change  int      `json:"change"`
	Dataset *Dataset `json:"dataset"`
	Runs    []*Run   `json:"runs,omitempty"`
	Views   []*View  `json:"views,omitempty"`
}

var copyName = regexp.MustCompile(`^[a-z2-7]{26,}\.(dataset|upload)\.json(\.part)?$`)

const datasetSuffix = ".dataset"

func (s *Store) copyPath(name string) string { return filepath.Join(s.dir, copiesName, name) }

func (h *holding) files() []File {
	files := h.Dataset.Files()
	for _, run := range h.Runs {
		files = append(files, run.Files()...)
	}
	return slices.DeleteFunc(files, func(file File) bool { return file.Name == "" })
}

func (h *holding) sameRecords(other *holding) bool {
	a, _ := seal("", holding{0, h.Dataset, h.Runs, h.Views})
	b, _ := seal("", holding{0, other.Dataset, other.Runs, other.Views})
	return bytes.Equal(a, b)
}

// holdings groups the records by dataset.
func (c *Catalogue) holdings() map[string]*holding {
	all := map[string]*holding{}
	for id, dataset := range c.Datasets {
		all[id] = &holding{Dataset: dataset}
	}
	for _, run := range c.Runs {
		if h := all[run.Dataset]; h != nil {
			h.Runs = append(h.Runs, run)
		}
	}
	for _, view := range c.Views {
		if h := all[view.Dataset]; h != nil {
			h.Views = append(h.Views, view)
		}
	}
	for _, h := range all {
		slices.SortFunc(h.Runs, func(a, b *Run) int { return cmp.Compare(a.ID, b.ID) })
		slices.SortFunc(h.Views, func(a, b *View) int { return cmp.Compare(a.ID, b.ID) })
	}
	return all
}

// adopt puts a holding in place of what the catalogue has for its dataset.
func (c *Catalogue) adopt(h *holding) {
	c.deleteOwn(h.Dataset.ID)
	c.Datasets[h.Dataset.ID] = h.Dataset
	for _, run := range h.Runs {
		c.Runs[run.ID] = run
	}
	for _, view := range h.Views {
		c.Views[view.ID] = view
	}
}

// changedDatasets is the set of the datasets whose holdings differ.
func changedDatasets(before, after *Catalogue) map[string]bool {
	changed := map[string]bool{}
	noteChanges(changed, before.Datasets, after.Datasets, func(d *Dataset) string { return d.ID })
	noteChanges(changed, before.Runs, after.Runs, func(r *Run) string { return r.Dataset })
	noteChanges(changed, before.Views, after.Views, func(v *View) string { return v.Dataset })
	return changed
}

func noteChanges[T any](changed map[string]bool, before, after map[string]*T, dataset func(*T) string) {
	for _, records := range []map[string]*T{before, after} {
		for id, record := range records {
			if before[id] != after[id] {
				changed[dataset(record)] = true
			}
		}
	}
}

// writeCopies makes the copies of some datasets what they are in c, which may lack them.
func (s *Store) writeCopies(c *Catalogue, datasets map[string]bool, change int) {
	holdings := c.holdings()
	for id := range datasets {
		if h := holdings[id]; h != nil {
			h.Change = change
			s.writeCopy(id+datasetSuffix, h)
		} else {
			s.removeCopy(id + datasetSuffix)
		}
	}
}

func (s *Store) writeCopy(key string, record any) {
	sealed, err := seal(key, record)
	if path := s.copyPath(key + ".json"); err == nil && copyName.MatchString(key+".json") {
		if os.WriteFile(path+".part", sealed, 0o600) != nil || os.Rename(path+".part", path) != nil {
			_ = os.Remove(path + ".part")
		}
	}
}

func (s *Store) removeCopy(key string) {
	if copyName.MatchString(key + ".json") {
		_ = os.Remove(s.copyPath(key + ".json"))
	}
}

// copies is what the folder of copies holds.
type copies struct {
	holdings map[string]*holding // by dataset
	uploads  map[string]Upload   // by the file's name in the store
	damaged  []string            // names in the folder
	partial  []string
}

func (s *Store) readCopies() copies {
	found := copies{holdings: map[string]*holding{}, uploads: map[string]Upload{}}
	entries, _ := os.ReadDir(s.copyPath("")) // a store of format 1 has none
	for _, entry := range entries {
		name := entry.Name()
		key, finished := strings.CutSuffix(name, ".json")
		if !copyName.MatchString(name) {
			continue
		}
		sealed, err := os.ReadFile(s.copyPath(name))
		var h holding
		var upload Upload
		switch id, ofDataset := strings.CutSuffix(key, datasetSuffix); {
		case os.IsNotExist(err): // a server has just removed it
		case !finished:
			found.partial = append(found.partial, name)
		case ofDataset && unseal(key, sealed, &h) == nil && h.Dataset != nil && h.Dataset.ID == id && areOurs(h.files()):
			found.holdings[id] = &h
		case !ofDataset && unseal(key, sealed, &upload) == nil && upload.File.Name == key:
			found.uploads[key] = upload
		default:
			found.damaged = append(found.damaged, name)
		}
	}
	return found
}
