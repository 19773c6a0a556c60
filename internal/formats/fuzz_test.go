package formats

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"math/rand/v2"
	"slices"
	"testing"
	"unicode/utf8"

	"dvig/internal/formats/lex"
	"dvig/internal/graph"
)

var fuzzLimits = Limits{ExpandedBytes: 1 << 20, MemoryBytes: 4 << 20}

func fuzzSource(content []byte) Source {
	return Source{Reader: bytes.NewReader(content), Limits: fuzzLimits}
}

// checkOutcome holds for any input: it is refused as the file's fault, or gives a sound network and report.
func checkOutcome(t *testing.T, network *graph.Network, report *Report, err error) {
	if err != nil {
		if _, ofInput := errors.AsType[*InputError](err); !ofInput {
			t.Fatalf("not an InputError: %v", err)
		}
		return
	}
	var ids graph.Interner
	for v := range int32(network.Vertices()) {
		if id := network.IDs.View(v); ids.Number(id) != v || !utf8.Valid(id) {
			t.Fatalf("the id %q is repeated, or is not UTF-8", id)
		}
	}
	if labels := network.Labels.Len(); network.IDs.Len() != network.Vertices() || labels != 0 && labels != network.Vertices() || network.Weights != nil && len(network.Weights) != network.Edges() {
		t.Fatal("a column has the wrong length")
	}
	if times := network.Timeline; times != nil && (len(times.Start) != len(times.Pairs) || times.End != nil && len(times.End) != len(times.Pairs)) {
		t.Fatal("the timeline's columns differ in length")
	}
	if n := report.Counts; report.Assumed["project"] == "" && n.Rows != network.Edges()+n.Repeats+n.Loops+n.OutsideWindow+n.BelowMinWeight {
		t.Fatalf("%+v do not add up to %d edges", n, network.Edges())
	}
	if _, err := json.Marshal([]any{report, network.Weights}); err != nil {
		t.Fatal(err)
	}
	if err := Write(io.Discard, "gexf", network, Extras{}); err != nil {
		t.Fatal(err)
	}
}

var fuzzOptions = []Options{{}, {Project: true}, {MinWeight: new(2.0)}, {From: "2", Header: "yes"}}

// mutated deletes, repeats and replaces short stretches of a text.
func mutated(random *rand.Rand, text string) []byte {
	const marks = "\n\n\t ,;\"#%0019-.:[]{}<>()*\\a\xe9"
	for range 1 + random.IntN(4) {
		from := random.IntN(len(text) + 1)
		to := min(len(text), from+random.IntN(1<<random.IntN(6)))
		text = text[:from] + []string{"", text[from:to] + text[from:to], marks[random.IntN(len(marks)):][:1]}[random.IntN(3)] + text[to:]
	}
	return []byte(text)
}

// Without -fuzz the targets only replay their seeds, so this damages them in seeded ways.
func TestDamagedExamples(t *testing.T) {
	random, formats := rand.New(rand.NewPCG(1, 0)), Overrides[0].Choices
	rounds := 10
	if testing.Short() {
		rounds = 2
	}
	for range rounds {
		for _, e := range allExamples() {
			options := fuzzOptions[random.IntN(len(fuzzOptions))]
			options.Format = lex.CellAt(formats, random.IntN(3*len(formats)))
			network, report, err := Read(t.Context(), fuzzSource(mutated(random, e.content)), options)
			checkOutcome(t, network, report, err)
		}
		for _, e := range resultExamples {
			checkSideTable(t, mutated(random, e.content), uint8(random.IntN(5)))
		}
	}
}

// fuzzFormats seeds a fuzzer with the examples, and reads each input as one of the formats; "" is a guess.
func fuzzFormats(f *testing.F, examples []example, formats ...string) {
	for i, e := range examples {
		f.Add([]byte(e.content), uint8(0), uint8(0))
		f.Add([]byte(e.content), uint8(i), uint8(i))
	}
	f.Fuzz(func(t *testing.T, content []byte, format, setting uint8) {
		options := fuzzOptions[int(setting)%len(fuzzOptions)]
		options.Format = formats[int(format)%len(formats)]
		network, report, err := Read(t.Context(), fuzzSource(content), options)
		checkOutcome(t, network, report, err)
	})
}

func FuzzTables(f *testing.F) {
	fuzzFormats(f, slices.Concat(tableExamples, timeExamples), "", "table", "adjlist", "sif", "lgl", "matrix")
}

func FuzzNumbered(f *testing.F) {
	fuzzFormats(f, numberedExamples, "", "mtx", "metis", "dimacs", "pajek")
}

func FuzzStructured(f *testing.F) {
	fuzzFormats(f, slices.Concat(structuredExamples, timeExamples[len(timeExamples)-3:]), "", "gml", "graphml", "dot", "json")
}

func FuzzPacked(f *testing.F) { fuzzFormats(f, packedExamples, "") }

// FuzzWorksheet reaches the cells, which a checksum hides from FuzzPacked.
func FuzzWorksheet(f *testing.F) {
	f.Add(sheetRows("from,to", "a,b"))
	f.Add(`<row r="2"><c r="A2" t="s"><v>0</v></c><c r="B2" t="b"><v>1</v></c><c r="C2" s="1"><v>45352.5</v></c></row>`)
	f.Fuzz(func(t *testing.T, rows string) {
		network, report, err := Read(t.Context(), fuzzSource([]byte(workbookOf("a", rows))), Options{})
		checkOutcome(t, network, report, err)
	})
}

// FuzzSideTables reads each input as results, and as a node table.
func FuzzSideTables(f *testing.F) {
	for i, e := range resultExamples {
		f.Add([]byte(e.content), uint8(0))
		f.Add([]byte(e.content), uint8(i))
	}
	f.Fuzz(checkSideTable)
}

func checkSideTable(t *testing.T, content []byte, kind uint8) {
	const edges = namedNetwork + "1 2\n2 3\n3 1\n4 5\n"
	network, report := mustRead(t, "", edges, "")
	_, _, err := ReadResults(t.Context(), fuzzSource(content), network, ResultOptions{Kind: lex.CellAt(ResultKinds, int(kind%5)-1)})
	checkOutcome(t, network, report, err)
	source := sourceOf("", edges)
	source.Nodes = new(fuzzSource(content))
	network, report, err = Read(t.Context(), source, Options{})
	checkOutcome(t, network, report, err)
}
