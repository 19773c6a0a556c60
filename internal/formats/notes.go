package formats

import (
	"bytes"
	"cmp"
	"fmt"
	"math"

	"golang.org/x/text/unicode/norm"

	"dvig/internal/graph"
)

const previewRows = 10

// firstRow is one of a file's first records, kept for the preview.
type firstRow struct {
	u, v     string
	weight   float64
	weighted bool
	spans    []span
}

// noteRows completes the report with what became of the rows.
func (c *collector) noteRows() {
	counts := c.report.Counts
	c.noteSkipped()
	if counts.OutsideWindow > 0 {
		c.notef("Left out %s outside the window.", counted(counts.OutsideWindow, "row", "rows"))
	}
	if counts.Repeats > 0 && !c.options.Project {
		c.notef("Merged %s of an edge already seen, in either direction.", counted(counts.Repeats, "repeat", "repeats"))
	}
	if counts.Loops > 0 {
		c.notef("Dropped %s.", counted(counts.Loops, "self-loop", "self-loops"))
	}
	c.noteWeights()
	c.clock.note()
	if counts.Undeclared > 0 {
		c.notef("Kept %s that only an edge names.", counted(counts.Undeclared, "undeclared vertex", "undeclared vertices"))
	}
	if counts.Isolated > 0 {
		c.notef("Kept %s without an edge.", counted(counts.Isolated, "vertex", "vertices"))
	}
	for _, override := range Overrides {
		if given := c.options.Get(override.Name); given != "" && c.report.Assumed[override.Name] == "" {
			c.assume(override.Name, given)
		}
	}
	if len(c.report.Preview.Columns) == 0 {
		c.previewFirstRows()
	}
}

// noteLookalikes points out ids that were probably meant to be one. Typing makes them, so files too large for that are spared the work.
func (c *collector) noteLookalikes() {
	if c.declared != nil || c.ids.Len() > 100_000 {
		return
	}
	var keys graph.Interner
	var firstWith []int32
	var alike tally
	for v := range int32(c.ids.Len()) {
		id := c.ids.IDs.View(v)
		if _, isNumber := wholeNumber(id); isNumber {
			continue
		}
		key := bytes.TrimSuffix(bytes.Join(bytes.Fields(bytes.ToLower(norm.NFKC.Bytes(id))), []byte(" ")), []byte("."))
		if k := keys.Number(key); int(k) == len(firstWith) {
			firstWith = append(firstWith, v)
		} else if alike.count++; alike.count == 1 {
			alike.example = fmt.Sprintf("%q and %q", excerpt(c.ids.IDs.View(firstWith[k])), excerpt(id))
		}
	}
	if alike.count > 0 {
		c.notef("Kept apart %s that differ only in case, spaces, a full stop or how a letter is encoded, such as %s.", counted(alike.count, "pair of ids", "pairs of ids"), alike.example)
	}
}

func (c *collector) noteWeights() {
	counts, least := c.report.Counts, c.options.MinWeight
	switch {
	case least != nil && c.weighted:
		c.notef("Left out %s weighing less than %s. Beyond that, mining ignores weights.", counted(counts.BelowMinWeight, "edge", "edges"), formatNumber(*least))
	case least != nil:
		c.notef("Left out %s seen fewer than %s times.", counted(counts.BelowMinWeight, "edge", "edges"), formatNumber(*least))
	case c.weighted:
		c.notef("The edges have weights, which mining ignores; --min-weight keeps only the heavier edges.")
	}
	if c.weighted && counts.Repeats > 0 && c.sums() {
		c.assume("repeats", "sum")
	} else if c.weighted && counts.Repeats > 0 {
		c.assume("repeats", "largest")
		if least != nil && c.options.Repeats == "" {
			c.notef("A repeated edge has the largest of its weights; --repeats sum adds them up instead.")
		}
	}
	if t := c.unweighed; t.count > 0 {
		c.notef("The weight is not a number in %s, first on line %d (%q); those weigh 1.", counted(t.count, "row", "rows"), t.line, t.example)
	}
}

// previewFirstRows shows the records of a file that has no columns of its own.
func (c *collector) previewFirstRows() {
	preview, timeline := &c.report.Preview, graph.Timeline{Dated: c.clock.dated()}
	add := func(role string, cell func(row firstRow) string) {
		preview.Columns = append(preview.Columns, Column{cmp.Or(c.report.Assumed[role], role), role})
		for i, row := range c.first {
			preview.Rows[i] = append(preview.Rows[i], cell(row))
		}
	}
	preview.Rows = make([][]string, len(c.first))
	add("source", func(row firstRow) string { return excerpt(row.u) })
	add("target", func(row firstRow) string { return excerpt(row.v) })
	if c.weighted {
		add("weight", func(row firstRow) string {
			if !row.weighted {
				return ""
			}
			return formatNumber(row.weight)
		})
	}
	if c.timed {
		add("time", func(row firstRow) string {
			if len(row.spans) == 0 || math.IsInf(row.spans[0].start, 0) {
				return ""
			}
			return timeline.FormatTime(row.spans[0].start)
		})
	}
}
