package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"text/tabwriter"

	"dvig/internal/cli"
)

// writeTables prints every row, then a summary by job. It fails if one of our own runs did, or if two answers differ.
func writeTables(out io.Writer, rows []row) error {
	w := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	var failures []error
	fmt.Fprintln(w, "graph\tedges\tjob\tcompute s\twhole s\tpeak MiB\tbytes/edge\tpeer\tits compute s\tratio\tits whole s\tratio\tits MiB\tanswer")
	for _, r := range rows {
		if r.ours.failure != nil {
			failures = append(failures, fmt.Errorf("%s on %s: %w", r.job, r.graph, r.ours.failure))
			continue
		}
		lead := fmt.Sprintf("%s\t%d\t%s\t%s\t%s\t%d\t%d", cli.Printable(r.graph), r.edges, r.job,
			figure(r.ours.compute, 3), figure(r.ours.whole, 3), r.ours.peakBytes>>20, r.bytesPerEdge())
		if len(r.rivals) == 0 {
			fmt.Fprintln(w, lead+strings.Repeat("\t", 7))
		}
		for _, rival := range r.rivals {
			times, verdict, differs := "-\t-\t-\t-\t-", "", false
			if rival.failure != nil {
				verdict = cli.Printable(rival.failure.Error())
			} else {
				form, theirs := "%s\t%.2f\t-\t-\t%d", rival.seconds(rival.clock())
				if rival.clock() == wholeClock {
					form = "-\t-\t%s\t%.2f\t%d"
				}
				times = fmt.Sprintf(form, figure(theirs, 3), r.ours.seconds(rival.clock())/theirs, rival.peakBytes>>20)
				verdict, differs = r.ours.answer.compare(rival.answer)
			}
			if differs {
				failures = append(failures, fmt.Errorf("%s on %s: %s gives another answer", r.job, r.graph, rival.Name))
			}
			fmt.Fprintf(w, "%s\t%s\t%s\t%s\n", lead, rival.Name, times, verdict)
			lead = strings.Repeat("\t", 6)
		}
	}
	writeSummary(w, rows)
	return errors.Join(append(failures, w.Flush())...)
}

func writeSummary(w io.Writer, rows []row) {
	for _, clock := range []string{computeClock, wholeClock} {
		all := compareAll(rows, clock)
		if len(all) > 0 {
			fmt.Fprintf(w, "\njob\tagainst the %s time of\tgraphs\tgeometric mean\tworst\n", clock)
		}
		for _, peers := range all {
			if len(peers) > 1 {
				peers = append(peers, fastestOnEach(peers))
			}
			for _, s := range peers {
				fmt.Fprintf(w, "%s\t%s\t%d\t%.2f\t%.2f\n", s.job, s.against, len(s.ratios), s.mean(), s.worst())
			}
		}
	}
}

func (r *row) bytesPerEdge() int64 { return r.ours.peakBytes / int64(max(r.edges, 1)) }

// figure gives so many significant digits, without an exponent.
func figure(x float64, digits int) string {
	decimals := float64(digits-1) - math.Floor(math.Log10(x))
	return strconv.FormatFloat(x, 'f', int(max(0, min(decimals, 6))), 64)
}
