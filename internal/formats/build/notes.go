package build

import (
	"bytes"
	"cmp"
	"fmt"
	"math"

	"golang.org/x/text/unicode/norm"

	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
	"dvig/internal/graph"
)

// PreviewRows is how many rows the report shows.
const PreviewRows = 10

// firstRow is one of a file's first records, kept for the preview.
type firstRow struct {
	u, v     string
	weight   float64
	weighted bool
	spans    []Span
}

// NoteRows completes the report with what became of the rows.
func (c *Collector) NoteRows() {
	counts := c.Report.Counts
	c.NoteSkipped()
	if counts.OutsideWindow > 0 {
		c.Notef("Left out %s outside the window.", phrase.Count(counts.OutsideWindow, "row", "rows"))
	}
	if counts.Repeats > 0 && !c.Options.Project {
		c.Notef("Merged %s of an edge already seen, in either direction.", phrase.Count(counts.Repeats, "repeat", "repeats"))
	}
	if counts.Loops > 0 {
		c.Notef("Dropped %s.", phrase.Count(counts.Loops, "self-loop", "self-loops"))
	}
	c.noteWeights()
	c.clock.note()
	if counts.Undeclared > 0 {
		c.Notef("Kept %s that only an edge names.", phrase.Count(counts.Undeclared, "undeclared vertex", "undeclared vertices"))
	}
	if counts.Isolated > 0 {
		c.Notef("Kept %s without an edge.", phrase.Count(counts.Isolated, "vertex", "vertices"))
	}
	for _, override := range input.Overrides {
		if given := c.Options.Get(override.Name); given != "" && c.Report.Assumed[override.Name] == "" {
			c.Assume(override.Name, given)
		}
	}
	if len(c.Report.Preview.Columns) == 0 {
		c.previewFirstRows()
	}
}

// noteLookalikes points out ids that were probably meant to be one. Typing makes them, so files too large for that are spared the work.
func (c *Collector) noteLookalikes() {
	if c.declared != nil || c.ids.Len() > 100_000 {
		return
	}
	var keys graph.Interner
	var firstWith []int32
	var alike input.Tally
	unseen := "" // a name whose two spellings look the same
	for v := range int32(c.ids.Len()) {
		id := c.ids.IDs.View(v)
		if _, isNumber := lex.WholeNumber(id); isNumber {
			continue
		}
		key := bytes.TrimSuffix(bytes.Join(bytes.Fields(bytes.ToLower(norm.NFKC.Bytes(id))), []byte(" ")), []byte("."))
		if k := keys.Number(key); int(k) == len(firstWith) {
			firstWith = append(firstWith, v)
		} else if plain := asSeen(id); bytes.Equal(plain, asSeen(c.ids.IDs.View(firstWith[k]))) {
			unseen = phrase.Excerpt(plain)
		} else if alike.Count++; alike.Count == 1 {
			alike.Example = fmt.Sprintf("%q and %q", phrase.Excerpt(c.ids.IDs.View(firstWith[k])), phrase.Excerpt(id))
		}
	}
	if unseen != "" {
		c.Doubt(input.Doubt{Message: fmt.Sprintf("Some names, such as %q, have two spellings that look the same, with a no-break space or an accent encoded otherwise, so each became two vertices. Mend the file if they are one.", unseen)})
	}
	if alike.Count > 0 {
		c.Notef("Kept apart %s that differ only in case, spaces, a full stop or how a letter is encoded, such as %s.", phrase.Count(alike.Count, "pair of ids", "pairs of ids"), alike.Example)
	}
}

// asSeen gives one spelling to ids that look the same.
func asSeen(id []byte) []byte { return norm.NFC.Bytes(lex.PlainSpaces(id)) }

func (c *Collector) noteWeights() {
	counts, least := c.Report.Counts, c.Options.MinWeight
	switch {
	case least != nil && c.Weighted:
		c.Notef("Left out %s weighing less than %s.", phrase.Count(counts.BelowMinWeight, "edge", "edges"), lex.FormatNumber(*least))
	case least != nil:
		c.Notef("Left out %s seen fewer than %s times.", phrase.Count(counts.BelowMinWeight, "edge", "edges"), lex.FormatNumber(*least))
	}
	if c.Weighted && counts.Repeats > 0 && c.sums() {
		c.Assume("repeats", "sum")
	} else if c.Weighted && counts.Repeats > 0 {
		c.Assume("repeats", "largest")
		if least != nil && c.Options.Repeats == "" {
			c.Notef("A repeated edge has the largest of its weights; --repeats sum adds them up instead.")
		}
	}
	if c.negative.Count > 0 {
		c.Notef("The weight is negative in %s, which is no tie when weights are used; --absolute takes the sign off.", phrase.Count(c.negative.Count, "row", "rows"))
	}
	if t := c.unweighed; t.Count > 0 {
		c.Notef("The weight is not a number in %s, first on line %d (%q); those weigh 1.", phrase.Count(t.Count, "row", "rows"), t.Line, t.Example)
	}
}

// TiesNote opens the note that says what the strength of a tie is.
const TiesNote = "The strength of a tie is "

func (c *Collector) noteTies(network *graph.Network) {
	if how := network.TiesName(); how != "" && !c.Options.Project {
		c.Notef("%s%s.", TiesNote, how)
	}
}

// previewFirstRows shows the records of a file that has no columns of its own.
func (c *Collector) previewFirstRows() {
	preview, timeline := &c.Report.Preview, graph.Timeline{Dated: c.clock.dated()}
	add := func(role string, cell func(row firstRow) string) {
		preview.Columns = append(preview.Columns, input.Column{Name: cmp.Or(c.Report.Assumed[role], role), Role: role})
		for i, row := range c.first {
			preview.Rows[i] = append(preview.Rows[i], cell(row))
		}
	}
	preview.Rows = make([][]string, len(c.first))
	add("source", func(row firstRow) string { return phrase.Excerpt(row.u) })
	add("target", func(row firstRow) string { return phrase.Excerpt(row.v) })
	if c.Weighted {
		add("weight", func(row firstRow) string {
			if !row.weighted {
				return ""
			}
			return lex.FormatNumber(row.weight)
		})
	}
	if c.timed {
		add("time", func(row firstRow) string {
			if len(row.spans) == 0 || math.IsInf(row.spans[0].Start, 0) {
				return ""
			}
			return timeline.FormatTime(row.spans[0].Start)
		})
	}
}
