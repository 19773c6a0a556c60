package storage

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/fnv"
	"io"
	"os"
	"path/filepath"
)

// A bbolt file begins with two pages that each hold a header. A commit writes only to free pages, and then replaces
// the older header. These are the places in such a page of the header, its page size, and its checksum.
const (
	headerStart   = 16
	pageSizeStart = headerStart + 8
	checksumStart = headerStart + 56
	headerEnd     = checksumStart + 8
)

func readHeaders(file io.ReaderAt, pageSize int) (headers [2][headerEnd]byte) {
	for i := range headers {
		_, _ = file.ReadAt(headers[i][:], int64(i*pageSize)) // what cannot be read stays zero, and fails its checksum
	}
	return headers
}

func isWhole(header [headerEnd]byte) bool {
	hash := fnv.New64a()
	hash.Write(header[headerStart:checksumStart])
	return hash.Sum64() == binary.NativeEndian.Uint64(header[checksumStart:])
}

// headersAreWhole tells what bbolt keeps to itself: given one bad header, it uses the other without a word.
func headersAreWhole(path string, pageSize int) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	headers := readHeaders(file, pageSize)
	return isWhole(headers[0]) && isWhole(headers[1])
}

// readSettled reads a catalogue that a server may be changing. If the headers are the same before and after,
// nothing was committed meanwhile, and so no page that they lead to was written.
func readSettled(ctx context.Context, path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	pageSize := os.Getpagesize()
	if first := readHeaders(file, 0)[0]; isWhole(first) {
		pageSize = int(binary.NativeEndian.Uint32(first[pageSizeStart:]))
	}
	var content bytes.Buffer
	for ctx.Err() == nil {
		before := readHeaders(file, pageSize)
		content.Reset()
		if _, err := content.ReadFrom(io.NewSectionReader(file, 0, 1<<62)); err != nil {
			return nil, err
		}
		if readHeaders(file, pageSize) == before {
			return content.Bytes(), nil
		}
	}
	return nil, ctx.Err()
}

// snapshot reads the catalogue as of one moment, without a lock and without writing to the store.
// With a catalogueDamage, it still returns the records that could be read.
func (s *Store) snapshot(ctx context.Context) (found *contents, raw []byte, err error) {
	raw, err = readSettled(ctx, s.cataloguePath())
	if errors.Is(err, os.ErrNotExist) || err == nil && len(raw) == 0 {
		if _, err := os.Stat(s.path("")); err != nil {
			return nil, nil, fmt.Errorf("%s is no data directory; name one with --data", s.dir)
		}
		return &contents{Catalogue: newCatalogue()}, nil, s.damaged(errMissing)
	} else if err != nil {
		return nil, nil, err
	}
	scratch, err := os.MkdirTemp("", "dvig-catalogue-")
	if err != nil {
		return nil, nil, err
	}
	defer os.RemoveAll(scratch)
	path := filepath.Join(scratch, catalogueName)
	if err := os.WriteFile(path, raw, 0o600); err != nil {
		return nil, nil, err
	}
	db, found, err := s.openCatalogue(path)
	if db != nil {
		db.Close()
	}
	return found, raw, err
}
