package formats

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/compress"
	"github.com/ulikunitz/xz"
)

func inline(text string) string { return `<c t="inlineStr"><is><t>` + text + `</t></is></c>` }

var sheetExamples = []example{
	{name: "escapes", content: workbookOf("a", sheetRows("from,to", "t_x005F_x0012_y,_xD83D__xDE00_ a_x000D_b")), want: "t_x0012_y|😀 ab 0-1"},
	{name: "cells without an address", content: workbookOf("a", sheetRows("note,from,to,weight")+`<row><c r="B2" t="s"><v>0</v></c>`+inline("b")+`<c><v>5</v></c></row>`+
		`<row><c/>`+inline("c")+`<c r="C3" t="s"><v>1</v></c><c r="D3"><v>6</v></c></row>`), want: "Ada|b|c|Bo 0-1:5 2-3:6"},
	{name: "cells without a value", content: workbookOf("a", sheetRows("from,to,a,b,c")+"<row>"+inline("a")+inline("b")+`<c t="s"/><c t="b"/><c><f>A1</f></c></row>`), want: "a|b 0-1", note: "no saved result"},
	{name: "parts under other names", content: zipped(
		"_rels/.rels", `<Relationships><Relationship Id="1" Type="x/officeDocument" Target="/data/book.xml"/></Relationships>`,
		"data/_rels/book.xml.rels", `<Relationships><Relationship Id="1" Target="../my%20sheet.xml"/><Relationship Id="2" Type="x/sharedStrings" Target="texts.xml"/></Relationships>`,
		"data/book.xml", `<workbook><sheets><sheet name="S" r:id="1"/></sheets></workbook>`, "data/texts.xml", "<sst><si><t>a</t></si><si><t>b</t></si></sst>",
		"my sheet.xml", `<worksheet><sheetData><row><c t="s"><v>0</v></c><c t="s"><v>1</v></c></row></sheetData></worksheet>`), want: "a|b 0-1"},
	{name: "hidden sheet of nodes", content: workbookOf("a", sheetRows("from,to", "a,b"), `Nodes" state="veryHidden`, sheetRows("id,label", "a,A", "z,Old")), want: "a|b 0-1"},
	{name: "times of day", content: zipped("xl/workbook.xml", `<workbook><sheets><sheet name="S" r:id="1"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels", `<Relationships><Relationship Id="1" Target="s.xml"/></Relationships>`,
		"xl/styles.xml", `<s><numFmts><numFmt numFmtId="164" formatCode="h:mm"/><numFmt numFmtId="165" formatCode="0.0_d"/></numFmts><cellXfs><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></s>`,
		"xl/s.xml", `<w><sheetData>`+sheetRows("from,to")+`<row><c><v>0.3958333333333333</v></c><c s="1"><v>0.5</v></c></row></sheetData></w>`), want: "09:30:00|0.5 0-1"},

	{name: "OpenDocument", content: openDocument(`<t:table t:name="Old" t:style-name="gone">` + odsRow("from", "to") + odsRow("x", "y") + `</t:table>
		<t:table t:name="Sheet1"><t:table-header-rows>` + odsRow("a", "b", "from", "to", "weight", "date") + `</t:table-header-rows>
		<t:table-row t:number-rows-repeated="2"><t:covered-table-cell t:number-columns-repeated="2"/>
		<t:table-cell><o:annotation><x:p>note</x:p></o:annotation><x:p>A<x:span>d</x:span>a<x:s/>Roe</x:p></t:table-cell>
		<t:table-cell o:value-type="float" o:value="1234.5" t:number-columns-repeated="2"><x:p>1.234,50</x:p></t:table-cell>
		<t:table-cell o:value-type="date" o:date-value="2024-03-01"><x:p>1.3.24</x:p></t:table-cell><t:table-cell t:number-columns-repeated="16378"/></t:table-row>
		<t:table-row t:number-rows-repeated="1048573"><t:table-cell t:number-columns-repeated="16384"/></t:table-row></t:table>
		<t:table t:name="Nodes">` + odsRow("id", "team") + odsRow("Ada Roe", "red") + `</t:table>`), want: "Ada Roe{team:red}|1234.5 0-1:1234.5@2024-03-01@2024-03-01"},
	{name: "OpenDocument text", content: zipped("mimetype", "x", "content.xml", "<d><body><text/></body></d>"), refusal: "no spreadsheet"},

	{name: "xz", content: xzipped(tarred("g/edges.txt", "1 2\n2 3\n")), want: path123},
	{name: "named.sif.xz", content: xzipped("a|b x c\n"), want: "a|b|c 0-1"},
}

func openDocument(tables string) string {
	return zipped("mimetype", "application/vnd.oasis.opendocument.spreadsheet", "content.xml", `<o:document-content xmlns:o="o" xmlns:t="t" xmlns:x="x">
		<o:automatic-styles><style name="gone"><table-properties t:display="false"/></style></o:automatic-styles>
		<o:body><o:spreadsheet>`+tables+`</o:spreadsheet></o:body></o:document-content>`)
}

func odsRow(cells ...string) string {
	return "<t:table-row><t:table-cell><x:p>" + strings.Join(cells, "</x:p></t:table-cell><t:table-cell><x:p>") + "</x:p></t:table-cell></t:table-row>"
}

func xzipped(content string) string {
	var packed bytes.Buffer
	w, _ := xz.WriterConfig{DictCap: 4096}.NewWriter(&packed)
	_, _ = io.WriteString(w, content)
	w.Close()
	return packed.String()
}

func parquetOf[T any](codec compress.Codec, rows ...T) string {
	var file bytes.Buffer
	if err := parquet.Write(&file, rows, parquet.Compression(codec), parquet.MaxRowsPerRowGroup(2)); err != nil {
		panic(err)
	}
	return file.String()
}

type pairRow struct {
	Index  int64    `parquet:"__index_level_0__"`
	Source uint64   `parquet:"src"`
	Target *float64 `parquet:"dst"`
}

func parquetExamples() (examples []example) {
	for _, codec := range []compress.Codec{&parquet.Uncompressed, &parquet.Snappy, &parquet.Gzip, &parquet.Zstd, &parquet.Brotli, &parquet.Lz4Raw} {
		examples = append(examples, example{name: codec.String(), content: parquetOf(codec, pairRow{9, 1 << 63, new(2e15)}, pairRow{7, 5, nil}, pairRow{3, 2e15, new(3.0)}),
			want: "9223372036854775808|2000000000000000|3 0-1 1-2", note: "line 3 (an end is missing)"})
	}
	type person struct{ Name string }
	type payment struct {
		From, To person
		Amount   int64     `parquet:"amount,decimal(3:10)"`
		Time     time.Time `parquet:"time,timestamp(microsecond)"`
	}
	type paper struct {
		ID   string   `parquet:"id"`
		Tags []string `parquet:"tags,list"`
	}
	return append(examples,
		example{name: "structures, decimals and times", options: "source=From.Name target=To.Name", want: "#a, \"b\"|c 0-1:-1.5@2024-03-01T09:30:00Z",
			content: gzipped(parquetOf(&parquet.Snappy, payment{person{`#a, "b"`}, person{"c"}, -1500, time.Date(2024, 3, 1, 9, 30, 0, 0, time.UTC)}))},
		example{name: "names that no guess would take for a header", content: parquetOf(&parquet.Snappy, struct{ Ada, Bo string }{"Bo", "Cy"}), want: "Bo|Cy 0-1"},
		example{name: "no rows", content: parquetOf[paper](&parquet.Snappy), refusal: "no rows"})
}

func TestSheetsAndXZ(t *testing.T) { checkExamples(t, sheetExamples) }

func TestParquet(t *testing.T) { checkExamples(t, parquetExamples()) }

func TestParquetAsANodeTable(t *testing.T) {
	type node struct {
		Tags  []string `parquet:"tags,list"`
		Index string   `parquet:"__index_level_0__"`
	}
	source := sourceOf("", "a b\n")
	source.Nodes = new(sourceOf("n.parquet", parquetOf(&parquet.Snappy, node{[]string{"x", "y"}, "a"}, node{nil, "b"})))
	if network, _, err := Read(t.Context(), source, Options{}); err != nil || summary(network) != "a{tags:x; y}|b 0-1" {
		t.Errorf("got %s, %v", summary(network), err)
	}
}

// The library's own writer is the reference for each encoding, in both forms of page, across many pages.
func TestParquetEncodings(t *testing.T) {
	type row struct {
		ID     string  `parquet:"id,delta"`
		Small  int32   `parquet:"small,delta"`
		Large  int64   `parquet:"large,delta"`
		Split  float64 `parquet:"split,split"`
		Word   *string `parquet:"word,dict"`
		Flag   bool    `parquet:"flag"`
		Text   string  `parquet:"text,plain"`
		Length string  `parquet:"length"`
		List   []int64 `parquet:"list,list"`
	}
	random := rand.New(rand.NewPCG(1, 2))
	var rows []row
	csv := "id,small,large,split,word,flag,text,length,list\n"
	for i := range 700 {
		r := row{ID: fmt.Sprint("v", i), Small: random.Int32() >> random.IntN(31), Large: -random.Int64(), Split: float64(i) / 8, Flag: i%3 == 0 || i > 600, Text: fmt.Sprint("t", i*i), Length: strings.Repeat("x", i%5)}
		word, list := "", []string{}
		if i%7 > 0 && i < 500 {
			word = fmt.Sprint("w", random.IntN(20))
			r.Word = &word
		}
		for range random.IntN(4) {
			r.List = append(r.List, random.Int64N(99))
			list = append(list, fmt.Sprint(r.List[len(list)]))
		}
		rows, csv = append(rows, r), csv+fmt.Sprintf("%s,%d,%d,%v,%s,%t,%s,%s,%s\n", r.ID, r.Small, r.Large, r.Split, word, r.Flag, r.Text, r.Length, strings.Join(list, "; "))
	}
	described := func(nodes string) string {
		source := sourceOf("", "v0 v1\n")
		source.Nodes = new(sourceOf("", nodes))
		network, _, err := Read(t.Context(), source, Options{})
		if err != nil || len(network.Attributes) != 8 {
			t.Fatal(err)
		}
		return summary(network)
	}
	for _, version := range []int{1, 2} {
		var file bytes.Buffer
		if err := parquet.Write(&file, rows, parquet.DataPageVersion(version), parquet.PageBufferSize(512), parquet.MaxRowsPerRowGroup(400), parquet.Compression(&parquet.Snappy)); err != nil {
			t.Fatal(err)
		}
		if got, want := described(file.String()), described(csv); got != want {
			t.Errorf("version %d:\ngot  %.300s\nwant %.300s", version, got, want)
		}
	}
}

func TestTheLibraryReadsOurParquet(t *testing.T) {
	type edge struct {
		Source int64   `parquet:"source"`
		Target int64   `parquet:"target"`
		Weight float64 `parquet:"weight"`
		Note   string  `parquet:"note"`
	}
	long := strings.Repeat("x", 3<<20) // two of them fill a group of rows
	network, _ := mustRead(t, "", "graph { 2 -- 1 [weight=0.5, note="+long+"]; 2 -- 3 [note="+long+"]; 3 -- 4 }", "")
	file := written(t, "g.parquet", network, Extras{})
	rows, err := parquet.Read[edge](strings.NewReader(file), int64(len(file)))
	if want := []edge{{2, 1, 0.5, long}, {2, 3, 1, long}, {3, 4, 1, ""}}; err != nil || !slices.Equal(rows, want) {
		t.Errorf("got %.200s, %v", fmt.Sprint(rows), err)
	}
}

func TestEveryDamagedByteOfAParquetFileIsSurvived(t *testing.T) {
	content := []byte(parquetExamples()[1].content)
	for i := range content {
		content[i] ^= 0x7f
		network, report, err := Read(t.Context(), fuzzSource(content), Options{})
		checkOutcome(t, network, report, err)
		content[i] ^= 0x7f
	}
}

// The sources never end, or promise far more than the budget.
func TestLimitsOfSheetsAndExchangeFormats(t *testing.T) {
	type wide struct{ Texts []string }
	for name, test := range map[string]struct {
		reader  io.Reader
		refusal string
	}{
		"xz bomb":             {strings.NewReader(xzipped(strings.Repeat("# padding\n", 300_000))), "--max-expanded"},
		"Parquet page":        {strings.NewReader(parquetOf(&parquet.Zstd, wide{[]string{"a", "b" + strings.Repeat("x", 5<<20), "c"}})), "pages of this Parquet file"},
		"endless Parquet":     {repeating("PAR1\x15", "x"), "Parquet file"},
		"repeated rows":       {strings.NewReader(openDocument(`<t:table><t:table-row t:number-rows-repeated="999999"><t:table-cell t:number-columns-repeated="999"><x:p>a</x:p></t:table-cell></t:table-row></t:table>`)), "dvig reduce"},
		"nested OpenDocument": {strings.NewReader(openDocument("<t:table>" + strings.Repeat("<t:table-row-group>", 200))), "100 levels"},
		"DL count":            {strings.NewReader("dl n=4000000000\ndata:\n0"), "dvig reduce"},
		"endless DL header":   {repeating("dl n=3 labels:\n", "a\n"), "dvig reduce"},
		"endless GDF":         {repeating("edgedef>node1,node2\n", "a,b\n"), "dvig reduce"},
		"endless triples":     {repeating("", "<a> <b> <c> .\n"), "dvig reduce"},
		"nested XGMML":        {repeating("<graph>", "<node id='a'><att><graph>"), "100 levels"},
		"endless CX":          {repeating(`[{"CXVersion":"2.0"},{"nodes":[`, `{"id":1},`), "dvig reduce"},
		"nested records":      {repeating(`[{"a":`, `{"a":[`), "100 levels"},
		"too many records":    {strings.NewReader("[" + strings.Repeat(`{"p":1,"q":2},`, 50_000) + "{}]"), "do not fit in memory"},
	} {
		t.Run(name, func(t *testing.T) {
			_, _, err := Read(t.Context(), Source{Reader: test.reader, Limits: Limits{ExpandedBytes: 2 << 20, MemoryBytes: 8 << 20}}, Options{})
			if checkRefusal(t, err, test.refusal); !errors.Is(err, ErrTooLarge) {
				t.Errorf("%v is not ErrTooLarge", err)
			}
		})
	}
}

func FuzzParquet(f *testing.F) { fuzzFormats(f, parquetExamples(), "") }

func FuzzSheetsAndXZ(f *testing.F) { fuzzFormats(f, sheetExamples, "") }

// FuzzOpenDocument reaches the cells, which a checksum hides from FuzzSheetsAndXZ.
func FuzzOpenDocument(f *testing.F) {
	f.Add(odsRow("from", "to") + `<t:table-row t:number-rows-repeated="2"><t:table-cell o:value-type="time" o:time-value="PT9H" t:number-columns-repeated="2"/></t:table-row>`)
	f.Fuzz(func(t *testing.T, rows string) {
		network, report, err := Read(t.Context(), fuzzSource([]byte(openDocument("<t:table>"+rows+"</t:table>"))), Options{})
		checkOutcome(t, network, report, err)
	})
}
