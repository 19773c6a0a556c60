package formats

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"dvig/internal/formats/lex"
	"dvig/internal/graph"
)

// example is a file, and the network or the refusal that it must give.
type example struct {
	name    string // a file's name, and so a hint, if it has an extension
	content string
	options string // name=value, with spaces between them
	want    string // as summary writes it
	note    string // a part of some note
	refusal string // a part of the error
}

func optionsOf(t testing.TB, settings string) (options Options) {
	t.Helper()
	for setting := range strings.FieldsSeq(settings) {
		name, value, _ := strings.Cut(setting, "=")
		if err := options.Set(name, value); err != nil {
			t.Fatal(err)
		}
	}
	return options
}

func sourceOf(name, content string) Source {
	return Source{Name: name, Reader: strings.NewReader(content)}
}

func mustRead(t testing.TB, name, content, settings string) (*graph.Network, *Report) {
	t.Helper()
	network, report, err := Read(t.Context(), sourceOf(name, content), optionsOf(t, settings))
	if err != nil {
		t.Fatal(err)
	}
	return network, report
}

// summary spells out a network in the order of its numbers: each vertex as id=label{attributes}, then each edge as u-v:weight@times.
func summary(network *graph.Network) string {
	var vertices, edges []string
	for v := range int32(network.Vertices()) {
		text := network.IDs.At(v)
		if network.Name(v) != text {
			text += "=" + network.Name(v)
		}
		for _, a := range network.Attributes {
			if value := a.Values.At(v); value != "" {
				text += "{" + a.Name + ":" + value + "}"
			}
		}
		vertices = append(vertices, text)
	}
	for e, p := range network.Pairs() {
		text := fmt.Sprintf("%d-%d", p.U, p.V)
		if network.Weights != nil {
			text += ":" + lex.FormatNumber(network.Weights[e])
		}
		for row := 0; network.Timeline != nil && row < len(network.Timeline.Pairs); row++ {
			if q := network.Timeline.Pairs[row]; q == p || q == (graph.Pair{U: p.V, V: p.U}) {
				start, end := network.Timeline.Span(row)
				if text += "@" + network.Timeline.FormatTime(start); end != start {
					text += ".." + network.Timeline.FormatTime(end)
				}
			}
		}
		edges = append(edges, text)
	}
	return strings.TrimSpace(strings.Join(vertices, "|") + " " + strings.Join(edges, " "))
}

func checkExamples(t *testing.T, examples []example) {
	for _, e := range examples {
		t.Run(e.name, func(t *testing.T) {
			network, report, err := Read(t.Context(), sourceOf(e.name, e.content), optionsOf(t, e.options))
			if e.refusal != "" {
				checkRefusal(t, err, e.refusal)
				return
			}
			if err != nil {
				t.Fatal(err)
			}
			if got := summary(network); got != e.want {
				t.Errorf("got  %s\nwant %s\n%v %q", got, e.want, report.Assumed, report.Notes)
			}
			checkNote(t, report.Notes, e.note)
		})
	}
}

func checkRefusal(t *testing.T, err error, part string) {
	t.Helper()
	if _, ofInput := errors.AsType[*InputError](err); !ofInput || !strings.Contains(err.Error(), part) {
		t.Errorf("got the error %v, want an InputError with %q", err, part)
	}
}

func checkNote(t *testing.T, notes []string, part string) {
	t.Helper()
	if part != "" && !slices.ContainsFunc(notes, func(note string) bool { return strings.Contains(note, part) }) {
		t.Errorf("no note has %q: %q", part, notes)
	}
}

func gzipped(content string) string {
	var packed bytes.Buffer
	w, _ := gzip.NewWriterLevel(&packed, gzip.BestSpeed)
	_, _ = w.Write([]byte(content))
	w.Close()
	return packed.String()
}

// zipped takes names and contents in turn, as does tarred.
func zipped(files ...string) string {
	var packed bytes.Buffer
	w := zip.NewWriter(&packed)
	for i := 0; i < len(files); i += 2 {
		member, _ := w.Create(files[i])
		_, _ = member.Write([]byte(files[i+1]))
	}
	w.Close()
	return packed.String()
}

func tarred(files ...string) string {
	var packed bytes.Buffer
	w := tar.NewWriter(&packed)
	for i := 0; i < len(files); i += 2 {
		_ = w.WriteHeader(&tar.Header{Name: files[i], Size: int64(len(files[i+1]))})
		_, _ = w.Write([]byte(files[i+1]))
	}
	w.Close()
	return packed.String()
}

// workbookOf takes the names and rows of sheets in turn. Its shared strings are Ada and Bo, and its style 1 shows a date.
func workbookOf(sheets ...string) string {
	var list, relations string
	var files []string
	for i := 0; i < len(sheets); i += 2 {
		list += fmt.Sprintf(`<sheet name="%s" r:id="r%d"/>`, sheets[i], i)
		relations += fmt.Sprintf(`<Relationship Id="r%d" Target="worksheets/s%d.xml"/>`, i, i)
		files = append(files, fmt.Sprintf("xl/worksheets/s%d.xml", i), "<worksheet><sheetData>"+sheets[i+1]+"</sheetData></worksheet>")
	}
	return zipped(append(files,
		"xl/workbook.xml", "<workbook><sheets>"+list+"</sheets></workbook>",
		"xl/_rels/workbook.xml.rels", "<Relationships>"+relations+"</Relationships>",
		"xl/sharedStrings.xml", "<sst><si><r><t>A</t></r><r><t>da</t></r><rPh><t>x</t></rPh></si><si><t>Bo</t></si></sst>",
		"xl/styles.xml", `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="dd/mm/yy"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs></styleSheet>`)...)
}

// sheetRows turns lines of comma-separated words into rows of inline texts.
func sheetRows(lines ...string) (rows string) {
	for _, line := range lines {
		rows += `<row><c t="inlineStr"><is><t>` + strings.ReplaceAll(line, ",", `</t></is></c><c t="inlineStr"><is><t>`) + "</t></is></c></row>"
	}
	return rows
}
