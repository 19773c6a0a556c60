package figure

import (
	"bytes"
	"context"
	"encoding/xml"
	"errors"
	"flag"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"dvig/internal/graph"
	"dvig/internal/graph/graphtest"
	"dvig/internal/layout"
	"dvig/internal/mining"
	"dvig/internal/view"
	"dvig/internal/view/viewtest"
)

var (
	update    = flag.Bool("update", false, "rewrite the golden files")
	allPanels = []Panel{Summary, Zoom, Network, Matrix, Map}
)

func figureOf(v *view.View, selection view.Selection, attribute string) Figure {
	selected := viewtest.Must(v.Select(selection))
	method := &mining.Method{Name: "dn", Title: "Tight groups", Height: "λ", Meaning: "Height is λ.", Empty: "No triangles."}
	return Figure{Title: "Test", Method: method, View: v, Selected: selected, Colouring: viewtest.Must(v.Colour(selected, attribute))}
}

// render returns the SVG and its texts, having checked that it is XML of plain shapes with finite numbers.
func render(t *testing.T, f Figure) (svg []byte, texts []string) {
	t.Helper()
	var out bytes.Buffer
	if err := Write(t.Context(), &out, f); err != nil {
		t.Fatal(err)
	}
	decoder := xml.NewDecoder(bytes.NewReader(out.Bytes()))
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return out.Bytes(), texts
		} else if err != nil {
			t.Fatal(err)
		}
		switch token := token.(type) {
		case xml.CharData:
			texts = append(texts, string(token))
		case xml.StartElement:
			if !slices.Contains([]string{"svg", "title", "g", "rect", "path", "circle", "text", "clipPath"}, token.Name.Local) {
				t.Fatalf("the figure has a <%s>", token.Name.Local)
			}
			for _, a := range token.Attr {
				if strings.Contains(a.Value, "NaN") || strings.Contains(a.Value, "Inf") {
					t.Fatalf("<%s> has %s=%q", token.Name.Local, a.Name.Local, a.Value)
				}
			}
		}
	}
}

func TestGoldenFiles(t *testing.T) {
	network := viewtest.TwoCliques("Ada", "Bo", "Cy", "Di", "Éva", "Flo", "Gus", "Hal", "Ivy", "Jo")
	peaks, everything := viewtest.Of(t, network, 0), view.Selection{To: 10}
	plain := figureOf(peaks, everything, "")
	// Fixed positions keep the golden files apart from the layout's tuning.
	for _, p := range [][2]float32{{0, 0}, {9, -6}, {0, 11}, {10, 15}, {17, 5}, {38, 12}, {47, 4}, {46, 21}, {55, 13}, {62, 28}} {
		plain.Network.Positions = append(plain.Network.Positions, layout.Point{X: p[0], Y: p[1]})
	}
	matrix := figureOf(viewtest.Of(t, network, 1), everything, "team")
	matrix.Panels = []Panel{Zoom, Matrix}
	compared := figureOf(peaks, view.Selection{Pattern: 2}, "")
	compared.Panels, compared.Stretch, compared.Notes = []Panel{Summary, Zoom}, true, []string{"A note."}
	compared.Overlays = []view.Overlay{compared.View.Overlay("Another run", peaks.Skyline, false)}

	for name, f := range map[string]Figure{"plain": plain, "matrix": matrix, "compared": compared} {
		got, _ := render(t, f)
		path := filepath.Join("testdata", name+".svg")
		if *update {
			if err := os.WriteFile(path, got, 0o644); err != nil {
				t.Fatal(err)
			}
		}
		if !bytes.Equal(got, viewtest.Must(os.ReadFile(path))) {
			t.Errorf("%s differs; if that is meant, run go test ./internal/figure -update and look at it", path)
		}
	}
}

func TestAnyTextStaysText(t *testing.T) {
	for text, want := range map[string]string{
		"<img src=x onerror=alert(1)>": "<img src=x onerror=alert(1)>",
		`]]>&amp;"'%s`:                 `]]>&amp;"'%s`,
		"a\x00b\x1b\uffff\xff\u202e":   "a\ufffdb\ufffd\ufffd\ufffd\ufffd",
		"two\nlines 東京":                "two lines 東京",
	} {
		network := viewtest.TwoCliques(text)
		network.Attributes = []graph.Attribute{{Name: text, Values: network.Labels}}
		for _, attribute := range []string{"", text} {
			f := figureOf(viewtest.Of(t, network, 0), view.Selection{Pattern: 1}, attribute)
			f.Title, f.Panels, f.Notes = "T"+text, []Panel{Network}, []string{text}
			if _, texts := render(t, f); !slices.Contains(texts, want) || !slices.Contains(texts, "T"+want) {
				t.Errorf("%q is not among %q", want, texts)
			}
		}
	}
}

func TestEveryChoiceOfPanelsOnAnyGraph(t *testing.T) {
	graphs := []*graph.Graph{graph.FromPairs(0, nil), graph.FromPairs(1, nil), graph.FromPairs(2, graphtest.Clique(0, 2))}
	for seed := range uint64(4) {
		graphs = append(graphs, graphtest.Random(seed, 40))
	}
	for _, g := range graphs {
		v := viewtest.Of(t, graphtest.Numbered(g), 0)
		for choice := 1; choice < 1<<len(allPanels); choice++ {
			f := figureOf(v, []view.Selection{{}, {From: 99, To: 100}, {Top: 2}}[choice%3], "")
			f.Stretch, f.Bundle = choice%2 == 0, choice > 10
			for i, panel := range allPanels {
				if choice>>i&1 == 1 {
					f.Panels = append(f.Panels, panel)
				}
			}
			svg, _ := render(t, f)
			for _, panel := range allPanels {
				if drawn := bytes.Contains(svg, []byte(`id="`+panel+`"`)); drawn != slices.Contains(f.Panels, panel) {
					t.Fatalf("of %v, %s is drawn: %v", f.Panels, panel, drawn)
				}
			}
		}
	}
}

func TestALargeSelectionSaysWhatItLeftOut(t *testing.T) {
	var pairs []graph.Pair
	for first := int32(0); first < 6000; first += 4 {
		pairs = append(pairs, graphtest.Clique(first, 4)...)
	}
	f := figureOf(viewtest.Of(t, graphtest.Numbered(graph.FromPairs(6000, pairs)), 0), view.Selection{To: 6000}, "")
	f.Panels = allPanels
	_, texts := render(t, f)
	all := strings.Join(strings.Fields(strings.Join(texts, " ")), " ")
	for _, want := range []string{"6,000 vertices are collapsed", "A row of the matrix holds 30 vertices", "Grey discs are the stretches"} {
		if !strings.Contains(all, want) {
			t.Errorf("the figure does not say %q", want)
		}
	}
	if strings.Contains(all, "Click") {
		t.Error("a figure on paper asks for a click")
	}
}

func labelsOf(t *testing.T, g *graph.Graph, name string, area rect) ([]mark, []label) {
	network := graphtest.Numbered(g)
	network.Labels = graph.TextsOf(slices.Repeat([]string{name}, g.Vertices())...)
	f := figureOf(viewtest.Of(t, network, 0), view.Selection{To: g.Vertices()}, "")
	p := viewtest.Must(f.complete(t.Context(), Network)).fit(area)
	p.findRegions(nil)
	return p.marks, slices.DeleteFunc(p.placeLabels(), func(l label) bool { return !l.names })
}

func TestLabelsNeverCollide(t *testing.T) {
	area := rect{0, 0, 600, 570}
	for seed := range uint64(10) {
		marks, labels := labelsOf(t, graphtest.Random(seed, 260), strings.Repeat("Wi", 1+int(seed*seed)), area)
		if len(labels) == 0 {
			t.Errorf("seed %d: no labels", seed)
		}
		for i, l := range labels {
			covers := slices.ContainsFunc(marks, func(m mark) bool {
				return m.distance(point{min(max(m.x, l.x), l.right()), min(max(m.y, l.y), l.bottom())}) < m.radius
			})
			if !area.holds(l.rect) || covers || slices.ContainsFunc(labels[:i], func(m label) bool { return m.meets(l.rect) }) {
				t.Fatalf("seed %d: the label at %v is out of place", seed, l.rect)
			}
		}
	}
	if _, labels := labelsOf(t, graph.FromPairs(20, graphtest.Clique(0, 20)), "VIJAYADAMODAR, G", area); len(labels) != 20 {
		t.Errorf("%d of a clique's 20 names are shown", len(labels))
	}
}

func TestAFailureWritesNothing(t *testing.T) {
	f := figureOf(viewtest.Of(t, viewtest.TwoCliques(), 0), view.Selection{}, "")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	var out bytes.Buffer
	if err := Write(ctx, &out, f); !errors.Is(err, context.Canceled) || out.Len() > 0 {
		t.Errorf("cancelled: %v, and %d bytes", err, out.Len())
	}
	f.Network.Positions = make([]layout.Point, 3)
	if err := Write(t.Context(), &out, f); err == nil || out.Len() > 0 {
		t.Errorf("too few positions: %v, and %d bytes", err, out.Len())
	}
}
