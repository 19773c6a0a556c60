package formats

import (
	"bytes"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// wholeNumber reads a cell of up to 18 digits.
func wholeNumber[T string | []byte](cell T) (value int64, ok bool) {
	for i := range len(cell) {
		if !isDigit(cell[i]) {
			return 0, false
		}
		value = value*10 + int64(cell[i]-'0')
	}
	return value, len(cell) > 0 && len(cell) <= 18
}

func isWhole(cell string) bool { return cell != "" && strings.Trim(cell, "0123456789") == "" }

// parseNumber reads a finite number as people write them: 1.5, 1,5, 1e-3, 1,234.5, 1.234,5, 1 234 or 12%.
// decimalComma settles only what could be either, such as 1,234.
func parseNumber(cell []byte, decimalComma bool) (float64, bool) {
	if value, ok := wholeNumber(cell); ok {
		return float64(value), true
	}
	if len(cell) == 0 || len(cell) > 64 || isLetter(cell[0]) || bytes.ContainsAny(cell, "_xX") {
		return 0, false
	}
	if !decimalComma {
		if value, err := strconv.ParseFloat(string(cell), 64); err == nil {
			return value, !math.IsInf(value, 0)
		}
	}
	text, percent := strings.CutSuffix(strings.Replace(norm.NFKC.String(string(cell)), "−", "-", 1), "%")
	text = strings.TrimFunc(text, func(r rune) bool { return unicode.IsSpace(r) || unicode.Is(unicode.Sc, r) })
	for _, mark := range []string{" ", "'", "’", ".", ","} {
		isDecimal := (mark == "," && decimalComma || mark == "." && !decimalComma) && strings.Count(text, ".")+strings.Count(text, ",") == 1
		if !isDecimal && groupsThousands(text, mark) {
			text = strings.ReplaceAll(text, mark, "")
			break
		}
	}
	value, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	if percent {
		value /= 100
	}
	return value, err == nil && !math.IsInf(value, 0) && !math.IsNaN(value)
}

// groupsThousands tells whether every mark in a number could stand between thousands.
func groupsThousands(text, mark string) bool {
	if !strings.Contains(text, mark) {
		return false
	}
	groups := strings.Split(strings.TrimLeft(text, "+-"), mark)
	last := len(groups) - 1
	if end := strings.IndexAny(groups[last], ".,"); end >= 0 {
		groups[last] = groups[last][:end]
	}
	return isWhole(groups[0]) && len(groups[0]) <= 3 && groups[0][0] != '0' &&
		!slices.ContainsFunc(groups[1:], func(group string) bool { return len(group) != 3 || !isWhole(group) })
}

func isNumber(cell string) bool {
	_, ok := parseNumber([]byte(cell), false)
	return ok
}

// isMissing knows the ways in which programs write that they have no value.
func isMissing(cell string) bool {
	return len(cell) <= 4 && slices.Contains([]string{"", "-", "na", "n/a", "#n/a", "nan", "null", "none", `\n`, "?", "{}"}, strings.ToLower(cell))
}

// guessDecimalComma finds the decimal mark of some numbers, and says so where they do not settle it.
func (r *reading) guessDecimalComma(cells []string, separator byte) (comma bool) {
	if r.options.Decimal != "" {
		return r.options.Decimal == "comma"
	}
	votes, doubtful := 0, ""
	for _, cell := range cells {
		mark := strings.LastIndexAny(cell, ".,")
		switch {
		case mark < 0 || !isNumber(cell):
		case !groupsThousands(cell, cell[mark:mark+1]):
			votes += 2*oneIf(cell[mark] == ',') - 1
		case strings.Count(cell, cell[mark:mark+1]) > 1:
			votes += 2*oneIf(cell[mark] == '.') - 1
		case cell[mark] == ',' || separator == ';':
			doubtful = cell
		}
	}
	if comma = votes > 0; votes == 0 && doubtful != "" {
		comma = separator == ';' && strings.Contains(doubtful, ",")
		value, _ := parseNumber([]byte(doubtful), comma)
		r.notef("The number %s was read as %s; --decimal changes that.", doubtful, formatNumber(value))
	}
	r.assume("decimal", either(comma, "comma", "point"))
	return comma
}

// weightIn reads a row's weight, and tallies a cell that holds none.
func (c *collector) weightIn(cell []byte, decimalComma bool) facts {
	weight, ok := parseNumber(cell, decimalComma)
	if !ok {
		c.unweighed.add(c.line, cell)
	}
	return facts{weight: weight, weighted: ok}
}
