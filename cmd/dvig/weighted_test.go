package main

import (
	"slices"
	"strings"
	"testing"

	"dvig/internal/export"
)

func TestWeightedFindsTheHeavyGroup(t *testing.T) {
	const payments = "from,to,amount\na,b,1\na,c,1\na,d,1\nb,c,1\nb,d,1\nc,d,1\nd,e,0.5\ne,f,10.10\nf,g,20.20\ng,e,30.05\n"
	for _, method := range []string{"densest", "lds", "greedy", "greedy++"} {
		got := minedJSON[export.Result](t, payments, "mine "+method+" - --json --weighted")
		if top := got.Patterns[0]; !got.Weighted || top.Height != 6035.0/300 || !slices.Equal(slices.Sorted(slices.Values(top.Members)), []string{"e", "f", "g"}) {
			t.Errorf("%s --weighted gives %+v", method, got)
		}
		if got := minedJSON[export.Result](t, payments, "mine "+method+" - --json"); got.Weighted || got.Patterns[0].Height != 1.5 {
			t.Errorf("%s gives %+v", method, got)
		}
		if _, table, _ := piped(t, payments, "mine "+method+" - --weighted"); !strings.Contains(table, "rank  weight per vertex") {
			t.Errorf("%s --weighted prints\n%s", method, table)
		}
	}
}

func TestWhichWeightsCount(t *testing.T) {
	const payments = "payer,payee,amount\na,b,10\na,b,30\nb,c,1\n"
	for _, c := range []struct {
		text, flags string
		height      float64
		weighted    bool
		note        string
	}{
		{payments, "", 15, true, "--repeats sum counts their total"},
		{payments, " --repeats sum", 20, true, ""},
		{"a b\na b\na b\na b\nb c\n", "", 2, true, ""},
		{"a b\nb a\nb c\nc b\nc a\na c\n", "", 1, false, "has no weights"},
		{"source,target,weight\na,b,-8\nb,c,2\n", " --absolute", 4, true, ""},
		{"source,target,weight\na,b,-8\nb,c,2\n", " --min-weight 0", 1, true, ""},
	} {
		got := minedJSON[export.Result](t, c.text, "mine densest - --json --weighted"+c.flags)
		if notes := strings.Join(got.Notes, " "); got.Patterns[0].Height != c.height || got.Weighted != c.weighted || !strings.Contains(notes, c.note) || c.note == "" && notes != "" {
			t.Errorf("%q%s: height %v, with %+v", c.text, c.flags, got.Patterns[0].Height, got.Quality)
		}
	}
}

func TestOnlyTheHeadingSaysWhichWeightsWereUsed(t *testing.T) {
	const payments = "payer,payee,amount\na,b,5\na,b,7\nb,c,2\na,c,4\n"
	_, result, notes := runCapturing(t.Context(), payments, "mine", "leiden", "-")
	if !strings.Contains(result, "weighted by each pair's total amount") || strings.Contains(notes, "total amount") {
		t.Errorf("got the result %q and the notes %q", result, notes)
	}
	if _, info, _ := runCapturing(t.Context(), payments, "info", "-"); !strings.Contains(info, "The strength of a tie is each pair's total amount.") {
		t.Errorf("info does not say what a tie is: %q", info)
	}
}
