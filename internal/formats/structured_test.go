package formats

import (
	"slices"
	"strings"
	"testing"
)

const path123 = "1|2|3 0-1 1-2"

var numberedExamples = []example{
	{name: "Matrix Market", content: "%MatrixMarket matrix coordinate pattern symmetric\n% note\n\n4 4 2\n2 1\n3 2\n", want: "1|2|3|4 0-1 1-2"},
	{name: "general with a zero", content: "%%MatrixMarket matrix coordinate real general\n3 3 4\n1 2 .5\n2 1 .5\n2 3 -1e1\n1 3 0\n", want: "1|2|3 0-1:0.5 1-2:-10"},
	{name: "both triangles are no repeats", content: "%%MatrixMarket matrix coordinate pattern general\n3 3 3\n1 2\n2 1\n2 3\n", want: path123},
	{name: "complex", content: "%%MatrixMarket matrix coordinate complex hermitian\n2 2 1\n2 1 3 4\n", want: "1|2 0-1:5"},
	{name: "rectangular", content: "%%MatrixMarket matrix coordinate pattern general\n1 2 2\n1 1\n1 2\n", want: "1|2|3 0-1 0-2", note: "not square"},
	{name: "dense", content: "%%MatrixMarket matrix array real symmetric\n3 3\n0\n1\n0\n0\n1\n0\n", want: path123},
	{name: "truncated Matrix Market", content: "%%MatrixMarket matrix coordinate pattern general\n3 3 3\n1 2\n", refusal: "holds only 1"},
	{name: "out of range", content: "%%MatrixMarket matrix coordinate pattern general\n3 3 1\n0 2\n", refusal: "line 3: expected a vertex from 1 to 3"},

	{name: "METIS", content: "% note\n5 3\n2 3\n1 3\n1 2\n\n\n", want: "1|2|3|4|5 0-1 0-2 1-2"},
	{name: "weights.graph", content: "3 2 011\n4 2 7\n5 1 7 3 8\n6 2 8\n", want: "1{weight:4}|2{weight:5}|3{weight:6} 0-1:7 1-2:8"},
	{name: "edges.graph", content: "1 2\n2 3\n", want: path123},
	{name: "truncated.graph", content: "4 4\n2 4\n1 3\n2", refusal: "truncated"},
	{name: "lopsided.metis", content: "3 2\n2 3\n3\n1\n", refusal: "only one of its ends"},

	{name: "DIMACS", content: "c note\np edge 4 2\ne 1 2\ne 2 3\n", want: "1|2|3|4 0-1 1-2"},
	{name: "DIMACS roads", content: "p sp 2 2\na 1 2 9\na 2 1 9\n", want: "1|2 0-1:9"},
	{name: "truncated DIMACS", content: "p edge 4 5\ne 1 2\n", refusal: "truncated"},

	{name: "Pajek", content: "Notes\n*Network x\n*Vertices 4\n1 \"Ada Roe\" 0.1 0.2\n2 Bo\n*Arcs :1 \"likes\"\n1 2 3 c Red\n*Edgeslist\n3 1 -2\n", want: "1=Ada Roe|2=Bo|3|4 0-1:3 0-2:1 1-2:1"},
	{name: "two-mode Pajek matrix", content: "*Vertices 3 1\n*Matrix\n1 1\n", want: "1|2|3 0-1 0-2"},
	{name: "Pajek project", content: "*Vertices 3\n*Edges\n1 2\n2 3\n*Partition p\n*Vertices 3\n1\n1\n2\n", want: path123, note: "first network"},
	{name: "Pajek with times", content: "*Vertices 2\n1 a [1-5]\n2 b [1-*]\n*Edges\n1 2 1 [2,4-9]\n", want: "1=a|2=b 0-1:2@2@4..5"},
	{name: "truncated Pajek", content: "*Vertices 3\n1 \"Ada\"\n", refusal: "truncated"},
	{name: "truncated Pajek edge", content: "*Vertices 3\n*Edges\n1 2\n2", refusal: "line 4"},
}

var structuredExamples = []example{
	{name: "GML", content: `Creator "x" graph [ edge [ source 1 target 2 value 2.5 ] node [ id 2 label "&#26446;&amp;" team 3 graphics [ x 1 ] ] # note` + "\n" + `node [ id 3 ] ]`,
		want: "1|2=李&{team:3}|3 0-1:2.5", note: "1 undeclared vertex"},
	{name: "yEd's GML", content: "graph\n[\nnode [ id 0 label \"\" LabelGraphics [ text \"say \\\"hi\\\" now\" ] ]\n]", want: `0=say "hi" now`},
	{name: "igraph's GML", content: `graph [ node [ id 0 name "Ada" ] node [ id 1 name "Bo" ] edge [ source 1 target 0 ] ]`, want: "0=Ada|1=Bo 0-1"},
	{name: "truncated GML", content: "graph [\nnode [ id 1 ]\nnode [ id", refusal: "line 3: the file ends before its brackets close"},
	{name: "GML edge without an end", content: "graph [ edge [ source 1 ] ]", refusal: "lacks its source or its target"},

	{name: "bare GraphML", content: `<graphml><graph><node id="a"/><edge id="e" source="a" target="b"/><edge id="e" source="b" target="c"/></graph></graphml>`, want: "a|b|c 0-1 1-2"},
	{name: "GraphML", content: `<?xml version="1.0" encoding="ISO-8859-2"?><graphml xmlns="http://graphml.graphdrawing.org/xmlns">
		<key id="d0" for="node" attr.name="name"/><key id="d1" for="node" attr.name="team"><default>red</default></key><key id="d2" for="edge" attr.name="Weight"/>
		<graph><node id="n0"><data key="d0"> ` + "\xa3" + `uk </data><data key="d1"><![CDATA[a<b]]></data></node><node id="n1"/>
		<edge source="n0" target="n1"><data key="d2">2</data></edge></graph><graph><node id="z"/></graph></graphml>`,
		want: "n0=Łuk{team:a<b}|n1{team:red} 0-1:2", note: "only the first"},
	{name: "yEd's GraphML", content: `<graphml xmlns:y="y"><graph><node id="g"><data key="d"><y:Group><y:NodeLabel>Team<y:Model/></y:NodeLabel></y:Group></data>
		<graph><node id="g::a"/><edge source="g::a" target="b"/></graph></node><node id="b"/></graph></graphml>`, want: "g=Team|g::a|b 1-2"},
	{name: "chosen attribute", content: `<graphml><key id="k" attr.name="co papers"/><graph><edge source="a" target="b"><data key="k">4</data></edge></graph></graphml>`,
		options: "weight=papers", refusal: "only co papers"},
	{name: "XML 1.1", content: `<?xml version="1.1"?><graphml><graph><edge source="a" target="b"/></graph></graphml>`, want: "a|b 0-1"},
	{name: "truncated GraphML", content: "<graphml>\n<graph><node id=\"a\"/>", refusal: "line 2: the XML ends before"},
	{name: "damaged GraphML", content: "<graphml><graph></node></graph></graphml>", refusal: "damaged"},
	{name: "external entity", content: `<!DOCTYPE g [<!ENTITY x SYSTEM "secret.txt">]><graphml><graph><node id="&x;"/></graph></graphml>`, refusal: "entity"},
	{name: "web page", content: "<!DOCTYPE html><html><body>a b</body></html>", refusal: "web page"},

	{name: "GEXF", content: `<gexf><graph><attributes class="node"><attribute id="0" title="team"><default>red</default></attribute></attributes>
		<nodes><node id="0" label="Ada"><attvalues><attvalue for="0" value="blue"/></attvalues><nodes><node id="1"/></nodes></node></nodes>
		<edges><edge source="0" target="1" weight="2"/></edges></graph></gexf>`, want: "0=Ada{team:blue}|1{team:red} 0-1:2"},

	{name: "DOT", content: "/* note */ strict digraph \"G\" {\n# line\nrankdir=LR; node [shape=box]\na:p:n -> {b; \"c\" + \"d\"} -> -1.5 [weight=2]; // note\nb [label=<<b>Bo</b> Roe>] e, f }",
		want: "a{shape:box}|b=Bo Roe{shape:box}|cd{shape:box}|-1.5{shape:box}|e{shape:box}|f{shape:box} 0-1:2 0-2:2 1-3:2 2-3:2"},
	{name: "DOT subgraphs", content: `graph { subgraph cluster_0 { label="x"; a -- b } c -- subgraph cluster_0 { } "say \"hi\"" [label="\N"] }`, want: `a|b|c|say "hi" 0-1 0-2 1-2`},
	{name: "truncated DOT", content: "graph {\na -- b\nb --", refusal: "line 3: the file ends before"},

	{name: "networkx JSON", content: `{"graph":{},"nodes":[{"id":5,"x":NaN},{"id":0},{"id":"\u00e9"}],"edges":[{"source":5,"target":0,"weight":2},{"source":0,"target":"é"}]}`, want: "5|0|é 0-1:2 1-2:1"},
	{name: "links by place", content: `{"links":[{"source":1,"target":0,"value":3}],"nodes":[{"name":"Ada"},{"name":"Bo"},{"name":"Bo"}]}`, want: "Ada|Bo|2=Bo 0-1:3"},
	{name: "links by place despite ids", content: `{"nodes":[{"id":"a"},{"id":"b"}],"links":[{"source":0,"target":1}]}`, want: "a|b 0-1"},
	{name: "links by id", content: `{"nodes":[{"id":1},{"id":2},{"id":0}],"links":[{"source":1,"target":2}]}`, want: "1|2|0 0-1"},
	{name: "links to objects", content: `{"nodes":[{"id":"a"},{"id":"b"}],"links":[{"source":{"id":"a"},"target":{"id":"b"}}]}`, want: "a|b 0-1"},
	{name: "long JSON ids", content: `{"links":[{"source":1234567890123456789012,"target":1234567890123456789013}]}`, want: "1234567890123456789012|1234567890123456789013 0-1"},
	{name: "Cytoscape", content: `{"data":{"name":"n"},"elements":{"nodes":[{"data":{"id":"1","name":"Ada","tags":["a","b"]},"position":{"x":1}}],"edges":[{"data":{"source":"1","target":"2"}}]}}`, want: "1=Ada{tags:a, b}|2 0-1"},
	{name: "Cytoscape list", content: `[{"data":{"id":"e","source":"a","target":"b"}},{"group":"nodes","data":{"id":"c"}}]`, want: "a|b|c 0-1"},
	{name: "graphology", content: `{"nodes":[{"key":"a","attributes":{"id":"7","label":"Ada"}},{"key":"b"}],"edges":[{"key":"e","source":"a","target":"b","attributes":{"weight":2}}]}`, want: "a=Ada{id:7}|b 0-1:2"},
	{name: "adjacency JSON", content: `{"nodes":[{"id":1},{"id":2},{"id":3}],"adjacency":[[{"id":2}],[{"id":1},{"id":3}],[{"id":2}]]}`, want: path123},
	{name: "JSON Graph Format", content: `{"graph":{"nodes":{"a":{"label":"Ada"},"b":{}},"edges":[{"source":"a","target":"b"}]}}`, want: "a=Ada|b 0-1"},
	{name: "JSON pairs", content: `[[1, 2], [2, 3]]`, want: path123},
	{name: "JSON lines", content: "{\"from\":1,\"to\":2}\n{\"from\":2,\"to\":3}\n", want: path123},
	{name: "other JSON", content: `{"name":"dvig","files":["a"]}`, refusal: "holds no graph"},
	{name: "truncated JSON", content: `{"nodes":[{"id":"a"},`, refusal: "truncated"},
}

var packedExamples = []example{
	{name: "misnamed.csv", content: gzipped(gzipped("graph [ node [ id 1 ] ]")), want: "1"},
	{name: "bzip2", content: "BZh91AY\x26SY\x3b\x17\xf9\xf0\x00\x00\x02X\x00\x00\x10\x40\x008\x00\x20\x00\x22\x1e\x8d\x06h\x15\x2a\x18\x5d\xc9\x14\xe1B\x40\xec\x5f\xe7\xc0", want: path123},
	{name: "zstd", content: "\x28\xb5\x2f\xfd\x00\x58\x41\x00\x001 2\n2 3\n", want: path123},
	{name: "zip", content: zipped("README.txt", strings.Repeat("about ", 99), "__MACOSX/._g.txt", "x", "d/g.txt", "1 2\n2 3\n"), want: path123, note: "Read d/g.txt"},
	{name: "zip member", content: zipped("a.csv", "7,8\n8,9\n9,7\n", "b.csv", "1,2\n2,3\n"), options: "member=b.csv", want: path123},
	{name: "zip with nodes", content: zipped("g-nodes.csv", "id,label\n1,Ada\n", "g-edges.csv", "1,2\n"), want: "1=Ada|2 0-1"},
	{name: "tar", content: gzipped(tarred("g/README.g", "about", "g/meta.g", "name: g", "g/out.g", "% sym unweighted\n1 2\n2 3\n")), want: path123},
	{name: "workbook", content: workbookOf("About", sheetRows("notes"), "Vertices", sheetRows("id,team", "Ada,red"), "Sheet1", sheetRows("from,to,weight,date")+
		`<row r="4"><c r="A4" t="s"><v>0</v></c><c r="B4" t="s"><v>1</v></c><c r="C4"><v>0.10000000000000001</v></c><c r="D4" s="1"><v>45352.5</v></c></row>`+
		`<row r="5"><c r="B5"><v>7</v></c></row>`), want: "Ada{team:red}|Bo 0-1:0.1@2024-03-01T12:00:00Z", note: "line 5 (an end is missing)"},
	{name: "sheet by choice", content: workbookOf("a", sheetRows("from,to", "7,8"), "b", sheetRows("1,2", "2,3")), options: "sheet=2", want: path123},
	{name: "missing sheet", content: workbookOf("a", sheetRows("1,2")), options: "sheet=b", refusal: `no sheet "b"`},
	{name: "truncated gzip", content: gzipped("1 2\n2 3\n")[:25], refusal: "truncated"},
	{name: "damaged gzip", content: strings.Replace(gzipped("1 2\n2 3\n"), "2 3", "2 4", 1), refusal: "damaged"},
	{name: "truncated zip", content: zipped("g.txt", "1 2\n")[:60], refusal: "truncated"},
	{name: "picture.csv", content: "\x89PNG\r\n\x1a\n", refusal: "PNG picture"},
	{name: "paper", content: "%PDF-1.7\n1 0 obj\n", refusal: "PDF"},
	{name: "old.xls", content: "\xd0\xcf\x11\xe0\xa1\xb1", refusal: "save it as .xlsx"},
	{name: "noise", content: "\x07\x91\x03\xfe\x12 \x05\x83\n\x02\x18 \xaa", refusal: "binary"},
}

func allExamples() []example {
	return slices.Concat(tableExamples, groupExamples, numberedExamples, structuredExamples, packedExamples, timeExamples, specExamples, dlExamples, gdfExamples, tripleExamples, xgmmlExamples, cxExamples, recordExamples, sheetExamples)
}

func TestNumberedFormats(t *testing.T) { checkExamples(t, numberedExamples) }

func TestStructuredFormats(t *testing.T) { checkExamples(t, structuredExamples) }

func TestPackedFiles(t *testing.T) { checkExamples(t, packedExamples) }

// A format that closes what it opens, and any compressed file, shows every cut.
func TestNoTruncatedFileBecomesHalfAGraph(t *testing.T) {
	for _, e := range slices.Concat(structuredExamples, packedExamples, xgmmlExamples, cxExamples, sheetExamples, parquetExamples()) {
		if e.refusal != "" || e.name == "JSON lines" {
			continue
		}
		_, whole := mustRead(t, e.name, e.content, e.options)
		options := optionsOf(t, e.options+" format="+whole.Format)
		for cut := len(e.content) / 2; cut < len(e.content); cut += 1 + len(e.content)/50 {
			if network, _, err := Read(t.Context(), sourceOf(e.name, e.content[:cut]), options); err == nil {
				t.Errorf("%s cut to %d bytes gave %s", e.name, cut, summary(network))
			}
		}
	}
}
