package formats

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"dvig/internal/graph"
)

// kindsIn lists the ids of each kind.
func kindsIn(network *graph.Network) string {
	if network.Kinds == nil {
		return ""
	}
	var ids [2][]string
	for v, second := range network.Kinds.Second {
		if second {
			ids[1] = append(ids[1], network.IDs.At(int32(v)))
		} else {
			ids[0] = append(ids[0], network.IDs.At(int32(v)))
		}
	}
	return fmt.Sprint(network.Kinds.Names[0], ids[0], " ", network.Kinds.Names[1], ids[1])
}

// arcsIn lists each direction of each edge as source>target:largest/total/rows=tie{other columns}.
func arcsIn(network *graph.Network) string {
	var texts []string
	ties, _ := network.Ties()
	for e, p := range network.Pairs() {
		var arcs []string
		for _, a := range network.AppendArcs(nil, e, p) {
			arcs = append(arcs, fmt.Sprintf("%s>%s:%v/%v/%d", network.IDs.At(a.U), network.IDs.At(a.V), a.Largest, a.Total, a.Rows))
		}
		text := strings.Join(arcs, ",")
		if ties != nil {
			text += fmt.Sprint("=", ties[e])
		}
		for _, a := range network.EdgeAttributes {
			if value := a.Values.At(e); value != "" {
				text += "{" + a.Name + ":" + value + "}"
			}
		}
		texts = append(texts, text)
	}
	return strings.Join(texts, " ")
}

func TestTwoKindsAreFoundButNotByAccident(t *testing.T) {
	const ring = "a,x\na,y\na,z\nb,x\nb,y\nb,z\n"
	const marked = `graph [ node [ id 1 %[1]s "%[2]s" ] node [ id 2 %[1]s "%[3]s" ] node [ id 3 %[1]s "%[2]s" ] edge [ source 1 target 2 ] edge [ source 2 target %[4]d ] ]`
	for _, c := range []struct{ name, content, options, want string }{
		{"a ring", "customer_id,merchant_id\n" + ring, "", "customer[a b] merchant[x y z]"},
		{"a ring without a header", ring, "", "first kind[a b] second kind[x y z]"},
		{"turned off", "customer,merchant\n" + ring, "two-mode=false", ""},
		{"one shared id", "source,target\n" + ring + "x,w\n", "", ""},
		{"a square", "source,target\na,x\na,y\nb,x\nb,y\n", "", ""},
		{"a square of two things", "customer_id,merchant_id\na,x\na,y\nb,x\nb,y\n", "", "customer[a b] merchant[x y]"},
		{"a star", "customer,merchant\na,1\na,2\na,3\na,4\na,5\na,6\na,7\na,8\n", "source=1 target=2", ""},
		{"a tree", "source,target\na,1\na,2\na,3\na,4\nb,4\nb,5\nb,6\nb,7\nc,7\nc,8\n", "", ""},
		{"separate pairs", "source,target\na,x\nb,y\nc,z\n", "", ""},
		{"a window keeps the file's kinds", "source,target,time\na,x,1\na,y,2\na,z,3\nb,x,4\nb,y,5\nb,z,6\n", "to=1", "source[a] target[x]"},
		{"a window makes none", "source,target,time\na,x,1\na,y,2\na,z,3\nb,x,4\nb,y,5\nb,z,6\nx,a,7\n", "to=6", ""},
		{"shared numbers", "user,item\n1,1\n1,3\n2,1\n", "two-mode=true", "user[1 2] item[item:1 3]"},
		{"a prefix that is taken", "1,1\nb1,bb1\n", "two-mode=true header=no", "first kind[1 b1] second kind[bbb1 bb1]"},
		{"projected", "customer,merchant\n" + ring, "project=true two-mode=true", ""},
		{"an attribute", fmt.Sprintf(marked, "kind", "gene", "drug", 3), "", "gene[1 3] drug[2]"},
		{"networkx's attribute", fmt.Sprintf(marked, "bipartite", "1", "0", 3), "", "first kind[2] second kind[1 3]"},
		{"an attribute that an edge stays within", strings.Replace(fmt.Sprintf(marked, "type", "p", "q", 3), "source 2", "source 1", 1), "", ""},
		{"asked of a format", "graph { a -- x; y -- a }", "two-mode=true", "first kind[a] second kind[x y]"},
	} {
		if network, _ := mustRead(t, "", c.content, c.options); kindsIn(network) != c.want {
			t.Errorf("%s: got %q, want %q", c.name, kindsIn(network), c.want)
		}
	}
	_, _, err := Read(t.Context(), sourceOf("", "graph { a -- b -- c -- a }"), optionsOf(t, "two-mode=true"))
	checkRefusal(t, err, "cannot be split into two kinds")
}

func TestTwoModeHoldsOnTheFastPathAndInAStream(t *testing.T) {
	var list strings.Builder
	for row := range 5000 {
		fmt.Fprintln(&list, row%100, row/100)
	}
	network, _ := mustRead(t, "", list.String(), "two-mode=true")
	streamed := map[string]bool{}
	_, err := Scan(t.Context(), sourceOf("", list.String()), optionsOf(t, "two-mode=true"), func(u, v []byte) error {
		streamed[string(u)], streamed[string(v)] = true, true
		return nil
	})
	if err != nil || network.Vertices() != 150 || network.Edges() != 5000 || len(streamed) != 150 {
		t.Errorf("%d vertices and %d edges, and %d vertices in a stream; %v", network.Vertices(), network.Edges(), len(streamed), err)
	}
}

func TestRowsAreKeptByDirection(t *testing.T) {
	const payments = "source,target,amount\nb,a,20\nb,a,30\na,b,5\nc,a,9\n"
	for _, c := range []struct{ name, content, options, want, how string }{
		{"payments", payments, "", "b>a:30/50/2,a>b:5/5/1=55 c>a:9/9/1=9", "each pair's total amount"},
		{"the largest, if asked", payments, "repeats=largest", "b>a:30/50/2,a>b:5/5/1=30 c>a:9/9/1=9", "each pair's largest amount"},
		{"a threshold", payments, "min-weight=10", "b>a:30/50/2,a>b:5/5/1=55", "each pair's total amount"},
		{"scores", "source,target,combined_score\na,b,700\na,b,900\n", "", "a>b:900/1600/2=900", "each pair's largest combined_score"},
		{"mirrors", "1 2\n2 1\n3 2\n", "", "1>2:1/1/1,2>1:1/1/1 3>2:1/1/1", ""},
		{"signs", "source,target,weight\na,b,-0.5\nb,c,0.25\n", "absolute=true min-weight=0.3", "a>b:0.5/0.5/1=0.5", "each pair's weight"},
		{"a projection", "author,paper\na,p\nb,p\na,q\nb,q\n", "project=true", "a>b:1/2/2=2", "each pair's number of shared targets"},
		{
			"other attributes", `graph [ edge [ source 1 target 2 ] edge [ source 2 target 3 via "bank" ] edge [ source 2 target 3 via "cash" note "n" ]` +
				` edge [ source 2 target 3 via "bank" ] ]`, "",
			"1>2:1/1/1=1 2>3:1/3/3=3{via:bank; cash}{note:n}", "each pair's number of rows",
		},
	} {
		network, _ := mustRead(t, "", c.content, c.options)
		if arcsIn(network) != c.want || network.TiesName() != c.how {
			t.Errorf("%s: got %s, by %q", c.name, arcsIn(network), network.TiesName())
		}
		source := sourceOf("", c.content)
		source.DropWeights = true
		lean, _, err := Read(t.Context(), source, optionsOf(t, c.options))
		if err != nil {
			t.Fatal(err)
		}
		want, _ := network.Ties()
		if got, _ := lean.Ties(); !slices.Equal(got, want) {
			t.Errorf("%s: for mining alone the ties are %v, not %v", c.name, got, want)
		}
	}
}

func TestDirectionIsShownWhereItIsMeant(t *testing.T) {
	for _, c := range []struct {
		content, options string
		want             bool
	}{
		{"1 2\n2 3\n", "", false},
		{"from,to\na,b\nb,a\nb,c\n", "", true},
		{"from,to\na,b\nb,a\nb,c\nc,b\n", "", false},
		{"1 2\n2 3\n", "directed=true", true},
		{",a,b,c\na,0,1,1\nb,1,0,0\nc,0,1,0\n", "", true},
		{",a,b,c\na,0,1,1\nb,1,0,0\nc,0,1,0\n", "directed=false", false},
		{",a,b,c\na,0,1,1\nb,1,0,0\nc,1,0,0\n", "", false},
		{",a,b,c\na,0,1,1\nb,0,0,1\nc,0,0,0\n", "", false},
	} {
		if network, report := mustRead(t, "", c.content, c.options); network.Directed != c.want || (report.Assumed["directed"] == "true") != c.want {
			t.Errorf("%q with %q: directed is %v, assumed %v", c.content, c.options, network.Directed, report.Assumed)
		}
	}
}

func TestAWindowIsTheSameWhileReadingAndAfter(t *testing.T) {
	for seed := range uint64(100) {
		random, table := rand.New(rand.NewPCG(seed, 1)), "source,target,weight,time\n"
		for row := range 5 + random.IntN(30) {
			table += fmt.Sprintf("v%d,v%d,%d,%d\n", random.IntN(6), random.IntN(6), 1+random.IntN(1+int(seed%5)), row%10)
		}
		whole, _ := mustRead(t, "", table, "")
		window, _ := whole.Window(math.Inf(-1), 3)
		window = window.AtLeast(2)
		if read, _ := mustRead(t, "", table, "to=3 min-weight=2"); read.Edges() > 0 && (arcsIn(read) != arcsIn(window) || summary(read) != summary(window)) {
			t.Fatalf("seed %d:\nwhile reading %s\nafter         %s", seed, arcsIn(read), arcsIn(window))
		}
	}
}

func TestOtherColumnsGiveWayToTheGraph(t *testing.T) {
	var file strings.Builder
	for e := range 4000 {
		fmt.Fprintf(&file, "edge [ source %d target %d memo %q ]\n", e, e+1, strings.Repeat("x", 1000))
	}
	source := sourceOf("a.gml", "graph [\n"+file.String()+"]")
	source.Limits.MemoryBytes = 8 << 20
	network, report, err := Read(t.Context(), source, Options{})
	if err != nil || network.Edges() != 4000 || network.EdgeAttributes != nil {
		t.Fatal(err)
	}
	checkNote(t, report.Notes, "Left out the edges' other columns")
}
