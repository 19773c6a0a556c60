package formats

import (
	"errors"
	"fmt"
	"io"
	"runtime"
	"strings"
	"testing"
)

// endless gives what next writes, for ever.
type endless struct {
	next    func(i int) string
	calls   int
	pending string
}

func (e *endless) Read(p []byte) (int, error) {
	if e.pending == "" {
		e.pending = e.next(e.calls)
		e.calls++
	}
	n := copy(p, e.pending)
	e.pending = e.pending[n:]
	return n, nil
}

func repeating(opening, unit string) io.Reader {
	block := strings.Repeat(unit, 1+4096/len(unit))
	return io.MultiReader(strings.NewReader(opening), &endless{next: func(int) string { return block }})
}

// The sources never end, or promise far more than the budget, so a test that returns at all has refused in time.
func TestLimits(t *testing.T) {
	limits := Limits{ExpandedBytes: 2 << 20, MemoryBytes: 8 << 20}
	mostAllocated := 8 * limits.MemoryBytes
	if testing.Short() { // the run with the race detector, under which appending makes more garbage
		mostAllocated *= 2
	}
	padding := strings.Repeat("# padding\n", 300_000)
	var members string
	for i := range 3000 {
		members += fmt.Sprintf("a%d,paper\n", i)
	}
	for name, test := range map[string]struct {
		reader           io.Reader
		options, refusal string
	}{
		"gzip bomb":           {strings.NewReader(gzipped(padding)), "", "--max-expanded"},
		"zip bomb":            {strings.NewReader(zipped("g.txt", padding)), "", "--max-expanded"},
		"workbook bomb":       {strings.NewReader(workbookOf("a", strings.Repeat("<row/>", 400_000))), "", "--max-expanded"},
		"sparse workbook":     {strings.NewReader(workbookOf("a", strings.Repeat(`<row><c r="XFD1"><v>1</v></c></row>`, 2000))), "", "dvig reduce"},
		"layers":              {strings.NewReader(gzipped(gzipped(gzipped(gzipped(gzipped("1 2")))))), "", "packed more than"},
		"endless zip":         {repeating("PK\x03\x04", "x"), "", "zip archive"},
		"long id":             {strings.NewReader("a b\nb " + strings.Repeat("x", DefaultIDBytes+1)), "", "line 2: the id"},
		"endless line":        {repeating("1 2\n", "x"), "", "line is longer"},
		"endless GML text":    {repeating(`graph [ label "`, "x"), "", "text is longer"},
		"endless XML value":   {repeating(`<graphml a="`, "x"), "", "element is longer"},
		"endless JSON text":   {repeating(`{"a":"`, `\\`), "", "text is longer"},
		"endless DOT text":    {repeating(`graph { "`, `\"`), "", "text is longer"},
		"endless attributes":  {repeating("graph [ node [ ", "a 1 "), "", "attributes"},
		"endless edges":       {repeating("", "1 2\n"), "", "dvig reduce"},
		"endless vertices":    {&endless{next: func(i int) string { return fmt.Sprintf("%01000d,x\n", i) }}, "", "dvig reduce"},
		"nested GML":          {repeating("graph [ ", "a [ "), "", "100 levels"},
		"nested XML":          {repeating("<graphml>", "<graph><node id='a'>"), "", "100 levels"},
		"nested JSON":         {repeating(`{"a":`, "["), "", "100 levels"},
		"nested DOT":          {repeating("graph ", "{"), "", "100 levels"},
		"Matrix Market count": {strings.NewReader("%%MatrixMarket matrix coordinate pattern general\n4000000000 4000000000 1\n1 2\n"), "", "4,000,000,000 vertices"},
		"Pajek count":         {strings.NewReader("*Vertices 4000000000\n"), "", "dvig reduce"},
		"DIMACS count":        {strings.NewReader("p edge 3 99999999999999999999999\n"), "", "dvig reduce"},
		"METIS count":         {strings.NewReader("4000000000 1\n2\n1\n"), "format=metis", "dvig reduce"},
		"projection":          {strings.NewReader(members), "project=true", `"paper" alone has 3000`},
	} {
		t.Run(name, func(t *testing.T) {
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			_, _, err := Read(t.Context(), Source{Reader: test.reader, Limits: limits}, optionsOf(t, test.options))
			runtime.ReadMemStats(&after)
			if checkRefusal(t, err, test.refusal); !errors.Is(err, ErrTooLarge) {
				t.Errorf("%v is not ErrTooLarge", err)
			}
			if allocated := int64(after.TotalAlloc - before.TotalAlloc); allocated > mostAllocated {
				t.Errorf("allocated %d MiB in all before refusing", allocated>>20)
			}
		})
	}
}

func TestAnIDOfExactlyTheLimitIsRead(t *testing.T) {
	if network, _ := mustRead(t, "", "a "+strings.Repeat("x", DefaultIDBytes), ""); len(network.IDs.At(1)) != DefaultIDBytes {
		t.Error("the id was cut")
	}
}
