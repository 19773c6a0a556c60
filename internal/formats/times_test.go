package formats

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"dvig/internal/formats/table"
)

var timeExamples = []example{
	{name: "Unix times", content: "1 2 1082040961\n2 3 1082155839\n", want: "1|2|3 0-1@2004-04-15T14:56:01Z 1-2@2004-04-16T22:50:39Z", note: "Unix times"},
	{name: "milliseconds", content: "a,b,1082040961500\n", want: "a|b 0-1@2004-04-15T14:56:01.5Z"},
	{name: "Unix times as weights", content: "1 2 1082040961\n", options: "time=none weight=3", want: "1|2 0-1:1082040961"},
	{name: "rating then time", content: "6,2,4,1289241911.5\n", want: "6|2 0-1:4@2010-11-08T18:45:11.5Z"},
	{name: "time first", content: "1353303380 7 8\n1353303400 8 9\n", want: "7|8|9 0-1@2012-11-19T05:36:20Z 1-2@2012-11-19T05:36:40Z"},
	{name: "large ids", content: "1353303380 1353303381\n", want: "1353303380|1353303381 0-1"},
	{name: "years by header", content: "from,to,Year\na,b,2001\n", want: "a|b 0-1@2001"},
	{name: "dates by value", content: "a,b,2024-03-01\nb,c,2 Mar 2024\n", want: "a|b|c 0-1@2024-03-01 1-2@2024-03-02"},
	{name: "compact dates", content: "a b 20240301\n", want: "a|b 0-1@2024-03-01"},
	{name: "date and time apart", content: "a b 2024-03-01 09:30:00\n", want: "a|b 0-1@2024-03-01T09:30:00Z"},
	{name: "Excel's days", content: "from,to,date\na,b,45352\n", want: "a|b 0-1@2024-03-01", note: "Excel"},
	{name: "doubtful order", content: "a,b,01/02/2024\n", want: "a|b 0-1@2024-01-02", note: "--date-order day-first"},
	{name: "order by choice", content: "a,b,01/02/2024\n", options: "date-order=day-first", want: "a|b 0-1@2024-02-01"},
	{name: "order by evidence", content: "a,b,01/02/2024\nb,c,13/02/2024\n", want: "a|b|c 0-1@2024-02-01 1-2@2024-02-13"},
	{name: "dots", content: "a;b;1.2.2024\n", want: "a|b 0-1@2024-02-01", note: "--date-order month-first"},
	{name: "intervals", content: "source,target,start,end\na,b,1,5\nb,c,3,\n", want: "a|b|c 0-1@1..5 1-2@3..+Inf"},
	{name: "missing time", content: "source,target,time\na,b,\nb,c,3\n", want: "a|b|c 0-1@-Inf..+Inf 1-2@3", note: "no readable time in 1 row"},
	{name: "Gephi's time sets", content: "Source Target timeset\na b \"<[1, 2]; [4, Infinity]>\"\nb c \"<[1, 2, 3]>\"\n", want: "a|b|c 0-1:2@1..2@4..+Inf 1-2:3@1@2@3"},
	{name: "whole last day", content: "a,b,2024-03-01 23:59\nb,c,2024-03-02 00:00\n", options: "to=2024-03-01", want: "a|b 0-1@2024-03-01T23:59:00Z"},
	{name: "empty window", content: "a,b,2024-03-01\n", options: "from=2025", want: "", note: "times run from 2024-03-01"},
	{name: "window without times", content: "a b\n", options: "from=3", refusal: "need times"},
	{name: "date against numbers", content: "from,to,time\na,b,3\n", options: "from=2024-01-01", refusal: "plain numbers"},
	{name: "times of attributes", content: `{"links":[{"source":"a","target":"b","date":"2024-03-01"}]}`, want: "a|b 0-1@2024-03-01"},
	{name: "dynamic GEXF", content: `<gexf><graph mode="dynamic"><attributes class="edge"><attribute id="w" title="Weight"/></attributes>
		<nodes><node id="a" start="2" end="8"/><node id="b"/></nodes><edges>
		<edge source="a" target="b"><spells><spell start="1" end="3"/><spell timestamp="7"/></spells></edge>
		<edge source="a" target="c"/>
		<edge source="b" target="c"><attvalues><attvalue for="w" value="4" start="1" end="2"/><attvalue for="w" value="6" timestamp="9"/></attvalues></edge>
		<edge source="c" target="d"/></edges></graph></gexf>`, want: "a|b|c|d 0-1:1@2..3@7 0-2:1@2..8 1-2:6@1..2@9 2-3:1@-Inf..+Inf"},
	{name: "open end", content: `<gexf><graph><edges><edge source="a" target="b" start="1" endopen="2"/><edge source="b" target="c" start="2" end="2"/></edges></graph></gexf>`,
		options: "from=2", want: "b|c 0-1@2"},
}

func TestTimes(t *testing.T) { checkExamples(t, timeExamples) }

func TestDateOrderThatShowsLate(t *testing.T) {
	network, report := mustRead(t, "", strings.Repeat("a,b,01/02/2024\n", 2*table.SampleRows)+"a,b,13/02/2024\n", "")
	if first, _ := network.Timeline.Range(); network.Timeline.FormatTime(first) != "2024-02-01" || report.Assumed["date-order"] != "day-first" {
		t.Errorf("the first date is %s, read %s", network.Timeline.FormatTime(first), report.Assumed["date-order"])
	}
}

func TestWindowEqualsAFileOfItsRows(t *testing.T) {
	for seed := range uint64(20) {
		random := rand.New(rand.NewPCG(seed, 0))
		all, kept := "source,target,weight,time\n", "source,target,weight,time\n"
		for range 80 {
			moment := random.IntN(30)
			row := fmt.Sprintf("%d,%d,%d,%d\n", random.IntN(15), random.IntN(15), 1+random.IntN(4), moment)
			if all += row; moment >= 10 && moment <= 19 {
				kept += row
			}
		}
		for _, settings := range []string{"", "min-weight=3", "project=true", "weight=none"} {
			got, _ := mustRead(t, "", all, settings+" from=10 to=19")
			if want, _ := mustRead(t, "", kept, settings); summary(got) != summary(want) {
				t.Fatalf("seed %d, %s:\ngot  %s\nwant %s", seed, settings, summary(got), summary(want))
			}
		}
	}
}
