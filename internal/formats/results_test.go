package formats

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"dvig/internal/formats/lex"
	"dvig/internal/graph"
)

const (
	namedNetwork    = "a b\na c\nb c\nc d\nd e\n"
	numberedNetwork = "*Vertices 5\n1 Ada\n2 Bo\n3 Cy\n4 Di\n5 Di\n*Edges\n1 2\n1 3\n2 3\n3 4\n4 5\n"
)

func resultSummary(network *graph.Network, results *Results) string {
	var parts []string
	for _, set := range results.Sets {
		text := set.Name + "{"
		for _, v := range set.Members {
			text += network.IDs.At(v)
		}
		if text += "}"; !math.IsNaN(set.Score) {
			text += lex.FormatNumber(set.Score)
		}
		parts = append(parts, text)
	}
	if results.Sets == nil {
		return fmt.Sprint(results.Vertex, results.Edge)
	}
	return strings.Join(parts, " ")
}

var resultExamples = []struct {
	network string
	options ResultOptions
	example
}{
	{namedNetwork, ResultOptions{}, example{name: "MCL", content: "a\tb\tc\tx\nd\te\ty\tx\nb\n", want: "{abc} {de} {b}", note: "2 ids that the network lacks: x, y."}},
	{namedNetwork, ResultOptions{}, example{name: "one set", content: "a b c\n", want: "{abc}"}},
	{namedNetwork, ResultOptions{}, example{name: "pairs", content: "a,b\nd,e\n", want: "{ab} {de}"}},
	{namedNetwork, ResultOptions{}, example{name: "a list of ids", content: "a\nb\nc\n", want: "{abc}"}},
	{namedNetwork, ResultOptions{}, example{name: "named sets", content: "C1: a b c\nC2: d e\n", want: "C1{abc} C2{de}"}},
	{namedNetwork, ResultOptions{}, example{name: "score first", content: "0.9 a b c\n0.5 d e\n", want: "{abc}0.9 {de}0.5"}},
	{namedNetwork, ResultOptions{}, example{name: "score last", content: "a b c 0.9\nd e 0.5\n", want: "{abc}0.9 {de}0.5"}},
	{namedNetwork, ResultOptions{}, example{name: "Python lists", content: "['a', 'b', 'c']\n['d', 'e']\n", want: "{abc} {de}"}},
	{namedNetwork, ResultOptions{}, example{name: "MCODE", content: "MCODE App Results\nDate: Mar 1, 2024, 9:30:00 AM\n\nParameters:\n   Network Scoring:\n      Include Loops: false  Degree Cutoff: 2\n" +
		"   Cluster Finding:\n      Node Score Cutoff: 0.2  Haircut: true  K-Core: 2\n\nCluster\tScore (Density*#Nodes)\tNodes\tEdges\tNode IDs\n1\t3,5\t3\t3\ta, b, c\n", want: "1{abc}3.5"}},
	{numberedNetwork, ResultOptions{}, example{name: "MCODE with numbers", content: "MCODE App Results\nDegree Cutoff: 2\n\nCluster\tScore (Density*#Nodes)\tNodes\tEdges\tNode IDs\n1\t3\t3\t3\t1, 2, 3\n2\t2\t2\t1\t4, 5\n", want: "1{123}3 2{45}2"}},
	{namedNetwork, ResultOptions{}, example{name: "ClusterONE", content: "Cluster,Size,Density,Internal weight,External weight,Quality,P-value,Members\n1,3,1,3,1,0.75,0.01,\"a b c\"\n2,2,1,1,1,0.5,0.2,\"d e\"\n", want: "1{abc}0.75 2{de}0.5"}},
	{numberedNetwork, ResultOptions{}, example{name: "numbered sets", content: "1 2 3\n4 5\n", want: "{123} {45}"}},
	{numberedNetwork, ResultOptions{}, example{name: "a numbered triangle", content: "1 2 3\n", want: "{123}"}},
	{numberedNetwork, ResultOptions{}, example{name: "labels", content: "Ada Bo Cy Di\n", want: "{123}", note: "lacks: Di"}},
	{namedNetwork, ResultOptions{}, example{name: "clusters", content: "node,community\na,1\nb,1\nc,-1\nd,2\ne,2\n", want: "1{ab} 2{de}"}},
	{namedNetwork, ResultOptions{}, example{name: "clusters first", content: "red\ta\nred\tb\nblue\td\n", want: "red{ab} blue{d}"}},
	{numberedNetwork, ResultOptions{}, example{name: "numbered clusters", content: "1 1\n2 1\n3 1\n4 2\n5 2\n", want: "1{123} 2{45}"}},
	{numberedNetwork, ResultOptions{}, example{name: "partition", content: "*Vertices 5\n1\n1\n1\n2\n2\n", want: "1{123} 2{45}"}},
	{numberedNetwork, ResultOptions{}, example{name: "Gephi's table", content: "Id,Label,pageranks,modularity_class\n1,Ada,0.3,0\n2,Bo,0.2,0\n4,Di,0.1,1\n", want: "0{12} 1{4}"}},
	{numberedNetwork, ResultOptions{Column: "pageranks"}, example{name: "chosen column", content: "Id,Label,pageranks,modularity_class\n1,Ada,0.3,0\n2,Bo,0.2,0\n", want: "[0.3 0.2 NaN NaN NaN] []"}},
	{namedNetwork, ResultOptions{}, example{name: "vertex scores", content: "a;0,5\nb;2\ne;1\n", want: "[0.5 2 NaN NaN 1] []", note: "no score to 2 of the 5 vertices"}},
	{namedNetwork, ResultOptions{}, example{name: "whole scores by header", content: "vertex,coreness\na,2\nb,2\n", want: "[2 2 NaN NaN NaN] []"}},
	{namedNetwork, ResultOptions{Kind: "vertex-scores"}, example{name: "whole scores by choice", content: "a 2\nb 2\n", want: "[2 2 NaN NaN NaN] []"}},
	{namedNetwork, ResultOptions{}, example{name: "edge scores", content: "source,target,truss\nb,a,3\nd,e,2\na,e,9\n", want: "[] [3 NaN NaN NaN 2]", note: "1 pair that no edge joins"}},
	{numberedNetwork, ResultOptions{}, example{name: "numbered edge scores", content: "1 2 3\n1 3 3\n2 3 3\n3 4 2\n4 5 2\n", want: "[] [3 3 3 2 2]"}},
	{namedNetwork, ResultOptions{}, example{name: "strangers", content: "x y z\n", refusal: "none of the file's ids"}},
	{namedNetwork, ResultOptions{Kind: "cliques"}, example{name: "unknown kind", content: "a b\n", refusal: "must be one of"}},
	{namedNetwork, ResultOptions{Kind: "edge-scores"}, example{name: "wrong kind", content: "a b\n", refusal: "columns of edge-scores"}},
}

func TestResults(t *testing.T) {
	for _, e := range resultExamples {
		t.Run(e.name, func(t *testing.T) {
			network, _ := mustRead(t, "", e.network, "")
			results, report, err := ReadResults(t.Context(), sourceOf(e.name, e.content), network, e.options)
			if e.refusal != "" {
				checkRefusal(t, err, e.refusal)
				return
			}
			if err != nil {
				t.Fatal(err)
			}
			if got := resultSummary(network, results); got != e.want {
				t.Errorf("got %s, want %s: %q", got, e.want, report.Notes)
			}
			checkNote(t, report.Notes, e.note)
		})
	}
}
