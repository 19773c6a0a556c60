package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"dvig/internal/cli"
)

// compare returns the peer's seconds, and ours over them, like against like.
func (r *rival) compare(ours timing) (seconds, ratio float64) {
	if r.Time == nil {
		return r.whole, ours.whole / r.whole
	}
	return r.compute, ours.compute / r.compute
}

// writeTables prints every row, then a summary by job. It fails if one of our own runs did.
func writeTables(out io.Writer, rows []row) error {
	w := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	var failures []error
	var summary ratios
	fmt.Fprintln(w, "graph\tedges\tjob\tcompute s\twhole s\tpeak MiB\tbytes/edge\tpeer\tits s\tits MiB\tratio")
	for _, r := range rows {
		if r.ours.failure != nil {
			failures = append(failures, fmt.Errorf("%s on %s: %w", r.job, r.graph, r.ours.failure))
			continue
		}
		lead := fmt.Sprintf("%s\t%d\t%s\t%s\t%s\t%d\t%d", cli.Printable(r.graph), r.edges, r.job,
			figure(r.ours.compute), figure(r.ours.whole), r.ours.peakBytes>>20, r.ours.peakBytes/int64(max(r.edges, 1)))
		if len(r.rivals) == 0 {
			fmt.Fprintf(w, "%s\t\t\t\t\n", lead)
		}
		hardest := 0.0
		for _, rival := range r.rivals {
			if rival.failure != nil {
				fmt.Fprintf(w, "%s\t%s\t-\t-\t%s\n", lead, rival.Name, cli.Printable(rival.failure.Error()))
			} else {
				seconds, ratio := rival.compare(r.ours)
				kind := ""
				if rival.Time == nil {
					kind = " whole"
				}
				fmt.Fprintf(w, "%s\t%s\t%s%s\t%d\t%.2f\n", lead, rival.Name, figure(seconds), kind, rival.peakBytes>>20, ratio)
				summary.add(r.job, rival.Name, ratio)
				hardest = max(hardest, ratio)
			}
			lead = strings.Repeat("\t", 6)
		}
		if hardest > 0 {
			summary.add(r.job, "the fastest on each graph", hardest)
		}
	}
	summary.write(w)
	return errors.Join(append(failures, w.Flush())...)
}

// figure gives three significant digits, without an exponent.
func figure(x float64) string {
	decimals := 2 - math.Floor(math.Log10(x))
	return strconv.FormatFloat(x, 'f', int(max(0, min(decimals, 6))), 64)
}

// ratios gathers our time over a peer's, by job and peer.
type ratios []*series

type series struct {
	job, against string
	values       []float64
}

func (r *ratios) add(job, against string, ratio float64) {
	i := slices.IndexFunc(*r, func(s *series) bool { return s.job == job && s.against == against })
	if i < 0 {
		i, *r = len(*r), append(*r, &series{job: job, against: against})
	}
	(*r)[i].values = append((*r)[i].values, ratio)
}

func (r ratios) write(w io.Writer) {
	if len(r) > 0 {
		fmt.Fprintln(w, "\njob\tagainst\tgraphs\tgeometric mean\tworst")
	}
	for _, s := range r {
		logs := 0.0
		for _, ratio := range s.values {
			logs += math.Log(ratio)
		}
		fmt.Fprintf(w, "%s\t%s\t%d\t%.2f\t%.2f\n", s.job, s.against, len(s.values), math.Exp(logs/float64(len(s.values))), slices.Max(s.values))
	}
}
