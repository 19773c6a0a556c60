package formats

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"

	"dvig/internal/formats/input"
)

const triangle = "Ada|Bo|Cy 0-1 0-2 1-2"

var tableExamples = []example{
	{name: "mark and Windows line ends", content: "\ufeffSource,Target\r\nAda,Bo\r\nBo,Cy\r\nCy,Ada\r\n", want: triangle},
	{name: "old Mac line ends", content: "from,to\rAda,Bo\rBo,Cy\rCy,Ada", want: triangle},
	{name: "gaps loops and both directions", content: "# FromNodeId\tToNodeId\n10\t5000\n5000\t10\n10\t10\n5000\t4000000000\n7\t7\n",
		want: "10|5000|4000000000|7 0-1:2 1-2:1", note: "Dropped 2 self-loops"},
	{name: "ids are text", content: "1234567890123456789012 007\n007 7\n7 NA\n", want: "1234567890123456789012|007|7|NA 0-1 1-2 2-3"},
	{name: "hash in names", content: "source,target\nC#,F#\n#go,C#\n# a comment, this\nF#,#go\n", want: "C#|F#|#go 0-1 0-2 1-2"},
	{name: "hashtags only", content: "#go #rust\n#rust #c\n", want: "#go|#rust|#c 0-1 1-2"},
	{name: "hashtag first", content: "#go,rust\nrust,c\n", want: "#go|rust|c 0-1 1-2"},
	{name: "edge commented out", content: "1 2\n#2 3\n3 4 # why\n", want: "1|2|3|4 0-1 2-3"},
	{name: "comment without a space", content: "#made today\nAda Bo\nBo Cy\n#last one\nCy Ada\n", want: triangle},
	{name: "pandas index", content: ",source,target\n0,Ada,Bo\n1,Bo,Cy\n2,Cy,Ada\n", want: triangle},
	{name: "pandas index and numbered columns", content: ",0,1\n0,5,6\n1,6,7\n2,7,5\n", want: "5|6|7 0-1 0-2 1-2"},
	{name: "pandas numbered columns", content: "0,1\nAda,Bo\nBo,Cy\nCy,Ada\n", want: triangle},
	{name: "pandas floats in one column", content: "source,target\n1,2.0\n2,3.0\n3,\n", want: "1|2|3 0-1 1-2", note: "7.0"},
	{name: "R table", content: "\"from\" \"to\"\n\"1\" \"Ada\" \"Bo\"\n\"2\" \"Bo\" \"Cy\"\n\"3\" \"Cy\" \"Ada\"\n", want: triangle},
	{name: "R table with unknown names", content: "\"V1\" \"V2\"\n\"1\" 5 6\n\"2\" 6 7\n", want: "5|6|7 0-1 1-2"},
	{name: "R csv", content: "\"\",\"V1\",\"V2\"\n\"1\",\"Ada\",\"Bo\"\n\"2\",\"Bo\",\"Cy\"\n\"3\",\"Cy\",\"Ada\"\n", want: triangle},
	{name: "R escapes", content: `"from" "to"` + "\n" + `"A \"x\" a" "Bo"` + "\n", want: `A "x" a|Bo 0-1`},
	{name: "quoted names", content: "source,target\n\"Roe, Ada\", \"Bo\"\nBo,\"Cy \"\"C\"\" Poe\"\n\"Al\" Yan,\"two\nlines\"\n",
		want: "Roe, Ada|Bo|Cy \"C\" Poe|\"Al\" Yan|two\nlines 0-1 1-2 3-4"},
	{name: "line break between tabs", content: "Ada\tBo\nBo\t\"Cy\nde Poe\"\n", want: "Ada|Bo|Cy\nde Poe 0-1 1-2"},
	{name: "lookalikes", content: "Zo\u00eb,Bo\nBo,zoe\u0308\n", want: "Zo\u00eb|Bo|zoe\u0308 0-1 1-2", note: "Kept apart 1 pair"},
	{name: "numbers as people type them", content: "a;b;1\u00a0200,5\nb;c;１２\nc;d;−5%\n", want: "a|b|c|d 0-1:1200.5 1-2:12 2-3:-0.05"},
	{name: "one hub with weights", content: "0 hub 1\n1 hub 2\n2 hub 0.5\n", want: "0|hub|1|2 0-1:1 1-2:2 1-3:0.5", note: "--format sif"},
	{name: "single quotes", content: "'Ada','Bo'\n'Bo','Cy'\n'Cy','Ada'\n", want: triangle},
	{name: "lines in quotes", content: "\"source,target\"\n\"Ada,Bo\"\n\"Bo,Cy\"\n\"Cy,Ada\"\n", want: triangle},
	{name: "decimal commas", content: "from;to;weight\nAda;Bo;0,5\nBo;Cy;1.234,5\n", want: "Ada|Bo|Cy 0-1:0.5 1-2:1234.5"},
	{name: "decimal commas between spaces", content: "Ada Bo 0,5\nBo Cy 1,25\n", want: "Ada|Bo|Cy 0-1:0.5 1-2:1.25"},
	{name: "doubtful comma", content: "Ada\tBo\t1,234\nBo\tCy\t5\n", want: "Ada|Bo|Cy 0-1:1234 1-2:5", note: "--decimal"},
	{name: "doubtful comma settled", content: "Ada\tBo\t1,234\nBo\tCy\t5\n", options: "decimal=comma", want: "Ada|Bo|Cy 0-1:1.234 1-2:5"},
	{name: "spaces in names", content: "New Harbor\tOld Mill\nOld Mill\tEast Bay\n", want: "New Harbor|Old Mill|East Bay 0-1 1-2"},
	{name: "commas in names", content: "Roe, A|Poe, B\nPoe, B|Doe, C\n", want: "Roe, A|Poe, B|Doe, C 0-1 1-2"},
	{name: "space around cells", content: " Ada , Bo\nBo,\u00a0Cy \nCy,\tAda\n", want: triangle},
	{name: "aligned columns", content: "  1   2\n 10\t\t3  \n", want: "1|2|10|3 0-1 2-3"},
	{name: "tabs and spaces", content: "1\t2\n2 3\n3\t4\n4\t5\n", want: "1|2|3|4|5 0-1 1-2 2-3 3-4"},
	{name: "space then tab", content: "1 2\t0.5\n2 3\t2\n", want: "1|2|3 0-1:0.5 1-2:2"},
	{name: "sep line", content: "sep=:\nAda:Bo\nBo:Cy\nCy:Ada\n", want: triangle},
	{name: "titles and an id column", content: "Partners,,,\nExported 3 March,,,\n,,,\nId,Weight,TARGET,SOURCE\n1,2,Bo,Ada\n2,1,Cy,Bo\n,,,\n3,1,Ada,Cy\n",
		want: "Ada|Bo|Cy 0-1:2 0-2:1 1-2:1", note: "Passed over 2 lines"},
	{name: "title above no header", content: "Trading partners\nAda,Bo\nBo,Cy\nCy,Ada\n", want: triangle},
	{name: "title above spaces", content: "Mail from Ada to Bo\n1 2\n2 3\n", want: "1|2|3 0-1 1-2"},
	{name: "title above an unknown header", content: "Exported Monday, 3 March\n\ngene_a,gene_b\nTP1,MD2\nMD2,CK3\n", want: "TP1|MD2|CK3 0-1 1-2"},
	{name: "unknown header", content: "left gene,other,fold\nTP1,MD2,0.9\nMD2,CK3,0.8\n", want: "TP1|MD2|CK3 0-1:0.9 1-2:0.8", note: "read as a header"},
	{name: "header of general words", content: "person,friend\nAda,Bo\nBo,Cy\nCy,Ada\n", want: triangle},
	{name: "header that cannot be told", content: "wer,wen\nAda,Bo\nBo,Cy\n", want: "wer|wen|Ada|Bo|Cy 0-1 2-3 3-4", note: "--header yes"},
	{name: "header by choice", content: "wer,wen\nAda,Bo\nBo,Cy\nCy,Ada\n", options: "header=yes", want: triangle},
	{name: "no header by choice", content: "source,target\nAda,Bo\n", options: "header=no", want: "source|target|Ada|Bo 0-1 2-3"},
	{name: "vertices named like columns", content: "node1 node2\nnode3 node4\nnode4 node5\n", want: "node1|node2|node3|node4|node5 0-1 2-3 3-4"},
	{name: "vertices u and v", content: "u v\nv w\n", want: "u|v|w 0-1 1-2"},
	{name: "letters", content: "a,b\nc,d\n", want: "a|b|c|d 0-1 2-3"},
	{name: "joined files", content: "from,to\nAda,Bo\n\ufefffrom,to\nBo,Cy\nCy,Ada\n", want: triangle, note: "repeats the header"},
	{name: "weight without header", content: "Ada,Bo,3\nBo,Cy,1\n", want: "Ada|Bo|Cy 0-1:3 1-2:1", note: "The strength of a tie is each pair's weight."},
	{name: "optional weight", content: "Ada Bo\nBo Cy 3\nCy Ada\n", want: "Ada|Bo|Cy 0-1:1 0-2:1 1-2:3"},
	{name: "kind of edge", content: "Ada,Bo,friend\nBo,Cy,friend\nCy,Ada,foe\n", want: triangle},
	{name: "missing ends", content: "source,target\nAda,Bo\nDi,\nBo,Cy\nCy,Ada\n", want: triangle, note: "line 3 (an end is missing)"},
	{name: "unquoted comma", content: "source,target\nAda,Bo\nRoe, Di,Bo\nBo,Cy\nCy,Ada\n", want: triangle, note: "line 3 (it has more cells"},
	{name: "columns by choice", content: "a,b,c,d\n9,Bo,Ada,2\n", options: "source=C target=2 weight=d", want: "Ada|Bo 0-1:2"},
	{name: "skip by choice", content: "Di,Ed\nAda,Bo\nBo,Cy\nCy,Ada\n", options: "skip=1", want: triangle},
	{name: "opening counts", content: "4 3\n0 1\n1 2\n2 3\n", want: "4|3|0|1|2 0-1 1-4 2-3 3-4", options: "header=no"},
	{name: "opening counts guessed", content: "4 3\n0 1\n1 2\n2 3\n", want: "0|1|2|3 0-1 1-2 2-3", note: "counts the vertices"},
	{name: "size line without banner", content: "3 3 2\n2 1\n3 1\n", want: "2|1|3 0-1 1-2"},
	{name: "networkx data", content: "Ada Bo {'color': 'red', 'weight': 3}\nBo Cy {}\n", want: "Ada|Bo|Cy 0-1:3 1-2:1"},
	{name: "networkx data after commas", content: "Ada,Bo,{'a': 1, 'weight': np.float64(0.5)}\nBo,Cy,{}\n", want: "Ada|Bo|Cy 0-1:0.5 1-2:1"},
	{name: "networkx tuples", content: "(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", want: "(0, 0)|(0, 1)|(1, 1) 0-1 1-2"},
	{name: "KONECT", content: "% asym positive\n% 2 3 3\n1 2 5 10\n2 3 1 20\n", want: "1|2|3 0-1:5@10 1-2:1@20"},
	{name: "KONECT bipartite", content: "% bip unweighted\n1 1\n1 2\n2 1\n", want: "1|b1|b2|2 0-1 0-2 1-3", note: "bipartite"},
	{name: "STRING download", content: "protein1 protein2 fusion combined_score\n9606.A 9606.B 0 400\n9606.B 9606.A 0 400\n", want: "9606.A|9606.B 0-1:400"},
	{name: "STRING export", content: "#node1\tnode2\tnode1_string_id\tnode2_string_id\tcombined_score\nA\tB\t1.A\t1.B\t0.9\n", want: "A|B 0-1:0.9"},
	{name: "BioGRID", content: "#BioGRID Interaction ID\tEntrez Gene Interactor A\tEntrez Gene Interactor B\tBioGRID ID Interactor A\tBioGRID ID Interactor B\t" +
		"Official Symbol Interactor A\tOfficial Symbol Interactor B\tScore\n1\t-\t52\t7\t8\tYRO2\tERG7\t-\n", want: "7=YRO2|8=ERG7 0-1"},
	{name: "MITAB", content: "#ID(s) interactor A\tID(s) interactor B\tAlt. ID(s) interactor A\tAlt. ID(s) interactor B\n" +
		"uniprotkb:P1\tuniprotkb:P2\ta|b\tpsi-mi:\"MI:0004\"(x, y)\nuniprotkb:P2\t-\t-\t-\n", want: "uniprotkb:P1|uniprotkb:P2 0-1"},
	{name: "Neo4j", content: ":START_ID(Person),role,:END_ID(Movie),:TYPE,weight:float\np1,Neo,m1,ACTED_IN,2\n", want: "p1|m1 0-1:2"},
	{name: "Neo4j APOC", content: "_id,_labels,name,_start,_end,_type\n0,:P,Ada,,,\n1,:P,Bo,,,\n2,,,,,\n,,,0,1,KNOWS\n", want: "0=Ada{_labels::P}|1=Bo{_labels::P}|2 0-1"},
	{name: "header that shares the ids' stem", content: "node1,node2\nnode_ada,node_bo\n", want: "node_ada|node_bo 0-1"},
	{name: "kind between named ends", content: "PARTICIPANT_A\tINTERACTION_TYPE\tPARTICIPANT_B\nA\tbinds\tB\n", want: "A|B 0-1"},
	{name: "ids and names", content: "source_id,source_name,target_id,target_name\n1,Ada,2,Bo\n", want: "1=Ada|2=Bo 0-1"},
	{name: "Cytoscape edge table", content: "SUID,interaction,name,selected\n71,pp,Ada (pp) Bo,false\n72,pp,Bo (pp) Cy,false\n73,pd,Cy (interacts with) Ada,false\n", want: triangle},

	{name: "least weight", content: "Ada Bo 3\nBo Ada 1\nBo Cy 2\nCy Bo 2\n", options: "min-weight=3", want: "Ada|Bo|Cy 0-1:3"},
	{name: "least summed weight", content: "Ada Bo 3\nBo Cy 2\nCy Bo 2\n", options: "min-weight=4 repeats=sum", want: "Ada|Bo|Cy 1-2:4"},
	{name: "least repeats", content: "Ada Bo\nBo Ada\nBo Cy\n", options: "min-weight=2", want: "Ada|Bo|Cy 0-1:2"},
	{name: "projection", content: "author,paper\n1,1\n2,1\n2,1\n3,2\n1,3\n2,3\n4,3\n", options: "project=true", want: "1|2|3|4 0-1:2 0-3:1 1-3:1"},
	{name: "projection with support", content: "a,p\nb,p\nc,p\na,q\nb,q\n", options: "project=true min-weight=2", want: "a|b|c 0-1:2"},
	{name: "projection over time", content: "author,paper,year\na,p,2001\nb,p,2001\na,q,2003\nc,q,2003\n", options: "project=true from=2002", want: "a|c 0-1@2003"},

	{name: "adjacency list", content: "George Frank Dennis\nDennis Claire\nClaire Frank\nFrank\nShelly\n", want: "George|Frank|Dennis|Claire|Shelly 0-1 0-2 1-3 2-3"},
	{name: "numbered adjacency list", content: "# GMT today\n0 1 2 3\n1 2\n2\n3\n", want: "0|1|2|3 0-1 0-2 0-3 1-2"},
	{name: "adjacency list with colons", content: "0: 1 2 3\n1: 0\n2: 0 3\n3: 0 2\n", want: "0|1|2|3 0-1 0-2 0-3 2-3"},
	{name: "Gephi's adjacency list", content: "a;b\nb;c;d\nd;c;a\n", want: "a|b|c|d 0-1 0-3 1-2 1-3 2-3"},
	{name: "regular adjacency list", content: "Ada Bo Cy\nBo Ada Cy\nCy Ada Bo\n", want: triangle},
	{name: "hinted.adjlist", content: "1 2 3\n", want: "1|2|3 0-1 0-2"},
	{name: "multiline.adjlist", content: "Ada 1\nBo {}\nBo 0\n", refusal: "line 2: this is a multi-line adjacency list"},
	{name: "SIF", content: "a pp b c\nb pd c\nd\n", want: "a|b|c|d 0-1 0-2 1-2"},
	{name: "SIF with own kinds", content: "Ada\tgoes with\tBo\nBo\tgoes with\tCy\nCy\tgoes with\tAda\n", want: triangle, note: "as in SIF"},
	{name: "arrows", content: "Ada -> Bo\nBo -> Cy\nCy -> Ada\n", want: triangle},
	{name: "LGL", content: "# Ada\nBo 1\nCy 1\n# Bo\nCy 1\n", want: triangle},

	{name: "matrix", content: " ,A,B,C\nA,0,1,0\nB,1,1,3.5\nC,,0, 0\n", want: "A|B|C 0-1:1 1-2:3.5"},
	{name: "correlations", content: "gene;A;B;C\nA;1;-0,2;0,9\nB;-0,2;1;NA\nC;0,9;NA;1\n", options: "min-weight=0.5", want: "A|B|C 0-2:0.9"},
	{name: "matrix without a corner", content: "X1st b.c\n1st 0 1\nb-c 1 0\n", want: "1st|b-c 0-1"},
	{name: "matrix with numbers for names", content: ",0,1,2\n0,0.0,1.0,0.0\n1,1.0,0.0,1.0\n2,0.0,1.0,0.0\n", want: "0|1|2 0-1 1-2"},
	{name: "matrix without row names", content: "Ada,Bo,Cy\n0,1,1\n1,0,1\n1,1,0\n", want: triangle},
	{name: "matrix without names", content: "0 1 0 0\n1 0 1 0\n0 1 0 0\n0 0 0 0\n", want: "1|2|3|4 0-1 1-2"},
	{name: "triangular matrix", content: "Ties\n,Ada,Bo,Cy\nAda\nBo,1\nCy,1,1\n", want: triangle},
	{name: "two-mode matrix", content: ",E1,E2,E3\nAda,1,0,1\nBo,1,0,0\n", want: "E1|E2|E3|Ada|Bo 0-3 0-4 2-3", note: "two kinds"},
	{name: "square list of edges", content: "1 2 1\n2 3 1\n3 1 1\n", want: "1|2|3 0-1 0-2 1-2"},
	{name: "truncated matrix", content: ",A,B,C,D\nA,0,1,0,1\nB,1,0,1,0\n", refusal: "truncated"},

	{name: "empty", content: " \n", refusal: "empty"},
	{name: "only comments", content: "# nothing here\n", refusal: "no edges"},
	{name: "only a header", content: "source,target\n", refusal: "no edges"},
	{name: "one column", content: "Ada\nBo\nCy\n", refusal: "one column"},
	{name: "prose", content: "This is a short note about the data.\nIt was collected in 2004, by hand.\nPlease cite it.\nThanks for reading\n", refusal: "does not look like a graph"},
	{name: "no target", content: "Source,Weight\nAda,2\n", refusal: "set --target"},
	{name: "node table", content: "Id,Label\n1,Ada\n", refusal: "--nodes"},
	{name: "cut in a row", content: "1 2\n2 3\n3", refusal: "line 3: the file ends in the middle"},
	{name: "cut in quotes", content: "a,b\nb,\"c\n", refusal: "line 2: a quote opens"},
	{name: "cut below its promise", content: "# Nodes: 4 Edges: 9\n1 2\n2 3", refusal: "2 of the 9"},
	{name: "zeros at the end", content: "1 2\n2 3\n\x00\x00\x00\x00\x00", refusal: "line 3: there are zero bytes"},
	{name: "unknown column", content: "a,b\nc,d\n", options: "weight=score", refusal: `no column "score"`},
	{name: "other format", content: "(tlp \"2.3\"\n(nodes 0 1)\n", refusal: "Tulip"},
}

func TestTables(t *testing.T) { checkExamples(t, tableExamples) }

func TestSameTableHoweverSaved(t *testing.T) {
	rows := [][]string{{"source", "target", "weight"}, {"Zoë", "José Roe", "2"}, {"José Roe", "Müller", "3"}, {"Müller", "Zoë", "1"}}
	for _, page := range []string{"utf-8", "utf-16le", "utf-16be", "windows-1252", "macintosh", "cp850"} {
		for _, separator := range []string{",", ";", "\t", "|"} {
			for _, end := range []string{"\n", "\r\n", "\r"} {
				for _, title := range []string{"", "Who knows whom" + end + end} {
					content := title + strings.ToUpper(strings.Join(rows[0], separator))
					for _, row := range rows[1:] {
						content += end + strings.Join(row, separator)
					}
					encoding, _ := input.EncodingNamed(page)
					content, _ = encoding.NewEncoder().String(content)
					network, report := mustRead(t, "", content, "")
					if got := summary(network); got != "Zoë|José Roe|Müller 0-1:2 0-2:1 1-2:3" || report.Assumed["encoding"] != page {
						t.Errorf("%s %q: got %s as %v", page, content, got, report.Assumed)
					}
				}
			}
		}
	}
}

func TestCodePages(t *testing.T) {
	for page, names := range map[string][2]string{
		"windows-1251": {"Андрей", "Мария"}, "shift_jis": {"さくら", "山田太郎"}, "gbk": {"李雷", "韩梅梅"}, "euc-kr": {"김민수", "이영희"},
		"windows-1250": {"Łukasz", "Wałęsa"}, "windows-1252": {"Ørn O’Neil", "São João"},
	} {
		encoding, _ := input.EncodingNamed(page)
		content, _ := encoding.NewEncoder().String("source,target\n" + names[0] + "," + names[1] + "\n")
		for _, settings := range []string{"", "encoding=" + page} {
			if network, report := mustRead(t, "", content, settings); summary(network) != names[0]+"|"+names[1]+" 0-1" {
				t.Errorf("%s %q: got %s as %s", page, settings, summary(network), report.Assumed["encoding"])
			}
		}
	}
}

func TestCodePageThatShowsLate(t *testing.T) {
	late, _ := charmap.Windows1252.NewEncoder().String("Ada,Zoë\n")
	network, report := mustRead(t, "", strings.Repeat("Ada,Bo\n", input.HeadBytes/3)+late, "")
	if network.IDs.At(2) != "Zoë" {
		t.Errorf("got %q", network.IDs.At(2))
	}
	checkNote(t, report.Notes, "windows-1252")
}

func TestCharactersAndLineEndsAcrossBlocks(t *testing.T) {
	for padding := range 9 {
		_, report := mustRead(t, "", "a"+strings.Repeat("a", padding)+",é\r\n"+strings.Repeat("李,é\r\n", input.HeadBytes/7)+"oops\r\n", "")
		if want := []SkippedRow{{Line: input.HeadBytes/7 + 2, Reason: "an end is missing", Text: "oops"}}; !reflect.DeepEqual(report.Skipped, want) || report.Counts.Repeats != input.HeadBytes/7-1 {
			t.Errorf("with %d more bytes: %v, %+v", padding, report.Skipped, report.Counts)
		}
	}
}

func TestReport(t *testing.T) {
	_, report := mustRead(t, "", "Title\nkind;From;To;Weight\nx;a;b;1,5\nx;b;a;2\nx;c;c;1\nx;d;;1\nx;a;e;0,1\n", "min-weight=1")
	if want := (Counts{Rows: 4, Repeats: 1, Loops: 1, BelowMinWeight: 1, Skipped: 1, Isolated: 2}); report.Counts != want {
		t.Errorf("counts %+v", report.Counts)
	}
	if got := fmt.Sprint(report.Preview.Columns, report.Preview.Rows[0], report.Skipped); got != "[{kind } {From source} {To target} {Weight weight}] [x a b 1,5] [{6 an end is missing x;d;;1}]" {
		t.Errorf("preview %s", got)
	}
	if got := fmt.Sprint(report.Assumed); got != "map[decimal:comma directed:true encoding:utf-8 format:table header:yes min-weight:1 repeats:largest separator:semicolon skip:1 source:From target:To time:none weight:Weight]" {
		t.Errorf("assumed %s", got)
	}
}

// The form sends back what was assumed, with one value changed, so giving every guess must change nothing.
func TestAssumptionsAreValidOverrides(t *testing.T) {
	for _, e := range allExamples() {
		if e.refusal != "" {
			continue
		}
		_, report := mustRead(t, e.name, e.content, e.options)
		var options Options
		for name, value := range report.Assumed {
			if err := options.Set(name, value); err != nil {
				t.Errorf("%s: %v", e.name, err)
			}
		}
		if network, _, err := Read(t.Context(), sourceOf(e.name, e.content), options); err != nil {
			t.Errorf("%s with %v: %v", e.name, report.Assumed, err)
		} else if got := summary(network); got != e.want {
			t.Errorf("%s with %v: got %s", e.name, report.Assumed, got)
		}
	}
}

func TestNodeTables(t *testing.T) {
	for _, e := range []example{
		{name: "nodes.csv", content: "Id,Label,Team\n2,Bo,red\n1,Ada,\n9,Zed,blue\n", want: "1=Ada|2=Bo{Team:red}|3|9=Zed{Team:blue} 0-1 1-2"},
		{name: "net-department-labels.txt", content: "1 4\n2 4\n3 7\n", want: "1{department:4}|2{department:4}|3{department:7} 0-1 1-2"},
		{name: "names.txt", content: "1 Ada Roe\n2 Bo\n3 Cy de Poe\n", want: "1=Ada Roe|2=Bo|3=Cy de Poe 0-1 1-2"},
		{name: "indexed.csv", content: "People\n,name,number\n0,Ada,1\n1,Bo,2\n2,Cy,3\n", want: "1=Ada|2=Bo|3=Cy 0-1 1-2"},
		{name: "neo4j.csv", content: "personId:ID,name,born:int,:LABEL\n1,Ada,1815,Person\n", want: "1=Ada{born:1815}{kind:Person}|2|3 0-1 1-2"},
		{name: "chosen.csv", content: "a,b,c\n1,3,Cy\n", options: "node-id=b node-label=c", want: "1|2|3=Cy{a:1} 0-1 1-2"},
		{name: "nodes.xlsx", content: workbookOf("Edges", sheetRows("from,to", "1,2"), "Nodes", sheetRows("id,label", "1,Ada")), want: "1=Ada|2|3 0-1 1-2"},
		{name: "other.csv", content: "id,label\nx,Ada\n", refusal: "node table other.csv: none of its ids"},
	} {
		source, nodes := sourceOf("net.txt", "1 2\n2 3\n"), sourceOf(e.name, e.content)
		source.Nodes = &nodes
		network, _, err := Read(t.Context(), source, optionsOf(t, e.options))
		if e.refusal != "" {
			checkRefusal(t, err, e.refusal)
		} else if err != nil {
			t.Errorf("%s: %v", e.name, err)
		} else if got := summary(network); got != e.want {
			t.Errorf("%s: got %s", e.name, got)
		}
	}
}

func TestOptionsRefuseWrongValues(t *testing.T) {
	for name, value := range map[string]string{
		"format": "pdf", "encoding": "klingon", "separator": "ab", "skip": "-1", "header": "maybe", "min-weight": "NaN", "project": "2", "colour": "red",
	} {
		checkRefusal(t, new(Options).Set(name, value), name)
	}
	_, _, err := Read(t.Context(), sourceOf("", "1 2"), Options{DateOrder: "year-first"})
	checkRefusal(t, err, "day-first, month-first")
}
