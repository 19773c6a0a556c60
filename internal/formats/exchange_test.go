package formats

import "testing"

var dlExamples = []example{
	{name: "DL matrix", content: "DL N = 3\nData:\n0 1 0 1\n0 1 0 1 0\n", want: path123},
	{name: "DL on one line", content: "dl n=3 format=el1 data:1 2\n2 3 1\n1 3 0\n", want: path123},
	{name: "DL labels", content: "dl n=3\nlabels:\n\"Ada Roe\",n\nformat\ndata:\n0 2 0\n2 0 0\n0 0 0\n", want: "Ada Roe|n|format 0-1:2"},
	{name: "DL labels embedded", content: "dl n=3 labels embedded\ndata:\nada bo cy\nCy 0 5 0\nAda 0 1 0\nBo 0 0 0\n", want: "ada|bo|cy 0-1:1 1-2:5"},
	{name: "DL row labels embedded", content: "dl n=2 row labels embedded\ndata:\nAda 0 1\nBo 1 0\n", want: "1=Ada|2=Bo 0-1"},
	{name: "DL lower half", content: "dl n=3 format=lowerhalf diagonal=absent\ndata:\n1\n0 1\n", want: path123},
	{name: "DL upper half", content: "dl n=3 format=uh\ndata:\n0 1 0\n0 1\n0\n", want: path123},
	{name: "DL two modes", content: "dl nr=1, nc=2\nrow labels:\nx\ncol labels:\nx y\ndata:\n1 1\n", want: "x|x (2)|y 0-1 0-2"},
	{name: "DL square in two modes", content: "dl nr=2 nc=2 labels embedded\ndata:\np q\na 1 0\nb 1 1\n", want: "p|q|a|b 0-2 0-3 1-3"},
	{name: "DL edges in two modes", content: "dl nr=2 nc=2 format=edgelist2\ndata:\n1 1\n2 2 3\n", want: "1|2|3|4 0-2:1 1-3:3"},
	{name: "DL neighbours", content: "dl n=4 format=nodelist1\nlabels embedded:\ndata:\nAda Bo cy\nCy bo\n", want: "Ada|Bo|cy|4 0-1 0-2 1-2"},
	{name: "DL counted neighbours", content: "dl n=3 format=nodelist1b\ndata:\n1 2\n1 3\n0\n", want: path123},
	{name: "DL matrices", content: twoMatrices, want: path123, note: "2 matrices"},
	{name: "DL chosen matrix", content: twoMatrices, options: "sheet=HATES", want: "1|2|3 1-2"},
	{name: "DL chosen list", content: "dl n=3 nm=2 format=edgelist1\ndata:\n1 2\n!\n2 3\n", options: "sheet=1", want: "1|2|3 0-1"},
	{name: "DL missing matrix", content: twoMatrices, options: "sheet=3", refusal: `no matrix "3"`},
	{name: "truncated DL", content: "dl n=3\ndata:\n0 1 0\n1 0", refusal: "truncated"},
	{name: "overlong DL", content: "dl n=1\ndata:\n0 1\n", refusal: "more entries"},
	{name: "DL vertex out of range", content: "dl n=2 format=edgelist1\ndata:\n1 3\n", refusal: "line 3: expected a vertex from 1 to 2"},
	{name: "DL labels with spaces", content: "dl n=2\nlabels:\nAda Roe\nBo\ndata:\n0 1 1 0\n", refusal: "put quotes round"},
	{name: "DL with an unknown keyword", content: "DL\nsize 2\ndata:\n1 2\n", refusal: "not understood"},
	{name: "DL blocks", content: "dl n=2 format=blockmatrix\ndata:\n", refusal: "as a full matrix"},
	{name: "edges of a vertex named dl", content: "dl n\nn x\n", want: "dl|n|x 0-1 1-2"},
}

const twoMatrices = "dl n=3 nm=2\nlevel labels:\nlikes hates\ndata:\n0 1 0\n1 0 0\n0 0 0\n0 0 0\n0 0 1\n0 1 0\n"

var gdfExamples = []example{
	{name: "GDF", content: "nodedef>name VARCHAR,label VARCHAR(32), home town VARCHAR default 'Ulm'\ns1,'Roe, Ada',Bonn\ns2, \"O'Hara\"\ns3,'D'Arcy',\n\n" +
		"edgedef> node1,node2,weight DOUBLE\ns1,s2,2.5\n's2',s4\n", want: "s1=Roe, Ada{home town:Bonn}|s2=O'Hara{home town:Ulm}|s3=D'Arcy{home town:Ulm}|s4 0-1:2.5 1-3:1"},
	{name: "GDF with its ends last", content: "edgedef>weight,node1,node2\n2,a,b\n", want: "a|b 0-1:2"},
	{name: "GDF hashtags", content: "nodedef>name\n#go\nedgedef>node1,node2\n#go,#rust\n#go,\n", want: "#go|#rust 0-1", note: "an end is missing"},
	{name: "GDF without its first line", content: "a,b\n", options: "format=gdf", refusal: "nodedef>"},
}

var tripleExamples = []example{
	{name: "N-Triples", content: `# note
<http://ex.test/Ada%20R> <http://ex.test/knows> _:b.
_:b <http://www.w3.org/2000/01/rdf-schema#label> "Beau"@fr .
_:b <http://www.w3.org/2000/01/rdf-schema#label> "B\u00f6 \"B\""@en-GB .
_:b <http://www.w3.org/2000/01/rdf-schema#label> "Bod"@de .
_:b	<http://ex.test/age>	"36"^^<http://www.w3.org/2001/XMLSchema#integer>	. # note
`, want: `http://ex.test/Ada%20R=Ada R|_:b=Bö "B"{age:36} 0-1`},
	{name: "turtle.nt", content: "<a:1> <a:p> 12 .\n", refusal: "if this is Turtle"},
	{name: "N-Quads", content: "<a:1> <a:p> <a:2> <a:graph> .\n", want: "a:1|a:2 0-1"},
	{name: "truncated N-Triples", content: "<a:1> <a:p> <a:2> .\n<a:1> <a:p> <a:3>", refusal: "line 2: expected a subject"},
}

var xgmmlExamples = []example{
	{name: "XGMML with a bare ampersand", content: `<graph><node id="1" label="R&D &amp; co"/><node id="2"/></graph>`, want: "1=R&D & co|2"},
	{name: "XGMML", content: `<graph label="n" xmlns="http://www.cs.rpi.edu/XGMML" xmlns:cy="c" xmlns:xlink="x"><att name="title" value="t"/>
		<node id="-1" label="Ada"><att name="selected" value="0"/><att name="tags" type="list"><att value="a"/><att value="b"/></att><graphics x="1"><att name="z" value="1"/></graphics></node>
		<node id="g"><att name="members"><graph><node xlink:href="#-1"/><node id="2" label="Bo"/></graph></att></node>
		<edge source="-1" target="2"><att name="source" value="BioGRID"/><att name="weight" value="2" type="real"/></edge></graph>`, want: "-1=Ada{tags:a, b}|2=Bo|g 0-1:2"},
}

var cxExamples = []example{
	{name: "CX", content: `[{"numberVerification":[{"longNumber":281474976710655}]},{"edgeAttributes":[{"po":[7,8],"n":"score","v":"0.5","d":"double"}]},
		{"nodes":[{"@id":0,"n":"ASH","r":"u:1"}]},{"edges":[{"@id":7,"s":0,"t":1,"i":"binds"},{"@id":8,"s":1,"t":2}]},{"nodes":[{"@id":1,"n":"BIR"},{"@id":2}]},
		{"nodeAttributes":[{"po":1,"n":"alias","v":["x","y"]}]},{"status":[{"error":"","success":true}]}]`, want: "0=ASH{represents:u:1}|1=BIR{alias:x, y}|2 0-1:0.5 1-2:0.5"},
	{name: "bare CX", content: `[{"nodes":[{"@id":0},{"@id":1}]},{"edges":[{"@id":0,"s":0,"t":1}]}]`, want: "0|1 0-1"},
	{name: "CX2", content: `[{"CXVersion":"2.0"},{"attributeDeclarations":[{"nodes":{"name":{"a":"n"},"team":{"v":"red"}},"edges":{"weight":{"a":"w2","d":"double","v":3}}}]},
		{"nodes":[{"id":0,"x":1,"v":{"n":"ASH"}},{"id":1,"v":{"team":"blue"}},{"id":2}]},{"edges":[{"id":0,"s":0,"t":1,"v":{"w2":2}},{"id":1,"s":1,"t":2}]}]`,
		want: "0=ASH{team:red}|1{team:blue}|2{team:red} 0-1:2 1-2:3"},
	{name: "failed CX", content: `[{"CXVersion":"2.0"},{"nodes":[{"id":0}]},{"status":[{"success":false,"error":"disk full"}]}]`, refusal: "disk full"},
}

var recordExamples = []example{
	{name: "VOSviewer", content: `{"network":{"items":[{"id":1,"label":"lee"},{"id":2,"label":"wu"},{"id":3,"label":"ng"},{"id":4,"label":"oh"}],
		"links":[{"source_id":1,"target_id":2,"strength":2},{"source_id":2,"target_id":3,"strength":1}]}}`, want: "1=lee|2=wu|3=ng|4=oh 0-1:2 1-2:1"},
	{name: "Kumu", content: `{"elements":[{"_id":"e1","attributes":{"label":"Ada"}},{"_id":"e2","attributes":{"label":"Bo"}}],
		"connections":[{"_id":"c1","from":"e1","to":"e2"}],"maps":[{"_id":"m","name":"Map"}]}`, want: "e1=Ada|e2=Bo 0-1"},
	{name: "a web API's page", content: `{"links":[{"rel":"next","href":"/2"}],"result":{"rows":[{"sender":{"login":"a"},"recipient":{"login":"b"},"amount":2},
		{"sender":{"login":"b"},"recipient":{"login":"c"},"amount":3},{"sender":{"login":"c"},"recipient":{"login":"a"},"amount":5}]}}`, want: "a|b|c 0-1:2 0-2:5 1-2:3"},
	{name: "records with ids of their own", content: `[{"id":11,"caller":"a","callee":"b"},{"id":12,"caller":"b","callee":"c"},{"id":13,"caller":"a","callee":"c"}]`, want: "a|b|c 0-1 0-2 1-2"},
	{name: "a record a line", content: "{\"user1\":\"a\",\"user2\":\"b\"}\n{\"user2\":\"c\",\"user1\":\"b\"}\n", want: "a|b|c 0-1 1-2"},
	{name: "chosen keys", content: `[{"from":"x","to":"y","p":"a","q":"b"}]`, options: "source=p target=q", want: "a|b 0-1"},
	{name: "several recipients", content: `[{"from":{"id":"a"},"to":["b","c"]}]`, want: "a|b|c 0-1 0-2"},
	{name: "Neo4j's lines", content: `{"type":"node","id":"0","properties":{"name":"Ada"}}` + "\n" + `{"type":"relationship","id":"9","start":{"id":"0"},"end":{"id":"1"}}`, want: "0=Ada{type:node}|1 0-1"},
	{name: "nodes beside an unknown list", content: `{"legend":[{"id":"x","colour":"red"}],"nodes":[{"id":"a"}],"links":[{"source":"a","target":"b"}]}`, want: "a|b 0-1"},
	{name: "a comment and a fence", content: "// mine\n```json\n[[1, 2], [2, 3]]\n```\n", want: path123},
	{name: "nodes alone", content: `{"nodes":[{"id":"a"}],"legend":[{"id":"x","colour":"red"}]}`, want: "a"},
	{name: "pandas's columns", content: `{"source":{"0":"a"},"target":{"0":"b"}}`, refusal: `orient="records"`},
}

func TestUCINETDL(t *testing.T)    { checkExamples(t, dlExamples) }
func TestGDF(t *testing.T)         { checkExamples(t, gdfExamples) }
func TestTriples(t *testing.T)     { checkExamples(t, tripleExamples) }
func TestXGMML(t *testing.T)       { checkExamples(t, xgmmlExamples) }
func TestCX(t *testing.T)          { checkExamples(t, cxExamples) }
func TestJSONRecords(t *testing.T) { checkExamples(t, recordExamples) }

func FuzzUCINETDL(f *testing.F)    { fuzzFormats(f, dlExamples, "dl") }
func FuzzGDF(f *testing.F)         { fuzzFormats(f, gdfExamples, "gdf") }
func FuzzTriples(f *testing.F)     { fuzzFormats(f, tripleExamples, "ntriples") }
func FuzzXGMML(f *testing.F)       { fuzzFormats(f, xgmmlExamples, "xgmml") }
func FuzzCX(f *testing.F)          { fuzzFormats(f, cxExamples, "cx") }
func FuzzJSONRecords(f *testing.F) { fuzzFormats(f, recordExamples, "json") }

func TestSmallLibertiesInStructuredFiles(t *testing.T) {
	checkExamples(t, []example{
		{name: "ids with a point", content: `{"nodes":[{"id":5},{"id":7}],"edges":[{"source":5.0,"target":7.0}]}`, want: "5|7 0-1"},
		{name: "places with a point", content: `{"nodes":[{"name":"a"},{"name":"b"}],"links":[{"source":0.0,"target":1}]}`, want: "a|b 0-1"},
		{name: "CX below a comment", content: "// saved today\n" + `[{"CXVersion":"2.0"},{"nodes":[{"id":0},{"id":1}]},{"edges":[{"id":0,"s":0,"t":1}]}]`, want: "0|1 0-1"},
		{name: "stray words.gml", content: "Creator \"x\" Éva Kis\ngraph\n[\nnode [ id 1 ]\nnode [ id 2 ]\nedge [ source 1 target 2 ]\n]\n", want: "1|2 0-1"},
	})
}
