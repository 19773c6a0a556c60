package formats

import "testing"

// specExamples are the corners of each format's specification.
var specExamples = []example{
	{name: "pipes.sif", content: "sp|P1|A pp sp|P2|B\nsp|P1|A pp sp|P3|C\n", want: "sp|P1|A|sp|P2|B|sp|P3|C 0-1 0-2"},
	{name: "commas.sif", content: "1,2-diol pp 3,4-dione\n1,2-diol pp x,y\n", want: "1,2-diol|3,4-dione|x,y 0-1 0-2"},
	{name: "tabs.sif", content: "x y\nz w\nq r\na b\tpp\tc d\n", want: "x y|z w|q r|a b|c d 3-4"},
	{name: "spreadsheet.sif", content: "a b,pp,c\nc,pp,d\n", want: "a b|c|d 0-1 1-2"},

	{name: "GML texts that end in a backslash", content: `graph [ node [ id 1 label "C:\" ] node [ label "D:\" id 2 ] node [ id 3 label "E:\" note "x" ] ]`, want: `1=C:\|2=D:\|3=E:\{note:x}`},
	{name: "GML escaped quotes", content: `graph [ node [ id 1 label "the \"A\" team" ] node [ id 2 label "\"B\"" ] ]`, want: `1=the "A" team|2="B"`},
	{name: "GML ampersands", content: `graph [ node [ id 1 label "R&D&copy=1 a&notb; &eacute;&#x41;&amp;lt;" ] ]`, want: "1=R&D&copy=1 a&notb; éA&lt;"},
	{name: "GML integers", content: `graph [ node [ id 01 ] node [ id +2 ] node [ id "03" ] edge [ source 1 target 002 ] ]`, want: "1|2|03 0-1"},
	{name: "GML list before the graph", content: "Version 1\nmeta [ a 1 graph [ ] ]\ngraph [ edge [ source 1 target 2 value 1.5E+2 ] ]", want: "1|2 0-1:150"},

	{name: "DOT entities", content: `graph{ a [label=<R&amp;D<sub>2</sub><br/>lab>]; b [label="caf&eacute; a\\n"]; a--b }`, want: `a=R&D2 lab|b=café a\n 0-1`},
	{name: "DOT subgraph opened again", content: `graph{ subgraph s {edge[weight=5]; a--b} node[team=x] e--f subgraph s {c--d} }`, want: "a|b|e{team:x}|f{team:x}|c{team:x}|d{team:x} 0-1:5 2-3:1 4-5:5"},
	{name: "DOT attribute given twice", content: `graph{ a--b [weight=2][weight=3] }`, want: "a|b 0-1:3"},
	{name: "strict DOT", content: `strict graph{ 1--2; 2--1; 2--3 }`, want: path123},

	{name: "no-constraints.graph", content: "3 2 10 0\n4 2\n5 1 3\n6 2\n", want: "1{weight:4}|2{weight:5}|3{weight:6} 0-1 1-2"},
	{name: "sizes.graph", content: "2 1 110 2\n9 4 5 2\n8 6 7 1\n", want: "1{size:9}{weight:4}{weight2:5}|2{size:8}{weight:6}{weight2:7} 0-1"},
	{name: "Fortran's exponents", content: "%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 1.5D+02\n2 3 0.0D0\n", want: "1|2|3 0-1:150"},

	{name: "Pajek partition first", content: "*Partition p\n*Vertices 3\n1\n1\n2\n*Network n\n*Vertices 3\n*Edges\n1 2\n2 3\n", want: path123},
	{name: "Pajek times among attributes", content: "*Vertices 3\n1 \"a [9]\" [1-*] ic Red\n*Edges\n1 2 1 [1-3, 7] l \"x [8]\"\n2 3 [5]\n", want: "1=a [9]|2|3 0-1:2@1..3@7 1-2:1@5"},
	{name: "Pajek relations on their lines", content: "*Vertices 3\n1 \"&#34;A&#34;\"\n*Arcs\n1: 1 2 4\n2: 2 3 5\n", want: `1="A"|2|3 0-1:4 1-2:5`},

	{name: "HTML in a comment", content: `<?xml version='1.1'?><!-- from <html> pages --><graphml><graph><edge source="a" target="b"/></graph></graphml>`, want: "a|b 0-1"},
	{name: "web page below a comment", content: "<!-- saved -->\n<html lang=en>", refusal: "web page"},
	{name: "GraphML empty end", content: `<graphml><graph><edge source="a" target="b"/><edge source="b" target=""/></graph></graphml>`, want: "a|b 0-1", note: "an end is missing"},
	{name: "GraphML keys that share an id", content: `<graphml><key id="d" for="node" attr.name="team"/><key id="d" for="edge" attr.name="weight"/>
		<graph><node id="a"><data key="d">x</data></node><edge source="a" target="b"><data key="d">2</data></edge></graph></graphml>`, want: "a{team:x}|b 0-1:2"},

	{name: "GEXF's own weight", content: gexfOf("", scored+`<edge source="b" target="c" weight="3"><attvalues><attvalue for="0" value="7"/></attvalues></edge>`), want: "a|b|c 0-1:1 1-2:3"},
	{name: "GEXF without its own weight", content: gexfOf("", scored), want: "a|b 0-1:2019"},
	{name: "GEXF chosen weight", content: gexfOf("", scored+`<edge source="b" target="c" weight="3"/>`), options: "weight=score", want: "a|b|c 0-1:2019 1-2:1"},
	{name: "GEXF empty end", content: gexfOf("", `<edge source="a" target="b"/><edge source="" target="b"/>`), want: "a|b 0-1", note: "an end is missing"},
	{name: "GEXF time zone", content: gexfOf(`timezone="America/Los_Angeles"`, `<edge source="a" target="b" timestamp="2024-03-01T20:00:00"/>
		<edge source="b" target="c" start="2024-07-01T20:00:00" end="2024-07-03T01:00:00+01:00"/>`), want: "a|b|c 0-1@2024-03-02T04:00:00Z 1-2@2024-07-02T03:00:00Z..2024-07-03"},
	{name: "GEXF offset", content: gexfOf(`timezone="UTC-03:30"`, `<edge source="a" target="b" timestamp="2024-03-01T20:00:00"/>`), want: "a|b 0-1@2024-03-01T23:30:00Z"},
	{name: "GEXF unknown zone", content: gexfOf(`timezone="Mars/Olympus"`, `<edge source="a" target="b"/>`), want: "a|b 0-1", note: "not known"},
	{name: "GEXF slice", content: gexfOf(`mode="slice" timestamp="2007"`, `<nodes><node id="a"><attvalue for="price" value="12"/></node></nodes><edge source="a" target="b"/>`), want: "a{price:12}|b 0-1@2007"},

	{name: "Turtle", content: "# about\n@prefix ex: <http://ex.test/> .\nex:a ex:b ex:c .\n", refusal: "convert it to N-Triples"},
	{name: "RDF as XML", content: `<rdf:RDF xmlns:rdf="r"></rdf:RDF>`, refusal: "convert it to N-Triples"},
	{name: "JSON-LD", content: `{"@context":{},"@graph":[{"@id":"a","knows":"b"}]}`, refusal: "convert it to N-Triples"},
	{name: "VNA", content: "*Node data\nID\na\n", refusal: "open it in Gephi"},
	{name: "Mermaid", content: "graph TD\nA --> B\n", refusal: "Mermaid"},
	{name: "Feather", content: "ARROW1\x00\x00", refusal: "save it as Parquet"},
	{name: "R object", content: gzipped("X\n\x00\x00\x00\x03"), refusal: "write.csv"},
	{name: "pickle", content: "\x80\x04\x95", refusal: "write_graphml"},
	{name: "session.cys", content: zipped("a.xgmml", ""), refusal: "Network to File"},
}

const scored = `<attributes class="edge"><attribute id="0" title="score"/></attributes><edge source="a" target="b"><attvalues><attvalue for="0" value="2019"/></attvalues></edge>`

func gexfOf(settings, content string) string {
	return "<gexf><graph " + settings + ">" + content + "</graph></gexf>"
}

func TestCornersOfTheSpecifications(t *testing.T) { checkExamples(t, specExamples) }

func FuzzCorners(f *testing.F) {
	fuzzFormats(f, specExamples, "", "gml", "gexf", "dot", "pajek", "sif")
}
