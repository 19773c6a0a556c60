package formats

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func TestTotalsAndUnitsAreNoEdges(t *testing.T) {
	const authors, friends = "Ada; Bo,12,Moss\nBo; Cy,3,Fern\nAda; Cy,7,Lichen\n", "1,2,3,\n2,1,3,4\n3,1,2,\n4,2,5,\n5,4,,\n"
	const square = "a,0,2,1%s\nb,2,0,4%s\nc,1,4,0%s\n"
	long := generated(1, "", "{u900},{v900},{n9},x", 3000)
	for name, c := range map[string]struct{ header, units, body, totals string }{
		"lists":            {"Authors,Cited,Title\n", ",-,\n", authors, "Total,22,\n"},
		"nominations":      {"id,Friend1,Friend2,Friend3\n", ",-,-,-\n", friends, "Total,13,13,4\n"},
		"numbered ends":    {"ego,alter,tie\n", "-,-,-\n", "1,2,5\n2,3,1\n1,3,2\n", "Grand Total:,8,8\nSource: a survey\n"},
		"types":            {"from,to,km\n", "text,text,(km)\n", "a,b,5\nb,c,1\na,c,2\n", "Sum,,8\n"},
		"unknown header":   {"Wer;Wen;Menge\n", "-;-;kg\n", "a;b;5\nb;c;1,5\na;c;2\n", "Summe;;8,5\n"},
		"a second header":  {"from\tto\tsize\tlength\n", "<END>\ninit\tterm\tcap\tlen\n", "1\t2\t5\t6\n2\t3\t1\t6\n1\t3\t2\t4\n", ""},
		"names to numbers": {"person,club\n", "", "a,1\nb,1\na,2\nc,2\nb,3\n", "Total,9\n"},
		"a long file":      {"from,to,weight,kind\n", "id,id,$,\n", long, "Total,1400000,12000,\n"},
		"two-mode matrix":  {",x,y,z\n", ",-,-,-\n", "a,1,0,1\nb,0,1,1\nc,1,1,0\nd,1,0,0\n", "Total,3,2,2\n"},
		"square matrix":    {",a,b,c\n", ",km,km,km\n", fmt.Sprintf(square, "", "", ""), "Total,3,6,5\n"},
	} {
		clean, _ := mustRead(t, "", c.header+c.body, "")
		for _, rows := range [][2]string{{c.units, ""}, {"", c.totals}, {c.units, c.totals}} {
			network, report := mustRead(t, "", c.header+rows[0]+c.body+rows[1], "")
			if got, want := summary(network), summary(clean); got != want {
				t.Errorf("%s with %q: got %.200s, want %.200s", name, rows, got, want)
			}
			if rows[0] != "" {
				checkNote(t, report.Notes, "below the header")
			}
			if rows[1] != "" {
				checkNote(t, report.Notes, "it holds totals")
			}
		}
	}
	checkExamples(t, []example{
		{name: "totals both ways", content: ",a,b,c,Total\n" + fmt.Sprintf(square, ",3", ",6", ",5") + "Total,3,6,5,14\n", want: "a|b|c 0-1:2 0-2:1 1-2:4", note: "adds up the others"},
		{name: "a matrix in a fence", content: "```\n,a,b,c\n" + fmt.Sprintf(square, "", "", "") + "```\n", want: "a|b|c 0-1:2 0-2:1 1-2:4"},
		{name: "an index at the end", content: "source,target,\na,b,x1\nb,c,x2\nc,a,x3\n", want: "a|b|c 0-1 0-2 1-2"},
		{name: "a firm called Total", content: "from,to,weight\nBP,Eni,1\nEni,OMV,2\nBP,OMV,3\nTotal,BP,6\n", want: "BP|Eni|OMV|Total 0-1:1 0-2:3 0-3:6 1-2:2"},
		{name: "the word total", content: "word,page\nsun,1\nsea,1\nsun,2\ntotal,2\n", want: "sun|1|sea|2|total 0-1 0-3 1-2 3-4"},
		{name: "a first row without a weight", content: "from,to,weight\nm,s,-\na,b,2\nb,c,3\n", want: "m|s|a|b|c 0-1:1 2-3:2 3-4:3"},
		{name: "names above numbers", content: "from,to\nroot,hub\n1,2\n2,3\n", want: "root|hub|1|2|3 0-1 2-3 3-4"},
	})
}

func TestNoBreakSpacesSplitNoName(t *testing.T) {
	checkExamples(t, []example{
		{name: "pairs", content: "from,to\nAda\u00a0L,Bo\nCy,Ada L\n", want: "Ada L|Bo|Cy 0-1 0-2", note: "no-break spaces"},
		{name: "lists", content: "Authors,Title\nAda L; Bo D,Moss\nAda\u202fL;\u00a0Cy,Fern\n", want: "Ada L|Bo D|Cy 0-1 0-2", note: "no-break spaces"},
		{name: "one spelling stays", content: "from,to\nAda\u00a0L,Bo\nCy,Ada\u00a0L\n", want: "Ada\u00a0L|Bo|Cy 0-1 0-2"},
	})
	source, nodes := sourceOf("", "from,to\nAda\u00a0L,Bo\nCy,Ada L\n"), sourceOf("", "id,age\nAda\u00a0L,7\nBo,9\n")
	source.Nodes = &nodes
	if network, _, err := Read(t.Context(), source, Options{}); err != nil {
		t.Error(err)
	} else if got, want := summary(network), "Ada L{age:7}|Bo{age:9}|Cy 0-1 0-2"; got != want {
		t.Errorf("with a node table: got %s, want %s", got, want)
	}
	_, report := mustRead(t, "", "from,to\nAda L,Bo\n"+generated(1, "", "{p90},{p90}", 12000)+"Ada\u00a0L,Cy\n", "")
	if len(report.Doubts) != 1 || !strings.Contains(report.Doubts[0].Message, `"Ada L"`) {
		t.Errorf("a second spelling far down the file gave the doubts %v", report.Doubts)
	}
}

func TestDurationsAreNoTimeline(t *testing.T) {
	const short, long = "{u900},{v900},1.{n9},{n9}\n", "{u900},{v900},{n30}.5,{n9}"
	for _, c := range []struct {
		header, row, options, time string
		doubted                    bool
	}{
		{"from,to,time,line", short + short + long, "", "none", false},
		{"from,to,Time (min),x", short + short + long, "", "none", false},
		{"from,to,time,line", short + short + long, "time=time", "time", false},
		{"from,to,time,x", short + short + long, "", "time", true},
		{"from,to,time,distance", long, "", "time", true},
		{"from,to,time,x", long, "", "time", false},
		{"from,to,time,distance", "{u900},{v900},{t},{n9}", "", "time", false},
		{"from,to,time,distance", "{u6},{v6},{n500},{n9}", "", "time", false},
		{"from,to,time,line", "{u900},{v900},19{n9}0,{n9}", "", "time", false},
	} {
		_, report := mustRead(t, "", generated(1, c.header, c.row, 80), c.options)
		doubted := slices.ContainsFunc(report.Doubts, func(d Doubt) bool { return d.Overrides["time"] == "none" })
		if got := report.Assumed["time"]; got != c.time || doubted != c.doubted {
			t.Errorf("%s of %q: the time is %s, with the doubts %v", c.header, c.row, got, report.Doubts)
		}
	}
}

func TestTwoSidesInNumberedColumnsRaiseADoubt(t *testing.T) {
	_, report := mustRead(t, "", generated(1, "red1,red2,red3,blue1,blue2", "{p60},{p60},{p60},{p60},{p60}", 150), "")
	if !slices.ContainsFunc(report.Doubts, func(d Doubt) bool { return d.Overrides["target"] == "blue1,blue2" }) {
		t.Errorf("no doubt offers to link the two sides: %v, %v", report.Assumed, report.Doubts)
	}
}

func TestAnAccentEncodedInTwoWaysRaisesADoubt(t *testing.T) {
	_, report := mustRead(t, "", "from,to\nZo\u00eb,Bo\nCy,Zoe\u0308\n", "")
	if len(report.Doubts) != 1 || !strings.Contains(report.Doubts[0].Message, "look the same") {
		t.Errorf("got the doubts %v", report.Doubts)
	}
}

// ledger writes blocks of payments, each with a row made from its payer and its sum, above or below it.
func ledger(blocks, size int, above, below string) string {
	var out strings.Builder
	out.WriteString("payer,payee,amount\n")
	for b := range blocks {
		rows, sum := "", 0
		for i := range size {
			amount := 10 + (7*b+3*i)%23
			rows, sum = rows+fmt.Sprintf("P%d,Q%d,%d\n", b, (b+i*i)%11, amount), sum+amount
		}
		fill := strings.NewReplacer("NAME", fmt.Sprint("P", b), "SUM", fmt.Sprint(sum))
		out.WriteString(fill.Replace(above) + rows + fill.Replace(below))
	}
	return out.String()
}

func TestSubtotalsAreNoEdges(t *testing.T) {
	for _, blocks := range []int{3, 9000} {
		clean, _ := mustRead(t, "", ledger(blocks, 4, "", ""), "")
		for _, rows := range [][2]string{
			{"", "NAME,Total,SUM\n"}, {"NAME,Total,SUM\n", ""}, {"", "NAME Total,,SUM\n"}, {"", "Total for NAME,,SUM\n"}, {"", "Subtotal,Subtotal,SUM\n"},
		} {
			network, report := mustRead(t, "", ledger(blocks, 4, rows[0], rows[1]), "")
			if got, want := summary(network), summary(clean); got != want || len(report.Doubts) > 0 {
				t.Errorf("%d blocks with %q: got %.200s, want %.200s; doubts: %v", blocks, rows, got, want, report.Doubts)
			}
			checkNote(t, report.Notes, "it holds totals")
		}
	}
	checkExamples(t, []example{
		{name: "a firm among subtotals", content: "from,to,sum\na,b,1\na,c,2\na Total,,3\nTotal Oil,b,4\nb,c,1\nb,d,1\nb Total,,2\n",
			want: "a|b|c|Total Oil|d 0-1:1 0-2:2 1-2:1 1-3:4 1-4:1"},
		{name: "a sum by chance", content: "from,to,deals\na,b,1\na,c,1\nc,Total,2\nb,c,3\n", want: "a|b|c|Total 0-1:1 0-2:1 1-2:3 2-3:2"},
		{name: "in a matrix", content: ",x,y,z\na,1,0,1\nb,0,1,1\nSubtotal,1,1,2\nc,1,1,0\nd,1,0,0\nSubtotal,2,1,0\n",
			want: "x|y|z|a|b|c|d 0-3 0-5 0-6 1-4 1-5 2-3 2-4"},
	})
}

func TestTotalsThatCannotBeCheckedRaiseADoubt(t *testing.T) {
	content := ledger(3, 900, "", "NAME,Total,SUM\n")
	_, report := mustRead(t, "", content, "")
	if len(report.Doubts) != 1 || report.Doubts[0].Overrides["missing"] != "Total" {
		t.Fatalf("got the doubts %v", report.Doubts)
	}
	clean, _ := mustRead(t, "", ledger(3, 900, "", ""), "")
	if mended, _ := mustRead(t, "", content, "missing=Total"); summary(mended) != summary(clean) {
		t.Errorf("got %s, want %s", summary(mended), summary(clean))
	}
}

func TestANameWrittenOnceStandsForItsBlock(t *testing.T) {
	for _, blocks := range []int{4, 9000} {
		content := ledger(blocks, 3, "", "")
		clean, _ := mustRead(t, "", content, "")
		var outline strings.Builder
		last := ""
		for line := range strings.Lines(ledger(blocks, 3, "", "NAME Total,,SUM\n")) {
			name, _, _ := strings.Cut(line, ",")
			outline.WriteString(strings.TrimPrefix(line, last+","))
			last = name
		}
		network, report := mustRead(t, "", strings.ReplaceAll(outline.String(), "\nQ", "\n,Q"), "")
		if got, want := summary(network), summary(clean); got != want {
			t.Errorf("%d blocks: got %.200s, want %.200s", blocks, got, want)
		}
		checkNote(t, report.Notes, "the name above")
	}
	const gaps = "from,to\na,x\n,y\nb,x\nc,y\n,z\nd,z\n"
	if _, report := mustRead(t, "", gaps, ""); len(report.Doubts) != 1 || report.Doubts[0].Overrides["missing"] != "none" {
		t.Errorf("without subtotals: got the doubts %v", report.Doubts)
	}
	checkExamples(t, []example{
		{name: "two levels", content: "region,from,to\nN,a,x\n,,y\n,b,x\nS,a,z\n,,x\n,c,z\n", want: "a|x|y|b|z|c 0-1:2 0-2:1 0-4:1 1-3:1 4-5:1"},
		{name: "turned off", content: gaps, options: "missing=none", want: "a|x|b|c|y|d|z 0-1 1-2 3-4 5-6"},
		{name: "a name twice", content: gaps + "a,z\n", want: "a|x|b|c|y|d|z 0-1 0-6 1-2 3-4 5-6"},
	})
}

func TestCellsAroundAMatrixAreLeftOut(t *testing.T) {
	const names = "a,b,c,d,e,f"
	rows := []string{"a,0,2,0,0,0,1", "b,2,0,3,0,0,0", "c,0,3,0,1,0,0", "d,0,0,1,0,4,0", "e,0,0,0,4,0,5", "f,1,0,0,0,5,0"}
	clean, _ := mustRead(t, "", ","+names+"\n"+strings.Join(rows, "\n")+"\n", "")
	for name, content := range map[string]string{
		"headings of groups": ",,Left,,,Right\n,," + names + "\nLeft," + strings.Join(rows, "\n,") + "\n,," + names + "\n",
		"facts at the end":   "who," + names + ",role,age\n" + strings.Join(rows, ",clerk,30\n") + ",boss,50\n",
	} {
		network, report := mustRead(t, "", content, "")
		if got, want := summary(network), summary(clean); got != want {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
		checkNote(t, report.Notes, "around it")
	}
}

func TestMatricesOfWordsAndWithMargins(t *testing.T) {
	const votes = "member,tax,rail,farm\nAda,1,0,1\nBo,0,1,1\nCy,1,1,0\nDi,1,0,0\n"
	clean, _ := mustRead(t, "", votes, "")
	for _, marks := range [][2]string{{"Yea", "Nay"}, {"y", "n"}, {"Yes", "No"}, {"+", "–"}, {"✓", ""}} {
		if network, _ := mustRead(t, "", strings.NewReplacer("1", marks[0], "0", marks[1]).Replace(votes), ""); summary(network) != summary(clean) {
			t.Errorf("%q: got %s, want %s", marks, summary(network), summary(clean))
		}
	}
	square := "born,a,b,c,d,misspelt,f,g,h,i,j,Total\n"
	for _, name := range "abcdefghij" {
		square += string(name) + strings.Repeat(",2", 10) + ",20\n"
	}
	if network, _ := mustRead(t, "", square+"Total"+strings.Repeat(",20", 10)+",200\n", ""); network.Vertices() != 10 || network.Edges() != 45 {
		t.Errorf("with totals and a misspelt name: got %s", summary(network))
	}
}
