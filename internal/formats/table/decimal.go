package table

import (
	"strings"

	"dvig/internal/formats/input"
	"dvig/internal/formats/lex"
	"dvig/internal/formats/phrase"
)

// GuessDecimalComma finds the decimal mark of some numbers, and says so where they do not settle it.
func GuessDecimalComma(r *input.Reading, cells []string, separator byte) (comma bool) {
	if r.Options.Decimal != "" {
		return r.Options.Decimal == "comma"
	}
	votes, doubtful := 0, ""
	for _, cell := range cells {
		mark := strings.LastIndexAny(cell, ".,")
		switch {
		case mark < 0 || !lex.IsNumber(cell):
		case !lex.GroupsThousands(cell, cell[mark:mark+1]):
			votes += 2*lex.OneIf(cell[mark] == ',') - 1
		case strings.Count(cell, cell[mark:mark+1]) > 1:
			votes += 2*lex.OneIf(cell[mark] == '.') - 1
		case cell[mark] == ',' || separator == ';':
			doubtful = cell
		}
	}
	if comma = votes > 0; votes == 0 && doubtful != "" {
		comma = separator == ';' && strings.Contains(doubtful, ",")
		value, _ := lex.ParseNumber([]byte(doubtful), comma)
		r.Notef("The number %s was read as %s; --decimal changes that.", doubtful, lex.FormatNumber(value))
	}
	r.Assume("decimal", phrase.Either(comma, "comma", "point"))
	return comma
}
