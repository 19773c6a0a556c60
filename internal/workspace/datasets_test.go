package workspace

import (
	"context"
	"errors"
	"io"
	"strings"
	"testing"

	"dvig/internal/formats"
	"dvig/internal/progress"
	"dvig/internal/storage"
)

func TestDrillDownsBelongToTheirParent(t *testing.T) {
	w := open(t, Config{})
	parent, _ := add(t, w, bowTie)
	triangle := must(w.Network(t.Context(), parent.ID)).Subnetwork([]int32{0, 1, 2})
	child := must(w.Derive(t.Context(), parent.ID, "triangle", triangle, "pattern=1"))
	grandchild := must(w.Derive(t.Context(), child.ID, "again", triangle, "pattern=1"))
	edited := must(w.Derive(t.Context(), parent.ID, "edited", triangle, ""))
	if again := must(w.Derive(t.Context(), parent.ID, "triangle", triangle, "pattern=1")); again.ID != child.ID || grandchild.ID == child.ID {
		t.Error("a drill-down is the same exactly when its parent and view are")
	}
	if top, under := w.Datasets(), w.Children(parent.ID); len(top) != 2 || top[0].ID != edited.ID || len(under) != 1 || under[0].Edges != 3 {
		t.Errorf("at the top %+v; under the parent %+v", top, under)
	}
	must(w.SaveView(grandchild.ID, "mine", "tab=matrix"))
	changes := w.Watch(t.Context(), grandchild.ID)
	check(t, w.DeleteDataset(parent.ID))
	await(t, w, w.Runs(edited.ID)[0], Done)
	if _, err := w.Dataset(grandchild.ID); !errors.Is(err, ErrNotFound) || len(changes) != 1 || len(w.Views(grandchild.ID)) > 0 || len(files(w, "*")) != 2 {
		t.Errorf("got %v, %d signals and the files %v", err, len(changes), files(w, "*"))
	}
}

func TestReadingAgainLosesNothingUnasked(t *testing.T) {
	w := open(t, Config{})
	dataset, run := add(t, w, "a b 1\nb c 5\nc a 5\n")
	must(w.SaveView(dataset.ID, "mine", "tab=matrix"))
	reading := must(w.ReadingOf(dataset.ID))

	reading.Nodes = receive(w, "nodes.csv", "id,label\nc,Carol\na,Alice\nb,Bob\n")
	labelled := must(w.Reread(t.Context(), dataset.ID, reading, true))
	if name := must(w.Network(t.Context(), dataset.ID)).Name(0); labelled.ID != dataset.ID || name != "Alice" || len(w.Views(dataset.ID)) != 1 {
		t.Errorf("a node table gave %+v, with the first vertex %q", labelled, name)
	}
	await(t, w, run, Done)

	reading.Options = options(t, "min-weight", "2")
	beside := must(w.Reread(t.Context(), dataset.ID, reading, false))
	if beside.Edges != 2 || must(w.Dataset(dataset.ID)).Edges != 3 || beside.Name == dataset.Name || len(w.Runs(beside.ID)) != 1 {
		t.Errorf("another graph gave %+v", beside)
	}
	instead := must(w.Reread(t.Context(), dataset.ID, reading, true))
	if _, err := w.Dataset(dataset.ID); !errors.Is(err, ErrNotFound) || instead.Name != dataset.Name {
		t.Errorf("replacing gave %+v, and the old dataset %v", instead, err)
	}
	original := must(w.OpenUpload(must(w.ReadingOf(instead.ID)).File))
	defer original.Close()
	if text := string(must(io.ReadAll(original))); !strings.HasPrefix(text, "a b 1") {
		t.Errorf("the original is now %q", text)
	}
}

func TestADamagedFileCostsOnlyItself(t *testing.T) {
	w := open(t, Config{})
	dataset, run := add(t, w, bowTie)
	network, skyline := files(w, "*.network")[0], files(w, "*.skyline")[0]
	other, otherRun := add(t, w, bowTie)
	damage(t, network)
	damage(t, skyline)
	w = reopen(t, w)
	must(w.Network(t.Context(), other.ID))
	must(w.Skyline(t.Context(), otherRun.ID))

	// Each message's remedy has to work.
	if _, err := w.Network(t.Context(), dataset.ID); !errors.Is(err, storage.ErrDamaged) || !strings.Contains(err.Error(), "read the original again") {
		t.Fatalf("the damaged network gave %v", err)
	}
	if mended := must(w.Reread(t.Context(), dataset.ID, must(w.ReadingOf(dataset.ID)), false)); must(w.Network(t.Context(), dataset.ID)).Edges() != 7 {
		t.Errorf("reading again gave %+v", mended)
	}
	if _, err := w.Skyline(t.Context(), run.ID); !errors.Is(err, storage.ErrDamaged) || !strings.Contains(err.Error(), "delete this run") {
		t.Fatalf("the damaged skyline gave %v", err)
	}
	check(t, w.DeleteRun(run.ID))
	must(w.Skyline(t.Context(), await(t, w, must(w.StartRun(dataset.ID, "dn", nil)), Done).ID))
}

func TestAReadingThatIsCancelledLeavesNothing(t *testing.T) {
	w := open(t, Config{})
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	upload := receive(w, "edges.txt", strings.Repeat(bowTie, 100_000))
	_, err := w.AddDataset(progress.Listen(ctx, func(progress.Update) { cancel() }), Reading{File: upload})
	if w.Discard(upload); !errors.Is(err, context.Canceled) || len(files(w, "*")) > 0 || w.budget.Available() != w.config.Memory {
		t.Errorf("got %v, and %v left", err, files(w, "*"))
	}
}

func TestReuseNeedsTheSameBytesAndOptions(t *testing.T) {
	w := open(t, Config{})
	first, _ := add(t, w, bowTie)
	for _, c := range []struct {
		text    string
		options formats.Options
		same    bool
	}{{bowTie, formats.Options{}, true}, {bowTie + "f g\n", formats.Options{}, false}, {bowTie, options(t, "header", "yes"), false}} {
		got := must(w.AddDataset(t.Context(), Reading{File: receive(w, "other.txt", c.text), Options: c.options, Reuse: true}))
		if (got.ID == first.ID) != c.same {
			t.Errorf("%+v gave %+v", c, got)
		}
	}
}

func TestEverySampleOpensOnceAndHasAnOutline(t *testing.T) {
	w := open(t, Config{})
	for _, sample := range Samples() {
		dataset := must(w.AddSample(t.Context(), sample.Name))
		if dataset.Edges != sample.Edges || must(w.AddSample(t.Context(), sample.Name)).ID != dataset.ID || len(sample.Outline) == 0 {
			t.Errorf("%+v gave %d edges", sample, dataset.Edges)
		}
	}
}

func TestOtherEdgesOfTheSameNumberAreAnotherDataset(t *testing.T) {
	w := open(t, Config{})
	dataset, _ := add(t, w, "source,target,other\na,b,b\nb,c,c\nc,a,d\nc,d,a\na,d,c\nd,a,b\n")
	read := func(target string) Dataset {
		reading := must(w.ReadingOf(dataset.ID))
		reading.Options = options(t, "target", target)
		return must(w.Reread(t.Context(), dataset.ID, reading, false))
	}
	same, other := read("target"), read("other")
	if other.Vertices != same.Vertices || other.Edges != same.Edges {
		t.Fatalf("the counts should be equal: %+v and %+v", same, other)
	}
	if same.ID != dataset.ID || other.ID == dataset.ID {
		t.Errorf("the same edges gave %s and other edges %s, of %s", same.ID, other.ID, dataset.ID)
	}
}

func TestReadingAgainKeepsNoRunThatUsedOtherWeights(t *testing.T) {
	const text = "source,target,weight,calls,copy\na,x,1,9,1\nb,x,2,8,2\nb,y,3,7,3\na,y,4,6,4\n"
	for _, c := range []struct {
		method, arg, option, value string
		inDrillDown, kept          bool
	}{
		{"groups", "", "weight", "calls", false, false},
		{"groups", "", "weight", "calls", true, false},
		{"groups", "", "weight", "copy", false, true},
		{"groups", "unweighted", "weight", "calls", false, true},
		{"groups", "unweighted", "directed", "true", false, false},
		{"densest", "weighted", "weight", "calls", false, false},
		{"densest", "", "weight", "calls", false, true},
	} {
		w := open(t, Config{})
		dataset, _ := add(t, w, text)
		mined, args := dataset, map[string][]string{}
		if c.inDrillDown {
			mined = must(w.Derive(t.Context(), dataset.ID, "part", must(w.Network(t.Context(), dataset.ID)).Subnetwork([]int32{0, 1, 2}), "pattern=1"))
		}
		if c.arg != "" {
			args[c.arg] = []string{"true"}
		}
		run := await(t, w, must(w.StartRun(mined.ID, c.method, args)), Done)
		reading := must(w.ReadingOf(dataset.ID))
		reading.Options = options(t, c.option, c.value)
		again := must(w.Reread(t.Context(), dataset.ID, reading, true))
		if _, err := w.Run(run.ID); (err == nil) != c.kept || (again.ID == dataset.ID) != c.kept {
			t.Errorf("%+v: the run gives %v", c, err)
		}
	}
}
