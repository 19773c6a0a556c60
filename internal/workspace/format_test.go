package workspace

import (
	"encoding/json"
	"fmt"
	"os"
	"reflect"
	"slices"
	"testing"

	"dvig/internal/graph"
	"dvig/internal/preprocess"
	"dvig/internal/storage"
)

// testdata/v1 is a data directory as the first release wrote it, and v1.json is what that release read from it.
// Neither may ever be made again: every later version has to open the one and find the other.
func TestFormatVersion1Opens(t *testing.T) {
	w := open(t, Config{Dir: copyDir(t, "testdata/v1")})
	holdsFixture(t, w, "v1")
	check(t, w.Upgrade(t.Context()))
	w = reopen(t, w)
	holdsFixture(t, w, "v1")

	dataset := w.Datasets()[0]
	await(t, w, must(w.StartRun(dataset.ID, "core", nil)), Done)
	must(w.Reread(t.Context(), dataset.ID, must(w.ReadingOf(dataset.ID)), false))
}

// testdata/v2 and v2.json are the same for the first release of format 2.
func TestFormatVersion2Opens(t *testing.T) {
	w := open(t, Config{Dir: copyDir(t, "testdata/v2")})
	check(t, w.Upgrade(t.Context()))
	holdsFixture(t, w, "v2")
	if found := must(storage.Check(t.Context(), w.config.Dir)); len(found.Problems)+len(found.SetAside) > 0 {
		t.Errorf("check finds %+v", found)
	}
}

// factsOf spells out what format 2 added to a network.
func factsOf(n *graph.Network) []string {
	ties, _ := n.Ties()
	facts := []string{fmt.Sprintln(n.Directed, n.Kinds, ties, n.Timeline.Weights)}
	for e, p := range n.Pairs() {
		text := ""
		for _, arc := range n.AppendArcs(nil, e, p) {
			text += fmt.Sprintln(arc.U, arc.V, arc.Rows, arc.Largest, arc.Total)
		}
		for _, a := range n.EdgeAttributes {
			text += fmt.Sprintln(a.Name, a.Values.At(e))
		}
		facts = append(facts, text)
	}
	return facts
}

// chancesOf spells out what format 2 added to a skyline.
func chancesOf(s *preprocess.Skyline) (sets []string) {
	for _, p := range slices.Concat(s.Patterns, s.Unlisted) {
		sets = append(sets, fmt.Sprintln(p.Rank, p.Members, p.Chance, string(must(json.Marshal(p.ByChance)))))
	}
	return sets
}

func copyDir(t *testing.T, dir string) string {
	twin := t.TempDir()
	check(t, os.CopyFS(twin, os.DirFS(dir)))
	return twin
}

func holdsFixture(t *testing.T, w *Workspace, name string) {
	t.Helper()
	var want, got any
	check(t, json.Unmarshal(must(os.ReadFile("testdata/"+name+".json")), &want))
	check(t, json.Unmarshal(must(json.Marshal(contents(t, w, ""))), &got))
	compare(t, "", want, got)
}

// contents is all that is stored under a dataset.
func contents(t *testing.T, w *Workspace, parentID string) (all []any) {
	describe := func(s *preprocess.Skyline) any {
		if s == nil {
			return nil
		}
		var patterns []string
		for _, p := range s.Patterns {
			patterns = append(patterns, fmt.Sprintln(p.Name, p.Height, p.Members))
		}
		return []any{fmt.Sprint(s.Order, s.LinkHeights()), patterns}
	}
	for _, dataset := range w.Children(parentID) {
		n := must(w.Network(t.Context(), dataset.ID))
		var vertices []string
		for v := range int32(n.Vertices()) {
			vertices = append(vertices, fmt.Sprintln(n.IDs.At(v), n.Name(v), n.Attributes[0].Name, n.Attributes[0].Values.At(v), n.Neighbours(v)))
		}
		var runs, chances []any
		for _, run := range w.Runs(dataset.ID) {
			if runs = append(runs, run); run.State == Done {
				runs = append(runs, describe(must(w.Skyline(t.Context(), run.ID))), describe(must(w.FirstRound(t.Context(), run.ID))))
				chances = append(chances, chancesOf(must(w.Skyline(t.Context(), run.ID))))
			}
		}
		all = append(all, map[string]any{
			"dataset": dataset, "vertices": vertices, "weights": fmt.Sprint(n.Weights),
			"times": fmt.Sprint(n.Timeline.Dated, n.Timeline.Pairs, n.Timeline.Start, n.Timeline.End),
			"facts": factsOf(n), "chances": chances,
			"runs": runs, "views": w.Views(dataset.ID), "children": contents(t, w, dataset.ID),
		})
	}
	return all
}

// compare allows got to have more fields than want.
func compare(t *testing.T, path string, want, got any) {
	wantList, _ := want.([]any)
	gotList, _ := got.([]any)
	if fields, isObject := want.(map[string]any); isObject {
		gotFields, _ := got.(map[string]any)
		for name, value := range fields {
			compare(t, path+"."+name, value, gotFields[name])
		}
	} else if len(wantList) > 0 && len(wantList) == len(gotList) {
		for i := range wantList {
			compare(t, fmt.Sprintf("%s[%d]", path, i), wantList[i], gotList[i])
		}
	} else if !reflect.DeepEqual(want, got) {
		t.Errorf("%s is %v, and was %v", path, got, want)
	}
}
