package workspace

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"

	"dvig/internal/graph"
	"dvig/internal/storage"
)

// Repair mends what it can of a data directory that no server is using: the catalogue from its copies, a
// network from its original, and a damaged result by marking its run as failed. It deletes no upload, dataset, run
// or view. It returns a sentence on each thing that it did or could not do.
func Repair(ctx context.Context, config Config) (done []string, err error) {
	rebuilt, err := storage.RepairCatalogue(ctx, config.Dir)
	if err != nil {
		return nil, err
	} else if rebuilt != "" {
		done = append(done, rebuilt)
	}
	w, err := Open(config)
	if err != nil {
		return done, err
	}
	defer func() { err = errors.Join(err, w.Close()) }()
	problems, err := w.store.CheckFiles(ctx)
	if err != nil {
		return done, err
	}
	for _, problem := range problems {
		sentence := ""
		switch problem.Part {
		case storage.PartNetwork:
			sentence, err = w.rebuildNetwork(ctx, problem.Dataset)
		case storage.PartSkyline:
			sentence, err = w.dropResult(problem.Run, filepath.Base(problem.File))
		default:
		}
		if err != nil {
			return done, err
		} else if sentence != "" {
			done = append(done, sentence)
		}
	}
	return done, nil
}

func (w *Workspace) rebuildNetwork(ctx context.Context, datasetID string) (done string, err error) {
	d, err := w.dataset(datasetID)
	if err != nil {
		return "", err
	}
	if d.Original.File.Name == "" {
		return fmt.Sprintf("Could not rebuild %q, which was made from another dataset; restore it from a backup, or delete it and make it again.", d.Name), nil
	}
	network, err := w.readAsBefore(ctx, d, func(now *graph.Network) bool { return storage.Shape(now) == d.Shape }, true, false)
	if errors.Is(err, errOtherGraph) {
		return fmt.Sprintf("Could not rebuild %q: %v. \"Read again\" on its import page makes a new dataset of it.", d.Name, err), nil
	} else if err != nil {
		return fmt.Sprintf("Could not rebuild %q: %v.", d.Name, err), ctx.Err()
	}
	return fmt.Sprintf("Rebuilt %q from its original, and kept its runs and views.", d.Name), w.replaceNetwork(d.ID, network)
}

// dropResult takes a damaged file from a run.
func (w *Workspace) dropResult(runID, file string) (done string, err error) {
	err = w.update(everyDataset, func(c *storage.Catalogue) error {
		record, err := find(c.Runs, "run", runID)
		if err != nil {
			return err
		}
		run := *record
		switch c.Runs[runID] = &run; file {
		case run.Skyline.Name:
			run = storage.Run{
				ID: run.ID, Dataset: run.Dataset, Method: run.Method, Title: run.Title, Args: run.Args, Top: run.Top, Created: run.Created,
				State: string(Failed), Error: "its stored result was damaged; start it again",
			}
			done = fmt.Sprintf("Marked the run %q of %q as failed, so that it can be started again.", run.Title, c.Datasets[run.Dataset].Name)
		case run.FirstRound.Name:
			run.FirstRound = storage.File{}
			done = fmt.Sprintf("Dropped the first round of the run %q of %q, and kept its result.", run.Title, c.Datasets[run.Dataset].Name)
		}
		return nil
	})
	return done, err
}
