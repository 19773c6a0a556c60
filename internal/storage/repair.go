package storage

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"time"

	bolt "go.etcd.io/bbolt"
	bolterrors "go.etcd.io/bbolt/errors"
)

// RepairCatalogue replaces a damaged or missing catalogue by one made from the copies and from the records that can
// still be read, and keeps the damaged one beside it. It returns a sentence on what it did, or "" if there was no need.
func RepairCatalogue(ctx context.Context, dir string) (done string, err error) {
	s := &Store{dir: dir}
	found, raw, err := s.snapshot(ctx)
	if !errors.As(err, new(*catalogueDamage)) && (err != nil || found.clone().dropOrphans() == 0) {
		return "", err
	}
	if s.isLocked() {
		return "", s.inUse()
	}
	files, err := s.listFiles()
	if err != nil {
		return "", err
	}
	c := salvage(found.Catalogue, s.readCopies(), files)
	done = fmt.Sprintf("Rebuilt the catalogue, with %d datasets, %d runs and %d views.", len(c.Datasets), len(c.Runs), len(c.Views))
	if len(raw) > 0 {
		kept := s.cataloguePath() + ".damaged-" + time.Now().UTC().Format("20060102-150405")
		if err := writeSynced(kept, raw); err != nil {
			return "", s.explain(err)
		}
		done += " The damaged one is kept as " + kept + "."
	}
	if found.version < 2 {
		s.catalogue.Store(c)
		if err := os.MkdirAll(s.copyPath(""), 0o700); err != nil {
			return "", s.explain(err)
		}
		s.copyStrayNetworks(files)
	}
	return done, s.explain(s.replaceCatalogue(c))
}

func (s *Store) isLocked() bool {
	options := lockOptions
	options.ReadOnly = true
	return errors.Is(guard(func() error {
		db, err := bolt.Open(s.cataloguePath(), 0o600, &options)
		if err != nil {
			return err
		}
		return db.Close()
	}), bolterrors.ErrTimeout)
}

func (s *Store) replaceCatalogue(c *Catalogue) error {
	part := s.cataloguePath() + ".part"
	_ = os.Remove(part) // of a repair that was killed
	defer os.Remove(part)
	db, err := bolt.Open(part, 0o600, new(lockOptions))
	if err != nil {
		return err
	}
	if err := errors.Join(rewrite(db, c), db.Close()); err != nil {
		return err
	}
	if err := os.Rename(part, s.cataloguePath()); err != nil {
		return err
	}
	return syncDir(s.dir)
}

// salvage completes what could be read of a catalogue from the copies, which are as new as it and seldom share its damage.
func salvage(partial *Catalogue, all copies, files map[string]os.FileInfo) *Catalogue {
	c := partial.clone()
	for id, h := range all.holdings {
		if h.isComplete(files) || c.Datasets[id] == nil {
			c.adopt(h)
		}
	}
	c.dropOrphans()
	return c
}

// dropOrphans removes the runs and views whose dataset is missing, and lets a drill-down stand alone whose parent is.
func (c *Catalogue) dropOrphans() (count int) {
	count = len(c.Runs) + len(c.Views)
	maps.DeleteFunc(c.Runs, func(_ string, run *Run) bool { return c.Datasets[run.Dataset] == nil })
	maps.DeleteFunc(c.Views, func(_ string, view *View) bool { return c.Datasets[view.Dataset] == nil })
	count -= len(c.Runs) + len(c.Views)
	for id, d := range c.Datasets {
		if d.Parent != "" && c.Datasets[d.Parent] == nil {
			alone := *d
			alone.Parent, alone.ParentView, c.Datasets[id] = "", "", &alone
			count++
		}
	}
	return count
}

func writeSynced(path string, content []byte) error {
	out, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o600)
	if err != nil {
		return err
	}
	_, err = out.Write(content)
	return errors.Join(err, out.Sync(), out.Close())
}
