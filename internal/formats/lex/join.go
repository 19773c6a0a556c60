package lex

import (
	"bytes"
	"strconv"
	"strings"
)

// Unguarded undoes the guard that SpreadsheetText puts on a cell.
func Unguarded(cell []byte) []byte {
	if len(cell) > 1 && cell[0] == '\'' && isFormula(string(cell)) {
		return cell[1:]
	}
	return cell
}

// AppendCell appends a cell, in quotes if a reader would otherwise mistake it.
func AppendCell(line, cell []byte, separator byte) []byte {
	plain := len(cell) == 0 || cell[0] != '#' && cell[0] != '%' && (separator != ' ' || !bytes.ContainsAny(cell[:1], "({'/"))
	for _, c := range cell {
		plain = plain && c >= ' ' && c != separator && c != '"' && c != ',' && c != ';' && c != '|'
	}
	if plain {
		return append(line, cell...)
	}
	line = append(append(line, '"'), bytes.ReplaceAll(cell, []byte(`"`), []byte(`""`))...)
	return append(line, '"')
}

// SpreadsheetText puts an apostrophe before a text that a spreadsheet would run as a formula. Read takes it off again.
func SpreadsheetText(text string) string {
	if isFormula(text) {
		return "'" + text
	}
	return text
}

// isFormula looks past apostrophes, so that guarding can always be undone.
func isFormula(text string) bool {
	text = strings.TrimLeft(text, "'")
	if text == "" || !strings.ContainsAny(text[:1], "=+-@\t\r") {
		return false
	}
	_, err := strconv.ParseFloat(text, 64)
	return err != nil
}
