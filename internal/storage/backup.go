package storage

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
)

// Backup copies a data directory, as it was at one moment, to a new one. It changes nothing in the first, and a
// server may be running there. The new one appears whole or not at all. A damaged file is copied as it is, and reported.
func Backup(ctx context.Context, dir, target string) (*Findings, error) {
	target = filepath.Clean(target)
	if entries, err := os.ReadDir(target); len(entries) > 0 || err != nil && !os.IsNotExist(err) {
		return nil, fmt.Errorf("%s is already there; name a new directory for the backup", target)
	}
	part, err := os.MkdirTemp(filepath.Dir(target), filepath.Base(target)+".part-")
	if err != nil {
		return nil, fmt.Errorf("cannot make %s: %w", target, errors.Unwrap(err))
	}
	defer os.RemoveAll(part)
	b := &backup{ctx: ctx, from: &Store{dir: dir}, to: &Store{dir: part}, outcomes: map[string]error{}}
	var findings *Findings
	for _, step := range []func() error{
		func() error { return errors.Join(os.Mkdir(b.to.path(""), 0o700), os.Mkdir(b.to.copyPath(""), 0o700)) },
		func() (err error) { findings, err = b.copyAll(); return err },
		func() error { return errors.Join(syncDir(b.to.path("")), syncDir(part)) },
		func() error {
			_ = os.Remove(target) // it is empty, if it is there
			return os.Rename(part, target)
		},
		func() error { return syncDir(filepath.Dir(target)) },
	} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	return findings, nil
}

type backup struct {
	ctx      context.Context
	from, to *Store
	outcomes map[string]error // by the name of each file that was tried
}

func (b *backup) copyAll() (*Findings, error) {
	found, raw, err := b.from.snapshot(b.ctx)
	if err != nil {
		return nil, err
	}
	files, err := b.from.listFiles()
	if err != nil {
		return nil, err
	}
	all := b.from.readCopies()
	aside := findAside(found.Catalogue, all, files)
	var problems []Problem
	// A file can be deleted before its turn. The catalogue has then moved on, and the backup follows it.
	for {
		if problems, err = b.from.eachFile(b.ctx, "Copying files", found.Catalogue, func(file File, _ *Dataset) error { return b.copyFile(file) }); err != nil {
			return nil, err
		}
		latest, latestRaw, err := b.from.snapshot(b.ctx)
		if err != nil {
			return nil, err
		}
		recorded := latest.Files()
		if !slices.ContainsFunc(problems, func(p Problem) bool { return !recorded[filepath.Base(p.File)] }) {
			break
		}
		found, raw = latest, latestRaw
	}
	if aside, err = b.copyAside(stillAside(aside, found.Catalogue)); err != nil {
		return nil, err
	}
	b.to.catalogue.Store(found.Catalogue)
	b.to.aside.Store(&aside)
	for name := range b.outcomes { // it removes those that the catalogue has moved on from
		b.to.Discard(File{Name: name})
	}
	if found.version == Version {
		b.to.refreshCopies(copies{}, found.change)
	}
	return newFindings(found, aside, problems), writeSynced(b.to.cataloguePath(), raw)
}

// copyAside returns the items that it could copy. One that has gone meanwhile was an upload on its way in, or was deleted.
func (b *backup) copyAside(items []Aside) (copied []Aside, _ error) {
	for _, item := range items {
		whole := true
		for _, file := range item.files() {
			err := b.copyFile(file)
			if err != nil && !errors.Is(err, ErrDamaged) {
				return nil, err
			}
			whole = whole && !errors.Is(err, os.ErrNotExist)
		}
		if !whole {
			continue
		}
		for _, h := range item.holdings {
			b.to.writeCopy(h.Dataset.ID+datasetSuffix, h)
		}
		if copied = append(copied, item); item.Original.Name != "" {
			b.to.writeCopy(item.Original.File.Name, item.Original)
		}
	}
	return copied, nil
}

func (b *backup) copyFile(file File) (err error) {
	if outcome, tried := b.outcomes[file.Name]; tried {
		return outcome
	}
	defer func() { b.outcomes[file.Name] = err }()
	in, err := os.Open(b.from.path(file.Name))
	if os.IsNotExist(err) {
		return errors.Join(ErrDamaged, err)
	} else if err != nil {
		return err
	}
	defer in.Close()
	defer context.AfterFunc(b.ctx, func() { in.Close() })() // so that an interrupt ends a long copy
	out, err := os.OpenFile(b.to.path(file.Name), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return err
	}
	hash := sha256.New()
	_, err = io.Copy(io.MultiWriter(out, hash), in)
	if err = errors.Join(b.ctx.Err(), err, out.Sync(), out.Close()); err == nil && file.SHA256 != "" && file.SHA256 != hex.EncodeToString(hash.Sum(nil)) {
		return ErrDamaged
	}
	return err
}
