package formats

import (
	"bytes"
	"io"
	"slices"
	"strings"
	"testing"

	"dvig/internal/graph"
)

func written(t testing.TB, name string, network *graph.Network, extras Extras) string {
	t.Helper()
	format, err := OutputFormatOf(name)
	if err != nil {
		t.Fatal(err)
	}
	var out bytes.Buffer
	if err := Compress(&out, name, func(w io.Writer) error { return Write(w, format.Name, network, extras) }); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func edgeNames(network *graph.Network) (edges []string) {
	for _, p := range network.Pairs() {
		u, v := network.Name(p.U), network.Name(p.V)
		edges = append(edges, min(u, v)+" ~ "+max(u, v))
	}
	slices.Sort(edges)
	return edges
}

func TestAwkwardIDsSurvive(t *testing.T) {
	ids := []string{"#go", "a b", "Roe, Ada", `say "hi"`, "=1+1", "'=x", "@ada", "-5", "007", "李<雷>&amp;", `c:\`, "a;b|c", "{x", "%", "'q'", "tab\there"}
	network := &graph.Network{IDs: graph.TextsOf(ids...)}
	var pairs []graph.Pair
	for v := range int32(len(ids) - 1) {
		pairs = append(pairs, graph.Pair{U: v, V: v + 1})
	}
	network.Graph = graph.FromPairs(len(ids), pairs)
	for _, name := range []string{"g.txt", "g.csv.gz", "g.tsv", "g.graphml.zst", "g.gexf", "g.gml", "g.json"} {
		if back, _ := mustRead(t, name, written(t, name, network, Extras{}), ""); !slices.Equal(edgeNames(back), edgeNames(network)) {
			t.Errorf("%s: got %q", name, edgeNames(back))
		}
	}
	if csv := written(t, "g.csv", network, Extras{}); strings.Contains(csv, ",=") || strings.Contains(csv, "\n=") || strings.Contains(csv, ",@") || !strings.Contains(csv, ",-5\n") {
		t.Errorf("a spreadsheet would run a cell of\n%s", csv)
	}
}

func TestFullFormatsKeepEverything(t *testing.T) {
	for _, content := range []string{
		`graph [ node [ id 7 label "Ada" team "007" age 36 ] node [ id 3 label "Bo" age 1.5 ] node [ id 9 ] edge [ source 7 target 3 weight 1e-9 ] ]`,
		"source,target,weight,time\n1,2,3,2024-03-01\n1,2,3,2024-03-02 09:30\n2,3,1,2024-03-05\n",
		"source,target,start,end\n1,2,2024-03-01,2024-03-04\n2,3,2024-03-02,\n",
		"source,target,start,end\n1,2,,4.5\n2,3,2,2\n",
	} {
		network, _ := mustRead(t, "", content, "")
		for _, name := range []string{"g.graphml", "g.gexf", "g.gml", "g.json", "g.csv"} {
			if format, _ := OutputFormatOf(name); format.Losses(network) != nil {
				continue
			}
			if back, _ := mustRead(t, name, written(t, name, network, Extras{}), ""); summary(back) != summary(network) {
				t.Errorf("%s:\ngot  %s\nwant %s", name, summary(back), summary(network))
			}
		}
	}
}

func TestMatrixMarketKeepsNumberedIDs(t *testing.T) {
	network, _ := mustRead(t, "", "3 1 0.5\n1 2 4\n", "")
	if got, want := written(t, "g.mtx", network, Extras{}), "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n3 1 0.5\n2 1 4\n"; got != want {
		t.Errorf("got\n%s", got)
	}
	named, _ := mustRead(t, "", "Ada Bo\n", "")
	format, _ := OutputFormatNamed("mtx")
	checkNote(t, format.Losses(named), "ids")
}

func TestExtras(t *testing.T) {
	network, _ := mustRead(t, "", `graph [ node [ id 1 pattern "own" ] ]`, "")
	extras := Extras{X: []float64{1.5}, Y: []float64{-2}, Columns: []graph.Attribute{{Name: "pattern", Values: graph.TextsOf("3")}}}
	if back, _ := mustRead(t, "", written(t, "g.graphml", network, extras), ""); summary(back) != "1{x:1.5}{y:-2}{pattern:3}{pattern2:own}" {
		t.Errorf("got %s", summary(back))
	}
	if gexf := written(t, "g.gexf", network, extras); !strings.Contains(gexf, `<viz:position x="1.5" y="-2"`) || !strings.Contains(gexf, `title="pattern" type="long"`) {
		t.Errorf("got\n%s", gexf)
	}
}
