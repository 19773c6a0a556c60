package evidence

import (
	"slices"

	"dvig/internal/formats/lex"
)

// routeWords name the columns that go with a time of travel.
const routeWords = "line route road distance dist length km miles speed fare toll"

// DurationSigns counts, up to three, the signs that a column called time says how long an edge takes, and not when it is:
// a pair has one value only, most values are short, and the header speaks of routes or minutes.
// A column that is in order, or far from zero, is a clock and has none.
func (p *Profile) DurationSigns(i int, r Reading) (signs int) {
	if i < 0 || !r.IsPair() || max(i, r.Sources[0], r.Targets[0]) >= len(p.Columns) {
		return 0
	}
	c := &p.Columns[i]
	if !c.Numeric() || len(c.words) == 0 || c.words[0] != "time" || c.NamedAs("stamp step set") || c.timeLike || c.least < 0 || 2*c.least > c.most {
		return 0
	}
	var values []float64
	byPair, changes, rises, falls := map[[2]int32]int32{}, 0, 0, 0
	for row, value := range c.cells[:min(p.rows, 400)] {
		number, ok := p.number(value)
		if !ok {
			continue
		}
		pair := [2]int32{p.Columns[r.Sources[0]].cells[row], p.Columns[r.Targets[0]].cells[row]}
		other, known := byPair[pair]
		changes += lex.OneIf(known && other != value)
		if byPair[pair], values = value, append(values, number); len(values) > 1 {
			before := values[len(values)-2]
			rises, falls = rises+lex.OneIf(number > before), falls+lex.OneIf(number < before)
		}
	}
	if 10*min(rises, falls) <= len(values) {
		return 0
	}
	slices.Sort(values)
	least, median, most := values[0], values[len(values)/2], values[len(values)-1]
	ofRoutes := c.NamedAs("min mins minutes h hours") || slices.ContainsFunc(p.Columns, func(other Column) bool { return other.NamedAs(routeWords) })
	return lex.OneIf(10*changes < len(values)) + lex.OneIf(len(values) >= 20 && least > 0 && 4*(median-least) < most-least) + lex.OneIf(ofRoutes)
}
