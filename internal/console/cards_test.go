package console

import (
	"net/url"
	"slices"
	"strings"
	"testing"

	"dvig/internal/view"
)

func TestSeveralGroupsTiesAndListsSelect(t *testing.T) {
	c := connectText(t, timed)
	run := c.workspace.Runs(c.dataset)[0].ID
	for query, want := range map[string]string{
		"pattern=2&pattern=1": "abcdefg", "vertices=0.6": "ag", "tie=2.1": "abcdefg",
		"level=2&other=" + run + ".2": "efg", "time=5&pattern=1&pattern=2": "abcd",
	} {
		if got := c.members(query); got != want {
			t.Errorf("%q selects %q, want %q", query, got, want)
		}
	}
	if got := c.export("edges.csv", "tie=1.2"); got != "\uFEFFfrom,to,weight,rows,from_pattern,to_pattern\nd,e,1,1,1,2\n" {
		t.Errorf("the edges of the tie: %q", got)
	}
	if card := ask[SelectionCard](c, Request{Type: "card", Place: "vertices=0.1.6"}); card.Group != nil || card.Makeup.Held != 2 || card.Makeup.Groups[0].Count != 2 {
		t.Errorf("%+v", card.Makeup)
	}
	if got := ask[[]string](c, Request{Type: "labels", Place: "vertices=6.0.6"}); !slices.Equal(got, []string{"g", "a", "g"}) {
		t.Errorf("labels: %q", got)
	}
}

func TestANameHoldsInWindowsLanesAndExports(t *testing.T) {
	c := connectText(t, timed)
	run := c.workspace.Runs(c.dataset)[0].ID
	anchor := ask[view.List](c, Request{Type: "patterns"}).Rows[1].Anchor
	named := "name=" + url.QueryEscape(run+"."+anchor+".St. Mary & co") + "&name=elsewhere.1.0.1.other"
	for query, want := range map[string][]string{"": {"d · a", "St. Mary & co"}, "&time=10&window=3": {"St. Mary & co"}} {
		var got []string
		for _, row := range ask[view.List](c, Request{Type: "patterns", Place: named + query}).Rows {
			got = append(got, row.Name)
		}
		if !slices.Equal(got, want) {
			t.Errorf("%q: got %q, want %q", query, got, want)
		}
	}
	tracks, lanes := ask[[]Track](c, Request{Type: "tracks", Place: named}), ask[[]Lane](c, Request{Type: "lanes", Place: named})
	if tracks[0].Name != "d · a" || tracks[1].Name != "St. Mary & co" || lanes[1].Name != tracks[1].Name || lanes[1].Colour != tracks[1].Colour {
		t.Errorf("tracks %+v, lanes %+v", tracks, lanes)
	}
	for _, file := range []string{"patterns.csv", "patterns.json", "members.csv", "matches.csv"} {
		if got := c.export(file, named+"&pattern=2&compare="+run); !strings.Contains(got, "St. Mary ") {
			t.Errorf("%s lacks the name: %s", file, got)
		}
	}
}

func TestBadDisplayKeysNameTheirFault(t *testing.T) {
	c := connectText(t, timed)
	for _, bad := range []struct{ kind, query, want string }{
		{"card", "vertices=1.x", "vertices must be"}, {"card", "vertices=99", "no vertex number 99"}, {"patterns", "marked=99", "no vertex number 99"},
		{"edges", "tie=1", "tie must be"}, {"edges", "tie=1.9", "no group 9"}, {"edges", "edge_order=hue", `sorted by "hue"`},
		{"members", "order=@hue", `no attribute "hue"`}, {"patterns", "name=mine", "RUN.RANK"}, {"card", "other=gone.1", `no run "gone"`},
	} {
		if got := c.await(c.send(Request{Type: bad.kind, Place: bad.query}), nil); !strings.Contains(got, bad.want) {
			t.Errorf("%s of %q: %q", bad.kind, bad.query, got)
		}
	}
}

func TestAThresholdHidesLoneVerticesAndSaysWhoseTheRestAre(t *testing.T) {
	c := connectText(t, "source,target,weight\nx,y,1\nx,a,1\na,b,9\nb,c,9\nc,a,9\nc,z,2\n")
	for _, method := range []string{"dn", "groups", "leiden"} {
		run := must(c.workspace.WaitRun(t.Context(), must(c.workspace.StartRun(c.dataset, method, nil)).ID))
		place := "min_weight=5&to=99&run=" + run.ID
		outline := ask[Outline](c, Request{Type: "outline", Place: place})
		if got := c.members(place); got != "abc" || outline.Edges != 3 || outline.Left.Size != 3 || method != "groups" && outline.Left.Groups[0].Count != 3 {
			t.Errorf("%s: %q are shown, and %+v are left", method, got, outline.Left)
		}
	}
}
