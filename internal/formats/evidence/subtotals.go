package evidence

import (
	"math"
	"slices"
	"strings"

	"dvig/internal/formats/lex"
)

const totalWords = "total totals subtotal subtotals grandtotal sum summe zwischensumme gesamt ergebnis gesamtergebnis totaal subtotaal totale " +
	"soustotal totalgénéral totalgeneral итого итог всего 合计 总计 合計 小计 小計"

// IsTotalWord tells whether a cell is only a word such as Total.
func IsTotalWord(cell string) bool { return lex.OneOf(lex.PlainName(cell), totalWords) }

// Subtotals knows the rows in the middle of a table that only add up others.
type Subtotals struct {
	labels []int // the columns in which they say so
	full   []int // the columns that no other row leaves empty
}

// FindSubtotals returns nil unless the rows that are labelled as totals prove it: as Total may be a name, most of them must
// hold the sum of the rows just above or just below. whole tells whether the rows are all that the file has.
func FindSubtotals(rows [][]string, whole, decimalComma bool) *Subtotals {
	var marked []int
	var plain [][]string
	for i, row := range rows {
		if labelIn(row) >= 0 {
			marked = append(marked, i)
		} else if slices.ContainsFunc(row, lex.IsNumber) {
			plain = append(plain, row)
		}
	}
	s, proved, tried := &Subtotals{}, 0, 0
	// One small number is the sum of two others by chance.
	leastTerms := 2 + 3*lex.OneIf(len(marked) == 1)
	for k, at := range marked {
		from, to := 0, len(rows)
		if k > 0 {
			from = marked[k-1] + 1
		}
		if k+1 < len(marked) {
			to = marked[k+1]
		}
		above, below := rows[from:at], rows[at+1:to]
		// A total of one row proves nothing, and one right after another is of a higher level.
		tried += lex.OneIf(len(above) > 1 && (len(below) > 0 || !whole))
		if addsUp(rows[at], above, leastTerms, decimalComma) || addsUp(rows[at], below, leastTerms, decimalComma) {
			proved += lex.OneIf(len(below) > 0)
			s.labels = append(s.labels, labelIn(rows[at]))
		}
	}
	if proved == 0 || 2*proved <= tried {
		return nil
	}
	s.labels = slices.Compact(slices.Sorted(slices.Values(s.labels)))
	width, _ := lex.Commonest(plain, func(row []string) int { return len(row) })
	for i := range min(width, maxColumns) {
		if lex.Share(plain, func(row []string) bool { return lex.CellAt(row, i) != "" }) >= 0.95 {
			s.full = append(s.full, i)
		}
	}
	return s
}

// Holds tells whether a row is one of them. A longer label, such as "Ada Total", needs a gap in the row too, or it may be a firm's name.
func (s *Subtotals) Holds(row []string) bool {
	at := labelIn(row)
	if at < 0 || at > s.labels[len(s.labels)-1] {
		return false
	}
	return IsTotalWord(row[at]) || slices.ContainsFunc(s.full, func(i int) bool { return lex.CellAt(row, i) == "" })
}

// labelIn finds the first cell that speaks of a total and has only numbers after it, or returns -1.
func labelIn(row []string) int {
	label, numbers := -1, false
	for i, cell := range slices.Backward(row) {
		switch {
		case lex.IsMissing(cell):
		case lex.IsNumber(cell):
			numbers = true
		case numbers && speaksOfTotal(cell):
			label = i
		default:
			return label
		}
	}
	return label
}

func speaksOfTotal(cell string) bool {
	first, _, _ := strings.Cut(cell, " ")
	return IsTotalWord(cell) || IsTotalWord(first) || IsTotalWord(cell[strings.LastIndexByte(cell, ' ')+1:])
}

// addsUp tells whether a number after a row's label is the sum of its column in a block.
func addsUp(row []string, block [][]string, leastTerms int, decimalComma bool) bool {
	for i := labelIn(row) + 1; i < min(len(row), maxColumns); i++ {
		total, _ := lex.ParseNumber([]byte(row[i]), decimalComma)
		sum, terms := 0.0, 0
		for _, other := range block {
			if number, ok := lex.ParseNumber([]byte(lex.CellAt(other, i)), decimalComma); ok {
				sum, terms = sum+number, terms+1
			}
		}
		if terms >= leastTerms && total != 0 && IsNear(total, sum) {
			return true
		}
	}
	return false
}

// IsNear allows for the rounding of a sum.
func IsNear(total, sum float64) bool { return math.Abs(total-sum) <= 1e-3*math.Abs(total) }
