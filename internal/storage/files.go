package storage

import (
	"bufio"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"syscall"
)

// Errors that callers tell apart with errors.Is.
var (
	// ErrFull occurs when the disk, or a quota on it, has no room for a write.
	ErrFull = errors.New("the disk is full")
	// ErrDamaged occurs when a file is missing, or differs from its checksum.
	ErrDamaged = errors.New("is damaged or missing")
)

// File identifies an immutable file in the store. The zero File is no file.
type File struct {
	Name   string `json:"name"`
	Bytes  int64  `json:"bytes"`
	SHA256 string `json:"sha256"`
}

// NewID returns 128 random bits as text that is safe in URLs and as a file's name.
func NewID() string { return strings.ToLower(rand.Text()) }

// ourName keeps the sweep away from whatever else someone has put in the directory.
var ourName = regexp.MustCompile(`^[a-z2-7]{26,}\.(upload|network|skyline)(\.part)?$`)

func (s *Store) path(name string) string { return filepath.Join(s.dir, filesName, name) }

const uploadSuffix = ".upload"

// areOurs tells whether files, other than zero ones, have names that the store could have given them.
func areOurs(files []File) bool {
	return !slices.ContainsFunc(files, func(file File) bool { return file.Name != "" && !ourName.MatchString(file.Name) })
}

// WriteUpload stores a user's file of some name. As after any write, the caller ends with Discard.
func (s *Store) WriteUpload(name string, content io.Reader) (Upload, error) {
	file, err := s.write("upload", func(w io.Writer) error {
		_, err := io.Copy(w, content)
		return err
	})
	if err == nil {
		s.writeCopy(file.Name, Upload{name, file})
	}
	return Upload{name, file}, err
}

// identify measures a file that has no record.
func (s *Store) identify(name string) (File, error) {
	in, err := os.Open(s.path(name))
	if err != nil {
		return File{}, err
	}
	defer in.Close()
	hash := sha256.New()
	bytes, err := io.Copy(hash, in)
	return File{name, bytes, hex.EncodeToString(hash.Sum(nil))}, err
}

func (s *Store) write(kind string, fill func(io.Writer) error) (File, error) {
	file := File{Name: NewID() + "." + kind}
	part := file.Name + ".part"
	out, err := os.OpenFile(s.path(part), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return File{}, s.explain(err)
	}
	defer s.remove(part)
	defer out.Close()
	hash := sha256.New()
	buffer := bufio.NewWriterSize(io.MultiWriter(out, hash), 256<<10)
	for _, step := range []func() error{
		func() error { return fill(buffer) },
		buffer.Flush,
		func() (err error) { file.Bytes, err = out.Seek(0, io.SeekCurrent); return err },
		out.Sync,
		out.Close,
		func() error { return os.Rename(s.path(part), s.path(file.Name)) },
		func() error { return syncDir(s.path("")) },
	} {
		if err := step(); err != nil {
			s.remove(file.Name)
			return File{}, s.explain(err)
		}
	}
	file.SHA256 = hex.EncodeToString(hash.Sum(nil))
	return file, nil
}

// syncDir makes a rename durable. Windows neither needs nor allows it, and some network file systems lack it.
func syncDir(path string) error {
	if runtime.GOOS == "windows" {
		return nil
	}
	dir, err := os.Open(path)
	if err != nil {
		return err
	}
	defer dir.Close()
	if err := dir.Sync(); !errors.Is(err, errors.ErrUnsupported) && !errors.Is(err, syscall.EINVAL) {
		return err
	}
	return nil
}

// OpenFile opens a file after checking all of it, so that nothing is ever built from a damaged one.
func (s *Store) OpenFile(file File) (*os.File, error) {
	damaged := fmt.Errorf("the stored file %s %w", filepath.Join(filesName, file.Name), ErrDamaged)
	in, err := os.Open(s.path(file.Name))
	if errors.Is(err, os.ErrNotExist) {
		return nil, damaged
	} else if err != nil {
		return nil, err
	}
	hash := sha256.New()
	if _, err = io.Copy(hash, in); err == nil && hex.EncodeToString(hash.Sum(nil)) != file.SHA256 {
		err = damaged
	}
	if err == nil {
		_, err = in.Seek(0, io.SeekStart)
	}
	if err != nil {
		in.Close()
		return nil, err
	}
	return in, nil
}

// Discard removes those of the files to which no record refers, unless they are set aside.
func (s *Store) Discard(files ...File) {
	s.updating.Lock()
	defer s.updating.Unlock()
	recorded, aside := s.Catalogue().Files(), filesOf(s.SetAside())
	for _, file := range files {
		if file.Name != "" && !recorded[file.Name] && !aside[file.Name] {
			s.remove(file.Name)
		}
	}
}

func (s *Store) remove(name string) {
	_ = os.Remove(s.path(name)) // the next Open tries again
	s.removeCopy(name)
}

func (s *Store) listFiles() (map[string]os.FileInfo, error) {
	entries, err := os.ReadDir(s.path(""))
	files := map[string]os.FileInfo{}
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil && ourName.MatchString(entry.Name()) {
			files[entry.Name()] = info
		}
	}
	return files, err
}

// noRoom lists the system's ways to say that the disk is full.
var noRoom = func() []syscall.Errno {
	if runtime.GOOS == "windows" {
		const diskFull, handleDiskFull = 112, 39
		return []syscall.Errno{diskFull, handleDiskFull}
	}
	return []syscall.Errno{syscall.ENOSPC, syscall.EDQUOT, syscall.EFBIG}
}()

// explain turns those into ErrFull.
func (s *Store) explain(err error) error {
	if err == nil {
		return nil
	}
	for _, cause := range noRoom {
		// By its text, as bbolt does not always wrap.
		if strings.HasSuffix(err.Error(), cause.Error()) {
			return fmt.Errorf("%w, or over its quota, at %s; this was not saved and nothing else was lost: "+
				"delete a dataset or free some space, and try again", ErrFull, s.dir)
		}
	}
	return err
}
