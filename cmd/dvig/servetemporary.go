package main

import (
	"context"
	"errors"
	"io"
	"os"
	"slices"

	"github.com/spf13/cobra"
)

// addTemporary gives serve the flag --temporary, for a program that starts a server and may itself be killed.
func addTemporary(cmd *cobra.Command) {
	temporary := cmd.Flags().Bool("temporary", false, "keep nothing: use a new data directory, stop when standard input ends, and remove the directory")
	cmd.MarkFlagsMutuallyExclusive("temporary", "data")
	serve := cmd.RunE
	cmd.RunE = func(cmd *cobra.Command, paths []string) (err error) {
		if !*temporary {
			return serve(cmd, paths)
		}
		if slices.Contains(paths, "-") || cmd.Flag("nodes").Value.String() == "-" {
			return usagef("--temporary watches standard input, so no file can come from there")
		}
		data, err := os.MkdirTemp("", "dvig-")
		if err != nil {
			return err
		}
		defer func() { err = errors.Join(err, os.RemoveAll(data)) }()
		if err := cmd.Flags().Set("data", data); err != nil {
			return err
		}
		ctx, stop := context.WithCancel(cmd.Context())
		defer stop()
		go func() {
			_, _ = io.Copy(io.Discard, cmd.InOrStdin()) // a failure ends it too
			stop()
		}()
		cmd.SetContext(ctx)
		return serve(cmd, paths)
	}
}
