package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"io/fs"
	"slices"
	"time"
)

// The libraries' own AddFS would record the builder's name, clock and umask.

func tarred(files fs.FS, modified time.Time) ([]byte, error) {
	var archive bytes.Buffer
	compressor := gzip.NewWriter(&archive)
	w := tar.NewWriter(compressor)
	err := eachFile(files, func(name string, mode fs.FileMode, content []byte) error {
		if err := w.WriteHeader(&tar.Header{Name: name, Mode: int64(mode), Size: int64(len(content)), ModTime: modified}); err != nil {
			return err
		}
		_, err := w.Write(content)
		return err
	})
	err = errors.Join(err, w.Close(), compressor.Close())
	return archive.Bytes(), err
}

func zipped(files fs.FS, modified time.Time) ([]byte, error) {
	var archive bytes.Buffer
	w := zip.NewWriter(&archive)
	err := eachFile(files, func(name string, mode fs.FileMode, content []byte) error {
		header := &zip.FileHeader{Name: name, Method: zip.Deflate, Modified: modified}
		header.SetMode(mode)
		file, err := w.CreateHeader(header)
		if err == nil {
			_, err = file.Write(content)
		}
		return err
	})
	err = errors.Join(err, w.Close())
	return archive.Bytes(), err
}

func eachFile(files fs.FS, visit func(name string, mode fs.FileMode, content []byte) error) error {
	return fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		content, err := fs.ReadFile(files, name)
		if err != nil {
			return err
		}
		if slices.Contains(programs, "./cmd/"+entry.Name()) {
			return visit(name, 0o755, content)
		}
		return visit(name, 0o644, content)
	})
}
