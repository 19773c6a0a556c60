package formats

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"
)

// everydayTables are the files of testdata/tables, which are tables as people save them.
var everydayTables = []struct {
	name, options   string
	vertices, edges int
}{
	{"authors-in-one-cell.csv", "", 4, 4},
	{"dyads-with-zero.csv", "", 5, 4},
	{"excel-bom.csv", "", 4, 4},
	{"flag-columns-from-to.csv", "", 4, 4},
	{"gaps-loops-and-both-directions.txt", "", 3, 3},
	{"hash-in-names.csv", "", 3, 3},
	{"long-and-padded-ids.txt", "", 4, 3},
	{"name-id-name-id.tsv", "", 4, 4},
	{"nominations-wide.csv", "", 5, 5},
	{"pandas-index.csv", "", 3, 3},
	{"quoted-names.csv", "", 3, 3},
	{"r-na-target.csv", "", 6, 2},
	{"r-two-mode-write-table.txt", "", 10, 11},
	{"r-write-table.txt", "", 3, 3},
	{"scopus-like.csv", "", 4, 4},
	{"semicolon-decimal-comma.csv", "", 4, 4},
	{"several-time-columns.csv", "to=2021-02", 3, 2},
	{"signed-correlations.csv", "absolute=true min-weight=0.6", 4, 3},
	{"slashes-start-an-id.csv", "", 4, 3},
	{"spaces-in-names.tsv", "", 3, 3},
	{"start-end-time-first.csv", "", 4, 4},
	{"time-first-contacts.dat", "", 4, 4},
	{"title-rows-and-id-column.csv", "", 3, 3},
	{"transaction-id-first.csv", "", 10, 11},
	{"triples-many-relations.tsv", "", 4, 6},
	{"two-mode-bare.txt", "", 12, 17},
	{"two-mode-same-numbers.csv", "two-mode=true", 7, 6},
	{"unknown-header.csv", "", 3, 3},
	{"utf16-excel.txt", "", 3, 3},
	{"weight-without-header.csv", "", 4, 4},
	{"windows-1252.csv", "", 3, 3},
	{"wos-plain.txt", "", 3, 2},
}

func everydayTable(t testing.TB, name string) string {
	t.Helper()
	content, err := os.ReadFile(filepath.Join("testdata", "tables", name))
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func TestEverydayTables(t *testing.T) {
	for _, e := range everydayTables {
		network, report := mustRead(t, e.name, everydayTable(t, e.name), e.options)
		if network.Vertices() != e.vertices || network.Edges() != e.edges || len(report.Doubts) > 0 {
			t.Errorf("%s: got %s, want %d vertices and %d edges; doubts: %v", e.name, summary(network), e.vertices, e.edges, report.Doubts)
		}
	}
}

// groupExamples are tables whose rows are not one edge each.
var groupExamples = []example{
	{name: "authors", content: "Title,Authors\nMoss,Ada; Bo; Cy; Ada\nFerns,Bo; Ada\nAlone,Di\nNobody,[Anonymous]\n", want: "Ada|Bo|Cy|Di 0-1:2 0-2:1 1-2:1", note: "--list none"},
	{name: "authors as one name", content: "Title,Authors\nMoss,Ada; Bo\n", options: "list=none", want: "Moss|Ada; Bo 0-1"},
	{name: "initials after commas", content: "Authors,Year\n\"Roe, A., Poe, B.-C., Jr., Doe, C.\",2001\n\"Doe, C.\",2002\n", want: "Roe, A.|Poe, B.-C., Jr.|Doe, C. 0-1@2001 0-2@2001 1-2@2001"},
	{name: "surnames first are no list", content: "who,whom\n\"Roe, Ada\",\"Poe, Bo\"\n\"Poe, Bo\",\"Ada, Roe\"\n", options: "header=yes", want: "Roe, Ada|Poe, Bo|Ada, Roe 0-1 1-2"},
	{name: "Python lists", content: "title,people\nx,\"['Ada', 'Roe, Bo']\"\ny,\"[u'Cy', u'Ada']\"\nz,[]\n", options: "header=yes", want: "Ada|Roe, Bo|Cy 0-1 0-2"},
	{name: "a column of lists alone", content: "Authors\nAda; Bo; Cy\nDi; Bo\n", want: "Ada|Bo|Cy|Di 0-1 0-2 1-2 1-3"},
	{name: "hashtags", content: "id,hashtags\n1,#go #rust\n2,#c #go #zig\n", want: "#go|#rust|#c|#zig 0-1 0-2 0-3 2-3"},
	{name: "several recipients", content: "from,to\nAda,Bo;Cy\nBo,Cy\nCy,Di\n", want: "Ada|Bo|Cy|Di 0-1 0-2 1-2 2-3"},
	{name: "a list by choice", content: "paper,who\np,a/b|c\nq,c\n", options: "header=yes source=paper target=who list=pipe", want: "p|a/b|c|q 0-1 0-2 2-3"},
	{name: "no list to link", content: "from,to\na,b\n", options: "source=from target=none", refusal: "holds one a row"},
	{name: "baskets", content: "a,b\nb,c,d\ne\n", options: "source=1- target=none header=no skip=0", want: "a|b|c|d|e 0-1 1-2 1-3 2-3"},
	{name: "nominations by name", content: "name,best friend,second friend\nAda,Bo,Cy\nBo,Cy,Ada\nCy,Bo,NA\nDi,,\n", want: "Ada|Bo|Cy|Di 0-1:2 0-2:1 1-2:2"},
	{name: "a header above neighbours", content: "node,neighbours\n1,2,3\n2,1\n3,1,4,2\n4,3\n", options: "format=adjlist", want: "1|2|3|4 0-1 0-2 1-2 2-3"},
	{name: "nominations from pandas", content: "id,f1,f2,f3\n1,2,3.0,\n2,3,,\n3,4,,\n4,1,2.0,3.0\n", want: "1|2|3|4 0-1:1 0-2:1 0-3:1 1-2:1 1-3:1 2-3:2"},
	{name: "the tie before the ends", content: "tie,ego,alter\n1,a,b\n0,a,c\n0,a,d\n1,b,c\n0,b,d\n0,c,d\n", want: "a|b|c|d 0-1 1-2"},
	{name: "a league is no survey", content: "home,away,home_score,away_score,round\na,b,0,1,x\na,c,0,0,x\na,d,2,0,x\nb,c,1,1,x\nb,d,0,3,x\nc,d,1,0,x\n", want: "a|b|c|d 0-1 0-2 0-3 1-2 1-3 2-3"},
	{name: "nominations before the id", content: "f3,f2,f1,id\n,3,2,1\n4,3,1,2\n,2,1,3\n,2,5,4\n,,4,5\n", want: "1|3|2|4|5 0-1:2 0-2:2 1-2:2 2-3:2 3-4:2"},
	{name: "zeros kept by choice", content: "a,b,0\nb,c,1\n", options: "zeros=keep", want: "a|b|c 0-1:0 1-2:1"},
	{name: "zeros dropped by choice", content: "a,b,0\nb,c,1\n", options: "zeros=drop", want: "a|b|c 1-2", note: "no tie, in 1 row"},
	{name: "NULL among numbers", content: "from,to\n1,2\n3,NULL\n", want: "1|2|3 0-1", note: "--missing none"},
	{name: "NA in quotes is a name", content: "\"from\",\"to\"\n\"ZA\",\"NA\"\n\"BW\",\"ZA\"\n", want: "ZA|NA|BW 0-1 0-2"},
	{name: "two colons", content: "1::10::5::978300760\n2::10::3::978300761\n", want: "1|10|2 0-1:5@2000-12-31T22:12:40Z 1-2:3@2000-12-31T22:12:41Z"},
	{name: "time of day apart", content: "time,from,to,date\n09:30,a,b,2024-03-01\n", want: "a|b 0-1@2024-03-01T09:30:00Z"},
	{name: "names beside ids", content: "user,film_id,film_title\na,7,Up\nb,7,Up\nc,8,Jaws\na,8,Jaws\nb,9,Big\nc,9,Big\n", want: "a|7=Up|b|c|8=Jaws|9=Big 0-1 0-4 1-2 2-5 3-4 3-5"},

	{name: "bare two-mode matrix", content: "1 0 0\n0 1 1\n0 0 1\n1 0 0\n", want: "b1|b2|b3|1|2|3|4 0-3 0-6 1-4 2-4 2-5", note: "two kinds"},
	{name: "square two-mode matrix", content: "0 1 0\n0 0 1\n0 0 0\n", options: "two-mode=true", want: "b1|b2|b3|1|2|3 1-3 2-4"},
	{name: "one-hot baskets", content: "milk,eggs,tea\n1,1,0\n0,1,0\n0,0,1\n1,0,0\n", want: "milk|eggs|tea|1|2|3|4 0-3 0-6 1-3 1-4 2-5"},
	{name: "counts by site", content: "species,A,B,C,D,E\nelm,3,0,0,0,0\nfir,0,0,2,0,0\n", want: "A|B|C|D|E|elm|fir 0-5:3 2-6:2"},
	{name: "a name spelled otherwise", content: ",a,b,c,d,e,f,g,h,i,Jo\na,0,1\nb,\nc,\nd,\ne,\nf,\ng,\nh,\ni,\nJoe,1\n", want: "a|b|c|d|e|f|g|h|i|Joe 0-1 0-9"},
	{name: "titles before the marks", content: "id,title,a,b,c,d,e,f,g,h\np,Up,1\nq,Big,,1\nr,It\ns,Us\nt,Her\n", want: "a|b|c|d|e|f|g|h|p{title:Up}|q{title:Big}|r{title:It}|s{title:Us}|t{title:Her} 0-8 1-9"},

	{name: "Web of Science", content: "FN Export\nVR 1.0\nPT J\nAU Roe, A\n   Poe, B\nDE moss; green\n   walls\nPY 2001\nER\n\nEF\n", want: "Roe, A|Poe, B 0-1@2001"},
	{name: "its keywords", content: "FN Export\nVR 1.0\nPT J\nAU Roe, A\nDE moss; green\n   walls\nER\n", options: "source=Keywords target=none", want: "moss|green walls 0-1"},
	{name: "Web of Science cut short", content: "FN Export\nVR 1.0\nPT J\nAU Roe, A\n   Poe, B\n", refusal: "truncated"},
	{name: "Web of Science in tabs", content: "PT\tAU\tTI\tPY\tBP\tEP\nJ\tRoe, A; Poe, B\t\"Green\" walls\t2001\t1\t9\t\nJ\tPoe, B; Doe, C\tMoss\t2002\t3\t7\t\n", want: "Roe, A|Poe, B|Doe, C 0-1@2001 1-2@2002"},
	{name: "RIS", content: "TY  - JOUR\nAU  - Roe, A.\nAU  - Poe, B.\nPY  - 2001///\nER  - \n\nTY  - JOUR\nAU  - Doe, C.\nER  -\n", want: "Roe, A.|Poe, B.|Doe, C. 0-1@2001"},
	{name: "PubMed", content: "PMID- 1\nDP  - 2001 Mar\nFAU - Roe, Ada\nAU  - Roe A\nAU  - Poe B\nPT  - Review\n\nPMID- 2\nDP  - 2002\nAU  - Poe B\nAU  - Doe C\n", want: "Roe A|Poe B|Doe C 0-1@2001 1-2@2002"},
}

func TestRowsOfManyEdges(t *testing.T) { checkExamples(t, groupExamples) }

func TestSetsAreNoNodeTable(t *testing.T) {
	const edges = "a b\nb c\nc d\nd e\n1 2\n2 3\n3 4\n"
	for nodes, areSets := range map[string]bool{
		"a b c x\nd e\n":                             true,
		"1\t2\t3\n3\t4\n1\t2\t3\t4\n":                true,
		"Cluster,Size,Members\n1,3,a b c\n2,2,d e\n": true,
		"1,2,3\n2,1,4\n3,1,1\n":                      false,
		"name,mother,father\na,b,c\nb,d,e\n":         false,
		"a Ada Roe\nb Bo van Poe\nc Cy\n":            false,
	} {
		source := sourceOf("", edges)
		source.Nodes = new(sourceOf("", nodes))
		if _, _, err := Read(t.Context(), source, Options{}); errors.Is(err, ErrListsSets) != areSets || err != nil && !areSets {
			t.Errorf("%q: got %v", nodes, err)
		}
	}
}

// FuzzColumns reaches the evidence, the lists in cells, the matrices and the tagged bibliographies.
func FuzzColumns(f *testing.F) {
	examples := slices.Clone(groupExamples)
	for _, e := range everydayTables {
		examples = append(examples, example{content: everydayTable(f, e.name)})
	}
	for i, layout := range layouts {
		examples = append(examples, example{content: generated(uint64(i), layout.header, layout.row, 12)})
	}
	fuzzFormats(f, examples, "", "", "table", "matrix", "tagged")
}

func BenchmarkReadQuoted(b *testing.B) {
	const rows = 1_000_000
	random, content := rand.New(rand.NewPCG(1, 1)), []byte(`"payer","payee","amount","date"`+"\n")
	for range rows {
		content = fmt.Appendf(content, "\"Roe, Ada %d\",\"Roe, Ada %d\",%.2f,\"2024-%02d-%02d\"\n",
			random.IntN(rows/20), random.IntN(rows/20), 100*random.ExpFloat64(), 1+random.IntN(12), 1+random.IntN(28))
	}
	b.SetBytes(int64(len(content)))
	b.ReportAllocs()
	for b.Loop() {
		if _, _, err := Read(b.Context(), Source{Reader: bytes.NewReader(content), DropWeights: true}, Options{}); err != nil {
			b.Fatal(err)
		}
	}
	b.ReportMetric(rows*float64(b.N)/b.Elapsed().Seconds()/1e6, "Mlines/s")
}
