package formats

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"
)

// An end time that no row has keeps the rows out of batches, and changes nothing but the edges' ends in time.
func TestBatchesEqualRowByRow(t *testing.T) {
	oddities := []string{
		"", "# a comment", "from,to,amount,date,memo,stop", `"Ada ""A"" Roe","p1",1,1/2/2024,`, `"p1",NA,1,1/2/2024,x`, `"p2",,1`,
		`"p3","p4",n/a,never,`, `"p7","p8",1,5/6/2024,a,,extra`, `"'=x", "p9" ,"1,200",7/8/2024 09:30:00`,
	}
	for seed := range uint64(3) {
		random := rand.New(rand.NewPCG(seed, 1))
		lines := []string{"from,to,amount,date,memo,stop"}
		for row := range 12000 {
			if row > 500 && random.IntN(300) == 0 {
				lines = append(lines, oddities[random.IntN(len(oddities))])
			}
			if row == 2000*int(seed) {
				lines = append(lines, "\"p5\",\"p6\",2,3/4/2024,\"two\nlines\"")
			}
			// The first day above 12, which shows that days come first, is late.
			lines = append(lines, fmt.Sprintf(`"p%d","p%d",%.2f,%d/%d/2024,m%d`, random.IntN(900), random.IntN(1+row), random.Float64(), 1+random.IntN(12+row/9000), 1+random.IntN(12), row%7))
		}
		content := strings.Join(lines, "\n")
		got, gotReport := mustRead(t, "", content, "end-time=none")
		want, wantReport := mustRead(t, "", content, "end-time=stop")
		got.Timeline.End, want.Timeline.End = nil, nil
		if !reflect.DeepEqual(got, want) || gotReport.Counts != wantReport.Counts || !reflect.DeepEqual(gotReport.Skipped, wantReport.Skipped) {
			t.Errorf("seed %d: the networks differ: %+v and %+v", seed, gotReport.Counts, wantReport.Counts)
		}
	}
}
