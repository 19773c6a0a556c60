package lex

import (
	"bytes"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// WholeNumber reads a cell of up to 18 digits.
func WholeNumber[T string | []byte](cell T) (value int64, ok bool) {
	for i := range len(cell) {
		if !IsDigit(cell[i]) {
			return 0, false
		}
		value = value*10 + int64(cell[i]-'0')
	}
	return value, len(cell) > 0 && len(cell) <= 18
}

// IsWhole tells whether a cell is only digits.
func IsWhole(cell string) bool { return cell != "" && strings.Trim(cell, "0123456789") == "" }

// ParseNumber reads a finite number as people write them: 1.5, 1,5, 1e-3, 1,234.5, 1.234,5, 1 234 or 12%,
// and negatives as accounts have them: (1.50) or 1.50-.
// decimalComma settles only what could be either, such as 1,234.
func ParseNumber(cell []byte, decimalComma bool) (float64, bool) {
	if value, ok := WholeNumber(cell); ok {
		return float64(value), true
	}
	if value, ok := shortDecimal(cell); ok && !decimalComma {
		return value, true
	}
	if len(cell) == 0 || len(cell) > 64 || IsLetter(cell[0]) || bytes.ContainsAny(cell, "_xX") {
		return 0, false
	}
	if amount, isDebit := debit(cell); isDebit {
		value, ok := ParseNumber(amount, decimalComma)
		return -value, ok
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
		if !isDecimal && GroupsThousands(text, mark) {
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

// debit takes the brackets or the closing minus off a negative amount. It needs a point, as (1,2) and 1990- are other things.
func debit(cell []byte) (amount []byte, ok bool) {
	switch last := len(cell) - 1; {
	case cell[0] == '(' && cell[last] == ')':
		amount = cell[1:last]
	case cell[last] == '-':
		amount = cell[:last]
	}
	return amount, bytes.IndexByte(amount, '.') >= 0 && !bytes.ContainsAny(amount, "(-")
}

// GroupsThousands tells whether every mark in a number could stand between thousands.
func GroupsThousands(text, mark string) bool {
	if !strings.Contains(text, mark) {
		return false
	}
	groups := strings.Split(strings.TrimLeft(text, "+-"), mark)
	last := len(groups) - 1
	if end := strings.IndexAny(groups[last], ".,"); end >= 0 {
		groups[last] = groups[last][:end]
	}
	return IsWhole(groups[0]) && len(groups[0]) <= 3 && groups[0][0] != '0' &&
		!slices.ContainsFunc(groups[1:], func(group string) bool { return len(group) != 3 || !IsWhole(group) })
}

// IsNumber tells whether ParseNumber reads a cell.
func IsNumber(cell string) bool {
	_, ok := ParseNumber([]byte(cell), false)
	return ok
}

// IsMissing knows the ways in which programs write that they have no value.
func IsMissing(cell string) bool {
	return len(cell) <= 4 && (cell == "" || !IsDigit(cell[0])) && slices.Contains([]string{"", "-", ".", "na", "n/a", "#n/a", "nan", "null", "none", `\n`, "?", "{}"}, strings.ToLower(cell))
}

// IntegerID reads an id that is the usual spelling of a 32-bit integer.
func IntegerID(id string) (int, bool) {
	number, err := strconv.ParseInt(id, 10, 32)
	return int(number), err == nil && strconv.FormatInt(number, 10) == id
}

// FormatNumber writes a number in the fewest digits that read back the same.
func FormatNumber(value float64) string {
	if size := math.Abs(value); size != 0 && (size < 1e-6 || size >= 1e21) {
		return strconv.FormatFloat(value, 'e', -1, 64)
	}
	return strconv.FormatFloat(value, 'f', -1, 64)
}

// shortDecimal reads digits with a point among them. Up to 15 digits and a power of ten are both exact, so one division rounds rightly.
func shortDecimal(cell []byte) (float64, bool) {
	if len(cell) < 2 || len(cell) > 16 {
		return 0, false
	}
	digits, scale := int64(0), 0.0
	for _, c := range cell {
		switch {
		case IsDigit(c):
			digits, scale = 10*digits+int64(c-'0'), 10*scale
		case c == '.' && scale == 0:
			scale = 1
		default:
			return 0, false
		}
	}
	return float64(digits) / scale, scale > 0
}
