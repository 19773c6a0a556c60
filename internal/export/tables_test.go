package export

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"dvig/internal/graph"
	"dvig/internal/graph/graphtest"
	"dvig/internal/mining"
	"dvig/internal/preprocess"
	"dvig/internal/view"
	"dvig/internal/view/viewtest"
)

var awkwardLabels = []string{"=1+1", "@SUM(A1)", "Zoë \"Z\",\n東京", "007", "<img src=x onerror=alert(1)>"}

func written(t *testing.T, write func(io.Writer) error) *bytes.Buffer {
	t.Helper()
	var out bytes.Buffer
	if err := write(&out); err != nil {
		t.Fatal(err)
	}
	return &out
}

func membersAs(t *testing.T, format string, network *graph.Network, selection view.Selection) *bytes.Buffer {
	v := viewtest.Of(t, network, 0)
	return written(t, func(w io.Writer) error { return Members(t.Context(), w, format, v, viewtest.Must(v.Select(selection))) })
}

func patternsAs(t *testing.T, format string) *bytes.Buffer {
	return written(t, func(w io.Writer) error {
		return Patterns(t.Context(), w, format, viewtest.Of(t, viewtest.TwoCliques("=a"), 0))
	})
}

func readCSV(t *testing.T, content *bytes.Buffer) [][]string {
	if mark := string(content.Next(3)); mark != "\uFEFF" {
		t.Errorf("the file begins with %q, so Excel would not read it as UTF-8", mark)
	}
	return viewtest.Must(csv.NewReader(content).ReadAll())
}

func expectRows(t *testing.T, rows [][]string, want ...string) {
	t.Helper()
	got := slices.Collect(each(rows, func(row []string) string { return strings.TrimRight(strings.Join(row, "|"), "|") }))
	if !slices.Equal(got, want) {
		t.Errorf("got  %q\nwant %q", got, want)
	}
}

func TestMembersAsCSV(t *testing.T) {
	network := viewtest.TwoCliques(awkwardLabels...)
	network.Attributes[0].Name = "Height"
	rows := readCSV(t, membersAs(t, CSV, network, view.Selection{To: 10}))
	const name = "|<img src=x onerror=alert(1)> · =1+1"
	expectRows(t, append(rows[:4], rows[10]),
		"id|label|position|height|degree|pattern|Height (attribute)|pattern_name|total_weight|bridging",
		"0|'=1+1|0|3|4|1|red"+name+"|4|0", "1|'@SUM(A1)|1|3|4|1|red"+name+"|4|0", "2|Zoë \"Z\",\n東京|2|3|4|1|red"+name+"|4|0", "9|9|9|0|1||||1|0")
}

func TestMembersInExcelAreTextsAndNumbers(t *testing.T) {
	book := viewtest.Must(excelize.OpenReader(membersAs(t, Excel, viewtest.TwoCliques(awkwardLabels...), view.Selection{Pattern: 1})))
	for i, label := range awkwardLabels {
		cell := fmt.Sprint("B", i+2)
		if got := viewtest.Must(book.GetCellValue("Members", cell)); got != label || viewtest.Must(book.GetCellFormula("Members", cell)) != "" ||
			viewtest.Must(book.GetCellType("Members", cell)) != excelize.CellTypeInlineString {
			t.Errorf("%s holds %q, or not as a text; want %q", cell, got, label)
		}
	}
	if got := viewtest.Must(book.GetRows("Columns")); len(got) != 10 || !strings.HasPrefix(got[5][2], "Ties") {
		t.Errorf("not every column is explained: %q", got)
	}
	if kind := viewtest.Must(book.GetCellType("Members", "D2")); kind != excelize.CellTypeUnset {
		t.Errorf("a height has the type %v, not that of a number", kind)
	}
}

func TestMembersAsJSON(t *testing.T) {
	want := `[
{"id":"8","label":"8","position":8,"height":2,"degree":4,"pattern":2,"attributes":{"team":"blue"},"pattern_name":"5 · 8","total_weight":4,"bridging":0},
{"id":"9","label":"9","position":9,"height":0,"degree":1,"pattern":null,"attributes":{},"total_weight":1,"bridging":0}
]
`
	if got := membersAs(t, JSON, viewtest.TwoCliques(), view.Selection{From: 8, To: 10}).String(); got != want {
		t.Errorf("got %s", got)
	}
	if got := membersAs(t, JSON, viewtest.TwoCliques(), view.Selection{From: 20, To: 30}).String(); got != "[]\n" {
		t.Errorf("an empty selection gives %s", got)
	}
}

func TestPatternsInEveryFormat(t *testing.T) {
	header := "rank|name|height|prominence|size|edges|density|edge_density|relative_density|diameter|triangle_density|members|labels"
	second := "2|5 · 8|2|2|4|6|1.5|1|0.75|1|1|5; 6; 7; 8|5; 6; 7; 8"
	expectRows(t, readCSV(t, patternsAs(t, CSV)), header, "1|4 · =a|3|3|5|10|2|1|0.9090909090909091|1|2|0; 1; 2; 3; 4|'=a; 1; 2; 3; 4", second)

	book := viewtest.Must(excelize.OpenReader(patternsAs(t, Excel)))
	expectRows(t, [][]string{book.GetSheetList(), viewtest.Must(book.GetRows("Patterns"))[2]}, "Patterns|Members|Columns", second)
	memberships := viewtest.Must(book.GetRows("Members"))
	expectRows(t, append(memberships[:2], memberships[9:]...), "pattern|id|label", "1|0|=a", "2|8|8")

	var patterns []Pattern
	if err := json.Unmarshal(patternsAs(t, JSON).Bytes(), &patterns); err != nil || len(patterns) != 2 || patterns[0].Labels[0] != "=a" || patterns[1].Name != "5 · 8" {
		t.Errorf("got %+v, %v", patterns, err)
	}
}

func TestPatternsOfAWeightedTwoModeNetworkHaveMoreColumns(t *testing.T) {
	network := graphtest.Numbered(graph.FromPairs(5, []graph.Pair{{U: 0, V: 2}, {U: 0, V: 3}, {U: 1, V: 2}, {U: 1, V: 3}, {U: 1, V: 4}}))
	network.Weights = []float64{1, 2, 3, 4, 20}
	network.Kinds = &graph.Kinds{Names: [2]string{"customer", "shop"}, Second: []bool{false, false, true, true, true}}
	result := viewtest.Must(NewResult(t.Context(), network, "", mining.Quality{}, []preprocess.Pattern{{Rank: 1, Members: []int32{0, 1, 2, 3}}}))
	rows := readCSV(t, written(t, func(w io.Writer) error { return writeCSV(w, patternTable(result.Patterns, network)) }))
	expectRows(t, [][]string{rows[0][12:], rows[1][12:]}, "inner_weight|weight_inside|pairs_linked|size (customer)|size (shop)", "10|0.5|1|2|2")
}

func TestAWorkbookOutgrowsNoneOfExcelsLimits(t *testing.T) {
	long := strings.Repeat("😀", 20000)
	rows := slices.Values([][]any{{1}, {" a\x00\x1b_x0041_"}, {3}, {4}, {long}})
	book := viewtest.Must(excelize.OpenReader(written(t, func(w io.Writer) error { return writeWorkbook(t.Context(), w, 3, table{"T", []any{"h"}, rows}) })))
	expectRows(t, [][]string{book.GetSheetList()}, "T|T 2|T 3")
	expectRows(t, viewtest.Must(book.GetRows("T")), "h", "1", " a\x00\x1b_x0041_")
	expectRows(t, viewtest.Must(book.GetRows("T 2")), "h", "3", "4")
	if cut := viewtest.Must(book.GetCellValue("T 3", "A2")); !strings.HasSuffix(cut, "😀…") {
		t.Errorf("a long text ends in %q", cut[len(cut)-10:])
	}
}

func TestColumnsHaveExcelsNames(t *testing.T) {
	for column := range 800 {
		if got, want := columnName(column), viewtest.Must(excelize.ColumnNumberToName(column+1)); got != want {
			t.Fatalf("column %d is %s, not %s", column, want, got)
		}
	}
}

func TestAnUnknownFormatIsAnInputError(t *testing.T) {
	v := viewtest.Of(t, viewtest.TwoCliques(), 0)
	for _, err := range []error{Patterns(t.Context(), io.Discard, "pdf", v), Members(t.Context(), io.Discard, "pdf", v, &view.Selected{})} {
		if !errors.As(err, new(mining.InputError)) {
			t.Errorf("got %v", err)
		}
	}
}
