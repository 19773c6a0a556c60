package storage

import (
	"maps"
	"os"
	"slices"
	"strings"
)

// reconcile settles, when a store opens, whatever the catalogue, the copies and the files disagree on.
func (s *Store) reconcile(found *contents, files map[string]os.FileInfo) error {
	recorded := found.Files()
	for name := range files {
		if strings.HasSuffix(name, ".part") || found.state.Removing[name] && !recorded[name] {
			s.remove(name)
			delete(files, name)
		}
	}
	all := s.readCopies()
	newer := newerHoldings(found, all, files)
	caughtUp := found.clone()
	for _, h := range newer {
		caughtUp.adopt(h)
	}
	aside := findAside(caughtUp, all, files)
	s.aside.Store(&aside)
	if len(newer) > 0 {
		s.warnf("the catalogue lacked the latest changes to %d of its datasets, which were taken from their copies", len(newer))
		if err := s.Update(func(c *Catalogue) error { *c = *caughtUp; return nil }); err != nil {
			return err
		}
	}
	s.refreshCopies(all, found.change)
	s.sweep(files)
	return nil
}

// newerHoldings lists the copies that are ahead of the catalogue: those of datasets that it has, and of drill-downs under them.
func newerHoldings(found *contents, all copies, files map[string]os.FileInfo) (newer []*holding) {
	own := found.holdings()
	for _, h := range all.holdings {
		if known := own[h.Dataset.ID]; known != nil && h.Change > found.change && h.isComplete(files) && !h.sameRecords(known) {
			newer = append(newer, h)
		}
	}
	for id := range own {
		newer = append(newer, all.under(id, func(h *holding) bool {
			return own[h.Dataset.ID] == nil && h.Change > found.change && h.isComplete(files)
		})...)
	}
	return newer
}

func (h *holding) isComplete(files map[string]os.FileInfo) bool {
	return !slices.ContainsFunc(h.files(), func(file File) bool { return files[file.Name] == nil })
}

// under lists the drill-downs below a dataset, as far as accept takes them.
func (all copies) under(parent string, accept func(*holding) bool) (below []*holding) {
	for id, h := range all.holdings {
		if h.Dataset.Parent == parent && accept(h) {
			below = append(append(below, h), all.under(id, accept)...)
		}
	}
	return below
}

// refreshCopies makes the copies agree with the catalogue, but for those of what is set aside.
func (s *Store) refreshCopies(all copies, change int) {
	for _, name := range slices.Concat(all.damaged, all.partial) {
		_ = os.Remove(s.copyPath(name))
	}
	for _, item := range s.SetAside() {
		for _, h := range item.holdings {
			delete(all.holdings, h.Dataset.ID)
		}
	}
	for id, h := range s.Catalogue().holdings() {
		if copied := all.holdings[id]; copied == nil || copied.Change > change || !copied.sameRecords(h) {
			h.Change = change
			s.writeCopy(id+datasetSuffix, h)
		}
		delete(all.holdings, id)
		for _, upload := range []Upload{h.Dataset.Original, h.Dataset.Nodes} {
			if upload != all.uploads[upload.File.Name] {
				s.writeCopy(upload.File.Name, upload)
			}
		}
	}
	for id := range all.holdings {
		s.removeCopy(id + datasetSuffix)
	}
	for name := range all.uploads {
		if _, err := os.Stat(s.path(name)); os.IsNotExist(err) {
			s.removeCopy(name)
		}
	}
}

// sweep removes the networks and skylines that nothing refers to. While an upload of unknown origin is set aside they
// stay, since they may be its own, and the right catalogue may yet come back.
func (s *Store) sweep(files map[string]os.FileInfo) {
	recorded := s.Catalogue().Files()
	for name := range maps.Keys(files) {
		if !strings.HasSuffix(name, uploadSuffix) && !recorded[name] {
			s.strays = append(s.strays, File{Name: name})
		}
	}
	s.discardStrays()
}

func (s *Store) discardStrays() {
	if !slices.ContainsFunc(s.SetAside(), Aside.isNameless) {
		s.Discard(s.strays...)
	}
}

// copyStrayNetworks gives a copy to each network that a catalogue of format 1, which had no copies, does not know.
// Such a network is then set aside. That is needless if an upload is unknown too, as the sweep then spares everything.
func (s *Store) copyStrayNetworks(files map[string]os.FileInfo) {
	recorded, all := s.Catalogue().Files(), s.readCopies()
	if slices.ContainsFunc(findAside(s.Catalogue(), all, files), Aside.isNameless) {
		return
	}
	for _, h := range all.holdings {
		recorded[h.Dataset.Network.Name] = true
	}
	for name, info := range files {
		if recorded[name] || !strings.HasSuffix(name, ".network") {
			continue
		}
		file, err := s.identify(name)
		if err != nil {
			continue
		}
		if network, err := s.ReadNetwork(file); err == nil {
			stored := info.ModTime().UTC()
			d := &Dataset{
				ID: NewID(), Name: "Network of " + stored.Format(dayAndMinute), Created: stored, Updated: stored, Network: file,
				Vertices: network.Vertices(), Edges: network.Edges(), Timed: network.Timeline != nil, NetworkBytes: network.Bytes(), Shape: Shape(network),
			}
			s.writeCopy(d.ID+datasetSuffix, holding{Dataset: d})
		}
	}
}
