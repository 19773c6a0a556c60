package workspace

import (
	"context"
	"errors"
	"log/slog"
	"os"
	"path/filepath"
	"testing"

	"dvig/internal/storage"
)

// onLog calls a function for each line of a log.
type onLog func()

func (f onLog) Write(line []byte) (int, error) { f(); return len(line), nil }

func isUpgraded(t *testing.T, w *Workspace) bool {
	for id, d := range w.store.Catalogue().Datasets {
		if d.Outdated || must(w.Network(t.Context(), id)).Records == nil {
			return false
		}
	}
	return true
}

// A kill leaves one catalogue or the next, with the files and copies of both or of either, and perhaps a part of a file.
func TestAKillAtAnyMomentOfTheUpgradeLosesNothing(t *testing.T) {
	dir, stages := copyDir(t, "testdata/v1"), []string{"testdata/v1"}
	keep := func() { stages = append(stages, copyDir(t, dir)) }
	w := open(t, Config{Dir: dir, Log: slog.New(slog.NewTextHandler(onLog(keep), nil))})
	check(t, w.Upgrade(t.Context()))
	if keep(); len(stages) != 4 || !isUpgraded(t, w) {
		t.Fatalf("after %d stages, the dataset or its drill-down lacks the new facts", len(stages))
	}
	lay := func(from, to string, folders ...string) {
		for _, folder := range folders {
			check(t, os.MkdirAll(filepath.Join(to, folder), 0o700))
			for _, path := range must(filepath.Glob(filepath.Join(from, folder, "*"))) {
				check(t, os.WriteFile(filepath.Join(to, folder, filepath.Base(path)), must(os.ReadFile(path)), 0o600))
			}
		}
	}
	for i, next := range stages[1:] {
		for _, moment := range []struct {
			catalogue, other string
			folders          []string
		}{
			{stages[i], next, nil}, {stages[i], next, []string{"files"}}, {stages[i], next, []string{"files", "copies"}},
			{next, stages[i], []string{"files"}}, {next, stages[i], []string{"files", "copies"}},
		} {
			killed := copyDir(t, moment.catalogue)
			lay(moment.other, killed, moment.folders...)
			check(t, os.WriteFile(filepath.Join(killed, "files", storage.NewID()+".network.part"), []byte("dv"), 0o600))
			w := open(t, Config{Dir: killed})
			check(t, w.Upgrade(t.Context()))
			holdsFixture(t, w, "v1")
			if found := must(storage.Check(t.Context(), killed)); !isUpgraded(t, w) || len(found.Problems)+len(found.SetAside) > 0 || len(files(w, "*")) != found.Files {
				t.Errorf("in stage %d, with %v of the other: %+v", i, moment.folders, found)
			}
		}
	}
}

func TestAnInterruptedUpgradeGoesOnNextTime(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	w := open(t, Config{Dir: copyDir(t, "testdata/v1"), Log: slog.New(slog.NewTextHandler(onLog(cancel), nil))})
	if err := w.Upgrade(ctx); !errors.Is(err, context.Canceled) {
		t.Fatal(err)
	}
	w = reopen(t, w)
	if check(t, w.Upgrade(t.Context())); !isUpgraded(t, w) {
		t.Error("the second start did not finish it")
	}
}

func TestAnOriginalThatNowReadsOtherwiseLeavesItsDatasetAsItWas(t *testing.T) {
	w := open(t, Config{Dir: copyDir(t, "testdata/v1")})
	before := *w.store.Catalogue().Datasets[w.Datasets()[0].ID]
	other := before
	other.Options.Weight = "none" // the same shape, with other weights
	check(t, w.store.Update(func(c *storage.Catalogue) error { c.Datasets[other.ID] = &other; return nil }))
	check(t, w.Upgrade(t.Context()))
	if after := w.store.Catalogue().Datasets[before.ID]; after.Network != before.Network || after.Outdated {
		t.Errorf("the network is %v, and was %v; outdated: %v", after.Network, before.Network, after.Outdated)
	}
}
