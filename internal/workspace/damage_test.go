package workspace

import (
	"bytes"
	"context"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"dvig/internal/storage"
)

const fixturePage = 4096

// current returns a directory of the newest format. As a fixture it has the same bytes each time, and so has seeded damage.
func current(t *testing.T) string { return copyDir(t, "testdata/v2") }

func catalogueOf(dir string) string { return filepath.Join(dir, "dvig.db") }

func change(t *testing.T, path string, edit func([]byte) []byte) {
	check(t, os.WriteFile(path, edit(must(os.ReadFile(path))), 0o600))
}

func flipNewestHeader(content []byte) []byte {
	const transaction = 64
	page, size := 0, int(binary.NativeEndian.Uint32(content[24:]))
	if binary.NativeEndian.Uint64(content[size+transaction:]) > binary.NativeEndian.Uint64(content[transaction:]) {
		page = size
	}
	content[page+transaction] ^= 1
	return content
}

// spoil does seeded damage to a file: a flipped bit, a stretch of zeros, a lost end, or the loss of it all.
func spoil(t *testing.T, path string, random *rand.Rand) {
	content := must(os.ReadFile(path))
	var used []int
	for at, b := range content {
		if b != 0 {
			used = append(used, at)
		}
	}
	switch at := used[random.IntN(len(used))]; random.IntN(8) {
	case 0:
		check(t, os.Remove(path))
		return
	case 1:
		content = content[:at]
	case 2:
		clear(content[at:min(at+512, len(content))])
	case 3: // where the catalogue's pages have their own structure
		content[at/fixturePage*fixturePage+random.IntN(min(96, len(content)-at/fixturePage*fixturePage))] ^= 1 << random.IntN(8)
	default:
		content[at] ^= 1 << random.IntN(8)
	}
	check(t, os.WriteFile(path, content, 0o600))
}

func problemsIn(t *testing.T, dir string) []storage.Problem {
	return must(storage.Check(t.Context(), dir)).Problems
}

func TestAnOlderCatalogueLosesNothingAndSaysSo(t *testing.T) {
	w := open(t, Config{Dir: current(t)})
	older, known := must(os.ReadFile(catalogueOf(w.config.Dir))), w.Datasets()[0]
	lost, run := add(t, w, bowTie)
	view := must(w.SaveView(lost.ID, "kept", "pattern=1"))
	child := must(w.Derive(t.Context(), lost.ID, "part", must(w.Network(t.Context(), lost.ID)).Subnetwork([]int32{0, 1, 2}), "pattern=1"))
	later := must(w.SaveView(known.ID, "later", "pattern=1"))
	check(t, errors.Join(w.Close(), os.WriteFile(catalogueOf(w.config.Dir), older, 0o600)))

	var log bytes.Buffer
	w = reopen(t, open(t, Config{Dir: w.config.Dir, Log: slog.New(slog.NewTextHandler(&log, nil))})) // it stays set aside
	if aside := w.SetAside(); len(aside) != 1 || aside[0].ID != lost.ID || !aside[0].Dataset || len(w.Datasets()) != 1 || !strings.Contains(log.String(), "edges.txt") {
		t.Fatalf("set aside: %+v; the log: %s", aside, &log)
	}
	if !slices.Contains(w.Views(known.ID), later) {
		t.Error("a view of a dataset that the older catalogue knows was lost")
	}
	must(w.BringBack(t.Context(), lost.ID))
	w = reopen(t, w)
	must(w.Skyline(t.Context(), run.ID))
	must(w.Network(t.Context(), child.ID))
	if !slices.Contains(w.Views(lost.ID), view) || len(w.SetAside())+len(problemsIn(t, w.config.Dir)) > 0 {
		t.Errorf("views %v, set aside %v", w.Views(lost.ID), w.SetAside())
	}
}

func TestADamagedHeaderSetsTheLastUploadAside(t *testing.T) {
	for _, withCopies := range []bool{true, false} { // format 1 has none
		w := open(t, Config{})
		record, network, err := w.read(t.Context(), Reading{File: receive(w, "edges.txt", bowTie)})
		check(t, err)
		record.Network = must(w.store.WriteNetwork(network))
		check(t, errors.Join(w.store.Update(func(c *storage.Catalogue) error { c.Datasets[record.ID] = record; return nil }), w.Close()))
		if change(t, catalogueOf(w.config.Dir), flipNewestHeader); !withCopies {
			check(t, os.RemoveAll(filepath.Join(w.config.Dir, "copies")))
		}
		if problems := problemsIn(t, w.config.Dir); len(problems) != 1 || !strings.Contains(problems[0].Message, "headers") {
			t.Errorf("check finds %v", problems)
		}
		w = open(t, w.config)
		aside := w.SetAside()
		if len(aside) != 1 || aside[0].Dataset != withCopies || len(w.Datasets()) > 0 || len(files(w, "*")) != 2 {
			t.Fatalf("set aside: %+v, among %v", aside, files(w, "*"))
		}
		original := must(w.OpenUpload(must(w.OriginalOfSetAside(aside[0].ID))))
		text := string(must(io.ReadAll(original)))
		if original.Close(); text != bowTie || must(w.BringBack(t.Context(), aside[0].ID)).Edges != 7 || len(w.SetAside())+len(problemsIn(t, w.config.Dir)) > 0 {
			t.Errorf("it held %q, and %v is still set aside", text, w.SetAside())
		}
	}
}

func TestAnUploadThatCannotBeReadStaysUntilItIsDeleted(t *testing.T) {
	w := open(t, Config{})
	receive(w, "empty.csv", "")
	w = reopen(t, w)
	item := w.SetAside()[0]
	if _, err := w.BringBack(t.Context(), item.ID); err == nil || item.Name != "empty.csv" || len(w.SetAside()) != 1 || len(files(w, "*")) != 1 {
		t.Fatalf("%+v gave %v", item, err)
	}
	check(t, w.DeleteSetAside(item.ID))
	if err := w.DeleteSetAside(item.ID); !errors.Is(err, ErrNotFound) || len(files(w, "*"))+len(files(w, "../copies/*")) > 0 {
		t.Errorf("got %v, and %v left", err, files(w, "../*/*"))
	}
}

func TestSeededDamageToTheCatalogueLosesNothing(t *testing.T) {
	whole, noticed, seeds := current(t), 0, uint64(60)
	if testing.Short() {
		seeds = 20
	}
	for seed := range seeds {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			dir := copyDir(t, whole)
			spoil(t, catalogueOf(dir), rand.New(rand.NewPCG(seed, 1)))
			// A start either finds everything or is refused; damage to an unused page does no harm.
			if w, err := Open(Config{Dir: copyDir(t, dir)}); err == nil {
				holdsFixture(t, w, "v2")
				check(t, w.Close())
			} else if !strings.Contains(err.Error(), "dvig store check --repair") || len(problemsIn(t, dir)) == 0 {
				t.Fatalf("the start says %v, and check finds %v", err, problemsIn(t, dir))
			}
			if len(problemsIn(t, dir)) > 0 {
				noticed++
				must(Repair(t.Context(), Config{Dir: dir}))
			}
			holdsFixture(t, open(t, Config{Dir: dir}), "v2")
			if left := problemsIn(t, dir); len(left) > 0 {
				t.Errorf("after the repair: %v", left)
			}
		})
	}
	if noticed < int(seeds)/4 {
		t.Errorf("only %d of the seeds did harm", noticed)
	}
}

func TestADamagedCatalogueOfFormat1KeepsEveryFile(t *testing.T) {
	for seed := range uint64(30) {
		dir := copyDir(t, "testdata/v1")
		spoil(t, catalogueOf(dir), rand.New(rand.NewPCG(seed, 2)))
		if _, err := Repair(t.Context(), Config{Dir: dir}); err != nil && !strings.Contains(err.Error(), "newer dvig") { // its number has no checksum
			t.Fatalf("seed %d: %v", seed, err)
		}
		for _, path := range slices.Concat(must(filepath.Glob("testdata/v1/files/*.upload")), must(filepath.Glob("testdata/v1/files/*.network"))) {
			if _, err := os.Stat(filepath.Join(dir, "files", filepath.Base(path))); err != nil {
				t.Errorf("seed %d: %v", seed, err)
			}
		}
	}
}

func TestSeededDamageToAnyFileIsFoundAndMendedIfItCanBe(t *testing.T) {
	whole := current(t)
	for seed, path := range must(filepath.Glob(filepath.Join(whole, "*", "*"))) {
		dir, name := copyDir(t, whole), must(filepath.Rel(whole, path))
		spoil(t, filepath.Join(dir, name), rand.New(rand.NewPCG(uint64(seed), 3)))
		problems := problemsIn(t, dir)
		if _, err := os.Stat(filepath.Join(dir, name)); err != nil && filepath.Dir(name) == "copies" {
			problems = append(problems, storage.Problem{Part: storage.PartCopy, File: name}) // the next start writes it again
		}
		if len(problems) != 1 || problems[0].File != name {
			t.Fatalf("for %s, check finds %v", name, problems)
		}
		done := must(Repair(t.Context(), Config{Dir: dir}))
		w, problem := open(t, Config{Dir: dir}), problems[0]
		mendable := problem.Part != storage.PartUpload && (problem.Part != storage.PartNetwork || must(w.Dataset(problem.Dataset)).File != nil)
		if left := problemsIn(t, dir); (len(left) == 0) != mendable {
			t.Fatalf("for %s, the repair did %q and left %v", name, done, left)
		}
		if problem.Part == storage.PartSkyline {
			if run := must(w.Run(problem.Run)); run.State == Done {
				must(w.Skyline(t.Context(), run.ID))
			} else if run.Method != "imported" {
				await(t, w, must(w.StartRun(run.Dataset, run.Method, nil)), Done)
			}
		} else if mendable || problem.Part == storage.PartUpload {
			holdsFixture(t, w, "v2")
		}
	}
}

func TestARepairIsRefusedWhileAServerRuns(t *testing.T) {
	w := open(t, Config{Dir: current(t)})
	if _, err := Repair(t.Context(), w.config); err == nil || !strings.Contains(err.Error(), "another dvig is using") {
		t.Errorf("got %v", err)
	}
}

func TestABackupOfABusyStoreIsWhole(t *testing.T) {
	w := open(t, Config{})
	kept, run := add(t, w, bowTie)
	receive(w, "stray.txt", "1 2")
	w = reopen(t, w)
	ctx, stop := context.WithCancel(t.Context())
	var working sync.WaitGroup
	defer working.Wait()
	defer stop()
	worked := make(chan struct{})
	for range 2 {
		working.Go(func() {
			for ctx.Err() == nil {
				d := must(w.AddDataset(t.Context(), Reading{File: receive(w, "passing.txt", bowTie)}))
				select {
				case worked <- struct{}{}:
				default:
				}
				must(0, w.DeleteDataset(d.ID))
			}
		})
	}
	for range 12 {
		<-worked
		target := filepath.Join(t.TempDir(), "backup")
		if found := must(storage.Backup(t.Context(), w.config.Dir, target)); len(found.Problems)+len(problemsIn(t, target))+len(problemsIn(t, w.config.Dir)) > 0 {
			t.Fatalf("%s", must(json.Marshal(found)))
		}
		restored := open(t, Config{Dir: target})
		must(restored.Network(t.Context(), kept.ID))
		must(restored.Skyline(t.Context(), run.ID))
		if !slices.ContainsFunc(restored.SetAside(), func(item SetAside) bool { return item.Name == "stray.txt" }) {
			t.Errorf("the backup has %v set aside", restored.SetAside())
		}
		if _, err := storage.Backup(t.Context(), w.config.Dir, target); err == nil {
			t.Error("a backup replaced another")
		}
	}
}
