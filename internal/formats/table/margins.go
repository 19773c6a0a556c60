package table

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"dvig/internal/formats/build"
	"dvig/internal/formats/evidence"
	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
)

// This file finds what a spreadsheet puts around its data: units below the header, and totals.

const (
	typeWords = "text string name id int integer float double number numeric unit units"
	unitWords = "usd eur gbp chf jpy kg g t km m cm mm mi s sec ms min h days years count n"

	// footBytes is how near the end of the file a row of totals must be. Only footnotes may follow it.
	footBytes = 1024
)

func isValue(cell string) bool {
	return strings.ContainsFunc(cell, unicode.IsDigit) && build.KindOfTime(cell) != build.UnknownTimes
}

// isPlaceholder tells whether a cell could stand below any heading without being data: a sign, a type, or words in brackets.
func isPlaceholder(cell string) bool {
	return lex.PlainName(cell) == "" || lex.OneOf(strings.ToLower(cell), typeWords) ||
		strings.ContainsAny(cell[:1], "([") && strings.ContainsAny(cell[len(cell)-1:], ")]") && !strings.ContainsAny(cell, "0123456789,'")
}

func isUnit(cell string) bool {
	return isPlaceholder(cell) || lex.OneOf(strings.ToLower(cell), unitWords)
}

// describesColumns tells whether a row has units, types or further headings where the rows below it have values.
func describesColumns(cells []string, body []Row) bool {
	if len(body) < 2 || slices.ContainsFunc(cells, isValue) {
		return false
	}
	body = body[:min(len(body), 100)]
	words, seen := map[string]bool{}, cellCounts(body)
	aboveValues, onlyUnits := false, true
	for i, cell := range cells[:min(len(cells), 64)] {
		if cell == "" {
			continue
		}
		describes := isPlaceholder(cell)
		if seen[cell] > 0 && lex.PlainName(cell) != "" {
			return false
		}
		if below := Present(body, i); len(below) > 0 && lex.Share(below, isValue) == 1 {
			aboveValues, describes = true, isUnit(cell) || evidence.IsThingName(cell)
			if !lex.IsMissing(cell) {
				words[cell] = true
			}
		}
		onlyUnits = onlyUnits && describes
	}
	return aboveValues && onlyUnits || len(words) >= 3
}

// headsUnits tells whether a row of the sample is a header with a row of units below it, which could be taken for a header too.
func (t *Table) headsUnits(i int) bool {
	if i+3 >= len(t.Sample) {
		return false
	}
	names, units, body := t.Sample[i].Cells, t.Sample[i+1].Cells, t.Sample[i+2:]
	return len(names) == t.Width && t.Separator != ' ' && lex.Share(units, isUnit) == 1 && describesColumns(units, body) && t.IsHeader(names, body)
}

// passSubheadings leaves out up to three rows below the header that only describe the columns.
func (t *Table) passSubheadings() {
	for count := min(3, len(t.Sample)-2); count > 0 && t.Header != nil && !t.headed; count-- {
		above, body := t.Sample[:count], t.Sample[count:]
		isData := func(row Row) bool { return len(row.Cells) > 1 && !describesColumns(row.Cells, body) }
		if describesColumns(above[count-1].Cells, body) && !slices.ContainsFunc(above, isData) {
			t.noteSubheadings(above)
			t.Sample, t.firstLine = body, body[0].line
			t.measure()
			return
		}
	}
}

// passMatrixUnits leaves out a row of units without a name below the first row, if that leaves a matrix with named rows.
func (t *Table) passMatrixUnits(forced bool) {
	if len(t.Sample) < 4 || t.Sample[1].Cells[0] != "" || lex.Share(t.Sample[1].Cells, isUnit) < 1 {
		return
	}
	all := t.Sample
	t.Sample = slices.Delete(slices.Clone(all), 1, 2)
	if layout := t.matrixLayout(forced); layout == nil || !layout.rowNames || layout.start > 0 {
		t.Sample = all
		return
	}
	t.unitsLine = all[1].line
	t.noteSubheadings(all[1:2])
}

func (t *Table) noteSubheadings(rows []Row) {
	t.Notef("Passed over %s below the header, for holding units or further headings: %q.", phrase.Count(len(rows), "row", "rows"), phrase.Excerpt(rows[len(rows)-1].Raw))
}

// findSubtotals takes the totals of blocks of rows out of the sample, and has Next leave out all like them.
func (t *Table) findSubtotals() {
	if t.numericIDs && t.Width < 3 {
		return
	}
	if t.subtotals = evidence.FindSubtotals(cellsOf(t.Sample), t.Whole, t.Separator == ';'); t.subtotals != nil {
		t.Sample = slices.DeleteFunc(t.Sample, func(row Row) bool { return t.subtotals.Holds(row.Cells) })
		t.measure()
	}
}

// doubtTotals points out a vertex called Total whose rows could not be checked against others, as in a long or unsorted table.
func (e *edgeTable) doubtTotals() {
	if e.Options.Missing != "" || e.Header == nil || !e.ends.IsPair() || e.ColumnCount() < 3 {
		return
	}
	for _, word := range []string{"Total", "TOTAL", "Subtotal", "Grand Total", "Summe", "Gesamt", "Totaal", "Totale"} {
		if e.c.HasVertex([]byte(word)) {
			e.Doubt(input.Doubt{
				Message:   fmt.Sprintf("%q was read as a vertex, but its rows may only add up others.", word),
				Overrides: map[string]string{"missing": word},
				Action:    "Read " + word + " as no vertex",
			})
			return
		}
	}
}

// needsEveryRow tells whether all rows must pass through Next.
func (t *Table) needsEveryRow() bool { return t.subtotals != nil || len(t.outline) > 0 }

// findTotals takes the rows of totals out of the sample, before they can sway any guess.
// In a longer file, Next looks for the last one.
func (t *Table) findTotals() {
	t.findSubtotals()
	if t.seeksTotals = !t.Whole; t.seeksTotals {
		return
	}
	last := len(t.Sample) - 1
	for last > 0 && len(t.Sample[last].Cells) == 1 {
		last--
	}
	if t.holdsTotals(t.Sample[last].Cells, t.Sample[:last]) {
		t.totalsLine = t.Sample[last].line
		t.Sample = slices.Delete(t.Sample, last, last+1)
		t.measure()
	}
}

// isTotalsRow tells whether the row just read only adds up others.
func (t *Table) isTotalsRow(cells [][]byte) bool {
	if t.subtotals != nil && t.subtotals.Holds(textsOf(cells)) {
		return true
	}
	rest := t.text.Buffer[t.text.At:]
	if !t.seeksTotals || !t.text.Ended || len(rest) > footBytes {
		return t.rowLine == t.totalsLine
	}
	if !t.holdsTotals(textsOf(cells), t.Sample) {
		return false
	}
	below := splitLines(strings.Split(string(rest), "\n"), lex.Splitter{Separator: t.Separator, Quote: t.Quote})
	return !slices.ContainsFunc(below, func(cells []string) bool { return len(lex.WithoutPadding(cells)) > 1 })
}

// withoutFoot leaves the last lines of the file out of a block, so that Next sees them.
func (t *Table) withoutFoot(block []byte) []byte {
	if !t.text.Ended {
		return block
	}
	return block[:bytes.LastIndexByte(block[:max(0, len(block)-footBytes-1)], '\n')+1]
}

// holdsTotals tells whether a row is a word such as Total, and then only numbers. As Total may be a name, the row must also
// differ from those above: by a word among numbers, by a gap where they have none, or by a number that is their sum.
func (t *Table) holdsTotals(cells []string, above []Row) bool {
	at := slices.IndexFunc(cells, func(cell string) bool { return cell != "" })
	if len(above) < 3 || !evidence.IsTotalWord(cells[at]) || slices.ContainsFunc(cells[at+1:], func(cell string) bool { return !lex.IsNumber(cell) && !lex.IsMissing(cell) }) {
		return false
	}
	// The data begins with its numbers. Above it, Total may head a column.
	body := above[max(1, slices.IndexFunc(above, func(row Row) bool { return slices.ContainsFunc(row.Cells, lex.IsNumber) })):]
	if cellCounts(body)[cells[at]] > 0 || !slices.ContainsFunc(cells, lex.IsNumber) {
		return false
	}
	for i := range min(t.Width, 64) {
		column, cell := Present(body, i), lex.CellAt(cells, i)
		switch {
		case len(column) == 0:
		case i == at && lex.Share(column, lex.IsNumber) == 1:
			return true
		case lex.IsMissing(cell) && len(column) == len(body):
			return true
		case t.sumsUp(cell, column) || t.sumsUp(cell, Present(above, i)):
			return true
		}
	}
	return false
}

// sumsUp tells whether a cell is the sum of a column or, where that is only a sample, more than it.
func (t *Table) sumsUp(cell string, column []string) bool {
	total, ok := lex.ParseNumber([]byte(cell), t.Separator == ';')
	if !t.Whole {
		return ok && total > sumOf(column, t.Separator == ';') && lex.Share(column, lex.IsNumber) == 1 && t.Header != nil
	}
	return ok && evidence.IsNear(total, sumOf(column, t.Separator == ';'))
}

func sumOf(cells []string, decimalComma bool) (sum float64) {
	for _, cell := range cells {
		if number, ok := lex.ParseNumber([]byte(cell), decimalComma); ok {
			sum += number
		}
	}
	return sum
}

// endsInTotals tells whether a matrix's last column only adds up the others.
func (t *Table) endsInTotals(layout *matrixLayout, decimalComma bool) bool {
	if !layout.rowNames || layout.size < 3 || !evidence.IsTotalWord(layout.names[layout.size-1]) {
		return false
	}
	first := 1 + len(layout.facts)
	last := first + layout.size - 1
	return lex.Share(t.Sample, func(row Row) bool {
		return len(row.Cells) == last+1 && evidence.IsNear(sumOf(row.Cells[last:], decimalComma), sumOf(row.Cells[first:last], decimalComma))
	}) >= 0.9
}
