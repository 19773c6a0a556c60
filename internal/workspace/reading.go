package workspace

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"reflect"
	"slices"
	"strings"
	"time"

	"dvig/internal/budget"
	"dvig/internal/formats"
	"dvig/internal/graph"
	"dvig/internal/memory"
	"dvig/internal/mining"
	"dvig/internal/mining/imported"
	"dvig/internal/mining/methods"
	"dvig/internal/storage"
)

// maxReading files are read at once. More would only slow each other, and multiply the memory.
const maxReading = 3

// Upload is a user's file on disk. The zero Upload is no file.
type Upload = storage.Upload

// Receive streams a file to disk. The caller must end with Discard, which spares it if a dataset has taken it.
func (w *Workspace) Receive(name string, content io.Reader) (Upload, error) {
	return w.store.WriteUpload(fitName(path.Base(strings.ReplaceAll(name, `\`, "/"))), content)
}

// Discard removes an upload that no dataset has taken.
func (w *Workspace) Discard(upload Upload) { w.store.Discard(upload.File) }

// Reading is a file and how to read it.
type Reading struct {
	Name    string // of the dataset; the file's by default
	File    Upload
	Nodes   Upload
	Options formats.Options
	// Reuse accepts a dataset that was read from the same bytes in the same way, in place of a new one.
	Reuse bool
}

// AddDataset reads a file into a new dataset, and starts the default method on it.
func (w *Workspace) AddDataset(ctx context.Context, r Reading) (Dataset, error) {
	if r.Reuse {
		if twin := findTwin(w.store.Catalogue(), func(d *storage.Dataset) bool {
			return d.Original.File.SHA256 == r.File.File.SHA256 && d.Nodes.File.SHA256 == r.Nodes.File.SHA256 && reflect.DeepEqual(d.Options, r.Options)
		}); twin != nil {
			return describeDataset(twin), nil
		}
	}
	record, network, err := w.read(ctx, r)
	if err != nil {
		return Dataset{}, err
	}
	return w.create(ctx, record, network, nil)
}

// ReadingOf returns how a dataset was read, to be corrected and given to Reread.
func (w *Workspace) ReadingOf(datasetID string) (Reading, error) {
	d, err := w.dataset(datasetID)
	if err != nil {
		return Reading{}, err
	}
	if d.Original.File.Name == "" {
		return Reading{}, mining.InputError("this dataset was made from another one, and has no file of its own; download its graph instead")
	}
	return Reading{Name: d.Name, File: d.Original, Nodes: d.Nodes, Options: d.Options}, nil
}

// OpenUpload opens a stored file after checking it.
func (w *Workspace) OpenUpload(upload Upload) (*os.File, error) {
	file, err := w.store.OpenFile(upload.File)
	if errors.Is(err, storage.ErrDamaged) {
		err = fmt.Errorf("%w; restore it from a backup, or upload %s again", err, upload.Name)
	}
	return file, err
}

// Reread reads a dataset again. If its vertices and edges come out the same, and so do any weights, kinds and
// directions that its runs used, it is updated in place and keeps its runs, views and drill-downs. Otherwise
// those would be wrong, so the result is a new dataset, and the old one stays unless replace is set.
func (w *Workspace) Reread(ctx context.Context, datasetID string, r Reading, replace bool) (Dataset, error) {
	record, network, err := w.read(ctx, r)
	if err != nil {
		return Dataset{}, err
	}
	outdated := w.outdatedBy(ctx, datasetID, record, network)
	return w.save(ctx, record, network, func(c *storage.Catalogue) (*storage.Dataset, error) {
		old, err := find(c.Datasets, "dataset", datasetID)
		switch {
		case err != nil:
			return nil, err
		case old.Shape == record.Shape && !anyRunUnder(c, old.ID, outdated):
			record.ID, record.Created, record.Sample = old.ID, old.Created, old.Sample
		case replace:
			c.DeleteDataset(old.ID)
		case record.Name == old.Name:
			record.Name = fitName(old.Name + " (read again)")
		}
		return record, nil
	})
}

// outdatedBy returns a test for the runs of a dataset that would come out otherwise on a new reading of the same shape.
func (w *Workspace) outdatedBy(ctx context.Context, datasetID string, record *storage.Dataset, now *graph.Network) func(*storage.Run) bool {
	sameWeights, sameKinds := false, false
	if old, err := w.dataset(datasetID); err == nil && old.Shape == record.Shape {
		if before, err := w.Network(ctx, datasetID); err == nil {
			tiesBefore, _ := before.Ties()
			tiesNow, _ := now.Ties()
			sameWeights = slices.Equal(before.Weights, now.Weights) && slices.Equal(tiesBefore, tiesNow)
			sameKinds = before.Directed == now.Directed && (before.Kinds == nil) == (now.Kinds == nil) &&
				(now.Kinds == nil || slices.Equal(before.Kinds.Second, now.Kinds.Second))
		} else if reflect.DeepEqual(old.Options, record.Options) { // a damaged network is being mended
			sameWeights, sameKinds = true, true
		}
	}
	return func(run *storage.Run) bool {
		method, err := methods.Named(run.Method)
		return err == nil && (!sameWeights && method.NeedsWeights(run.Args) || !sameKinds && method.With(run.Args).UsesWeights)
	}
}

// anyRunUnder tells whether a run of a dataset, or of a drill-down under it, passes a test.
func anyRunUnder(c *storage.Catalogue, datasetID string, test func(*storage.Run) bool) bool {
	for _, run := range c.Runs {
		for d := c.Datasets[run.Dataset]; d != nil; d = c.Datasets[d.Parent] {
			if d.ID == datasetID && test(run) {
				return true
			}
		}
	}
	return false
}

// ImportRun reads another tool's results, and queues the run that orders them. An empty title takes the file's name.
func (w *Workspace) ImportRun(ctx context.Context, datasetID, title string, file Upload, options formats.ResultOptions) (Run, *formats.ResultReport, error) {
	network, err := w.Network(ctx, datasetID)
	if err != nil {
		return Run{}, nil, err
	}
	var (
		results *formats.Results
		report  *formats.ResultReport
	)
	err = w.withSource(ctx, file, func(source formats.Source) (err error) {
		results, report, err = formats.ReadResults(ctx, source, network, options)
		return err
	})
	if err != nil {
		return Run{}, nil, err
	}
	w.starting.Lock()
	defer w.starting.Unlock()
	run, err := w.enqueue(storage.Run{
		ID: storage.NewID(), Dataset: datasetID, Method: imported.Name, Title: fitName(cmp.Or(title, file.Name)), Created: now(), State: string(Queued),
	}, imported.New(results, report))
	return run, report, err
}

func (w *Workspace) read(ctx context.Context, r Reading) (*storage.Dataset, *graph.Network, error) {
	record := &storage.Dataset{Name: cmp.Or(r.Name, r.File.Name), Original: r.File, Nodes: r.Nodes, Options: r.Options}
	var network *graph.Network
	err := w.withSource(ctx, r.File, func(source formats.Source) error {
		if r.Nodes.File.Name != "" {
			nodes, err := w.OpenUpload(r.Nodes)
			if err != nil {
				return err
			}
			defer nodes.Close()
			source.Nodes = &formats.Source{Name: r.Nodes.Name, Reader: nodes}
		}
		started := time.Now()
		read, report, err := formats.Read(ctx, source, r.Options)
		if err == nil {
			network, record.Report, record.Seconds = read, *report, time.Since(started).Seconds()
		}
		return err
	})
	if err != nil {
		return nil, nil, err
	}
	measure(record, network)
	return record, network, memory.Check("opening "+record.Name, w.networkFile(record).Bytes, w.config.Memory)
}

// withSource lets read have an upload, in its turn and within the memory that other work leaves.
func (w *Workspace) withSource(ctx context.Context, upload Upload, read func(formats.Source) error) (err error) {
	defer w.survive(&err, "reading "+upload.Name)
	leave, err := enter(ctx, w.readSlots, "Waiting for other files")
	if err != nil {
		return err
	}
	defer leave()
	file, err := w.OpenUpload(upload)
	if err != nil {
		return err
	}
	defer file.Close()
	// What a file needs is known only as it is read: set a likely amount aside, and let it grow into what is free.
	likely := min(4*upload.File.Bytes, w.config.Memory/(maxReading+1))
	grant, err := w.budget.Await(ctx, budget.Claim{Work: "reading " + upload.Name, Extra: likely})
	if err != nil {
		return err
	}
	defer grant.Release()
	source := formats.Source{Name: upload.Name, Reader: file, Limits: w.config.Limits}
	source.Limits.MemoryBytes = max(1, likely+w.budget.Available())
	if err := read(source); err != nil {
		return fmt.Errorf("%s: %w", upload.Name, err)
	}
	return nil
}
