package console

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"dvig/internal/mining/methods"
	"dvig/internal/workspace"
)

// The triangle a, b, c weighs 4 an edge in all, and 1 an edge from time 2. The triangle c, d, e weighs 2 an edge at time 2.
const weighed = "source,target,time\n" +
	"a,b,1\na,b,1\na,b,1\nb,c,1\nb,c,1\nb,c,1\nc,a,1\nc,a,1\nc,a,1\n" +
	"a,b,2\nb,c,2\nc,a,2\nc,d,2\nc,d,2\nd,e,2\nd,e,2\ne,c,2\ne,c,2\n"

func TestTheThresholdAppliesToTheWeightsOfTheWindow(t *testing.T) {
	c := connectText(t, weighed)
	for query, want := range map[string]string{
		"min_weight=2":                               "abcde",
		"min_weight=3":                               "abc",
		"min_weight=2&time=2&window=0.5":             "cde",
		"min_weight=3&edit=link.0.3&edit=link.1.3":   "abcd",
		"min_weight=2&time=2&window=0.5&edit=drop.0": "cde",
	} {
		if got := c.members(query + "&pattern=1&selected_after=9"); got != want {
			t.Errorf("%s: %s, want %s", query, got, want)
		}
	}
	if got := c.export("command.txt", "min_weight=2&time=2&window=0.5&edit=cut.0.4"); got != "dvig mine dn edges.csv --min-weight 2 --from 1.5 --to 2 --edit cut,a,e --top 0\n" {
		t.Error(got)
	}
}

func TestANetworkSavedInAWindowHasTheWindowsWeights(t *testing.T) {
	c := connectText(t, weighed)
	saved := must(c.console.SaveEdited(t.Context(), c.dataset, "time=2&window=0.5", ""))
	child := must(c.console.DrillDown(t.Context(), c.dataset, "time=2&window=0.5&pattern=1"))
	for _, id := range []string{saved.ID, child.Dataset} {
		if weights := must(c.workspace.Network(t.Context(), id)).Weights; !slices.Equal(weights, []float64{1, 1, 1, 2, 2, 2}) {
			t.Errorf("the weights are %v", weights)
		}
	}
}

// ring is customers who pay random merchants small amounts. From time 2, six of them pay six other merchants large ones.
func ring() string {
	text, random := "customer,merchant,amount,time\n", rand.New(rand.NewPCG(1, 1))
	for row := range 600 {
		text += fmt.Sprintf("c%d,m%d,10,1\n", row/3, 6+random.IntN(60))
	}
	for pair := range 36 {
		text += fmt.Sprintf("c%d,m%d,500,2\n", pair/6, pair%6)
	}
	return text
}

func TestTheOpeningMethodKeepsWeightsAndKindsEverywhere(t *testing.T) {
	c := connectText(t, ring())
	w := c.workspace
	run := must(w.WaitRun(t.Context(), must(w.StartRun(c.dataset, methods.Opening, nil)).ID))
	at := "run=" + run.ID
	const whole = "c0c1c2c3c4c5m0m1m2m3m4m5"
	for query, want := range map[string]string{"": whole, "&time=2": whole, "&edit=drop.0": whole[2:]} {
		if got := c.members(at + query + "&pattern=1&selected_after=1"); got != want {
			t.Errorf("%q: the top group is %s", query, got)
		}
		if table := c.export("patterns.csv", at+query); !strings.Contains(table, "inner_weight") || !strings.Contains(table, "size (merchant") {
			t.Errorf("%q: the table lacks weights or kinds:\n%s", query, table)
		}
	}
	if c.members(at+"&time=1&pattern=1") == whole {
		t.Error("the ring is there before its time")
	}
	saved := must(c.console.SaveEdited(t.Context(), c.dataset, at+"&edit=drop.0", ""))
	opening := w.Runs(saved.ID)[1]
	for _, derived := range []workspace.Run{opening, must(c.console.DrillDown(t.Context(), c.dataset, at+"&from=0&to=50"))} {
		derived = must(w.WaitRun(t.Context(), derived.ID))
		if derived.Method != methods.Opening || !derived.Quality.Weighted || must(w.Network(t.Context(), derived.Dataset)).Kinds == nil {
			t.Errorf("%+v", derived)
		}
	}
}
