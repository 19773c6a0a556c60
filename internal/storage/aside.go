package storage

import (
	"cmp"
	"os"
	"slices"
	"strings"
	"time"
)

// Aside is a dataset or an upload whose files were found in the store although the catalogue does not know them.
// They stay where they are until the user brings it back or deletes it.
type Aside struct {
	ID     string
	Name   string
	Stored time.Time
	Bytes  int64
	// Original is zero for a dataset that was made from another. Its name and checksum may be unknown; see OriginalOf.
	Original Upload

	holdings []*holding // the dataset and then its drill-downs; none for a bare upload
}

const dayAndMinute = "2006-01-02 15:04 UTC"

// IsDataset tells whether the item can come back as it was. A bare upload has to be read again.
func (a Aside) IsDataset() bool { return len(a.holdings) > 0 }

func (a Aside) isNameless() bool { return !a.IsDataset() && a.Original.Name == "" }

func (a Aside) files() []File {
	if !a.IsDataset() {
		return []File{a.Original.File}
	}
	var files []File
	for _, h := range a.holdings {
		files = append(files, h.files()...)
	}
	return files
}

func filesOf(items []Aside) map[string]bool {
	names := map[string]bool{}
	for _, item := range items {
		for _, file := range item.files() {
			names[file.Name] = true
		}
	}
	return names
}

// findAside lists what the catalogue does not know, newest first.
func findAside(c *Catalogue, all copies, files map[string]os.FileInfo) (items []Aside) {
	lost := copies{holdings: map[string]*holding{}}
	for id, h := range all.holdings {
		if c.Datasets[id] == nil && files[h.Dataset.Network.Name] != nil {
			lost.holdings[id] = h.withOnly(files)
		}
	}
	for _, h := range lost.holdings {
		if d := h.Dataset; d.Parent == "" {
			bytes, below := cmp.Or(d.Original.File.Bytes, d.Network.Bytes), lost.under(d.ID, func(*holding) bool { return true })
			items = append(items, Aside{d.ID, d.Name, d.Created, bytes, d.Original, append([]*holding{h}, below...)})
		}
	}
	recorded, held := c.Files(), filesOf(items)
	for name, info := range files {
		if id, isUpload := strings.CutSuffix(name, uploadSuffix); isUpload && !recorded[name] && !held[name] {
			upload, stored := cmp.Or(all.uploads[name], Upload{File: File{Name: name, Bytes: info.Size()}}), info.ModTime().UTC()
			items = append(items, Aside{id, cmp.Or(upload.Name, "Upload of "+stored.Format(dayAndMinute)), stored, info.Size(), upload, nil})
		}
	}
	slices.SortFunc(items, func(a, b Aside) int { return cmp.Or(b.Stored.Compare(a.Stored), cmp.Compare(a.ID, b.ID)) })
	return items
}

// withOnly leaves out of a holding the uploads and the runs whose files are missing.
func (h *holding) withOnly(files map[string]os.FileInfo) *holding {
	isMissing := func(file File) bool { return file.Name != "" && files[file.Name] == nil }
	out, d := *h, *h.Dataset
	for _, upload := range []*Upload{&d.Original, &d.Nodes} {
		if isMissing(upload.File) {
			*upload = Upload{}
		}
	}
	out.Dataset = &d
	out.Runs = slices.DeleteFunc(slices.Clone(h.Runs), func(run *Run) bool { return slices.ContainsFunc(run.Files(), isMissing) })
	return &out
}

// stillAside leaves out the items that a catalogue has taken back.
func stillAside(items []Aside, c *Catalogue) []Aside {
	if len(items) == 0 {
		return nil
	}
	recorded := c.Files()
	return slices.DeleteFunc(slices.Clone(items), func(item Aside) bool {
		return c.Datasets[item.ID] != nil || !item.IsDataset() && recorded[item.Original.File.Name]
	})
}

// SetAside lists what Open found and the catalogue does not know, newest first. The caller must not change it.
func (s *Store) SetAside() []Aside {
	if items := s.aside.Load(); items != nil {
		return *items
	}
	return nil
}

// OriginalOf returns an item's upload with a name and a checksum, so that it can be opened and recorded.
func (s *Store) OriginalOf(item Aside) (_ Upload, err error) {
	upload := item.Original
	if upload.Name = cmp.Or(upload.Name, item.Name); upload.File.SHA256 == "" {
		upload.File, err = s.identify(upload.File.Name)
	}
	return upload, err
}

// PutBack returns the records of a dataset that was set aside to the catalogue, unless it has them again.
func (c *Catalogue) PutBack(item Aside) {
	for _, h := range item.holdings {
		if c.Datasets[h.Dataset.ID] == nil {
			c.adopt(h)
		}
	}
}

// DeleteAside removes an item for good, if it is still set aside.
func (s *Store) DeleteAside(id string) {
	s.updating.Lock()
	var files []File
	rest := slices.DeleteFunc(slices.Clone(s.SetAside()), func(item Aside) bool {
		if item.ID == id {
			for _, h := range item.holdings {
				s.removeCopy(h.Dataset.ID + datasetSuffix)
			}
			files = item.files()
		}
		return item.ID == id
	})
	s.aside.Store(&rest)
	s.updating.Unlock()
	s.Discard(files...)
	s.discardStrays()
}
