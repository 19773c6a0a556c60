package formats

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"dvig/internal/formats/table"
	"dvig/internal/graph"
)

// largeList writes rows of numbers over several blocks, among them every oddity that the fast path must leave alone.
func largeList(seed uint64, separator, third string, rows int) (content string, ends [][2]string) {
	random := rand.New(rand.NewPCG(seed, 1))
	var out strings.Builder
	for row := range rows {
		u, v := fmt.Sprint(random.IntN(3000)), fmt.Sprint(random.IntN(1<<random.IntN(30)))
		if row > table.SampleRows && random.IntN(rows/3) == 0 {
			u = []string{"007", "4294967297", "x"}[random.IntN(3)]
			out.WriteString("# a comment\n\n")
		}
		ends = append(ends, [2]string{u, v})
		out.WriteString(u + separator + v)
		if third != "" {
			fmt.Fprintf(&out, separator+third, 100+random.IntN(900))
		}
		out.WriteString([]string{"\n", " \n", "\r\n"}[random.IntN(3)])
	}
	return strings.TrimSpace(out.String()), ends
}

func TestFastPathEqualsTheGeneralOne(t *testing.T) {
	rows := 100_000
	if testing.Short() {
		rows = 20_000
	}
	for seed, shape := range [][2]string{{" ", ""}, {"\t", "0.%d"}, {",", "1082040%d"}} {
		content, ends := largeList(uint64(seed), shape[0], shape[1], rows)
		fast, fastReport := mustRead(t, "", gzipped(content), "")
		general, generalReport := readWithoutFastPath(t, content)
		if !reflect.DeepEqual(fast, general) || fastReport.Counts != generalReport.Counts {
			t.Errorf("%q: the networks differ: %+v and %+v", shape, fastReport.Counts, generalReport.Counts)
		}
		var scanned [][2]string
		if _, err := Scan(t.Context(), sourceOf("", content), Options{}, func(u, v []byte) error {
			scanned = append(scanned, [2]string{string(u), string(v)})
			return nil
		}); err != nil || !reflect.DeepEqual(scanned, ends) {
			t.Errorf("%q: scanned %d rows of %d: %v", shape, len(scanned), len(ends), err)
		}
	}
}

// readWithoutFastPath quotes the first id of each row, which the fast path leaves to the general one.
func readWithoutFastPath(t *testing.T, content string) (*graph.Network, *Report) {
	var quoted strings.Builder
	for line := range strings.Lines(content) {
		if end := strings.IndexAny(line, " \t,"); end > 0 && line[0] != '#' {
			line = `"` + line[:end] + `"` + line[end:]
		}
		quoted.WriteString(line)
	}
	return mustRead(t, "", quoted.String(), "")
}

func TestLongListCutInItsLastRow(t *testing.T) {
	_, _, err := Read(t.Context(), sourceOf("", strings.Repeat("1 2\n", 2*table.SampleRows)+"3"), Options{})
	checkRefusal(t, err, fmt.Sprintf("line %d: the file ends in the middle", 2*table.SampleRows+1))
}

func TestScanGivesTheRowsOfRead(t *testing.T) {
	for _, e := range allExamples() {
		options := optionsOf(t, e.options)
		if e.refusal != "" || options.Project || options.MinWeight != nil || e.name == "opening counts guessed" {
			continue
		}
		network, _ := mustRead(t, e.name, e.content, e.options)
		want, got := map[[2]string]bool{}, map[[2]string]bool{}
		add := func(set map[[2]string]bool, u, v string) {
			if u != v {
				set[[2]string{min(u, v), max(u, v)}] = true
			}
		}
		for _, p := range network.Pairs() {
			add(want, network.IDs.At(p.U), network.IDs.At(p.V))
		}
		// A buffer cannot seek, as standard input cannot.
		_, err := Scan(t.Context(), Source{Name: e.name, Reader: bytes.NewBufferString(e.content)}, options, func(u, v []byte) error {
			add(got, string(u), string(v))
			return nil
		})
		if err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %v, want %v: %v", e.name, got, want, err)
		}
	}
}

func TestCancellationAndFailuresAreNotBlamedOnTheFile(t *testing.T) {
	content, _ := largeList(1, " ", "", 150_000)
	ctx, cancel := context.WithCancel(t.Context())
	rows := 0
	_, err := Scan(ctx, sourceOf("", gzipped(content)), Options{}, func(_, _ []byte) error { rows++; cancel(); return nil })
	if !errors.Is(err, context.Canceled) || rows > 50_000 {
		t.Errorf("got %v after %d rows", err, rows)
	}
	full := errors.New("disk full")
	if _, err := Scan(t.Context(), sourceOf("", content), Options{}, func(_, _ []byte) error { return full }); !errors.Is(err, full) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkRead(b *testing.B) {
	const rows = 2_000_000
	for _, shape := range []struct{ name, line string }{{"numbers", "%d %d\n"}, {"weighted", "%d %d 0.75\n"}, {"names", "user%d,user%d\n"}} {
		b.Run(shape.name, func(b *testing.B) {
			random := rand.New(rand.NewPCG(1, 1))
			var content []byte
			for range rows {
				content = fmt.Appendf(content, shape.line, random.IntN(rows/10), random.IntN(rows/10))
			}
			b.SetBytes(int64(len(content)))
			b.ReportAllocs()
			for b.Loop() {
				if _, _, err := Read(b.Context(), Source{Reader: bytes.NewReader(content), DropWeights: true}, Options{}); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(rows*float64(b.N)/b.Elapsed().Seconds()/1e6, "Mlines/s")
		})
	}
}
