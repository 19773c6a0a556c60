package main

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"dvig/internal/formats"
	"dvig/internal/graph"
)

// writeOutput gives write a file that appears at path, whole, only if write succeeds. "-" is standard output.
func writeOutput(cmd *cobra.Command, path string, write func(io.Writer) error) error {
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

// writeNetwork writes a network to path, compressed as its name asks.
func writeNetwork(cmd *cobra.Command, path string, format *formats.OutputFormat, network *graph.Network, extras formats.Extras) error {
	return writeOutput(cmd, path, func(w io.Writer) error {
		return formats.Compress(w, path, func(w io.Writer) error { return formats.Write(w, format.Name, network, extras) })
	})
}
