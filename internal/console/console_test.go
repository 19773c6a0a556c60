package console

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"dvig/internal/graph/generate"
	"dvig/internal/layout"
	"dvig/internal/scene"
	"dvig/internal/view"
)

// Vertices 0 to 3 are a clique from time 1 to 6; 4 to 6 are a triangle from time 10.
const timed = "source,target,time\na,b,1\na,c,2\nb,c,3\na,d,4\nb,d,5\nc,d,6\nd,e,7\ne,f,8\nf,g,9\ng,e,10\n"

func (c *client) heights(query string) string {
	var rows []string
	for _, row := range ask[view.List](c, Request{Type: "patterns", Place: query}).Rows {
		rows = append(rows, fmt.Sprintf("%v:%d", row.Height, row.Size))
	}
	return strings.Join(rows, " ")
}

func (c *client) members(query string) string {
	var ids []string
	for _, row := range ask[view.Members](c, Request{Type: "members", Place: query}).Rows {
		ids = append(ids, row.ID)
	}
	slices.Sort(ids)
	return strings.Join(ids, "")
}

func TestPlacesGiveTheirPatternsAndMembers(t *testing.T) {
	c := connectText(t, timed)
	for _, want := range []struct{ query, heights, members string }{
		{"", "2:4 1:3", "abcdefg"},
		{"pattern=2", "2:4 1:3", "efg"},
		{"pattern=2&around=4", "2:4 1:3", "defg"},
		{"level=2&pattern=1", "2:4", "abcd"},
		{"time=3", "1:3", "abc"},
		{"time=10&window=3", "1:3", "efg"},
		{"time=5&pattern=2", "1:4", "abcd"},
		{"time=1&track=1", "", "abc"},
		{"time=9&track=1", "2:4", "abcd"},
		{"pattern=1&edit=cut.0.1", "1:4 1:3", "abcd"},
		{"pattern=1&edit=drop.0&edit=drop.1", "1:3", "cd"},
		{"pattern=1&edit=drop.0&edit=drop.1&selected_after=2", "1:3", "efg"},
		{"pattern=2&edit=link.3.5&edit=link.3.6", "2:7", "abcdefg"},
	} {
		if heights, members := c.heights(want.query), c.members(want.query); heights != want.heights || members != want.members {
			t.Errorf("%q: got %q and %q, want %q and %q", want.query, heights, members, want.heights, want.members)
		}
	}
}

func TestEditsEqualAFreshRunOnTheSavedNetwork(t *testing.T) {
	g, text := must(generate.Planted(30, 0.3, []int{8}, 1)).Graph(), "source,target\n"
	for _, p := range g.Pairs() {
		text += fmt.Sprintf("v%d,v%d\n", p.U, p.V)
	}
	c, random, query := connectText(t, text), rand.New(rand.NewPCG(1, 1)), ""
	w := c.workspace
	n := must(w.Dataset(c.dataset)).Vertices
	for range 12 {
		u, v := random.IntN(n), random.IntN(n)
		query += "&edit=" + []string{fmt.Sprint("drop.", u), fmt.Sprintf("cut.%d.%d", u, v), fmt.Sprintf("link.%d.%d", u, v)}[random.IntN(3)]
		saved := must(c.console.SaveEdited(t.Context(), c.dataset, query, ""))
		fresh := must(w.Skyline(t.Context(), must(w.WaitRun(t.Context(), w.Runs(saved.ID)[0].ID)).ID))
		got := ask[view.Summary](c, Request{Type: "summary", Place: query, Columns: maxColumns})
		isZero := func(h float64) bool { return h == 0 }
		if want := slices.DeleteFunc(fresh.LinkHeights(), isZero); len(want) == 0 || !slices.Equal(slices.DeleteFunc(got.High, isZero), want) {
			t.Fatalf("%s: links %v, want %v", query, got.High, want)
		}
		if len(got.Lines) != 1 || !got.Lines[0].Faint {
			t.Fatalf("the original is not drawn: %+v", got.Lines)
		}
	}
	if edges := must(w.Network(t.Context(), c.dataset)).Edges(); edges != g.Edges() {
		t.Errorf("the stored dataset has %d edges, not %d", edges, g.Edges())
	}
}

func TestBadRequestsNameTheirFault(t *testing.T) {
	c := connectText(t, timed)
	for _, want := range []struct{ kind, query, says string }{
		{"zoom", "from=-1", "from must be a whole number"},
		{"zoom", "level=NaN", "level must be a number"},
		{"zoom", "pattern=9", "no group 9"},
		{"zoom", "run=x", "no run"},
		{"zoom", "colour=age", `no attribute "age"`},
		{"zoom", "edit=cut.1", "drop.V, cut.U.V or link.U.V"},
		{"zoom", "edit=link.1.99", "no vertex number 99"},
		{"zoom", "track=9", "no followed group 9"},
		{"scene", "around=7", "no vertex number 7"},
		{"vertex", "", "no vertex"},
		{"patterns", "sort=age", "cannot be sorted"},
		{"dance", "", "no request"},
	} {
		if got := c.await(c.send(Request{Type: want.kind, Place: want.query}), new(any)); !strings.Contains(got, want.says) {
			t.Errorf("%s of %q: %q", want.kind, want.query, got)
		}
	}
}

func TestEveryRequestSurvivesOddPlaces(t *testing.T) {
	c := connectText(t, timed)
	for _, query := range []string{"from=900&to=999", "time=-5", "time=1&around=6", "level=99", "level=99&time=2&from=1&to=6", "pattern=2&edit=drop.4&edit=drop.5&edit=drop.6&bundle=1"} {
		query += "&vertex=6&compare=" + c.workspace.Runs(c.dataset)[0].ID
		for kind := range requestTypes {
			if kind == "scene" {
				continue
			}
			ask[any](c, Request{Type: kind, Place: query, Text: "a", Offset: 1 << 40, Columns: -1})
		}
		ask[any](c, Request{Type: "scene", Place: query})
		c.settledFrame()
		for _, file := range ExportFiles {
			c.export(file, query)
		}
	}
}

func TestSceneStreamsFramesAndHonoursPins(t *testing.T) {
	c := connectText(t, timed)
	scene := ask[scene.Scene](c, Request{Type: "scene", Place: "pattern=1", Pins: map[int32][2]float32{0: {40, -7}}})
	frame := c.settledFrame()
	points := make([]layout.Point, len(scene.Nodes))
	must(binary.Decode(frame[8:], binary.LittleEndian, points))
	if binary.LittleEndian.Uint32(frame) != c.lastID || len(frame) != 8+8*4 || len(scene.Ends) != 12 || points[0] != (layout.Point{X: 40, Y: -7}) {
		t.Errorf("scene %+v at %v", scene, points)
	}
}

func TestASlowClientGetsOnlyTheNewest(t *testing.T) {
	o := newOutbox()
	for _, l := range []string{"scene 1", "frame 1", "frame 2", "zoom 1", "scene 2", "frame 3"} {
		o.put(strings.Fields(l)[0], []byte(l))
	}
	var got [][]byte
	for l, found := o.take(); found; l, found = o.take() {
		got = append(got, l.message)
	}
	if text := string(bytes.Join(got, []byte(", "))); text != "zoom 1, scene 2, frame 3" {
		t.Error(text)
	}
}

func TestDrillDownAndCommand(t *testing.T) {
	c := connectText(t, timed)
	run := must(c.console.DrillDown(t.Context(), c.dataset, "pattern=1&time=5"))
	child := must(c.workspace.Dataset(run.Dataset))
	if child.Vertices != 4 || child.Edges != 5 || !child.Timed || child.Parent != c.dataset || run.Method != "dn" {
		t.Errorf("%+v", child)
	}
	if got := c.export("command.txt", "time=9&window=4&level=1"); got != "dvig mine dn edges.csv --from 5 --to 9 --level 1 --top 0\n" {
		t.Error(got)
	}
}

func TestAGroupThatIsNotConnectedYetIsEmpty(t *testing.T) {
	c := connectText(t, timed)
	w := c.workspace
	run := must(w.WaitRun(t.Context(), must(w.StartRun(c.dataset, "community", map[string][]string{"query": {"a", "g"}})).ID))
	if early, late := c.heights("time=3&run="+run.ID), c.heights("time=10&run="+run.ID); early != "" || late != "2:7" {
		t.Errorf("%q, then %q", early, late)
	}
}
