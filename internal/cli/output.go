package cli

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"

	"github.com/spf13/cobra"
)

// WriteOutput gives write a file that appears at path, whole, only if write succeeds. "-" is standard output.
func WriteOutput(cmd *cobra.Command, path string, write func(io.Writer) error) error {
	if path == "-" {
		return write(cmd.OutOrStdout())
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	old, err := os.Stat(path)
	exists := err == nil
	name, flags := filepath.Join(filepath.Dir(path), ".dvig-"+rand.Text()), os.O_WRONLY|os.O_CREATE|os.O_EXCL
	if exists && !old.Mode().IsRegular() {
		name, flags = path, os.O_WRONLY // a pipe or a device cannot be replaced
	}
	file, err := os.OpenFile(name, flags, 0o666)
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("cannot write %s: %w", path, failure.Err)
	}
	defer file.Close()
	if name == path {
		return write(file)
	}
	defer os.Remove(name)
	if exists {
		_ = file.Chmod(old.Mode().Perm()) // some file systems have no modes
	}
	if err := write(interruptible{cmd, file}); err != nil {
		return err
	}
	// Without the sync, a power cut could leave an empty file in place of the old one. Some file systems have none.
	if err := file.Sync(); err != nil && !errors.Is(err, errors.ErrUnsupported) && !errors.Is(err, syscall.EINVAL) {
		return err
	}
	if err := file.Close(); err != nil {
		return err
	}
	return os.Rename(name, path)
}

// interruptible is a writer that fails once its command has been interrupted.
type interruptible struct {
	cmd *cobra.Command
	w   io.Writer
}

func (i interruptible) Write(p []byte) (int, error) {
	if err := i.cmd.Context().Err(); err != nil {
		return 0, err
	}
	return i.w.Write(p)
}
