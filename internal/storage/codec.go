package storage

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"io"
	"slices"
)

// codec either writes values or reads them back, so that one function describes a file for both.
// Numbers are little-endian. An array is its length as an int64, -1 for nil, and then its elements.
type codec struct {
	writer  io.Writer
	reader  io.Reader
	limit   int64 // when reading, the file's size, which no length can exceed
	version int   // of the file
	err     error
}

func (s *Store) encode(kind string, describe func(*codec)) (File, error) {
	return s.write(kind, func(w io.Writer) error {
		c := &codec{writer: w}
		c.header(kind)
		describe(c)
		return c.err
	})
}

func (s *Store) decode(file File, kind string, describe func(*codec)) error {
	in, err := s.OpenFile(file)
	if err != nil {
		return err
	}
	defer in.Close()
	c := &codec{reader: bufio.NewReader(in), limit: file.Bytes}
	c.header(kind)
	describe(c)
	if c.err != nil {
		return fmt.Errorf("the stored file %s %w: %w", file.Name, ErrDamaged, c.err)
	}
	return nil
}

// header names the file's kind and version. A store holds files of every version up to its own.
func (c *codec) header(kind string) {
	text := fmt.Sprintf("dvig %s %d", kind, Version)
	c.text(&text)
	for c.version = Version; c.err == nil && text != fmt.Sprintf("dvig %s %d", kind, c.version); {
		if c.version--; c.version == 0 {
			c.err = fmt.Errorf("it is no %s of format %d or earlier", kind, Version)
		}
	}
}

// value takes a pointer to a fixed-size value, or a slice of such values.
func (c *codec) value(data any) {
	switch {
	case c.err != nil:
	case c.reader != nil:
		c.err = binary.Read(c.reader, binary.LittleEndian, data)
	default:
		c.err = binary.Write(c.writer, binary.LittleEndian, data)
	}
}

func (c *codec) text(text *string) {
	bytes := []byte(*text)
	if array(c, &bytes); c.reader != nil {
		*text = string(bytes)
	}
}

// present handles whether a pointer is nil and, when reading, makes what it points to.
func present[T any](c *codec, pointer **T) bool {
	there := *pointer != nil
	if c.value(&there); there && *pointer == nil {
		*pointer = new(T)
	}
	return there
}

// length handles a slice's length and, when reading, makes the slice.
func length[T any](c *codec, slice *[]T) {
	n := int64(len(*slice))
	if *slice == nil {
		n = -1
	}
	c.value(&n)
	switch {
	case c.reader == nil || c.err != nil:
	case n > c.limit:
		c.err = fmt.Errorf("it declares %d elements in %d bytes", n, c.limit)
	case n >= 0:
		*slice = make([]T, n)
	}
}

func array[T any](c *codec, slice *[]T) {
	length(c, slice)
	for chunk := range slices.Chunk(*slice, 16<<10) { // package binary copies what it is given
		c.value(chunk)
	}
}
