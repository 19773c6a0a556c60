package storage

import (
	"errors"
	"io"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	bolt "go.etcd.io/bbolt"

	"dvig/internal/graph"
	"dvig/internal/mining"
	"dvig/internal/preprocess"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func openStore(t *testing.T, dir string) *Store {
	s := must(Open(dir))
	t.Cleanup(func() { s.Close() })
	return s
}

func put(t *testing.T, s *Store, d *Dataset) {
	t.Helper()
	if err := s.Update(func(c *Catalogue) error { c.Datasets[d.ID] = d; return nil }); err != nil {
		t.Fatal(err)
	}
}

func upload(s *Store, text string) Upload {
	return must(s.WriteUpload("a.txt", strings.NewReader(text)))
}

func exists(s *Store, name string) bool {
	_, err := os.Stat(s.path(name))
	return err == nil
}

func TestArraysComeBackAsTheyWent(t *testing.T) {
	s := openStore(t, t.TempDir())
	pairs := []graph.Pair{{U: 0, V: 1}, {U: 1, V: 2}}
	long := graph.TextsOf("a", strings.Repeat("é", 40_000), "")
	rows := graph.Rows{Pairs: []graph.Pair{{U: 1, V: 0}, {U: 1, V: 0}, {U: 0, V: 1}, {U: 2, V: 1}}, Weights: []float64{20, 30, 5, 9}}
	payments := graph.Merge(3, rows, graph.Rule{Name: "amount", AddRepeats: true, AddReverse: true})
	payments.IDs, payments.Directed, payments.Records.Undirected = graph.TextsOf("a", "x", "b"), true, []bool{false, true}
	payments.Kinds = &graph.Kinds{Names: [2]string{"customer", "shop"}, Second: []bool{false, true, false}}
	payments.Timeline = &graph.Timeline{Pairs: rows.Pairs, Start: []float64{1, 2, 3, 4}, Weights: rows.Weights}
	payments.EdgeAttributes = []graph.Attribute{{Name: "memo", Values: graph.TextsOf("rent", "")}}
	for _, network := range []*graph.Network{
		payments,
		{Graph: graph.FromPairs(1, nil), IDs: graph.TextsOf("alone")},
		{
			Graph: graph.FromPairs(3, pairs), IDs: graph.TextsOf("007", "7", "NA"), Labels: long,
			Attributes: []graph.Attribute{{Name: "team", Values: long}}, Weights: []float64{0.5, -2},
			Timeline: &graph.Timeline{Dated: true, Pairs: pairs, Start: []float64{math.Inf(-1), 3}, End: []float64{1, math.Inf(1)}},
		},
	} {
		if got := must(s.ReadNetwork(must(s.WriteNetwork(network)))); !reflect.DeepEqual(got, network) {
			t.Errorf("the network of %d vertices came back changed", network.Vertices())
		}
	}
	for _, stored := range []preprocess.Stored{
		{Order: []int32{2, 0, 1}, Links: []int32{3, 1}},
		{Order: []int32{2, 0, 1}, Links: []int32{1, 0}, Scale: []float64{0, 2.5}, OfSets: true, Sets: []mining.Set{{Members: []int32{0, 2}, Score: 2.5, Name: "x"}}},
		{
			Order: []int32{2, 0, 1}, Links: []int32{1, 1}, Scale: []float64{0, 1}, OfSets: true,
			Sets: []mining.Set{{Members: []int32{0, 2}, Score: 1, ByChance: new(0.0)}}, UnlistedSets: []mining.Set{{Members: []int32{0, 1}, Score: 1, Chance: true, ByChance: new(2.5)}},
		},
	} {
		want := preprocess.Restore(stored)
		if got := must(s.ReadSkyline(must(s.WriteSkyline(want)))); !reflect.DeepEqual(got, want) {
			t.Errorf("got %+v, want %+v", got.Stored, stored)
		}
	}
}

// A field that arrays.go does not know would be lost at the next restart.
func TestEveryFieldIsStored(t *testing.T) {
	for kind, stored := range map[reflect.Type]int{
		reflect.TypeFor[graph.Network](): 10, reflect.TypeFor[graph.Timeline](): 5, reflect.TypeFor[graph.Attribute](): 2,
		reflect.TypeFor[graph.Kinds](): 2, reflect.TypeFor[graph.Rule](): 4, reflect.TypeFor[graph.Records](): 8 + 3, // three follow from the rest
		reflect.TypeFor[graph.Pair](): 2, reflect.TypeFor[preprocess.Stored](): 6, reflect.TypeFor[mining.Set](): 5,
	} {
		if kind.NumField() != stored {
			t.Errorf("%v has %d fields, and %d are stored", kind, kind.NumField(), stored)
		}
	}
}

func TestAFileLivesWhileARecordRefersToIt(t *testing.T) {
	s := openStore(t, t.TempDir())
	shared := upload(s, "1 2")
	put(t, s, &Dataset{ID: "a", Original: shared})
	put(t, s, &Dataset{ID: "b", Original: shared})
	s.Discard(shared.File)
	for _, id := range []string{"a", "b"} {
		if !exists(s, shared.File.Name) {
			t.Fatalf("the file went before dataset %s", id)
		}
		if err := s.Update(func(c *Catalogue) error { c.DeleteDataset(id); return nil }); err != nil {
			t.Fatal(err)
		}
	}
	if exists(s, shared.File.Name) {
		t.Error("the file outlived its datasets")
	}
	if s.Update(func(c *Catalogue) error { c.Datasets["c"] = &Dataset{Original: shared}; return nil }) == nil || len(s.Catalogue().Datasets) > 0 {
		t.Error("a record was let refer to a file that has gone")
	}
}

func TestOpenSweepsOnlyWhatCanBeMadeAgain(t *testing.T) {
	s := openStore(t, t.TempDir())
	kept, stray, deleted := upload(s, "kept"), upload(s, "stray"), upload(s, "deleted")
	derived := must(s.WriteSkyline(preprocess.Restore(preprocess.Stored{Order: []int32{0}})))
	put(t, s, &Dataset{ID: "a", Original: kept})
	put(t, s, &Dataset{ID: "b", Original: deleted})
	part := NewID() + ".upload.part"
	if err := errors.Join(
		s.Update(func(c *Catalogue) error { c.DeleteDataset("b"); return nil }),
		os.WriteFile(s.path(deleted.File.Name), []byte("deleted"), 0o600), // as if killed just after the commit
		os.WriteFile(s.path(part), nil, 0o600), os.WriteFile(s.path("thesis.pdf"), nil, 0o600), s.Close(),
	); err != nil {
		t.Fatal(err)
	}
	s = openStore(t, s.dir)
	s.Discard(stray.File)
	for name, want := range map[string]bool{kept.File.Name: true, "thesis.pdf": true, stray.File.Name: true, deleted.File.Name: false, derived.Name: false, part: false} {
		if exists(s, name) != want {
			t.Errorf("%s exists: %v", name, !want)
		}
	}
	if aside := s.SetAside(); len(aside) != 1 || aside[0].Original != stray {
		t.Errorf("set aside: %+v", aside)
	}
}

func TestOpenRefusesAndTouchesNothing(t *testing.T) {
	for _, c := range []struct {
		name, want string
		spoil      func(s *Store, catalogue string) error
	}{
		{"in use", "another dvig is using", func(*Store, string) error { return nil }},
		{"newer", "written by a newer dvig", func(s *Store, _ string) error {
			return errors.Join(s.db.Update(func(tx *bolt.Tx) error {
				meta := tx.Bucket([]byte(metaBucket))
				return errors.Join(tx.DeleteBucket([]byte(datasetsBucket)), meta.Put([]byte(versionKey), []byte("3")), putSealed(meta, stateKey, state{Version: 3}))
			}), s.Close())
		}},
		{"missing", "is damaged", func(s *Store, path string) error { return errors.Join(s.Close(), os.Remove(path)) }},
		{"emptied", "is damaged", func(s *Store, path string) error { return errors.Join(s.Close(), os.Truncate(path, 0)) }},
		{"truncated", "is damaged", func(s *Store, path string) error {
			return errors.Join(s.Close(), os.Truncate(path, int64(2*os.Getpagesize())))
		}},
		{"overwritten", "is damaged", func(s *Store, path string) error {
			return errors.Join(s.Close(), os.WriteFile(path, []byte(strings.Repeat("x", 1<<16)), 0o600))
		}},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := openStore(t, t.TempDir())
			file := upload(s, "1 2").File
			put(t, s, &Dataset{ID: "a", Network: file})
			if err := c.spoil(s, filepath.Join(s.dir, catalogueName)); err != nil {
				t.Fatal(err)
			}
			if _, err := Open(s.dir); err == nil || !strings.Contains(err.Error(), c.want) || !strings.Contains(err.Error(), "--data") {
				t.Errorf("got %v, want %q", err, c.want)
			}
			if !exists(s, file.Name) {
				t.Error("the file was removed")
			}
		})
	}
}

func TestDamageIsFoundBeforeUse(t *testing.T) {
	s := openStore(t, t.TempDir())
	file := must(s.WriteSkyline(preprocess.Restore(preprocess.Stored{Order: []int32{0, 1}, Links: []int32{4}})))
	whole := must(os.ReadFile(s.path(file.Name)))
	for i := range whole {
		flipped := append([]byte{}, whole...)
		flipped[i] ^= 0x40
		for _, content := range [][]byte{flipped, whole[:i]} {
			if err := os.WriteFile(s.path(file.Name), content, 0o600); err != nil {
				t.Fatal(err)
			}
			if _, err := s.ReadSkyline(file); !errors.Is(err, ErrDamaged) {
				t.Fatalf("at byte %d: %v", i, err)
			}
		}
	}
	s.Discard(file)
	if _, err := s.ReadSkyline(file); !errors.Is(err, ErrDamaged) {
		t.Errorf("a missing file gave %v", err)
	}
}

func TestAFailedWriteLeavesNothing(t *testing.T) {
	s := openStore(t, t.TempDir())
	_, err := s.write("upload", func(w io.Writer) error {
		must(w.Write(make([]byte, 1<<20)))
		return &os.PathError{Op: "write", Path: "x", Err: noRoom[0]}
	})
	if left := must(os.ReadDir(s.path(""))); !errors.Is(err, ErrFull) || len(left) > 0 {
		t.Errorf("got %v, and %v left", err, left)
	}
}
