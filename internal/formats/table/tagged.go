package table

import (
	"bytes"
	"slices"

	"dvig/internal/formats/build"
	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
)

// A tagged bibliography has a field a line, such as "AU Lee, A" (Web of Science), "AU  - Lee, A" (RIS, as Scopus
// writes it) or "AU  - Lee A" (PubMed). An indented line goes on with the field above it.

// taggedColumn is a column that such a file is read as, with the tags that fill it.
type taggedColumn struct {
	name, tags string
	lists      bool // each line is an item
}

var taggedColumns = []taggedColumn{{"Authors", "AU A1", true}, {"Year", "PY Y1 DP", false}, {"Keywords", "DE KW OT", true}, {"Title", "TI T1", false}}

func isTagged(start []byte) bool {
	start = lex.Trim(start[:min(len(start), 16<<10)])
	opens := func(prefix string) bool { return lex.HasPrefix(start, prefix) }
	has := func(text string) bool { return bytes.Contains(start, []byte(text)) }
	return opens("FN ") && has("\nVR ") && has("\nPT ") || opens("PT ") && has("\nAU ") && has("\nER") ||
		(opens("TY  - ") || opens("PMID- ") || has("\nTY  - ") && has("\nER  -")) && (has("\nAU  - ") || has("\nA1  - "))
}

func readTagged(c *build.Collector, text *input.Text) {
	header := make([]string, len(taggedColumns))
	for i, column := range taggedColumns {
		header[i] = column.name
	}
	delete(c.Report.Assumed, "separator")
	c.Report.Format = "tagged"
	if c.Options.Source == "" && c.Options.Target == "" {
		c.Options.Source, c.Options.Target = "Authors", input.None
	}
	if c.Options.List == "" {
		c.Options.List = "semicolon"
	}
	ReadRecords(c, header, func(yield func([][]byte) bool) { taggedRecords(c.Reading, text, yield) })
}

func taggedRecords(r *input.Reading, text *input.Text, yield func([][]byte) bool) {
	record, column := make([][]byte, len(taggedColumns)), NoColumn
	open, needsEnd := false, false
	flush := func() bool {
		record[1] = record[1][:min(len(record[1]), 4)] // of a date, only the year is always there
		goOn := !open || yield(record)
		for i := range record {
			record[i] = record[i][:0]
		}
		open = false
		return goOn
	}
	tag, isRIS := "", false
	for line, ok := text.Next(); ok; line, ok = text.Next() {
		line = bytes.TrimPrefix(line, []byte("\ufeff"))
		value, goesOn := lex.Trim(line), len(line) == 0 || line[0] == ' '
		if !goesOn {
			if tag, value, isRIS = splitTag(line); lex.OneOf(tag, "ER PMID") && !flush() {
				return
			}
			if lex.OneOf(tag, "PMID TY") || tag == "PT" && !isRIS {
				open, needsEnd = true, tag != "PMID"
			}
			column = slices.IndexFunc(taggedColumns, func(c taggedColumn) bool { return lex.OneOf(tag, c.tags) })
		}
		if column == NoColumn || len(value) == 0 || !open {
			continue
		}
		if cell := &record[column]; len(*cell) > 0 {
			// Web of Science gives each author a line, but wraps its keywords as text.
			isItem := taggedColumns[column].lists && (!goesOn || !isRIS && tag == "AU")
			*cell = append(*cell, [2]string{" ", "; "}[lex.OneIf(isItem)]...)
		}
		if record[column] = append(record[column], value...); len(record[column]) > r.Longest() {
			r.FailEndless("this field")
		}
	}
	if open && needsEnd {
		r.Failf("the last record has no line ER, so the file is truncated")
	}
	flush()
}

// splitTag cuts "AU Lee, A" or "AU  - Lee, A" into its tag and its value.
func splitTag(line []byte) (tag string, value []byte, dashed bool) {
	if len(line) > 4 && line[4] == '-' && (line[3] == ' ' || len(line) == 5 || line[5] == ' ') && line[2] != ' ' || lex.HasPrefix(line[min(2, len(line)):], "  -") {
		return string(lex.Trim(line[:4])), lex.Trim(line[5:]), true
	}
	name, value, _ := bytes.Cut(line, []byte(" "))
	return string(name[:min(len(name), 5)]), lex.Trim(value), false
}
