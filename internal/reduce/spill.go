package reduce

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"unsafe"
)

// DefaultScratch is the folder for spill files. It avoids /tmp, which many systems keep in memory.
func DefaultScratch() string {
	const onDisk = "/var/tmp"
	if os.TempDir() == "/tmp" {
		if probe, err := newSpill(onDisk); err == nil {
			probe.close()
			return onDisk
		}
	}
	return os.TempDir()
}

// spill is a temporary file of 32-bit numbers. Positions count numbers, not bytes.
type spill struct {
	file   *os.File
	folder string
	named  bool // still listed in its folder
}

// newSpill unlinks its file at once where the system allows it, so that not even a killed process leaves one.
func newSpill(folder string) (*spill, error) {
	s := &spill{folder: folder}
	var err error
	if s.file, err = os.CreateTemp(folder, "dvig-spill-*"); err != nil {
		return nil, s.failure(err)
	}
	s.named = os.Remove(s.file.Name()) != nil
	return s, nil
}

func (s *spill) read(numbers []int32, position int64) error {
	_, err := s.file.ReadAt(bytesOf(numbers), 4*position)
	return s.failure(err)
}

func (s *spill) write(numbers []int32, position int64) error {
	_, err := s.file.WriteAt(bytesOf(numbers), 4*position)
	return s.failure(err)
}

func (s *spill) close() {
	s.file.Close()
	if s.named {
		os.Remove(s.file.Name())
	}
}

func (s *spill) failure(err error) error {
	if err == nil {
		return nil
	}
	if inPath, ok := errors.AsType[*fs.PathError](err); ok {
		err = inPath.Err // the file's name would only mislead
	}
	return fmt.Errorf("cannot keep spill files in %s: %w; choose another folder with --scratch", s.folder, err)
}

func bytesOf(numbers []int32) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(numbers))), 4*len(numbers))
}

// appender writes a spill from front to back, through a buffer.
type appender struct {
	*spill
	buffer  []int32
	flushed int64
}

func (a *appender) length() int64 { return a.flushed + int64(len(a.buffer)) }

// spare flushes the buffer if it is full, and then also heeds a cancellation.
func (a *appender) spare(ctx context.Context) error {
	if len(a.buffer) < blockSize {
		return nil
	}
	return cmp.Or(a.flush(), ctx.Err())
}

func (a *appender) flush() error {
	err := a.write(a.buffer, a.flushed)
	a.flushed, a.buffer = a.length(), a.buffer[:0]
	return err
}

// cursor reads a stretch of a spill from front to back, through a buffer.
type cursor struct {
	*spill
	position, end  int64
	buffer, unread []int32
}

func (c *cursor) exhausted() bool { return len(c.unread) == 0 && c.position == c.end }

// take appends the next count numbers.
func (c *cursor) take(numbers []int32, count int) ([]int32, error) {
	for count > len(c.unread) {
		numbers, count = append(numbers, c.unread...), count-len(c.unread)
		c.unread = c.buffer[:min(int64(len(c.buffer)), c.end-c.position)]
		if len(c.unread) == 0 {
			return nil, c.failure(errors.New("a file was damaged"))
		}
		if err := c.read(c.unread, c.position); err != nil {
			return nil, err
		}
		c.position += int64(len(c.unread))
	}
	numbers, c.unread = append(numbers, c.unread[:count]...), c.unread[count:]
	return numbers, nil
}
