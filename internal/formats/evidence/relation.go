package evidence

import (
	"slices"

	"dvig/internal/formats/lex"
)

// relation is how the values of two columns stand to each other.
type relation struct {
	firstIn, secondIn float64 // the share of each column's distinct values that the other has too
	shared            int     // distinct values
	rows              int     // with a value in both
	equal             int     // rows
	byChance          float64 // the rows that would be equal if the columns were independent
}

func (p *Profile) relate(a, b *Column) (r relation) {
	for _, t := range a.distinct {
		p.scratch[t.value] = t.rows
	}
	for _, t := range b.distinct {
		r.shared += lex.OneIf(p.scratch[t.value] > 0)
		r.byChance += float64(p.scratch[t.value]) * float64(t.rows) / float64(p.rows)
	}
	p.clear(a)
	for row, value := range a.cells {
		if value != noValue && b.cells[row] != noValue {
			r.rows++
			r.equal += lex.OneIf(value == b.cells[row])
		}
	}
	if 20*r.equal > r.rows {
		r.shared = p.sharedApart(a, b)
	}
	r.firstIn, r.secondIn = ratio(r.shared, len(a.distinct)), ratio(r.shared, len(b.distinct))
	return r
}

// sharedApart counts the values that two columns share outside the rows in which they are equal.
// Two spellings of one thing are often equal, and share nothing else.
func (p *Profile) sharedApart(a, b *Column) (shared int) {
	defer p.clear(a)
	for row, value := range a.cells {
		if value != noValue && value != b.cells[row] {
			p.scratch[value] = 1
		}
	}
	for row, value := range b.cells {
		if value != noValue && value != a.cells[row] && p.scratch[value] == 1 {
			p.scratch[value] = 0
			shared++
		}
	}
	return shared
}

func (p *Profile) clear(c *Column) {
	for _, t := range c.distinct {
		p.scratch[t.value] = 0
	}
}

// avoidsLoops tells whether the columns are equal far less often than chance would have it, as the ends of edges are.
func (r relation) avoidsLoops() bool { return r.byChance >= 3 && float64(r.equal) < r.byChance/8 }

// determines counts the rows that show a's value to fix b's. It is 0 if more than a few rows contradict that.
func (p *Profile) determines(a, b *Column) (support int) {
	defer p.clear(a)
	against, tolerated := 0, (a.present-len(a.distinct))/40
	for row, value := range a.cells {
		switch other := b.cells[row] + 1; {
		case value == noValue || other == 0:
		case p.scratch[value] == 0:
			p.scratch[value] = other
		case p.scratch[value] == other:
			support++
		default:
			if against++; against > tolerated {
				return 0
			}
		}
	}
	return support
}

// Twins tells whether two columns map one to one, as a name and its id do.
func (p *Profile) Twins(i, j int) bool {
	if i == j || min(i, j) < 0 || max(i, j) >= len(p.Columns) {
		return false
	}
	a, b := &p.Columns[i], &p.Columns[j]
	return len(a.distinct) > 2 && 10*min(a.present, b.present) >= 8*max(a.present, b.present) && p.determines(a, b) > 0 && p.determines(b, a) > 0
}

// Label finds a column that names what a column of ids numbers, or returns -1.
func (p *Profile) Label(i int) int {
	if i >= len(p.Columns) || p.header == nil || p.Columns[i].Kind != Wholes && !p.Columns[i].NamedAs("id") {
		return -1
	}
	for j := range p.Columns {
		if c := &p.Columns[j]; c.Kind == Names && c.NamedAs("name label title symbol") && p.Twins(i, j) && p.determines(&p.Columns[i], c) >= 3 {
			return j
		}
	}
	return -1
}

// ListsAllPairs tells whether the rows hold nearly every pair of the two columns' values, in one order at least.
func (p *Profile) ListsAllPairs(i, j int) bool {
	if max(i, j) >= len(p.Columns) {
		return false
	}
	a, b := &p.Columns[i], &p.Columns[j]
	pairs, shared := countPairs(a, b), p.relate(a, b).shared
	possible := len(a.distinct)*len(b.distinct) - shared*(shared+1)/2
	return pairs >= 6 && 10*pairs >= 7*possible
}

// countPairs counts the different edges that two columns would give.
func countPairs(a, b *Column) int {
	pairs := make(map[[2]int32]bool, len(a.cells))
	for row, u := range a.cells {
		if v := b.cells[row]; u != v {
			pairs[[2]int32{min(u, v), max(u, v)}] = true
		}
	}
	return len(pairs)
}

// Zeros returns the share of a column's values that are zero.
func (p *Profile) Zeros(i int) float64 {
	if i < 0 || i >= len(p.Columns) {
		return 0
	}
	zeros := 0
	for _, t := range p.Columns[i].distinct {
		if text := p.values.IDs.View(t.value); text[0] == '0' {
			number, ok := p.number(t.value)
			zeros += int(t.rows) * lex.OneIf(ok && number == 0)
		}
	}
	return ratio(zeros, p.Columns[i].present)
}

// NumberedApart tells whether two columns seem to number different kinds of thing, such as users and films.
func (p *Profile) NumberedApart(i, j int) bool {
	if p.header == nil || max(i, j) >= len(p.Columns) {
		return false
	}
	a, b := &p.Columns[i], &p.Columns[j]
	if first, second := idSpace(p.header, i), idSpace(p.header, j); first != "" && second != "" {
		return first != second && a.Kind == Wholes && b.Kind == Wholes
	}
	if a.Kind != Wholes || b.Kind != Wholes || p.rank(i, j) != NoEnds || a.NamedAs(peerWords) || b.NamedAs(peerWords) {
		return false
	}
	// A row that repeats a pair is no further chance of a loop.
	r := p.relate(a, b)
	if r.byChance *= ratio(countPairs(a, b), r.rows); r.avoidsLoops() {
		return false
	}
	first, second := a.subject(), b.subject()
	// A name that contains the other's speaks of the same kind, unless it counts far fewer things, as film_genre does beside film.
	isAkin := func(c, other *Column) bool {
		return c.NamedAs(other.subject()) && (first == second || 4*c.most > other.most || c.runs == len(c.distinct))
	}
	return len(first) > 1 && len(second) > 1 && !isAkin(a, b) && !isAkin(b, a)
}

// PeriodAmong returns an end that is named as a time is, or -1.
func (p *Profile) PeriodAmong(r Reading) int {
	for _, i := range slices.Concat(r.Sources, r.Targets) {
		if i < len(p.Columns) && p.Columns[i].namesPeriod() {
			return i
		}
	}
	return -1
}

// MeasureAmong returns an end of a pair that holds numbers under a name which does not promise ids, or -1.
// Two columns of numbers are trusted if they lead the table, or avoid each other's values as the ends of edges do.
func (p *Profile) MeasureAmong(r Reading) int {
	if !r.IsPair() || r.Rank != NoEnds || len(p.Columns) < 3 || max(r.Sources[0], r.Targets[0]) >= len(p.Columns) {
		return -1
	}
	for _, ends := range [2][2]int{{r.Sources[0], r.Targets[0]}, {r.Targets[0], r.Sources[0]}} {
		c, other := &p.Columns[ends[0]], &p.Columns[ends[1]]
		trusted := other.Kind == Wholes && (min(ends[0], ends[1]) < 3 || p.relate(c, other).avoidsLoops())
		isCode := c.most >= 100 && c.most <= 3*c.least // codes are long, and mostly of one length
		if c.Kind == Wholes && p.nameFitness(ends[0]) < 0 && !trusted && !isCode {
			return ends[0]
		}
	}
	return -1
}

func ratio(part, whole int) float64 { return float64(part) / float64(max(1, whole)) }
