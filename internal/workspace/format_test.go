package workspace

import (
	"encoding/json"
	"fmt"
	"os"
	"reflect"
	"testing"

	"dvig/internal/preprocess"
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
		var runs []any
		for _, run := range w.Runs(dataset.ID) {
			if runs = append(runs, run); run.State == Done {
				runs = append(runs, describe(must(w.Skyline(t.Context(), run.ID))), describe(must(w.FirstRound(t.Context(), run.ID))))
			}
		}
		all = append(all, map[string]any{
			"dataset": dataset, "vertices": vertices, "weights": fmt.Sprint(n.Weights),
			"times": fmt.Sprint(n.Timeline.Dated, n.Timeline.Pairs, n.Timeline.Start, n.Timeline.End),
			"runs":  runs, "views": w.Views(dataset.ID), "children": contents(t, w, dataset.ID),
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
