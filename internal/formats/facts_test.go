package formats

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"dvig/internal/graph"
)

// arcsOf spells a network's direction, its kinds, and each arc with its weight and its edge's other columns, in a fixed order.
func arcsOf(network *graph.Network) string {
	var arcs []string
	for e, p := range network.Pairs() {
		for _, arc := range network.AppendArcs(nil, e, p) {
			text := fmt.Sprintf("%s>%s:%g", network.Name(arc.U), network.Name(arc.V), arc.Weight)
			for _, a := range network.EdgeAttributes {
				if value := a.Values.At(e); value != "" {
					text += "{" + a.Name + ":" + value + "}"
				}
			}
			arcs = append(arcs, text)
		}
	}
	slices.Sort(arcs)
	if network.Directed {
		arcs = slices.Insert(arcs, 0, "directed")
	}
	for v := int32(0); network.Kinds != nil && int(v) < network.Vertices(); v++ {
		arcs = append(arcs, network.Name(v)+"="+network.Kinds.Of(v))
	}
	return strings.Join(arcs, " ")
}

func TestReadersKeepDirectionKindsAndColumns(t *testing.T) {
	const mixed = "directed 1>2:1 2>3:1 3>2:1"
	for content, want := range map[string]string{
		`<graphml><key id="k" attr.name="note"/><graph edgedefault="directed"><edge id="e" source="2" target="1"><data key="k">x</data></edge></graph></graphml>`: "directed 2>1:1{note:x}",
		`<graphml><graph edgedefault="undirected"><edge source="1" target="2" directed="true"/><edge source="2" target="3"/></graph></graphml>`:                   mixed,
		gexfOf(`defaultedgetype="directed"`, `<edge source="1" target="2"/><edge source="2" target="3" type="mutual"/>`):                                          mixed,
		gexfOf("", `<edge source="1" target="2" label="x" kind="y"/>`):                                                                                            "1>2:1{label:x}{kind:y}",
		`<graph directed="1"><edge source="1" target="2"><att name="interaction" value="pp"/></edge></graph>`:                                                     "directed 1>2:1{interaction:pp}",
		`graph [ edge [ source 2 target 1 value 3 note "x" ] directed 1 ]`:                                                                                        "directed 2>1:3{note:x}",
		`graph [ node [ id 1 bipartite 0 ] node [ id 2 bipartite 1 ] edge [ source 1 target 2 ] ]`:                                                                "1>2:1 1=first kind 2=second kind",
		`digraph { 1 -> 2; 2 -> 3 [dir=none] }`: "directed 1>2:1 2>3:1{dir:none} 3>2:1{dir:none}",
		`{"directed":true,"nodes":[{"id":1},{"id":2},{"id":3}],"links":[{"source":1,"target":2,"note":"x"},{"source":3,"target":2,"note":"y"}]}`: "directed 1>2:1{note:x} 3>2:1{note:y}",
		`{"options":{"type":"mixed"},"edges":[{"source":"1","target":"2"},{"source":"2","target":"3","undirected":true}]}`:                       mixed,
		`[{"CXVersion":"2.0"},{"edges":[{"s":1,"t":2,"v":{"directed":true}},{"s":2,"t":3}]}]`:                                                    mixed,
		"edgedef>node1,node2,directed BOOLEAN\n1,2,true\n2,3,false\n":                                                                            mixed,
		"*Vertices 3\n*Arcs\n1 2\n*Edges\n2 3\n":                                                                                                 mixed,
		"*Vertices 2\n*Arcs :1 \"likes\"\n2 1 4\n":                                                                                               "directed 2>1:4{relation:likes}",
		"*Vertices 3 1\n*Edges\n1 2\n1 3\n":                                                                                                      "1>2:1 1>3:1 1=first kind 2=second kind 3=second kind",
		"*Vertices 2\n*Matrix\n0 2\n3 0\n":                                                                                                       "directed 1>2:2 2>1:3",
		"%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 5\n2 1 5\n":                                                                   "1>2:5 2>1:5",
		"%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 5\n2 1 6\n":                                                                   "directed 1>2:5 2>1:6",
		"%%MatrixMarket matrix coordinate pattern general\n1 2 2\n1 1\n1 2\n":                                                                    "1>2:1 1>3:1 1=row 2=column 3=column",
		"p sp 2 1\na 2 1 9\n":       "directed 2>1:9",
		"dl n=2\ndata:\n0 0\n7 0\n": "directed 2>1:7",
		"dl nr=1 nc=2 format=nodelist2 labels embedded\ndata:\nada chess go\n":   "ada>chess:1 ada>go:1 ada=row chess=column go=column",
		"<http://ex.test/a> <http://ex.test/terms#knows> <http://ex.test/b> .\n": "directed a>b:1{relation:knows}",
	} {
		if network, _ := mustRead(t, "", content, ""); arcsOf(network) != want {
			t.Errorf("%s:\ngot  %s\nwant %s", content, arcsOf(network), want)
		}
	}
}

func TestHalfAMatrixRunsBothWays(t *testing.T) {
	for name, content := range map[string]string{
		"g.mtx": "%%MatrixMarket matrix coordinate real symmetric\n2 2 1\n2 1 7\n", "g.metis": "2 1 1\n2 7\n1 7\n", "g.dl": "dl n=2 format=lowerhalf\ndata:\n0\n7 0\n",
	} {
		if network, _ := mustRead(t, name, content, "directed=true"); arcsOf(network) != "directed 1>2:7 2>1:7" {
			t.Errorf("%s: got %s", name, arcsOf(network))
		}
	}
}

func TestTwoModeDoesNotSplitDeclaredNodes(t *testing.T) {
	for _, content := range []string{
		`<graphml><graph><node id="a"/><node id="b"/><node id="c"/><edge source="a" target="b"/><edge source="b" target="c"/></graph></graphml>`,
		`{"nodes":[{"id":"a"},{"id":"b"},{"id":"c"}],"links":[{"source":"a","target":"b"},{"source":"b","target":"c"}]}`,
	} {
		if network, _ := mustRead(t, "", content, "two-mode=true"); arcsOf(network) != "a>b:1 b>c:1 a=first kind b=second kind c=first kind" {
			t.Errorf("%s: got %s", content, arcsOf(network))
		}
	}
}

const payments = `digraph { 3 -> 1 [weight=2.5, note="x, y"]; 1 -> 3 [weight=4, note="x, y"]; 2 -> 1 [weight=7, label=rent]; 3 -> 2 }`

func TestDirectedExportsKeepEachDirection(t *testing.T) {
	network, _ := mustRead(t, "", payments, "")
	for _, name := range []string{"g.graphml", "g.gexf", "g.gml", "g.json", "g.csv", "g.tsv.xz", "g.parquet", "g.mtx"} {
		want, options := "directed 1>3:4{note:x, y} 2>1:7{label:rent} 3>1:2.5{note:x, y} 3>2:1", ""
		switch name {
		case "g.mtx":
			want = "directed 1>3:4 2>1:7 3>1:2.5 3>2:1"
		case "g.csv", "g.tsv.xz", "g.parquet":
			options = "directed=true"
		}
		if back, _ := mustRead(t, name, written(t, name, network, Extras{Directed: true}), options); arcsOf(back) != want {
			t.Errorf("%s:\ngot  %s\nwant %s", name, arcsOf(back), want)
		}
	}
}

func TestUndirectedExportsKeepTheOrderOfTheEnds(t *testing.T) {
	network, _ := mustRead(t, "", payments, "")
	if got, want := written(t, "g.csv", network, Extras{}), "source,target,weight,note,label\n3,1,4,\"x, y\",\n3,2,1,,\n2,1,7,,rent\n"; got != want {
		t.Errorf("got\n%s", got)
	}
	for _, name := range []string{"g.graphml", "g.gexf", "g.gml", "g.json"} {
		if back, _ := mustRead(t, name, written(t, name, network, Extras{}), ""); arcsOf(back) != "2>1:7{label:rent} 3>1:4{note:x, y} 3>2:1" {
			t.Errorf("%s: got %s", name, arcsOf(back))
		}
	}
}

func TestASpreadsheetRunsNoEdgeColumn(t *testing.T) {
	network, _ := mustRead(t, "", `graph { a -- b ["@note"="=1+1"] }`, "")
	if got := written(t, "g.csv", network, Extras{}); got != "source,target,'@note\na,b,'=1+1\n" {
		t.Errorf("got\n%s", got)
	}
}

func TestEachDirectionHasItsOwnTimes(t *testing.T) {
	network, _ := mustRead(t, "", "source,target,time\na,b,1\nb,a,2\na,b,3\n", "")
	if got, want := written(t, "g.tsv", network, Extras{Directed: true}), "source\ttarget\tweight\ttimeset\na\tb\t2\t\"<[1, 1]; [3, 3]>\"\nb\ta\t1\t\"<[2, 2]>\"\n"; got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestKindsAreWrittenOnce(t *testing.T) {
	network, _ := mustRead(t, "", "customer,shop\nAda,Bakery\nBo,Bakery\n", "two-mode=true header=yes")
	for _, name := range []string{"g.graphml", "g.gexf", "g.gml", "g.json"} {
		back, _ := mustRead(t, name, written(t, name, network, Extras{}), "")
		again, _ := mustRead(t, name, written(t, name, back, Extras{}), "")
		if arcsOf(again) != "Ada>Bakery:1 Bo>Bakery:1 Ada=customer Bakery=shop Bo=customer" || len(again.Attributes) != 1 {
			t.Errorf("%s: got %s with %d attributes", name, arcsOf(again), len(again.Attributes))
		}
	}
}

func TestExportsAvoidWhatGephiLoses(t *testing.T) {
	const spells = "source,target,start,end\na,b,2024-03-04,2024-03-09\na,b,2024-03-01,2024-03-05\na,b,2024-04-01 09:30,2024-04-01\n"
	timed, _ := mustRead(t, "", spells, "")
	sized, _ := mustRead(t, "", `graph [ node [ id 1 size "XL" b 2 Color "sea" ] ]`, "")
	drawn, _ := mustRead(t, "", `graph [ node [ id 1 x 1 y 2 r 3 g 4 b 5 size 6 ] ]`, "")
	coloured := Extras{Colours: []string{"#0a14ff"}}
	for _, c := range [][2]string{
		{written(t, "g.gexf", timed, Extras{}), `<spells><spell start="2024-03-01T00:00:00Z" end="2024-03-09"/><spell start="2024-04-01T09:30:00Z" end="2024-04-01T23:59:59.999Z"/></spells>`},
		{written(t, "g.graphml", timed, Extras{}), `<key id="e1" for="edge" attr.name="timeset"`},
		{written(t, "g.graphml", sized, Extras{}), `attr.name="size2"`},
		{written(t, "g.graphml", sized, Extras{}), `attr.name="Color2"`},
		{written(t, "g.graphml", drawn, Extras{}), `attr.name="size"`},
		{written(t, "g.graphml", sized, coloured), `<data key="r">10</data><data key="g">20</data><data key="b">255</data>`},
		{written(t, "g.gexf", sized, coloured), `<viz:color r="10" g="20" b="255"/>`},
	} {
		if !strings.Contains(c[0], c[1]) {
			t.Errorf("no %s in\n%s", c[1], c[0])
		}
	}
}
