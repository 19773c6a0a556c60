package share

import (
	"bytes"
	"compress/gzip"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"log/slog"
	"math"
	"math/rand/v2"
	"net/url"
	"regexp"
	"strings"
	"testing"

	"dvig/internal/console"
	"dvig/internal/formats"
	"dvig/internal/mining/methods"
	"dvig/internal/recipe"
	"dvig/internal/workspace"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func pageOf(t testing.TB, methodName, edges, nodes string) string {
	source := formats.Source{Name: "edges.csv", Reader: strings.NewReader(edges)}
	if nodes != "" {
		source.Nodes = &formats.Source{Name: "nodes.csv", Reader: strings.NewReader(nodes)}
	}
	network, _, err := formats.Read(t.Context(), source, formats.Options{})
	must(0, err)
	method := must(methods.Named(methodName))
	how := recipe.Recipe{Method: method, Args: must(method.Parse(nil)), Top: method.DefaultTop}
	var page strings.Builder
	must(0, WriteResult(t.Context(), &page, "<Title>", how, must(how.Run(t.Context(), network, recipe.Controls{})), url.Values{}, 1<<30))
	return page.String()
}

func recordingIn(page string) (r Recording, text string) {
	data := must(base64.StdEncoding.DecodeString(regexp.MustCompile(`id="recording">([^<]*)<`).FindStringSubmatch(page)[1]))
	var plain bytes.Buffer
	must(plain.ReadFrom(must(gzip.NewReader(bytes.NewReader(data)))))
	must(0, json.Unmarshal(plain.Bytes(), &r))
	return r, plain.String()
}

// A 4-clique and a triangle, joined by an edge.
const twoGroups = "source,target,weight,secret\na,b,5,hush\na,c,5,\na,d,5,\nb,c,5,\nb,d,5,\nc,d,5,\nd,e,1,\ne,f,2,\nf,g,2,\ng,e,2,\n"

func TestEveryMethodHasAPageEvenOfNothing(t *testing.T) {
	for _, method := range methods.All {
		for _, edges := range []string{twoGroups, "source,target\na,b\n"} {
			if method.Local {
				continue
			}
			r, _ := recordingIn(pageOf(t, method.Name, edges, ""))
			if len(r.Vertices) != r.Status.Dataset.Vertices || len(r.Notes) > 0 || r.Replies["scene"] == nil {
				t.Errorf("%s: %d vertices, and the notes %q", method.Name, len(r.Vertices), r.Notes)
			}
			for _, row := range r.List.Rows {
				if r.Replies[fmt.Sprint("card pattern=", row.Rank)] == nil || len(r.Members[row.Rank-1]) != row.Size {
					t.Errorf("%s lacks group %d", method.Name, row.Rank)
				}
			}
		}
	}
}

func TestThePageHoldsItsScriptWholeAndNoMarkupOfTheUsers(t *testing.T) {
	page := pageOf(t, "dn", twoGroups, "id,label\na,</script><!--\n")
	if strings.Count(strings.ToLower(page), "</script") != 1 || strings.Contains(page, "<!--") || strings.Contains(page, "<Title>") {
		t.Error("something in the page would end its script, or is markup")
	}
}

func TestAConsolesPageIsOfThePlaceAndHoldsNoRowOfTheFile(t *testing.T) {
	w := must(workspace.Open(workspace.Config{Dir: t.TempDir()}))
	defer w.Close()
	dataset := must(w.AddDataset(t.Context(), workspace.Reading{File: must(w.Receive("edges.csv", strings.NewReader(twoGroups)))}))
	must(w.WaitRun(t.Context(), w.Runs(dataset.ID)[0].ID))
	must(w.SaveView(dataset.ID, "private", "pattern=1"))
	var page strings.Builder
	must(0, Write(t.Context(), &page, console.New(w, slog.Default()), dataset.ID, "min_weight=3&pattern=1&move=0_5_5&compare=x"))
	r, text := recordingIn(page.String())
	if r.List.Total != 1 || r.Status.Dataset.Edges != 6 || fmt.Sprint(r.Notes) != "[Edges that weigh at least 3.]" {
		t.Errorf("%d groups among %d edges, with the notes %q", r.List.Total, r.Status.Dataset.Edges, r.Notes)
	}
	if want := "move=0_5_5&pattern=1&run=" + r.Status.Runs[0].ID; r.Place != want {
		t.Errorf("it opens at %s", r.Place)
	}
	if strings.Contains(text, "hush") || strings.Contains(text, "private") {
		t.Error("the page holds what it does not show")
	}
}

// The worst that is likely: little in it compresses.
func TestThePageOf5000VerticesIsUnder3MBAndSaysWhatThatCost(t *testing.T) {
	if testing.Short() {
		t.Skip("it lays out 5,000 vertices")
	}
	random := rand.New(rand.NewPCG(1, 1))
	var edges, nodes strings.Builder
	edges.WriteString("payer,payee,amount\n")
	nodes.WriteString("id,label,note1,note2,note3\n")
	for v := range 5000 {
		fmt.Fprintf(&nodes, "v%d,%x %x,%x,%x,%x\n", v, random.Uint32(), random.Uint32(), random.Uint64(), random.Uint64(), random.Uint64())
		for i := range 30 {
			u := v/20*20 + random.IntN(20)
			if i >= 15 {
				u = random.IntN(5000)
			}
			fmt.Fprintf(&edges, "v%d,v%d,%.2f\n", v, u, 1000*random.Float64())
		}
	}
	page := pageOf(t, "leiden", edges.String(), nodes.String())
	r, _ := recordingIn(page)
	if len(page) >= 3_000_000 || len(r.Vertices) != 5000 || r.List.Total < 50 || !strings.Contains(fmt.Sprint(r.Notes), "at most") {
		t.Errorf("%d bytes hold %d vertices, with the notes %q", len(page), len(r.Vertices), r.Notes)
	}
	t.Logf("%d bytes, %d groups: %q", len(page), r.List.Total, r.Notes)
}

func TestShortenedNumbersStayCloseAndTextStays(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	type value struct {
		Text    string
		Numbers []float64
	}
	given := value{`1.23456789012 \" "0.123456789012\`, []float64{0, 1 << 53, 0.5, 1e21, 1e-9}}
	for range 1000 {
		given.Numbers = append(given.Numbers, random.NormFloat64()*math.Pow(10, float64(random.IntN(50)-25)))
	}
	long := must(json.Marshal(given))
	short := shortenNumbers(bytes.Clone(long))
	var got value
	if err := json.Unmarshal(short, &got); err != nil || got.Text != given.Text || len(short) > len(long)*3/4 {
		t.Fatalf("%v: %d bytes of %d: %.100s", err, len(short), len(long), short)
	}
	for i, want := range given.Numbers {
		if math.Abs(got.Numbers[i]-want) > 1e-6*math.Abs(want) {
			t.Errorf("%v became %v", want, got.Numbers[i])
		}
	}
}
