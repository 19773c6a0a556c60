package workbook

import (
	"math"
	"strconv"
	"strings"
	"time"

	"dvig/internal/formats/build"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/xmlscan"
)

// The size of a sheet, in Excel and in LibreOffice.
const (
	maxRows    = 1 << 20
	maxColumns = 1 << 14
)

// sheetText builds the text of a sheet, within the budget.
type sheetText struct {
	book    *workbook
	content []byte
	rows    int // that have ended
	column  int // of the last cell written
	counted int // bytes
}

var cellBreaks = strings.NewReplacer("\r", "", "\n", " ")

// set writes a cell of the current row. Columns must rise.
func (s *sheetText) set(x *xmlscan.Reader, column int, value string) {
	if value == "" {
		return
	}
	if column >= maxColumns {
		x.Failf("a row has more than %d cells, so the file is damaged", maxColumns)
		return
	}
	for ; s.column < column; s.column++ {
		s.content = append(s.content, ',')
	}
	s.content = lex.AppendCell(s.content, []byte(cellBreaks.Replace(value)), ',')
	s.count(x)
}

func (s *sheetText) endRows(x *xmlscan.Reader, rows int) {
	for range rows {
		s.content, s.rows, s.column = append(s.content, '\n'), s.rows+1, 0
	}
	s.count(x)
}

func (s *sheetText) count(x *xmlscan.Reader) {
	if cap(s.content) > s.counted {
		s.book.keepFor(x, cap(s.content)-s.counted)
		s.counted = cap(s.content)
	}
}

// toFifteenDigits rounds a number as a spreadsheet shows it, which hides the errors of binary fractions.
func toFifteenDigits(value string) string {
	number, err := strconv.ParseFloat(value, 64)
	if err != nil || lex.IsWhole(value) {
		return value
	}
	number, _ = strconv.ParseFloat(strconv.FormatFloat(number, 'g', 15, 64), 64)
	return lex.FormatNumber(number)
}

func timeOfDay(seconds float64) string {
	return time.Unix(min(int64(math.Round(seconds)), build.SecondsPerDay-1), 0).UTC().Format(time.TimeOnly)
}
