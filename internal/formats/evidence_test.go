package formats

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"
)

var placeholder = regexp.MustCompile(`\{([a-zA-Z]*)(\d*)\}`)

// generated fills a row's placeholders anew for each row. {p50} is one of 50 people and {w9} one of 9 words, the first of them
// the commonest; {n50} is a number below 50, and {s50} one that rises to 50; {u50} and {v50} are two different numbers,
// and {U} and {V} repeat them; {l50} lists people; {i} counts the rows, {t} is a rising time, {d} a date, {f} an amount and {h} a hash.
func generated(seed uint64, header, row string, rows int) string {
	random := rand.New(rand.NewPCG(seed, 7))
	word := func(n int) string {
		return string([]byte{"bdfgklmnprst"[n%12], "aeiou"[n/12%5], "lnrsmt"[n/60%6], "aeiou"[n/360%5], "dkxz"[n/1800%4]})
	}
	person := func(n int) string { return "A" + word(n) + " B" + word(n*7+3) }
	var out strings.Builder
	if header != "" {
		out.WriteString(header + "\n")
	}
	for i := range rows {
		u, v := 0, 0
		out.WriteString(placeholder.ReplaceAllStringFunc(row, func(match string) string {
			parts := placeholder.FindStringSubmatch(match)
			size := 0
			_, _ = fmt.Sscan(parts[2], &size)
			skewed := func() int { return int(math.Pow(random.Float64(), 1.6) * float64(size)) }
			switch parts[1] {
			case "p":
				return person(skewed())
			case "w":
				return word(size + skewed())
			case "n":
				return fmt.Sprint(random.IntN(size))
			case "s":
				return fmt.Sprint(i * size / rows)
			case "u":
				u = skewed()
				return fmt.Sprint(u)
			case "v":
				v = (u + 1 + random.IntN(size-1)) % size
				return fmt.Sprint(v)
			case "U":
				return person(u)
			case "V":
				return person(v)
			case "l":
				names := []string{person(skewed())}
				for range random.IntN(4) {
					names = append(names, person(skewed()))
				}
				return strings.Join(names, "; ")
			case "i":
				return fmt.Sprint(i + size)
			case "t":
				return fmt.Sprint(cmp.Or(size, 20) + 20*(i/3))
			case "d":
				return fmt.Sprintf("2024-%02d-%02d", 1+random.IntN(12), 1+random.IntN(28))
			case "f":
				return fmt.Sprintf("%.2f", random.ExpFloat64()*80)
			}
			return fmt.Sprintf("%016x", random.Uint64())
		}) + "\n")
	}
	return out.String()
}

// layouts are kinds of table that people have, with the source, target, weight and time that they mean.
var layouts = []struct{ header, row, want string }{
	{"customer,merchant", "c{n800},m{n150}", "customer merchant none none"},
	{"payer,payee,amount", "a{n2500},a{n2500},{f}", "payer payee amount none"},
	{"payee,payer,amount", "a{n2500},a{n2500},{f}", "payer payee amount none"},
	{"ref,booked,card,shop,total", "T{i1000},{d},K{n90},S{n40},{f}", "card shop total booked"},
	{"step,customer,age,gender,zip,merchant,category,amount,fraud", "{s90},C{n900},{n7},{w2},28007,M{n50},{w12},{f},0", "customer merchant amount step"},
	{"step,type,amount,nameOrig,oldbalanceOrg,nameDest,oldbalanceDest,isFraud", "{s9},{w4},{f},C{n900000},{f},C{n9000},{f},0", "nameOrig nameDest amount step"},
	{"hash,block,from_address,to_address,value,gas", "0x{h},1700{s90},0xab{u300},0xab{v300},{f},21000", "from_address to_address value none"},
	{"Buchung;Datum;Auftraggeber;Empfänger;Betrag", "{i500};{d};{p80};{p80};{f}", "Auftraggeber Empfänger Betrag Datum"},
	{"call,when,a_party,b_party,seconds", "{i1},{d},0770090{u200},0770090{v200},{n600}", "a_party b_party seconds when"},
	{"tripduration,starttime,start station id,start station name,end station id,end station name,bikeid,birth year",
		"{n2000},{d} 08:00,{u60},{U},{v60},{V},14{n900},19{n9}0", "start station id end station id none starttime"},
	{"year,reporter,partner,flow,commodity,usd", "201{s9},{w90},{w90},{w2},{n20},{f}", "reporter partner none year"},
	{"InvoiceNo,StockCode,Quantity,InvoiceDate,UnitPrice,Country", "536{s90},8{n900}A,{n12},{d},{f},{w3}", "InvoiceNo StockCode none InvoiceDate"},
	{"id,Date,From,To,Subject", "{i},{d},{p60},{l60},{w900} {w900}", "From To none Date"},
	{"Title,Year,Team,Pages", "{w5000} {w5000} {w5000},20{n2}1,{l200},{n30}", "Team none none Year"},
	{"id,room,player1,player2,player3,player4", "{i},{w5},{p60},{p60},{p60},{p60}", "player1,player2,player3,player4 none none none"},
	{"id,node1,node2", "{i},{u40},{v40}", "node1 node2 none none"},
	{"age1,age2,who1,who2", "{n60},{n60},{p90},{p90}", "who1 who2 none none"},
	{"valid from,valid to,owner,owned", "{d},{d},{w300},{w300}", "owner owned none valid from"},
	{"source,drug,enzyme,score", "{w3},DB{n400},P{n300},{f}", "drug enzyme score none"},
	{"yearID,teamID,playerID", "19{n9}{n9},T{n30},{w900}", "teamID playerID none none"},
	{"server,seconds,opponent", "{p40},{n60},{w40}", "server opponent none none"},
	{"pre,post,type,synapses", "{w200},{w200},{w2},{n4}", "pre post synapses none"},
	{"homecountry,awaycountry,awaylat", "{w90},{w90},{n60}.25", "homecountry awaycountry none none"},
	{"orig,dest,year,age,flow", "{w30},{w30},19{n9}0,{n20},1{n900}", "orig dest flow year"},
	{"from,to,creationDate:LONG", "{u90},{v90},2011{n9}022063622360", "from to none none"},
	{"from,to,trips_per_year", "{w30},{w30},{n900}", "from to trips_per_year none"},
	{"from,to,flow,note,usd", "{w30},{w30},1{n2},{w9},{f}", "from to none none"},
	{"from,to,lanes,free flow time,toll", "{w300},{w300},{n4},{f},{n9}", "from to none none"},
	{"student,teacher,room,pretest,posttest", "s{n60},t{n25},{w2},{n60},{n60}", "student teacher none none"},
	{"pre,post,synapses", "{u200},{v200},1{n9}", "pre post synapses none"},
	{"drug,gene,evidence", "HM{n200},{w300},3{n9}; 3{n9}; 3{n40}", "drug gene none none"},
	{"pathway,ligand,receptor", "{w40},{w300},R{n200}", "ligand receptor none none"},
	{"name,bus0,bus1,kind", "{i},{n900},{n900}_low,{w2}", "bus0 bus1 none none"},
	{"first_name,last_name,user,club", "{w300},{w300},u{n200},c{n40}", "user club none none"},
	{"week,shop,product", "2024 W{n50},S{n80},P{n90}", "shop product none none"},
	{"race,1st place,1st place (%),2nd place,2nd place (%),3rd place", "R{i},{p60},{f},{p60},{f},{p60}", "1st place,2nd place,3rd place none none none"},
	{"HomeTeam,AwayTeam,HG,AG,result", "T{u12},T{v12},{n4},{n4},{w3}", "HomeTeam AwayTeam none none"},
	{"added,file,commit", "{n6},{w300}.go,c{s40}x", "file commit none none"},
	{"", "{t}\t{u60}\t{v60}", "2 3 none 1"},
	{"", "{t31220} 1{u90}0 1{v90}0 {w4} {w4}", "2 3 none 1"},
	{"", "{t1353303380},{p90},{p90}", "2 3 none 1"},
	{"", "{u900} {v900} {n10}", "1 2 3 none"},
	{"", "{s50} {n50} {n20}", "1 2 3 none"},
	{"", "{u500},{v500},{n10},{t1289241911}", "1 2 3 4"},
	{"", "{u90} {v90} {t}", "1 2 3 none"},
	{"h\tr\tt", "{w900}\t{w40}_of\t{w900}", "h t none none"},
	{"", "0{n400}77\t{w11}_of\t0{n400}77", "1 3 none none"},
	{"", "{p300}\t{w60}\t{n5}", "1 2 3 none"},
	{"", "{i},{p70},{p70},{f}", "2 3 4 none"},
}

func TestColumnsAreChosenByEvidence(t *testing.T) {
	for _, layout := range layouts {
		for _, rows := range []int{150, 3000} {
			_, report := mustRead(t, "", generated(uint64(rows), layout.header, layout.row, rows), "")
			a := report.Assumed
			if got := strings.Join([]string{a["source"], a["target"], a["weight"], a["time"]}, " "); got != layout.want || len(report.Doubts) > 0 {
				t.Errorf("%d rows of %s %s: got %s, want %s; doubts: %v", rows, layout.header, layout.row, got, layout.want, report.Doubts)
			}
		}
	}
}

func TestDoubtsAndTheirMends(t *testing.T) {
	for _, c := range []struct{ content, doubt, mended string }{
		{generated(1, "patient,doctor,ward", "p{n40},d{n30},w{n30}", 200), `could as well link "patient" to "ward"`, "target=ward"},
		{generated(1, "drug,gene,checked by", "D{n90},{w70},{l200}", 200), `could as well link "drug" to "gene"`, "source=drug"},
		{generated(1, "pk,film_pk,actor_pk", "{i1},{n50},{n80}", 200), "same numbers occur", "two-mode=true"},
		{generated(1, "source_word,source_meaning,language", "{w900},{w90},L{n40}", 200), `link "source_word" to "language"`, "source=source_meaning"},
		{generated(1, "price,sold,shipping,pieces,spare pieces", "{f},{d},{f},{n300},{n300}", 60), "may be measures", "source=sold"},
		{"patient_id,nurse_id\n" + strings.Repeat(generated(1, "", "{u20},{v20}", 25), 20), "same numbers occur", "two-mode=true"},
		{generated(1, "", "{w20},{w20}\n{w20},{w20},{w20},x{h}\n{w20},{w20},{w20},x{h},x{h},x{h}", 30), "go on with more such names", "target=none"},
		{generated(1, "film_id,film_genre_id", "{n200},{n12}", 300), "same numbers occur", "two-mode=true"},
		{generated(1, "event,bout", "E{s100},B{n30000}", 1500), "little more than separate stars", ""},
		{generated(1, "week,shop", "W{n50},S{n80}", 200), "may say when", ""},
		{generated(1, "user,film,stars", "{n50},{n80},{n5}.5", 200), "same numbers occur", "two-mode=true"},
		{generated(1, "", "{n90} {n300} 1{n4} {t881250949}", 3000), "same numbers occur", "two-mode=true"},
		{generated(1, "s,d,y", "{n90},{n300},1{n4}", 3000), "same numbers occur", "two-mode=true"},
		{generated(1, ":START_ID(Person)|:END_ID(Tag)", "{n50}|{n80}", 200), "same numbers occur", "two-mode=true"},
		{"Poll\n" + generated(1, "", "r{i},{w2},{w2},{w2},{w2},{w2},{w2},{w2}", 20), "answers or marks", ""},
		{generated(1, "source,target,label", "{u500},{v500},{n2}", 200), "0 may mean that there is no tie", "zeros=drop"},
		{generated(1, "from,to", "{p30},{p30}", 40) + "Ada,NULL\nBo,NULL\n", "may stand for a missing value", "missing=NULL"},
		{generated(1, "", "{w12},{w12},{w12}\n{w12},{w12},{w12},{w12}\n{w12},{w12}", 30), "as in a basket", "target=none"},
		{generated(1, "Wer,Wen", "{p12},{p12}", 14), "may be a header", "header=yes"},
		{generated(1, "length,width,mass,height", "{f},{f},{f},{f}", 50), "may not be a table of edges", "format=matrix"},
		{generated(1, "date,shop,visitors", "{d},{w30},{n400}", 200), "may be measures", "source="},
		{generated(1, "site,latitude,a,b,c,d,e,f", "s{i},7{n9}.5,0,{n9},0,0,{n2},0", 20), "seem to describe the rows", "format=matrix"},
		{generated(1, "gene,symbol", "G{i},x{i}y", 30), "only separate pairs", ""},
		{generated(1, "person,team", "P{i},{w6}", 40), "little more than separate stars", ""},
		{generated(1, "person,member", "P{i},P{i}", 40) + "a,b\n", "to itself", ""},
		{generated(1, "person,member", "Ada,Bo", 40), "only two vertices", ""},
		{"from,to\nNew Harbor,Old.Mill\nOld Mill,East.Bay\nEast Bay,New.Harbor\n", "spell their names differently", ""},
	} {
		_, report := mustRead(t, "", c.content, "")
		if len(report.Doubts) == 0 || !strings.Contains(report.Doubts[0].Message, c.doubt) {
			t.Errorf("want a doubt with %q, got %v", c.doubt, report.Doubts)
			continue
		}
		doubt, settings := report.Doubts[0], ""
		for name, value := range doubt.Overrides {
			settings += " " + name + "=" + value
		}
		if !strings.Contains(settings, c.mended) || (settings == "") != (c.mended == "") || (doubt.Action == "") != (c.mended == "") {
			t.Errorf("%q offers %q as %q, want %q", c.doubt, settings, doubt.Action, c.mended)
		} else if _, mended := mustRead(t, "", c.content, settings); settings != "" && len(mended.Doubts) > 0 {
			t.Errorf("with%s, there are still doubts: %v", settings, mended.Doubts)
		}
	}
}

func TestAHeaderAloneIsNoEdge(t *testing.T) {
	if network, _, err := Read(t.Context(), sourceOf("", "visit_id,ward_id,admitted\n"), Options{}); err == nil {
		t.Errorf("got %s, want a refusal", summary(network))
	}
}

// Names that look like a pair count for nothing where the values say otherwise.
func TestLikeNamesAreNotAlwaysTheEnds(t *testing.T) {
	for _, c := range []struct {
		header string
		row    func(i int) string
		want   string
	}{
		{"Client ID,Client Name,Article", func(i int) string { return fmt.Sprintf("K-%d,Firm %c,A%d", i%40, 'A'+i%40/2, i*i%37) }, "Article"},
		{"eater,level1,level2,grams", func(i int) string { return fmt.Sprintf("e%d,food%d,class%c,0.5", i*i%37, i%40, 'a'+i%40/5) }, "eater"},
		{"case name,worker,step name", func(i int) string { return fmt.Sprintf("case-%d,w%d,Do the %c", i/5, i*i%37, 'a'+i%7) }, "worker"},
		{"guest,hometown address,hotel", func(i int) string {
			return fmt.Sprintf("g%d,%q,h%d", i%40, []string{"Ash", "Ash, Elm", "Elm, Oak", "Oak, Ash, Elm", "Elm"}[i%41%5], i*i%37)
		}, "hotel"},
	} {
		content := c.header + "\n"
		for i := range 300 {
			content += c.row(i) + "\n"
		}
		if _, report := mustRead(t, "", content, ""); report.Assumed["source"] != c.want && report.Assumed["target"] != c.want {
			t.Errorf("%s: %q is no end in %v", c.header, c.want, report.Assumed)
		}
	}
}

func TestACountIsNoRivalEnd(t *testing.T) {
	if _, report := mustRead(t, "", generated(1, "Task,Who,Freq", "{w40},{w5},{n150}", 80), ""); len(report.Doubts) > 0 {
		t.Errorf("got the doubts %v", report.Doubts)
	}
}

func TestRowsOfSetsHaveNoHeader(t *testing.T) {
	const sets = "S1\tabout\tAB1\tAB2\tc\td\te\tf\nS2\tna\tc\td\nS3\tna\tAB2\te\tf\nS4\tna\tAB1\tc\td\tf\nS5\tna\te\n"
	for _, content := range []string{sets, strings.NewReplacer("about\t", "", "na\t", "").Replace(sets)} {
		if network, report := mustRead(t, "", content, ""); network.Vertices() != 11 || network.Edges() != 16 {
			t.Errorf("%q: got %s by %v", content, summary(network), report.Assumed)
		}
	}
	checkExamples(t, []example{{name: "few.gmt", content: "S1\tna\ta\tb\nS2\tna\tb\tc\n", want: "S1|a|b|S2|c 0-1 0-2 2-3 3-4", note: "its members"}})
}

func TestATableSaysItsDirectionKindsAndOtherColumns(t *testing.T) {
	for content, want := range map[string]string{
		"payer,payee,amount,memo\na,b,1,rent\nb,a,2,loan\n":                    "directed; memo",
		"source,target\na,b\nb,c\n":                                            "",
		"Source,Target,Type\na,b,Directed\nb,c,Directed\n":                     "directed",
		"from,to,Type\na,b,Undirected\nb,c,Undirected\n":                       "",
		"# Undirected graph\n# FromNodeId\tToNodeId\n1\t2\n2\t3\n":             "",
		"% asym unweighted\n1 2\n2 3\n":                                        "directed",
		generated(1, "customer_id,merchant_id,city", "c{n30},m{n20},{w2}", 60): "customer and merchant; city",
		"Authors,Title,Abstract\nAda; Bo,Moss,Long\n":                          "Title",
	} {
		network, _ := mustRead(t, "", content, "")
		var facts []string
		if network.Directed {
			facts = append(facts, "directed")
		}
		if kinds := network.Kinds; kinds != nil {
			facts = append(facts, kinds.Names[0]+" and "+kinds.Names[1])
		}
		for _, attribute := range network.EdgeAttributes {
			facts = append(facts, attribute.Name)
		}
		if got := strings.Join(facts, "; "); got != want {
			t.Errorf("%q: got %q, want %q", content, got, want)
		}
	}
}

// Lists without a header are mostly sorted, and begin with whatever the first vertices are like.
func TestPlainListsKeepTheirFirstTwoColumns(t *testing.T) {
	shapes := map[string]func(random *rand.Rand, i int) (u, v int){
		"hub first":    func(_ *rand.Rand, i int) (int, int) { return i / 2500, 1 + i%2500 },
		"path":         func(_ *rand.Rand, i int) (int, int) { return i, i + 1 },
		"tree":         func(r *rand.Rand, i int) (int, int) { return i + 1, r.IntN(i + 1) },
		"grid":         func(_ *rand.Rand, i int) (int, int) { return i / 2, i/2 + 1 + 39*(i%2) },
		"sorted":       func(r *rand.Rand, i int) (int, int) { return i / 30, r.IntN(100) },
		"sparse":       func(r *rand.Rand, i int) (int, int) { return 1000 + i/3, 1000 + r.IntN(1000) },
		"by target":    func(r *rand.Rand, i int) (int, int) { return r.IntN(100), i / 30 },
		"all pairs":    func(_ *rand.Rand, i int) (int, int) { return i / 55, i % 55 },
		"attachment":   func(r *rand.Rand, i int) (int, int) { return 3 + i/3, r.IntN(1 + r.IntN(3+i/3)) },
		"small, dense": func(r *rand.Rand, _ int) (int, int) { u := r.IntN(20); return u, (u + 1 + r.IntN(19)) % 20 },
	}
	for name, shape := range shapes {
		for _, third := range []string{"1", "{1+3}", "{1+20}", "{1+100}", "{150+850}", "{1990+30}", "0.{1+99}", "{1+5} {1+100}"} {
			for _, id := range []string{"%d", "n%d"} {
				for _, rows := range []int{60, 3000} {
					random := rand.New(rand.NewPCG(uint64(rows), 1))
					var list strings.Builder
					for i := range rows {
						u, v := shape(random, i)
						fmt.Fprintf(&list, id+" "+id, u, v)
						for cell := range strings.FieldsSeq(third) {
							before, span, _ := strings.Cut(cell, "{")
							least, count := 0, 0
							if _, err := fmt.Sscanf(span, "%d+%d", &least, &count); err == nil {
								before += fmt.Sprint(least + random.IntN(count))
							}
							list.WriteString(" " + before)
						}
						list.WriteString("\n")
					}
					layout, err := GuessLayout(t.Context(), list.String(), Options{})
					if err != nil || layout.Source != 0 || layout.Target != 1 {
						t.Errorf("%s, %d rows of %s %s: columns %d and %d, %v", name, rows, id, third, layout.Source+1, layout.Target+1, err)
					}
				}
			}
		}
	}
}
