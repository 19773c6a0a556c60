// Package storage keeps the data directory: a bbolt catalogue, and beside it immutable, checksummed files.
//
// A file is written, synced and renamed before a record may refer to it, and removed only after the
// last such record has gone. So a crash at any moment leaves, at worst, unrecorded files, which Open removes.
package storage

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime/debug"
	"strconv"
	"sync"
	"sync/atomic"
	"time"

	bolt "go.etcd.io/bbolt"
	bolterrors "go.etcd.io/bbolt/errors"
)

// Version is the newest format that this program reads, and the one that it writes.
const Version = 2

const (
	catalogueName = "dvig.db"
	filesName     = "files"

	metaBucket     = "meta"
	datasetsBucket = "datasets"
	runsBucket     = "runs"
	viewsBucket    = "views"
	versionKey     = "version"
)

// Store is an open data directory. It is safe for concurrent use.
type Store struct {
	dir       string
	db        *bolt.DB
	updating  sync.Mutex
	catalogue atomic.Pointer[Catalogue]
}

// Open opens or creates a data directory, and holds it against other processes until Close.
func Open(dir string) (*Store, error) {
	s := &Store{dir: dir}
	if err := os.MkdirAll(s.path(""), 0o700); err != nil {
		return nil, fmt.Errorf("cannot use %s as the data directory; choose another with --data: %w", dir, err)
	}
	present, err := s.listFiles()
	if err != nil {
		return nil, err
	}
	if err := s.openCatalogue(len(present) > 0); err != nil {
		if s.db != nil {
			s.db.Close()
		}
		return nil, err
	}
	s.Discard(present...)
	return s, nil
}

func (s *Store) openCatalogue(hasFiles bool) (err error) {
	path := filepath.Join(s.dir, catalogueName)
	damaged := func(cause any) error {
		return fmt.Errorf("the catalogue %s is damaged (%v); restore it from a backup, or choose another directory with --data", path, cause)
	}
	// A new catalogue would record none of the files, and so have them all removed.
	if info, err := os.Stat(path); hasFiles && (err != nil || info.Size() == 0) {
		return damaged("it is missing or empty")
	}
	// bbolt answers a damaged page with a panic, and a truncated file with a fault.
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		if cause := recover(); cause != nil {
			err = damaged(cause)
		}
	}()
	s.db, err = bolt.Open(path, 0o600, &bolt.Options{Timeout: 500 * time.Millisecond})
	if _, ofSystem := errors.AsType[*os.PathError](err); ofSystem {
		return s.explain(err)
	} else if errors.Is(err, bolterrors.ErrTimeout) {
		return fmt.Errorf("another dvig is using %s; use that one, stop it, or choose another directory with --data", s.dir)
	} else if err != nil {
		return damaged(err)
	}
	version, err := s.load()
	switch {
	case err != nil:
		return damaged(err)
	case version > Version:
		return fmt.Errorf("%s was written by a newer dvig (format %d, and this one reads up to %d); "+
			"upgrade dvig, or choose another directory with --data", s.dir, version, Version)
	case version == 0:
		return s.explain(errors.Join(s.db.Update(create), syncDir(s.dir)))
	}
	return nil
}

func create(tx *bolt.Tx) error {
	for _, name := range []string{metaBucket, datasetsBucket, runsBucket, viewsBucket} {
		if _, err := tx.CreateBucket([]byte(name)); err != nil {
			return err
		}
	}
	return tx.Bucket([]byte(metaBucket)).Put([]byte(versionKey), []byte(strconv.Itoa(Version)))
}

// load reads the records, unless they are of a newer version. A new catalogue has version 0.
func (s *Store) load() (version int, err error) {
	c := &Catalogue{map[string]*Dataset{}, map[string]*Run{}, map[string]*View{}}
	s.catalogue.Store(c)
	err = s.db.View(func(tx *bolt.Tx) error {
		meta := tx.Bucket([]byte(metaBucket))
		if meta == nil {
			return nil
		}
		if version, err = strconv.Atoi(string(meta.Get([]byte(versionKey)))); err != nil || version > Version {
			return err
		}
		return errors.Join(loadBucket(tx, datasetsBucket, c.Datasets), loadBucket(tx, runsBucket, c.Runs), loadBucket(tx, viewsBucket, c.Views))
	})
	return version, err
}

func loadBucket[T any](tx *bolt.Tx, name string, records map[string]*T) error {
	return tx.Bucket([]byte(name)).ForEach(func(id, text []byte) error {
		records[string(id)] = new(T)
		return json.Unmarshal(text, records[string(id)])
	})
}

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
	err := s.db.Update(func(tx *bolt.Tx) error {
		return errors.Join(
			saveBucket(tx, datasetsBucket, before.Datasets, after.Datasets),
			saveBucket(tx, runsBucket, before.Runs, after.Runs),
			saveBucket(tx, viewsBucket, before.Views, after.Views))
	})
	if err != nil {
		return s.explain(err)
	}
	s.catalogue.Store(after)
	for name := range had {
		if !has[name] {
			s.remove(name)
		}
	}
	return nil
}

func saveBucket[T any](tx *bolt.Tx, name string, before, after map[string]*T) error {
	bucket := tx.Bucket([]byte(name))
	for id := range before {
		if after[id] == nil {
			if err := bucket.Delete([]byte(id)); err != nil {
				return err
			}
		}
	}
	for id, record := range after {
		if before[id] == record {
			continue
		}
		text, err := json.Marshal(record)
		if err != nil {
			return err
		}
		if err := bucket.Put([]byte(id), text); err != nil {
			return err
		}
	}
	return nil
}
