// Package storage keeps the data directory: a bbolt catalogue, and beside it immutable, checksummed files.
//
// A file is written, synced and renamed before a record may refer to it, and removed only after the
// last such record has gone. So a crash at any moment leaves, at worst, unrecorded files.
//
// The catalogue can also go back in time, when bbolt passes over a damaged header or someone restores an old one.
// So each dataset's records have a copy outside it, and Open sets aside the uploads that it does not know.
package storage

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"sync"
	"sync/atomic"

	bolt "go.etcd.io/bbolt"
)

// Version is the newest format that this program reads, and the one that it writes.
const Version = 2

const (
	catalogueName = "dvig.db"
	filesName     = "files"
	copiesName    = "copies"
)

// Store is an open data directory. It is safe for concurrent use.
type Store struct {
	dir       string
	db        *bolt.DB // nil in a store that is only being looked at
	updating  sync.Mutex
	catalogue atomic.Pointer[Catalogue]
	strays    []File // the networks and skylines that Open found and the catalogue did not know
	aside     atomic.Pointer[[]Aside]
	warnings  []string
}

// Open opens or creates a data directory, and holds it against other processes until Close.
// It brings a catalogue of an older format up to Version, as a whole or not at all.
func Open(dir string) (*Store, error) {
	s := &Store{dir: dir}
	if err := os.MkdirAll(s.path(""), 0o700); err != nil {
		return nil, fmt.Errorf("cannot use %s as the data directory; choose another with --data: %w", dir, err)
	}
	if err := s.open(); err != nil {
		if s.db != nil {
			s.db.Close()
		}
		return nil, err
	}
	return s, nil
}

func (s *Store) open() error {
	files, err := s.listFiles()
	if err != nil {
		return err
	}
	if info, err := os.Stat(s.cataloguePath()); len(files) > 0 && (err != nil || info.Size() == 0) {
		return s.damaged(errMissing)
	}
	var found *contents
	if s.db, found, err = s.openCatalogue(s.cataloguePath()); err != nil {
		return err
	}
	if found.lostHeader {
		s.warnf("one of the two headers of %s is damaged, so its last change may have been undone", s.cataloguePath())
	}
	if err := os.MkdirAll(s.copyPath(""), 0o700); err != nil {
		return s.explain(err)
	}
	s.catalogue.Store(found.Catalogue)
	if files, err = s.listFiles(); err != nil { // again, now that nobody else can be writing
		return err
	}
	if found.version == 1 {
		s.copyStrayNetworks(files)
	}
	if found.version < Version {
		if err := rewrite(s.db, found.Catalogue); err != nil {
			return s.explain(err)
		}
	}
	if err := s.reconcile(found, files); err != nil {
		return err
	}
	if found.lostHeader {
		return s.explain(rewrite(s.db, s.Catalogue()))
	}
	return syncDir(s.dir)
}

func (s *Store) cataloguePath() string { return filepath.Join(s.dir, catalogueName) }

func (s *Store) warnf(format string, args ...any) {
	s.warnings = append(s.warnings, fmt.Sprintf(format, args...))
}

// Warnings says what Open found amiss and worked around.
func (s *Store) Warnings() []string { return s.warnings }

// Close releases the directory.
func (s *Store) Close() error { return s.db.Close() }

// Catalogue returns the records as of the last Update, without waiting for one under way.
// The caller must not change them.
func (s *Store) Catalogue() *Catalogue { return s.catalogue.Load() }

// Update lets change add, replace and delete records in a copy of the catalogue, makes that durable as a
// whole or not at all, and then removes the files to which nothing refers any more. Updates take turns.
func (s *Store) Update(change func(*Catalogue) error) error {
	s.updating.Lock()
	defer s.updating.Unlock()
	before := s.Catalogue()
	after := before.clone()
	if err := change(after); err != nil {
		return err
	}
	had, has := before.Files(), after.Files()
	for name := range has {
		if had[name] {
			continue
		}
		if _, err := os.Stat(s.path(name)); err != nil {
			return fmt.Errorf("a file was deleted while it was in use; try again: %w", err)
		}
	}
	aside := stillAside(s.SetAside(), after)
	needed := filesOf(aside)
	maps.DeleteFunc(had, func(name string, _ bool) bool { return has[name] || needed[name] })
	changed := changedDatasets(before, after)
	err := s.db.Update(func(tx *bolt.Tx) error {
		s.writeCopies(after, changed, tx.ID())
		return save(tx, before, after, had)
	})
	if err != nil {
		s.writeCopies(before, changed, 0)
		return s.explain(err)
	}
	s.catalogue.Store(after)
	s.aside.Store(&aside)
	for name := range had {
		s.remove(name)
	}
	return nil
}
