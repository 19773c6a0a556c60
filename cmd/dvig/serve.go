package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"slices"

	"github.com/pkg/browser"
	"github.com/spf13/cobra"

	"dvig/internal/formats"
	"dvig/internal/memory"
	"dvig/internal/server"
	"dvig/internal/storage"
	"dvig/internal/workspace"
)

// serving holds the flags of serve.
type serving struct {
	*input
	access
	data      string
	noOpen    bool
	maxUpload memory.Size
	logFormat string
	logLevel  slog.Level
}

func newServe() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "serve [FILE...]",
		Short: "Open the browser console and the HTTP API (the default command)",
		Long: "Open the browser console and the HTTP API. Each FILE becomes a dataset; " +
			"the flags on reading files apply to those, and the limits to uploads too.",
		Example: "  dvig\n  dvig coauthors.csv --nodes people.csv\n  dvig serve --addr 0.0.0.0:8080 --data /srv/dvig",
	}
	s := &serving{input: newInput(cmd), maxUpload: server.DefaultMaxUpload}
	flags := cmd.Flags()
	s.addFlags(flags)
	flags.StringVar(&s.data, "data", storage.DefaultDir(), "the `DIR` that keeps datasets, runs and views")
	flags.BoolVar(&s.noOpen, "no-open", false, "do not open a browser")
	flags.Var(&s.maxUpload, "max-upload", "the largest upload to accept")
	flags.StringVar(&s.logFormat, "log-format", "text", "the log's `FORMAT` on standard error: text or json")
	flags.TextVar(&s.logLevel, "log-level", slog.LevelInfo, "the least `LEVEL` to log: debug, info, warn or error")
	cmd.RunE = s.run
	addTemporary(cmd)
	return cmd
}

func (s *serving) run(cmd *cobra.Command, paths []string) (err error) {
	log, err := s.logger(cmd.ErrOrStderr())
	if err = cmp.Or(err, s.check(paths)); err != nil {
		return err
	}
	memory.LimitGarbage(s.budget())
	w, err := workspace.Open(workspace.Config{
		Dir: s.data, Memory: s.budget(), Log: log, Limits: formats.Limits{ExpandedBytes: int64(s.maxExpanded), IDBytes: int(s.maxID)},
	})
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, w.Close()) }()
	if err := w.Upgrade(cmd.Context()); err != nil {
		return err
	}
	site, err := s.listen(cmd.Flags().Changed("addr"))
	if err != nil {
		return err
	}
	defer site.listener.Close()
	site.config.MaxUpload, site.config.Log = int64(s.maxUpload), log
	handler, err := server.New(w, site.config)
	if err != nil {
		return err
	}
	page := ""
	for _, path := range paths {
		dataset, err := s.add(cmd, w, path)
		if err != nil {
			return err
		}
		w.StartOpeningRun(dataset.ID)
		if len(paths) == 1 {
			page = "datasets/" + dataset.ID
		}
	}
	site.announce(cmd.OutOrStdout(), cmd.ErrOrStderr(), page)
	log.Info("serving", "addr", site.listener.Addr().String(), "data", s.data, "memory", s.memory.String())
	if !s.noOpen && isTerminal(cmd.OutOrStdout()) {
		browser.Stdout, browser.Stderr = io.Discard, io.Discard
		go browser.OpenURL(site.url(site.localHost(), page, true)) //nolint:errcheck // without a browser, the printed URL serves
	}
	return handler.Serve(cmd.Context(), site.listener)
}

func (s *serving) check(paths []string) error {
	switch {
	case s.data == "":
		return usagef("name a directory for the datasets with --data")
	case s.nodes != "" && len(paths) == 0:
		return usagef("--nodes needs a FILE of edges")
	case s.nodes == "-" && slices.Contains(paths, "-"):
		return usagef("the graph and --nodes cannot both come from standard input")
	}
	return s.access.check()
}

func (s *serving) logger(w io.Writer) (*slog.Logger, error) {
	options := &slog.HandlerOptions{Level: s.logLevel}
	switch s.logFormat {
	case "text":
		return slog.New(slog.NewTextHandler(w, options)), nil
	case "json":
		return slog.New(slog.NewJSONHandler(w, options)), nil
	}
	return nil, usagef("--log-format must be text or json, not %q", s.logFormat)
}

// add makes a dataset of a file, or finds the one that an earlier start made of it.
func (s *serving) add(cmd *cobra.Command, w *workspace.Workspace, path string) (workspace.Dataset, error) {
	ctx, erase := withProgressBar(cmd.Context(), cmd.ErrOrStderr())
	defer erase()
	file, fileErr := s.receive(ctx, cmd, w, path)
	defer w.Discard(file)
	nodes, nodesErr := s.receive(ctx, cmd, w, s.nodes)
	defer w.Discard(nodes)
	if err := cmp.Or(fileErr, nodesErr); err != nil {
		return workspace.Dataset{}, err
	}
	return w.AddDataset(ctx, workspace.Reading{File: file, Nodes: nodes, Options: s.options, Reuse: true})
}

func (s *serving) receive(ctx context.Context, cmd *cobra.Command, w *workspace.Workspace, path string) (workspace.Upload, error) {
	if path == "" {
		return workspace.Upload{}, nil
	}
	source, file, err := s.open(cmd, path)
	if err != nil {
		return workspace.Upload{}, err
	}
	defer file.Close()
	defer context.AfterFunc(ctx, func() { file.Close() })() // so that an interrupt ends a long copy
	if path == "-" {
		path = "standard input"
	}
	upload, err := w.Receive(path, source.Reader)
	if err != nil {
		return upload, fmt.Errorf("%s: %w", path, cmp.Or(ctx.Err(), err))
	}
	return upload, nil
}
